//! The first byte of a CBOR item (RFC 8949 §3). Its top three bits are the item's major type. The
//! other five are a small number, or say how many bytes after it hold a larger one. That number is
//! the value of an integer, and the length of a string or an array.

// The major types, in their place in the byte.
pub(crate) const UINT: u8 = 0x00;
pub(crate) const NEGATIVE: u8 = 0x20;
pub(crate) const BYTES: u8 = 0x40;
pub(crate) const TEXT: u8 = 0x60;
pub(crate) const ARRAY: u8 = 0x80;
pub(crate) const MAP: u8 = 0xa0;
pub(crate) const TAG: u8 = 0xc0;
pub(crate) const SIMPLE: u8 = 0xe0;

// The low five bits, where they are not the number itself.
pub(crate) const IN_1_BYTE: u8 = 24;
pub(crate) const IN_2_BYTES: u8 = 25;
pub(crate) const IN_4_BYTES: u8 = 26;
pub(crate) const IN_8_BYTES: u8 = 27;
pub(crate) const INDEFINITE: u8 = 31;

pub(crate) const PAIR: u8 = ARRAY | 2;
pub(crate) const TRIPLE: u8 = ARRAY | 3;
/// An array of indefinite length, which a [`BREAK`] ends.
pub(crate) const OPEN_ARRAY: u8 = ARRAY | INDEFINITE;
pub(crate) const BREAK: u8 = SIMPLE | INDEFINITE;

#[inline(always)]
pub(crate) const fn major(head: u8) -> u8 {
    head & 0xe0
}

#[inline(always)]
pub(crate) const fn low_bits(head: u8) -> u8 {
    head & 0x1f
}

/// The number that the head holds itself, if it is of this major type and needs no further byte.
#[inline(always)]
pub(crate) const fn small(major_type: u8, head: u8) -> Option<u8> {
    if major(head) == major_type && low_bits(head) < IN_1_BYTE {
        Some(low_bits(head))
    } else {
        None
    }
}

/// Whether it begins an unsigned integer of any width.
#[inline(always)]
pub(crate) const fn is_uint(head: u8) -> bool {
    head <= UINT | IN_8_BYTES
}

/// Whether it is the whole head of an array whose length is one of `lengths`.
pub(crate) fn is_array_of(head: u8, lengths: core::ops::RangeInclusive<u8>) -> bool {
    small(ARRAY, head).is_some_and(|length| lengths.contains(&length))
}

/// How many bytes the head of an unsigned integer has, with the number: 1, 2, 3, 5 or 9.
pub(crate) const fn uint_length(head: u8) -> usize {
    if head < IN_1_BYTE {
        1
    } else {
        1 + (1 << (head - IN_1_BYTE))
    }
}

/// How many bytes the shortest head with this number has.
pub(crate) fn shortest_length(number: u64) -> usize {
    match number {
        0..24 => 1,
        24..0x100 => 2,
        0x100..0x1_0000 => 3,
        0x1_0000..0x1_0000_0000 => 5,
        _ => 9,
    }
}

/// The type of the item that begins with this byte, in words.
pub(crate) fn type_name(head: u8) -> &'static str {
    match (major(head), low_bits(head)) {
        (UINT, _) => "an unsigned integer",
        (NEGATIVE, _) => "a negative integer",
        (BYTES, _) => "a byte string",
        (TEXT, _) => "a text string",
        (ARRAY, _) => "an array",
        (MAP, _) => "a map",
        (TAG, 2 | 3) => "a bignum",
        (TAG, _) => "a tag",
        (_, IN_2_BYTES..=IN_8_BYTES) => "a float",
        (_, INDEFINITE) => "a break code",
        _ => "a simple value",
    }
}
