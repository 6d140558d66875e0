//! Bundles, for JS.

use wasm_bindgen::prelude::*;

use super::options;
use crate::tools::bundle::{self, Report};
use crate::tools::{Uint64, paste};
use crate::wasm::exchange;
use crate::wasm::tape::{self, ABSENT, Tape};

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
    match paste::read_bytes(text) {
        Ok(bytes) => inspect_bytes(&bytes, flags, crossing),
        Err(problem) => exchange::status(|_| Err(problem.into())),
    }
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
