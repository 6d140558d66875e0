//! All that is found in an input that is no table, but for the EIDs that are written among words.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::bytes::Bytes;
use super::guess::{Evidence, Guess};
use super::{Details, Item, Origin, PlacedProblem, Shape, Subject, spelled, written};
use crate::search::layer::Layer;
use crate::search::{Problem, clean};
use crate::text::{Source, hex, utf16_length};
use crate::tools::bundle::Options;
use crate::tools::bundle::find::Layout;
use crate::tools::describe::given::Given;
use crate::tools::paste::{Answer, Content, Format, value};
use crate::tools::span::{Place, Units};
use crate::{CborOptions, Eid};

const HAS_EIDS: &str = "text with EIDs in it";
const NO_EIDS: &str =
    "text with no EID in it, written out or as hex, a list of bytes, base64 or diagnostic notation";

pub(super) struct Examination {
    pub(super) shape: Shape,
    /// In the order of the input.
    pub(super) items: Vec<Item>,
    pub(super) caveats: Vec<PlacedProblem>,
    pub(super) details: Details,
}

impl Examination {
    pub(super) fn empty(details: Details) -> Self {
        Self {
            shape: Shape::One,
            items: Vec::new(),
            caveats: Vec::new(),
            details,
        }
    }

    pub(super) fn of_one(mut item: Item, details: Details) -> Self {
        item.is_main = true;
        Self {
            items: [item].into(),
            ..Self::empty(details)
        }
    }

    pub(super) fn of_value(result: Result<Eid, Problem>, options: Options) -> Self {
        let mut details = Details::new(Format::Value, Subject::Eid, "an EID value");
        if let Ok(eid) = &result {
            // imc that has no CBOR under these codes can still be given as text.
            let text = eid.to_string();
            let given = Given::value(eid, options.codes).or_else(|_| Given::text(&text));
            details.describe(eid, given.ok(), options.codes);
        }
        Self::of_one(Item::of_value(result), details)
    }

    pub(super) fn of_bytes(bytes: &[u8], options: Options) -> Self {
        let input = Bytes {
            bytes,
            layout: &Layout::default(),
            format: Format::Bytes,
            label: "bytes",
            locate: &|_| None,
            options,
        };
        input.examine(&Content::of(bytes, options.codes))
    }

    /// For the `bytes` that encode a value. Its caller never saw them, so nothing points into them.
    pub(super) fn of_encoded(bytes: &[u8], description: &str, options: Options) -> Self {
        let mut this = Self::of_bytes(bytes, options);
        let lenient = CborOptions::new().scheme_codes(options.codes).lenient(true);
        let as_text = |suggestion: String| {
            let reading = Eid::decode(&hex::decode(&suggestion).ok()?, lenient).ok()?;
            reading.eid.to_text(None).ok()
        };
        for item in &mut this.items {
            item.origin = Origin::Value;
            for PlacedProblem { problem, .. } in &mut item.problems {
                problem.span = None;
                problem.suggestion = problem.suggestion.take().and_then(as_text);
            }
        }
        let details = &mut this.details;
        (details.format, details.description) = (Format::Value, description.into());
        (details.hex, details.spans) = (None, Vec::new());
        this
    }

    /// The text as one thing, or as a log. With `only`, it is read in that format.
    pub(super) fn searched(
        text: &str,
        answer: &Answer,
        only: Option<Format>,
        options: Options,
    ) -> Self {
        let spelled = spelled::Spelled::new(text, answer, only, options);
        if only.is_some_and(|format| format != Format::Text) {
            return spelled.as_bytes();
        }
        let given = Source::new(text);
        // A demux may rightly hold what looks like a control, such as "#012".
        let clean =
            Layer::replacing(given, clean::controls(given)).filter(|_| Eid::parse(text).is_err());
        let plain = clean.as_ref().map_or(text, |clean| &clean.text);
        let mut this = match Evidence::of(plain, answer, only, options.codes).guess() {
            Guess::Bytes => return spelled.as_bytes(),
            Guess::Log => return spelled.as_list(HAS_EIDS),
            Guess::Words => return spelled.as_list(NO_EIDS),
            Guess::Eid => written::eid(plain, options.codes),
            Guess::Pattern => written::pattern(plain),
            Guess::Node(node) => written::node(node, plain, only, options.codes),
        };
        if let Some(clean) = clean {
            this.relocate(|place| Some(clean.locate_units(&place, 0, text, 0)));
            this.count_in_input();
        }
        this.items[0].origin = Origin::Written;
        this.items[0].end = utf16_length(text.as_bytes());
        // Whatever the text is taken for, none of its bundles is dropped.
        this.items.extend(spelled.bundles());
        this
    }

    /// Adds the lines of the text that are each one of our values.
    pub(super) fn add_values(&mut self, text: &str) {
        if self.details.is_literal || self.shape == Shape::Capture {
            return;
        }
        let units = Units::new(text);
        let items: Vec<_> = value::lines(text)
            .filter_map(|(span, printed)| {
                let item = Item::of_value(printed.eid());
                let Place { start, end } = units.place(&span);
                (item.eid.is_some() || printed.scheme().is_some()).then_some(Item {
                    start,
                    end,
                    notation: Some(value::NOTATION),
                    ..item
                })
            })
            .collect();
        if items.is_empty() {
            return;
        }
        if self.details.kind == Subject::List {
            self.details.description = HAS_EIDS.into();
        }
        self.shape = Shape::Log;
        self.merge(items);
    }

    /// Adds items, and keeps the list in the order of the input.
    pub(super) fn merge(&mut self, others: Vec<Item>) {
        self.items.extend(others);
        self.items.sort_by_cached_key(|item| item.start);
    }

    /// Moves each place in the input, where that was a copy of the real one.
    pub(super) fn relocate(&mut self, locate: impl Fn(Place) -> Option<Place>) {
        let spans = self.details.spans.iter_mut().map(|span| &mut span.input);
        let problems = self.items.iter_mut().flat_map(|item| &mut item.problems);
        for input in spans.chain(problems.map(|placed| &mut placed.input)) {
            *input = input.take().and_then(&locate);
        }
    }

    /// In a text that spells no bytes, all positions are those of the input.
    fn count_in_input(&mut self) {
        for span in &mut self.details.spans {
            let place = span.input.clone().unwrap_or_default();
            (span.start, span.end) = (place.start, place.end);
        }
        for placed in self.items.iter_mut().flat_map(|item| &mut item.problems) {
            placed.problem.span = placed.input.clone();
        }
    }
}
