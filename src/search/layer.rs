//! A changed copy of a text, which knows where each of its bytes came from.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::text::{Source, utf16_length};

/// Bounds the memory that one copy takes. A text that needs more pieces is left as it is.
pub(crate) const MOST_PIECES: usize = 1 << 23;

/// A stretch of the copy, and where it came from.
struct Piece {
    at: usize,
    origin: Range<usize>,
    is_copy: bool,
}

/// The way back from a copy to the text that it was made of.
#[derive(Default)]
pub(crate) struct Origins(Vec<Piece>);

#[derive(Default)]
pub(crate) struct Layer {
    pub(crate) text: String,
    pub(crate) origins: Origins,
}

impl Layer {
    /// `text` with each span replaced, if there is any. The spans come in order.
    pub(crate) fn replacing(
        text: Source<'_>,
        edits: impl Iterator<Item = (Range<usize>, &'static str)>,
    ) -> Option<Self> {
        let mut edits = edits.peekable();
        edits.peek()?;
        let mut layer = Self::default();
        let mut done = text.start;
        for (span, replacement) in edits {
            layer.copy(text.from(done).until(span.start));
            done = span.end;
            layer.put(replacement, span);
        }
        layer.copy(text.from(done));
        layer.finished()
    }

    pub(crate) fn copy(&mut self, from: Source<'_>) {
        self.add(from.as_str(), from.span(), true);
    }

    /// Writes `text` in the place of what stood at `origin`.
    pub(crate) fn put(&mut self, text: &str, origin: Range<usize>) {
        self.add(text, origin, false);
    }

    /// Nothing, if it has run out of pieces.
    pub(crate) fn finished(self) -> Option<Self> {
        (self.origins.0.len() < MOST_PIECES).then_some(self)
    }

    fn add(&mut self, text: &str, origin: Range<usize>, is_copy: bool) {
        if !text.is_empty() && self.origins.0.len() < MOST_PIECES {
            self.origins.0.push(Piece {
                at: self.text.len(),
                origin,
                is_copy,
            });
            self.text.push_str(text);
        }
    }

    /// Where the place `at` of the original lies in a copy that has kept its order.
    pub(crate) fn position_of(&self, at: usize) -> usize {
        let pieces = &self.origins.0;
        match pieces.get(pieces.partition_point(|piece| piece.origin.end <= at)) {
            Some(piece) if piece.is_copy => piece.at + at.saturating_sub(piece.origin.start),
            Some(piece) => piece.at,
            None => self.text.len(),
        }
    }

    /// As [`Origins::locate`], for a span in UTF-16 units. They are counted from the byte `from` of
    /// the copy, and from the byte `given_from` of the text as it was `given`.
    pub(crate) fn locate_units(
        &self,
        span: &Range<usize>,
        from: usize,
        given: &str,
        given_from: usize,
    ) -> Range<usize> {
        let byte_at = |unit: usize| {
            let mut units = 0;
            let before = Source::new(&self.text)
                .from(from)
                .as_str()
                .chars()
                .take_while(|c| {
                    units += c.len_utf16();
                    units <= unit
                });
            from + before.map(char::len_utf8).sum::<usize>()
        };
        let bytes = self
            .origins
            .locate(&(byte_at(span.start)..byte_at(span.end)));
        let unit_at = |at: usize| utf16_length(&given.as_bytes()[given_from..at.max(given_from)]);
        unit_at(bytes.start)..unit_at(bytes.end)
    }
}

impl Origins {
    /// Where a span of the copy stands in the original.
    pub(crate) fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let end = span.end.checked_sub(1).map_or(0, |last| self.of(last).end);
        if span.is_empty() {
            return end..end;
        }
        let start = self.of(span.start).start;
        start..end.max(start)
    }

    /// Where the byte at `at` came from.
    fn of(&self, at: usize) -> Range<usize> {
        match self.0[..self.0.partition_point(|piece| piece.at <= at)].last() {
            Some(piece) if piece.is_copy => {
                let start = piece.origin.start + (at - piece.at);
                start..start + 1
            }
            Some(piece) => piece.origin.clone(),
            None => 0..0,
        }
    }
}
