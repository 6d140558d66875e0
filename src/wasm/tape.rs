//! Results of any length that must cross quickly: problems, a log's hits, a table's nodes. They
//! are written as words, and `pkg-template/boundary/tape.ts` reads them in the same order.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use wasm_bindgen::prelude::*;

use crate::input::Input;
use crate::sink::Sink;
use crate::{Code, Component, Error, Severity};

/// Stands for a number that is not there.
pub(super) const ABSENT: u32 = u32::MAX;

// A text is pieces, and then `END`. A piece is its kind, its place and its length.
pub(super) const END: u32 = 0;
/// At an address, where it stays.
pub(super) const FIXED: u32 = 1;
/// In the tape's bytes, as is the next.
pub(super) const ASCII: u32 = 2;
pub(super) const UTF8: u32 = 3;

#[repr(C)]
pub(super) struct Tape {
    pub(super) words_at: usize,
    pub(super) bytes_at: usize,
    pub(super) words: Vec<u32>,
    pub(super) bytes: Vec<u8>,
    /// How many words there were after the last ASCII piece, which more ASCII may then extend.
    after_ascii: usize,
}

std::thread_local! {
    pub(super) static TAPE: RefCell<Tape> =
        const { RefCell::new(Tape::EMPTY) };
}

#[wasm_bindgen]
pub fn tape_address() -> usize {
    TAPE.with(|tape| tape.as_ptr().addr())
}

/// Writes the tape from its start.
pub(super) fn write(content: impl FnOnce(&mut Tape)) {
    TAPE.with_borrow_mut(|tape| {
        tape.words.clear();
        tape.bytes.clear();
        tape.after_ascii = usize::MAX;
        content(tape);
        tape.words_at = tape.words.as_ptr().addr();
        tape.bytes_at = tape.bytes.as_ptr().addr();
    });
}

/// Makes `written` the tape that JS reads, and leaves an empty one in its place.
#[cfg(feature = "tools")]
pub(super) fn publish(written: &mut Tape) {
    write(|tape| core::mem::swap(tape, written));
}

/// The caller failed, and its problem is on the tape.
pub(super) struct Reported;
pub(super) type Outcome<T> = Result<T, Reported>;

/// Writes the problems, one after the other.
pub(super) fn report(errors: &[Error], input: &Input<'_>) -> Reported {
    write(|tape| {
        for error in errors {
            tape.facts(
                error.code(),
                error.severity(),
                input.place(error),
                error.component(),
                error.reference(),
            );
            error.write_message(tape);
            tape.push(END);
            input.suggest(error, tape);
            tape.push(END);
        }
    });
    Reported
}

impl From<Error> for Reported {
    fn from(error: Error) -> Self {
        report(&[error], &Input::Other)
    }
}

/// One fixed text, which may be empty.
pub(super) fn word(text: &'static str) -> [u32; 2] {
    [text.as_ptr().addr() as u32, text.len() as u32]
}

impl Tape {
    pub(super) const EMPTY: Self = Self {
        words_at: 0,
        bytes_at: 0,
        words: Vec::new(),
        bytes: Vec::new(),
        after_ascii: usize::MAX,
    };

    pub(super) fn push(&mut self, word: u32) {
        self.words.push(word);
    }

    /// A problem is these, its message and its suggestion.
    pub(super) fn facts(
        &mut self,
        code: Code,
        severity: Severity,
        span: Option<Range<usize>>,
        component: Option<Component>,
        reference: Option<&'static str>,
    ) {
        let span = span.unwrap_or(ABSENT as usize..0);
        self.push(span.start as u32);
        self.push(span.end as u32);
        for text in [
            code.as_str(),
            severity.as_str(),
            component.map_or("", Component::as_str),
            reference.unwrap_or_default(),
        ] {
            self.words.extend(word(text));
        }
    }

    pub(super) fn piece(&mut self, kind: u32) {
        self.words.extend([kind, self.bytes.len() as u32, 0]);
    }

    pub(super) fn extend_piece(&mut self, text: &[u8]) {
        match *text {
            // `memory.copy` is slow to start.
            [byte] => self.bytes.push(byte),
            _ => self.bytes.extend_from_slice(text),
        }
        if let [.., length] = &mut self.words[..] {
            *length += text.len() as u32;
        }
    }
}

impl Sink for Tape {
    fn ascii(&mut self, text: &[u8]) {
        if self.after_ascii != self.words.len() {
            self.piece(ASCII);
            self.after_ascii = self.words.len();
        }
        self.extend_piece(text);
    }

    fn fixed(&mut self, text: &'static str) {
        let [address, length] = word(text);
        self.words.extend([FIXED, address, length]);
    }
}
