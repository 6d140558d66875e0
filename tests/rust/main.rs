//! The crate's native tests, as one program so that it is linked once.
#![cfg(not(target_arch = "wasm32"))]

#[cfg(feature = "tools")]
mod checks;
mod hardy;
#[cfg(feature = "tools")]
mod hardy_bundles;
#[cfg(feature = "tools")]
mod hardy_patterns;
#[cfg(feature = "tools")]
mod implementations;
#[cfg(feature = "tools")]
mod invariants;
mod properties;
mod registries;
#[cfg(feature = "serde")]
mod serde_formats;
mod specifications;
mod support;
mod traits;
mod vectors;
