//! Answers the rows of a table, one at a time. Only the EIDs are kept, to find those that repeat.

use alloc::format;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::examination::Examination;
use super::item::{Cell, RowName};
use super::tally::Tally;
use super::{Details, Item, Origin, PlacedProblem, Request, Shape, Sink, Subject, Summary};
use super::{cell, parts};
use crate::error::Fault;
use crate::search::Problem;
use crate::tools::paste::{self, Format};
use crate::tools::span::Units;
use crate::tools::table::look::{self, Look};
use crate::tools::table::{Column, Holds, Notations, Plan, Row, Separator};
use crate::{CborOptions, Code, Eid, Severity};

static UNCLOSED: Fault = Fault::new(
    Code::Syntax,
    "RFC 4180 §2",
    "This quotation mark is never closed, so all the rows after it are taken for one cell",
);
static SWALLOWS_ROW: Fault = Fault::new(
    Code::Ambiguous,
    "RFC 4180 §2",
    "This quotation mark opens a cell that takes in the next row, whose EID is then not checked. If it is a ditto mark, write out what it stands for",
);

pub(super) fn examine(
    text: &str,
    plan: &Plan<'_>,
    request: Request<'_>,
    sink: &mut dyn Sink,
) -> Summary {
    let checker = |column| Checker::new(column, plan, request);
    let mut table = Table {
        plan,
        request,
        units: Units::new(text),
        checkers: plan.columns.iter().map(checker).collect(),
        items: Vec::new(),
        tally: Tally::new(plan),
        caveats: Vec::new(),
        details: None,
    };
    let mut rows = plan.rows.clone();
    while let Some(row) = rows.next_row() {
        table.answer(row, sink);
    }
    let no_details = || Details::new(Format::Text, Subject::List, "");
    Summary {
        shape: Shape::Table,
        caveats: table.caveats,
        details: Details {
            description: "a table".into(),
            ..table.details.unwrap_or_else(no_details)
        },
        table: Some(table.tally),
    }
}

struct Table<'a> {
    plan: &'a Plan<'a>,
    request: Request<'a>,
    units: Units<'a>,
    checkers: Vec<Checker<'a>>,
    /// Those of the row at hand.
    items: Vec<Item>,
    tally: Tally,
    caveats: Vec<PlacedProblem>,
    details: Option<Details>,
}

impl Table<'_> {
    // V8 optimises a function only for its next call, and the loop around this runs only once.
    #[inline(never)]
    fn answer(&mut self, row: &Row<'_>, sink: &mut dyn Sink) {
        let Self {
            plan,
            request,
            units,
            items,
            ..
        } = self;
        items.clear();
        if plan.is_data(row) {
            items.extend(
                self.checkers
                    .iter_mut()
                    .filter_map(|it| it.answer(row, units)),
            );
        }
        if self.details.is_none() && plan.is_all_bytes {
            self.details = items
                .iter_mut()
                .find_map(|item| details_of(item, row, *request));
        }
        if let Some((fault, severity, at)) = fault_of_quotes(row, plan) {
            let problem = fault.error().rated(severity).into();
            self.caveats.push(PlacedProblem::new(
                Some(units.place(&(at..at + 1))),
                problem,
            ));
        }
        self.tally.add(plan, row, items);
        sink.row(plan, row, items);
    }
}

/// In a table of bytes, the details are about the first EID.
fn details_of(item: &mut Item, row: &Row<'_>, request: Request<'_>) -> Option<Details> {
    item.eid.as_ref().and(item.notation)?;
    let raw = row.raw(item.column - 1);
    let answer = paste::read(raw, request.only, request.options.codes);
    let mut found = Examination::searched(raw, &answer, request.only, request.options);
    found.relocate(|place| Some(item.start + place.start..item.start + place.end));
    item.is_main = found.items.first()?.eid == item.eid;
    item.is_main.then_some(found.details)
}

/// A quotation mark that has taken the rows after it into its cell, and where it stands.
fn fault_of_quotes(row: &Row<'_>, plan: &Plan<'_>) -> Option<(&'static Fault, Severity, usize)> {
    if row.is_open {
        return Some((&UNCLOSED, Severity::Error, row.cells.last()?.start));
    }
    let Separator::Byte(separator) = plan.rows.separator else {
        return None;
    };
    let swallows_row = |column: &usize| {
        let Some(inside) = row.raw(*column).strip_prefix('"') else {
            return false;
        };
        let marks = [separator.into(), '\n', '\r'];
        inside.contains(['\n', '\r'])
            && inside.matches(marks[0]).count() + 1 >= row.cells.len()
            && (inside.starts_with(marks)
                || inside.split(marks).any(|it| look::is_near_miss(it.trim())))
    };
    let column = (0..row.cells.len()).find(swallows_row)?;
    Some((&SWALLOWS_ROW, Severity::Warning, row.cells[column].start))
}

/// Answers the cells of one column.
struct Checker<'a> {
    column: &'a Column,
    plan: &'a Plan<'a>,
    request: Request<'a>,
    /// Whether most of its EIDs agree with the parts beside them, so that the rest get a warning.
    follows_parts: bool,
    /// The row in which each endpoint first stands.
    seen: HashMap<Eid, RowName>,
}

impl<'a> Checker<'a> {
    fn new(column: &'a Column, plan: &'a Plan<'a>, request: Request<'a>) -> Self {
        let mut this = Self {
            column,
            plan,
            request,
            follows_parts: false,
            seen: HashMap::with_capacity(column.eids),
        };
        if plan.parts.is_some() && column.holds != Holds::Parts {
            let mut rows = plan.rows.clone();
            let mut lead = 0;
            while let Some(row) = rows.next_row() {
                let item = plan.is_data(row).then(|| this.read(row)).flatten();
                let compared = item.and_then(|item| this.compared(&item, row));
                lead += compared.map_or(0, |(agrees, _)| if agrees { 1 } else { -1 });
            }
            this.follows_parts = lead > 0;
        }
        this
    }

    /// The cell by itself.
    fn read(&self, row: &Row<'_>) -> Option<Item> {
        let text = row.cell(self.column.index);
        let notations: Notations = self.request.notations();
        let mut item = match self.column.holds {
            Holds::Parts => return parts::item(self.plan.parts.as_ref()?, self.plan, row),
            _ if text.is_empty() => return None,
            Holds::SomeEids
                if matches!(Look::of(&text, notations), Look::Other | Look::Doubtful) =>
            {
                return None;
            }
            Holds::Eids | Holds::SomeEids => cell::eid(&text, notations),
            Holds::Nodes => cell::node(&text, notations),
        };
        if item.eid.is_some() && self.column.may_be_rounded(&text) {
            item.report([cell::rounded()]);
        }
        Some(item)
    }

    /// Whether the item agrees with the parts in its row, and what they give.
    fn compared(&self, item: &Item, row: &Row<'_>) -> Option<(bool, Eid)> {
        let (all, eid) = (self.plan.parts.as_ref()?, item.eid.as_ref()?);
        let given = parts::item(all, self.plan, row)?.eid?;
        Some((parts::agrees(all, &given, eid), given))
    }

    fn answer(&mut self, row: &Row<'_>, units: &Units<'_>) -> Option<Item> {
        let mut item = self.read(row)?;
        if self.follows_parts
            && let Some((false, given)) = self.compared(&item, row)
        {
            item.report([parts::disagreement(&given)]);
        }
        // Under the codes in use, imc with an allocator may have no CBOR.
        if let Some(eid @ Eid::Imc(_)) = &item.eid {
            let encoded = eid.encode(CborOptions::new().scheme_codes(self.request.options.codes));
            item.report(encoded.err().map(Into::into));
        }
        let name = RowName::of(row);
        let first = (item.eid.clone()).map(|eid| *self.seen.entry(eid).or_insert(name));
        let same_as = first.filter(|&first| first != name);
        if let Some(first) = same_as.filter(|_| self.request.unique) {
            let message = format!("The same endpoint as {first}");
            item.report([Problem::worded(Code::Duplicate, Severity::Error, message)]);
        }
        item.judge_crossing(self.request.crossing);
        let span = row.cells.get(self.column.index).unwrap_or(&row.span);
        let place = units.place(span);
        (item.start, item.end) = (place.start, place.end);
        (item.line, item.column) = (row.line, self.column.index + 1);
        item.origin = Origin::Cell;
        item.cell = Some(Cell {
            row: row.number,
            same_as,
        });
        Some(item)
    }
}
