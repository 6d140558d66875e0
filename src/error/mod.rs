//! The one error type. Failing is cheap: the message is put together only when it is shown.

mod code;
pub(crate) mod notebook;
#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
pub(crate) mod problem;

use core::fmt::{self, Write};
use core::ops::Range;

pub use code::{Code, Component, Severity};
pub use notebook::Reading;

use crate::Scheme;

/// One way to be wrong, declared beside the rule that it breaks.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    code: Code,
    reference: &'static str,
    /// May hold `{found}` and `{component}`.
    template: &'static str,
}

impl Fault {
    pub(crate) const fn new(code: Code, reference: &'static str, template: &'static str) -> Self {
        Self { code, reference, template }
    }

    pub(crate) const fn error(&'static self) -> Error {
        Error {
            fault: self,
            reference: self.reference,
            severity: Severity::Error,
            component: None,
            span: None,
            found: Found::End,
        }
    }

    pub(crate) fn at(&'static self, span: Range<usize>) -> Error {
        self.error().at(span)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    Char(char),
    Number(u64),
    Scheme(Scheme),
    /// The first byte of a CBOR item.
    Item(u8),
}

/// What is wrong with an EID, and where. Notes and warnings have this type too.
///
/// ```
/// use ipn_eid::{Code, Eid};
///
/// let error = "ipn:1.05".parse::<Eid>().unwrap_err();
/// assert_eq!(error.code(), Code::LeadingZero);
/// assert_eq!(error.span(), Some(6..8));
/// assert_eq!(error.reference(), Some("RFC 9758 §4"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Error {
    fault: &'static Fault,
    reference: &'static str,
    severity: Severity,
    component: Option<Component>,
    span: Option<(u32, u32)>,
    found: Found,
}

impl Error {
    /// What kind of thing is wrong.
    pub fn code(&self) -> Code {
        self.fault.code
    }

    /// [`Severity::Error`] for all that a call fails with.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The part of the EID at fault, where there is one.
    pub fn component(&self) -> Option<Component> {
        self.component
    }

    /// The bytes of the input at fault; `None` where the input was a value.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.map(|(start, end)| start as usize..end as usize)
    }

    /// The section of the specification that has the rule.
    pub fn reference(&self) -> Option<&'static str> {
        Some(self.reference).filter(|reference| !reference.is_empty())
    }

    /// Every input is limited to far less than 4 GiB, so offsets fit.
    pub(crate) fn at(self, span: Range<usize>) -> Self {
        Self { span: Some((span.start as u32, span.end as u32)), ..self }
    }

    pub(crate) fn unplaced(self) -> Self {
        Self { span: None, ..self }
    }

    pub(crate) fn shifted(self, by: usize) -> Self {
        self.span().map_or(self, |span| self.at(span.start + by..span.end + by))
    }

    pub(crate) fn of(self, component: impl Into<Option<Component>>) -> Self {
        Self { component: component.into(), ..self }
    }

    pub(crate) fn found(self, found: Found) -> Self {
        Self { found, ..self }
    }

    pub(crate) fn number(self, number: u64) -> Self {
        self.found(Found::Number(number))
    }

    pub(crate) fn citing(self, reference: &'static str) -> Self {
        Self { reference, ..self }
    }

    /// For a reader shared between documents: cites `reference` where it cites one starting with `shared`.
    pub(crate) fn citing_instead_of(self, shared: &str, reference: &'static str) -> Self {
        if self.reference.starts_with(shared) { self.citing(reference) } else { self }
    }

    pub(crate) fn rated(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.fault.template.chars();
        while let Some(c) = chars.next() {
            if c != '{' {
                f.write_char(c)?;
                continue;
            }
            match chars.next() {
                Some('f') => self.found.fmt(f)?,
                _ => f.write_str(self.component.map_or("number", Component::phrase))?,
            }
            chars.find(|&c| c == '}');
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}: {self}", self.code().as_str(), self.span())
    }
}

impl core::error::Error for Error {}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::End => "nothing",
            Self::Char(' ') => "a space",
            Self::Char('\t') => "a tab",
            Self::Char('\r' | '\n') => "a line break",
            Self::Char('"') => "a quotation mark",
            Self::Char('\u{feff}') => "a byte-order mark",
            Self::Char('\0') => "a NUL (is this UTF-16 read as UTF-8?)",
            // Anything else could be invisible, or steer a terminal.
            Self::Char(c) if !c.is_ascii_graphic() => return write!(f, "U+{:04X}", u64::from(c)),
            Self::Char(c) => return ['"', c, '"'].into_iter().try_for_each(|c| f.write_char(c)),
            Self::Number(number) => return write!(f, "{number}"),
            Self::Scheme(scheme) => scheme.as_str(),
            Self::Item(0x00..=0x1f) => "an unsigned integer",
            Self::Item(0x20..=0x3f) => "a negative integer",
            Self::Item(0x40..=0x5f) => "a byte string",
            Self::Item(0x60..=0x7f) => "a text string",
            Self::Item(0x80..=0x9f) => "an array",
            Self::Item(0xa0..=0xbf) => "a map",
            Self::Item(0xc2 | 0xc3) => "a bignum",
            Self::Item(0xc0..=0xdf) => "a tag",
            Self::Item(0xf9..=0xfb) => "a float",
            Self::Item(0xff) => "a break code",
            Self::Item(_) => "a simple value",
        })
    }
}
