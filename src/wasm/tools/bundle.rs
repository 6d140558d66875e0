//! Bundles, for JS.

use wasm_bindgen::prelude::*;

use super::options;
use crate::tools::bundle::find::{self, Found};
use crate::tools::bundle::{self, Report};
use crate::tools::paste::{self, Format, Pasted};
use crate::tools::{Problem, Uint64};
use crate::wasm::tape::{self, ABSENT, Outcome, Tape};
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

/// Whether it is there, and its halves.
fn optional(number: Option<Uint64>) -> [u32; 3] {
    number.map_or([0; 3], |Uint64(number)| [1, number as u32, (number >> 32) as u32])
}

impl Tape {
    /// In the order of the fields.
    fn report(&mut self, Report { version, conforms, blocks, eids, problems }: &Report) {
        self.words.extend([version.map_or(ABSENT, u32::from), conforms.map_or(ABSENT, u32::from), blocks.len() as u32]);
        for block in blocks {
            let ([a, b, c], [d, e, f]) = (optional(block.number), optional(block.code));
            self.words.extend([
                a,
                b,
                c,
                d,
                e,
                f,
                block.name as u32,
                block.start as u32,
                block.end as u32,
                block.crc as u32,
            ]);
        }
        self.push(eids.len() as u32);
        for entry in eids {
            let [_, low, high] = optional(Some(entry.block));
            self.words.extend([
                entry.role as u32,
                low,
                high,
                entry.start as u32,
                entry.end as u32,
                entry.eid.is_some().into(),
            ]);
            if let Some(eid) = &entry.eid {
                self.eid(&eid.view());
            }
            self.problems(&entry.problems);
        }
        self.problems(problems);
    }
}
