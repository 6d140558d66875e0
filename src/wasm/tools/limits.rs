//! The limits on large inputs.

use wasm_bindgen::prelude::*;

use crate::tools::bundle;
use crate::tools::paste;
use crate::wasm::exchange::check_size;

#[wasm_bindgen]
pub fn check_bundle_size(length: f64) -> i32 {
    check_size(length, bundle::MAX_BUNDLE, &bundle::TOO_LONG)
}

#[wasm_bindgen]
pub fn check_paste_size(length: f64) -> i32 {
    check_size(length, paste::MAX_TEXT, &paste::TOO_LONG)
}
