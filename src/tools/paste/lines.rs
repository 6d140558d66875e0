//! Reads a text in the order that keeps a guess about its format from spoiling what is plain
//! without one: first the bundles that are whole within a line, then what may go on over several
//! rows, and last any start of a bundle that is still unexplained.

use alloc::vec::Vec;
use core::ops::Range;

use super::candidate::{Candidate, Confidence};
use super::cut;
use super::read::Context;
use super::run::{ByteRun, Format, Notation};
use super::starts::{starts, symbols};
use super::tally::sorted;
use super::unwrap::Unwrapped;
use crate::SchemeCodes;
use crate::text::{Source, hex};
use crate::tools::bundle::find::{self, Ending, Extent, MOST_BUNDLES, Setting, start};

/// How much of a run that no reader knows is searched for hex digits.
const LOOSE_REACH: usize = 96;
/// A garbled bundle still has at least so many hex digits.
const SHORTEST_HEX: usize = 32;

/// The runs of an opened text, in its order.
pub(super) fn read(text: Source<'_>, context: &mut Context) -> Vec<Candidate> {
    let mut lines = Lines::default();
    for line in text.lines() {
        if lines.settled.len() <= MOST_BUNDLES {
            lines.settle(line, context);
        }
    }
    let rows = read_rows(text, &lines.fences, context);
    let codes = context.codes;
    let is_open = |found: &Candidate| found.has_bundle && !ends_with_bundle(&found.run, codes);
    let may_be_wrapped =
        !lines.settled.is_empty() && lines.settled.iter().chain(&rows).any(is_open);
    let mut wrapping = Vec::new();
    if may_be_wrapped {
        wrapping = read_rows(text, &[], context);
        wrapping.retain(|outer| wraps(outer, &lines.settled, codes));
    }
    let garbled = garbled_lines(text, &lines.settled, context);
    let mut runs = lines.settled;
    runs.extend(rows);
    runs.retain(|found| overlapping(&wrapping, &found.run.place).is_empty());
    runs.extend(wrapping);
    let mut runs = account(sorted(runs), &lines.left, text, context);
    let is_free = |place: &Range<usize>| {
        (overlapping(&runs, place).iter()).all(|it| it.confidence < Confidence::Meant)
    };
    let garbled: Vec<_> = garbled
        .into_iter()
        .filter(|it| is_free(&it.run.place))
        .collect();
    runs.retain(|found| overlapping(&garbled, &found.run.place).is_empty());
    runs.extend(garbled);
    sorted(runs)
}

/// The lines that end in a long word of hex, where others that begin alike end in a bundle. The word
/// must end as a bundle does, unless every other line has one.
fn garbled_lines(text: Source<'_>, settled: &[Candidate], context: &Context) -> Vec<Candidate> {
    if settled.is_empty() || !context.allows(Format::Hex) {
        return Vec::new();
    }
    let (mut bundle_leads, mut suspects, mut others) = (Vec::new(), Vec::new(), 0);
    for line in text.lines().filter(|line| line.start < line.end) {
        let digits = line
            .bytes()
            .iter()
            .rev()
            .take_while(|byte| byte.is_ascii_hexdigit());
        let word = line.from(line.end - digits.count());
        // The times of two lines differ, so their digits do not count.
        let lead = || {
            let lead = line.until(word.start).bytes().iter().copied();
            lead.filter(|byte| !byte.is_ascii_digit())
                .collect::<Vec<_>>()
        };
        match overlapping(settled, &line.span()) {
            [] if word.bytes().len() >= SHORTEST_HEX => suspects.push((lead(), word)),
            [] => others += 1,
            [only] if only.run.place == word.span() && only.run.is_whole() => {
                bundle_leads.push(lead())
            }
            _ => {}
        }
    }
    bundle_leads.dedup();
    let is_only = suspects.len() + others == 1;
    suspects.retain(|(lead, word)| {
        let ends_well = matches!(word.bytes(), [.., b'f' | b'F', b'f' | b'F']);
        (ends_well || is_only) && bundle_leads.contains(lead)
    });
    let garbled = |(_, word): (_, Source<'_>)| {
        let mut run = loose_hex(word);
        (run.place, run.fault) = (word.span(), None);
        Candidate::garbled(run)
    };
    suspects.into_iter().map(garbled).collect()
}

#[derive(Default)]
struct Lines {
    /// The runs that have whole bundles within one line.
    settled: Vec<Candidate>,
    /// Their places, and the starts of their lines.
    fences: Vec<Range<usize>>,
    /// Each other start, up to the next one or to the end of its line.
    left: Vec<Range<usize>>,
}

impl Lines {
    fn settle(&mut self, line: Source<'_>, context: &mut Context) {
        let mut starts = starts(line).peekable();
        if starts.peek().is_none() {
            return;
        }
        let codes = context.codes;
        let mut as_it_stands = cut::cut(line, context).into_iter().peekable();
        let mut done = line.start;
        // A stretch is read to the line's end only once, which keeps the time in step with the text.
        let mut tried = line.start;
        while let Some(start) = starts.next() {
            if start < done {
                continue;
            }
            let own = start..starts.peek().copied().unwrap_or(line.end);
            let mut around = None;
            while let Some(found) = as_it_stands.next_if(|it| it.run.place.start <= start) {
                let place = &found.run.place;
                if place.start >= done && place.contains(&start) && found.has_bundle {
                    around = Some(found);
                }
            }
            let mut whole = around.filter(|found| is_closed(&found.run, codes));
            if whole.is_none() && start >= tried {
                let found = read_from(line.from(start), context);
                tried = found.as_ref().map_or(tried, |found| found.run.place.end);
                whole = found.filter(|found| is_closed(&found.run, codes));
            }
            if whole.is_none() && own.end < line.end {
                whole = read_from(line.from(start).until(own.end), context)
                    .filter(|it| it.run.is_unbroken() && find::is_one_bundle(&it.run.bytes));
            }
            let Some(found) = whole else {
                self.left.push(own);
                continue;
            };
            if done == line.start {
                self.fences.push(done..done);
            }
            done = found.run.place.end;
            self.fences.push(found.run.place.clone());
            self.settled.push(found);
        }
    }
}

/// The run with which `text` begins, read as if nothing stood before it.
fn read_from(text: Source<'_>, context: &mut Context) -> Option<Candidate> {
    let mut found = cut::first(Source::new(text.as_str()), context)?;
    found.run.shift(text.start);
    Some(found)
}

fn read_rows(text: Source<'_>, fences: &[Range<usize>], context: &mut Context) -> Vec<Candidate> {
    let rows = Unwrapped::in_rows(text.as_str(), fences);
    rows.place(cut::cut(Source::new(&rows.text), context))
}

fn extents(run: &ByteRun, codes: SchemeCodes) -> impl Iterator<Item = Extent> {
    find::extents(&run.bytes, Setting::Alone, codes)
}

/// Whether the run shows that it was read rightly: it has bundles, each of which begins as it
/// must, and has blocks that lead to its end.
fn is_closed(run: &ByteRun, codes: SchemeCodes) -> bool {
    let is_right = |extent: Extent| {
        matches!(extent.ending, Ending::Closed(_))
            && start::has_right_signature(&run.bytes[extent.span])
    };
    let mut extents = extents(run, codes).peekable();
    run.is_unbroken() && extents.peek().is_some() && extents.all(is_right)
}

/// Whether its last bundle is whole, and has no bytes too many.
fn ends_with_bundle(run: &ByteRun, codes: SchemeCodes) -> bool {
    let last = extents(run, codes).last();
    last.is_some_and(|last| find::is_one_bundle(&run.bytes[last.span]))
}

/// Those of `runs` that overlap `place`. They are in order, and do not overlap each other.
fn overlapping<'a>(runs: &'a [Candidate], place: &Range<usize>) -> &'a [Candidate] {
    let rest = &runs[runs.partition_point(|found| found.run.place.end <= place.start)..];
    &rest[..rest.partition_point(|found| found.run.place.start < place.end)]
}

/// Whether a run of several rows has settled lines among them, and explains their bundles too: as
/// a part of a bundle that began first, or as one of a stream or a capture.
fn wraps(outer: &Candidate, settled: &[Candidate], codes: SchemeCodes) -> bool {
    let bytes = &outer.run.bytes;
    let lines = overlapping(settled, &outer.run.place);
    if lines.is_empty() || !outer.has_bundle {
        return false;
    }
    let outers: Vec<_> = extents(&outer.run, codes).collect();
    let mut at = 0;
    let mut is_explained = |inner: &[u8]| {
        let start = at
            + bytes[at..]
                .windows(inner.len())
                .position(|it| it == inner)?;
        at = start + inner.len();
        let index = outers.partition_point(|extent| extent.span.end <= start);
        let (span, next) = (outers.get(index)?.span.clone(), outers.get(index + 1));
        Some(if span.start < start {
            find::is_one_bundle(&bytes[span]) || find::is_payload(bytes, start)
        } else if span == (start..at) {
            next.is_some() || outer.run.is_unbroken()
        } else {
            // What seemed bytes too many is the beginning of the next bundle, or of its length.
            span.start == start && span.end < at && next.is_some_and(|next| next.follows_on)
        })
    };
    find::is_capture(bytes)
        || lines.iter().all(|Candidate { run, .. }| {
            extents(run, codes).all(|inner| is_explained(&run.bytes[inner.span]) == Some(true))
        })
}

/// Adds a run with no verdict for each start that no bundle's run has taken. It replaces what
/// has been read from its later bytes.
fn account(
    runs: Vec<Candidate>,
    left: &[Range<usize>],
    text: Source<'_>,
    context: &mut Context,
) -> Vec<Candidate> {
    let mut all = Vec::with_capacity(runs.len());
    let mut runs = runs.into_iter().peekable();
    let mut taken = 0;
    for own in left {
        while let Some(found) = runs.next_if(|found| found.run.place.start <= own.start) {
            if found.has_bundle {
                taken = taken.max(found.run.place.end);
            }
            all.push(found);
        }
        if own.start >= taken
            && all.len() <= 16 * MOST_BUNDLES
            && let Some(found) = unexplained(text.from(own.start).until(own.end), context)
        {
            let end = found.run.place.end;
            while runs.next_if(|it| it.run.place.start < end).is_some() {}
            all.push(found);
        }
    }
    all.extend(runs);
    all
}

/// The beginning of a bundle, if more than its first three bytes speak for one.
fn unexplained(text: Source<'_>, context: &mut Context) -> Option<Candidate> {
    let codes = context.codes;
    let begins =
        |setting| move |run: &ByteRun| start::next(&run.bytes, 0, setting, codes) == Some(0);
    let read = read_from(text, context).map(|found| found.run);
    let mut run = read.filter(begins(Setting::Shortened)).or_else(|| {
        Some(loose_hex(text)).filter(|it| context.allows(Format::Hex) && begins(Setting::Alone)(it))
    })?;
    run.gap = Some(run.place.end..run.place.end);
    Some(Candidate::new(run, text, context))
}

/// The first hex digits of `text`, whatever marks stand between them. The first mark is its fault.
fn loose_hex(text: Source<'_>) -> ByteRun {
    let mut run = ByteRun::new(Notation::Hex, text.start);
    let byte = |pair: &[u8]| Some(16 * hex::digit(pair[0])? + hex::digit(pair[1])?);
    let digits = symbols(text, LOOSE_REACH);
    for byte in digits.chunks_exact(2).map_while(byte) {
        // So few bytes are far from the limit.
        let _ = run.push(byte, text.start..text.start + 1);
    }
    let first = text.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'\\');
    run.fault = Some(text.unexpected(first.end, &hex::NOT_HEX));
    run
}
