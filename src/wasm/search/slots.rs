//! The patterns and filters that stay loaded between calls. `pkg-template/search/slots.ts` knows
//! what each slot holds, and empties them all when they take too much memory.

use alloc::vec::Vec;
use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use crate::search::filter::Filter;
use crate::search::pattern::Pattern;

/// A slot is an index into one of these.
#[derive(Default)]
pub(super) struct Slots {
    pub(super) patterns: Vec<Pattern>,
    pub(super) filters: Vec<Filter>,
}

std::thread_local! {
    pub(super) static SLOTS: RefCell<Slots> = const {
        RefCell::new(Slots {
            patterns: Vec::new(),
            filters: Vec::new(),
        })
    };
}

/// Returns the item's slot.
pub(super) fn add<T>(list: &mut Vec<T>, item: T) -> usize {
    list.push(item);
    list.len() - 1
}

#[wasm_bindgen]
pub fn empty_slots() {
    SLOTS.take();
}
