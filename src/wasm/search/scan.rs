//! Scanning, for JS. Hits cross on the tape, since a log can have millions of them.

use wasm_bindgen::prelude::*;

use crate::search::scan::{self, Hit, Lines};
use crate::text::utf16_length;
use crate::wasm::exchange;
use crate::wasm::tape::{self, ABSENT, Tape};

/// Turns byte offsets, given in order, into UTF-16 units.
struct Units<'a> {
    bytes: &'a [u8],
    is_ascii: bool,
    at: usize,
    units: usize,
}

impl Units<'_> {
    #[inline(always)]
    fn of(&mut self, at: usize) -> u32 {
        if self.is_ascii {
            return at as u32;
        }
        self.units += utf16_length(&self.bytes[self.at..at]);
        self.at = at;
        self.units as u32
    }
}

/// Scans the text from the UTF-16 unit `from`; all positions are such units.
///
/// A hit is its kind, its start, the line breaks before it, where its line starts, its end, any
/// EID, and its problems. The last has no kind, and its start is where the next window takes over.
#[wasm_bindgen]
pub fn scan_window(from: usize, is_ascii: bool, is_last: bool, nodes: bool) {
    write_hits(from, is_ascii, is_last, nodes, &|_, _| {});
}

/// `write_more` adds to each hit.
pub(in crate::wasm) fn write_hits(
    from: usize,
    is_ascii: bool,
    is_last: bool,
    nodes: bool,
    write_more: &dyn Fn(&mut Tape, &Hit),
) {
    exchange::with(|exchange| {
        let window = exchange.first.text();
        let is_before = |at: &usize| {
            !window.is_char_boundary(*at) || utf16_length(&window.as_bytes()[..*at]) < from
        };
        let from = (0..window.len())
            .find(|at| !is_before(at))
            .unwrap_or(window.len());
        let units = || Units {
            bytes: window.as_bytes(),
            is_ascii,
            at: 0,
            units: 0,
        };
        let mut hits = units();
        let mut line_starts = units();
        let mut place = |tape: &mut Tape, kind, start, end, lines: Lines| {
            tape.words.extend([
                kind,
                hits.of(start),
                lines.count as u32,
                line_starts.of(lines.start),
                hits.of(end),
            ]);
        };
        tape::write(|tape| {
            let (next, lines) = scan::scan(window, from, is_last, nodes, |hit| {
                place(
                    tape,
                    hit.kind as u32,
                    hit.span.start,
                    hit.span.end,
                    hit.lines,
                );
                if let Some(eid) = &hit.eid {
                    tape.eid(&eid.view());
                }
                tape.problems(hit.problems.iter());
                write_more(tape, &hit);
            });
            place(tape, ABSENT, next, next, lines);
        });
    });
}
