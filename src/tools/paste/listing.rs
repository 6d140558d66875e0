//! Hex as it stands in source code, in logs and in the listings of an RFC.

use super::pasted::{MOST_ORIGINS, Pasted};
use super::quoted;
use super::token::Words;
use crate::error::Fault;
use crate::text::hex::{self, NOT_HEX};
use crate::text::{Source, is_space};
use crate::tools::find::start::has_eid_head;
use crate::{Code, Error};

pub(super) const LABEL: &str = "hex";
pub(super) const LIST: &str = "a list of bytes";
pub(super) const ESCAPED: &str = "an escaped string";

static MIXED: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected 0x before each byte of this list, found a number without it, which a program takes for decimal",
);

/// Pairs of digits, with any separators, brackets, `0x` prefixes and comments.
pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let mut rest = source
        .strip_prefix("<Buffer")
        .or(source.strip_prefix("h'"))
        .unwrap_or(source);
    let (mut is_literal, mut has_prefix, mut plain_number) = (false, false, None);
    while let Some(c) = rest.as_str().chars().next() {
        let (start, count) = (rest.start, out.bytes.len());
        is_literal |= ",[{(".contains(c);
        rest = match rest.bytes() {
            [b'#', ..] | [b'/', b'/', ..] => rest.from(rest.split(b'\n').0.end),
            [b'/', b'*', ..] => rest.from(
                rest.as_str()
                    .find("*/")
                    .map_or(rest.end, |index| rest.start + index + 2),
            ),
            [b'0', b'x' | b'X', ..] => digits(out, rest.from(rest.start + 2), true)?,
            _ if is_space(c) || ",;:-_\"'`[]{}()<>".contains(c) => {
                rest.from(rest.start + c.len_utf8())
            }
            _ => digits(out, rest, false)?,
        };
        match source.from(start).until(rest.start).bytes() {
            _ if out.bytes.len() != count + 1 => {}
            [b'0', b'x' | b'X', ..] => has_prefix = true,
            [b'0'..=b'9', b'0'..=b'9'] => plain_number = plain_number.or(Some(start..rest.start)),
            _ => {}
        }
    }
    drop_count(out, source);
    let plain_number =
        plain_number.filter(|number| is_literal && has_prefix && number.end <= out.place.end);
    plain_number.map_or(Ok(()), |number| Err(MIXED.at(number)))
}

/// Takes back a first or last byte that is really the number of bytes.
pub(super) fn drop_count(pasted: &mut Pasted, source: Source<'_>) {
    if let (Some(first), [_, rest @ ..]) = (pasted.origins.first(), &pasted.bytes[..])
        && has_eid_head(rest, Default::default()).unwrap_or(false)
        && source
            .from(first.start)
            .until(first.end + 1)
            .as_str()
            .strip_suffix(' ')
            .is_some_and(|count| count.parse() == Ok(rest.len()))
    {
        pasted.bytes.remove(0);
        pasted.origins.remove(0);
        pasted.signatures.clear();
        pasted.place.start = pasted.origins[0].start;
    } else {
        drop_last_count(pasted, source);
    }
}

/// It is set off as in `82 02 82 01, 11` or `82 02 82 01 (11)`, or has one digit where the others
/// have two.
fn drop_last_count(pasted: &mut Pasted, source: Source<'_>) {
    let ([.., third, second, last], true) = (
        &pasted.origins[..],
        pasted.origins.len() == pasted.bytes.len(),
    ) else {
        return;
    };
    let text = |start, end| source.from(start).until(end).as_str();
    let (number, gap) = (text(last.start, last.end), text(second.end, last.start));
    let is_new =
        |mark: char| ",;([-".contains(mark) && !text(third.end, second.start).contains(mark);
    let is_set_off = gap.len() <= 3
        && gap.contains(is_new)
        && !gap.contains(|c: char| c == '\n' || c.is_alphanumeric());
    let is_narrower = gap.trim().is_empty()
        && number.len() == 1
        && pasted
            .origins
            .iter()
            .rev()
            .skip(1)
            .all(|origin| origin.len() == 2);
    let is_count = number.parse() == Ok(pasted.bytes.len() - 1);
    if (is_set_off || (is_narrower && is_count))
        && !number.starts_with('0')
        && number.parse::<u8>().is_ok()
    {
        pasted.place.end = second.end;
        pasted.origins.pop();
        pasted.bytes.pop();
    }
}

/// Whether it begins with a time or a date, whose digits would pass for hex.
pub(super) fn begins_with_time(source: Source<'_>) -> bool {
    let mut words = Words(source.split(b'\n').0);
    let is_stamp = |word: &[u8]| {
        matches!(
            word,
            [b'0'..=b'2', _, b':', _, _, b':', _, _] | [b'2', b'0', _, _, b'-', _, _, b'-', _, _]
        )
    };
    words
        .next()
        .is_some_and(|first| is_stamp(first.text.bytes()))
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
        let gap = source
            .from(at + 1)
            .bytes()
            .iter()
            .take_while(|byte| is_wrapped && byte.is_ascii_whitespace())
            .count();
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
            (b'b', Some(b'\'' | b'"'))
            | (b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'\\', _) => at + 1,
            _ => return Err(source.unexpected(at, &NOT_HEX)),
        };
    }
    Ok(())
}

pub(super) fn has_escapes(source: Source<'_>) -> bool {
    source
        .split(b'\n')
        .0
        .bytes()
        .windows(2)
        .any(|pair| matches!(pair, [b'\\', b'x' | b'0'..=b'3']))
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
            b'%' if !is_json => out
                .push(hex::pair(source, at + 1)?, at..at + 3)
                .map(|()| at + 3)?,
            _ => out.push(byte, at..at + 1).map(|()| at + 1)?,
        };
    }
    Ok(())
}
