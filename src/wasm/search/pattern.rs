//! Patterns, for JS. An export that loads one returns its slot.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use super::slots::{self, SLOTS};
use crate::Error;
use crate::search::pattern::{self, Pattern, SchemeId, Set};
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::scheme_codes;
use crate::wasm::tape::Outcome;

#[wasm_bindgen]
pub fn check_pattern_size(length: f64) -> i32 {
    exchange::check_size(length, pattern::MAX_PATTERN, &pattern::TOO_LONG)
}

fn load(read: impl FnOnce() -> Outcome<Pattern>) -> i32 {
    exchange::status(|_| {
        let pattern = read()?;
        Ok(SLOTS.with_borrow_mut(|slots| slots::add(&mut slots.patterns, pattern)))
    })
}

#[wasm_bindgen]
pub fn load_pattern_text(text: &str) -> i32 {
    load(|| Ok(Pattern::parse(text, false)?.0))
}

#[wasm_bindgen(unchecked_return_type = "tools.Pattern | undefined")]
pub fn parse_pattern(text: &str, lenient: bool) -> JsValue {
    exchange::object(|_| Ok(to_js(&Pattern::parse(text, lenient)?.0)))
}

/// `sets` holds, for each element of each ipn item, a count and then that many pairs of bounds.
#[wasm_bindgen]
pub fn load_pattern_value(any: bool, codes: &[u64], names: Vec<String>, mut sets: &[u64]) -> i32 {
    load(|| {
        let ids = codes
            .iter()
            .copied()
            .map(SchemeId::Code)
            .chain(names.into_iter().map(SchemeId::Name));
        let schemes = ids.map(SchemeId::normalised).collect::<Result<_, _>>()?;
        let mut items = Vec::new();
        while !sets.is_empty() {
            items.push([
                take_set(0, &mut sets)?,
                take_set(1, &mut sets)?,
                take_set(2, &mut sets)?,
            ]);
        }
        Ok(if any {
            Pattern::ANY
        } else {
            Pattern::new(schemes, items)
        })
    })
}

fn take_set(index: usize, sets: &mut &[u64]) -> Result<Set, Error> {
    let count = sets.split_off_first().map_or(0, |&count| count as usize);
    let bounds = sets.split_off(..2 * count).unwrap_or_default();
    pattern::element(
        index,
        bounds
            .as_chunks()
            .0
            .iter()
            .map(|&[first, last]| (first.into(), last.into()))
            .collect(),
    )
}

#[wasm_bindgen]
pub fn pattern_text(slot: usize) -> String {
    SLOTS.with_borrow(|slots| slots.patterns[slot].to_string())
}

#[wasm_bindgen]
pub fn pattern_bytes(slot: usize) -> Vec<u8> {
    SLOTS.with_borrow(|slots| slots.patterns[slot].encode())
}

/// Whether the pattern matches the EID in the exchange.
#[wasm_bindgen]
pub fn pattern_matches(slot: usize, iac: Option<u64>, imc: Option<u64>) -> i32 {
    exchange::status(|exchange| {
        let codes = scheme_codes(iac, imc)?;
        let eid = exchange.first.eid()?.to_eid();
        Ok(SLOTS
            .with_borrow(|slots| slots.patterns[slot].matches(&eid, codes))
            .into())
    })
}

#[wasm_bindgen]
pub fn pattern_covers(a: usize, b: usize, iac: Option<u64>, imc: Option<u64>) -> i32 {
    exchange::status(|_| {
        let codes = scheme_codes(iac, imc)?;
        let covers = SLOTS.with_borrow(|slots| slots.patterns[a].covers(&slots.patterns[b], codes));
        Ok(covers?.into())
    })
}

#[wasm_bindgen]
pub fn pattern_overlaps(a: usize, b: usize, iac: Option<u64>, imc: Option<u64>) -> i32 {
    exchange::status(|_| {
        let codes = scheme_codes(iac, imc)?;
        let overlaps =
            SLOTS.with_borrow(|slots| slots.patterns[a].overlaps(&slots.patterns[b], codes));
        Ok(overlaps?.into())
    })
}
