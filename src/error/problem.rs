//! An error or a note as JS sees it: worded, placed, and with a suggestion where there is one.

use alloc::string::{String, ToString};
use core::ops::Range;

use crate::text::hex;
use crate::text::utf16_length;
use crate::{CborOptions, Code, Component, Eid, Error, Severity};

#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Problem {
    pub code: Code,
    pub message: String,
    pub severity: Severity,
    /// UTF-16 units in text, bytes in CBOR.
    pub span: Option<Range<usize>>,
    pub component: Option<Component>,
    pub reference: Option<&'static str>,
    pub suggestion: Option<String>,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self {
            code: error.code(),
            message: error.to_string(),
            severity: error.severity(),
            span: error.span(),
            component: error.component(),
            reference: error.reference(),
            suggestion: None,
        }
    }
}

impl Problem {
    /// A problem with `text`, placed as JS counts.
    pub(crate) fn in_text(error: Error, text: &str) -> Self {
        let mut problem = Self::from(error);
        // A limit is already stated in characters.
        if error.code() != Code::TooLong {
            problem.span = problem.span.map(|span| utf16_span(text, span));
        }
        problem
    }

    /// A problem with `text` as an EID.
    pub(crate) fn in_eid_text(error: Error, text: &str) -> Self {
        let suggestion = if error.code() == Code::WrongScheme { None } else { Eid::suggest(text) };
        Self { suggestion, ..Self::in_text(error, text) }
    }

    /// A problem with `bytes` as an EID. The suggestion is hex.
    pub(crate) fn in_eid_bytes(error: Error, bytes: &[u8], options: CborOptions) -> Self {
        let is_remark = matches!(error.code(), Code::ProvisionalSchemeCode | Code::TooLong);
        let suggestion = if is_remark { None } else { suggest_cbor(bytes, options) };
        Self { suggestion, ..error.into() }
    }
}

pub(crate) fn utf16_span(text: &str, span: Range<usize>) -> Range<usize> {
    let units = |end: usize| utf16_length(text.as_bytes().get(..end).unwrap_or(text.as_bytes()));
    units(span.start)..units(span.end)
}

/// The bytes repaired or, if they are a bare ipn part where a whole EID was due or the other way
/// round, with the wrapper put right.
fn suggest_cbor(bytes: &[u8], options: CborOptions) -> Option<String> {
    let lenient = options.lenient(true);
    let eid = match Eid::decode_first(bytes, lenient).map(|reading| reading.eid) {
        Ok(Eid::Unknown(_)) | Err(_) => match Eid::decode(bytes, lenient.ssp(!options.ssp)).ok()?.eid {
            eid @ Eid::Ipn(_) => eid,
            _ => return None,
        },
        Ok(eid) => eid,
    };
    eid.encode(options).ok().map(|bytes| hex::encode(&bytes))
}
