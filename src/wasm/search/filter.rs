//! Filters, for JS.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use super::slots::{self, SLOTS};
use crate::context::ReadContext;
use crate::search::filter::Filter;
use crate::text;
use crate::value::View;
use crate::wasm::argument::TEXT;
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
        let row = if first.kind == TEXT {
            // No error is put into words, since a table may be full of them.
            let quick = text::quick::parse(first.input()).map(View::Ipn);
            quick
                .or_else(|| text::read(first.text(), false, &mut ReadContext::unread(lenient)).ok())
        } else {
            first.eid().ok()
        };
        SLOTS.with_borrow(|slots| slots.filters[slot].takes(row.map(View::to_eid).as_ref()))
    })
}
