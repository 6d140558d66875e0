//! Explanations, for JS.

use wasm_bindgen::prelude::*;

use crate::tools::explain::Explanation;
use crate::tools::paste::Format;
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::search::options::options;

#[wasm_bindgen(unchecked_return_type = "tools.Explanation | undefined")]
pub fn explain_text(text: &str, flags: u32, crossing: usize, format: Option<usize>) -> JsValue {
    let only = format.map(|format| Format::WORDS[format]);
    exchange::object(|exchange| {
        Ok(to_js(&Explanation::of_text(
            text,
            only,
            options(exchange, flags, crossing)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.Explanation | undefined")]
pub fn explain_bytes(bytes: &[u8], flags: u32, crossing: usize) -> JsValue {
    exchange::object(|exchange| {
        Ok(to_js(&Explanation::of_bytes(
            bytes,
            options(exchange, flags, crossing)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.Explanation | undefined")]
pub fn explain_value(flags: u32, crossing: usize) -> JsValue {
    exchange::object(|exchange| {
        let eid = exchange.first.eid_to_write()?.to_eid();
        Ok(to_js(&Explanation::of_value(
            eid,
            options(exchange, flags, crossing)?,
        )))
    })
}

/// An explanation with nothing in it.
#[wasm_bindgen(unchecked_return_type = "tools.Explanation")]
pub fn explain_refusal(format: usize) -> JsValue {
    to_js(&Explanation::refusal(Format::WORDS[format]))
}
