//! What the unit tests of the tools share.

use alloc::vec::Vec;

/// From ipn:2.1 to ipn:1.2, with no CRC and the payload "hi". Written by hand from RFC 9171 §4.
pub(crate) const BUNDLE: &str =
    "9f88070000820282010282028202018202820201820100018501010000426869ff";

pub(crate) fn bytes(hex: &str) -> Vec<u8> {
    crate::text::hex::decode(hex).unwrap()
}
