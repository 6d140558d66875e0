//! A problem that has been put into words, as the tools' results hold it.

use alloc::string::String;
use core::ops::Range;

use crate::input::Input;
use crate::{CborOptions, Code, Component, Error, Severity, sink};

/// What a problem means for the verdict on a bundle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// The bundle does not conform.
    Breach,
    /// Nothing: it is only worth knowing.
    Advice,
    /// A part was not checked, so the bundle cannot be said to conform.
    Unchecked,
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub code: Code,
    pub message: String,
    pub severity: Severity,
    /// UTF-16 units in text, bytes in CBOR.
    pub span: Option<Range<usize>>,
    pub component: Option<Component>,
    pub reference: Option<&'static str>,
    pub suggestion: Option<String>,
    /// For a problem of a bundle that can get a verdict.
    pub weight: Option<Weight>,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::new(error, Input::Other)
    }
}

impl Problem {
    pub(crate) fn new(error: Error, input: Input<'_>) -> Self {
        Self {
            code: error.code(),
            message: sink::written(|out| error.write_message(out)),
            severity: error.severity(),
            span: input.place(&error),
            component: error.component(),
            reference: error.reference(),
            suggestion: Some(sink::written(|out| input.suggest(&error, out)))
                .filter(|text| !text.is_empty()),
            weight: None,
        }
    }

    /// One whose message is put together where it arises.
    #[cfg(feature = "tools")]
    pub(crate) fn worded(code: Code, severity: Severity, message: String) -> Self {
        Self {
            code,
            message,
            severity,
            span: None,
            component: None,
            reference: None,
            suggestion: None,
            weight: None,
        }
    }

    #[cfg(feature = "tools")]
    pub(crate) fn weighing(self, weight: Weight) -> Self {
        Self {
            weight: Some(weight),
            ..self
        }
    }

    pub fn is_breach(&self) -> bool {
        self.weight == Some(Weight::Breach)
    }

    pub(crate) fn in_text(error: Error, text: &str) -> Self {
        Self::new(error, Input::Text(text))
    }

    pub(crate) fn in_eid_text(error: Error, text: &str) -> Self {
        Self::new(error, Input::EidText(text))
    }

    pub(crate) fn in_eid_bytes(error: Error, bytes: &[u8], options: CborOptions) -> Self {
        Self::new(error, Input::EidBytes(bytes, options))
    }
}
