//! A text that is nothing but one print. No other words stand by, so the rules are looser than for
//! a print among them: space may stand anywhere, and any bytes were meant, whatever they are.

use super::judge::Judged;
use super::print::{Format, MOST_ORIGINS, Print};
use super::read::string::{self, Habits};
use super::read::{base64, diagnostic, list};
use crate::cbor::head;
use crate::text::hex::{self, NOT_HEX};
use crate::text::{Source, is_space};
use crate::{Code, Error, SchemeCodes};

type Decoder = fn(&mut Print, Source<'_>) -> Result<(), Error>;

/// Where two fit, the earlier wins.
const NOTATIONS: [(Format, &str, Decoder); 4] = [
    (Format::Diagnostic, diagnostic::LABEL, diagnostic::decode),
    (Format::Hex, list::HEX, plain_hex),
    (Format::Base64, base64::LABEL, |out, text| {
        base64::decode(out, text.unwrapped())
    }),
    (Format::Text, "escaped text", escaped_text),
];

/// The text in the first notation in which it is sound, or else in the first that it looks like.
/// With `only`, it is read in that format however it looks.
pub(super) fn read(text: Source<'_>, only: Option<Format>, codes: SchemeCodes) -> Option<Judged> {
    let mut faulty = None;
    for (format, label, decode) in NOTATIONS {
        let applies = match format {
            _ if only.is_some() && format != Format::Text => only == Some(format),
            Format::Diagnostic => diagnostic::may_be_meant(text),
            Format::Text => {
                only.is_none_or(|only| only == format)
                    && text.bytes().len() <= 3 * MOST_ORIGINS
                    && text.as_str().contains(['%', '\\'])
            }
            Format::Hex | Format::Base64 | Format::Value | Format::Bytes => true,
        };
        if !applies {
            continue;
        }
        let mut print = Print::new(format, label, text.start);
        print.fault = decode(&mut print, text).err();
        print.place = text.span();
        let judged = Judged::new(print, text, codes);
        // In a string with backslashes, the quotes and commas of a program would pass for bytes.
        let is_sound = if format == Format::Text && text.as_str().contains('\\') {
            matches!(judged.fit, super::Fit::Text)
        } else {
            judged.is_sound()
        };
        if is_sound || judged.print.is_too_long() {
            return Some(judged);
        }
        if faulty.is_none()
            && format != Format::Text
            && (only.is_some() || looks_meant(&judged.print, text))
        {
            faulty = Some(judged);
        }
    }
    faulty
}

/// The text as hex, for the error of a call that must have bytes.
pub(super) fn as_hex(text: Source<'_>, codes: SchemeCodes) -> Judged {
    let mut print = Print::new(Format::Hex, list::HEX, text.start);
    let opening = text.take_while(|byte| b"[({<\"'".contains(&byte));
    print.fault = plain_hex(&mut print, text.from(opening.end)).err();
    Judged::new(print, text, codes)
}

/// Whether the text was meant as these bytes, though they or their spelling are at fault.
fn looks_meant(print: &Print, text: Source<'_>) -> bool {
    let Some(fault) = print.fault else {
        // Many a plain word is base64 of something.
        return if print.format == Format::Base64 {
            print.begins_array() && print.bytes.len() > 1 && !text.as_str().contains(' ')
        } else {
            !print.bytes.is_empty() && !is_date_or_time(text)
        };
    };
    let read = text
        .until(fault.span().map_or(text.start, |span| span.start))
        .as_str();
    match print.format {
        Format::Diagnostic if fault.code() == Code::TooLong => text.as_str().starts_with("[_"),
        // A log's line begins with a bracket too, as in [12:00] or [INFO].
        Format::Diagnostic => {
            read.contains([',', '_'])
                || read.matches('[').count() > 1
                || read.len() == text.bytes().len()
        }
        Format::Hex => {
            let begins_well = print.bytes.first().is_some_and(|&first| {
                head::major(first) == head::ARRAY || first == crate::tools::bundle::BPV6
            });
            (begins_well && (print.bytes.len() > 2 || !text.as_str().contains(' ')))
                || is_nearly_hex(text)
        }
        Format::Base64 | Format::Text | Format::Value | Format::Bytes => false,
    }
}

pub(super) fn is_date_or_time(text: Source<'_>) -> bool {
    matches!(
        text.trimmed().bytes(),
        [b'0'..=b'2', _, b':', _, _, b':', _, _]
            | [b'0'..=b'2', _, b':', _, _, b':', _, _, b' ', ..]
            | [b'2', b'0', _, _, b'-', _, _, b'-', ..]
    )
}

/// Whether it begins as the hex of an array does, and four in five of its first characters are
/// digits.
fn is_nearly_hex(text: Source<'_>) -> bool {
    let count = |test: fn(&u8) -> bool| {
        text.bytes()
            .iter()
            .take(64)
            .filter(|byte| test(byte))
            .count()
    };
    let digits = count(u8::is_ascii_hexdigit);
    text.as_str().starts_with(['8', '9'])
        && digits >= 5
        && 5 * digits >= 4 * count(u8::is_ascii_graphic)
}

/// Pairs of digits, with space, joining marks, `0x` and comments between them.
fn plain_hex(out: &mut Print, text: Source<'_>) -> Result<(), Error> {
    let mut rest = text.unwrapped();
    while let Some(first) = rest.as_str().chars().next() {
        rest.start = match rest.bytes() {
            [b'#', ..] | [b'/', b'/', ..] => rest.take_while(|byte| !b"\r\n".contains(&byte)).end,
            [b'-', b' ', ..] => return Err(rest.unexpected(rest.start, &NOT_HEX)),
            [b'0', b'x' | b'X', ..] => hex_word(out, rest.from(rest.start + 2))?,
            _ if is_space(first) || ":-_".contains(first) => rest.start + first.len_utf8(),
            _ => hex_word(out, rest)?,
        };
    }
    Ok(())
}

/// Takes one run of digits, and returns its end.
fn hex_word(out: &mut Print, text: Source<'_>) -> Result<usize, Error> {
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
        out.push(16 * high + low, at..low_at + 1)?;
        at = low_at + 1;
        if digit(at).is_none() {
            return Ok(at);
        }
    }
}

/// The text of an EID that is percent-encoded, or has JSON's escapes.
fn escaped_text(out: &mut Print, text: Source<'_>) -> Result<(), Error> {
    let mut rest = text.unwrapped();
    if rest.as_str().contains('\\') {
        return string::unescape(out, rest, Habits::default());
    }
    while let Some(&first) = rest.bytes().first() {
        let (byte, length) = if first == b'%' {
            (hex::pair(rest, rest.start + 1)?, 3)
        } else {
            (first, 1)
        };
        out.push(byte, rest.start..rest.start + length)?;
        rest.start += length;
    }
    Ok(())
}
