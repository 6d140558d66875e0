//! Bundles, for JS.

use wasm_bindgen::prelude::*;

use super::options;
use crate::tools::{bundle, paste};
use crate::wasm::{exchange, to_js};

#[wasm_bindgen(unchecked_return_type = "tools.BundleReport | undefined")]
pub fn inspect_bytes(bytes: &[u8], flags: u32, crossing: usize) -> JsValue {
    exchange::object(|exchange| Ok(to_js(&bundle::inspect(bytes, options(exchange, flags, crossing)?)?)))
}

#[wasm_bindgen(unchecked_return_type = "tools.BundleReport | undefined")]
pub fn inspect_text(text: &str, flags: u32, crossing: usize) -> JsValue {
    match paste::read_bytes(text) {
        Ok(bytes) => inspect_bytes(&bytes, flags, crossing),
        Err(problem) => exchange::object(|_| Err(problem.into())),
    }
}
