//! Where each bundle among some bytes ends. A faulty bundle does not say so itself, and then
//! reaches as far as the length before it says, or else up to the next bundle.

use core::ops::Range;

use super::frame::Frame;
use super::frame::{BYTES_IN_1, BYTES_IN_2};
use super::start::{self, SIGNATURE_LENGTH};
use super::walk::{USUAL_BLOCKS, walk};
use super::{Setting, bpv6};
use crate::SchemeCodes;
use crate::cbor::head::BREAK;
use crate::tools::bundle::heads::{PAYLOAD_TYPE, is_canonical_head};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tools) enum Ending {
    /// Its blocks lead to its end, which is here.
    Closed(usize),
    /// The bytes end inside the block that begins here.
    Cut(usize),
    /// Something is no block. The block that begins here may have led there by a wrong length.
    Broken(usize),
}

pub(in crate::tools) struct Extent {
    pub(in crate::tools) span: Range<usize>,
    pub(in crate::tools) ending: Ending,
    /// Whether nothing lies between the last bundle and it, or only its own length.
    pub(in crate::tools) follows_on: bool,
}

/// Whether the bundle at `start` is the data of another one's payload block.
pub(in crate::tools) fn is_payload(bytes: &[u8], start: usize) -> bool {
    // The block's type, its number 1, its flags, its CRC type, and the head of its data.
    match bytes[..start] {
        [.., PAYLOAD_TYPE, 1, _, 0..=2, BYTES_IN_1, _] => true,
        [.., block, PAYLOAD_TYPE, 1, _, 0..=2, BYTES_IN_2, _, _] => is_canonical_head(block),
        _ => false,
    }
}

/// Whether the bundle at `span` owes its end to a wrong length, which has taken it into the next.
/// A bundle that it rightly holds ends before it does, and does not follow another's end.
fn has_swallowed(bytes: &[u8], span: Range<usize>, codes: SchemeCodes) -> bool {
    let from = span.start + SIGNATURE_LENGTH;
    let Some(inner) = start::next(&bytes[..span.end], from, Setting::Packet, codes) else {
        return false;
    };
    match walk(bytes, inner, usize::MAX, USUAL_BLOCKS) {
        Ending::Closed(end) => end >= span.end || bytes[inner - 1] == BREAK,
        Ending::Cut(_) | Ending::Broken(_) => false,
    }
}

struct Search<'a> {
    bytes: &'a [u8],
    setting: Setting,
    codes: SchemeCodes,
    /// Where the next bundle begins.
    next: Option<usize>,
    /// Where the last one ended.
    done: usize,
}

impl Search<'_> {
    fn seek(&mut self, from: usize) {
        self.next = start::next(self.bytes, from, self.setting, self.codes);
        while let Some(inner) = self.next.filter(|start| is_payload(self.bytes, *start)) {
            self.next = start::next(self.bytes, inner + 1, self.setting, self.codes);
        }
    }

    fn extent(&mut self, start: usize) -> Extent {
        let bytes = self.bytes;
        self.seek(start + SIGNATURE_LENGTH);
        let mut frame = Frame::in_gap(bytes, self.done..start);
        let next = self.next.unwrap_or(bytes.len());
        let ending = match walk(bytes, start, next, usize::MAX) {
            Ending::Closed(end) if next < end && has_swallowed(bytes, start..end, self.codes) => {
                Ending::Broken(start)
            }
            ending => ending,
        };
        // Outside a stream, a length that reaches the packet's end may be that of one segment.
        let is_datagram = matches!(self.setting, Setting::Packet | Setting::OpaquePacket);
        frame.take_if(|frame| {
            is_datagram && frame.end == bytes.len() && matches!(ending, Ending::Cut(_))
        });
        let framed = frame
            .as_ref()
            .map(|frame| frame.end)
            .filter(|end| bytes[end - 1] == BREAK);
        let known = framed.or(if let Ending::Closed(end) = ending {
            Some(end)
        } else {
            None
        });
        if let Some(end) = known.filter(|end| self.next.is_some_and(|next| next < *end)) {
            self.seek(end);
        }
        let limit = self.next.unwrap_or(bytes.len());
        let is_only = start == 0 && self.next.is_none() && self.setting == Setting::Alone;
        // If no frame gave its length, bytes that follow it and end with a break are taken for a
        // part of it.
        // The next one's length may end with that byte too.
        let is_next_frame = || {
            Frame::in_gap(bytes, known.unwrap_or(start).min(limit)..limit)
                .is_some_and(|next| bytes[next.end - 1] == BREAK)
        };
        let has_rest = matches!(self.setting, Setting::Alone | Setting::Shortened)
            && framed.is_none()
            && start == self.done
            && bytes[limit - 1] == BREAK
            && !is_next_frame();
        let follows_on = start == self.done || frame.is_some();
        let (end, ending) = match (known, frame, ending) {
            (Some(_), ..) if is_only || has_rest => (limit, Ending::Closed(limit)),
            (Some(end), ..) => (end, Ending::Closed(end)),
            (
                None,
                Some(Frame {
                    end,
                    may_be_segment: true,
                }),
                _,
            ) if end <= limit => (end, Ending::Cut(start)),
            (None, Some(Frame { end, .. }), _) => (end.min(limit), Ending::Broken(start)),
            // It cannot go on in the next packet if another begins in this one.
            (None, None, Ending::Cut(block)) if self.next.is_some() => {
                (limit, Ending::Broken(block.min(limit)))
            }
            (None, None, ending) => (limit, ending),
        };
        self.done = end;
        Extent {
            span: start..end,
            ending,
            follows_on,
        }
    }
}

/// The bundles in `bytes`, in order. One in another's payload is not among them.
pub(in crate::tools) fn extents(
    bytes: &[u8],
    setting: Setting,
    codes: SchemeCodes,
) -> impl Iterator<Item = Extent> {
    let stands_alone = matches!(setting, Setting::Alone | Setting::Shortened);
    let first = if stands_alone && start::begins_alone(bytes, codes) {
        Some(0)
    } else {
        start::next(bytes, 0, setting, codes)
    };
    // An extension block may hold a bundle too. A bundle that fills the bytes shows that it does.
    let is_all = stands_alone
        && match first {
            Some(0) => super::is_one_bundle(bytes) && !has_swallowed(bytes, 0..bytes.len(), codes),
            Some(_) => bpv6::is_whole(bytes),
            None => bpv6::begins_alone(bytes),
        };
    let all = is_all.then_some(Extent {
        span: 0..bytes.len(),
        ending: Ending::Closed(bytes.len()),
        follows_on: true,
    });
    let mut search = Search {
        bytes,
        setting,
        codes,
        next: first.filter(|_| !is_all),
        done: 0,
    };
    all.into_iter().chain(core::iter::from_fn(move || {
        Some(search.extent(search.next?))
    }))
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::vec::Vec;

    use super::*;
    use crate::tools::testing::{BUNDLE, bytes};

    #[test]
    fn each_bundle_is_found_once_with_its_ends() {
        let cut = &BUNDLE[..2 * 20];
        let wrapper = BUNDLE.replace("426869", &format!("5821{BUNDLE}"));
        for (hex, expected) in [
            (format!("{BUNDLE}{BUNDLE}"), &[(0, 33), (33, 66)][..]),
            (format!("abcd{BUNDLE}abcd"), &[(2, 35)]),
            (
                format!("00000021{BUNDLE}00000021{BUNDLE}"),
                &[(4, 37), (41, 74)],
            ),
            // One that is cut off reaches up to the next.
            (format!("{cut}{BUNDLE}"), &[(0, 20), (20, 53)]),
            // One in another's payload is not listed.
            (format!("abcd{wrapper}"), &[(2, 67)]),
        ] {
            let all = bytes(&hex);
            let found = extents(&all, Setting::Alone, SchemeCodes::default());
            let ends: Vec<_> = found
                .map(|extent| (extent.span.start, extent.span.end))
                .collect();
            assert_eq!(ends, expected, "{hex}");
        }
    }
}
