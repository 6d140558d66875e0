//! EIDs as URIs.

pub(crate) mod dtn;
pub(crate) mod hex;
pub(crate) mod node;
pub(crate) mod numeric;
mod parse;
pub(crate) mod quick;
mod source;
pub(crate) mod suggest;
pub(crate) mod write;

pub(crate) use parse::*;
pub(crate) use source::*;
