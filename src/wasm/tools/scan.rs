//! Scanning, for JS. Hits cross as rows of words, since a log can have millions of them; only
//! this file and `pkg-template/tools/scanner.ts` know the rows' layout.

use alloc::vec::Vec;
use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use crate::Eid;
use crate::text::utf16_length;
use crate::tools::scan::{self, Lines};
use crate::wasm::exchange::{self, PROBLEMS, Record};
use crate::wasm::std;

/// Positions are UTF-16 units from the start of the window. The last row is no hit: its `start`
/// is where the next window takes over, and its `end` the length of the strings.
#[repr(C)]
struct Row {
    kind: u32,
    start: u32,
    end: u32,
    lines: u32,
    line_start: u32,
    /// How many of the problems left for `take_problems` are this hit's.
    problems: u32,
    eid: Record,
}

const LAST_ROW: u32 = 4;

std::thread_local! {
    static ROWS: RefCell<Vec<Row>> = const { RefCell::new(Vec::new()) };
}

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

#[wasm_bindgen]
pub fn scan_look_behind() -> usize {
    scan::LOOK_BEHIND
}

/// Scans the text in the buffer from the UTF-16 unit `from`, and leaves the hits' strings in its
/// place. Returns the address of the rows.
#[wasm_bindgen]
pub fn scan_window(from: usize, is_ascii: bool, is_last: bool) -> usize {
    let (mut rows, mut strings, mut problems) = (ROWS.take(), Vec::new(), Vec::new());
    rows.clear();
    exchange::with(|exchange| {
        let window = exchange.text();
        let is_before = |at: &usize| !window.is_char_boundary(*at) || utf16_length(&window.as_bytes()[..*at]) < from;
        let from = (0..window.len()).find(|at| !is_before(at)).unwrap_or(window.len());
        let units = || Units { bytes: window.as_bytes(), is_ascii, at: 0, units: 0 };
        let (mut hits, mut line_starts) = (units(), units());
        let mut row = |kind, start, lines: Lines| Row {
            kind,
            start: hits.of(start),
            end: 0,
            lines: lines.count as u32,
            line_start: line_starts.of(lines.start),
            problems: 0,
            eid: Record::EMPTY,
        };
        let (next, lines) = scan::scan(window, from, is_last, |mut hit| {
            let mut row = row(hit.kind as u32, hit.span.start, hit.lines);
            row.end =
                row.start + if is_ascii { hit.span.len() } else { utf16_length(&window.as_bytes()[hit.span]) } as u32;
            match &hit.eid {
                Some(Eid::Ipn(ipn)) => row.eid.set_ipn(*ipn),
                Some(eid) => row.eid.set(eid, &mut strings),
                None => {}
            }
            if !hit.problems.is_empty() {
                row.problems = hit.problems.len() as u32;
                problems.append(&mut hit.problems);
            }
            rows.push(row);
        });
        rows.push(Row { end: strings.len() as u32, ..row(LAST_ROW, next, lines) });
        exchange.put_bytes(&strings);
    });
    PROBLEMS.set(problems);
    let address = rows.as_ptr() as usize;
    ROWS.set(rows);
    address
}
