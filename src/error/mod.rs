//! The one error type. Failing is cheap: the message is put together only when it is shown.

mod code;
mod message;

use alloc::string::ToString;
use core::fmt;
use core::ops::Range;

pub use code::{Code, Component, Severity};

use crate::{Scheme, sink};

/// One way to be wrong, declared beside the rule that it breaks.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    code: Code,
    reference: &'static str,
    /// May hold `{found}` and `{component}`.
    template: &'static str,
    /// Where each of those placeholders begins, or the template's length if there are fewer than
    /// two. They are found at compile time, so that wording an error need not search.
    holes: [u8; 2],
}

impl Fault {
    pub(crate) const fn new(code: Code, reference: &'static str, template: &'static str) -> Self {
        assert!(!template.is_empty() && template.len() <= u8::MAX as usize);
        let mut holes = [template.len() as u8; 2];
        let mut count = 0;
        let mut at = 0;
        while at < template.len() {
            if template.as_bytes()[at] == b'{' {
                holes[count] = at as u8;
                count += 1;
            }
            at += 1;
        }
        Self {
            code,
            reference,
            template,
            holes,
        }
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

    /// Names the character that begins at `at` in some UTF-8.
    #[cold]
    pub(crate) fn at_char(&'static self, text: &[u8], at: usize) -> Error {
        let rest = text.get(at..text.len().min(at + 4)).unwrap_or_default();
        let Some(chunk) = rest.utf8_chunks().next() else {
            return self.at(at..at);
        };
        let found = chunk.valid().chars().next();
        self.at(at..at + found.map_or(1, char::len_utf8))
            .found(Found::Char(found.unwrap_or_default()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    Char(char),
    Number(u64),
    Scheme(Scheme),
    /// The type of a CBOR item, in words.
    Item(&'static str),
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
        Self {
            span: Some((span.start as u32, span.end as u32)),
            ..self
        }
    }

    pub(crate) fn is(&self, fault: &'static Fault) -> bool {
        core::ptr::eq(self.fault, fault)
    }

    /// The same error with another message. `fault` must have the same code.
    pub(crate) fn worded_as(self, fault: &'static Fault) -> Self {
        Self { fault, ..self }
    }

    pub(crate) fn unplaced(self) -> Self {
        Self { span: None, ..self }
    }

    pub(crate) fn shifted(self, by: usize) -> Self {
        self.span()
            .map_or(self, |span| self.at(span.start + by..span.end + by))
    }

    pub(crate) fn of(self, component: impl Into<Option<Component>>) -> Self {
        Self {
            component: component.into(),
            ..self
        }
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

    /// For a reader shared between documents: cites `reference` where it cites one starting with
    /// `shared`.
    pub(crate) fn citing_instead_of(self, shared: &str, reference: &'static str) -> Self {
        if self.reference.starts_with(shared) {
            self.citing(reference)
        } else {
            self
        }
    }

    pub(crate) fn rated(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        sink::display(f, |out| self.write_message(out))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("code", &self.code().as_str());
        if self.severity != Severity::Error {
            fields.field("severity", &self.severity.as_str());
        }
        if let Some(span) = self.span() {
            fields.field("span", &span);
        }
        fields.field("message", &self.to_string()).finish()
    }
}

impl core::error::Error for Error {}
