//! Hex as it stands in source code, in logs and in the listings of an RFC.

use super::{MOST_ORIGINS, Pasted, begins_item, quoted};
use crate::Error;
use crate::text::hex::{self, NOT_HEX};
use crate::text::{Source, is_space};

pub(super) const LABEL: &str = "hex";
pub(super) const LIST: &str = "a list of bytes";
pub(super) const ESCAPED: &str = "an escaped string";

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
    let mut at = source.start;
    while let Some(byte) = source.byte(at) {
        at = match (byte, source.byte(at + 1)) {
            (b'\\', Some(b'x' | b'0'..=b'7')) => quoted::escape(out, source, at)?,
            (b'\'' | b'"', _) => match quoted::read(out, source.from(at)) {
                // The closing quote is easily left out of a selection.
                Err(fault) if quoted::is_unclosed(fault) => source.end,
                rest => rest?.start,
            },
            (b'b', Some(b'\'' | b'"')) | (b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'\\', _) => at + 1,
            _ => return Err(source.unexpected(at, &NOT_HEX)),
        };
    }
    Ok(())
}

pub(super) fn has_escapes(source: Source<'_>) -> bool {
    source.split(b'\n').0.bytes().windows(2).any(|pair| matches!(pair, [b'\\', b'x' | b'0'..=b'3']))
}

pub(super) fn has_url_escapes(source: Source<'_>) -> bool {
    source.bytes().len() <= 3 * MOST_ORIGINS && source.as_str().contains(['%', '\\'])
}

/// Text that is percent-encoded, or has JSON's escapes.
pub(super) fn read_url_escaped(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let (source, is_json) = (source.unwrapped(), source.as_str().contains('\\'));
    let mut at = source.start;
    while let Some(byte) = source.byte(at) {
        at = match byte {
            b'\\' => quoted::escape(out, source, at)?,
            b'%' if !is_json => out.push(hex::pair(source, at + 1)?, at..at + 3).map(|()| at + 3)?,
            _ => out.push(byte, at..at + 1).map(|()| at + 1)?,
        };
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
