//! The items that a text spells as bytes. Each run of bytes is read the same way, whether it is the
//! main one or stands among others.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::bytes::Bytes;
use super::guess::SAMPLE;
use super::item::{Alternative, ListedBundle};
use super::{Details, Examination, Item, ItemKind, PlacedProblem, Shape, Subject, digits, written};
use crate::error::Fault;
use crate::search::Problem;
use crate::text::Source;
use crate::tools::bundle::Options;
use crate::tools::bundle::find::SHORTENED;
use crate::tools::paste::{Answer, Candidate, Content, Format};
use crate::tools::span::Units;
use crate::{Code, Eid, Severity};

static MAY_BE_NONE: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "These numbers stand among other words. They can be read as an EID, but may be no EID at all",
);
static ALSO_A_NODE: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "These digits are read as the hex of an ipn EID without its scheme code, but are also a node number",
);

pub(super) struct Spelled<'a> {
    text: &'a str,
    units: Units<'a>,
    answer: &'a Answer,
    only: Option<Format>,
    options: Options,
}

impl<'a> Spelled<'a> {
    pub(super) fn new(
        text: &'a str,
        answer: &'a Answer,
        only: Option<Format>,
        options: Options,
    ) -> Self {
        Self {
            text,
            units: Units::new(text),
            answer,
            only,
            options,
        }
    }

    /// For a text whose main content is bytes, such as a hex dump. Where it has bundles, it is a
    /// log, whose other numbers and IDs are many; so a faulty EID counts there only if it plainly is one.
    pub(super) fn as_bytes(&self) -> Examination {
        let has_bundle = self.answer.best.has_bundle;
        let mut this = self.main(false);
        let others = self.answer.others.iter();
        let others =
            others.filter(|it| !has_bundle || it.content.eid().is_some() || self.is_plain(it));
        self.add(&mut this, others.map(|other| self.item(other)).collect());
        let place = &self.answer.best.run.place;
        let (before, after) = (&self.text[..place.start], &self.text[place.end..]);
        let has_other_lines = before.trim_start().contains(['\n', '\r'])
            || (after.split_once(['\n', '\r']))
                .is_some_and(|(_, rest)| rest.contains(|c: char| c.is_ascii_alphabetic()));
        let are_all_bundles = this.items.iter().all(|item| item.bundle.is_some());
        let is_log = match (this.items.len(), self.answer.is_inside) {
            _ if self.answer.is_capture() => false,
            (0, _) | (1, false) => false,
            // The guess has not seen all of a long text.
            (1, true) => self.text.len() > SAMPLE || (are_all_bundles && has_other_lines),
            (_, is_inside) => is_inside || !are_all_bundles,
        };
        if is_log {
            this.shape = Shape::Log;
        }
        this
    }

    /// For a text with other words. One line with a bundle is about that bundle, and any other text
    /// is a list, with this `description`.
    pub(super) fn as_list(&self, description: &str) -> Examination {
        let Answer { best, others, .. } = self.answer;
        let is_about_best = best.has_bundle || best.run.is_too_long();
        let has_lines = self.text.trim().contains(['\n', '\r']);
        let mut this = if is_about_best {
            self.main(has_lines)
        } else {
            Examination {
                items: self.bundles(),
                ..Examination::empty(Details::new(Format::Text, Subject::List, ""))
            }
        };
        let candidates = (!is_about_best).then_some(best).into_iter().chain(others);
        let counts =
            |it: &&Candidate| (best.has_bundle && it.content.eid().is_some()) || self.is_plain(it);
        let items = candidates.filter(counts).map(|found| {
            let mut item = self.item(found);
            // A log that shortens its bytes is no reason to blame them.
            if found.run.gap.is_some() {
                item.problems
                    .retain(|placed| placed.problem.severity != Severity::Error);
            }
            item
        });
        self.add(&mut this, items.collect());
        if this.details.kind != Subject::Bundle || has_lines {
            this.details.kind = Subject::List;
            this.details.format = Format::Text;
            this.details.description = description.into();
        }
        this.shape = Shape::Log;
        this
    }

    /// What `findBundles` gives.
    pub(super) fn bundles(&self) -> Vec<Item> {
        let found = self.answer.bundles(self.options).unwrap_or_default();
        let mut items: Vec<_> = self.with_bytes(&self.answer.best, |bytes| {
            let listed = |found| bytes.bundle_item(ListedBundle::among(found, bytes.bytes));
            found.bundles.into_iter().map(listed).collect()
        });
        self.place_bundles(&mut items);
        items
    }

    fn is_plain(&self, found: &Candidate) -> bool {
        found.is_plainly_eid(self.text, self.options.codes)
    }

    fn with_bytes<T>(&self, found: &Candidate, read: impl FnOnce(Bytes<'_>) -> T) -> T {
        let Answer { others, layout, .. } = self.answer;
        let mut label = String::from(found.run.notation.label());
        if self.answer.is_inside && others.is_empty() {
            label += " inside other text";
        }
        let locate = |span: &Range<usize>| {
            let place = if found.has_bundle {
                self.answer.locate(span)
            } else {
                found.run.locate(span)
            };
            place.map(|place| self.units.place(&place))
        };
        read(Bytes {
            bytes: &found.run.bytes,
            layout,
            format: found.run.notation.format(),
            label: &label,
            locate: &locate,
            options: self.options,
        })
    }

    /// The best run, with its details. `is_listed` tells whether a lone bundle is one of a list.
    fn main(&self, is_listed: bool) -> Examination {
        let best = &self.answer.best;
        if let Some(mut node) = self.as_node(best) {
            self.finish(&mut node.items[0], best);
            return node;
        }
        let content = best.content_of_all(self.options.codes);
        let mut this = self.with_bytes(best, |bytes| match content {
            Content::Bundle if is_listed => bytes.bundles(self.answer.bundles(self.options)),
            _ => bytes.examine(&content),
        });
        self.place_bundles(&mut this.items);
        if let Some(fault) = best.run.fault.filter(|_| !content.is_good()) {
            // What the bytes before the fault spell is shown, but never given as the answer.
            let notation = best.run.notation;
            let details = Details {
                hex: this.details.hex,
                spans: this.details.spans,
                ..Details::new(notation.format(), Subject::Eid, notation.label())
            };
            let mut item = Item::new(ItemKind::Invalid);
            item.report([Problem::in_text(fault, self.text)]);
            this = Examination::empty(details);
            if best.has_bundle || best.run.is_too_long() {
                this.caveats = item.problems;
            } else {
                this = Examination::of_one(item, this.details);
            }
        }
        match this.items.first_mut() {
            None => this.items = self.bundles(),
            Some(item) if item.bundle.is_none() => {
                // Several EIDs are listed in their order, so other meanings of the first give way.
                if (self.answer.others.iter()).any(|other| other.content.eid().is_some()) {
                    item.alternatives.clear();
                }
                self.finish(item, best);
            }
            Some(_) => {}
        }
        if !this.items.iter().any(|item| item.is_main) && !content.has_bundles() {
            this.caveats.splice(0..0, self.gap_warning(best));
        }
        this
    }

    /// Any run with no bundle, without details.
    fn item(&self, found: &Candidate) -> Item {
        let first = |mut one: Examination| Item {
            is_main: false,
            ..one.items.remove(0)
        };
        let mut item = match (self.as_node(found), found.run.fault, &found.content) {
            (Some(node), ..) => first(node),
            (_, Some(fault), _) => {
                let mut item = Item::new(ItemKind::Invalid);
                let span = fault.span().map(|span| self.units.place(&span));
                item.report([Problem {
                    span,
                    ..fault.into()
                }]);
                item
            }
            (_, _, Content::Pattern | Content::Text) => {
                first(self.with_bytes(found, |bytes| bytes.examine(&found.content)))
            }
            _ => self.with_bytes(found, |bytes| bytes.eid_item()),
        };
        self.finish(&mut item, found);
        item
    }

    /// The node number that a run's characters are, if they are all digits.
    fn node_of(&self, found: &Candidate) -> Option<(Eid, &'a str)> {
        let own = Source::new(&self.text[found.run.place.clone()])
            .unwrapped()
            .as_str();
        let is_number = self.only.is_none() && own.bytes().all(|byte| byte.is_ascii_digit());
        Some((is_number.then(|| Eid::parse_node(own).ok())??, own))
    }

    /// Digits on a line of their own are a node number, unless they are hex that begins as an EID.
    fn as_node(&self, found: &Candidate) -> Option<Examination> {
        let is_other = found.is_whole_line(self.text)
            && !found.content.is_good()
            && !found.begins_with_code(self.options.codes);
        let (node, digits) = is_other.then(|| self.node_of(found))??;
        Some(written::node(node, digits, None, self.options.codes))
    }

    /// Places an item, and warns of each doubt about its run.
    fn finish(&self, item: &mut Item, found: &Candidate) {
        let run = &found.run;
        let place = self.units.place(&run.place);
        (item.start, item.end) = (place.start, place.end);
        item.notation = (item.kind != ItemKind::Node).then(|| run.notation.label());
        item.problems.splice(0..0, self.gap_warning(found));
        let mut warn = |problem: Problem, span: &Range<usize>| {
            let warning = Problem {
                severity: Severity::Warning,
                ..problem
            };
            item.problems
                .push(PlacedProblem::new(Some(self.units.place(span)), warning));
        };
        for (notation, eid) in &found.rivals {
            let label = notation.label();
            let message = format!(
                "The same characters also spell {eid}, as {label}. Give the bytes as plain hex to be sure"
            );
            let all = run.locate(&(0..run.bytes.len()));
            warn(
                Problem::worded(Code::Ambiguous, Severity::Warning, message),
                all.as_ref().unwrap_or(&run.place),
            );
            let description = format!("another reading of the text, as {label}");
            item.alternatives
                .insert(0, Alternative::new(description, eid.clone()));
        }
        if self.answer.is_inside && found.is_guess(self.text) {
            warn(MAY_BE_NONE.error().into(), &run.place);
        } else if let (Content::BarePart(_), Some((node, digits))) =
            (&found.content, self.node_of(found))
        {
            // A slip has been warned of already.
            if digits::slip(digits, "", self.options.codes).is_none() {
                warn(ALSO_A_NODE.error().into(), &run.place);
            }
            item.alternatives
                .push(Alternative::new("a node number", node));
        }
    }

    /// A bundle's report has such a warning of its own.
    fn gap_warning(&self, found: &Candidate) -> Option<PlacedProblem> {
        let gap = found.run.gap.as_ref()?;
        let warning = Problem {
            span: None,
            ..SHORTENED.at(gap.clone())
        };
        Some(PlacedProblem::new(Some(self.units.place(gap)), warning))
    }

    fn place_bundles(&self, items: &mut [Item]) {
        for item in items {
            let Some(ListedBundle { found, .. }) = item.bundle.as_deref() else {
                continue;
            };
            let (place, notation) = self.answer.place_of(&(found.start..found.end));
            let place = self.units.place(&place);
            (item.start, item.end, item.notation) =
                (place.start, place.end, Some(notation.label()));
        }
    }

    /// Puts `others` among the items, and tells of the runs that were not read, since each may hide
    /// a bundle.
    fn add(&self, this: &mut Examination, mut others: Vec<Item>) {
        for &fault in &self.answer.refusals {
            let input = fault.span().map(|span| self.units.place(&span));
            let own = this.items.iter().take(1).flat_map(|item| &item.problems);
            if own
                .chain(this.caveats.first())
                .all(|told| told.input != input)
            {
                this.caveats
                    .push(PlacedProblem::new(input, fault.unplaced().into()));
            }
        }
        // An EID with more bytes after it may be a later row of a bundle that was not read to its end.
        let mut bundles = this.items.iter().filter_map(|item| item.bundle.as_ref());
        if bundles.any(|bundle| bundle.found.report.conforms.is_none()) {
            let goes_on = |placed: &PlacedProblem| placed.problem.code == Code::TrailingBytes;
            others.retain(|item| !item.problems.iter().any(goes_on));
        }
        this.merge(others);
    }
}
