//! The exports behind `ipn-eid/tools`. Inputs here can be large, so wasm-bindgen passes them.

mod dialect;
mod pattern;
mod scan;

use wasm_bindgen::prelude::*;

use super::codec::cbor_options;
use super::exchange::{self, Exchange};
use super::rules::crossing_from;
use super::to_js;
use crate::Error;
use crate::tools::bundle::{self, Options};
use crate::tools::explain::Explanation;
use crate::tools::paste::{self, Format};

/// Refuses an input before it is copied in. `kind` is 0 for bytes, 1 for text, 2 for a pattern.
#[wasm_bindgen]
pub fn admit(kind: u32, length: f64) -> i32 {
    let (limit, fault) = match kind {
        0 => (bundle::MAX_BUNDLE, &bundle::TOO_LONG),
        1 => (paste::MAX_TEXT, &paste::TOO_LONG),
        _ => (crate::tools::pattern::MAX_PATTERN, &crate::tools::pattern::TOO_LONG),
    };
    exchange::status(|_| if length > limit as f64 { Err(fault.at(limit..limit).into()) } else { Ok(0) })
}

fn options(exchange: &Exchange, flags: u32, crossing: u32) -> Result<Options, Error> {
    Ok(Options { crossing: crossing_from(crossing), codes: cbor_options(exchange, flags)?.codes })
}

#[wasm_bindgen]
pub fn inspect_bytes(bytes: &[u8], flags: u32, crossing: u32) -> JsValue {
    exchange::object(|exchange| Ok(to_js(&bundle::inspect(bytes, options(exchange, flags, crossing)?)?)))
}

#[wasm_bindgen]
pub fn inspect_text(text: &str, flags: u32, crossing: u32) -> JsValue {
    match paste::read_bytes(text) {
        Ok(bytes) => inspect_bytes(&bytes, flags, crossing),
        Err(problem) => exchange::object(|_| Err(problem.into())),
    }
}

#[wasm_bindgen]
pub fn explain_text(text: &str, flags: u32, crossing: u32) -> JsValue {
    exchange::object(|exchange| Ok(to_js(&Explanation::of_text(text, options(exchange, flags, crossing)?))))
}

#[wasm_bindgen]
pub fn explain_bytes(bytes: &[u8], flags: u32, crossing: u32) -> JsValue {
    exchange::object(|exchange| Ok(to_js(&Explanation::of_bytes(bytes, options(exchange, flags, crossing)?))))
}

#[wasm_bindgen]
pub fn explain_value(flags: u32) -> JsValue {
    exchange::object(|exchange| {
        Ok(to_js(&Explanation::of_value(exchange.eid_to_write()?, options(exchange, flags, 0)?)))
    })
}

/// An explanation with nothing in it. `format` is 0 for bytes, 1 for text, 2 for a value.
#[wasm_bindgen]
pub fn explain_refusal(format: usize) -> JsValue {
    to_js(&Explanation::refusal([Format::Bytes, Format::Text, Format::Value][format.min(2)]))
}
