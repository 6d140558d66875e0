//! Filters, for JS.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use super::slots::{self, SLOTS};
use crate::search::filter::Filter;
use crate::value::View;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::options::scheme_codes;

/// Returns the filter's slot.
#[wasm_bindgen]
pub fn load_filter(text: &str, iac: Option<u64>, imc: Option<u64>) -> i32 {
    exchange::status(|_| {
        let filter = Filter::parse(text, scheme_codes(iac, imc)?)?;
        Ok(SLOTS.with_borrow_mut(|slots| slots::add(&mut slots.filters, filter)))
    })
}

#[wasm_bindgen]
pub fn filter_text(slot: usize) -> String {
    SLOTS.with_borrow(|slots| slots.filters[slot].text().into())
}

/// Whether the filter in `slot` takes the row in the exchange.
#[wasm_bindgen]
pub fn filter_takes(slot: usize, lenient: bool) -> bool {
    exchange::with(|Exchange { first, .. }| {
        let row = first.row(lenient);
        SLOTS.with_borrow(|slots| slots.filters[slot].takes(row.map(View::to_eid).as_ref()))
    })
}
