//! One column, read as EIDs.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::MOST_TITLES;
use super::cell::{self, Reader};
use super::sheet::{Filled, Sheet};
use crate::error::Fault;
use crate::tools::examine::item::Cell;
use crate::tools::examine::{Item, digits};
use crate::{Code, Severity};

/// A spreadsheet keeps so many digits of a number.
const KEPT_DIGITS: usize = 15;

static ROUNDED: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "A spreadsheet may have rounded this: it keeps 15 digits of a number, and the rest are all zeros here. Check it, and write 0x before hex or format the cells as text",
);

pub(super) struct Column<'s> {
    /// From 0.
    pub(super) index: usize,
    /// The cells above the first that is meant as an EID.
    pub(super) titles: &'s [Filled<'s>],
    /// One for each of the other cells, in their order. They are placed in bytes.
    pub(super) items: Vec<Item>,
}

impl<'s> Column<'s> {
    /// Reads it if at least half of its cells are EIDs, and two are meant as one.
    pub(super) fn if_of_eids(index: usize, sheet: &'s Sheet<'s>, reader: Reader) -> Option<Self> {
        let cells = &sheet.columns[index];
        let (titles, body) = cells.split_at(title_count(cells));
        let mut read = Vec::new();
        let mut misses = 0;
        for filled in body {
            let item = reader.read(filled.text());
            misses += usize::from(item.as_ref().is_none_or(|item| item.eid.is_none()));
            // In a text with no separator, such a line speaks twice for a log.
            misses += usize::from(sheet.separator.is_none() && cell::is_like_log(filled.text()));
            if 2 * misses > body.len() {
                return None;
            }
            read.push(item);
        }
        body.iter().filter(|it| cell::is_meant(it.text())).nth(1)?;
        let items = read.into_iter().zip(body).map(|(item, filled)| {
            placed(
                item.unwrap_or_else(|| reader.read_other(filled.text())),
                filled,
                index,
            )
        });
        Some(Self::new(index, titles, body, items.collect()))
    }

    /// Reads the cells after `titles` of them, whatever they are.
    pub(super) fn chosen(
        index: usize,
        cells: &'s [Filled<'s>],
        titles: usize,
        reader: Reader,
    ) -> Self {
        let (titles, body) = cells.split_at(titles);
        let is_node = |text: &str| {
            digits::is_number(text) && reader.read(text).is_none_or(|it| it.eid.is_none())
        };
        let are_nodes = 2 * body.iter().filter(|it| is_node(it.text())).count() > body.len();
        let items = body.iter().map(|filled| {
            let item = match filled.text() {
                text if are_nodes && digits::is_number(text) => reader.node(text),
                text => reader.read(text).unwrap_or_else(|| reader.read_other(text)),
            };
            placed(item, filled, index)
        });
        Self::new(index, titles, body, items.collect())
    }

    fn new(index: usize, titles: &'s [Filled<'s>], body: &[Filled<'_>], items: Vec<Item>) -> Self {
        let mut column = Self {
            index,
            titles,
            items,
        };
        column.warn_of_rounding(body);
        column
    }

    pub(super) fn eid_count(&self) -> usize {
        self.items.iter().filter(|item| item.eid.is_some()).count()
    }

    /// `cells` are those of a column from which the EIDs were read. One long number with all of its
    /// digits shows that none was rounded.
    pub(super) fn warn_of_rounding(&mut self, cells: &[Filled<'_>]) {
        let long = cells
            .iter()
            .filter(|it| it.text().len() > KEPT_DIGITS && digits::is_number(it.text()));
        if long
            .clone()
            .any(|it| it.text()[KEPT_DIGITS..].bytes().any(|digit| digit != b'0'))
        {
            return;
        }
        for filled in long {
            if let Some(item) = self.at(filled.row).filter(|item| item.eid.is_some()) {
                item.report([ROUNDED.error().rated(Severity::Warning).into()]);
            }
        }
    }

    pub(super) fn at(&mut self, row: usize) -> Option<&mut Item> {
        let index = self.items.partition_point(|item| row_of(item) < row);
        self.items.get_mut(index).filter(|item| row_of(item) == row)
    }
}

pub(super) fn row_of(item: &Item) -> usize {
    item.cell.as_ref().map_or(0, |cell| cell.row)
}

/// Where more words stand above the first EID than titles would be, only the first is one.
pub(super) fn title_count(cells: &[Filled<'_>]) -> usize {
    let mut first = cells.iter().take(MOST_TITLES + 1);
    first
        .position(|it| cell::is_meant(it.text()))
        .unwrap_or(cells.len().min(1))
}

pub(super) fn placed(item: Item, filled: &Filled<'_>, column: usize) -> Item {
    let cell = Cell {
        row: filled.row,
        line: filled.line,
        column: column + 1,
        input: filled.text().into(),
    };
    Item {
        origin: crate::tools::examine::Origin::Cell,
        start: filled.span.start,
        end: filled.span.end,
        cell: Some(Box::new(cell)),
        ..item
    }
}
