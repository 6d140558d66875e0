//! Works through a long text some lines at a time, so that its unwrapped copies stay small.

use alloc::vec::Vec;

use super::candidate::{Candidate, Confidence};
use super::read::Context;
use super::run::Notation;
use super::tally::Tally;
use super::unwrap::Unwrapped;
use super::{lines, signs};
use crate::Error;
use crate::text::Source;

/// The copies of a window of short records take up to a hundred times its size.
const WINDOW: usize = 1 << 17;
/// What ends so near to a window's end may go on, and is left to the next window.
const OVERLAP: usize = 1 << 12;

/// The runs of the text, in its order. Of those with no bundle, `most_kept` of each confidence are
/// kept.
pub(super) fn read(
    text: &str,
    context: &mut Context,
    most_kept: usize,
) -> Result<Vec<Candidate>, Error> {
    let mut tally = Tally::new(most_kept);
    let mut start = 0;
    let mut size = WINDOW;
    while start < text.len() && !tally.is_full() {
        // Half of a line may be read otherwise than the whole, as an open JSON string is.
        let least = text.len().min(start + size);
        let line_end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[least..]);
        let window = &text[start..line_end.map_or(text.len(), |index| least + index)];
        let opened = Unwrapped::opened(window);
        let mut runs = Vec::new();
        if text.len() <= WINDOW || has_any_run(&opened.text, context) {
            runs = opened.place(lines::read(Source::new(&opened.text), context));
        }
        let is_last = start + window.len() == text.len();
        let done = if is_last {
            window.len()
        } else {
            done_with(window, &runs)
        };
        // One run takes most of the window, and needs a larger one.
        if !is_last && done < window.len() / 4 {
            size = window.len().saturating_mul(4).min(text.len());
            continue;
        }
        for mut found in runs.into_iter().filter(|it| it.run.place.start < done) {
            found.run.shift(start);
            tally.add(found);
        }
        start += done;
        size = WINDOW;
    }
    tally.check()?;
    Ok(tally.into_runs())
}

fn counts(found: &Candidate) -> bool {
    found.confidence > Confidence::Noise || found.run.notation == Notation::Dump
}

/// Reads only around the signs. If that finds anything, all of the window is read.
fn has_any_run(opened: &str, context: &mut Context) -> bool {
    signs::stretches(opened).any(|stretch| {
        // Reading most of it twice would gain nothing.
        stretch.len() > OVERLAP
            || lines::read(Source::new(&opened[stretch]), context)
                .iter()
                .any(counts)
    })
}

/// Where the next window takes over: near the end of this one, and not inside a run that counts.
fn done_with(window: &str, runs: &[Candidate]) -> usize {
    let mut done = line_start(window, window.len() - OVERLAP);
    for Candidate { run, .. } in runs.iter().rev().filter(|it| counts(it)) {
        if run.place.start < done && done <= run.place.end {
            done = line_start(window, run.place.start);
        }
    }
    done
}

fn line_start(window: &str, at: usize) -> usize {
    let before = &window.as_bytes()[..at];
    memchr::memrchr2(b'\n', b'\r', before).map_or(0, |index| index + 1)
}
