//! What the npm package's `ipn-eid/tools` is built from. This is no part of the crate's API, and
//! may change in any release. `pkg-template/tools/` documents the shapes that JS sees.
#![allow(missing_docs)]

pub mod bundle;
pub mod dialect;
pub mod explain;
pub mod paste;
pub mod pattern;
pub mod scan;

pub use crate::problem::Problem;
pub use crate::serialize::Uint64;
use crate::{Code, Error, Severity};

/// A repair is only a note to a caller who asked for leniency. The tools read other people's
/// data, where it is a warning: a strict peer refuses it.
fn as_finding(note: Error) -> Error {
    if note.code() == Code::ProvisionalSchemeCode { note } else { note.rated(Severity::Warning) }
}
