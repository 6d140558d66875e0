//! A problem that has been put into words, as the tools' results hold it.

use alloc::string::String;
use core::ops::Range;

use crate::input::Input;
use crate::{CborOptions, Code, Component, Error, Severity, sink};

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
    /// Whether a bundle does not conform because of it.
    pub is_breach: bool,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::new(error, Input::Other)
    }
}

impl Problem {
    fn new(error: Error, input: Input<'_>) -> Self {
        Self {
            code: error.code(),
            message: sink::written(|out| error.write_message(out)),
            severity: error.severity(),
            span: input.place(&error),
            component: error.component(),
            reference: error.reference(),
            suggestion: Some(sink::written(|out| input.suggest(&error, out)))
                .filter(|text| !text.is_empty()),
            is_breach: false,
        }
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
