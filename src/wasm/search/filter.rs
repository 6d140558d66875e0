//! Filters, for JS. Each is read once into a slot, and JS checks what a slot holds before each use.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use crate::context::ReadContext;
use crate::text;
use crate::tools::filter::Filter;
use crate::value::View;
use crate::wasm::argument::TEXT;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::options::scheme_codes;
use crate::wasm::tape::Outcome;

std::thread_local! {
    static SLOTS: RefCell<Vec<Filter>> = const { RefCell::new(Vec::new()) };
}

/// Replaces the filter in `slot`, or adds the next slot. Returns the filter's text, or nothing if
/// the problem is on the tape.
#[wasm_bindgen]
pub fn load_filter(slot: usize, text: &str, iac: Option<u64>, imc: Option<u64>) -> Option<String> {
    let load = || -> Outcome<String> {
        let filter = Filter::parse(text, scheme_codes(iac, imc)?)?;
        let spelled = filter.to_string();
        SLOTS.with_borrow_mut(|slots| match slots.get_mut(slot) {
            Some(held) => *held = filter,
            None => slots.push(filter),
        });
        Ok(spelled)
    };
    load().ok()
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
        SLOTS.with_borrow(|slots| slots[slot].takes(row.map(View::to_eid).as_ref()))
    })
}
