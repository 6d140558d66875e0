//! EIDs as URIs.

mod display;
pub(crate) mod dtn;
pub(crate) mod hex;
pub(crate) mod numeric;
mod parse;
pub(crate) mod quick;
mod source;
mod suggest;

pub(crate) use parse::*;
pub(crate) use source::*;
