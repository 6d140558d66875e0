//! What only the tools write on the tape.

use crate::Scheme;
use crate::text::hex;
use crate::tools::Problem;
use crate::value::View;
use crate::wasm::record::Record;
use crate::wasm::tape::{self, END, Reported, Tape, UTF8};

impl Tape {
    fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.piece(UTF8);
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
    pub(in crate::wasm) fn problems(&mut self, problems: &[Problem]) {
        self.push(problems.len() as u32);
        problems.iter().for_each(|problem| self.problem(problem));
    }

    /// A record, with its names in the tape's bytes.
    #[inline(always)]
    pub(in crate::wasm) fn eid(&mut self, eid: &View<'_>) {
        let mut record = Record::EMPTY;
        record.set_numbers(eid);
        if let Some((name, demux)) = eid.names {
            let from = self.bytes.len();
            match eid.scheme {
                Scheme::Dtn => self.bytes.extend_from_slice(name),
                _ => self.bytes.extend_from_slice(hex::encode(name).as_bytes()),
            }
            record.set_names(from, self.bytes.len() - from, demux.len());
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
