//! Works through a long text a part at a time, so that its unwrapped copies stay small.

use alloc::vec::Vec;

use super::judge::{Judged, Standing};
use super::lines;
use super::print::Notation;
use super::read::Context;
use super::tally::Tally;
use super::unwrap::Unwrapped;
use crate::Error;
use crate::text::Source;

/// The copies of a window of short records take up to a hundred times its size.
const WINDOW: usize = 1 << 17;
/// What ends so near to a window's end may go on, and is left to the next window.
const OVERLAP: usize = 1 << 12;

/// The prints of the text, in its order. Of those with no bundle, `most_kept` of each standing are
/// kept.
pub(super) fn read(
    text: &str,
    context: &mut Context,
    most_kept: usize,
) -> Result<Vec<Judged>, Error> {
    let mut tally = Tally::new(most_kept);
    let mut start = 0;
    let mut size = WINDOW;
    while start < text.len() && !tally.is_full() {
        let window = &text[start..text.floor_char_boundary(start + size)];
        let opened = Unwrapped::opened(window);
        let prints = opened.place(lines::read(Source::new(&opened.text), context));
        let is_last = start + window.len() == text.len();
        let done = if is_last {
            window.len()
        } else {
            done_with(window, &prints)
        };
        // One print takes most of the window, and needs a larger one.
        if !is_last && done < size / 4 {
            size *= 4;
            continue;
        }
        for mut found in prints.into_iter().filter(|it| it.print.place.start < done) {
            found.print.shift(start);
            tally.add(found);
        }
        start += done;
        size = WINDOW;
    }
    tally.check()?;
    Ok(tally.into_prints())
}

/// Where the next window takes over: near the end of this one, and not inside a print that counts.
fn done_with(window: &str, prints: &[Judged]) -> usize {
    let counts = |found: &&Judged| {
        found.standing > Standing::Noise || found.print.notation == Notation::Dump
    };
    let mut done = boundary(window, window.len() - OVERLAP);
    for Judged { print, .. } in prints.iter().rev().filter(counts) {
        if print.place.start < done && done <= print.place.end {
            done = boundary(window, print.place.start);
        }
    }
    done
}

/// The start of the line that `at` is on, or of its word if the window has no earlier line.
fn boundary(window: &str, at: usize) -> usize {
    let before = &window.as_bytes()[..at];
    memchr::memrchr2(b'\n', b'\r', before)
        .or_else(|| memchr::memrchr3(b' ', b'\t', b',', before))
        .map_or(0, |index| index + 1)
}
