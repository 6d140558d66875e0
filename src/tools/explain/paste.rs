//! Explaining a text that spells bytes: its best reading, and what else it holds or could mean.

use alloc::format;
use core::cell::Cell;
use core::ops::Range;

use super::bytes::Bytes;
use super::{Alternative, Explanation, Finding, Place, Subject};
use crate::error::Fault;
use crate::text::utf16_length;
use crate::tools::Problem;
use crate::tools::bundle::Options;
use crate::tools::find::SHORTENED;
use crate::tools::paste::{Candidate, Choice, Fit};
use crate::{CborOptions, Code, Eid, Error, Severity};

static AMBIGUOUS: Fault = Fault::new(Code::Ambiguous, "", "");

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
    fn finding(&self, problem: Problem, span: &Range<usize>) -> Finding {
        Finding {
            problem: Problem {
                span: None,
                ..problem
            },
            input: Some(self.place(span)),
        }
    }
}

pub(super) fn with_bytes<T>(
    text: &str,
    Choice {
        best,
        layout,
        others,
    }: &Choice,
    call: impl FnOnce(Bytes<'_>) -> T,
) -> T {
    let units = Units::new(text);
    let pasted = &best.pasted;
    let locate = |span: &Range<usize>| pasted.locate(span).map(|span| units.place(&span));
    let label = format!(
        "{}{}",
        pasted.label,
        if best.is_inside && others.is_empty() {
            " inside other text"
        } else {
            ""
        }
    );
    call(Bytes {
        bytes: &pasted.bytes,
        layout,
        format: pasted.format,
        label: &label,
        locate: &locate,
    })
}

pub(super) fn explain(text: &str, choice: &Choice, options: Options) -> Explanation {
    let Candidate { pasted, fit, .. } = &choice.best;
    let units = Units::new(text);
    let mut this = with_bytes(text, choice, |bytes| {
        bytes.explain(
            if pasted.fault.is_none() {
                fit
            } else {
                &Fit::Broken
            },
            options,
        )
    });
    if let Some(fault) = pasted.fault {
        // What the bytes before the fault spell is shown, but never given as the answer.
        this = Explanation {
            hex: this.hex,
            spans: this.spans,
            ..Explanation::new(pasted.format, Subject::Eid, pasted.label)
        };
        this.report_text([Problem::in_text(fault, text)]);
    }
    // Several EIDs are listed in their order, so the other meanings of the first one's bytes give
    // way.
    if choice.others.iter().any(|other| other.fit.eid().is_some()) {
        this.alternatives.clear();
    }
    add_doubts(&mut this, &choice.best, &units);
    for other in &choice.others {
        if let Some(eid) = other.fit.eid() {
            this.alternatives
                .push(Alternative::new("another EID in the text", eid.clone()));
            this.view.further_eids += 1;
        }
        // The problems of an explanation with bundles are those of its first bundle.
        for error in faults_of(other, options).filter(|_| !fit.has_bundles()) {
            let problem = Problem::from(error);
            let message = format!("In another EID of the text: {}", problem.message);
            this.problems
                .push(units.finding(Problem { message, ..problem }, &other.pasted.place));
        }
        add_doubts(&mut this, other, &units);
    }
    this
}

/// What keeps an item from being an EID, or else each repair that it needs.
fn faults_of(
    Candidate { pasted, fit, .. }: &Candidate,
    options: Options,
) -> impl Iterator<Item = Error> {
    let cbor = CborOptions::new()
        .scheme_codes(options.codes)
        .lenient(true)
        .ssp(matches!(fit, Fit::BarePart(_)));
    let is_meant_as_eid = !matches!(fit, Fit::Pattern | Fit::Text);
    let (notes, fault) = match pasted
        .fault
        .map_or_else(|| Eid::decode(&pasted.bytes, cbor), Err)
    {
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

/// Warns of a gap in the print, and of other bytes that the same characters spell.
fn add_doubts(
    this: &mut Explanation,
    Candidate {
        pasted,
        fit,
        rivals,
        ..
    }: &Candidate,
    units: &Units<'_>,
) {
    // A bundle's report has this warning already.
    if let Some(gap) = pasted.gap.as_ref().filter(|_| !fit.has_bundles()) {
        this.problems.insert(
            0,
            units.finding(SHORTENED.error().rated(Severity::Warning).into(), gap),
        );
    }
    for (label, eid) in rivals {
        let message = format!(
            "The same characters also spell {eid}, as {label}. Give the bytes as plain hex to be sure"
        );
        let problem = Problem {
            message,
            ..AMBIGUOUS.error().rated(Severity::Warning).into()
        };
        this.problems.push(units.finding(problem, &pasted.place));
        this.alternatives.insert(
            0,
            Alternative::new(
                format!("another reading of the text, as {label}"),
                eid.clone(),
            ),
        );
    }
}
