//! What became of each row of a table.

use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use super::item::{Item, ItemKind, RowName};
use crate::Severity;
use crate::tools::table::{Plan, Row, RowKind, look};

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Tally {
    pub header: Option<RowName>,
    /// One for each column, and empty where it has none.
    pub titles: Vec<String>,
    /// Those that were checked, from 1.
    pub columns: Vec<usize>,
    /// The cells that were answered, by their gravest problem.
    pub sound: usize,
    pub warned: usize,
    pub invalid: usize,
    /// Those of them that gave an EID or a node, that gave a node, and that repeat an earlier one.
    pub eids: usize,
    pub nodes: usize,
    pub repeats: usize,
    pub first_error: Option<RowName>,
    pub first_warning: Option<RowName>,
    /// The rows that were not judged.
    pub above_header: usize,
    pub without_eid: usize,
    pub comments: usize,
    pub totals: usize,
    /// The cells that were not judged, and have an EID somewhere in their text.
    pub mentions: usize,
}

impl Tally {
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        Self {
            header: plan.header.as_ref().map(RowName::of),
            titles: (0..plan.width).map(|column| plan.title(column)).collect(),
            columns: plan.columns.iter().map(|it| it.index + 1).collect(),
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, plan: &Plan<'_>, row: &Row<'_>, items: &[Item]) {
        for item in items {
            self.add_item(item, RowName::of(row));
        }
        match row.kind {
            RowKind::Blank => return,
            RowKind::Comment => self.comments += 1,
            RowKind::Totals => self.totals += 1,
            RowKind::Cells if plan.is_data(row) => {
                self.without_eid += usize::from(items.is_empty())
            }
            RowKind::Cells => {
                self.above_header += usize::from(self.header != Some(RowName::of(row)))
            }
        }
        let is_left = |column: &usize| {
            items.iter().all(|item| item.column != column + 1) && !plan.is_ours(*column)
        };
        let others = (0..row.cells.len()).filter(is_left);
        self.mentions += others.filter(|&it| look::mentions_eid(row.raw(it))).count();
    }

    fn add_item(&mut self, item: &Item, row: RowName) {
        match item.gravest_problem().map(|problem| problem.severity) {
            Some(Severity::Error) => {
                self.invalid += 1;
                self.first_error.get_or_insert(row);
            }
            Some(_) => {
                self.warned += 1;
                self.first_warning.get_or_insert(row);
            }
            None => self.sound += 1,
        }
        self.eids += usize::from(item.eid.is_some());
        self.nodes += usize::from(item.kind == ItemKind::Node);
        self.repeats += usize::from(item.cell.is_some_and(|cell| cell.same_as.is_some()));
    }
}
