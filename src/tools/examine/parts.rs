//! The EID that the columns of an allocator, a node and a service give together.

use alloc::format;

use super::{Item, ItemKind, cell};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::{Problem, findings};
use crate::tools::describe::fields;
use crate::tools::table::{Column, Parts, Plan, Row};
use crate::{Code, Component, Eid, Scheme, Severity};

static BLANK_ALLOCATOR: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "The allocator is blank here but not in other rows, as merged cells leave it. It is read as 0; if that is meant, write the 0",
);

/// A row that has any part is answered, even if it lacks its node.
pub(super) fn item(parts: &Parts, plan: &Plan<'_>, row: &Row<'_>) -> Option<Item> {
    let columns = [
        parts.allocator.as_ref(),
        Some(&parts.node),
        parts.service.as_ref(),
    ];
    let cells = columns.map(|column| column.map_or("".into(), |column| row.cell(column.index)));
    let [allocator, node, service] = cells.each_ref().map(|cell| &**cell);
    if let Some(rivals) = parts.rivals {
        let [first, second] = rivals.map(|column| plan.title(column));
        let message = format!(
            "The columns \"{first}\" and \"{second}\" may hold the same part of an EID, so none is given. Choose one of them, or rename the other"
        );
        return Some(cell::refused(Code::Ambiguous, message));
    }
    if cells.iter().all(|cell| cell.is_empty()) {
        return None;
    }
    if let Some(item) = cells.iter().find_map(|text| cell::misspelt(text)) {
        return Some(item);
    }
    if !(node.is_empty() || node.contains(|c: char| c.is_ascii_digit() || c == '!')) {
        return Some(cell::other(node));
    }
    let mut context = ReadContext::new(true);
    let service = parts.service.as_ref().map_or("0", |_| service);
    let result = fields::compose(Scheme::Ipn, [allocator, node, service], &mut context);
    let is_unpacked = |code| code == Code::OutOfRange;
    let was_packed = context.notes.iter().any(|note| is_unpacked(note.code()));
    context
        .notes
        .retain(|note| !(parts.is_packed && is_unpacked(note.code())));
    let mut item = Item::of_eid(result.clone().ok());
    item.report(findings(&context, &result).map(|error| error.unplaced().into()));
    if result.is_err() {
        return Some(item);
    }
    if parts.service.is_none() {
        item.kind = ItemKind::Node;
    }
    if parts.allocator.is_some() && allocator.is_empty() && !was_packed {
        let warning = BLANK_ALLOCATOR.error().of(Component::Allocator);
        item.report([warning.rated(Severity::Warning).into()]);
    }
    let is_rounded =
        |(column, text): (&Option<&Column>, &str)| column.is_some_and(|it| it.may_be_rounded(text));
    if columns
        .iter()
        .zip([allocator, node, service])
        .any(is_rounded)
    {
        item.report([cell::rounded()]);
    }
    Some(item)
}

/// Whether `eid` is what the parts have `given`, as far as they go.
pub(super) fn agrees(parts: &Parts, given: &Eid, eid: &Eid) -> bool {
    let (Eid::Ipn(given), Eid::Ipn(ipn)) = (given, eid) else {
        return false;
    };
    let has_allocator = parts.allocator.is_some() || given.allocator() != 0;
    given.node() == ipn.node()
        && (!has_allocator || given.allocator() == ipn.allocator())
        && (parts.service.is_none() || given.service() == ipn.service())
}

pub(super) fn disagreement(given: &Eid) -> Problem {
    let message = format!(
        "The numbers in the other columns of this row give {given}, which is not this EID. Most rows agree with theirs"
    );
    Problem::worded(Code::Ambiguous, Severity::Warning, message)
}
