//! Runs of bytes inside other text: the rows that belong together, as in a declaration that is
//! wrapped, or a dump with a time before each line.

use super::listing;
use super::pasted::Pasted;
use super::rows::{self, After, Row};
use super::token::{Shape, lines};
use crate::text::Source;
use crate::tools::bundle::MAX_BUNDLE;

/// Hands over each reading of each run.
pub(super) fn find(source: Source<'_>, each: &mut dyn FnMut(Pasted)) {
    let (mut finder, mut budget) = (
        Finder {
            source,
            each,
            above: None,
            run: None,
        },
        MAX_BUNDLE,
    );
    for line in lines(source) {
        let text = line.trimmed();
        finder.above = finder.run.take();
        // od and hexdump write a star for any number of equal lines.
        let first_word = text.as_str().split([' ', ',']).next();
        if let Some(run) = &mut finder.above
            && (text.as_str() == "*" || matches!(first_word, Some("..." | "…" | "[...]")))
        {
            run.row
                .mark_gap(text.start..text.start + first_word.map_or(0, str::len));
        }
        // A comment or an ellipsis may stand between the lines of a run.
        let is_aside = matches!(
            text.bytes(),
            [b'#' | b'.', ..] | [b'*'] | [b'/', b'/' | b'*', ..]
        ) || first_word == Some("…");
        rows::read(line, &mut budget, &mut |row| {
            if !is_aside || finder.above.is_none() || is_promising(&row) || finder.run.is_some() {
                finder.add(row);
            }
        });
        let above = finder.above.take();
        if is_aside && finder.run.is_none() {
            finder.run = above
        } else {
            finder.end(above)
        }
    }
    let last = finder.run.take();
    finder.end(last);
}

struct Run<'a> {
    /// All of its bytes, with the prefix of its last line and what came after it there.
    row: Row<'a>,
    rows: usize,
    /// Whether no other row has come since its last.
    is_latest: bool,
}

struct Finder<'a, 'f> {
    source: Source<'a>,
    each: &'f mut dyn FnMut(Pasted),
    /// The run of the line above, until a row of this line goes on with it.
    above: Option<Run<'a>>,
    run: Option<Run<'a>>,
}

fn is_promising(row: &Row<'_>) -> bool {
    row.readings.iter().flatten().any(Pasted::is_promising)
}

fn length(row: &Row<'_>) -> usize {
    row.pasted().map_or(0, |pasted| pasted.bytes.len())
}

impl<'a> Run<'a> {
    /// Each reading that the two have in common.
    fn pairs<'r>(&'r self, next: &'r Row<'_>) -> impl Iterator<Item = (&'r Pasted, &'r Pasted)> {
        self.row
            .readings
            .iter()
            .zip(&next.readings)
            .filter_map(|(ours, theirs)| ours.as_ref().zip(theirs.as_ref()))
    }

    fn takes(&self, next: &Row<'_>) -> bool {
        // Groups of bytes, as in 8202 8201 02, may end with a single one.
        let is_odd_end = (self.rows > 1 || length(&self.row) == 2)
            && self.row.shape == Shape::Long
            && length(next) == 1
            && !is_prose(next);
        (next.shape == self.row.shape || is_odd_end)
            && self.pairs(next).next().is_some()
            && !self
                .pairs(next)
                .any(|(ours, theirs)| ours.ends_before(theirs, self.rows == 1))
    }

    /// Whether `next`, which is on the line below, stands where the run would go on.
    fn goes_on_with(&self, next: &Row<'_>) -> bool {
        let has_same_prefix = next.prefix == self.row.prefix && next.prefix.words > 0;
        let is_offset = self.row.prefix.words > 0
            && next.words == 1
            && next.after == After::Column
            && length(next) <= 4;
        let is_open = matches!(self.row.after, After::Nothing | After::Column);
        let is_wrapped = next.is_first && is_open && !is_offset && !is_prose(next);
        let opens_list = next.first.gap.as_str().contains(['[', '{']);
        (has_same_prefix || is_wrapped)
            && !opens_list
            && !self.row.readings.iter().flatten().any(Pasted::is_whole)
    }

    fn append(&mut self, next: Row<'a>) {
        for (ours, theirs) in self.row.readings.iter_mut().zip(next.readings) {
            match (&mut *ours, theirs) {
                (Some(ours), Some(theirs)) => ours.append(&theirs),
                _ => *ours = None,
            }
        }
        self.row.is_literal |= next.is_literal;
        self.row.has_prefix |= next.has_prefix;
        (self.row.after, self.rows, self.is_latest) = (next.after, self.rows + 1, true);
    }
}

/// Whether it is a number in a sentence, as in "12 packets dropped".
fn is_prose(row: &Row<'_>) -> bool {
    row.words == 1 && row.after == After::Words && row.first.is_number()
}

impl<'a> Finder<'a, '_> {
    fn add(&mut self, row: Row<'a>) {
        if let Some(mut run) = self
            .above
            .take_if(|run| run.goes_on_with(&row) && run.takes(&row))
        {
            run.row.prefix = row.prefix;
            run.append(row);
            let earlier = self.run.replace(run);
            return self.end(earlier);
        }
        let ended = match &mut self.run {
            Some(run) if run.is_latest && row.is_adjacent && run.takes(&row) => {
                return run.append(row);
            }
            // A number among the characters beside a dump must not keep the next line from going on
            // with it.
            Some(run)
                if !is_promising(&row)
                    && (is_promising(&run.row) || length(&row) <= length(&run.row)) =>
            {
                run.is_latest = false;
                Some(Run {
                    row,
                    rows: 1,
                    is_latest: false,
                })
            }
            _ => self.run.replace(Run {
                row,
                rows: 1,
                is_latest: true,
            }),
        };
        self.end(ended);
    }

    fn end(&mut self, run: Option<Run<'a>>) {
        let Some(Run {
            row:
                Row {
                    readings: [as_hex, as_decimal, as_octal],
                    is_literal,
                    has_prefix,
                    ..
                },
            ..
        }) = run
        else {
            return;
        };
        // A program writes 0x before hex, and so its plain numbers are decimal. Only there can they
        // be octal.
        let as_hex = as_hex.filter(|_| {
            !(is_literal && has_prefix && (as_decimal.is_some() || as_octal.is_some()))
        });
        let mut readings = [as_hex, as_decimal, as_octal.filter(|_| is_literal)];
        for index in (0..readings.len()).rev() {
            let reading = readings[index].take();
            readings[index] = reading.filter(|pasted| {
                readings
                    .iter()
                    .flatten()
                    .all(|other| other.bytes != pasted.bytes)
            });
        }
        for mut pasted in readings.into_iter().flatten() {
            listing::drop_count(&mut pasted, self.source);
            (self.each)(pasted);
        }
    }
}
