//! The length that stands just before a bundle, as a convergence layer sends it.

use core::ops::Range;

use crate::cbor::head::{BYTES, IN_1_BYTE, IN_2_BYTES};

// The heads of byte strings whose length follows in one byte, and in two.
pub(super) const BYTES_IN_1: u8 = BYTES | IN_1_BYTE;
pub(super) const BYTES_IN_2: u8 = BYTES | IN_2_BYTES;

/// TCPCLv4's XFER_SEGMENT with the flags START and END (RFC 9174 §5.2.2).
const V4_WHOLE_SEGMENT: [u8; 2] = [0x01, 0x03];
/// Its header: those two, a transfer ID of 8 bytes, 4 for the extensions' length and 8 for the
/// data's.
const V4_HEADER: usize = 22;
// TCPCLv3's DATA_SEGMENT with the flag START, and with END too (RFC 7242 §5.2).
const V3_FIRST_SEGMENT: u8 = 0x12;
const V3_WHOLE_SEGMENT: u8 = 0x13;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) end: usize,
    /// Whether it may be the length of only the first segment.
    pub(super) may_be_segment: bool,
}

impl Frame {
    /// `gap` lies between the last bundle and this one.
    pub(super) fn in_gap(bytes: &[u8], gap: Range<usize>) -> Option<Self> {
        let start = gap.end;
        let (length, may_be_segment) = stated_length(&bytes[gap])?;
        let fits = length > super::start::SIGNATURE_LENGTH && length <= bytes.len() - start;
        fits.then(|| Self {
            end: start + length,
            may_be_segment,
        })
    }
}

/// The length with which `before` ends, and whether it may be that of only a segment.
pub(super) fn stated_length(before: &[u8]) -> Option<(usize, bool)> {
    // No bundle that we read needs more than 26 bits.
    let in_4_bytes = before
        .last_chunk()
        .map(|bytes| u32::from_be_bytes(*bytes) as usize)
        .filter(|length| *length < 1 << 26);
    // In a length of four bytes, the last two may look like a shorter frame.
    let follows_zeros = matches!(before, [.., 0, 0, _, _]);
    match *before {
        [.., 0, 0, 0, 0, _, _, _, _] if in_4_bytes.is_some() => {
            let is_whole = before.last_chunk::<V4_HEADER>().is_some_and(|header| {
                header.starts_with(&V4_WHOLE_SEGMENT) && header[10..14] == [0; 4]
            });
            Some((in_4_bytes?, !is_whole))
        }
        // MTCP, whose frame is a CBOR byte string.
        [.., BYTES_IN_1, length] if !follows_zeros => Some((length.into(), false)),
        [.., BYTES_IN_2, high, low] => Some((u16::from_be_bytes([high, low]).into(), false)),
        // TCPCLv3 has seven bits in each byte of the length, and the top bit set in all but the
        // last.
        [
            ..,
            kind @ (V3_FIRST_SEGMENT | V3_WHOLE_SEGMENT),
            high @ 0x80..=0xff,
            low @ ..0x80,
        ] => Some((
            128 * usize::from(high - 0x80) + usize::from(low),
            kind == V3_FIRST_SEGMENT,
        )),
        [
            ..,
            kind @ (V3_FIRST_SEGMENT | V3_WHOLE_SEGMENT),
            length @ ..0x80,
        ] if !follows_zeros => Some((length.into(), kind == V3_FIRST_SEGMENT)),
        // STCP, and a long CBOR byte string.
        _ => Some((in_4_bytes?, false)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::testing::bytes;

    #[test]
    fn each_convergence_layer_gives_its_length() {
        for (hex, expected) in [
            (
                "0103 0000000000000001 00000000 0000000000000121",
                Some((289, false)),
            ),
            (
                "0102 0000000000000001 00000000 0000000000000121",
                Some((289, true)),
            ),
            ("5821", Some((33, false))),
            ("590121", Some((289, false))),
            ("13 8221", Some((289, false))),
            ("12 21", Some((33, true))),
            ("00005821", Some((0x5821, false))),
            ("abcdef01", None),
        ] {
            assert_eq!(stated_length(&bytes(hex)), expected, "{hex}");
        }
    }
}
