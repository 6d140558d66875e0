//! Tables, for the command line, which writes them out again.

use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use crate::tools::explain::table::split::Rows;
use crate::tools::explain::table::{MOST_LINES, TOO_LARGE};
use crate::wasm::exchange;
use crate::wasm::object::to_js;

#[wasm_bindgen]
pub fn check_table_size(lines: usize) -> i32 {
    exchange::status(|_| {
        if lines > MOST_LINES {
            Err(TOO_LARGE.error().into())
        } else {
            Ok(0)
        }
    })
}

/// The cells of each row. A blank line has none.
#[wasm_bindgen(unchecked_return_type = "string[][] | undefined")]
pub fn split_table(text: &str, separator: Option<u8>) -> JsValue {
    exchange::object(|_| {
        let mut rows = Vec::new();
        for row in Rows::new(text, separator) {
            let row = row?;
            rows.resize_with(row.index, Vec::new);
            rows.push(row.cells.into_iter().map(|(text, _)| text).collect());
        }
        Ok(to_js(&rows))
    })
}
