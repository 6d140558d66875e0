//! Bundles, for JS.

use wasm_bindgen::prelude::*;

use super::options;
use crate::tools::Problem;
use crate::tools::bundle;
use crate::tools::bundle::find::{self, Found};
use crate::tools::paste::{self, Format, Pasted};
use crate::wasm::tape::{self, Outcome};
use crate::wasm::{FAILED, exchange};
use crate::{Code, SchemeCodes};

/// Writes the report on the tape.
#[wasm_bindgen]
pub fn inspect_bytes(bytes: &[u8], flags: u32, crossing: usize) -> i32 {
    exchange::status(|exchange| {
        let report = bundle::inspect(bytes, options(exchange, flags, crossing)?)?;
        tape::write(|tape| tape.report(&report));
        Ok(0)
    })
}

#[wasm_bindgen]
pub fn inspect_text(text: &str, flags: u32, crossing: usize) -> i32 {
    pasted(text, flags).map_or(FAILED, |pasted| inspect_bytes(&pasted.bytes, flags, crossing))
}

fn pasted(text: &str, flags: u32) -> Outcome<Pasted> {
    exchange::with(|exchange| Ok(paste::read_bytes(text, options(exchange, flags, 0)?.codes)?))
}

/// Writes each bundle's start, end and report on the tape, and returns how many there are.
#[wasm_bindgen]
pub fn find_in_bytes(bytes: &[u8], flags: u32, crossing: usize) -> i32 {
    find_in(bytes, &[], flags, crossing)
}

#[wasm_bindgen]
pub fn find_in_text(text: &str, flags: u32, crossing: usize) -> i32 {
    // Text that spells no bytes has no bundle in it.
    let best = paste::choose(text, None, SchemeCodes::default()).best;
    match best.fault {
        Some(fault) if fault.code() == Code::TooLong && best.format == Format::Hex => {
            exchange::status(|_| Err(Problem::in_text(fault, text).into()))
        }
        Some(_) => find_in(&[], &[], flags, crossing),
        None => find_in(&best.bytes, &best.stretches, flags, crossing),
    }
}

fn find_in(bytes: &[u8], stretches: &[usize], flags: u32, crossing: usize) -> i32 {
    exchange::status(|exchange| {
        let found = find::find(bytes, stretches, options(exchange, flags, crossing)?)?;
        tape::write(|tape| {
            for Found { start, end, report } in &found {
                tape.words.extend([*start as u32, *end as u32]);
                tape.report(report);
            }
        });
        Ok(found.len())
    })
}
