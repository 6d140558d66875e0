//! Dialects, for JS. A dialect is passed as its position among the words.

use alloc::vec::Vec;

use js_sys::Uint8Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::text;
use crate::text::hex;
use crate::tools::dialect::{self, Dialect, Numbers, Written};
use crate::tools::{Problem, Uint64};
use crate::wasm::exchange;
use crate::wasm::flags::form_from;
use crate::wasm::object::to_js;

fn dialect_from(index: usize) -> Dialect {
    Dialect::WORDS[index]
}

/// Reads the text in the buffer, which is CBOR as hex if it has only what hex has.
#[wasm_bindgen(unchecked_return_type = "tools.DialectReading | undefined")]
pub fn read_dialect_text(dialect: usize, local_authority: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        let text = exchange.first.text();
        let dialect = dialect_from(dialect);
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
pub fn read_dialect_bytes(dialect: usize, local_authority: Option<u64>) -> JsValue {
    exchange::object(|exchange| {
        Ok(to_js(&dialect::read_cbor(
            exchange.first.input(),
            dialect_from(dialect),
            local_authority,
        )?))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.DialectWriting | undefined")]
pub fn write_dialect_eid(dialect: usize) -> JsValue {
    exchange::object(|exchange| {
        Ok(written_to_js(dialect::write_eid(
            &exchange.first.eid_to_write()?.to_eid(),
            dialect_from(dialect),
        )?))
    })
}

/// `numbers` are the authority, node and service, and then any sub-authority.
#[wasm_bindgen(unchecked_return_type = "tools.DialectWriting | undefined")]
pub fn write_dialect_numbers(
    numbers: &[u64],
    from: usize,
    had_eid: bool,
    form: u32,
    to: usize,
) -> JsValue {
    let number = |index| numbers.get(index).copied().map(Uint64);
    let [authority, node, service] = [0, 1, 2].map(|index| number(index).unwrap_or(Uint64(0)));
    let numbers = Numbers {
        authority,
        sub_authority: number(3),
        node,
        service,
    };
    exchange::object(|_| {
        Ok(written_to_js(dialect::write_numbers(
            numbers,
            dialect_from(from),
            had_eid,
            form_from(form),
            dialect_from(to),
        )?))
    })
}

fn written_to_js(Written { text, cbor, notes }: Written) -> JsValue {
    #[derive(Serialize)]
    struct Shape<'a> {
        text: &'a str,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        cbor: JsValue,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        notes: Vec<Problem>,
    }
    to_js(&Shape {
        text: &text,
        cbor: cbor.map_or(JsValue::NULL, |bytes| Uint8Array::from(&bytes[..]).into()),
        notes,
    })
}
