//! Explaining a text that spells bytes: its best reading, and what else it holds or could mean.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::bytes::Bytes;
use super::{Alternative, Explanation, FoundBundle, Place, PlacedProblem, Subject};
use crate::error::Fault;
use crate::text::utf16_length;
use crate::tools::Problem;
use crate::tools::bundle::Options;
use crate::tools::find::SHORTENED;
use crate::tools::paste::{Answer, Candidate, Content, Format};
use crate::{CborOptions, Code, Eid, Error, Severity};

const WITH_EIDS: &str = "text with EIDs in it";
const NO_EIDS: &str =
    "text with no EID in it, written out or as hex, a list of bytes, base64 or diagnostic notation";

static MAY_BE_NONE: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "These numbers stand among other words. They can be read as an EID, but may be no EID at all",
);

/// Turns positions in UTF-8 into those that JS counts. Counting from the start of a long text for
/// each would take too long, so it counts from the last.
struct Units<'a> {
    text: &'a str,
    last: Cell<(usize, usize)>,
}

impl<'a> Units<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            last: Cell::new((0, 0)),
        }
    }

    fn at(&self, at: usize) -> usize {
        let (from, units) = self.last.get();
        let between = utf16_length(&self.text.as_bytes()[at.min(from)..at.max(from)]);
        self.last.set((
            at,
            if at < from {
                units - between
            } else {
                units + between
            },
        ));
        self.last.get().1
    }

    fn place(&self, span: &Range<usize>) -> Place {
        self.at(span.start)..self.at(span.end)
    }

    /// A problem that has a place in the text, and none in the bytes that are shown.
    fn finding(&self, problem: Problem, span: &Range<usize>) -> PlacedProblem {
        PlacedProblem {
            problem: Problem {
                span: None,
                ..problem
            },
            input: Some(self.place(span)),
        }
    }
}

/// The explanation of the best run's bytes.
fn explain_best(answer: &Answer, units: &Units<'_>, options: Options) -> Explanation {
    let run = &answer.best.run;
    let locate = |span: &Range<usize>| run.locate(span).map(|span| units.place(&span));
    let mut label = String::from(run.notation.label());
    if answer.is_inside && answer.others.is_empty() {
        label += " inside other text";
    }
    let bytes = Bytes {
        bytes: &run.bytes,
        layout: &answer.layout,
        format: run.notation.format(),
        label: &label,
        locate: &locate,
    };
    let content = answer.best.content_of_all(options.codes);
    let mut this = bytes.explain(&content, options);
    if let Some(fault) = run.fault.filter(|_| !content.is_good()) {
        // What the bytes before the fault spell is shown, but never given as the answer.
        this = Explanation {
            hex: this.hex,
            spans: this.spans,
            ..Explanation::new(bytes.format, Subject::Eid, run.notation.label())
        };
        let problem = Problem::in_text(fault, units.text);
        this.view
            .caveats
            .extend(answer.best.has_bundle.then(|| problem.clone()));
        this.report_text([problem]);
    }
    this
}

/// What `findBundles` gives, with each one's bytes.
pub(super) fn bundles(answer: &Answer, options: Options) -> Vec<FoundBundle> {
    let found = answer.bundles(options).unwrap_or_default();
    FoundBundle::with_hex(found.bundles, &answer.best.run.bytes)
}

/// For a text that is not about its bytes alone. `has_eids` tells whether EIDs are written out in
/// it. One line with a bundle is about that bundle, and any other text is a list.
pub(super) fn explain_list(
    text: &str,
    answer: &Answer,
    has_eids: bool,
    options: Options,
) -> Explanation {
    let units = Units::new(text);
    let mut this = Explanation::new(Format::Text, Subject::List, "");
    if answer.best.has_bundle || answer.best.run.is_too_long() {
        this = explain(text, answer, options);
    } else {
        add_refusals(&mut this, answer, &units);
    }
    this.view.is_log = has_eids;
    let mut runs: Vec<_> = answer.others.iter().collect();
    if !answer.best.has_bundle {
        let start = answer.best.run.place.start;
        runs.insert(
            runs.partition_point(|it| it.run.place.start < start),
            &answer.best,
        );
    }
    for found in runs
        .into_iter()
        .filter(|it| it.is_plainly_eid(text, options.codes))
    {
        // Beside bundles, the EIDs have been listed already.
        if !answer.best.has_bundle {
            let description = format!("an EID in the text, as {}", found.run.notation.label());
            add_eid(&mut this, found, description, &units);
            add_gap(&mut this, found, &units);
        }
        if found.run.gap.is_none() && (!answer.best.has_bundle || this.bundle.is_some()) {
            add_faults(&mut this, found, "In the bytes of an EID", &units, options);
        }
    }
    if this.bundle.is_none() || text.trim().contains(['\n', '\r']) {
        this.kind = Subject::List;
        this.format = Format::Text;
        this.description = if has_eids { WITH_EIDS } else { NO_EIDS }.into();
    }
    this
}

/// Tells of the runs that were not read, since each may hide a bundle.
fn add_refusals(this: &mut Explanation, answer: &Answer, units: &Units<'_>) {
    for &fault in &answer.refusals {
        let is_told = |it: &PlacedProblem| it.input == fault.span().map(|span| units.place(&span));
        let finding = units.finding(fault.into(), &fault.span().unwrap_or_default());
        if !this.problems.first().is_some_and(is_told) {
            this.view.caveats.push(finding.problem.clone());
            this.problems.push(finding);
        }
    }
}

pub(super) fn explain(text: &str, answer: &Answer, options: Options) -> Explanation {
    let units = Units::new(text);
    let mut this = explain_best(answer, &units, options);
    // Several EIDs are listed in their order, so the other meanings of the first one's bytes give
    // way.
    if answer
        .others
        .iter()
        .any(|other| other.content.eid().is_some())
    {
        this.alternatives.clear();
    }
    add_gap(&mut this, &answer.best, &units);
    add_rivals(&mut this, &answer.best, &units);
    add_refusals(&mut this, answer, &units);
    if answer.is_inside && answer.best.is_guess() {
        let guess = MAY_BE_NONE.error().rated(Severity::Warning);
        this.problems
            .push(units.finding(guess.into(), &answer.best.run.place));
    }
    for other in &answer.others {
        add_eid(&mut this, other, "another EID in the text".into(), &units);
        // The problems of an explanation with bundles are those of its first bundle.
        if this.bundle.is_none() {
            add_faults(
                &mut this,
                other,
                "In another EID of the text",
                &units,
                options,
            );
        }
        add_gap(&mut this, other, &units);
        add_rivals(&mut this, other, &units);
    }
    this
}

fn add_eid(this: &mut Explanation, found: &Candidate, description: String, units: &Units<'_>) {
    if let Some(eid) = found.content.eid() {
        this.alternatives
            .push(Alternative::new(description, eid.clone()));
        this.view.further_eids.push(units.at(found.run.place.start));
    }
}

/// `lead` begins each message, and says which EID it is about.
fn add_faults(
    this: &mut Explanation,
    found: &Candidate,
    lead: &str,
    units: &Units<'_>,
    options: Options,
) {
    for error in faults_of(found, options) {
        let problem = Problem::from(error);
        let message = format!("{lead}: {}", problem.message);
        this.problems
            .push(units.finding(Problem { message, ..problem }, &found.run.place));
    }
}

/// What keeps an item from being an EID, or else each repair that it needs.
fn faults_of(
    Candidate { run, content, .. }: &Candidate,
    options: Options,
) -> impl Iterator<Item = Error> {
    let cbor = CborOptions::new()
        .scheme_codes(options.codes)
        .lenient(true)
        .ssp(matches!(content, Content::BarePart(_)));
    let is_meant_as_eid = !matches!(content, Content::Pattern | Content::Text);
    let (notes, fault) = match run.fault.map_or_else(|| Eid::decode(&run.bytes, cbor), Err) {
        Ok(reading) => (reading.notes, None),
        Err(fault) => (Default::default(), is_meant_as_eid.then_some(fault)),
    };
    let repairs = notes
        .into_iter()
        .filter(|note| note.code() != Code::ProvisionalSchemeCode);
    repairs
        .map(|repair| repair.rated(Severity::Warning))
        .chain(fault)
}

fn add_gap(this: &mut Explanation, found: &Candidate, units: &Units<'_>) {
    // A bundle's report has this warning already.
    if let Some(gap) = found
        .run
        .gap
        .as_ref()
        .filter(|_| !found.content.has_bundles())
    {
        let warning = units.finding(SHORTENED.at(gap.clone()), gap);
        let after_bundle = this.bundle.as_ref().map_or(0, |it| it.problems.len());
        this.problems.insert(after_bundle, warning);
    }
}

/// Warns of the other EIDs that the same characters spell.
fn add_rivals(
    this: &mut Explanation,
    Candidate { run, rivals, .. }: &Candidate,
    units: &Units<'_>,
) {
    for (notation, eid) in rivals {
        let label = notation.label();
        let message = format!(
            "The same characters also spell {eid}, as {label}. Give the bytes as plain hex to be sure"
        );
        let problem = Problem::worded(Code::Ambiguous, Severity::Warning, message);
        let place = run.locate(&(0..run.bytes.len()));
        this.problems
            .push(units.finding(problem, place.as_ref().unwrap_or(&run.place)));
        this.alternatives.insert(
            0,
            Alternative::new(
                format!("another reading of the text, as {label}"),
                eid.clone(),
            ),
        );
    }
}
