//! Dialects, for JS.

use alloc::string::String;

use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::search::Problem;
use crate::text::hex;
use crate::tools::describe::dialect::{self, Dialect, Numbers, Written};
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::{optional_word, word};
use crate::{Form, text};

/// Reads the text in the exchange, which is CBOR as hex if it has only what hex has.
#[wasm_bindgen(unchecked_return_type = "tools.DialectReading | undefined")]
pub fn read_dialect_text(dialect: &str, local_authority: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        let text = exchange.first.text();
        let dialect = word(dialect, Dialect::from_word)?;
        let is_hex = !text.is_empty()
            && text
                .chars()
                .all(|c| c.is_ascii_hexdigit() || matches!(c, 'x' | 'X') || text::is_space(c));
        Ok(to_js(&if is_hex {
            let bytes = hex::decode(text).map_err(|error| Problem::in_text(error, text))?;
            dialect::read_cbor(&bytes, dialect, local_authority)?
        } else {
            dialect::read_text(text, dialect, local_authority)?
        }))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.DialectReading | undefined")]
pub fn read_dialect_bytes(dialect: &str, local_authority: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        Ok(to_js(&dialect::read_cbor(
            exchange.first.input(),
            word(dialect, Dialect::from_word)?,
            local_authority,
        )?))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.DialectWriting | undefined")]
pub fn write_dialect_eid(dialect: &str) -> JsValue {
    exchange::object(|exchange| {
        Ok(written_to_js(dialect::write_eid(
            &exchange.first.eid_to_write()?.to_eid(),
            word(dialect, Dialect::from_word)?,
        )?))
    })
}

/// Writes the numbers of a reading in the dialect `from`.
#[wasm_bindgen(unchecked_return_type = "tools.DialectWriting | undefined")]
#[expect(
    clippy::too_many_arguments,
    reason = "they are the fields of one JS object"
)]
pub fn write_dialect_numbers(
    authority: u64,
    node: u64,
    service: u64,
    sub_authority: Option<u64>,
    from: &str,
    had_eid: bool,
    form: Option<String>,
    to: &str,
) -> JsValue {
    let numbers = Numbers::new(authority, sub_authority, node, service);
    exchange::object(|_| {
        Ok(written_to_js(dialect::write_numbers(
            numbers,
            word(from, Dialect::from_word)?,
            had_eid,
            optional_word(form, Form::from_word)?,
            word(to, Dialect::from_word)?,
        )?))
    })
}

/// serde would make a plain array of the bytes, so they are added afterwards.
fn written_to_js(written: Written) -> JsValue {
    let object = to_js(&written);
    let cbor = written
        .cbor
        .map_or(JsValue::NULL, |bytes| Uint8Array::from(&bytes[..]).into());
    // Setting a field of a plain object does not fail.
    let _ = Reflect::set(&object, &"cbor".into(), &cbor);
    object
}
