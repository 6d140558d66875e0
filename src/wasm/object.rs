//! Results that cross as objects, through serde-wasm-bindgen.

use serde::Serialize;
use wasm_bindgen::JsValue;

pub(super) fn to_js(value: &(impl Serialize + ?Sized)) -> JsValue {
    const SERIALIZER: serde_wasm_bindgen::Serializer = serde_wasm_bindgen::Serializer::new()
        .serialize_missing_as_null(true)
        .serialize_maps_as_objects(true);
    // Our results hold nothing that JS lacks, so this does not fail.
    value.serialize(&SERIALIZER).unwrap_or(JsValue::UNDEFINED)
}
