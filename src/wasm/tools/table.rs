//! Tables, for the command line, which writes them out again.

use alloc::string::String;
use alloc::vec::Vec;

use js_sys::{Array, Uint32Array};
use wasm_bindgen::prelude::*;

use crate::text::utf16_length;
use crate::tools::table::split::Rows;
use crate::tools::table::{MOST_LINES, TOO_LARGE};
use crate::wasm::exchange;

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

/// All cells without their quotes as one string, and how to cut it: for each row that is not
/// blank, its index, the number of its cells and the length of each.
#[wasm_bindgen(unchecked_return_type = "[string, Uint32Array] | undefined")]
pub fn split_table(text: &str, separator: Option<u8>) -> JsValue {
    exchange::object(|_| {
        let (mut all, mut numbers) = (String::new(), Vec::new());
        for row in Rows::new(text, separator) {
            let row = row?;
            numbers.extend([row.index as u32, row.cells.len() as u32]);
            for (cell, _) in row.cells {
                numbers.push(utf16_length(cell.as_bytes()) as u32);
                all += &cell;
            }
        }
        Ok(Array::of2(&all.into(), &Uint32Array::from(&numbers[..])).into())
    })
}
