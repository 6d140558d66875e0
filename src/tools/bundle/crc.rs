//! A block's CRC (RFC 9171 §4.2.1, §4.2.2).

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;
use crc::{CRC_16_IBM_SDLC, CRC_32_ISCSI, Crc};

use super::CrcState;
use super::fields::Fields;
use super::inspector::Inspector;
use super::labels;
use crate::Code;
use crate::error::Fault;
use crate::tools::Problem;

// A multiple of each polynomial that has few terms, as the distances of the others from its highest:
// x^16 + x^12 + x^5 + 1, and x^209 + x^144 + x^54 + x^39 + x^14 + 1.
const X25_LAGS: [usize; 3] = [4, 11, 16];
const CASTAGNOLI_LAGS: [usize; 5] = [65, 155, 170, 195, 209];
/// Holds the words that the longest lag reaches.
const RING: usize = 256;

static X25: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_SDLC);
static CASTAGNOLI: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

static CRC_TYPE: Fault =
    Fault::new(Code::OutOfRange, "RFC 9171 §4.2.1", "Expected the CRC type 0, 1 or 2, found {found}");
static NOT_A_CRC: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §4.2.2",
    "Expected the CRC as a string of {found} bytes, found something else",
);
static MISMATCH: Fault = Fault::new(Code::CrcMismatch, "RFC 9171 §4.2.2", "");

/// How many fields a CRC of this type takes, if it is a type.
pub(super) fn field_count(crc_type: Option<u64>) -> Option<usize> {
    crc_type.filter(|crc_type| *crc_type <= 2).map(|crc_type| usize::from(crc_type != 0))
}

/// A short stand-in for long `data`, with the same CRC. A table takes a byte at a time, which is
/// too slow for a large payload.
///
/// Squaring a multiple of the polynomial spreads its terms and leaves it a multiple, so it holds
/// for words as it does for bits. Adding it cancels one word after another, into later ones.
fn folded<const TERMS: usize>(data: &[u8], lags: [usize; TERMS], width: usize) -> Cow<'_, [u8]> {
    let (words, odd_bytes) = data.as_chunks::<16>();
    let Some(cancelled @ 1..) = words.len().checked_sub(RING) else { return data.into() };
    let mut ring = [0u128; RING];
    macro_rules! sum {
        ($index:ident, $word:ident) => {{
            // Spelt out, since a build for size does not unroll a loop.
            let term = |nth: usize| lags.get(nth).map_or(0, |lag| ring[$index.wrapping_sub(*lag) % RING]);
            u128::from_le_bytes(*$word) ^ term(0) ^ term(1) ^ term(2) ^ term(3) ^ term(4)
        }};
    }
    // A CRC begins by inverting its first bytes. That is done here, and undone in the stand-in.
    let inversion = (1u128 << (8 * width)) - 1;
    ring[0] = u128::from_le_bytes(words[0]) ^ inversion;
    for (index, word) in (1usize..).zip(&words[1..cancelled]) {
        ring[index % RING] = sum!(index, word);
    }
    let mut rest = Vec::with_capacity(16 * RING + odd_bytes.len());
    for (index, word) in (cancelled..).zip(&words[cancelled..]) {
        rest.extend((sum!(index, word) ^ if index == cancelled { inversion } else { 0 }).to_le_bytes());
        ring[index % RING] = 0;
    }
    rest.extend(odd_bytes);
    rest.into()
}

/// Only the first piece may be long.
fn compute([first, others @ ..]: [&[u8]; 3], width: usize) -> u32 {
    macro_rules! by {
        ($crc:ident, $lags:ident) => {{
            let mut digest = $crc.digest();
            digest.update(&folded(first, $lags, width));
            others.iter().for_each(|piece| digest.update(piece));
            digest.finalize()
        }};
    }
    if width == 2 { by!(X25, X25_LAGS).into() } else { by!(CASTAGNOLI, CASTAGNOLI_LAGS) }
}

impl Inspector<'_> {
    /// Checks the CRC type at `type_at`, and the CRC at `crc_at` if that is where it lies.
    pub(super) fn check_crc(&mut self, fields: &Fields<'_>, type_at: usize, crc_at: Option<usize>) -> CrcState {
        match (self.uint(fields, type_at, "crcType", labels::crc_type), fields.whole(type_at)) {
            (Some(0), _) => CrcState::None,
            (Some(crc_type @ (1 | 2)), _) => match (crc_at.and_then(|index| fields.whole(index)), fields.end) {
                (Some(field), Ok(end)) => self.compare_crc(fields.head.start..end, field, 2 * crc_type as usize),
                _ => CrcState::Unread,
            },
            (Some(other), Some(span)) => {
                self.problem(CRC_TYPE.at(span).number(other));
                CrcState::Unread
            }
            _ => CrcState::Unread,
        }
    }

    fn compare_crc(&mut self, block: Range<usize>, field: Range<usize>, width: usize) -> CrcState {
        let mut cursor = self.cursor(&field);
        if cursor.head() != Ok(Header::Bytes(Some(width))) {
            self.problem(NOT_A_CRC.at(field).number(width as u64));
            return CrcState::Unread;
        }
        let _ = cursor.check_shortest(field.start, width as u64, None, &mut self.notebook);
        let stated = self.bytes[cursor.at..field.end].iter().fold(0, |crc, &byte| crc << 8 | u32::from(byte));
        let computed =
            compute([&self.bytes[block.start..cursor.at], &[0; 4][..width], &self.bytes[field.end..block.end]], width);
        let digits = 2 * width;
        self.name(field.clone(), "crc", || {
            format!("CRC {stated:0digits$x}: {}", if stated == computed { "right" } else { "wrong" })
        });
        if stated == computed {
            return CrcState::Ok;
        }
        let message = format!("Expected the CRC {computed:0digits$x}, found {stated:0digits$x}");
        self.problem(Problem { message, ..MISMATCH.at(field).into() });
        CrcState::Wrong
    }
}
