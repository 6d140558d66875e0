//! Passing over the blocks of a BPv7 bundle without reading them. Each takes constant time, which
//! keeps the search linear.

use ciborium_ll::Header;

use super::Ending;
use crate::cbor::Cursor;
use crate::tools::bundle::ends_a_block;
use crate::{Code, Error};

/// No block has more items.
const MOST_ITEMS: usize = 64;
/// Few bundles have more blocks.
pub(super) const USUAL_BLOCKS: usize = 32;

pub(super) enum Stop {
    EndOfInput,
    NoBlock,
}

/// Passes over one block, even one whose head miscounts its fields.
pub(super) fn skip_block(cursor: &mut Cursor<'_>) -> Result<(), Stop> {
    let stop = |error: Error| {
        if error.code() == Code::Truncated {
            Stop::EndOfInput
        } else {
            Stop::NoBlock
        }
    };
    let mut owed = 1usize;
    let mut open = 0usize;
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
            Header::Array(Some(count @ ..=12)) if index > 0 || count >= 4 => {
                owed += if open == 0 { count } else { 0 }
            }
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

/// How the bundle at `start` ends. It is broken if a block other than the payload reaches past
/// `next`, where another bundle begins.
pub(super) fn walk(bytes: &[u8], start: usize, next: usize, most_blocks: usize) -> Ending {
    let mut cursor = Cursor::new(bytes, start + 1);
    let length = (bytes[start] != 0x9f).then(|| usize::from(bytes[start] & 0x1f));
    let mut count = 0;
    let mut previous = cursor.at;
    while cursor.has_more(length, count) {
        let block = cursor.at;
        let is_payload = bytes.get(block + 1) == Some(&1) && block < next;
        match skip_block(&mut cursor) {
            Ok(()) if count < most_blocks && (cursor.at <= next || is_payload) => {
                count += 1;
                previous = block;
            }
            Err(Stop::EndOfInput) => return Ending::Cut(block),
            _ => return Ending::Broken(previous),
        }
    }
    Ending::Closed(cursor.at)
}

/// Whether the bytes are one bundle, from its first byte to its last.
pub(in crate::tools) fn is_one_bundle(bytes: &[u8]) -> bool {
    match bytes {
        [0x9f, .., 0xff] => walk(bytes, 0, usize::MAX, USUAL_BLOCKS) == Ending::Closed(bytes.len()),
        _ => super::bpv6::is_whole(bytes),
    }
}
