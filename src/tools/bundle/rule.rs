//! A rule on bundles, declared with its weight, its citation and its whole message.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::ops::Range;

use crate::search::{Problem, Weight};
use crate::{Code, Error, Severity};

#[derive(Clone, Copy)]
pub(in crate::tools) struct Rule {
    weight: Weight,
    code: Code,
    severity: Severity,
    reference: &'static str,
    /// Each `{name}` in it takes the next of the values.
    template: &'static str,
}

impl Rule {
    /// A bundle that breaks it does not conform. That is a warning where its EIDs can still be
    /// read; [`Self::as_error`] is for the rest.
    pub(in crate::tools) const fn must(reference: &'static str, template: &'static str) -> Self {
        Self {
            weight: Weight::Breach,
            code: Code::BundleStructure,
            severity: Severity::Warning,
            reference,
            template,
        }
    }

    /// A note, which leaves the verdict as it is.
    pub(in crate::tools) const fn advice(
        code: Code,
        reference: &'static str,
        template: &'static str,
    ) -> Self {
        Self {
            weight: Weight::Advice,
            code,
            severity: Severity::Note,
            reference,
            template,
        }
    }

    /// A warning that a part could not be checked, so that only a breach can give a verdict.
    pub(in crate::tools) const fn unchecked(code: Code, template: &'static str) -> Self {
        Self {
            weight: Weight::Unchecked,
            code,
            severity: Severity::Warning,
            reference: "",
            template,
        }
    }

    pub(in crate::tools) const fn as_error(self, code: Code) -> Self {
        Self {
            code,
            severity: Severity::Error,
            ..self
        }
    }

    pub(in crate::tools) const fn as_warning(self) -> Self {
        Self {
            severity: Severity::Warning,
            ..self
        }
    }

    pub(in crate::tools) const fn citing(self, reference: &'static str) -> Self {
        Self { reference, ..self }
    }

    /// For a message with nothing to fill in.
    pub(in crate::tools) fn at(&self, span: Range<usize>) -> Problem {
        self.with(span, &[])
    }

    pub(in crate::tools) fn with(&self, span: Range<usize>, values: &[&dyn Display]) -> Problem {
        let mut message = String::new();
        let mut rest = self.template;
        for value in values {
            let Some((before, hole)) = rest.split_once('{') else {
                break;
            };
            message += &format!("{before}{value}");
            rest = hole.split_once('}').unwrap_or_default().1;
        }
        Problem {
            span: Some(span),
            reference: Some(self.reference).filter(|reference| !reference.is_empty()),
            weight: Some(self.weight),
            ..Problem::worded(self.code, self.severity, message + rest)
        }
    }
}

/// For an error at which a reader stopped. The bytes are at fault, unless it met one of our limits.
pub(super) fn weight_of_error(error: Error) -> Weight {
    match error.code() {
        Code::TooLong | Code::TooDeep => Weight::Unchecked,
        _ => Weight::Breach,
    }
}

/// The problem of such an error.
pub(super) fn unreadable(error: Error) -> Problem {
    Problem::from(error).weighing(weight_of_error(error))
}

/// For a breach that turns out to keep a peer from reading the rest of its block. That is an error,
/// with the `code` that the codec has for such a fault.
pub(super) fn escalate(problem: &mut Problem, code: Code) {
    problem.code = code;
    problem.severity = Severity::Error;
    problem.weight = Some(Weight::Breach);
}

#[cfg(test)]
#[test]
fn values_fill_a_message_in_order() {
    let rule = Rule::must("", "Expected {due}, found {found} here");
    assert_eq!(
        rule.with(0..1, &[&2, &"three"]).message,
        "Expected 2, found three here"
    );
}
