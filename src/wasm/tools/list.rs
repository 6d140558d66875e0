//! The sink that hands items to JS, where `pkg-template/tools/list.ts` reads them. Those that come
//! in great numbers cross on the tape, and the others as objects.

use alloc::string::String;
use alloc::vec::Vec;

use js_sys::Function;
use wasm_bindgen::JsValue;

use super::request::JsRequest;
use crate::Eid;
use crate::search::Problem;
use crate::tools::examine::{Item, Origin, Sink};
use crate::tools::sheet::Style;
use crate::tools::table::{Plan, Row};
use crate::wasm::object::to_js;
use crate::wasm::tape::{self, ABSENT, Tape};

/// So many words of the tape are read at a time.
const BATCH: usize = 1 << 14;

pub(super) struct List<'a> {
    /// It reads the items on the tape, and is given the item that follows them, if any.
    take: &'a Function,
    waiting: Tape,
    omits_written: bool,
    /// How many more cells with no problem are wanted.
    room: usize,
    style: Style,
}

impl<'a> List<'a> {
    pub(super) fn new(request: &JsRequest, style: Style, take: &'a Function) -> Self {
        Self {
            take,
            waiting: Tape::EMPTY,
            omits_written: request.omits_written(),
            room: request.most_sound_cells().unwrap_or(usize::MAX),
            style,
        }
    }

    pub(super) fn flush(&mut self, next: JsValue) {
        self.waiting.push(ABSENT);
        tape::publish(&mut self.waiting);
        if let Err(error) = self.take.call1(&JsValue::UNDEFINED, &next) {
            wasm_bindgen::throw_val(error);
        }
    }

    fn write(&mut self, item: &Item) {
        let tape = &mut self.waiting;
        tape.words.extend([item.kind as u32, item.origin as u32]);
        tape.words
            .extend([item.start, item.end, item.line, item.column].map(|it| it as u32));
        write_eid(tape, item.eid.as_ref());
        let of = |has_role: bool| {
            let placed = item.problems.iter();
            let some = placed.filter(move |it| it.role.is_some() == has_role);
            some.map(|it| &it.problem)
        };
        tape.problems(of(false));
        write_extras(tape, of(true), item.source.as_deref());
    }

    /// What follows the item of a cell.
    fn write_cell(&mut self, item: &Item, input: &str) {
        let tape = &mut self.waiting;
        let (row, same_as) = item.cell.map_or((0, None), |cell| (cell.row, cell.same_as));
        let (first_line, first_row) = same_as.map_or((0, 0), |first| (first.line, first.row));
        tape.words
            .extend([item.is_main.into(), row, first_line, first_row].map(|it| it as u32));
        tape.words
            .extend(tape::word(item.notation.unwrap_or_default()));
        let (mut text, mut hex) = (String::new(), String::new());
        if let Some(eid) = &item.eid {
            eid.view().write_text(None, &mut text);
            self.style.write_hex(eid, &mut hex);
        }
        for text in [input, &text, &hex] {
            tape.text(text);
        }
    }

    fn flush_if_full(&mut self) {
        if self.waiting.words.len() > BATCH {
            self.flush(JsValue::UNDEFINED);
        }
    }
}

impl Sink for List<'_> {
    fn item(&mut self, item: Item) {
        if item.origin != Origin::Written || item.is_main {
            return self.flush(to_js(&item));
        }
        self.write(&item);
        self.flush_if_full();
    }

    fn row(&mut self, _: &Plan<'_>, row: &Row<'_>, items: &mut Vec<Item>) {
        for item in items {
            if item.problems.is_empty() && !item.is_main {
                if self.room == 0 || (self.omits_written && item.notation.is_none()) {
                    continue;
                }
                self.room -= 1;
            }
            self.write(item);
            self.write_cell(item, &row.cell(item.column - 1));
        }
        self.flush_if_full();
    }

    fn wants_hits(&self) -> bool {
        !self.omits_written
    }
}

fn write_eid(tape: &mut Tape, eid: Option<&Eid>) {
    tape.push(eid.is_some().into());
    if let Some(eid) = eid {
        tape.eid(&eid.view());
    }
}

/// What an item has and a hit of `scanText` lacks: its problems of crossing, and any source.
pub(super) fn write_extras<'a>(
    tape: &mut Tape,
    of_crossing: impl Iterator<Item = &'a Problem> + Clone,
    source: Option<&Eid>,
) {
    tape.problems(of_crossing);
    write_eid(tape, source);
}
