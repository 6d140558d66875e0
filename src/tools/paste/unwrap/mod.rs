//! Takes off what terminals, logs and mail put around a run, so that no reader need know of them.
//! No words are dropped: what stands between the rows of a run is moved to the end of the text.

mod controls;
mod prefixes;
mod records;

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use super::candidate::Candidate;
use super::tally::sorted;
use crate::search::layer::{Layer, Origins};
use crate::text::Source;

/// Each gives nothing if it has nothing to do. A log may be wrapped again, and a record may hold
/// colours.
const STEPS: [fn(Source<'_>) -> Option<Layer>; 9] = [
    controls::remove,
    end_lines,
    trim_lines,
    records::open,
    controls::remove,
    end_lines,
    records::open,
    controls::remove,
    end_lines,
];

/// Stands between stretches that have nothing to do with each other. No run goes on over it.
const DIVIDER: &str = "\n\n\n";

pub(super) struct Unwrapped<'a> {
    /// Its lines end in line feeds.
    pub(super) text: Cow<'a, str>,
    /// Those of each step that changed the text.
    origins: Vec<Origins>,
}

impl<'a> Unwrapped<'a> {
    /// The text without its controls, and with its records opened.
    pub(super) fn opened(text: &'a str) -> Self {
        STEPS.into_iter().fold(Self::new(text), Self::then)
    }

    /// An opened text in which the rows of each run meet. No run goes on over one of the
    /// `fences`, whose own text is left out.
    pub(super) fn in_rows(text: &'a str, fences: &[Range<usize>]) -> Self {
        let edits = fences.iter().map(|span| (span.clone(), "\n!\n"));
        Self::new(text)
            .then(|text| Layer::replacing(text, edits))
            .then(prefixes::set_aside)
    }

    fn new(text: &'a str) -> Self {
        Self {
            text: text.into(),
            origins: Vec::new(),
        }
    }

    fn then(mut self, step: impl FnOnce(Source<'_>) -> Option<Layer>) -> Self {
        if let Some(layer) = step(Source::new(&self.text)) {
            self.text = layer.text.into();
            self.origins.push(layer.origins);
        }
        self
    }

    /// Where a span of the unwrapped text stands in the text as it was given.
    fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let steps = self.origins.iter().rev();
        steps.fold(span.clone(), |span, origins| origins.locate(&span))
    }

    /// Moves runs of the unwrapped text into the text as it was given, and into its order.
    pub(super) fn place(&self, mut runs: Vec<Candidate>) -> Vec<Candidate> {
        for found in &mut runs {
            found.run.relocate(&|span| self.locate(span));
        }
        sorted(runs)
    }
}

/// Ends each line with a line feed alone.
fn end_lines(text: Source<'_>) -> Option<Layer> {
    let returns = memchr::memchr_iter(b'\r', text.bytes()).map(|index| text.start + index);
    let edits = returns.map(|at| match text.byte(at + 1) {
        Some(b'\r' | b'\n') => (at..at + 1, ""),
        _ => (at..at + 1, "\n"),
    });
    Layer::replacing(text, edits)
}

/// Removes the blanks at the ends of lines, and the lines that have nothing else.
fn trim_lines(text: Source<'_>) -> Option<Layer> {
    let edits = text.lines().filter_map(|line| {
        let end = line.start + line.bytes().trim_ascii_end().len();
        let next = text.end.min(line.end + usize::from(end == line.start));
        (end < next).then_some((end..next, ""))
    });
    Layer::replacing(text, edits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_found_again_through_every_wrapping() {
        let given =
            "{\"log\":\"a | \\u001b[32m82 02\\u001b[0m\\r\\n\"}\r\n{\"log\":\"a | 82\\t01\\n\"}";
        let opened = Unwrapped::opened(given);
        let rows = Unwrapped::in_rows(&opened.text, &[]);
        let start = rows.text.find("82 02\n82\t01").unwrap();
        let found = |from: usize, to: usize| {
            &given[opened.locate(&rows.locate(&(start + from..start + to)))]
        };
        assert_eq!(
            [found(0, 5), found(8, 9), found(6, 11)],
            ["82 02", "\\t", "82\\t01"]
        );
    }

    #[test]
    fn plain_text_is_not_copied() {
        assert!(matches!(
            Unwrapped::opened("82 02\n82 01 02").text,
            Cow::Borrowed(_)
        ));
    }
}
