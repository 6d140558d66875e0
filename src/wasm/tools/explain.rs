//! Explanations, for JS.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use super::bundle_options;

use crate::tools::explain::Explanation;
use crate::tools::paste::Format;
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::{optional_word, word};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type { Examination } from "#package/tools/examine.js";"##;

#[wasm_bindgen(unchecked_return_type = "Examination | undefined")]
pub fn explain_text(
    text: &str,
    format: Option<String>,
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let only = optional_word(format, Format::from_word)?;
        Ok(to_js(&Explanation::of_text(
            text,
            only,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "Examination | undefined")]
pub fn explain_bytes(
    bytes: &[u8],
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        Ok(to_js(&Explanation::of_bytes(
            bytes,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "Examination | undefined")]
pub fn explain_value(crossing: Option<String>, iac: Option<u64>, imc: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        let eid = exchange.first.eid_to_write()?.to_eid();
        Ok(to_js(&Explanation::of_value(
            eid,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

/// An explanation with nothing in it.
#[wasm_bindgen(unchecked_return_type = "Examination | undefined")]
pub fn explain_refusal(format: &str) -> JsValue {
    exchange::object(|_| {
        Ok(to_js(&Explanation::refusal(word(
            format,
            Format::from_word,
        )?)))
    })
}
