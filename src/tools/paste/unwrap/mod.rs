//! Takes off what terminals, logs and mail put around a print, so that no reader need know of them.
//! No words are dropped: what stands between the rows of a print is moved to the end of the text.

mod colours;
mod prefixes;
mod records;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::text::Source;

/// Each gives nothing if it has nothing to do. A log may be wrapped again, and a record may hold
/// colours.
const STEPS: [fn(Source<'_>) -> Option<Layer>; 7] = [
    colours::remove,
    trim_lines,
    records::open,
    colours::remove,
    records::open,
    colours::remove,
    prefixes::set_aside,
];

/// Stands between stretches that have nothing to do with each other. No print goes on over it.
const DIVIDER: &str = "\n\n\n";

pub(super) struct Unwrapped<'a> {
    /// Its lines end in line feeds.
    pub(super) text: Cow<'a, str>,
    /// Those of each step that changed the text.
    pieces: Vec<Vec<Piece>>,
}

impl<'a> Unwrapped<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut this = Self {
            text: text.into(),
            pieces: Vec::new(),
        };
        for step in STEPS {
            if let Some(layer) = step(Source::new(&this.text)) {
                this.text = layer.text.into();
                this.pieces.push(layer.pieces);
            }
        }
        this
    }

    /// Where a span of the unwrapped text stands in the text as it was given.
    pub(super) fn locate(&self, span: &Range<usize>) -> Range<usize> {
        self.pieces.iter().rev().fold(span.clone(), |span, pieces| {
            let origin_of = |at: usize| {
                let index = pieces.partition_point(|piece| piece.at <= at);
                pieces[..index]
                    .last()
                    .map_or(0..0, |piece| piece.origin_of(at))
            };
            let end = span
                .end
                .checked_sub(1)
                .map_or(0, |last| origin_of(last).end);
            if span.is_empty() {
                return end..end;
            }
            let start = origin_of(span.start).start;
            start..end.max(start)
        })
    }
}

/// Removes the blanks at the ends of lines, and the lines that have nothing else.
fn trim_lines(text: Source<'_>) -> Option<Layer> {
    let mut layer = Layer::default();
    let mut done = text.start;
    for line in text.lines() {
        let end = line.start + line.bytes().trim_ascii_end().len();
        if end < line.end || end == line.start {
            layer.copy(text.from(done).until(end));
            done = text.end.min(line.end + usize::from(end == line.start));
        }
    }
    (done > text.start).then(|| {
        layer.copy(text.from(done));
        layer
    })
}

/// A stretch of a step's result, and where it came from.
struct Piece {
    at: usize,
    origin: Range<usize>,
    is_copy: bool,
}

impl Piece {
    /// Where the byte at `at` came from.
    fn origin_of(&self, at: usize) -> Range<usize> {
        let start = self.origin.start + (at - self.at);
        if self.is_copy {
            start..start + 1
        } else {
            self.origin.clone()
        }
    }
}

/// The result of one step.
#[derive(Default)]
struct Layer {
    text: String,
    pieces: Vec<Piece>,
}

impl Layer {
    fn copy(&mut self, from: Source<'_>) {
        self.add(from.as_str(), from.span(), true);
    }

    /// Writes `text` in the place of what stood at `origin`.
    fn put(&mut self, text: &str, origin: Range<usize>) {
        self.add(text, origin, false);
    }

    fn add(&mut self, text: &str, origin: Range<usize>, is_copy: bool) {
        if !text.is_empty() {
            self.pieces.push(Piece {
                at: self.text.len(),
                origin,
                is_copy,
            });
            self.text.push_str(text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_found_again_through_every_wrapping() {
        let given =
            "{\"log\":\"a | \\u001b[32m82 02\\u001b[0m\\r\\n\"}\r\n{\"log\":\"a | 82\\t01\\n\"}";
        let unwrapped = Unwrapped::new(given);
        let start = unwrapped.text.find("82 02\n82\t01").unwrap();
        let found = |from: usize, to: usize| &given[unwrapped.locate(&(start + from..start + to))];
        assert_eq!(
            [found(0, 5), found(8, 9), found(6, 11)],
            ["82 02", "\\t", "82\\t01"]
        );
    }

    #[test]
    fn plain_text_is_not_copied() {
        assert!(matches!(
            Unwrapped::new("82 02\n82 01 02").text,
            Cow::Borrowed(_)
        ));
    }
}
