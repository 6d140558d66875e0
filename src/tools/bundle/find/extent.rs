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

    /// Where the bundle can reach at most.
    fn limit(&self) -> usize {
        self.next.unwrap_or(self.bytes.len())
    }

    /// Each kind of evidence is asked in order of trust.
    fn extent(&mut self, start: usize) -> Extent {
        self.seek(start + SIGNATURE_LENGTH);
        let walked = self.walk_blocks(start);
        let frame = self.frame_before(start, walked);
        let follows_on = start == self.done || frame.is_some();
        let (end, ending) = self
            .by_frame_and_break(frame.as_ref())
            .or_else(|| self.by_blocks(start, walked))
            .or_else(|| self.by_frame_alone(start, frame.as_ref()))
            .unwrap_or_else(|| self.by_next_start(walked));
        self.done = end;
        Extent {
            span: start..end,
            ending,
            follows_on,
        }
    }

    fn walk_blocks(&self, start: usize) -> Ending {
        match walk(self.bytes, start, self.limit(), usize::MAX) {
            Ending::Closed(end)
                if self.limit() < end && has_swallowed(self.bytes, start..end, self.codes) =>
            {
                Ending::Broken(start)
            }
            ending => ending,
        }
    }

    /// The length that stands before the bundle, if it can be the bundle's own.
    fn frame_before(&self, start: usize, walked: Ending) -> Option<Frame> {
        // Outside a stream, a length that reaches the packet's end may be that of one segment.
        let is_datagram = matches!(self.setting, Setting::Packet | Setting::OpaquePacket);
        Frame::in_gap(self.bytes, self.done..start).filter(|frame| {
            !(is_datagram && frame.end == self.bytes.len() && matches!(walked, Ending::Cut(_)))
        })
    }

    /// A start that lies before a sure `end` is inside the bundle, and no bundle of its own.
    fn pass_over(&mut self, end: usize) {
        if self.limit() < end {
            self.seek(end);
        }
    }

    /// The length before it leads to a break.
    fn by_frame_and_break(&mut self, frame: Option<&Frame>) -> Option<(usize, Ending)> {
        let end = frame
            .filter(|frame| self.bytes[frame.end - 1] == BREAK)?
            .end;
        self.pass_over(end);
        Some((end, Ending::Closed(end)))
    }

    /// Its blocks lead to its end.
    fn by_blocks(&mut self, start: usize, walked: Ending) -> Option<(usize, Ending)> {
        let Ending::Closed(end) = walked else {
            return None;
        };
        self.pass_over(end);
        let end = if self.owns_rest(start..end) {
            self.limit()
        } else {
            end
        };
        Some((end, Ending::Closed(end)))
    }

    /// Whether the bytes after the `blocks`, up to the next bundle, are bytes too many of this one.
    /// They are if it is all that there is, or if nothing stands before it and they end in a break.
    fn owns_rest(&self, blocks: Range<usize>) -> bool {
        let (bytes, limit) = (self.bytes, self.limit());
        let is_only = blocks.start == 0 && self.next.is_none() && self.setting == Setting::Alone;
        // A final ff may instead be the last byte of the next frame's length.
        let is_next_frame = || {
            Frame::in_gap(bytes, blocks.end.min(limit)..limit)
                .is_some_and(|next| bytes[next.end - 1] == BREAK)
        };
        is_only
            || (matches!(self.setting, Setting::Alone | Setting::Shortened)
                && blocks.start == self.done
                && bytes[limit - 1] == BREAK
                && !is_next_frame())
    }

    /// Only the length before it says where it ends.
    fn by_frame_alone(&self, start: usize, frame: Option<&Frame>) -> Option<(usize, Ending)> {
        let &Frame {
            end,
            may_be_segment,
        } = frame?;
        Some(if may_be_segment && end <= self.limit() {
            (end, Ending::Cut(start))
        } else {
            (end.min(self.limit()), Ending::Broken(start))
        })
    }

    /// Nothing says where it ends, so it reaches up to the next.
    fn by_next_start(&self, walked: Ending) -> (usize, Ending) {
        match (walked, self.next) {
            // It cannot go on in the next packet if another begins in this one.
            (Ending::Cut(block), Some(next)) => (next, Ending::Broken(block.min(next))),
            _ => (self.limit(), walked),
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
