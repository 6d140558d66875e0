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

#[cfg(feature = "tools")]
pub(crate) struct Part {
    /// `None` for the array around a whole EID.
    pub(crate) component: Option<Component>,
    pub(crate) span: Range<usize>,
    /// A number's value, or an array's length.
    pub(crate) number: Option<u64>,
}

#[derive(Default)]
pub(crate) struct Notebook {
    lenient: bool,
    pub(crate) notes: Vec<Error>,
    #[cfg(feature = "tools")]
    pub(crate) parts: Option<Vec<Part>>,
}

impl Notebook {
    pub(crate) fn new(lenient: bool) -> Self {
        Self { lenient, ..Self::default() }
    }

    #[cfg(feature = "tools")]
    pub(crate) fn tracing() -> Self {
        Self { parts: Some(Vec::new()), ..Self::new(true) }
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
        self.notes.push(error.rated(Severity::Note));
    }

    #[cfg_attr(not(feature = "tools"), expect(unused_variables))]
    pub(crate) fn part(&mut self, component: Option<Component>, span: Range<usize>, number: Option<u64>) {
        #[cfg(feature = "tools")]
        if let Some(parts) = &mut self.parts {
            parts.push(Part { component, span, number });
        }
    }

    /// A notebook like this one, for input that lies inside this one's.
    pub(crate) fn nested(&self) -> Self {
        Self {
            #[cfg(feature = "tools")]
            parts: self.parts.as_ref().map(|_| Vec::new()),
            ..Self::new(self.lenient)
        }
    }

    /// Takes over a nested notebook. Its parts are kept if they lie at a known `offset`.
    #[cfg_attr(not(feature = "tools"), expect(unused_variables))]
    pub(crate) fn absorb(&mut self, inner: Self, place: &dyn Fn(Error) -> Error, offset: Option<usize>) {
        for note in inner.notes {
            self.note(place(note));
        }
        #[cfg(feature = "tools")]
        if let Some(offset) = offset {
            for Part { component, span, number } in inner.parts.into_iter().flatten() {
                self.part(component, span.start + offset..span.end + offset, number);
            }
        }
    }

    pub(crate) fn finish(self, eid: Eid, length: usize) -> Reading {
        Reading { eid, notes: self.notes, length }
    }
}
