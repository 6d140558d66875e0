//! Hex as it stands in source code, in logs and in the listings of an RFC.

use super::{Pasted, begins_item};
use crate::Error;
use crate::text::hex::{self, NOT_HEX};
use crate::text::{Source, is_space};

pub(super) const LABEL: &str = "hex";

/// Pairs of digits, with any separators, brackets, `0x` prefixes and comments.
pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let mut rest = source.strip_prefix("<Buffer").or(source.strip_prefix("h'")).unwrap_or(source);
    while let Some(c) = rest.as_str().chars().next() {
        rest = match rest.bytes() {
            [b'#', ..] | [b'/', b'/', ..] => rest.from(rest.split(b'\n').0.end),
            [b'/', b'*', ..] => rest.from(rest.as_str().find("*/").map_or(rest.end, |index| rest.start + index + 2)),
            [b'0', b'x' | b'X', ..] => digits(out, rest.from(rest.start + 2), true)?,
            _ if is_space(c) || ",;:-_\"'`[]{}()<>".contains(c) => rest.from(rest.start + c.len_utf8()),
            _ => digits(out, rest, false)?,
        };
    }
    Ok(())
}

/// Takes one run of digits, and returns what follows it.
fn digits<'a>(out: &mut Pasted, source: Source<'a>, has_prefix: bool) -> Result<Source<'a>, Error> {
    let digit = |at| source.byte(at).and_then(hex::digit);
    let mut at = source.start;
    // C writes the byte 02 as 0x2.
    if let (true, Some(only), None) = (has_prefix, digit(at), digit(at + 1)) {
        out.push(only, at..at + 1)?;
        return Ok(source.from(at + 1));
    }
    loop {
        let high = digit(at).ok_or_else(|| source.unexpected(at, &NOT_HEX))?;
        // A long run may be wrapped in the middle of a byte.
        let is_wrapped = at > source.start && matches!(source.byte(at + 1), Some(b'\r' | b'\n'));
        let gap =
            source.from(at + 1).bytes().iter().take_while(|byte| is_wrapped && byte.is_ascii_whitespace()).count();
        let low = digit(at + 1 + gap).ok_or_else(|| source.unexpected(at + 1, &NOT_HEX))?;
        out.push(high << 4 | low, at..at + 2 + gap)?;
        at += 2 + gap;
        if digit(at).is_none() {
            return Ok(source.from(at));
        }
    }
}

/// `\x82\x02`, bare or as a string of C or Python, where other characters stand for themselves.
pub(super) fn read_escaped(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let (mut at, mut quote) = (source.start, None);
    while let Some(byte) = source.byte(at) {
        let (value, length) = match (byte, source.byte(at + 1), quote) {
            (b'\\', Some(b'x'), _) => (Some(hex::pair(source, at + 2)?), 4),
            (b'\\', Some(b'n'), Some(_)) => (Some(b'\n'), 2),
            (b'\\', Some(b'r'), Some(_)) => (Some(b'\r'), 2),
            (b'\\', Some(b't'), Some(_)) => (Some(b'\t'), 2),
            (b'\\', Some(escaped @ (b'\\' | b'\'' | b'"')), Some(_)) => (Some(escaped), 2),
            (b'\'' | b'"', _, _) if quote.is_none_or(|open| open == byte) => {
                quote = quote.xor(Some(byte));
                (None, 1)
            }
            (b' '..=b'~', _, Some(_)) if byte != b'\\' => (Some(byte), 1),
            (b'b', Some(b'\'' | b'"'), None) | (b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'\\', _, None) => {
                (None, 1)
            }
            _ => return Err(source.unexpected(at, &NOT_HEX)),
        };
        value.map(|value| out.push(value, at..at + length)).transpose()?;
        at += length;
    }
    Ok(())
}

/// `[130, 2, 130, 1, 2]` or `[0x82, 0x01, 0x00]`. Two or three decimal numbers are a bare ipn part.
pub(super) fn read_array(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let not_bytes = source.unexpected(source.start, &NOT_HEX);
    let inside = source.strip_prefix("[").filter(|inside| inside.as_str().ends_with(']')).ok_or(not_bytes)?;
    let mut is_all_hex = true;
    for piece in inside.until(inside.end - 1).pieces(b',').map(Source::trimmed).filter(|piece| piece.start < piece.end)
    {
        let hex = piece.as_str().strip_prefix("0x");
        is_all_hex &= hex.is_some();
        let byte = hex.map_or_else(|| piece.as_str().parse(), |digits| u8::from_str_radix(digits, 16));
        out.push(byte.map_err(|_| not_bytes)?, piece.span())?;
    }
    let is_long_enough = out.bytes.len() > if is_all_hex { 2 } else { 3 };
    if is_long_enough && begins_item(out.bytes[0]) { Ok(()) } else { Err(not_bytes) }
}
