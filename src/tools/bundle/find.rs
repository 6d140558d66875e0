//! Bundles among other bytes, found by how one begins. No network protocol is parsed.

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;
use serde::Serialize;

use super::read::ends_a_block;
use super::{CrcState, MAX_BUNDLE, Options, Report, TOO_LONG, capture, inspect};
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Error, Severity};

/// No block has more items. With that limit, passing over one takes constant time.
const MOST_ITEMS: usize = 64;
/// Bounds the result, as the limit on blocks does a report.
const MOST_BUNDLES: usize = 1 << 16;

static SPLIT: Fault = Fault::new(
    Code::SplitBundle,
    "",
    "The bundle does not end in this packet: it is split, or was captured in part, and only its start is read. docs/tools.md has a tshark command that joins the parts",
);
static TOO_MANY: Fault =
    Fault::new(Code::TooLong, "", "Expected at most {found} bundles, found more: those after this one are not read");

#[derive(Clone, Debug, Serialize)]
pub struct Found {
    pub start: usize,
    pub end: usize,
    /// Placed from `start`.
    pub report: Report,
}

pub struct Extent {
    pub span: Range<usize>,
    /// Whether it has its end. If not, what lies from `trusted` on may be other data.
    pub is_whole: bool,
    trusted: usize,
    /// How many of its blocks are whole.
    blocks: usize,
}

/// Whether a bundle's array, and the start of a primary block up to the first EID, lie at `start`.
fn begins_bundle(bytes: &[u8], start: usize) -> bool {
    let mut cursor = Cursor::new(bytes, start + 3);
    let mut takes = |is_right: fn(Header) -> bool| cursor.head().is_ok_and(is_right);
    matches!(bytes[start..], [0x82..=0x97 | 0x9f, 0x87..=0x8c | 0x9f, 0x07, ..])
        && (0..2).all(|_| takes(|header| matches!(header, Header::Positive(_))))
        && takes(|header| matches!(header, Header::Array(Some(2))))
        && takes(|header| matches!(header, Header::Positive(1..=3)))
        && takes(|header| matches!(header, Header::Array(Some(2 | 3)) | Header::Text(Some(_)) | Header::Positive(0)))
}

enum Stop {
    EndOfInput,
    NoBlock,
}

/// Passes over one block, even one whose head miscounts its fields.
fn skip_block(cursor: &mut Cursor<'_>) -> Result<(), Stop> {
    let stop = |error: Error| if error.code() == Code::Truncated { Stop::EndOfInput } else { Stop::NoBlock };
    let (mut owed, mut open) = (1usize, 0usize);
    for index in 0..MOST_ITEMS {
        let start = cursor.at;
        owed -= usize::from(open == 0);
        match cursor.head().map_err(stop)? {
            Header::Array(Some(4..=12)) | Header::Array(None)
                if index == 0 && cursor.peek().is_some_and(|first| first >= 0x1c) =>
            {
                return Err(Stop::NoBlock);
            }
            Header::Array(None) => open += 1,
            Header::Array(Some(count @ ..=12)) if index > 0 || count >= 4 => owed += if open == 0 { count } else { 0 },
            _ if index == 0 => return Err(Stop::NoBlock),
            Header::Break if open > 0 => open -= 1,
            Header::Bytes(Some(length)) | Header::Text(Some(length)) => {
                cursor.content(start, length).map_err(stop)?;
            }
            Header::Tag(_) => owed += usize::from(open == 0),
            Header::Positive(_) | Header::Negative(_) | Header::Simple(_) | Header::Float(_) => {}
            _ => return Err(Stop::NoBlock),
        }
        let rest = &cursor.bytes[cursor.at..];
        // A CRC that the head has left out is still this block's.
        if open == 0 && (ends_a_block(rest) || (owed == 0 && !matches!(rest, [0x42 | 0x44, ..]))) {
            return Ok(());
        }
        owed = owed.max(usize::from(open == 0));
    }
    Err(Stop::NoBlock)
}

/// How far the bundle at `start` goes, and whether it runs into the end of the input.
fn walk(bytes: &[u8], start: usize) -> (Extent, bool) {
    let mut cursor = Cursor::new(bytes, start + 1);
    let length = (bytes[start] != 0x9f).then(|| usize::from(bytes[start] - 0x80));
    let (mut count, mut previous) = (0, cursor.at);
    while cursor.has_more(length, count) {
        let block = cursor.at;
        match skip_block(&mut cursor) {
            Ok(()) => (count, previous) = (count + 1, block),
            Err(Stop::EndOfInput) => {
                return (Extent { span: start..bytes.len(), is_whole: false, trusted: block, blocks: count }, true);
            }
            Err(Stop::NoBlock) => {
                let end = if count == 0 { cursor.at } else { block };
                // The block before has passed over a length, which may have taken it anywhere.
                return (Extent { span: start..end, is_whole: false, trusted: previous, blocks: count }, false);
            }
        }
    }
    (Extent { span: start..cursor.at, is_whole: true, trusted: cursor.at, blocks: count }, false)
}

/// Each start of a bundle, and whether it runs into the end. The search never goes back further
/// than one block, so its time is linear.
fn starts(bytes: &[u8]) -> impl Iterator<Item = (Extent, bool)> {
    let mut from = 0;
    core::iter::from_fn(move || {
        let versions = memchr::memchr_iter(0x07, bytes.get(from + 2..)?);
        let start = versions.map(|index| from + index).find(|&start| begins_bundle(bytes, start))?;
        let (extent, is_cut) = walk(bytes, start);
        from = extent.trusted.max(start + 1);
        Some((extent, is_cut))
    })
}

/// The bundles that are whole, or break off after two blocks in which no other begins; and then one
/// that the end of the input cuts off.
pub fn extents(bytes: &[u8]) -> impl Iterator<Item = Extent> {
    let (mut starts, mut cut) = (starts(bytes).fuse().peekable(), None);
    core::iter::from_fn(move || {
        while let Some((extent, is_cut)) = starts.next() {
            let breaks_off = !is_cut && extent.blocks >= 2;
            if extent.is_whole
                || (breaks_off && starts.peek().is_none_or(|(next, _)| next.span.start >= extent.span.end))
            {
                cut = None;
                return Some(extent);
            }
            cut = cut.take().or(is_cut.then_some(extent));
        }
        cut.take()
    })
}

pub fn is_whole_bpv6(bytes: &[u8]) -> bool {
    inspect(bytes, Options::default())
        .is_ok_and(|report| report.all_problems().all(|problem| problem.severity != Severity::Error))
}

/// `stretches` are where each stretch of the bytes ends, if no bundle goes from one into the next.
pub fn find(bytes: &[u8], stretches: &[usize], options: Options) -> Result<Vec<Found>, Error> {
    if bytes.len() > MAX_BUNDLE {
        return Err(TOO_LONG.at(MAX_BUNDLE..MAX_BUNDLE));
    }
    let is_capture = capture::name(bytes).is_some();
    let pieces = if is_capture {
        capture::packets(bytes)
    } else {
        let ends = stretches.iter().copied().chain([bytes.len()]);
        ends.scan(0, |start, end| Some(core::mem::replace(start, end)..end)).collect()
    };
    let mut found: Vec<Found> = Vec::new();
    for piece in pieces {
        let inside = &bytes[piece.clone()];
        let extents: &mut dyn Iterator<Item = _> =
            if is_capture { &mut starts(inside).map(|(extent, _)| extent) } else { &mut extents(inside) };
        let mut done = 0;
        for Extent { span, is_whole, trusted, .. } in extents {
            if let Some(last) = found.get_mut(MOST_BUNDLES - 1) {
                last.report.problems.push(TOO_MANY.at(0..0).number(MOST_BUNDLES as u64).into());
                return Ok(found);
            }
            // Reading starts that lie in each other would not take linear time.
            if !is_whole && span.start < done {
                continue;
            }
            let mut report = inspect(&inside[span.clone()], options)?;
            if is_capture && !is_whole {
                report.split_at(trusted - span.start, span.len());
            }
            done = done.max(span.end);
            found.push(Found { start: piece.start + span.start, end: piece.start + span.end, report });
        }
    }
    Ok(found)
}

impl Report {
    /// Takes back all that was made of the bytes from `trusted` on, but for the EIDs that are whole.
    fn split_at(&mut self, trusted: usize, length: usize) {
        self.problems.retain(|problem| problem.span.as_ref().is_some_and(|span| span.start < trusted));
        self.eids.retain(|entry| entry.end <= trusted || entry.eid.is_some());
        for block in self.blocks.iter_mut().filter(|block| block.start >= trusted && block.crc != CrcState::None) {
            block.crc = CrcState::Unread;
        }
        self.problems.push(SPLIT.at(length..length).rated(Severity::Warning).into());
        self.judge();
    }
}
