//! The only part of the crate that knows of JS.
//!
//! An export reads its arguments from the [`exchange`], and leaves its result there or on the
//! [`tape`]. One that fails returns [`FAILED`], or `undefined` in place of an object, with its
//! problem on the tape. No export trusts what another has left, but for the cache of patterns.

extern crate std;

mod argument;
mod exchange;
mod flags;
mod record;
mod tape;

// The exports.
#[cfg(not(feature = "search"))]
mod codec;
#[cfg(feature = "tools")]
mod search;
#[cfg(all(feature = "tools", not(feature = "search")))]
mod tools;

#[cfg(test)]
#[path = "../../tests/wasm/bindings.rs"]
mod tests;

use serde::Serialize;
use wasm_bindgen::JsValue;

#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

const FAILED: i32 = -1;

fn to_js(value: &(impl Serialize + ?Sized)) -> JsValue {
    const SERIALIZER: serde_wasm_bindgen::Serializer =
        serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true);
    // Our results hold nothing that JS lacks, so this does not fail.
    value.serialize(&SERIALIZER).unwrap_or(JsValue::UNDEFINED)
}
