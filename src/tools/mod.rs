//! What the npm package's `ipn-eid/tools` adds to `ipn-eid/search`. This is no part of the crate's
//! API, and may change in any release. `pkg-template/tools/` documents the shapes that JS sees.
#![allow(missing_docs)]

pub mod bundle;
pub mod describe;
pub mod examine;
pub mod packing;
pub mod paste;
pub mod sheet;
mod span;
pub mod table;
#[cfg(test)]
mod testing;
