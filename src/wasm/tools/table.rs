//! A table's answers as the text of a sheet.

use js_sys::{Function, JsString, Uint8Array};
use wasm_bindgen::prelude::*;

use super::request::JsRequest;
use super::text::copied;
use crate::tools::examine::examine_table;
use crate::tools::sheet::{Beside, Sheet};
use crate::wasm::exchange;
use crate::wasm::object::to_js;

/// Calls `write` with the sheet as UTF-8, some rows at a time. Gives the summary and the number of
/// apostrophes that were added, or `null` if the text is no table.
#[wasm_bindgen(unchecked_return_type = "[Summary, number] | null | undefined")]
pub fn write_sheet(
    text: &JsString,
    request: &JsRequest,
    separator: char,
    write: &Function,
) -> JsValue {
    let text = &copied(text);
    let mut write = |rows: &str| {
        if let Err(error) = write.call1(&JsValue::UNDEFINED, &Uint8Array::from(rows.as_bytes())) {
            wasm_bindgen::throw_val(error);
        }
    };
    let written = request.with(|own| {
        let mut sheet = Sheet::new(text, request.style(&own, true), separator, &mut write);
        Ok(examine_table(text, own, &mut sheet)?.map(|summary| (summary, sheet.finish())))
    });
    exchange::object(|_| Ok(to_js(&written?)))
}

/// Those of our three cells from `first` up to `end`, for each row.
#[wasm_bindgen(unchecked_return_type = "string | undefined")]
pub fn cells_beside(
    text: &JsString,
    request: &JsRequest,
    first: usize,
    end: usize,
    has_prefix: bool,
) -> JsValue {
    let cells = request.with(|own| {
        let mut beside = Beside::new(request.style(&own, has_prefix), first..end.min(3));
        examine_table(&copied(text), own, &mut beside).map(|_| beside.text)
    });
    exchange::object(|_| Ok(cells?.into()))
}
