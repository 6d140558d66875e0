//! EIDs as URIs.

mod display;
pub(crate) mod dtn;
pub(crate) mod numeric;
mod parse;
mod source;
mod suggest;

pub(crate) use parse::*;
pub(crate) use source::*;
