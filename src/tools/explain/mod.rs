//! Reads any input into its shape and one list of items, and says all that can be said of the main
//! one. `guess` decides what a text is meant to be; `written`, `bytes` and `spelled` then read it.
//!
//! The EIDs that are written out among other words are not in this list. They come in great
//! numbers, so JS has the scanner find them, and merges them in.

mod attempt;
mod bytes;
mod details;
mod digits;
mod facts;
pub mod fields;
mod forms;
mod guess;
mod item;
mod peers;
mod spans;
mod spelled;
mod written;

use alloc::string::ToString;
use alloc::vec::Vec;

use bytes::Bytes;
pub use details::{Details, Subject};
use guess::{Evidence, Guess};
pub use item::{Item, ItemKind, PlacedProblem, Shape};
use serde::Serialize;

use super::bundle::Options;
use super::clean;
use super::find::Layout;
use super::given::Given;
use super::layer::Layer;
use super::paste::{self, Content, Format};
use super::sort::sort_by_key;
pub use super::span::{Place, Span};
use crate::Eid;
use crate::text::{Source, utf16_length};

#[derive(Debug, Serialize)]
pub struct Examination {
    pub shape: Shape,
    /// In the order of the input.
    pub items: Vec<Item>,
    /// Which of them the details are about: the first bundle, or else the first EID.
    pub main: Option<usize>,
    /// What could not be searched or read, and belongs to no item.
    pub caveats: Vec<PlacedProblem>,
    pub details: Details,
}

impl Examination {
    fn empty(details: Details) -> Self {
        Self {
            shape: Shape::One,
            items: Vec::new(),
            main: None,
            caveats: Vec::new(),
            details,
        }
    }

    fn of_one(item: Item, details: Details) -> Self {
        Self {
            items: [item].into(),
            main: Some(0),
            ..Self::empty(details)
        }
    }

    /// For input that was refused before it could be read.
    pub fn refusal(format: Format) -> Self {
        let description = "nothing, for the reason given";
        Self::empty(Details::new(format, Subject::Eid, description))
    }

    pub fn of_value(eid: Eid, options: Options) -> Self {
        // imc that has no CBOR under these codes can still be given as text.
        let text = eid.to_string();
        let given = Given::value(&eid, options.codes).or_else(|_| Given::text(&text));
        let mut details = Details::new(Format::Value, Subject::Eid, "an EID value");
        details.describe(&eid, given.ok(), options.codes);
        Self::of_one(Item::of_eid(Some(eid)), details)
    }

    pub fn of_bytes(bytes: &[u8], options: Options) -> Self {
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

    /// With `only`, the text is read in that format.
    pub fn of_text(text: &str, only: Option<Format>, options: Options) -> Self {
        let answer = paste::read(text, only, options.codes);
        let spelled = spelled::Spelled::new(text, &answer, only, options);
        if only.is_some_and(|format| format != Format::Text) {
            return spelled.as_bytes();
        }
        let given = Source::new(text);
        // A demux may rightly hold what looks like a control, such as "#012".
        let clean =
            Layer::replacing(given, clean::controls(given)).filter(|_| Eid::parse(text).is_err());
        let plain = clean.as_ref().map_or(text, |clean| &clean.text);
        let mut this = match Evidence::of(plain, &answer, only, options.codes).guess() {
            Guess::Bytes => return spelled.as_bytes(),
            Guess::Log => return spelled.as_list("text with EIDs in it"),
            Guess::Words => return spelled.as_list(NO_EIDS),
            Guess::Eid => written::eid(plain, options.codes),
            Guess::Pattern => written::pattern(plain),
            Guess::Node(node) => written::node(node, plain, only, options.codes),
        };
        if let Some(clean) = clean {
            this.relocate(|place| Some(clean.locate_units(&place, 0, text, 0)));
            this.count_in_input();
        }
        this.items[0].end = utf16_length(text.as_bytes());
        // Whatever the text is taken for, none of its bundles is dropped.
        this.items.extend(spelled.bundles());
        this
    }

    /// Adds items, and keeps the list in the order of the input.
    fn merge(&mut self, others: Vec<Item>) {
        if let Some(main) = &mut self.main {
            let start = self.items[*main].start;
            *main += others.iter().filter(|other| other.start < start).count();
        }
        self.items.extend(others);
        sort_by_key(&mut self.items, |item| item.start);
    }

    /// Moves each place in the input, where that was a copy of the real one.
    fn relocate(&mut self, locate: impl Fn(Place) -> Option<Place>) {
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

const NO_EIDS: &str =
    "text with no EID in it, written out or as hex, a list of bytes, base64 or diagnostic notation";
