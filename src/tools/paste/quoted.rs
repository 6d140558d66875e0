//! A quoted string with the escapes of C, Python, Rust or JSON.

use super::pasted::Pasted;
use crate::error::Fault;
use crate::text::{Source, hex};
use crate::{Code, Error};

static UNCLOSED: Fault = Fault::new(Code::Syntax, "", "Expected a closing quote, found {found}");
static BAD_ESCAPE: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected an escape such as \\x82 or \\n after the backslash, found {found}",
);

/// Reads the string whose quote begins `source`, and returns what follows it.
pub(super) fn read<'a>(out: &mut Pasted, source: Source<'a>) -> Result<Source<'a>, Error> {
    let (quote, mut at) = (source.byte(source.start), source.start + 1);
    loop {
        at = match source.byte(at) {
            None => return Err(source.unexpected(at, &UNCLOSED)),
            byte if byte == quote => return Ok(source.from(at + 1)),
            Some(b'\\') => escape(out, source, at)?,
            Some(byte) => out.push(byte, at..at + 1).map(|()| at + 1)?,
        };
    }
}

/// Reads the escape whose backslash is at `at`, and returns where it ends.
pub(super) fn escape(out: &mut Pasted, source: Source<'_>, at: usize) -> Result<usize, Error> {
    let bad = || source.unexpected(at + 1, &BAD_ESCAPE);
    let (byte, length) = match source.byte(at + 1).ok_or_else(bad)? {
        b'x' => (hex::pair(source, at + 2)?, 4),
        b'u' => {
            let unit = |at| {
                Ok::<_, Error>(u16::from_be_bytes([
                    hex::pair(source, at + 2)?,
                    hex::pair(source, at + 4)?,
                ]))
            };
            // A character beyond 16 bits takes two escapes.
            let second = source
                .from(at + 6)
                .strip_prefix("\\u")
                .and_then(|_| unit(at + 6).ok());
            let character = char::decode_utf16([unit(at)?, second.unwrap_or(0)])
                .next()
                .and_then(Result::ok)
                .ok_or_else(bad)?;
            let end = at + 6 * character.len_utf16();
            character
                .encode_utf8(&mut [0; 4])
                .bytes()
                .try_for_each(|byte| out.push(byte, at..end))?;
            return Ok(end);
        }
        b'0'..=b'7' => {
            let digits = source
                .from(at + 1)
                .bytes()
                .iter()
                .take(3)
                .take_while(|digit| matches!(digit, b'0'..=b'7'));
            let (value, count) = digits.fold((0, 0), |(value, count), digit| {
                (8 * value + u32::from(digit - b'0'), count + 1)
            });
            (u8::try_from(value).map_err(|_| bad())?, 1 + count)
        }
        same @ (b'\\' | b'\'' | b'"' | b'/') => (same, 2),
        b'\n' => return Ok(at + 2),
        letter => (
            7 + b"abtnvfr"
                .iter()
                .position(|&known| known == letter)
                .ok_or_else(bad)? as u8,
            2,
        ),
    };
    out.push(byte, at..at + length).map(|()| at + length)
}

pub(super) fn is_unclosed(fault: Error) -> bool {
    fault.is(&UNCLOSED)
}
