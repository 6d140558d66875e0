//! The bytes with which a BPv7 bundle and its blocks begin (RFC 9171 §4.1, §4.3).

use crate::cbor::head::{self, ARRAY, BREAK, OPEN_ARRAY};

pub(in crate::tools) const BPV7: u8 = 7;
pub(in crate::tools) const PAYLOAD_TYPE: u8 = 1;

/// Whether it is the head of a primary block, which has 8 to 11 fields.
pub(in crate::tools) fn is_primary_head(byte: u8) -> bool {
    head::is_array_of(byte, 8..=11)
}

/// Whether it is the head of any other block, which has 5 or 6.
pub(in crate::tools) fn is_canonical_head(byte: u8) -> bool {
    head::is_array_of(byte, 5..=6)
}

/// Whether it could be the head of a block from a faulty encoder: any array of 4 or more.
pub(super) fn may_be_block_head(byte: u8) -> bool {
    head::major(byte) == ARRAY && head::low_bits(byte) >= 4
}

/// Whether the bytes begin as a primary block does, with no bundle around it.
pub(super) fn begins_as_primary(bytes: &[u8]) -> bool {
    matches!(*bytes, [first, BPV7, ..] if is_primary_head(first))
}

/// Whether `rest` begins with the next block or with the bundle's end. No field begins as either
/// does.
pub(in crate::tools) fn ends_a_block(rest: &[u8]) -> bool {
    match *rest {
        [BREAK, ..] => true,
        [first, block_type, ..] => is_canonical_head(first) && head::is_uint(block_type),
        _ => false,
    }
}

/// Whether the bytes begin as a bundle of version 7 or 6 does, or as a primary block, and not as
/// an EID or a pattern.
pub(in crate::tools) fn looks_like_one(bytes: &[u8]) -> bool {
    use super::BPV6;
    let is_filled_array = |byte| head::major(byte) == ARRAY && byte != ARRAY;
    match *bytes {
        [OPEN_ARRAY, primary, ..] if is_primary_head(primary) => true,
        [outer, primary, BPV6 | BPV7, ..]
            if is_filled_array(outer) && may_be_block_head(primary) =>
        {
            true
        }
        [BPV6, ..] => bytes.len() > 8,
        _ => begins_as_primary(bytes),
    }
}
