//! What the npm package's `ipn-eid/search` and `ipn-eid/tools` are built from. This is no part of
//! the crate's API, and may change in any release. `pkg-template/tools/` documents the shapes that
//! JS sees.
#![allow(missing_docs)]

mod bundle_id;
pub mod clean;
pub mod filter;
mod layer;
pub mod pattern;
mod problem;
pub mod scan;
mod shapes;
mod sort;

#[cfg(feature = "tools")]
pub mod bundle;
#[cfg(feature = "tools")]
mod diagnostic;
#[cfg(feature = "tools")]
pub mod dialect;
#[cfg(feature = "tools")]
pub mod explain;
#[cfg(feature = "tools")]
pub mod find;
#[cfg(feature = "tools")]
pub mod given;
#[cfg(feature = "tools")]
pub mod implementations;
#[cfg(feature = "tools")]
pub mod packing;
#[cfg(feature = "tools")]
pub mod paste;
#[cfg(feature = "tools")]
mod span;
#[cfg(all(test, feature = "tools"))]
mod testing;

use crate::context::ReadContext;
pub use crate::shapes::Uint64;
use crate::{Code, Eid, Error, Severity};
pub use problem::{Problem, Weight};

/// A repair is only a note to a caller who asked for leniency. The tools read other people's
/// data, where it is a warning: a strict peer refuses it.
fn as_finding(note: Error) -> Error {
    if note.code() == Code::ProvisionalSchemeCode {
        note
    } else {
        note.rated(Severity::Warning)
    }
}

/// All that a lenient reading found: each repair, and then any fault.
fn findings(context: &ReadContext, result: &Result<Eid, Error>) -> impl Iterator<Item = Error> {
    context
        .notes
        .iter()
        .copied()
        .map(as_finding)
        .chain(result.as_ref().err().copied())
}
