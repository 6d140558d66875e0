//! What the runs of a text add up to.

use alloc::vec::Vec;
use core::ops::Range;

use super::candidate::{Candidate, Confidence, is_date_or_time};
use super::read::Context;
use super::run::{ByteRun, Format, Notation, Row};
use super::tally::MOST_SHOWN;
use super::{Content, MAX_TEXT, TOO_LONG, cut, windows};
use crate::text::{Source, line_breaks};
use crate::tools::bundle::find::{self, Findings, Layout, Located, Setting, Stretch};
use crate::tools::bundle::{self, MAX_BUNDLE, Options};
use crate::{Code, Error, SchemeCodes, Severity};

/// All of its places are in the text as it was given.
pub struct Answer {
    /// All the bundles of the text, one after another. Else its first EID, else what was most
    /// likely meant, else the text as hex with its fault.
    pub best: Candidate,
    /// How the bytes of `best` stand in the text.
    pub layout: Layout,
    /// The runs whose bytes have been added to those of `best`, each with where its bytes begin.
    joined: Vec<(usize, ByteRun)>,
    /// The other runs, in order.
    pub others: Vec<Candidate>,
    /// Why some runs were not read, each of which may hide a bundle.
    pub refusals: Vec<Error>,
    /// Whether the text, or a part of it, was meant as bytes at all.
    pub is_meant: bool,
    /// Whether other words stand around the runs.
    pub is_inside: bool,
}

/// With `only`, no reading in another format is tried.
pub fn read(text: &str, only: Option<Format>, codes: SchemeCodes) -> Answer {
    Answer::of(text, Context::new(codes, only), usize::MAX)
}

/// For a caller that wants only the bundles, and so need not keep every other run.
pub fn read_bundles(text: &str, codes: SchemeCodes) -> Answer {
    Answer::of(text, Context::new(codes, None), MOST_SHOWN)
}

impl Answer {
    fn of(text: &str, mut context: Context, most_kept: usize) -> Self {
        let source = Source::new(text);
        let (alone, mut runs) = gather(source, &mut context, most_kept).unwrap_or_else(|fault| {
            let mut run = ByteRun::new(Notation::Hex, 0);
            run.fault = Some(fault);
            (None, [Candidate::new(run, source, &context)].into())
        });
        let refusals = runs.iter().filter_map(refusal_of).collect();
        keep_highest(&mut runs, source);
        if let Some(alone) = alone.and_then(|alone| with_rivals(alone, &runs, source)) {
            runs = [alone].into();
        }
        let is_meant = !runs.is_empty();
        if !is_meant {
            runs.extend(as_hex(source, context));
        }
        let is_inside = has_other_words(&runs, source);
        let mut best: Vec<_> = runs.extract_if(.., |found| found.has_bundle).collect();
        if best.is_empty() {
            let first_sound = runs.iter().position(|found| found.content.is_good());
            best.push(runs.remove(first_sound.unwrap_or(0)));
        }
        runs.retain(|other| other.confidence != Confidence::Refused);
        let layout = Layout {
            is_among_words: is_inside,
            ..lay_out(&best, text)
        };
        let (mut best, joined) = join(best);
        // Among words, a first byte or two that suit a bundle are chance.
        if is_inside && best.confidence < Confidence::Meant && best.content.has_bundles() {
            best.content = Content::Nothing;
        }
        Self {
            best,
            layout,
            joined,
            others: runs,
            refusals,
            is_meant,
            is_inside,
        }
    }

    /// Whether some run is the bytes of an EID, sound or not.
    pub fn has_eid_bytes(&self) -> bool {
        self.is_meant && self.best.confidence >= Confidence::Meant
    }

    /// Whether the text is one EID or pattern over several lines, as a dump has it.
    pub fn is_one_thing_on_lines(&self, text: &str) -> bool {
        self.best.content.is_good()
            && self.others.is_empty()
            && text[self.best.run.place.clone()]
                .trim_end()
                .contains(['\n', '\r'])
    }

    pub fn is_capture(&self) -> bool {
        find::is_capture(&self.best.run.bytes)
    }

    /// The run that has this span of the bytes of `best`, and the span within that run.
    fn run_with(&self, span: &Range<usize>) -> (&ByteRun, Range<usize>) {
        // An empty span is the end of what comes before it.
        let byte = span.start.min(span.end.saturating_sub(1));
        match self.joined[..self.joined.partition_point(|(start, _)| *start <= byte)].last() {
            Some((start, run)) => (run, span.start - start..span.end - start),
            None => (&self.best.run, span.clone()),
        }
    }

    /// Where a span of the bytes of `best` stands in the text, if that is known exactly.
    pub fn locate(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let (run, span) = self.run_with(span);
        run.locate(&span)
    }

    /// The same, or else the place of its whole run; and how that is spelled.
    pub fn place_of(&self, span: &Range<usize>) -> (Range<usize>, Notation) {
        let (run, span) = self.run_with(span);
        (run.locate(&span).unwrap_or(run.place.clone()), run.notation)
    }

    /// The bundles of the text, as `findBundles` gives them.
    pub fn bundles(&self, options: Options) -> Result<Findings, Error> {
        let Candidate { run, content, .. } = &self.best;
        if let Some(fault) = run.fault.filter(|_| run.is_too_long()) {
            return Err(fault);
        }
        let mut findings = find::find(&run.bytes, &self.layout, options)?;
        // What is too damaged for the finder, such as a primary block alone, may still be all that
        // the text has.
        if findings.bundles.is_empty() && self.is_meant && matches!(content, Content::Bundle) {
            let report = bundle::inspect(&run.bytes, options)?;
            let only = Located::all_of(&run.bytes, report, &self.layout);
            findings.bundles.push(only);
        }
        Ok(findings)
    }
}

/// All of the text as one run, and the runs that it can be cut into.
fn gather(
    text: Source<'_>,
    context: &mut Context,
    most_kept: usize,
) -> Result<(Option<Candidate>, Vec<Candidate>), Error> {
    if text.end > MAX_TEXT {
        return Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT));
    }
    let mut alone = cut::alone(text.trimmed(), context);
    // Only an EID can have a rival.
    if let Some(certain) =
        alone.take_if(|it| it.confidence == Confidence::Certain && it.content.eid().is_none())
    {
        return Ok((Some(certain), Vec::new()));
    }
    // The bytes of a large text are not kept twice.
    alone = alone.filter(|it| !it.has_bundle || it.run.bytes.len() < MAX_BUNDLE / 16);
    Ok((alone, windows::read(text.as_str(), context, most_kept)?))
}

fn refusal_of(found: &Candidate) -> Option<Error> {
    let fault = found.run.fault?;
    match found.confidence {
        Confidence::Refused => Some(fault.rated(Severity::Warning)),
        Confidence::Meant => (fault.code() == Code::TooLong).then_some(fault),
        _ => None,
    }
}

/// Keeps the runs of the highest confidence. What the text plainly shows to be bytes is plausible,
/// whatever they are: a dump, a list that fills the text, or a column of bare parts.
fn keep_highest(runs: &mut Vec<Candidate>, text: Source<'_>) {
    let highest = runs.iter().map(|found| found.confidence).max();
    runs.retain(|found| Some(found.confidence) == highest);
    let is_plausible = match &runs[..] {
        [Candidate { run, .. }] if highest == Some(Confidence::Noise) => {
            let is_list = run.notation.format() == Format::Hex
                && run.fault.is_none()
                && run.origins[0].len() > 1
                && !is_date_or_time(text);
            run.notation == Notation::Dump || (is_list && !has_other_words(runs, text))
        }
        [_, _, ..] => !has_other_words(runs, text),
        _ => false,
    };
    for found in runs.iter_mut().filter(|_| is_plausible) {
        found.confidence = found.confidence.max(Confidence::Plausible);
    }
    runs.retain(|found| found.confidence > Confidence::Noise);
}

/// The reading of the text as one run, if it is better than that as these `runs`.
fn with_rivals(mut alone: Candidate, runs: &[Candidate], text: Source<'_>) -> Option<Candidate> {
    let is_better = match runs {
        [] => true,
        // A list so short is easily one by chance.
        [only] if only.confidence == Confidence::Plausible && only.run.bytes.len() < 3 => true,
        [only] if goes_on_from(&alone.run, &only.run) => true,
        [first, ..] => alone.rank() > first.rank(),
    };
    // The same characters may be another EID in another notation.
    if let [other] = runs
        && other.confidence == Confidence::Meant
        && !has_other_words(runs, text)
    {
        let own = other
            .content
            .eid()
            .map(|eid| (other.run.notation, eid.clone()));
        for (notation, eid) in own.iter().chain(&other.rivals) {
            alone.add_rival(*notation, eid);
        }
    }
    is_better.then_some(alone)
}

/// Where there is only hex, what follows the one run is bytes too many.
fn goes_on_from(all: &ByteRun, only: &ByteRun) -> bool {
    only.notation == Notation::Hex
        && only.is_unbroken()
        && all.fault.is_none()
        && all.bytes.len() > only.bytes.len()
        && all.bytes.starts_with(&only.bytes)
}

/// The text as hex, for the error of a call that must have bytes.
fn as_hex(text: Source<'_>, mut context: Context) -> Option<Candidate> {
    let text = text.trimmed();
    let opening = text.take_while(|byte| b"[({<\"'".contains(&byte));
    context.only = Some(Format::Hex);
    cut::alone(text.from(opening.end), &mut context)
}

fn has_other_words(runs: &[Candidate], text: Source<'_>) -> bool {
    let has_word = |start, end| {
        text.from(start)
            .until(end)
            .bytes()
            .iter()
            .any(u8::is_ascii_alphanumeric)
    };
    let mut done = text.start;
    for Candidate { run, .. } in runs {
        if has_word(done, run.place.start) {
            return true;
        }
        done = done.max(run.place.end);
    }
    has_word(done, text.end)
}

fn lay_out(runs: &[Candidate], text: &str) -> Layout {
    let mut layout = Layout::default();
    let mut lines = LineCounter {
        text: text.as_bytes(),
        at: 0,
        line: 1,
    };
    let mut start = 0;
    for Candidate {
        run, is_garbled, ..
    } in runs
    {
        // What follows a fault is as unknown as what a run leaves out.
        let setting = if *is_garbled {
            Setting::Garbled
        } else if run.is_unbroken() {
            Setting::Alone
        } else {
            Setting::Shortened
        };
        layout.stretches.push(Stretch {
            span: start..start + run.bytes.len(),
            setting,
            frame: None,
        });
        let first = Row {
            byte: 0,
            in_text: run.origins.first().unwrap_or(&run.place).start,
        };
        for row in [&first]
            .into_iter()
            .chain(&run.rows)
            .filter(|row| row.byte < run.bytes.len())
        {
            layout
                .lines
                .push((start + row.byte, lines.line_at(row.in_text)));
        }
        start += run.bytes.len();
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
        let breaks = line_breaks(self.text, at.min(self.at)..at.max(self.at));
        self.line = if at < self.at {
            self.line - breaks
        } else {
            self.line + breaks
        };
        self.at = at;
        self.line
    }
}

/// The first run, with the bytes of the others after its own; and the others.
fn join(mut runs: Vec<Candidate>) -> (Candidate, Vec<(usize, ByteRun)>) {
    let mut first = runs.remove(0);
    let mut joined = Vec::new();
    for Candidate { mut run, .. } in runs {
        if first.run.bytes.len() + run.bytes.len() > MAX_BUNDLE || run.is_too_long() {
            first.content = Content::Nothing;
            first.run.fault = Some(bundle::TOO_LONG.at(run.place));
            break;
        }
        first.content = Content::Bundles;
        first.run.fault = None;
        let start = first.run.bytes.len();
        first.run.bytes.extend(core::mem::take(&mut run.bytes));
        joined.push((start, run));
    }
    (first, joined)
}
