//! Where each bundle among some bytes ends. A faulty bundle does not say so itself, and then
//! reaches as far as the length before it says, or else up to the next bundle.

use core::ops::Range;

use super::walk::{USUAL_BLOCKS, walk};
use super::{Setting, bpv6, start};
use crate::cbor::BREAK;

#[derive(Clone, Copy, PartialEq, Eq)]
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
}

/// The length that stands just before a bundle, as a convergence layer sends it.
struct Frame {
    end: usize,
    /// Whether it may be the length of only the first segment.
    may_be_segment: bool,
}

impl Frame {
    /// `gap` lies between the last bundle and this one.
    fn in_gap(bytes: &[u8], gap: Range<usize>) -> Option<Self> {
        let start = gap.end;
        let before = &bytes[gap];
        let number = |width: usize, bits: u32| {
            before[before.len() - width..].iter().fold(0, |sum, byte| {
                sum << bits | usize::from(byte & (0xff >> (8 - bits)))
            })
        };
        let (length, may_be_segment) = match before {
            // TCPCLv4: a segment that is both the first and the last, and any other.
            [
                ..,
                1,
                3,
                _,
                _,
                _,
                _,
                _,
                _,
                _,
                _,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0..4,
                _,
                _,
                _,
            ] => (number(4, 8), false),
            [.., 0, 0, 0, 0, 0..4, _, _, _] => (number(4, 8), true),
            // MTCP, whose frame is a CBOR byte string.
            [.., 0x58, _] if !matches!(before, [.., 0, 0, _, _]) => (number(1, 8), false),
            [.., 0x59, _, _] => (number(2, 8), false),
            // TCPCLv3, with seven bits in each byte of the length.
            [.., kind @ (0x12 | 0x13), 0x80..=0xff, ..0x80] => (number(2, 7), *kind == 0x12),
            [.., kind @ (0x12 | 0x13), ..0x80] if !matches!(before, [.., 0, 0, _, _]) => {
                (number(1, 7), *kind == 0x12)
            }
            // STCP, and a long CBOR byte string.
            [.., 0..4, _, _, _] => (number(4, 8), false),
            _ => return None,
        };
        (length > 3 && length <= bytes.len() - start).then(|| Self {
            end: start + length,
            may_be_segment,
        })
    }
}

/// Whether the bundle at `start` is the data of another one's payload block.
fn is_payload(bytes: &[u8], start: usize) -> bool {
    matches!(
        bytes[..start],
        [.., 1, 1, _, 0..=2, 0x58, _] | [.., 0x85 | 0x86, 1, 1, _, 0..=2, 0x59, _, _]
    )
}

/// Whether the bundle at `span` owes its end to a wrong length, which has taken it into the next.
/// A bundle that it rightly holds ends before it does, and does not follow another's end.
fn has_swallowed(bytes: &[u8], span: Range<usize>) -> bool {
    let inner = start::next(&bytes[..span.end], span.start + 3, Setting::Packet);
    inner.is_some_and(|inner| {
        matches!(walk(bytes, inner, usize::MAX, USUAL_BLOCKS), Ending::Closed(end) if end >= span.end || bytes[inner - 1] == BREAK)
    })
}

struct Search<'a> {
    bytes: &'a [u8],
    setting: Setting,
    /// Where the next bundle begins, and where the last one ended.
    next: Option<usize>,
    done: usize,
}

impl Search<'_> {
    fn seek(&mut self, from: usize) {
        self.next = start::next(self.bytes, from, self.setting);
        while let Some(inner) = self.next.filter(|start| is_payload(self.bytes, *start)) {
            self.next = start::next(self.bytes, inner + 1, self.setting);
        }
    }

    fn extent(&mut self, start: usize) -> Extent {
        let bytes = self.bytes;
        self.seek(start + 3);
        let frame = Frame::in_gap(bytes, self.done..start);
        let next = self.next.unwrap_or(bytes.len());
        let ending = match walk(bytes, start, next, usize::MAX) {
            Ending::Closed(end) if next < end && has_swallowed(bytes, start..end) => {
                Ending::Broken(start)
            }
            ending => ending,
        };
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
        // With no frame before it, what follows and ends as a bundle does is its own rest.
        let has_rest = framed.is_none() && start == self.done && bytes[limit - 1] == BREAK;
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
        }
    }
}

/// The bundles in `bytes`, in order. One in another's payload is not among them.
pub(in crate::tools) fn extents(bytes: &[u8], setting: Setting) -> impl Iterator<Item = Extent> {
    let stands_alone = matches!(setting, Setting::Alone | Setting::Shortened);
    let first = if stands_alone && start::begins_alone(bytes) {
        Some(0)
    } else {
        start::next(bytes, 0, setting)
    };
    // An extension block may hold a bundle too. A bundle that fills the bytes shows that it does.
    let is_all = stands_alone
        && match first {
            Some(0) => super::is_one_bundle(bytes) && !has_swallowed(bytes, 0..bytes.len()),
            Some(_) => bpv6::is_whole(bytes),
            None => bpv6::begins_alone(bytes),
        };
    let all = is_all.then_some(Extent {
        span: 0..bytes.len(),
        ending: Ending::Closed(bytes.len()),
    });
    let mut search = Search {
        bytes,
        setting,
        next: first.filter(|_| !is_all),
        done: 0,
    };
    all.into_iter().chain(core::iter::from_fn(move || {
        Some(search.extent(search.next?))
    }))
}
