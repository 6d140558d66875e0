//! What the npm package's `ipn-eid/search` adds to the codec. This is no part of the crate's API,
//! and may change in any release. `pkg-template/search/` documents the shapes that JS sees.
#![allow(missing_docs)]

pub(crate) mod bundle_id;
pub mod clean;
pub mod filter;
pub(crate) mod layer;
pub mod pattern;
mod problem;
pub mod scan;
pub(crate) mod shapes;

use crate::context::ReadContext;
pub use crate::shapes::Uint64;
use crate::{Code, Eid, Error, Severity};
pub use problem::{Problem, Weight};

/// A repair is only a note to a caller who asked for leniency. The tools read other people's
/// data, where it is a warning: a strict peer refuses it.
pub(crate) fn as_finding(note: Error) -> Error {
    if note.code() == Code::ProvisionalSchemeCode {
        note
    } else {
        note.rated(Severity::Warning)
    }
}

/// All that a lenient reading found: each repair, and then any fault.
pub(crate) fn findings(
    context: &ReadContext,
    result: &Result<Eid, Error>,
) -> impl Iterator<Item = Error> {
    context
        .notes
        .iter()
        .copied()
        .map(as_finding)
        .chain(result.as_ref().err().copied())
}
