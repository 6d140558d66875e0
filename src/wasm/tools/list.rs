//! The sink that hands items to JS, where `pkg-template/tools/list.ts` reads them. Those that come
//! in great numbers cross on the tape, and the others as objects.

use js_sys::Function;
use wasm_bindgen::JsValue;

use super::request::JsRequest;
use crate::Eid;
use crate::search::Problem;
use crate::tools::examine::{Item, Origin, Sink};
use crate::wasm::object::to_js;
use crate::wasm::tape::{self, ABSENT, Tape};

/// So many words of the tape are read at a time.
const BATCH: usize = 1 << 14;

pub(super) struct List<'a> {
    /// It reads the items on the tape, and is given the item that follows them, if any.
    take: &'a Function,
    waiting: Tape,
    omits_written: bool,
}

impl<'a> List<'a> {
    pub(super) fn new(request: &JsRequest, take: &'a Function) -> Self {
        Self {
            take,
            waiting: Tape::EMPTY,
            omits_written: request.omits_written(),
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
}

impl Sink for List<'_> {
    fn item(&mut self, item: Item) {
        if item.origin != Origin::Written || item.is_main {
            return self.flush(to_js(&item));
        }
        self.write(&item);
        if self.waiting.words.len() > BATCH {
            self.flush(JsValue::UNDEFINED);
        }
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
