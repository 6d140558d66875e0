//! The filled cells of a text, by column.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use super::split::{Row, Rows};
use super::{MOST_CELLS, TOO_LARGE};
use crate::error::Fault;
use crate::text::{Source, is_space};
use crate::{Code, Error};

static UNCLOSED: Fault = Fault::new(
    Code::Syntax,
    "RFC 4180 §2",
    "This quotation mark is never closed, so all the rows after it are taken for one cell",
);

pub(super) struct Filled<'a> {
    pub(super) row: usize,
    pub(super) line: usize,
    pub(super) span: Range<usize>,
    text: Cow<'a, str>,
}

impl Filled<'_> {
    /// Without the space around it, and the quotes that a program's list has.
    pub(super) fn text(&self) -> &str {
        Source::new(&self.text).unwrapped().as_str()
    }
}

pub(super) struct Sheet<'a> {
    pub(super) separator: Option<u8>,
    pub(super) columns: Vec<Vec<Filled<'a>>>,
    /// How many rows it has, blank ones too.
    pub(super) height: usize,
    pub(super) width: usize,
    /// How many rows hold cells, and how many of those have the separator.
    filled_rows: usize,
    pub(super) split_rows: usize,
    pub(super) fault: Option<Error>,
}

impl<'a> Sheet<'a> {
    pub(super) fn of(text: &'a str, separator: Option<u8>) -> Result<Self, Error> {
        let mut sheet = Self {
            separator,
            columns: Vec::new(),
            height: 0,
            width: 0,
            filled_rows: 0,
            split_rows: 0,
            fault: None,
        };
        let mut count = 0;
        for row in Rows::new(text, separator) {
            let row = row?;
            sheet.height = row.index + 1;
            sheet.width = sheet.width.max(row.cells.len());
            if let Some((_, last)) = row.cells.last().filter(|(_, last)| last.end == text.len()) {
                let raw = &text[last.clone()];
                let is_open = raw.starts_with('"') && raw.matches('"').count() % 2 == 1;
                sheet.fault = is_open.then(|| UNCLOSED.at(last.start..last.start + 1));
            }
            if holds_cells(&row) {
                count += sheet.add(row);
            }
            if count > MOST_CELLS {
                return Err(TOO_LARGE.error());
            }
        }
        Ok(sheet)
    }

    /// Gives the number of its filled cells.
    fn add(&mut self, Row { index, line, cells }: Row<'a>) -> usize {
        self.filled_rows += 1;
        self.split_rows += usize::from(cells.len() > 1);
        if self.columns.len() < cells.len() {
            self.columns.resize_with(cells.len(), Vec::new);
        }
        let mut count = 0;
        for ((text, span), column) in cells.into_iter().zip(&mut self.columns) {
            if !text.chars().all(is_space) {
                column.push(Filled {
                    row: index,
                    line,
                    span,
                    text,
                });
                count += 1;
            }
        }
        count
    }

    /// Whether most rows have its separator. The last row of a program's list may lack it.
    pub(super) fn is_split(&self) -> bool {
        self.separator.is_none() || 2 * self.split_rows >= self.filled_rows.max(1)
    }

    pub(super) fn at(&self, row: usize, column: usize) -> Option<&Filled<'a>> {
        let cells = self.columns.get(column)?;
        cells
            .get(cells.partition_point(|cell| cell.row < row))
            .filter(|cell| cell.row == row)
    }

    /// The row and the column of the first cell with this title, in any letter case.
    pub(super) fn titled(&self, title: &str) -> Option<(usize, usize)> {
        self.columns.iter().enumerate().find_map(|(column, cells)| {
            let mut first = cells.iter().take(super::MOST_TITLES);
            Some((
                first
                    .find(|cell| cell.text().eq_ignore_ascii_case(title))?
                    .row,
                column,
            ))
        })
    }
}

/// Comments hold none, nor do rows of mere punctuation, such as the brackets of a JSON array.
fn holds_cells(Row { cells, .. }: &Row<'_>) -> bool {
    let first = cells[0].0.trim_matches(is_space);
    // "#" is the title of a column of row numbers, and "#N/A" and "#REF!" are a spreadsheet's errors.
    let is_cell = (first == "#" && cells.len() > 1)
        || first == "#N/A"
        || (first.ends_with(['!', '?']) && !first.contains(' '))
        || matches!(first.as_bytes(), [b'#', b'0'..=b'9', ..]);
    let has_word = |text: &str| {
        text.bytes()
            .any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
    };
    (!first.starts_with('#') || is_cell) && cells.iter().any(|(text, _)| has_word(text))
}
