//! All that can be said of one EID: what it means, how it is written, and who can read it.

pub(crate) mod diagnostic;
pub mod dialect;
pub mod facts;
pub mod fields;
pub(crate) mod forms;
pub mod given;
pub mod implementations;
pub(crate) mod older;
pub(crate) mod peers;
pub(crate) mod spans;
