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
    is_ascii: bool,
    /// The last position, in bytes and in units.
    last: Cell<(usize, usize)>,
}

impl<'a> Units<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            is_ascii: text.is_ascii(),
            last: Cell::new((0, 0)),
        }
    }

    fn at(&self, at: usize) -> usize {
        if self.is_ascii {
            return at;
        }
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

/// Gives the line and the column of places in a text. That is quickest if they come in order.
pub(super) struct Locator<'a> {
    units: Units<'a>,
    line: usize,
    /// That line with its line break, and the byte at which the next begins.
    place: Place,
    next: usize,
}

impl<'a> Locator<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            units: Units::new(text),
            line: 0,
            place: 0..0,
            next: 0,
        }
    }

    /// Each from 1.
    pub(super) fn line_and_column(&mut self, at: usize) -> (usize, usize) {
        if at < self.place.start {
            (self.line, self.place, self.next) = (0, 0..0, 0);
        }
        while self.place.end <= at {
            let rest = &self.units.text.as_bytes()[self.next..];
            let end = memchr::memchr2(b'\n', b'\r', rest).map_or(usize::MAX, |index| {
                self.next += index + 1 + usize::from(rest[index..].starts_with(b"\r\n"));
                self.units.at(self.next)
            });
            self.place = self.place.end..end;
            self.line += 1;
        }
        (self.line, at - self.place.start + 1)
    }
}
