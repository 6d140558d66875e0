//! Reading CBOR diagnostic notation (RFC 8949 §8), as RFC 8610 appendix G extends it. No floats.

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::{Context, base64, string};
use crate::cbor::head::{self, BREAK, OPEN_ARRAY};
use crate::cbor::{self, MAX_DEPTH, TOO_DEEP};
use crate::error::Fault;
use crate::search::pattern::MAX_PATTERN;
use crate::text::Source;
use crate::text::hex::{self, NOT_HEX};
use crate::tools::bundle::heads::{BPV7, is_primary_head};
use crate::tools::paste::run::{ByteRun, Notation};
use crate::{Code, Error};

const REFERENCE: &str = "RFC 8949 §8";
/// A fault so near to the limit may be no more than a word that the limit has cut.
const LONGEST_WORD: usize = 32;

static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most 64 KiB of diagnostic notation, found more",
);
static NOT_AN_ITEM: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected an array, a map, a whole number, a string, true, false or null, found {found}",
);
static UNCLOSED: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected a comma or a closing bracket or quote, found {found}",
);
static TRAILING: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected the end of the input, found {found}",
);
static TOO_LARGE: Fault = Fault::new(
    Code::OutOfRange,
    REFERENCE,
    "Expected a number of at most 64 bits, found a larger one",
);

static TOO_NARROW: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 8949 §8.1",
    "This width is too small for {found}",
);
static NOT_EMPTY: Fault = Fault::new(
    Code::Syntax,
    "RFC 8949 §8.1",
    "Expected a width from _0 to _3, found a lone underscore, which only an array, a map or an empty string can have",
);

/// Whether the text begins as an array or a comment does.
fn may_be_meant(source: Source<'_>) -> bool {
    Parser::new(source).take("[") || source.as_str() == "true" || begins_tuple(source)
}

/// Most brackets of a log hold one word or a time, as in `[INFO]` and `[12:00]`.
fn begins_array(source: Source<'_>) -> bool {
    source.bytes().first() == Some(&b'[') && {
        let word = source
            .from(source.start + 1)
            .take_while(|byte| byte.is_ascii_alphanumeric());
        word.start == word.end
            || source
                .byte(word.end)
                .is_some_and(|next| b", _\n".contains(&next))
    }
}

/// Python prints the pair of a scheme code and its part as `(2, (1, 2))` or `(2, [1, 2])`.
fn begins_tuple(source: Source<'_>) -> bool {
    matches!(
        source.bytes(),
        [b'(', b'0'..=b'9', b',', b'[' | b'(', ..]
            | [
                b'(',
                b'0'..=b'9',
                b',',
                b' ',
                b'[' | b'(' | b'"' | b'\'',
                ..
            ]
    )
}

/// Reads the array that begins here. With a fault it has no bytes, but for a bundle's whole blocks.
pub fn read(source: Source<'_>, context: &mut Context) -> Option<ByteRun> {
    let applies = if context.is_alone {
        context.only.is_some() || may_be_meant(source)
    } else {
        begins_array(source) || begins_tuple(source)
    };
    if !applies {
        return None;
    }
    let limit = source.start + source.as_str().floor_char_boundary(MAX_PATTERN);
    let mut parser = Parser::new(source.until(limit));
    let mut fault = parser.item(0).err();
    let place_of = |fault: Error| fault.span().unwrap_or_default().start;
    let mut end = fault.map_or(parser.rest.start, place_of);
    if limit < source.end && fault.is_some() && end + LONGEST_WORD > limit {
        fault = Some(TOO_LONG.at(limit..limit));
    }
    let after = source.from(end);
    let stray = if context.is_alone {
        end = source.end;
        let mut rest = Parser::new(after);
        rest.take(",");
        rest.skip_space();
        (rest.rest.start < end).then_some(rest.rest.start)
    } else {
        // A bracket too many shows that the array was meant to go on.
        let more = after.take_while(|byte| byte.is_ascii_digit() || b", ".contains(&byte));
        let index = more.bytes().iter().position(u8::is_ascii_digit);
        index
            .filter(|_| after.byte(more.end) == Some(b']'))
            .map(|index| end + index)
    };
    let bytes = match (fault, stray) {
        (None, None) => parser.bytes,
        (None, Some(_)) => Vec::new(),
        (Some(_), _) => parser.into_whole_blocks(source.start),
    };
    let mut run = ByteRun::new(Notation::Diagnostic, source.start);
    let pushed = (bytes.into_iter()).try_for_each(|(byte, origin)| run.push(byte, origin));
    run.fault = fault
        .or(stray.map(|at| source.unexpected(at, &TRAILING)))
        .or(pushed.err());
    run.place.end = end;
    Some(run)
}

/// Each byte with the text that it came from.
type Bytes = Vec<(u8, Range<usize>)>;

struct Parser<'a> {
    rest: Source<'a>,
    bytes: Bytes,
    /// How many of them are whole items of the outermost array.
    whole: usize,
}

/// How a head is to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Width {
    Shortest,
    Indefinite,
    /// With 2^n bytes after the first.
    Power(u8),
}

impl<'a> Parser<'a> {
    fn new(rest: Source<'a>) -> Self {
        Self {
            rest,
            bytes: Vec::new(),
            whole: 0,
        }
    }

    /// After a fault: the start of the bundle whose bracket stands at `start`, if it is one.
    fn into_whole_blocks(mut self, start: usize) -> Bytes {
        self.bytes.truncate(self.whole);
        if !matches!(self.bytes[..], [(primary, _), (BPV7, _), ..] if is_primary_head(primary)) {
            return Vec::new();
        }
        self.bytes.insert(0, (OPEN_ARRAY, start..start + 1));
        self.bytes
    }

    fn unexpected(&self, fault: &'static Fault) -> Error {
        self.rest.unexpected(self.rest.start, fault)
    }

    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trimmed();
            let text = self.rest.as_str();
            let close = match text.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => "\n",
                [b'/', b'*', ..] => "*/",
                [b'/', ..] => "/",
                _ => return,
            };
            self.rest.start += text[1..]
                .find(close)
                .map_or(text.len(), |index| 1 + index + close.len());
        }
    }

    fn take(&mut self, token: &str) -> bool {
        self.skip_space();
        self.rest
            .strip_prefix(token)
            .inspect(|&rest| self.rest = rest)
            .is_some()
    }

    /// An encoding indicator, right here.
    fn width(&mut self) -> Width {
        let (width, length) = match *self.rest.bytes() {
            [b'_', digit @ b'0'..=b'3', ..] => (Width::Power(digit - b'0'), 2),
            [b'_', b'i', ..] => (Width::Shortest, 2),
            [b'_', ..] => (Width::Indefinite, 1),
            _ => (Width::Shortest, 0),
        };
        self.rest.start += length;
        width
    }

    /// Puts a head, which holds `number`, before what has been written from `index` on.
    fn head(
        &mut self,
        index: usize,
        header: Header,
        number: u64,
        width: Width,
        origin: Range<usize>,
    ) -> Result<(), Error> {
        let mut head = Vec::new();
        cbor::push(&mut head, header);
        if width == Width::Indefinite && head::low_bits(head[0]) != head::INDEFINITE {
            return Err(NOT_EMPTY.at(origin));
        }
        if let Width::Power(power) = width {
            if head.len() > 1 + (1 << power) {
                return Err(TOO_NARROW.at(origin).number(number));
            }
            head = [
                &[head::major(head[0]) | (head::IN_1_BYTE + power)],
                &number.to_be_bytes()[8 - (1 << power)..],
            ]
            .concat();
        }
        self.bytes.splice(
            index..index,
            head.into_iter().map(|byte| (byte, origin.clone())),
        );
        Ok(())
    }

    fn item(&mut self, depth: usize) -> Result<(), Error> {
        self.skip_space();
        let start = self.rest.start;
        let index = self.bytes.len();
        if depth > MAX_DEPTH {
            return Err(TOO_DEEP.at(start..start));
        }
        let (close, header): (_, fn(_) -> _) = match self.rest.bytes() {
            [b'[', ..] => ("]", Header::Array),
            [b'{', ..] => ("}", Header::Map),
            [b'(', b'_', ..] => (")", Header::Bytes),
            [b'(', b'0'..=b'9', ..] => (")", Header::Array),
            _ => {
                return self
                    .string(depth)
                    .and_then(|is_string| if is_string { Ok(()) } else { self.word(depth) });
            }
        };
        self.rest.start += 1;
        self.skip_space();
        // In `[_2, 1]`, the digit is the first item.
        let is_unspaced = matches!(self.rest.bytes(), [b'_', b'0'..=b'3', next, ..] if next.is_ascii_alphanumeric() || *next == b',');
        let is_chunked = self.rest.from(start).strip_prefix("(_").is_some();
        let width = if (is_unspaced || is_chunked) && self.take("_") {
            Width::Indefinite
        } else {
            self.width()
        };
        let count = self.items(close, depth)?;
        let is_text = is_chunked
            && self
                .bytes
                .get(index)
                .is_some_and(|(first, _)| head::major(*first) == head::TEXT);
        let header = if is_text {
            Header::Text(None)
        } else {
            header((width != Width::Indefinite).then_some(count))
        };
        self.head(index, header, count as u64, width, start..start + 1)?;
        if width == Width::Indefinite {
            self.bytes
                .push((BREAK, self.rest.start - 1..self.rest.start));
        }
        Ok(())
    }

    /// Reads up to `close`, and returns how many items or pairs there were.
    fn items(&mut self, close: &str, depth: usize) -> Result<usize, Error> {
        let mut count = 0;
        while !self.take(close) {
            self.item(depth + 1)?;
            if close == "}" {
                if !self.take(":") {
                    return Err(self.unexpected(&UNCLOSED));
                }
                self.item(depth + 1)?;
            }
            count += 1;
            if depth == 0 {
                self.whole = self.bytes.len();
            }
            if self.take(",") || self.rest.as_str().starts_with(close) {
                continue;
            }
            // Commas may be left out, but [82 01 00] is hex.
            let before = self.rest.before();
            let gap = before
                .iter()
                .rev()
                .take_while(|byte| matches!(byte, b' ' | b'\t'))
                .count();
            let is_after_number = before[before.len() - gap - 1].is_ascii_alphanumeric();
            let is_parted = gap > 0 || matches!(before, [.., b'\n' | b'/']);
            if !is_parted
                || (depth == 0
                    && is_after_number
                    && matches!(self.rest.bytes(), [b'0'..=b'9' | b'-', ..]))
            {
                return Err(self.unexpected(&UNCLOSED));
            }
        }
        Ok(count)
    }

    /// A number, a tag with its item, or a simple value.
    fn word(&mut self, depth: usize) -> Result<(), Error> {
        let is_hex = self
            .rest
            .as_str()
            .trim_start_matches(['-', '+'])
            .starts_with("0x");
        // RFC 9758 groups hex digits with "_". After any other number, or before a last 0 to 3, it
        // asks for a width.
        let is_in_word = |byte: &&u8| {
            byte.is_ascii_alphanumeric() || b"+-.".contains(byte) || (is_hex && **byte == b'_')
        };
        let word = self
            .rest
            .until(self.rest.start + self.rest.bytes().iter().take_while(is_in_word).count());
        let has_width = matches!(word.bytes(), [.., b'_', b'0'..=b'3' | b'i']);
        let word = word.until(word.end - 2 * usize::from(has_width));
        let not_an_item = self.unexpected(&NOT_AN_ITEM);
        let index = self.bytes.len();
        self.rest = self.rest.from(word.end);
        if let Some(simple) = ["false", "true", "null", "undefined"]
            .iter()
            .position(|name| *name == word.as_str())
        {
            return self.head(
                index,
                Header::Simple(ciborium_ll::simple::FALSE + simple as u8),
                0,
                Width::Shortest,
                word.span(),
            );
        }
        let unsigned = word
            .strip_prefix("-")
            .or(word.strip_prefix("+"))
            .unwrap_or(word)
            .bytes();
        let (digits, radix) = match unsigned {
            [b'0', b'x', digits @ ..] => (digits, 16),
            [b'0', b'o', digits @ ..] => (digits, 8),
            [b'0', b'b', digits @ ..] => (digits, 2),
            _ => (unsigned, 10),
        };
        let mut magnitude = None;
        for &digit in digits.iter().filter(|&&digit| digit != b'_') {
            let digit = char::from(digit).to_digit(radix).ok_or(not_an_item)?;
            magnitude = Some(
                (magnitude.unwrap_or(0u128) * u128::from(radix) + u128::from(digit)).min(1 << 65),
            );
        }
        let magnitude = magnitude.ok_or(not_an_item)?;
        let is_negative = word.bytes()[0] == b'-' && magnitude > 0;
        let number = u64::try_from(magnitude - u128::from(is_negative))
            .map_err(|_| TOO_LARGE.at(word.span()))?;
        let width = self.width();
        if is_negative || !self.take("(") {
            let header = if is_negative {
                Header::Negative(number)
            } else {
                Header::Positive(number)
            };
            return self.head(
                index,
                header,
                number,
                width,
                word.span().start..word.end + 2 * usize::from(matches!(width, Width::Power(_))),
            );
        }
        self.head(index, Header::Tag(number), number, width, word.span())?;
        self.item(depth + 1)?;
        if self.take(")") {
            Ok(())
        } else {
            Err(self.unexpected(&UNCLOSED))
        }
    }

    /// A string, in pieces that stand side by side or have "+" between them. False if none begins
    /// here.
    fn string(&mut self, depth: usize) -> Result<bool, Error> {
        let start = self.rest.start;
        let index = self.bytes.len();
        // Python prints the text of a dtn EID in single quotes, which here would mean bytes.
        let is_python = self.rest.as_str().starts_with("'//")
            && matches!(
                self.rest.before().trim_ascii_end(),
                [.., b'[' | b'(', b'1', b',']
            );
        let is_text = is_python || self.rest.as_str().starts_with('"');
        if !self.piece(depth)? {
            return Ok(false);
        }
        let mut end = self.rest;
        let mut width = self.width();
        while width == Width::Shortest {
            let is_joined = self.take("+");
            self.skip_space();
            if !((is_joined || self.rest.as_str().starts_with('"') == is_text)
                && self.piece(depth)?)
            {
                self.rest = end;
                self.width();
                break;
            }
            end = self.rest;
            width = self.width();
        }
        let length = self.bytes.len() - index;
        let stated = (width != Width::Indefinite || length > 0).then_some(length);
        let header = if is_text {
            Header::Text(stated)
        } else {
            Header::Bytes(stated)
        };
        // An empty string has no other byte to stand for it.
        self.head(
            index,
            header,
            length as u64,
            width,
            start..if length == 0 { end.start } else { start + 1 },
        )?;
        self.bytes.extend(
            stated
                .is_none()
                .then_some((BREAK, end.start..end.start + 1)),
        );
        Ok(true)
    }

    fn piece(&mut self, depth: usize) -> Result<bool, Error> {
        if self.take("<<") {
            return self.items(">>", depth).map(|_| true);
        }
        let mut content = ByteRun::new(Notation::Diagnostic, self.rest.start);
        self.rest = match self.rest.bytes() {
            [b'"' | b'\'', ..] => string::quoted(&mut content, self.rest)?,
            [b'h', b'\'', ..] => read_encoded(self.rest, 2, &mut content, read_commented_hex)?,
            [b'b', b'6', b'4', b'\'', ..] => {
                read_encoded(self.rest, 4, &mut content, base64::decode)?
            }
            _ => return Ok(false),
        };
        let fallback = self.rest.start - 1..self.rest.start;
        self.bytes
            .extend(content.bytes.iter().enumerate().map(|(at, &byte)| {
                (
                    byte,
                    content.locate(&(at..at + 1)).unwrap_or(fallback.clone()),
                )
            }));
        Ok(true)
    }
}

fn read_commented_hex(out: &mut ByteRun, source: Source<'_>) -> Result<(), Error> {
    let mut parser = Parser::new(source);
    let mut high = None;
    loop {
        parser.skip_space();
        let at = parser.rest.start;
        match (parser.rest.byte(at).map(hex::digit), high.take()) {
            (None, None) => return Ok(()),
            (Some(Some(digit)), None) => high = Some((digit, at)),
            (Some(Some(low)), Some((high, start))) => out.push(high << 4 | low, start..at + 1)?,
            _ => return Err(parser.unexpected(&NOT_HEX)),
        }
        parser.rest.start += 1;
    }
}

/// Reads what stands between `prefix` bytes and a quote. Returns what follows.
fn read_encoded<'a>(
    source: Source<'a>,
    prefix: usize,
    out: &mut ByteRun,
    read: fn(&mut ByteRun, Source<'_>) -> Result<(), Error>,
) -> Result<Source<'a>, Error> {
    let (content, rest) = source.from(source.start + prefix).split(b'\'');
    let rest = rest.ok_or_else(|| content.unexpected(content.end, &UNCLOSED))?;
    read(out, content).map(|()| rest)
}

#[cfg(test)]
#[test]
fn an_array_is_read_up_to_its_own_end() {
    super::check(
        read,
        &[
            ("[2, [1, 2]] and [1, 0]", "8202820102"),
            ("(2, (1, 2))", "8202820102"),
            ("[1, '//a/']", "8201642f2f612f"),
            ("[2, '//a/']", "8202442f2f612f"),
            ("[2, [1, 2]], 3]", "!"),
            ("[INFO]", ""),
            ("(see 2)", ""),
        ],
    );
}
