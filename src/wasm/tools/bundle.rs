//! Bundles, for JS.

use wasm_bindgen::prelude::*;

use crate::tools::find::{self, Found, Layout};
use crate::tools::paste;
use crate::tools::{Problem, bundle};
use crate::wasm::exchange;
use crate::wasm::search::options::options;
use crate::wasm::tape::{self, ABSENT};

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
    exchange::status(|exchange| {
        let options = options(exchange, flags, crossing)?;
        let (bytes, layout) = paste::read_bytes(text, options.codes)?;
        let mut report = bundle::inspect(&bytes, options)?;
        layout.mark_gap(&mut report, bytes.len());
        tape::write(|tape| tape.report(&report));
        Ok(0)
    })
}

/// Writes each bundle's start, end, line, frame and report on the tape, and returns how many there
/// are.
#[wasm_bindgen]
pub fn find_in_bytes(bytes: &[u8], flags: u32, crossing: usize) -> i32 {
    exchange::status(|exchange| {
        Ok(write(
            &find::find(
                bytes,
                &Layout::default(),
                options(exchange, flags, crossing)?,
            )?
            .bundles,
        ))
    })
}

#[wasm_bindgen]
pub fn find_in_text(text: &str, flags: u32, crossing: usize) -> i32 {
    exchange::status(|exchange| {
        let options = options(exchange, flags, crossing)?;
        let choice = paste::choose(text, None, options.codes);
        let pasted = &choice.best.pasted;
        match pasted.fault {
            Some(fault) if pasted.is_too_long() => Err(Problem::in_text(fault, text).into()),
            _ => Ok(write(
                &find::find(&pasted.bytes, &choice.layout, options)?.bundles,
            )),
        }
    })
}

fn write(bundles: &[Found]) -> usize {
    tape::write(|tape| {
        for Found {
            start,
            end,
            line,
            frame,
            report,
        } in bundles
        {
            tape.words.extend(
                [Some(*start), Some(*end), *line, *frame]
                    .map(|number| number.map_or(ABSENT, |number| number as u32)),
            );
            tape.report(report);
        }
    });
    bundles.len()
}
