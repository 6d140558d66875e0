//! Examinations, for JS.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use super::bundle_options;

use crate::Scheme;
use crate::search::filter::Filter;
use crate::tools::describe::fields;
use crate::tools::examine::Examination;
use crate::tools::paste::Format;
use crate::tools::table::Choice;
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::{optional_word, scheme_codes, word};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type { Examined } from "#package/tools/items.js";"##;

#[wasm_bindgen(unchecked_return_type = "Examined | undefined")]
pub fn explain_text(
    text: &str,
    format: Option<String>,
    view: Option<String>,
    column: Option<String>,
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let only = optional_word(format, Format::from_word)?;
        let choice = match (view.as_deref(), column.as_deref()) {
            (Some("log"), _) => Choice::Log,
            (_, Some(name)) => Choice::Column(name),
            (Some("table"), _) => Choice::Table,
            _ => Choice::Guess,
        };
        Ok(to_js(&Examination::of_text(
            text,
            only,
            choice,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "Examined | undefined")]
pub fn explain_bytes(
    bytes: &[u8],
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        Ok(to_js(&Examination::of_bytes(
            bytes,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

#[wasm_bindgen(unchecked_return_type = "Examined | undefined")]
pub fn explain_value(crossing: Option<String>, iac: Option<u64>, imc: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        let eid = exchange.first.eid_to_write()?.to_eid();
        Ok(to_js(&Examination::of_value(
            eid,
            bundle_options(crossing, iac, imc)?,
        )))
    })
}

/// An explanation with nothing in it.
#[wasm_bindgen(unchecked_return_type = "Examined | undefined")]
pub fn explain_refusal(format: &str) -> JsValue {
    exchange::object(|_| {
        Ok(to_js(&Examination::refusal(word(
            format,
            Format::from_word,
        )?)))
    })
}

/// The text of the EID that a form's fields make.
#[wasm_bindgen(unchecked_return_type = "string | undefined")]
pub fn compose_text(scheme: &str, first: &str, second: &str, third: &str) -> JsValue {
    exchange::object(|_| {
        let scheme = word(scheme, Scheme::from_word)?;
        Ok(to_js(&fields::text_of(scheme, [first, second, third])?))
    })
}

#[wasm_bindgen(unchecked_return_type = "string[] | null")]
pub fn fields_of(text: &str) -> JsValue {
    to_js(&fields::of(text))
}

/// 1 if the filter takes some EID of a pattern that stands in a text, and else 0.
#[wasm_bindgen]
pub fn filter_overlaps(filter: &str, pattern: &str, iac: Option<u64>, imc: Option<u64>) -> i32 {
    exchange::status(|_| {
        let filter = Filter::parse(filter, scheme_codes(iac, imc)?)?;
        Ok(filter.overlaps(pattern).into())
    })
}

#[wasm_bindgen]
pub fn without_controls(text: &str) -> String {
    crate::search::clean::cleaned(text)
}
