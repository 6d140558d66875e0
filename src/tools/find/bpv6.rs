//! Whether bytes that stand alone are a BPv6 bundle. Its only signature is the byte 06, so its
//! lengths must add up. It has two that do, and one fault leaves one of them.

use crate::cbor::Cursor;
use crate::tools::bundle::{BPV6, sdnv};

const IS_FRAGMENT: u64 = 0x01;
const IS_LAST: u64 = 0x08;
const HAS_REFERENCES: u64 = 0x40;
/// Four EIDs of two numbers each, the timestamp, the lifetime and the dictionary's length.
const PRIMARY_NUMBERS: usize = 12;
/// Few bundles have more blocks, or a block more references.
const USUAL_COUNT: u64 = 32;

/// Where the primary block ends: as its length says, and as its fields do.
fn primary_ends(bytes: &[u8]) -> Option<(usize, Option<usize>)> {
    let mut cursor = Cursor::new(bytes, 0);
    cursor.take(BPV6).then_some(())?;
    let flags = sdnv(&mut cursor).ok().filter(|flags| flags >> 21 == 0)?;
    let length = u16::try_from(sdnv(&mut cursor).ok()?).ok()?;
    let stated = cursor.at + usize::from(length);
    let mut read = || {
        let size = (0..PRIMARY_NUMBERS).try_fold(0, |_, _| sdnv(&mut cursor).ok())?;
        cursor.content(0, size.try_into().ok()?).ok().filter(|strings| matches!(strings, [] | [.., 0]))?;
        for _ in 0..2 * (flags & IS_FRAGMENT) {
            sdnv(&mut cursor).ok()?;
        }
        Some(cursor.at)
    };
    Some((stated, read()))
}

/// Whether the blocks from `start` on hold a payload, and the last ends where the bytes do.
fn blocks_fill(bytes: &[u8], start: usize) -> Option<bool> {
    let (mut cursor, mut has_payload) = (Cursor::new(bytes, start), false);
    for _ in 0..USUAL_COUNT {
        has_payload |= cursor.peek()? == 1;
        cursor.at += 1;
        let flags = sdnv(&mut cursor).ok()?;
        let references = if flags & HAS_REFERENCES == 0 { 0 } else { sdnv(&mut cursor).ok()?.min(USUAL_COUNT) };
        let length = (0..=2 * references).try_fold(0, |_, _| sdnv(&mut cursor).ok())?;
        cursor.content(0, length.try_into().ok()?).ok()?;
        if flags & IS_LAST != 0 {
            return Some(has_payload && cursor.at == bytes.len());
        }
    }
    None
}

pub(super) fn is_whole(bytes: &[u8]) -> bool {
    primary_ends(bytes).and_then(|(_, read)| blocks_fill(bytes, read?)) == Some(true)
}

pub(in crate::tools) fn begins_alone(bytes: &[u8]) -> bool {
    primary_ends(bytes).is_some_and(|(stated, read)| {
        // With a byte lost from the primary block, the others begin one early.
        let mut ends = [stated, stated - 1].into_iter().chain(read).filter(|end| *end > PRIMARY_NUMBERS);
        read == Some(stated) || ends.any(|end| blocks_fill(bytes, end) == Some(true))
    })
}
