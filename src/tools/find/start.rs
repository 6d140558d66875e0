//! Where a BPv7 bundle begins. Its first three bytes are the signature: the head of the bundle's
//! array, the head of the primary block, and the version. Random bytes have one every few
//! megabytes, so among other bytes it counts only with more evidence, of a kind that a fault cannot
//! hide.

use ciborium_ll::Header;

use super::Setting;
use super::walk::skip_block;
use crate::cbor::Cursor;
use crate::tools::bundle::ends_a_block;

/// How far after the signature the EIDs of a primary block are sought.
const PRIMARY_REACH: usize = 1024;

/// Any that a faulty encoder may write.
pub(in crate::tools) fn has_signature(bytes: &[u8]) -> bool {
    matches!(bytes, [0x82..=0x97 | 0x9f, 0x87..=0x8c | 0x9f, 0x07, ..])
}

/// One that RFC 9171 allows.
fn has_right_signature(bytes: &[u8]) -> bool {
    matches!(bytes, [0x9f, 0x88..=0x8b, 0x07, ..])
}

/// Whether they begin as a dtn, ipn or iac EID does.
pub(in crate::tools) fn has_eid_head(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0x82, 0x01, 0x00 | 0x60..=0x79, ..] | [0x82, 0x02 | 0x03, 0x82 | 0x83, ..]
    )
}

/// Whether the flags, the CRC type and the head of the destination follow the signature. `None` if
/// the bytes end before that is known.
fn has_sound_head(bytes: &[u8]) -> Option<bool> {
    let mut cursor = Cursor::new(bytes, 3);
    for _ in 0..2 {
        if cursor.peek()? >= 0x1c || !matches!(cursor.head().ok()?, Header::Positive(_)) {
            return Some(false);
        }
    }
    match &bytes[cursor.at..] {
        [] | [0x82] | [0x82, 1..=3] => None,
        rest => Some(has_eid_head(rest)),
    }
}

/// Whether two of the primary block's three EIDs follow, before any other signature.
fn has_two_eids(bytes: &[u8]) -> bool {
    let tails = (1..bytes.len().min(PRIMARY_REACH)).map(|at| &bytes[at..]);
    tails
        .take_while(|tail| !has_right_signature(tail))
        .filter(|tail| has_eid_head(tail))
        .nth(1)
        .is_some()
}

/// Whether the primary block is well-formed, whatever its EIDs, and another block follows it.
fn has_two_blocks(bytes: &[u8]) -> bool {
    let mut cursor = Cursor::new(bytes, 1);
    matches!(bytes, [_, _, _, ..0x1c, ..])
        && skip_block(&mut cursor).is_ok()
        && cursor.peek() != Some(0xff)
        && ends_a_block(&bytes[cursor.at..])
        && skip_block(&mut cursor).is_ok()
}

/// For bytes that stand alone, where the right signature is enough. One with a byte wrong or
/// missing is taken too, if all else is as in a bundle.
pub(in crate::tools) fn begins_alone(bytes: &[u8]) -> bool {
    let is_damaged = matches!(
        bytes,
        [0x9f, .., 0xff] | [_, 0x07, .., 0xff] | [_, _, 0x07, .., 0xff]
    );
    has_right_signature(bytes)
        || begins_inside(bytes, Setting::Alone)
        || (is_damaged && has_two_eids(bytes))
}

fn begins_inside(bytes: &[u8], setting: Setting) -> bool {
    if !has_right_signature(bytes) {
        return has_signature(bytes) && has_sound_head(bytes) == Some(true);
    }
    has_sound_head(bytes).unwrap_or(setting != Setting::Alone)
        || has_two_eids(bytes)
        || has_two_blocks(bytes)
}

/// The first start at `from` or later.
pub(super) fn next(bytes: &[u8], from: usize, setting: Setting) -> Option<usize> {
    let versions = memchr::memchr_iter(0x07, bytes.get(from + 2..)?);
    versions
        .map(|index| from + index)
        .find(|&start| begins_inside(&bytes[start..], setting))
}
