//! Reading bytes: an EID or a pattern in CBOR, a bundle, or bundles among other data.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::attempt::{self, Attempt};
use super::item::ListedBundle;
use super::{
    Details, Examination, Item, ItemKind, Place, PlacedProblem, Shape, Subject, digits, written,
};
use crate::cbor::head;
use crate::search::pattern::Pattern;
use crate::search::{Problem, findings};
use crate::text::hex;
use crate::tools::bundle::find::{self, Findings, Layout, Located};
use crate::tools::bundle::{self, MAX_BUNDLE, Options};
use crate::tools::describe::given::Given;
use crate::tools::describe::{older, spans};
use crate::tools::packing::Packing;
use crate::tools::paste::{Content, Format};
use crate::{Code, Error, Severity, cbor};

/// Bytes, and where they came from.
pub(super) struct Bytes<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) layout: &'a Layout,
    pub(super) format: Format,
    /// The format in a sentence.
    pub(super) label: &'a str,
    /// Where a span of them stands in the text, if they came from one.
    pub(super) locate: &'a dyn Fn(&Range<usize>) -> Option<Place>,
    pub(super) options: Options,
}

impl Bytes<'_> {
    pub(super) fn examine(&self, content: &Content) -> Examination {
        if let Some(packing) = Packing::of(self.bytes) {
            return self.unread("a packed file", packing.refusal());
        }
        match content {
            Content::Bundle => self.one_bundle("a bundle"),
            Content::Bundles => self.bundles(find::find(self.bytes, self.layout, self.options)),
            Content::Text => self.text(),
            Content::Nothing if self.bytes.len() > MAX_BUNDLE => self.one_bundle("bytes"),
            // A few bytes are most likely meant as an EID, and their fault is worth telling.
            Content::Nothing
                if self.format != Format::Diagnostic
                    && self.bytes.len() > 16
                    && !may_be_eid(self.bytes) =>
            {
                self.nothing("bytes")
            }
            Content::Pattern if let Ok(pattern) = Pattern::decode(self.bytes) => {
                let details = self.details(Subject::Pattern, "an EID pattern in CBOR", self.bytes);
                written::with_pattern(Item::new(ItemKind::Pattern), details, &pattern)
            }
            Content::Eid(_) | Content::BarePart(_) | Content::Pattern | Content::Nothing => {
                self.eid()
            }
        }
    }

    fn details(&self, kind: Subject, what: &str, shown: &[u8]) -> Details {
        // The page holds a capture as hex, but nobody gave it so.
        let description = if find::is_capture(self.bytes) {
            what.into()
        } else {
            format!("{what}, given as {}", self.label)
        };
        Details {
            hex: (shown.len() <= MAX_BUNDLE).then(|| hex::encode(shown)),
            ..Details::new(self.format, kind, description)
        }
    }

    fn unread(&self, what: &str, why: Problem) -> Examination {
        let mut this = Examination::empty(self.details(Subject::Eid, what, self.bytes));
        this.caveats.push(PlacedProblem::new(None, why));
        this
    }

    fn nothing(&self, what: &str) -> Examination {
        let mut message = String::from("No EID or bundle found");
        if self.format != Format::Bytes && !find::is_capture(self.bytes) {
            let tried = "as an EID, a pattern, a bundle, and data with bundles in it";
            message += &format!(
                " in the {} bytes that this spells as {}. They were tried {tried}",
                self.bytes.len(),
                self.label
            );
        }
        self.unread(
            what,
            Problem::worded(Code::NotFound, Severity::Error, message),
        )
    }

    fn text(&self) -> Examination {
        let text = str::from_utf8(self.bytes).unwrap_or_default();
        let mut this = written::eid_or_pattern(text, self.options.codes);
        // Only ASCII has the same positions in the bytes as in the text.
        this.relocate(|place| (self.locate)(&place).filter(|_| text.is_ascii()));
        let details = &mut this.details;
        details.format = self.format;
        details.description += &format!(", given as {}", self.label);
        details.is_literal = false;
        details.decoded = Some(text.into());
        this
    }

    /// Where a span of the bundle that begins at `start` stands in the text.
    fn locate_from(&self, start: usize, span: &Range<usize>) -> Option<Place> {
        (self.locate)(&(start + span.start..start + span.end))
    }

    pub(super) fn bundle_item(&self, bundle: ListedBundle) -> Item {
        let Located { start, report, .. } = &bundle.found;
        let own = report.problems.iter().map(|problem| (None, problem));
        let of_eids = (report.eids.iter()).flat_map(|entry| {
            entry
                .problems
                .iter()
                .map(|problem| (Some(entry.role), problem))
        });
        let problems = own.chain(of_eids).map(|(role, problem)| PlacedProblem {
            input: (problem.span.as_ref()).and_then(|span| self.locate_from(*start, span)),
            problem: problem.clone(),
            role,
        });
        Item {
            problems: problems.collect(),
            bundle: Some(bundle.into()),
            ..Item::new(ItemKind::Bundle)
        }
    }

    /// The details and the report of the bundle at `span`.
    fn inspect(&self, span: Range<usize>, what: &str) -> (Details, Result<bundle::Report, Error>) {
        let bytes = &self.bytes[span.clone()];
        let mut details = self.details(Subject::Bundle, what, bytes);
        let report = bundle::inspect_and_name(bytes, self.options).map(|(report, spans)| {
            details.spans = spans;
            report
        });
        for each in &mut details.spans {
            each.input = self.locate_from(span.start, &(each.start..each.end));
        }
        (details, report)
    }

    fn one_bundle(&self, what: &str) -> Examination {
        match self.inspect(0..self.bytes.len(), what) {
            (details, Ok(report)) => {
                let found = Located::all_of(self.bytes, report, self.layout);
                Examination::of_one(self.bundle_item(ListedBundle { found, hex: None }), details)
            }
            (details, Err(error)) => Examination {
                caveats: [error.into()].into(),
                ..Examination::empty(details)
            },
        }
    }

    /// For what the finder has `found` among the bytes.
    pub(super) fn bundles(&self, found: Result<Findings, Error>) -> Examination {
        let (bundles, notes) = match found {
            Ok(Findings { bundles, notes }) => (bundles, notes),
            Err(error) => (Vec::new(), [error].into()),
        };
        let capture = find::file_name(self.bytes);
        let mut this = match bundles.first() {
            None => self.nothing(capture.unwrap_or("bytes")),
            Some(&Located { start, end, .. }) => {
                let length = self.bytes.len();
                let what = match (capture, bundles.len()) {
                    (Some(capture), 1) => format!("{capture} with a bundle"),
                    (Some(capture), count) => format!("{capture} with {count} bundles"),
                    (None, 1) => format!("a bundle at byte {start} of {length}"),
                    (None, count) => {
                        format!("{count} bundles, the first at byte {start} of {length}")
                    }
                };
                Examination::empty(self.inspect(start..end, &what).0)
            }
        };
        if capture.is_some() || bundles.len() > 1 {
            this.shape = Shape::Capture;
        }
        let listed = |found| self.bundle_item(ListedBundle::among(found, self.bytes));
        this.items = bundles.into_iter().map(listed).collect();
        if let Some(first) = this.items.first_mut() {
            first.is_main = true;
        }
        this.caveats.extend(notes.into_iter().map(Into::into));
        this
    }

    /// The bytes as an EID, sound or not, with no details.
    pub(super) fn eid_item(&self) -> Item {
        self.item_of(&attempt::best(self.bytes, self.options.codes))
    }

    fn item_of(&self, attempt: &Attempt) -> Item {
        let mut item = Item::of_eid(attempt.result.clone().ok());
        for error in findings(&attempt.context, &attempt.result) {
            let problem = Problem::in_eid_bytes(error, self.bytes, attempt.options);
            let input = problem.span.as_ref().and_then(self.locate);
            item.problems.push(PlacedProblem::new(input, problem));
        }
        if attempt.is_bare() && attempt.result.is_ok() && self.format == Format::Hex {
            let read_as = "an ipn EID without its scheme code";
            item.report(digits::slip(
                &hex::encode(self.bytes),
                read_as,
                self.options.codes,
            ));
        }
        item
    }

    fn eid(&self) -> Examination {
        let (bytes, codes) = (self.bytes, self.options.codes);
        let attempt = attempt::best(bytes, codes);
        let mut item = self.item_of(&attempt);
        item.alternatives.extend(attempt.other_meaning(bytes));
        if attempt.result.is_err() {
            item.report(older::of_cbor(bytes));
        }
        let mut whole = Vec::new();
        let mut what = "an EID in CBOR";
        if attempt.is_bare() {
            what = "the bare part of an ipn EID in CBOR";
            cbor::push_wrapper(&mut whole, cbor::IPN_CODE);
        }
        let mut details = self.details(Subject::Eid, what, bytes);
        details.has_other_code = attempt.has_other_code();
        details.spans = spans::of_cbor(bytes, &attempt.context, attempt.result.is_ok());
        for span in &mut details.spans {
            span.input = (self.locate)(&(span.start..span.end));
        }
        if let Ok(eid) = &attempt.result {
            whole.extend(bytes);
            details.describe(eid, Given::cbor(&whole, codes).ok(), codes);
        }
        Examination::of_one(item, details)
    }
}

/// Whether the bytes begin as a faulty encoder might begin an EID: with a short array, or with a
/// tag.
fn may_be_eid(bytes: &[u8]) -> bool {
    let first = bytes[0];
    let is_array = head::major(first) == head::ARRAY
        && (matches!(head::low_bits(first), 1..=4) || head::low_bits(first) >= head::IN_1_BYTE);
    let is_tag = head::major(first) == head::TAG && head::low_bits(first) <= head::IN_2_BYTES;
    bytes.len() <= cbor::MAX_BYTES + 1 && (is_array || is_tag)
}
