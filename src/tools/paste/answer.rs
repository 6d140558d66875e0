//! What the prints of a text add up to.

use alloc::vec::Vec;

use super::judge::{Judged, Standing, is_date_or_time};
use super::print::{Format, Notation, Print, Row};
use super::read::Context;
use super::tally::MOST_SHOWN;
use super::{Fit, MAX_TEXT, TOO_LONG, cut, windows};
use crate::text::Source;
use crate::tools::bundle::{self, MAX_BUNDLE, Options};
use crate::tools::find::{self, Findings, Layout, Located, Setting, Stretch};
use crate::{Code, Error, SchemeCodes, Severity};

/// All of its places are in the text as it was given.
pub struct Answer {
    /// All the bundles of the text, one after another. Else its first EID, else what was most
    /// likely meant, else the text as hex with its fault.
    pub best: Judged,
    /// How the bytes of `best` stand in the text.
    pub layout: Layout,
    /// The other prints, in order.
    pub others: Vec<Judged>,
    /// Why some prints were not read, each of which may hide a bundle.
    pub refusals: Vec<Error>,
    /// Whether the text, or a part of it, was meant as bytes at all.
    pub is_meant: bool,
    /// Whether other words stand around the prints.
    pub is_inside: bool,
}

/// With `only`, no reading in another format is tried.
pub fn read(text: &str, only: Option<Format>, codes: SchemeCodes) -> Answer {
    Answer::of(text, Context::new(codes, only), usize::MAX)
}

/// For a caller that wants only the bundles, and so need not keep every other print.
pub fn read_bundles(text: &str, codes: SchemeCodes) -> Answer {
    Answer::of(text, Context::new(codes, None), MOST_SHOWN)
}

impl Answer {
    fn of(text: &str, mut context: Context, most_kept: usize) -> Self {
        let source = Source::new(text);
        let (alone, mut prints) = gather(source, &mut context, most_kept).unwrap_or_else(|fault| {
            let mut print = Print::new(Notation::Hex, 0);
            print.fault = Some(fault);
            (None, [Judged::new(print, source, &context)].into())
        });
        let refusals = prints.iter().filter_map(refusal_of).collect();
        keep_highest(&mut prints, source);
        if let Some(alone) = alone.and_then(|alone| with_rivals(alone, &prints, source)) {
            prints = [alone].into();
        }
        let is_meant = !prints.is_empty();
        if !is_meant {
            prints.extend(as_hex(source, context));
        }
        let is_inside = has_other_words(&prints, source);
        let mut best: Vec<_> = prints.extract_if(.., |found| found.has_bundle).collect();
        if best.is_empty() {
            let first_sound = prints.iter().position(|found| found.fit.is_good());
            best.push(prints.remove(first_sound.unwrap_or(0)));
        }
        prints.retain(|other| other.standing != Standing::Refused);
        let layout = Layout {
            is_among_words: is_inside,
            ..lay_out(&best, text)
        };
        let mut best = join(best);
        // Among words, a first byte or two that suit a bundle are chance.
        if is_inside && best.standing < Standing::Meant && best.fit.has_bundles() {
            best.fit = Fit::Nothing;
        }
        Self {
            best,
            layout,
            others: prints,
            refusals,
            is_meant,
            is_inside,
        }
    }

    /// The bundles of the text, as `findBundles` gives them.
    pub fn bundles(&self, options: Options) -> Result<Findings, Error> {
        let Judged { print, fit, .. } = &self.best;
        if let Some(fault) = print.fault.filter(|_| print.is_too_long()) {
            return Err(fault);
        }
        let mut findings = find::find(&print.bytes, &self.layout, options)?;
        // What is too damaged for the finder, such as a primary block alone, may still be all that
        // the text has.
        if findings.bundles.is_empty() && self.is_meant && matches!(fit, Fit::Bundle) {
            let only = Located::all_of(&print.bytes, &self.layout, options)?;
            findings.bundles.push(only);
        }
        Ok(findings)
    }
}

/// All of the text as one print, and the prints that it can be cut into.
fn gather(
    text: Source<'_>,
    context: &mut Context,
    most_kept: usize,
) -> Result<(Option<Judged>, Vec<Judged>), Error> {
    if text.end > MAX_TEXT {
        return Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT));
    }
    let mut alone = cut::alone(text.trimmed(), context);
    // Only an EID can have a rival.
    if let Some(certain) =
        alone.take_if(|it| it.standing == Standing::Certain && it.fit.eid().is_none())
    {
        return Ok((Some(certain), Vec::new()));
    }
    // The bytes of a large text are not kept twice.
    alone = alone.filter(|it| !it.has_bundle || it.print.bytes.len() < MAX_BUNDLE / 16);
    Ok((alone, windows::read(text.as_str(), context, most_kept)?))
}

fn refusal_of(found: &Judged) -> Option<Error> {
    let fault = found.print.fault?;
    match found.standing {
        Standing::Refused => Some(fault.rated(Severity::Warning)),
        Standing::Meant => (fault.code() == Code::TooLong).then_some(fault),
        _ => None,
    }
}

/// Keeps the prints of the highest standing. What the text plainly shows to be bytes is plausible,
/// whatever they are: a dump, a list that fills the text, or a column of bare parts.
fn keep_highest(prints: &mut Vec<Judged>, text: Source<'_>) {
    let highest = prints.iter().map(|found| found.standing).max();
    prints.retain(|found| Some(found.standing) == highest);
    let is_plausible = match &prints[..] {
        [Judged { print, .. }] if highest == Some(Standing::Noise) => {
            let is_list = print.notation.format() == Format::Hex
                && print.fault.is_none()
                && print.origins[0].len() > 1
                && !is_date_or_time(text);
            print.notation == Notation::Dump || (is_list && !has_other_words(prints, text))
        }
        [_, _, ..] => !has_other_words(prints, text),
        _ => false,
    };
    for found in prints.iter_mut().filter(|_| is_plausible) {
        found.standing = found.standing.max(Standing::Plausible);
    }
    prints.retain(|found| found.standing > Standing::Noise);
}

/// The reading of the text as one print, if it is better than that as these `prints`.
fn with_rivals(mut alone: Judged, prints: &[Judged], text: Source<'_>) -> Option<Judged> {
    let is_better = match prints {
        [] => true,
        // A list so short is easily one by chance.
        [only] if only.standing == Standing::Plausible && only.print.bytes.len() < 3 => true,
        [only] if goes_on_from(&alone.print, &only.print) => true,
        [first, ..] => alone.rank() > first.rank(),
    };
    // The same characters may be another EID in another notation.
    if let [other] = prints
        && other.standing == Standing::Meant
        && !has_other_words(prints, text)
    {
        let own = other
            .fit
            .eid()
            .map(|eid| (other.print.notation, eid.clone()));
        for (notation, eid) in own.iter().chain(&other.rivals) {
            alone.add_rival(*notation, eid);
        }
    }
    is_better.then_some(alone)
}

/// Where there is only hex, what follows the one print is bytes too many.
fn goes_on_from(all: &Print, only: &Print) -> bool {
    only.notation == Notation::Hex
        && only.is_unbroken()
        && all.fault.is_none()
        && all.bytes.len() > only.bytes.len()
        && all.bytes.starts_with(&only.bytes)
}

/// The text as hex, for the error of a call that must have bytes.
fn as_hex(text: Source<'_>, mut context: Context) -> Option<Judged> {
    let text = text.trimmed();
    let opening = text.take_while(|byte| b"[({<\"'".contains(&byte));
    context.only = Some(Format::Hex);
    cut::alone(text.from(opening.end), &mut context)
}

fn has_other_words(prints: &[Judged], text: Source<'_>) -> bool {
    let has_word = |start, end| {
        text.from(start)
            .until(end)
            .bytes()
            .iter()
            .any(u8::is_ascii_alphanumeric)
    };
    let mut done = text.start;
    for Judged { print, .. } in prints {
        if has_word(done, print.place.start) {
            return true;
        }
        done = done.max(print.place.end);
    }
    has_word(done, text.end)
}

fn lay_out(prints: &[Judged], text: &str) -> Layout {
    let mut layout = Layout::default();
    let mut lines = LineCounter {
        text: text.as_bytes(),
        at: 0,
        line: 1,
    };
    let mut start = 0;
    for Judged { print, .. } in prints {
        // What follows a fault is as unknown as what a print leaves out.
        let setting = if print.is_unbroken() {
            Setting::Alone
        } else {
            Setting::Shortened
        };
        layout.stretches.push(Stretch {
            span: start..start + print.bytes.len(),
            setting,
            frame: None,
        });
        let first = Row {
            byte: 0,
            in_text: print.origins.first().unwrap_or(&print.place).start,
        };
        for row in [&first]
            .into_iter()
            .chain(&print.rows)
            .filter(|row| row.byte < print.bytes.len())
        {
            layout
                .lines
                .push((start + row.byte, lines.line_at(row.in_text)));
        }
        start += print.bytes.len();
    }
    layout
}

/// Counts on from the last place that it was asked for, or back.
struct LineCounter<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line_at(&mut self, at: usize) -> usize {
        let from = at.min(self.at);
        let ends = memchr::memchr2_iter(b'\n', b'\r', &self.text[from..at.max(self.at)]);
        let breaks = ends
            .filter(|index| !self.text[from + index..].starts_with(b"\r\n"))
            .count();
        self.line = if at < self.at {
            self.line - breaks
        } else {
            self.line + breaks
        };
        self.at = at;
        self.line
    }
}

/// The first print, with the bytes of the others after its own.
fn join(mut prints: Vec<Judged>) -> Judged {
    let mut first = prints.remove(0);
    for Judged { print, .. } in prints {
        if first.print.bytes.len() + print.bytes.len() > MAX_BUNDLE || print.is_too_long() {
            first.fit = Fit::Nothing;
            first.print.fault = Some(bundle::TOO_LONG.at(print.place));
            break;
        }
        first.fit = Fit::Bundles;
        first.print.fault = None;
        first.print.bytes.extend(print.bytes);
    }
    first
}
