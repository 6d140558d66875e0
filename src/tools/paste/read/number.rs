//! One number of a list or a dump, and the bytes that it stands for in each radix.

use crate::Error;
use crate::text::Source;
use crate::text::hex::{self, NOT_HEX};
use crate::tools::paste::run::ByteRun;

/// What the digits of a number are taken for, unless it says so itself, as `0x82` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radix {
    /// One number may be several bytes.
    Hex,
    /// Hex in which a byte from 0x80 up has been widened to 32 bits, as in `ffffff82`.
    SignExtended,
    Decimal,
    /// Decimal, but octal after a leading zero.
    Octal,
}

const SIGN_EXTENSION: &str = "ffffff";

#[derive(Clone, Copy)]
pub struct Number<'a> {
    /// With its sign and its prefix.
    pub text: Source<'a>,
    pub digits: Source<'a>,
    /// The base that a prefix or a suffix gives it.
    pub base: Option<u32>,
    is_negative: bool,
    /// After a type such as `u8`.
    type_end: usize,
    /// After that, and after its character if that is printed beside it.
    pub end: usize,
}

impl<'a> Number<'a> {
    /// The number with which `source` begins, if that is a whole word.
    pub fn at(source: Source<'a>) -> Option<Self> {
        let is_negative = source.bytes().first()? == &b'-';
        let unsigned = source.from(source.start + usize::from(is_negative));
        let mut base = match unsigned.bytes() {
            [b'0', b'x' | b'X', ..] | [b'\\', b'x', ..] => Some(16),
            [b'0', b'o', ..] => Some(8),
            _ => None,
        };
        let rest = unsigned.from(unsigned.start + 2 * usize::from(base.is_some()));
        let digits = rest.take_while(|byte| byte.is_ascii_hexdigit());
        digits.bytes().first()?;
        let mut after = source.from(digits.end);
        after.start += match after.bytes() {
            [b'h' | b'H', ..] if base.is_none() && digits.bytes().len() <= 3 => {
                base = Some(16);
                1
            }
            [b' ', b'a', b's', b' ', b'u' | b'i', b'8', ..] => 6,
            [b'_', b'u' | b'i', b'8', ..] => 3,
            [b'u' | b'i', b'8', ..] => 2,
            [b'u' | b'U', ..] => 1,
            _ => 0,
        };
        if after.bytes().first().is_some_and(u8::is_ascii_alphanumeric) {
            return None;
        }
        let end = after.start + tail_length(after, base.is_none());
        Some(Self {
            text: source.until(digits.end),
            digits,
            base,
            is_negative,
            type_end: after.start,
            end,
        })
    }

    pub fn width(&self) -> usize {
        self.digits.bytes().len()
    }

    pub fn is_decimal(&self) -> bool {
        self.base.is_none() && self.digits.bytes().iter().all(u8::is_ascii_digit)
    }

    /// Its value, if in this radix it is one byte.
    pub fn byte(&self, radix: Radix) -> Option<u8> {
        let mut digits = self.digits.as_str();
        let (base, most_digits) = match (radix, self.base) {
            (Radix::SignExtended, _) => {
                digits = digits.strip_prefix(SIGN_EXTENSION).unwrap_or(digits);
                (16, 2)
            }
            (_, Some(base)) => (base, 3),
            (Radix::Hex, None) => (16, 2),
            (Radix::Octal, None) if digits.starts_with('0') => (8, 4),
            (Radix::Decimal | Radix::Octal, None) => (10, 3),
        };
        if digits.len() > most_digits {
            return None;
        }
        let value = u8::from_str_radix(digits, base).ok()?;
        if !self.is_negative {
            return Some(value);
        }
        let is_signed = self.base.is_some() || matches!(radix, Radix::Decimal | Radix::Octal);
        (is_signed && value <= 128).then(|| value.wrapping_neg())
    }

    /// Whether in this radix it is several bytes.
    pub fn is_group(&self, radix: Radix) -> bool {
        radix == Radix::Hex
            && !self.is_negative
            && self.base != Some(8)
            && self.width() > 2
            && self.width().is_multiple_of(2)
    }

    pub fn fits(&self, radix: Radix) -> bool {
        self.is_group(radix) || self.byte(radix).is_some()
    }

    pub fn is_sign_extended(&self) -> bool {
        self.digits.as_str().starts_with(SIGN_EXTENSION)
    }

    /// Adds its bytes to the run. It must fit the radix.
    pub fn push_to(&self, run: &mut ByteRun, radix: Radix) -> Result<(), Error> {
        match self.byte(radix) {
            Some(byte) => run.push(byte, self.text.start..self.type_end)?,
            None => push_pairs(run, self.digits)?,
        }
        run.place.end = self.end;
        Ok(())
    }
}

/// Adds the run of hex digits with which `text` begins. Fails where two of them are not.
pub fn push_pairs(run: &mut ByteRun, text: Source<'_>) -> Result<(), Error> {
    let digit = |at| text.byte(at).and_then(hex::digit);
    let mut at = text.start;
    loop {
        let high = digit(at).ok_or_else(|| text.unexpected(at, &NOT_HEX))?;
        // A long run may be wrapped in the middle of a byte.
        let is_wrapped = at > text.start && matches!(text.byte(at + 1), Some(b'\r' | b'\n'));
        let low_at = text
            .from(at + 1)
            .take_while(|byte| is_wrapped && byte.is_ascii_whitespace())
            .end;
        let low = digit(low_at).ok_or_else(|| text.unexpected(at + 1, &NOT_HEX))?;
        run.push(16 * high + low, at..low_at + 1)?;
        at = low_at + 1;
        if !text
            .byte(at)
            .is_some_and(|next| next.is_ascii_alphanumeric())
        {
            return Ok(());
        }
    }
}

/// The length of a conversion such as `.toByte()`, or of the character that a debugger prints after
/// a decimal, as in `130 '\202'`.
fn tail_length(after: Source<'_>, is_plain: bool) -> usize {
    match after.bytes() {
        [b'.', ..] => {
            let name = after
                .from(after.start + 1)
                .take_while(|byte| byte.is_ascii_alphabetic());
            after
                .from(name.end)
                .strip_prefix("()")
                .map_or(0, |rest| rest.start - after.start)
        }
        [b' ', b'\'', b'\\', _, _, _, b'\'', ..] if is_plain => 7,
        [b' ', b'\'', b'\\', _, b'\'', ..] if is_plain => 5,
        [b' ', b'\'', _, b'\'', ..] if is_plain => 4,
        _ => 0,
    }
}

/// The count of a `<repeats 20 times>` with which `source` begins, and where that ends.
pub fn repeats(source: Source<'_>) -> Option<(usize, usize)> {
    let digits = source
        .strip_prefix(" <repeats ")?
        .take_while(|byte| byte.is_ascii_digit());
    let rest = source.from(digits.end).strip_prefix(" times>")?;
    Some((digits.as_str().parse().unwrap_or(usize::MAX), rest.start))
}

#[cfg(test)]
#[test]
fn a_radix_is_possible_only_if_the_number_is_a_byte_in_it() {
    for (text, as_hex, as_decimal, as_octal) in [
        ("10", Some(16), Some(10), Some(10)),
        ("010", None, Some(10), Some(8)),
        ("9f", Some(159), None, None),
        ("0x10U", Some(16), Some(16), Some(16)),
        ("-126", None, Some(130), Some(130)),
        ("130u8", None, Some(130), Some(130)),
        ("256", None, None, None),
        ("-129", None, None, None),
    ] {
        let number = Number::at(Source::new(text)).unwrap();
        assert_eq!(
            [Radix::Hex, Radix::Decimal, Radix::Octal].map(|radix| number.byte(radix)),
            [as_hex, as_decimal, as_octal],
            "{text}"
        );
    }
}
