//! EIDs as CBOR.

mod cursor;
mod decode;
mod encode;
mod options;
pub(crate) mod quick;
#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
pub(crate) mod suggest;

#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
pub(crate) use cursor::*;
pub(crate) use decode::*;
#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
pub(crate) use encode::*;
pub use options::{CborOptions, SchemeCodes};

pub(crate) const DTN_CODE: u64 = 1;
pub(crate) const IPN_CODE: u64 = 2;
