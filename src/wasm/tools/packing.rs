//! Packed files, for the command line and the page.

use wasm_bindgen::prelude::*;

use crate::tools::packing::Packing;
use crate::wasm::exchange;

/// 1 if a file with this start is gzipped, and 0 if it is not packed. Fails for any other packing.
#[wasm_bindgen]
pub fn is_gzipped(start: &[u8]) -> i32 {
    exchange::status(|_| match Packing::of(start) {
        None => Ok(0),
        Some(Packing::Gzip) => Ok(1),
        Some(other) => Err(other.refusal().into()),
    })
}
