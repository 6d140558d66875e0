//! Computes a block's CRC (RFC 9171 §4.2.1, §4.2.2).

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crc::{CRC_16_IBM_SDLC, CRC_32_ISCSI, Crc};

// A multiple of each polynomial that has few terms, as the distances of the others from its
// highest: x^16 + x^12 + x^5 + 1, and x^209 + x^144 + x^54 + x^39 + x^14 + 1.
const X25_LAGS: [usize; 3] = [4, 11, 16];
const CASTAGNOLI_LAGS: [usize; 5] = [65, 155, 170, 195, 209];
/// Holds the words that the longest lag reaches.
const RING: usize = 256;

static X25: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_SDLC);
static CASTAGNOLI: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

/// A short stand-in for long `data`, with the same CRC. A table takes a byte at a time, which is
/// too slow for a large payload.
///
/// Squaring a multiple of the polynomial spreads its terms and leaves it a multiple, so it holds
/// for words as it does for bits. Adding it cancels one word after another, into later ones.
fn folded<const TERMS: usize>(data: &[u8], lags: [usize; TERMS], width: usize) -> Cow<'_, [u8]> {
    let (words, odd_bytes) = data.as_chunks::<16>();
    let Some(cancelled @ 1..) = words.len().checked_sub(RING) else {
        return data.into();
    };
    let mut ring = [0u128; RING];
    macro_rules! sum {
        ($index:ident, $word:ident) => {{
            // Spelt out, since a build for size does not unroll a loop.
            let term = |nth: usize| {
                lags.get(nth)
                    .map_or(0, |lag| ring[$index.wrapping_sub(*lag) % RING])
            };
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
        rest.extend(
            (sum!(index, word) ^ if index == cancelled { inversion } else { 0 }).to_le_bytes(),
        );
        ring[index % RING] = 0;
    }
    rest.extend(odd_bytes);
    rest.into()
}

/// The CRC of `width` bytes over three pieces, of which only the first may be long.
pub(super) fn compute([first, others @ ..]: [&[u8]; 3], width: usize) -> u32 {
    macro_rules! by {
        ($crc:ident, $lags:ident) => {{
            let mut digest = $crc.digest();
            digest.update(&folded(first, $lags, width));
            others.iter().for_each(|piece| digest.update(piece));
            digest.finalize()
        }};
    }
    if width == 2 {
        by!(X25, X25_LAGS).into()
    } else {
        by!(CASTAGNOLI, CASTAGNOLI_LAGS)
    }
}
