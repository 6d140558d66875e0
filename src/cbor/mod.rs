//! EIDs as CBOR.

mod cursor;
mod decode;
mod encode;
pub(crate) mod head;
mod options;
pub(crate) mod quick;
pub(crate) mod suggest;

pub(crate) use decode::*;
pub use options::{CborOptions, SchemeCodes};
#[cfg_attr(
    not(any(
        feature = "serde",
        feature = "search",
        all(feature = "wasm", target_arch = "wasm32")
    )),
    expect(unused_imports)
)]
pub(crate) use {cursor::*, encode::*};

pub(crate) const DTN_CODE: u64 = 1;
pub(crate) const IPN_CODE: u64 = 2;
