//! Patterns from bytes, for JS. These are not in `ipn-eid/search`, since they bring the paste
//! reader.

use wasm_bindgen::prelude::*;

use crate::SchemeCodes;
use crate::search::pattern::Pattern;
use crate::tools::paste;
use crate::wasm::exchange;
use crate::wasm::object::to_js;

#[wasm_bindgen(unchecked_return_type = "tools.Pattern | undefined")]
pub fn decode_pattern(bytes: &[u8]) -> JsValue {
    exchange::object(|_| Ok(to_js(&Pattern::decode(bytes)?)))
}

#[wasm_bindgen(unchecked_return_type = "tools.Pattern | undefined")]
pub fn decode_pasted_pattern(text: &str) -> JsValue {
    exchange::object(|_| {
        Ok(to_js(&Pattern::decode(
            &paste::read_bytes(text, SchemeCodes::default())?.0,
        )?))
    })
}
