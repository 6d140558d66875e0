//! What the page asks beside an examination.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use crate::Scheme;
use crate::search::filter::Filter;
use crate::text::hex;
use crate::tools::describe::{diagnostic, facts, fields};
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::{scheme_codes, word};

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

/// For the EID in the exchange.
#[wasm_bindgen(unchecked_return_type = "Fact[] | undefined")]
pub fn facts_of() -> JsValue {
    exchange::object(|exchange| Ok(to_js(&facts::of(&exchange.first.eid()?.to_eid()))))
}

/// What the bytes of a faulty EID say: `dtn:GS2` for `[1, "GS2"]`, and else their diagnostic notation.
#[wasm_bindgen]
pub fn faulty_eid_text(hex: &str) -> Option<String> {
    let notation = diagnostic::of(&hex::decode(hex).ok()?)?;
    let part = notation
        .strip_prefix("[1, \"")
        .and_then(|it| it.strip_suffix("\"]"));
    Some(part.map_or(notation.clone(), |part| ["dtn:", part].concat()))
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
