//! Named stretches of an input.

use alloc::string::String;
use core::cell::Cell;
use core::ops::Range;

use serde::Serialize;

use crate::text::utf16_length;

/// A stretch of the input string, in UTF-16 units.
pub type Place = Range<usize>;

#[derive(Debug, Serialize)]
pub struct Span {
    pub name: &'static str,
    pub label: String,
    pub start: usize,
    pub end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
}

impl Span {
    pub(super) fn new(
        name: &'static str,
        label: impl Into<String>,
        Range { start, end }: Range<usize>,
    ) -> Self {
        Self {
            name,
            label: label.into(),
            start,
            end,
            input: None,
        }
    }
}

/// Turns positions in UTF-8 into those that JS counts. Counting from the start of a long text for
/// each would take too long, so it counts from the last.
pub(super) struct Units<'a> {
    text: &'a str,
    /// The last position, in bytes and in units.
    last: Cell<(usize, usize)>,
}

impl<'a> Units<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            last: Cell::new((0, 0)),
        }
    }

    fn at(&self, at: usize) -> usize {
        let (from, units) = self.last.get();
        let between = utf16_length(&self.text.as_bytes()[at.min(from)..at.max(from)]);
        let units = if at < from {
            units - between
        } else {
            units + between
        };
        self.last.set((at, units));
        units
    }

    pub(super) fn place(&self, span: &Range<usize>) -> Place {
        self.at(span.start)..self.at(span.end)
    }
}
