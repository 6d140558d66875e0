//! What only the tools write on the tape.

use crate::search::Problem;
use crate::value::View;
use crate::wasm::record::Record;
use crate::wasm::tape::{self, ASCII, END, Reported, Tape, UTF8};

impl Tape {
    pub(in crate::wasm) fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.piece(if text.is_ascii() { ASCII } else { UTF8 });
            self.extend_piece(text.as_bytes());
        }
        self.push(END);
    }

    fn problem(&mut self, problem: &Problem) {
        self.facts(
            problem.code,
            problem.severity,
            problem.span.clone(),
            problem.component,
            problem.reference,
        );
        self.text(&problem.message);
        self.text(problem.suggestion.as_deref().unwrap_or_default());
    }

    /// A count, and then each.
    #[inline(always)]
    pub(in crate::wasm) fn problems<'a>(
        &mut self,
        problems: impl Iterator<Item = &'a Problem> + Clone,
    ) {
        self.push(problems.clone().count() as u32);
        for problem in problems {
            self.problem(problem);
        }
    }

    /// A record, with its names in the tape's bytes.
    #[inline(always)]
    pub(in crate::wasm) fn eid(&mut self, eid: &View<'_>) {
        let mut record = Record::EMPTY;
        record.set(eid, 0);
        if let View::Dtn { node_name, demux } = eid {
            record.set_names(self.bytes.len(), node_name.len(), demux.len());
            self.bytes.extend_from_slice(node_name);
            self.bytes.push(b'/');
            self.bytes.extend_from_slice(demux);
        }
        let Record {
            kind,
            form,
            allocator,
            number,
            service,
            from,
            split,
            to,
        } = record;
        // As the record lies in memory: the service is two words, and one of padding ends it.
        let words: [u32; size_of::<Record>() / 4] = [
            kind,
            form,
            allocator,
            number,
            service as u32,
            (service >> 32) as u32,
            from,
            split,
            to,
            0,
        ];
        self.words.extend(words);
    }
}

impl From<Problem> for Reported {
    fn from(problem: Problem) -> Self {
        tape::write(|tape| tape.problem(&problem));
        Self
    }
}
