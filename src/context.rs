//! What a reader records on its way: repairs, notes and, for `explain`, where each part lies.

use alloc::vec::Vec;
use core::ops::Range;

use crate::{Component, Eid, Error, Severity};

/// An EID with what was noticed while reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The EID.
    pub eid: Eid,
    /// Each repair, under the code that strict reading fails with, and other remarks.
    pub notes: Vec<Error>,
    /// How many bytes of the input it took.
    pub length: usize,
}

pub(crate) struct Part {
    /// `None` for the array around a whole EID.
    pub(crate) component: Option<Component>,
    pub(crate) span: Range<usize>,
    /// A number's value, or an array's length.
    pub(crate) number: Option<u64>,
}

pub(crate) struct ReadContext {
    pub(crate) lenient: bool,
    /// Whether nobody will read the notes, so that none need be kept.
    pub(crate) is_unread: bool,
    pub(crate) notes: Vec<Error>,
    pub(crate) parts: Option<Vec<Part>>,
}

impl ReadContext {
    pub(crate) fn new(lenient: bool) -> Self {
        Self {
            lenient,
            is_unread: false,
            notes: Vec::new(),
            parts: None,
        }
    }

    pub(crate) fn unread(lenient: bool) -> Self {
        Self {
            is_unread: true,
            ..Self::new(lenient)
        }
    }

    pub(crate) fn tracing() -> Self {
        Self {
            parts: Some(Vec::new()),
            ..Self::new(true)
        }
    }

    /// A fault with one possible meaning: strict reading stops, lenient reading goes on.
    pub(crate) fn repair(&mut self, error: Error) -> Result<(), Error> {
        if !self.lenient {
            return Err(error);
        }
        self.note(error);
        Ok(())
    }

    pub(crate) fn note(&mut self, error: Error) {
        if !self.is_unread {
            self.notes.push(error.rated(Severity::Note));
        }
    }

    pub(crate) fn part(
        &mut self,
        component: Option<Component>,
        span: Range<usize>,
        number: Option<u64>,
    ) {
        // Only the tools ask for parts. Without this test, the codec's wasm would keep the code.
        if cfg!(feature = "tools")
            && let Some(parts) = &mut self.parts
        {
            parts.push(Part {
                component,
                span,
                number,
            });
        }
    }

    pub(crate) fn finish(self, eid: Eid, length: usize) -> Reading {
        Reading {
            eid,
            notes: self.notes,
            length,
        }
    }
}
