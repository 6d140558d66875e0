//! A text that is itself one EID, pattern or node number.

use alloc::string::ToString;

use super::item::Alternative;
use super::{Details, Examination, Item, ItemKind, Subject, digits};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::bundle_id::BundleId;
use crate::search::pattern::Pattern;
use crate::search::{Problem, findings};
use crate::text::{self, Source};
use crate::tools::describe::forms::PatternForms;
use crate::tools::describe::given::Given;
use crate::tools::describe::{older, spans};
use crate::tools::paste::Format;
use crate::{Code, Eid, SchemeCodes, Severity};

static LIKE_WILDCARD: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "This looks like a wildcard. In an EID, \"*\" is a character as any other, and stands only for itself",
);

/// For text that has been decoded from something else, and is not decoded again.
pub(super) fn eid_or_pattern(text: &str, codes: SchemeCodes) -> Examination {
    if Eid::parse_lenient(text).is_err() && text.contains(['*', '[', '|']) {
        pattern(text)
    } else {
        eid(text, codes)
    }
}

pub(super) fn eid(text: &str, codes: SchemeCodes) -> Examination {
    let mut context = ReadContext::tracing();
    let result = text::parse(text, false, &mut context)
        .map_err(|error| digits::scientific(text).unwrap_or(error));
    let mut item = Item::of_eid(result.clone().ok());
    let mut details = Details::new(Format::Text, Subject::Eid, "the text of an EID");
    details.spans = spans::of_text(text, &context);
    for span in &mut details.spans {
        span.input = Some(span.start..span.end);
    }
    let body = Source::new(text).unwrapped();
    let id = BundleId::parse(body.as_str());
    details.is_literal = id.is_none();
    // The ID of a bundle from an ipn source is no EID, while one from a dtn source is one too.
    if id.is_none() || result.is_ok() {
        item.report(findings(&context, &result).map(|error| Problem::in_eid_text(error, text)));
    }
    if result.is_err() {
        item.report(older::of_text(body.as_str()));
    }
    if let Some(id) = id {
        let severity = result.as_ref().map_or(Severity::Error, |_| Severity::Note);
        let remark = id.remark(body.bytes().len()).shifted(body.start);
        details.description = "a bundle ID".into();
        item.report([Problem::in_text(remark.rated(severity), text)]);
        let source = Alternative::new("the source of the bundle with this ID", id.source);
        item.alternatives.push(source);
    }
    if let (Ok(Eid::Dtn(_)), Some(at)) = (&result, text.find('*')) {
        let note = LIKE_WILDCARD.at(at..at + 1).rated(Severity::Note);
        item.report([Problem::in_text(note, text)]);
    }
    if let Ok(eid) = &result {
        details.describe(eid, Given::text(text).ok(), codes);
    }
    Examination::of_one(item, details)
}

pub(super) fn pattern(text: &str) -> Examination {
    let mut details = Details::new(Format::Text, Subject::Pattern, "the text of an EID pattern");
    details.is_literal = true;
    let mut item = Item::new(ItemKind::Invalid);
    match Pattern::parse(text, true) {
        Ok((pattern, notes)) => {
            item.report(notes.into_iter().map(|note| Problem {
                severity: Severity::Warning,
                ..note
            }));
            with_pattern(item, details, &pattern)
        }
        Err(problem) => {
            item.report([problem]);
            Examination::of_one(item, details)
        }
    }
}

pub(super) fn with_pattern(mut item: Item, mut details: Details, pattern: &Pattern) -> Examination {
    item.kind = ItemKind::Pattern;
    item.report(pattern.warnings().map(Problem::from));
    details.has_other_code = pattern.has_scheme_code();
    details.pattern = Some(PatternForms::of(pattern));
    Examination::of_one(item, details)
}

/// A caller who has named the format has said that the digits are no hex.
pub(super) fn node(node: Eid, text: &str, only: Option<Format>, codes: SchemeCodes) -> Examination {
    let mut details = Details::new(Format::Text, Subject::Eid, "a node number");
    details.describe(&node, Given::text(&node.to_string()).ok(), codes);
    let mut item = Item::of_node(node);
    if only.is_none() {
        let body = Source::new(text).unwrapped().as_str();
        item.report(digits::slip(body, "a node number", codes));
    }
    Examination::of_one(item, details)
}
