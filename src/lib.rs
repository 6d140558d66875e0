//! Endpoint IDs (EIDs) of delay-tolerant networks, as text and CBOR: `ipn` (RFC 9758), `dtn`
//! (RFC 9171), `iac` (draft-cavallini-dtn-iac-00) and ION's `imc`.
//!
//! ```
//! use ipn_eid::{Eid, Kind};
//!
//! let eid: Eid = "ipn:977000.100.1".parse()?;
//! let cbor = eid.to_cbor()?;
//! assert_eq!(cbor, b"\x82\x02\x83\x1a\x00\x0e\xe8\x68\x18\x64\x01");
//! assert_eq!(Eid::from_cbor(&cbor)?, eid);
//! assert_eq!(eid.classify().kind, Kind::Unicast);
//! # Ok::<(), ipn_eid::Error>(())
//! ```
//!
//! The crate uses only `core` and `alloc`, and allocates nothing to read a valid numeric EID.
//!
//! # serde
//!
//! The feature `serde`, which needs no `std` either, implements `Serialize` and `Deserialize` for
//! [`Eid`], [`Ipn`], [`Iac`], [`Imc`] and [`Dtn`]. Reading is strict.
//!
//! - A human-readable format, such as JSON or TOML, gets the recommended text. That also works as
//!   the key of a map.
//! - Any other format gets the array of RFC 9171, in the [form](Eid::form) that the EID was decoded
//!   from, and with the default [`SchemeCodes`].
//! - An unknown scheme cannot be serialised, nor can imc with an allocator as an array.
//! - Whatever is written reads back, in postcard and bincode too, and inside a struct with `flatten`,
//!   `tag` or `untagged`.
//! - serde does not show how a number was written, so a padded one or a bignum passes. To check
//!   bytes from a peer, use [`Eid::from_cbor`].
#![no_std]
// Some items serve only the tools or the bindings. The build that has them all finds what is
// unused.
#![cfg_attr(
    not(all(feature = "tools", feature = "wasm", target_arch = "wasm32")),
    allow(dead_code)
)]

extern crate alloc;
// Only the npm package's build has these features. A dependent without std must not be given it.
#[cfg(any(test, feature = "search", feature = "wasm"))]
extern crate std;

#[macro_use]
mod words;

mod cbor;
mod context;
mod error;
mod input;
mod rules;
#[cfg(feature = "serde")]
mod serde_impls;
#[cfg(any(feature = "search", all(feature = "wasm", target_arch = "wasm32")))]
mod shapes;
mod sink;
mod text;
mod value;
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
mod wasm;

// Public only for this repository's tests and fuzz targets.
#[cfg(feature = "search")]
#[doc(hidden)]
pub mod search;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tools;

pub use cbor::{CborOptions, SchemeCodes};
pub use context::Reading;
pub use error::{Code, Component, Error, Severity};
pub use rules::{
    AllocatorRange, AnycastAction, AnycastNode, Assignment, Classification, Crossing, Kind, Legacy,
};
pub use rules::{REGISTRY_DATE, Role, Scope, Use};
pub use value::{Dtn, Eid, Form, Iac, Imc, Ipn, Scheme, Unknown};
