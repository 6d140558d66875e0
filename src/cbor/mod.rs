//! EIDs as CBOR.

mod cursor;
mod decode;
mod encode;
mod options;
pub(crate) mod quick;

#[cfg(feature = "tools")]
pub(crate) use cursor::*;
pub(crate) use decode::*;
#[cfg(feature = "tools")]
pub(crate) use encode::*;
pub use options::{CborOptions, SchemeCodes};

pub(crate) const DTN_CODE: u64 = 1;
pub(crate) const IPN_CODE: u64 = 2;
