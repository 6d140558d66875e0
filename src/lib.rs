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
#![no_std]

extern crate alloc;
// Cargo always builds the cdylib too, which needs a panic handler and an allocator to link.
#[cfg(not(target_os = "none"))]
extern crate std as _;

/// Declares an enum whose variants each have a word in the JS API.
macro_rules! words {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[doc = $doc:literal])* $(#[cfg($cfg:meta)])? $variant:ident = $word:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name {
            $($(#[doc = $doc])* $(#[cfg($cfg)] #[doc(hidden)])? $variant,)*
        }

        impl $name {
            /// The word that the JS API uses for this.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $($(#[cfg($cfg)])? Self::$variant => $word,)*
                }
            }
        }

        #[cfg(feature = "tools")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_str(self.as_str())
            }
        }
    };
}

mod allocator_range;
mod anycast;
mod cbor;
mod classify;
mod code;
mod eid;
mod error;
mod hex;
mod identity;
mod log;
#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
mod problem;
mod quick;
mod registry;
#[cfg(any(feature = "tools", all(feature = "wasm", target_arch = "wasm32")))]
mod serialize;
mod text;
mod usage;
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
mod wasm;

// Public only for this repository's tests and fuzz targets.
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tools;

pub use allocator_range::AllocatorRange;
pub use anycast::{AnycastAction, AnycastNode};
pub use cbor::{CborOptions, SchemeCodes};
pub use classify::{Classification, Kind, Legacy, Scope};
pub use code::{Code, Component, Severity};
pub use eid::{Dtn, Eid, Form, Iac, Imc, Ipn, Scheme, Unknown};
pub use error::Error;
pub use log::Reading;
pub use registry::{Assignment, REGISTRY_DATE, Use};
pub use usage::{Crossing, Role};
