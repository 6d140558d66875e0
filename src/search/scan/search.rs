//! Finding where a scheme's name may end, and counting the lines on the way, 16 bytes at a time.
//! Without the forced inlining here, and on the way of a hit to the tape, scanning is a tenth
//! slower.

/// Line breaks passed since a window's `from`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    pub count: usize,
    /// Where the current line starts, if that is after `from`; else 0.
    pub start: usize,
}

const WIDTH: usize = 16;
/// A colon, or the start of an escape that may stand for one.
const COLONS: [u8; 3] = *b":%\\";
/// What must stand before the colon, since most colons in a log are in times of day: the last
/// letter of a scheme, `*` or `]`. Bytes are compared with the bit 0x20 set, which makes a capital
/// small, and `]` into `}`.
const NAME_ENDS: [u8; 4] = *b"nc*}";

/// A bit for each byte but the first that is worth a closer look: a colon after a name, or a line
/// break.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn marks(block: &[u8; WIDTH + 1]) -> u16 {
    use core::arch::wasm32::{u8x16_bitmask, u8x16_eq, u8x16_splat, u64x2, v128_and, v128_or};
    let half = |at: usize| u64::from_le_bytes(*block[at..].first_chunk().unwrap_or(&[0; 8]));
    let before = v128_or(u64x2(half(0), half(8)), u8x16_splat(0x20));
    let here = u64x2(half(1), half(9));
    let either = |bytes, a, b| {
        v128_or(
            u8x16_eq(bytes, u8x16_splat(a)),
            u8x16_eq(bytes, u8x16_splat(b)),
        )
    };
    let colons = v128_or(
        either(here, COLONS[0], COLONS[1]),
        u8x16_eq(here, u8x16_splat(COLONS[2])),
    );
    let ends = v128_or(
        either(before, NAME_ENDS[0], NAME_ENDS[1]),
        either(before, NAME_ENDS[2], NAME_ENDS[3]),
    );
    u8x16_bitmask(v128_or(v128_and(colons, ends), either(here, b'\n', b'\r')))
}

#[cfg(not(target_feature = "simd128"))]
fn marks(block: &[u8; WIDTH + 1]) -> u16 {
    let is_marked = |pair: &[u8]| {
        (COLONS.contains(&pair[1]) && NAME_ENDS.contains(&(pair[0] | 0x20)))
            || matches!(pair[1], b'\n' | b'\r')
    };
    block
        .windows(2)
        .rev()
        .fold(0, |marks, pair| marks << 1 | u16::from(is_marked(pair)))
}

/// The block at either end of the text, with zeros where it has no bytes.
#[cold]
fn padded(bytes: &[u8], at: usize) -> [u8; WIDTH + 1] {
    core::array::from_fn(|index| {
        bytes
            .get((at + index).wrapping_sub(1))
            .copied()
            .unwrap_or(0)
    })
}

/// Visits each place from `from` on, and returns the lines before `cut`.
#[inline(always)]
pub(super) fn search(
    bytes: &[u8],
    from: usize,
    cut: usize,
    mut visit: impl FnMut(usize, Lines),
) -> Lines {
    let mut lines = Lines::default();
    let mut base = from;
    while base < bytes.len() {
        let mut marks = match bytes
            .get(base.wrapping_sub(1)..)
            .and_then(<[u8]>::first_chunk)
        {
            Some(block) => marks(block),
            None => marks(&padded(bytes, base)),
        };
        while marks != 0 {
            let at = base + marks.trailing_zeros() as usize;
            // Clears the lowest bit.
            marks &= marks - 1;
            if !matches!(bytes[at], b'\n' | b'\r') {
                visit(at, lines);
            } else if at >= cut {
                return lines;
            } else {
                lines.count += usize::from(bytes[at] == b'\r' || at == 0 || bytes[at - 1] != b'\r');
                lines.start = at + 1;
            }
        }
        base += WIDTH;
    }
    lines
}
