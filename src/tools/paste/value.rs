//! Our own values, as JSON or as a console prints them: `{ scheme: 'ipn', node: 1, service: 2n }`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::read::string::{self, Unit};
use crate::error::Fault;
use crate::input::Input;
use crate::search::Problem;
use crate::text::{Source, hex, numeric};
use crate::value::{Numbers, View};
use crate::{Code, Component, Dtn, Eid, Error, Form, Ipn, Scheme, cbor};

/// How a value is spelled, in a sentence.
pub const NOTATION: &str = "JSON";
const LONGEST: usize = 1 << 16;
/// What `ipn-eid decode --json` puts last.
const NOTES: &str = r#","notes":[{"code":""#;

static NO_NUMBER: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected the {component} as plain digits with no leading zero, found something else",
);
static NO_STRING: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected the {component} as a string, found none",
);
static NO_FORM: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected the form two-element or three-element, found another",
);
static MISSPELT: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected the field \"allocator\", found one with a similar name",
);

/// The fields of one object. Numbers are kept as their digits, and `null` as `None`.
pub struct Printed<'a> {
    fields: Vec<(&'a str, Option<Cow<'a, str>>)>,
}

impl<'a> Printed<'a> {
    /// Nothing unless all of the text is one flat object with a scheme of ours, or else with a node
    /// and a service.
    pub fn of(text: &'a str) -> Option<Self> {
        let body = text.trim().strip_prefix('{')?;
        if text.len() > LONGEST || !(body.contains("scheme") || body.contains("service")) {
            return None;
        }
        let inside = body.strip_suffix(',').unwrap_or(body).strip_suffix('}')?;
        let mut rest = inside[..notes_in(body).map_or(inside.len(), |it| it.start)].trim();
        let mut this = Self { fields: Vec::new() };
        while !rest.is_empty() {
            let (name, after) = rest.split_once(':')?;
            let name = name.trim_end().trim_matches(['"', '\'']);
            let (value, after) = value_at(after.trim_start())?;
            let after = after.trim_start();
            let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            if !is_word || !(after.is_empty() || after.starts_with(',')) {
                return None;
            }
            this.fields.push((name, value));
            rest = after.get(1..).unwrap_or_default().trim_start();
        }
        let has = |name| this.field(name).is_some();
        let is_ours = this.scheme().is_some() || (!has("scheme") && has("node") && has("service"));
        is_ours.then_some(this)
    }

    /// Any record of a log may have the fields `node` and `service`. One with a scheme is surely ours.
    pub fn scheme(&self) -> Option<Scheme> {
        Scheme::from_word(self.field("scheme")??)
    }

    pub fn eid(&self) -> Result<Eid, Problem> {
        let scheme = self.scheme().unwrap_or(Scheme::Ipn);
        let component = match scheme {
            Scheme::Dtn => return Ok(self.dtn()?.into()),
            Scheme::Unknown => return Ok(self.unknown()?),
            Scheme::Ipn => Component::Node,
            Scheme::Iac | Scheme::Imc => Component::Group,
        };
        let number = self.number(component.as_str(), component)?;
        let service = self.number("service", Component::Service);
        let given = [self.allocator()?, number, service?];
        let form = match self.field("form") {
            Some(word) => Some(word.and_then(Form::from_word).ok_or(NO_FORM.error())?),
            None => None,
        };
        if let (Scheme::Ipn, [0, 0, service]) = (scheme, given) {
            Ipn::new(0, 0, service)?;
        }
        let numbers = Numbers::checked(scheme, given)
            .map_err(|error| Problem::new(error, Input::of_numbers(scheme, given)))?;
        Ok(View::numeric(scheme, numbers, form).to_eid())
    }

    fn field(&self, name: &str) -> Option<Option<&str>> {
        let (_, value) = self.fields.iter().rfind(|(own, _)| *own == name)?;
        Some(value.as_deref())
    }

    fn string(&self, component: Component) -> Result<&str, Error> {
        (self.field(component.as_str()).flatten()).ok_or(NO_STRING.error().of(component))
    }

    fn number(&self, name: &str, component: Component) -> Result<u64, Error> {
        let digits = self.field(name).flatten().unwrap_or_default();
        let is_whole = digits.bytes().all(|it| it.is_ascii_digit());
        match digits.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] if is_whole => {
                numeric::digits(Source::new(digits), Some(component)).map_err(Error::unplaced)
            }
            _ => Err(NO_NUMBER.error().of(component)),
        }
    }

    /// A misspelt allocator must not pass for the default one.
    fn allocator(&self) -> Result<u64, Error> {
        let is_similar = |(name, _): &(&str, _)| {
            let name = name.to_ascii_lowercase();
            name.starts_with("alloc") || name.starts_with("authority")
        };
        match self.field("allocator") {
            Some(_) => self.number("allocator", Component::Allocator),
            None if self.fields.iter().any(is_similar) => {
                Err(MISSPELT.error().of(Component::Allocator))
            }
            None => Ok(0),
        }
    }

    fn dtn(&self) -> Result<Dtn, Error> {
        if [self.field("nodeName"), self.field("demux")] == [Some(None); 2] {
            return Ok(Dtn::NONE);
        }
        Dtn::new(
            self.string(Component::NodeName)?,
            self.string(Component::Demux)?,
        )
    }

    fn unknown(&self) -> Result<Eid, Error> {
        let of_ssp = |error: Error| error.of(Component::Ssp);
        let ssp = &hex::decode(self.string(Component::Ssp)?).map_err(of_ssp)?;
        let code = self.number("code", Component::Scheme)?;
        cbor::check_unknown_ssp(code, ssp).map_err(of_ssp)?;
        Ok(View::Unknown { code, ssp }.to_eid())
    }
}

/// The string, number or `null` with which `text` begins, and what follows it.
fn value_at(text: &str) -> Option<(Option<Cow<'_, str>>, &str)> {
    if let Some(rest) = text.strip_prefix("null") {
        return Some((None, rest));
    }
    if text.starts_with(['"', '\'']) {
        let content = string::content(Source::new(text))?;
        return Some((Some(unescaped(content)?.into()), &text[content.end + 1..]));
    }
    let number = Source::new(text).take_while(|byte| b"0123456789-+.e".contains(&byte));
    let rest = &text[number.end..];
    (number.end > 0).then(|| {
        let rest = rest.strip_prefix('n').unwrap_or(rest);
        (Some(number.as_str().into()), rest)
    })
}

fn unescaped(mut rest: Source<'_>) -> Option<String> {
    let mut text = String::new();
    loop {
        let (before, after) = rest.split(b'\\');
        text += before.as_str();
        if after.is_none() {
            return Some(text);
        }
        let (unit, end) = string::escape(rest.from(before.end)).ok()?;
        text.push(match unit {
            Unit::Byte(byte) => byte.into(),
            Unit::Character(character) => character,
        });
        rest = rest.from(end);
    }
}

/// Where the notes stand in a line of our JSON.
fn notes_in(line: &str) -> Option<Range<usize>> {
    let end = line.trim_end().strip_suffix("}]}")?.len() + "}]".len();
    Some(line.find(NOTES)?..end)
}

/// The lines that begin with a brace, with where each stands.
fn object_lines(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'{', bytes).filter_map(move |brace| {
        let start = text[..brace].trim_end_matches([' ', '\t']).len();
        if !matches!(bytes[..start], [] | [.., b'\n' | b'\r']) {
            return None;
        }
        let length = memchr::memchr2(b'\n', b'\r', &bytes[start..]);
        let span = start..length.map_or(text.len(), |length| start + length);
        Some((span.clone(), &text[span]))
    })
}

/// The lines of a text that are each a value.
pub fn lines(text: &str) -> impl Iterator<Item = (Range<usize>, Printed<'_>)> {
    object_lines(text).filter_map(|(span, line)| Some((span, Printed::of(line)?)))
}

/// The text with blanks for the notes of our own JSON, in which a suggestion would be found as one
/// more EID. Every place in it stays where it is.
pub fn without_notes(text: &str) -> Cow<'_, str> {
    let mut plain = Cow::Borrowed(text);
    for (Range { start, .. }, line) in object_lines(text) {
        if let Some(notes) = notes_in(line) {
            let blanks = line[notes.clone()].replace(|c: char| c.is_ascii(), " ");
            (plain.to_mut()).replace_range(start + notes.start..start + notes.end, &blanks);
        }
    }
    plain
}
