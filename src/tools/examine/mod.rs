//! Reads any input into its shape and one list of items, and says all that can be said of the main
//! one. `guess` decides what a text is meant to be; `written`, `bytes` and `spelled` then read it.
//! If the text is a `table`, its cells then take the place of what was found in them.
//!
//! The EIDs that are written out among other words are not in this list. They come in great
//! numbers, so JS has the scanner find them, and merges them in.

mod attempt;
mod bytes;
mod details;
pub(super) mod digits;
mod guess;
pub(super) mod item;
mod spelled;
mod written;

use alloc::string::ToString;
use alloc::vec::Vec;

use crate::tools::table::{self, Cells, Choice};
use bytes::Bytes;
pub use details::{Details, Subject};
use guess::{Evidence, Guess};
pub use item::{Item, ItemKind, PlacedProblem, Shape};
use serde::Serialize;

use crate::search::clean;
use crate::search::layer::Layer;
use crate::text::{Source, utf16_length};
use crate::tools::bundle::Options;
use crate::tools::bundle::find::Layout;
use crate::tools::describe::given::Given;
use crate::tools::paste::{self, Answer, Content, Format};
pub use crate::tools::span::{Place, Span};
use crate::{Eid, Severity};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<table::Table>,
}

impl Examination {
    fn empty(details: Details) -> Self {
        Self {
            shape: Shape::One,
            items: Vec::new(),
            main: None,
            caveats: Vec::new(),
            details,
            table: None,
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
    pub fn of_text(text: &str, only: Option<Format>, choice: Choice<'_>, options: Options) -> Self {
        let answer = paste::read(text, only, options.codes);
        let mut this = Self::searched(text, &answer, only, options);
        let run = &answer.best.run;
        // One EID over several lines, as a dump has it, is one thing.
        let is_wrapped = this.shape == Shape::One
            && answer.best.content.is_good()
            && answer.others.is_empty()
            && text[run.place.clone()].trim_end().contains(['\n', '\r']);
        let has_bundle = answer.best.has_bundle || this.items.iter().any(|it| it.bundle.is_some());
        if choice == Choice::Guess && (has_bundle || is_wrapped) {
            return this;
        }
        drop(answer);
        match table::read(text, choice, only, options.codes) {
            Ok(Some(cells)) => this.take_for_table(cells),
            Ok(None) => {}
            // It has been searched, but not checked.
            Err(error) => this.caveats.push(error.rated(Severity::Warning).into()),
        }
        this
    }

    /// Each cell of a column of EIDs takes the place of what was found there.
    fn take_for_table(
        &mut self,
        Cells {
            table,
            items,
            caveat,
        }: Cells,
    ) {
        let cell_at = |found: &Item| {
            let index = items.partition_point(|cell| cell.end <= found.start);
            items
                .get(index)
                .filter(|cell| cell.start < found.end)
                .map(|_| index)
        };
        let first = self
            .main
            .map(|main| &self.items[main])
            .filter(|first| first.eid.is_some());
        self.main =
            first.and_then(|first| cell_at(first).filter(|&index| items[index].eid == first.eid));
        if self.main.is_none() {
            self.details = Details::new(Format::Text, Subject::List, "");
        }
        self.details.description = "a table".into();
        let mut others = core::mem::take(&mut self.items);
        others.retain(|found| cell_at(found).is_none() && found.notation.is_some());
        self.items = items;
        self.merge(others);
        self.caveats = caveat.into_iter().collect();
        self.shape = Shape::Table;
        self.table = Some(table);
    }

    /// The text as one thing, or as a log.
    fn searched(text: &str, answer: &Answer, only: Option<Format>, options: Options) -> Self {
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
        self.items.sort_by_key(|item| item.start);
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
