//! CBOR diagnostic notation (RFC 8949 §8): arrays, numbers, strings, tags and simple values.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use ciborium::Value;
use ciborium_ll::Header;

use super::Pasted;
use crate::cbor::{self, MAX_DEPTH, TOO_DEEP};
use crate::error::Fault;
use crate::text::Source;
use crate::text::hex;
use crate::tools::encode_value;
use crate::tools::pattern::MAX_PATTERN;
use crate::{Code, Error};

const REFERENCE: &str = "RFC 8949 §8";

static TOO_LONG: Fault = Fault::new(Code::TooLong, "", "Expected at most 64 KiB of diagnostic notation, found more");
static NOT_AN_ITEM: Fault =
    Fault::new(Code::Syntax, REFERENCE, "Expected an array, a number, a string, true, false or null, found {found}");
static UNCLOSED: Fault =
    Fault::new(Code::Syntax, REFERENCE, "Expected a comma or a closing bracket or quote, found {found}");
static TRAILING: Fault = Fault::new(Code::Syntax, REFERENCE, "Expected the end of the input, found {found}");
static TOO_LARGE: Fault =
    Fault::new(Code::OutOfRange, REFERENCE, "Expected a number of at most 64 bits, found a larger one");

/// Encoded bytes, and the text that they came from.
type Piece = (Vec<u8>, Range<usize>);

pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    if source.bytes().len() > MAX_PATTERN {
        return Err(TOO_LONG.at(MAX_PATTERN..MAX_PATTERN));
    }
    let mut parser = Parser { rest: source, pieces: Vec::new() };
    parser.item(0)?;
    parser.skip_space();
    if parser.rest.start < parser.rest.end {
        return Err(parser.unexpected(&TRAILING));
    }
    parser
        .pieces
        .into_iter()
        .try_for_each(|(bytes, origin)| bytes.into_iter().try_for_each(|byte| out.push(byte, origin.clone())))
}

struct Parser<'a> {
    rest: Source<'a>,
    pieces: Vec<Piece>,
}

fn head(header: Header) -> Vec<u8> {
    let mut bytes = Vec::new();
    cbor::push(&mut bytes, header);
    bytes
}

impl Parser<'_> {
    fn unexpected(&self, fault: &'static Fault) -> Error {
        self.rest.unexpected(self.rest.start, fault)
    }

    /// Passes over space, `/ comments /` and `# comments`.
    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trimmed();
            let after = |open, close| {
                self.rest.strip_prefix(open).map(|comment| comment.split(close).1.unwrap_or(comment.from(comment.end)))
            };
            match after("/", b'/').or_else(|| after("#", b'\n')) {
                Some(rest) => self.rest = rest,
                None => return,
            }
        }
    }

    fn take(&mut self, token: &str) -> bool {
        self.skip_space();
        self.rest.strip_prefix(token).inspect(|&rest| self.rest = rest).is_some()
    }

    fn item(&mut self, depth: usize) -> Result<(), Error> {
        self.skip_space();
        let start = self.rest.start;
        if depth > MAX_DEPTH {
            return Err(TOO_DEEP.at(start..start));
        }
        if self.take("[") {
            return self.array(start, depth);
        }
        let value = self.scalar()?;
        let span = start..self.rest.start;
        let tag = value.as_integer().and_then(|tag| u64::try_from(tag).ok());
        if let Some(tag) = tag.filter(|_| self.take("(")) {
            self.pieces.push((head(Header::Tag(tag)), span));
            self.item(depth + 1)?;
            return if self.take(")") { Ok(()) } else { Err(self.unexpected(&UNCLOSED)) };
        }
        self.pieces.push((encode_value(&value), span));
        Ok(())
    }

    fn array(&mut self, start: usize, depth: usize) -> Result<(), Error> {
        let (is_indefinite, index, mut count) = (self.take("_"), self.pieces.len(), 0);
        self.pieces.push((Vec::new(), start..start + 1));
        while !self.take("]") {
            self.item(depth + 1)?;
            count += 1;
            if !self.take(",") && !self.rest.as_str().starts_with(']') {
                return Err(self.unexpected(&UNCLOSED));
            }
        }
        self.pieces[index].0 = head(Header::Array((!is_indefinite).then_some(count)));
        if is_indefinite {
            self.pieces.push((head(Header::Break), self.rest.start - 1..self.rest.start));
        }
        Ok(())
    }

    fn scalar(&mut self) -> Result<Value, Error> {
        if self.take("\"") {
            return self.text();
        }
        if self.take("h'") {
            let (digits, rest) = self.rest.split(b'\'');
            self.rest = rest.ok_or_else(|| digits.unexpected(digits.end, &UNCLOSED))?;
            return hex::decode(digits.as_str()).map(Value::Bytes).map_err(|error| error.shifted(digits.start));
        }
        let length =
            self.rest.bytes().iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(byte)).count();
        let word = self.rest.until(self.rest.start + length);
        let not_an_item = self.unexpected(&NOT_AN_ITEM);
        self.rest = self.rest.from(word.end);
        // RFC 9758 groups hex digits with "_". After a decimal number, it would ask for a width.
        let (digits, radix) =
            word.as_str().strip_prefix("0x").map_or((word.as_str().into(), 10), |hex| (hex.replace('_', ""), 16));
        match (word.as_str(), i128::from_str_radix(&digits, radix)) {
            ("true", _) => Ok(true.into()),
            ("false", _) => Ok(false.into()),
            ("null", _) => Ok(Value::Null),
            (_, Ok(number)) => number.try_into().map(Value::Integer).map_err(|_| TOO_LARGE.at(word.span())),
            (_, Err(error)) if *error.kind() == core::num::IntErrorKind::PosOverflow => Err(TOO_LARGE.at(word.span())),
            _ => Err(not_an_item),
        }
    }

    fn text(&mut self) -> Result<Value, Error> {
        let (mut text, mut chars) = (String::new(), self.rest.as_str().char_indices());
        while let Some((index, c)) = chars.next() {
            let at = self.rest.start + index;
            match c {
                '"' => {
                    self.rest = self.rest.from(at + 1);
                    return Ok(text.into());
                }
                '\\' => match chars.next() {
                    Some((_, escaped @ ('"' | '\\' | '/'))) => text.push(escaped),
                    _ => return Err(self.rest.unexpected(at, &UNCLOSED)),
                },
                _ => text.push(c),
            }
        }
        Err(self.rest.unexpected(self.rest.end, &UNCLOSED))
    }
}

/// `None` for an item that the notation, as read here, would not give back byte for byte.
pub fn to_diagnostic(bytes: &[u8]) -> Option<String> {
    let value = ciborium::from_reader(bytes).ok()?;
    (encode_value(&value) == bytes).then(|| spell(&value))?
}

fn spell(value: &Value) -> Option<String> {
    Some(match value {
        Value::Integer(number) => i128::from(*number).to_string(),
        Value::Bytes(bytes) => format!("h'{}'", hex::encode(bytes)),
        Value::Text(text) if !text.contains(char::is_control) => {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Value::Bool(value) => value.to_string(),
        Value::Null => "null".into(),
        Value::Tag(tag, item) => format!("{tag}({})", spell(item)?),
        Value::Array(items) => format!("[{}]", items.iter().map(spell).collect::<Option<Vec<_>>>()?.join(", ")),
        _ => return None,
    })
}
