//! Columns titled `node`, `allocator` and `service`, which together give an EID.

use alloc::format;
use alloc::vec::Vec;

use super::cell;
use super::column::{Column, placed, row_of};
use super::sheet::{Filled, Sheet};
use crate::context::ReadContext;
use crate::search::{Problem, findings};
use crate::tools::describe::fields;
use crate::tools::examine::{Item, ItemKind, digits};
use crate::{Code, Scheme, Severity};

/// The EIDs that they give, in the place of the column `node`, if that holds mostly numbers.
pub(super) fn composed<'s>(sheet: &'s Sheet<'s>) -> Option<Column<'s>> {
    let (title_row, node) = sheet.titled("node")?;
    let beside = |title| {
        sheet
            .titled(title)
            .filter(|it| it.0 == title_row)
            .map(|it| it.1)
    };
    let parts = [beside("allocator"), Some(node), beside("service")];
    let split = |column: usize| {
        let cells = &sheet.columns[column];
        cells.split_at(cells.partition_point(|it| it.row <= title_row))
    };
    let (titles, nodes) = split(node);
    let numbers = nodes
        .iter()
        .filter(|it| digits::is_number(it.text()))
        .count();
    if numbers == 0 || 2 * numbers < nodes.len() {
        return None;
    }
    // A row that has any part is answered, even if it lacks its node.
    let bodies = parts.iter().flatten().map(|&column| split(column).1);
    let mut rows: Vec<_> = bodies.clone().flatten().map(|it| it.row).collect();
    rows.sort_unstable();
    rows.dedup();
    let items = rows.into_iter().filter_map(|row| {
        let cells = parts.map(|column| sheet.at(row, column?));
        let item = item_of(cells, parts[2].is_some());
        Some(placed(item, cells[1].or(cells[0]).or(cells[2])?, node))
    });
    let mut column = Column {
        index: node,
        titles,
        items: items.collect(),
    };
    bodies.for_each(|body| column.warn_of_rounding(body));
    Some(column)
}

fn item_of(cells: [Option<&Filled<'_>>; 3], has_service: bool) -> Item {
    let [allocator, node, service] = cells.map(|cell| cell.map_or("", Filled::text));
    if digits::scientific(node).is_some()
        || !(node.is_empty() || node.contains(|c: char| c.is_ascii_digit() || c == '!'))
    {
        return cell::other(node);
    }
    let mut context = ReadContext::new(true);
    let service = if has_service { service } else { "0" };
    let result = fields::compose(Scheme::Ipn, [allocator, node, service], &mut context);
    let mut item = Item::of_eid(result.clone().ok());
    if result.is_ok() && !has_service {
        item.kind = ItemKind::Node;
    }
    item.report(findings(&context, &result).map(|error| error.unplaced().into()));
    item
}

/// If most rows of `eids` agree with their `parts`, warns of those that do not.
pub(super) fn compare(eids: &mut Column<'_>, mut parts: Column<'_>) {
    let mut disagreements = Vec::new();
    let mut compared = 0;
    for (index, item) in eids.items.iter().enumerate() {
        let (Some(eid), Some(other)) = (&item.eid, parts.at(row_of(item))) else {
            continue;
        };
        let Some(given) = &other.eid else { continue };
        compared += 1;
        let agrees = if other.kind == ItemKind::Node {
            eid.same_node(given)
        } else {
            eid == given
        };
        if !agrees {
            disagreements.push((index, given.clone()));
        }
    }
    if 2 * disagreements.len() >= compared {
        return;
    }
    for (index, given) in disagreements {
        let message = format!(
            "The numbers in the other columns of this row give {given}, which is not this EID. Most rows agree with theirs"
        );
        eids.items[index].report([Problem::worded(Code::Ambiguous, Severity::Warning, message)]);
    }
}
