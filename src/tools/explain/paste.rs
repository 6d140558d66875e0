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
use crate::tools::paste::{Answer, Fit, Format, Judged};
use crate::{CborOptions, Code, Eid, Error, Severity};

static BARE_PART: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "These numbers have no scheme code, and stand among other words. They are read as the bare part of an ipn EID, but may be no EID at all",
);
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

fn with_bytes<T>(text: &str, answer: &Answer, call: impl FnOnce(Bytes<'_>) -> T) -> T {
    let Answer {
        best,
        layout,
        others,
        ..
    } = answer;
    let units = Units::new(text);
    let print = &best.print;
    let locate = |span: &Range<usize>| print.locate(span).map(|span| units.place(&span));
    let label = format!(
        "{}{}",
        print.notation.label(),
        if answer.is_inside && others.is_empty() {
            " inside other text"
        } else {
            ""
        }
    );
    call(Bytes {
        bytes: &print.bytes,
        layout,
        format: print.notation.format(),
        label: &label,
        locate: &locate,
    })
}

/// For a text that has EIDs written out beside its prints. One line is about its bundle, and more
/// are a list.
pub(super) fn explain_log(text: &str, answer: &Answer, options: Options) -> Explanation {
    let mut this = if answer.best.has_bundle || answer.best.print.is_too_long() {
        explain(text, answer, options)
    } else {
        Explanation::new(Format::Text, Subject::List, "")
    };
    if !answer.best.has_bundle {
        add_refusals(&mut this, answer, &Units::new(text));
    }
    this.view.is_log = true;
    if this.bundle.is_none() || text.trim().contains(['\n', '\r']) {
        if answer.best.has_bundle && this.bundles.is_empty() {
            this.bundles = with_bytes(text, answer, |bytes| bytes.found(options).0);
        }
        this.kind = Subject::List;
        this.format = Format::Text;
        this.description = "text with EIDs in it".into();
    }
    this
}

/// Warns of the dumps that were not read, since each may hide a bundle.
fn add_refusals(this: &mut Explanation, answer: &Answer, units: &Units<'_>) {
    for fault in &answer.refusals {
        let finding = units.finding(
            fault.rated(Severity::Warning).into(),
            &fault.span().unwrap_or_default(),
        );
        this.view.caveats.push(finding.problem.clone());
        this.problems.push(finding);
    }
}

pub(super) fn explain(text: &str, answer: &Answer, options: Options) -> Explanation {
    let Judged { print, fit, .. } = &answer.best;
    let units = Units::new(text);
    let mut this = with_bytes(text, answer, |bytes| {
        bytes.explain(
            if print.fault.is_none() {
                fit
            } else {
                &Fit::Nothing
            },
            options,
        )
    });
    if let Some(fault) = print.fault {
        // What the bytes before the fault spell is shown, but never given as the answer.
        this = Explanation {
            hex: this.hex,
            spans: this.spans,
            ..Explanation::new(
                print.notation.format(),
                Subject::Eid,
                print.notation.label(),
            )
        };
        this.report_text([Problem::in_text(fault, text)]);
    }
    // Several EIDs are listed in their order, so the other meanings of the first one's bytes give
    // way.
    if answer.others.iter().any(|other| other.fit.eid().is_some()) {
        this.alternatives.clear();
    }
    add_doubts(&mut this, &answer.best, &units);
    add_refusals(&mut this, answer, &units);
    if answer.is_inside && answer.best.is_guess() {
        let guess = BARE_PART.error().rated(Severity::Warning);
        this.problems
            .push(units.finding(guess.into(), &print.place));
    }
    for other in &answer.others {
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
                .push(units.finding(Problem { message, ..problem }, &other.print.place));
        }
        add_doubts(&mut this, other, &units);
    }
    this
}

/// What keeps an item from being an EID, or else each repair that it needs.
fn faults_of(Judged { print, fit, .. }: &Judged, options: Options) -> impl Iterator<Item = Error> {
    let cbor = CborOptions::new()
        .scheme_codes(options.codes)
        .lenient(true)
        .ssp(matches!(fit, Fit::BarePart(_)));
    let is_meant_as_eid = !matches!(fit, Fit::Pattern | Fit::Text);
    let (notes, fault) = match print
        .fault
        .map_or_else(|| Eid::decode(&print.bytes, cbor), Err)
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
    Judged {
        print, fit, rivals, ..
    }: &Judged,
    units: &Units<'_>,
) {
    // A bundle's report has this warning already.
    if let Some(gap) = print.gap.as_ref().filter(|_| !fit.has_bundles()) {
        this.problems.insert(
            0,
            units.finding(SHORTENED.error().rated(Severity::Warning).into(), gap),
        );
    }
    for (notation, eid) in rivals {
        let label = notation.label();
        let message = format!(
            "The same characters also spell {eid}, as {label}. Give the bytes as plain hex to be sure"
        );
        let problem = Problem {
            message,
            ..AMBIGUOUS.error().rated(Severity::Warning).into()
        };
        let place = print.locate(&(0..print.bytes.len()));
        this.problems
            .push(units.finding(problem, place.as_ref().unwrap_or(&print.place)));
        this.alternatives.insert(
            0,
            Alternative::new(
                format!("another reading of the text, as {label}"),
                eid.clone(),
            ),
        );
    }
}
