//! The only maker of items. It reads any input, hands each item to a [`Sink`], whole and in the
//! order of the input, and gives a [`Summary`] of the rest.
//!
//! A text is a table, whose `rows` are checked, or else it is searched. Then `guess` decides what it
//! is meant to be, and `written`, `bytes` and `spelled` read it into an `examination`. In a log, the
//! scanner's hits are merged in on the way to the sink.

mod attempt;
mod bytes;
mod cell;
mod details;
mod digits;
mod examination;
mod guess;
mod item;
mod parts;
mod rows;
mod spelled;
mod tally;
mod written;

use alloc::vec::Vec;

pub use details::{Details, Subject};
use examination::Examination;
pub use item::{Item, ItemKind, Origin, PlacedProblem, Shape, crossing_problems};
use serde::Serialize;
pub use tally::Tally;

use crate::error::Fault;
use crate::search::scan;
use crate::tools::bundle::Options;
use crate::tools::paste::value::{self, Printed};
use crate::tools::paste::{self, Format};
use crate::tools::span::{Locator, Units};
pub use crate::tools::span::{Place, Span};
use crate::tools::table::{self, Choice, Notations, Plan, Row, look};
use crate::{Code, Crossing, Eid, Error, Severity};

static NO_VALUE: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected input in the format value, found a text that is no print of one",
);

#[derive(Clone, Copy)]
pub enum Input<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    Value(&'a Eid),
    /// The CBOR of an array that a CBOR library has decoded.
    Decoded(&'a [u8]),
    /// The CBOR of a pattern's value.
    Pattern(&'a [u8]),
    /// Input in this format that was refused before it could be read.
    Refused(Format),
}

/// What the user has said of an input.
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    pub options: Options,
    /// A text is read in no other format.
    pub only: Option<Format>,
    pub choice: Choice<'a>,
    /// Whether `ipn:7` in a log is a node, and no invalid EID.
    pub nodes: bool,
    /// What the EIDs outside bundles are to cross.
    pub crossing: Option<Crossing>,
    /// Whether an endpoint that a column of a table repeats is an error.
    pub unique: bool,
}

impl Request<'_> {
    pub fn notations(&self) -> Notations {
        Notations {
            codes: self.options.codes,
            only: self.only,
        }
    }
}

pub trait Sink {
    fn item(&mut self, item: Item);

    /// Each row of a table comes with its items, the header and comments too.
    fn row(&mut self, _plan: &Plan<'_>, _row: &Row<'_>, items: &mut Vec<Item>) {
        items.drain(..).for_each(|item| self.item(item));
    }

    /// Whether it has a use for the EIDs that are written among words. If not, none is sought.
    fn wants_hits(&self) -> bool {
        true
    }
}

impl Sink for Vec<Item> {
    fn item(&mut self, item: Item) {
        self.push(item);
    }
}

#[derive(Debug, Serialize)]
pub struct Summary {
    pub shape: Shape,
    /// What could not be searched or read, and belongs to no item.
    pub caveats: Vec<PlacedProblem>,
    pub details: Details,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<Tally>,
}

pub fn examine(
    input: Input<'_>,
    request: Request<'_>,
    sink: &mut dyn Sink,
) -> Result<Summary, Error> {
    let options = request.options;
    let found = match input {
        Input::Text(text) => return examine_text(text, request, sink),
        Input::Bytes(bytes) => Examination::of_bytes(bytes, options),
        Input::Value(eid) => Examination::of_value(Ok(eid.clone()), options),
        Input::Decoded(bytes) => {
            Examination::of_encoded(bytes, "an EID as a CBOR library decodes it", options)
        }
        Input::Pattern(bytes) => Examination::of_encoded(bytes, "a pattern's value", options),
        Input::Refused(format) => Examination::empty(Details {
            // Its error says all that there is to say.
            is_literal: true,
            ..Details::new(format, Subject::Eid, "input that cannot be read")
        }),
    };
    Ok(deliver(found, "", request, sink))
}

/// For a caller that has no use for a log. Nothing if the text is no table.
pub fn examine_table(
    text: &str,
    request: Request<'_>,
    sink: &mut dyn Sink,
) -> Result<Option<Summary>, Error> {
    let plan = table::plan(text, request.choice, request.notations())?;
    Ok(plan.map(|plan| rows::examine(text, &plan, request, sink)))
}

fn examine_text(text: &str, request: Request<'_>, sink: &mut dyn Sink) -> Result<Summary, Error> {
    let Request { options, only, .. } = request;
    let printed = Printed::of(text).filter(|_| matches!(only, None | Some(Format::Value)));
    if only == Some(Format::Value) && printed.is_none() {
        return Err(NO_VALUE.error());
    }
    let plan = table::plan(text, request.choice, request.notations());
    let is_guess = request.choice == Choice::Guess;
    match &plan {
        Ok(Some(plan)) if !is_guess || !(plan.may_hold_bundle || text.len() <= look::LONGEST) => {
            return Ok(rows::examine(text, plan, request, sink));
        }
        Err(excess) if !is_guess => return Err(*excess),
        _ => {}
    }
    let plain = value::without_notes(text);
    let answer = paste::read(&plain, only, options.codes);
    // The record of a log may name a node and a service, and hold a bundle too.
    if let Some(printed) = printed.filter(|_| only.is_some() || !answer.best.has_bundle) {
        let found = Examination::of_value(printed.eid(), options);
        return Ok(deliver(found, "", request, sink));
    }
    let may_be_table = || {
        !answer.best.has_bundle
            && answer
                .bundles(options)
                .is_ok_and(|found| found.bundles.is_empty())
    };
    if let Ok(Some(plan)) = &plan
        && may_be_table()
        && !(plan.is_all_bytes && answer.is_one_thing_on_lines(text))
    {
        return Ok(rows::examine(text, plan, request, sink));
    }
    let mut found = Examination::searched(&plain, &answer, only, options);
    if let Err(excess) = plan
        && may_be_table()
    {
        // It has been searched, but not checked.
        found.caveats.push(excess.rated(Severity::Warning).into());
    }
    if only.is_none() {
        found.add_values(text);
    }
    Ok(deliver(found, text, request, sink))
}

/// Gives each item its line and its problems of crossing, and hands it on.
fn deliver(found: Examination, text: &str, request: Request<'_>, sink: &mut dyn Sink) -> Summary {
    let has_hits = found.shape == Shape::Log && sink.wants_hits();
    let mut locator = Locator::new(text);
    let mut send = |mut item: Item| {
        (item.line, item.column) = locator.line_and_column(item.start);
        item.judge_crossing(request.crossing);
        sink.item(item);
    };
    let mut items = found.items.into_iter().peekable();
    if has_hits {
        let units = Units::new(text);
        // A line that is a value is one EID, whatever else is written in it.
        let mut value_end = 0;
        scan::scan_all(text, request.nodes, |hit| {
            let place = units.place(&hit.span);
            while let Some(item) = items.next_if(|item| item.start <= place.start) {
                if item.origin == Origin::Value {
                    value_end = item.end;
                }
                send(item);
            }
            if place.start >= value_end {
                send(Item::of_hit(hit, place));
            }
        });
    }
    items.for_each(send);
    Summary {
        shape: found.shape,
        caveats: found.caveats,
        details: found.details,
        table: None,
    }
}
