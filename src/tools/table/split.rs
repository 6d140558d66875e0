//! Splits a text into rows and cells, by RFC 4180 or as Markdown does. Each cell is kept as the
//! place where it stands, so that it can be written back as it was.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use memchr::{memchr, memchr2, memchr3};

use super::{MOST_COLUMNS, look};
use crate::text::{Source, line_breaks};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    None,
    Byte(u8),
    Markdown,
}

impl Separator {
    /// Those that the text may have.
    pub(super) fn all_in(text: &str) -> Vec<Self> {
        if is_markdown(text) {
            return [Self::Markdown].into();
        }
        let present = b"\t;,"
            .iter()
            .filter(|&&byte| memchr(byte, text.as_bytes()).is_some());
        present
            .map(|&byte| Self::Byte(byte))
            .chain([Self::None])
            .collect()
    }
}

/// Whether it is the line under the header of a Markdown table.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"|-: \t".contains(&byte)) && line.contains('-') && line.contains('|')
}

/// Whether it begins with a Markdown table, perhaps under a heading, and has no second one.
fn is_markdown(text: &str) -> bool {
    let is_heading =
        |line: &&str| line.is_empty() || (line.starts_with('#') && !line.contains('|'));
    let mut lines = text.lines().map(str::trim).skip_while(is_heading);
    let begins =
        lines.next().is_some_and(|it| it.contains('|')) && lines.next().is_some_and(is_rule);
    let starts_another = |(above, line): (&str, &str)| is_rule(line) && !above.contains('|');
    begins && !lines.clone().zip(lines.skip(2)).any(starts_another)
}

/// Whether a spreadsheet may take a cell with this text for a formula.
pub fn begins_formula(text: &str) -> bool {
    (text.trim_start()).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum RowKind {
    Cells,
    /// It has no letter and no digit.
    Blank,
    Comment,
    Totals,
}

#[derive(Clone)]
pub struct Row<'a> {
    pub text: &'a str,
    pub kind: RowKind,
    /// As a spreadsheet counts, from 1. A blank line is a row, and a line break in a cell is none.
    pub number: usize,
    /// The line on which it begins, from 1.
    pub line: usize,
    /// Without its line end.
    pub span: Range<usize>,
    /// Each with its quotes.
    pub cells: Vec<Range<usize>>,
    /// Whether its last cell has a quotation mark that is never closed.
    pub is_open: bool,
}

impl<'a> Row<'a> {
    /// The cell as it stands. One that the row lacks is empty.
    pub fn raw(&self, column: usize) -> &'a str {
        (self.cells.get(column)).map_or("", |span| &self.text[span.clone()])
    }

    /// The cell as a spreadsheet has it.
    pub fn unquoted(&self, column: usize) -> Cow<'a, str> {
        let raw = self.raw(column);
        match raw.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
            Some(inner) if inner.contains('"') => inner.replace("\"\"", "\"").into(),
            inner => inner.unwrap_or(raw).into(),
        }
    }

    /// What the cell says: without the space around it, the quotes that a program's list has, and
    /// the apostrophe that keeps it text in a spreadsheet.
    pub fn cell(&self, column: usize) -> Cow<'a, str> {
        fn bare(text: &str) -> &str {
            let guarded = text.strip_prefix('\'').filter(|rest| begins_formula(rest));
            Source::new(guarded.unwrap_or(text)).unwrapped().as_str()
        }
        match self.unquoted(column) {
            Cow::Borrowed(text) => bare(text).into(),
            Cow::Owned(text) => Cow::Owned(bare(&text).into()),
        }
    }

    /// The cells that are not empty, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, Cow<'a, str>)> {
        let cells = (0..self.cells.len()).map(|column| (column, self.cell(column)));
        cells.filter(|(_, text)| !text.is_empty())
    }

    pub(super) fn is_data_below(&self, header: Option<&Row<'_>>) -> bool {
        self.kind == RowKind::Cells && header.is_none_or(|header| self.number > header.number)
    }
}

/// The rows that are not empty lines. It reads each into the same [`Row`].
#[derive(Clone)]
pub struct Rows<'a> {
    pub separator: Separator,
    /// How many cells most rows have. It is counted only if a row begins with `#`.
    usual_width: usize,
    /// The line on which the last row ends.
    end_line: usize,
    row: Row<'a>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, separator: Separator) -> Self {
        let mut start = text.len() - text.trim_start_matches('\u{feff}').len();
        let mut end_line = 1;
        // Excel names its separator on a line that is no row.
        if let [b's', b'e', b'p', b'=', _, after @ ..] = &text.as_bytes()[start..]
            && let [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] = after
        {
            (start, end_line) = (text.len() - rest.len(), 2);
        }
        let row = Row {
            text,
            kind: RowKind::Blank,
            number: 1,
            line: end_line,
            span: start..start,
            cells: Vec::new(),
            is_open: false,
        };
        let mut this = Self {
            separator,
            usual_width: 1,
            end_line,
            row,
        };
        let begins_line = |at: usize| at == start || text[..at].ends_with(['\n', '\r']);
        if memchr::memchr_iter(b'#', text.as_bytes()).any(begins_line) {
            this.usual_width = this.clone().commonest_width();
        }
        this
    }

    /// The rows that follow one of its own.
    pub(super) fn after(&self, row: &Row<'a>) -> Self {
        Self {
            end_line: row.line + line_breaks(row.text.as_bytes(), row.span.clone()),
            row: row.clone(),
            ..*self
        }
    }

    fn commonest_width(mut self) -> usize {
        let mut widths = Widths::default();
        while let Some(row) = self.next_row() {
            if row.kind == RowKind::Cells {
                widths.add(row.cells.len());
            }
        }
        widths.commonest()
    }

    pub fn next_row(&mut self) -> Option<&Row<'a>> {
        let bytes = self.row.text.as_bytes();
        let end = self.row.span.end;
        let start = end
            + bytes[end..]
                .iter()
                .position(|it| !matches!(it, b'\r' | b'\n'))?;
        let breaks = match &bytes[end..start] {
            b"\n" | b"\r\n" => 1,
            _ => line_breaks(bytes, end..start),
        };
        self.end_line += breaks;
        self.row.number += breaks;
        self.row.line = self.end_line;
        self.row.cells.clear();
        let end = match self.separator {
            Separator::Markdown => self.split_markdown(start),
            Separator::Byte(separator) => self.split(start, separator),
            Separator::None => self.split(start, b'\n'),
        };
        self.row.span = start..end;
        self.row.kind = self.kind();
        Some(&self.row)
    }

    /// Gives the end of the row.
    fn split(&mut self, mut start: usize, separator: u8) -> usize {
        let bytes = self.row.text.as_bytes();
        loop {
            let mut at = start;
            // A doubled quotation mark is read as one that closes, and one that opens again.
            while bytes.get(at) == Some(&b'"') {
                let length = memchr(b'"', &bytes[at + 1..]);
                self.row.is_open = length.is_none();
                let end = length.map_or(bytes.len(), |length| at + length + 2);
                self.end_line += line_breaks(bytes, at..end);
                at = end;
            }
            let end =
                memchr3(separator, b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |it| at + it);
            if self.row.cells.len() <= MOST_COLUMNS {
                self.row.cells.push(start..end);
            }
            if matches!(bytes.get(end), None | Some(b'\n' | b'\r')) {
                return end;
            }
            start = end + 1;
        }
    }

    fn split_markdown(&mut self, start: usize) -> usize {
        let text = self.row.text;
        let length = memchr2(b'\n', b'\r', &text.as_bytes()[start..]);
        let end = length.map_or(text.len(), |length| start + length);
        let bars = memchr::memchr_iter(b'|', &text.as_bytes()[start..end]).map(|at| start + at);
        let mut from = start;
        for to in bars.filter(|&at| !text[..at].ends_with('\\')).chain([end]) {
            // The bars at the two ends of a row may be left out.
            let is_outside = (from == start || to == end) && text[from..to].trim().is_empty();
            if !is_outside && self.row.cells.len() <= MOST_COLUMNS {
                self.row.cells.push(from..to);
            }
            from = to + 1;
        }
        end
    }

    fn kind(&self) -> RowKind {
        let row = &self.row;
        let has_word = |text: &str| {
            text.bytes()
                .any(|it| it.is_ascii_alphanumeric() || !it.is_ascii())
        };
        let line = &row.text[row.span.clone()];
        if !has_word(line) {
            return RowKind::Blank;
        }
        let is_comment = match self.separator {
            Separator::Markdown => !line.contains('|'),
            _ => {
                line.starts_with('#')
                    && (row.cells.len() < self.usual_width || self.usual_width == 1)
                    && !is_spreadsheet_error(row.raw(0))
            }
        };
        if is_comment {
            RowKind::Comment
        } else if !has_word(&row.text[row.span.end..]) && is_totals(row) {
            RowKind::Totals
        } else {
            RowKind::Cells
        }
    }
}

/// As `#REF!`, `#NAME?` and `#N/A` are.
fn is_spreadsheet_error(cell: &str) -> bool {
    matches!(cell, "#N/A" | "#NV") || (cell.ends_with(['!', '?']) && !cell.contains(' '))
}

/// A row with an EID in it is none, whatever it is called.
fn is_totals(row: &Row<'_>) -> bool {
    let first = row
        .filled()
        .next()
        .unwrap_or_default()
        .1
        .to_ascii_lowercase();
    let mut words = first
        .trim_start_matches('*')
        .split(|c: char| !c.is_ascii_alphanumeric());
    let has_eid = |(_, cell): (_, Cow<'_, str>)| {
        look::is_near_miss(&cell) || (cell.len() > 5 && look::may_be_bytes(&cell))
    };
    matches!(words.next(), Some("total" | "totals" | "sum")) && !row.filled().any(has_eid)
}

/// For each number of cells, how many rows have it.
#[derive(Default)]
pub(super) struct Widths(Vec<usize>);

impl Widths {
    pub(super) fn add(&mut self, width: usize) {
        if self.0.len() <= width {
            self.0.resize(width + 1, 0);
        }
        self.0[width] += 1;
    }

    pub(super) fn rows_with(&self, width: usize) -> usize {
        self.0.get(width).copied().unwrap_or_default()
    }

    pub(super) fn rows(&self) -> usize {
        self.0.iter().sum()
    }

    pub(super) fn commonest(&self) -> usize {
        (1..self.0.len())
            .max_by_key(|&width| self.0[width])
            .unwrap_or(1)
    }
}

#[cfg(test)]
#[test]
fn a_row_knows_its_number_and_its_line() {
    let text = "\u{feff}sep=;\r\na;\"b\r\n\"\"c\"\"\"\r\n\r\n;d;\re";
    let mut rows = Rows::new(text, Separator::Byte(b';'));
    for wanted in ["1 2 a|b\r\n\"c\"", "3 5 |d|", "4 6 e"] {
        let row = rows.next_row().unwrap();
        let cells: Vec<_> = (0..row.cells.len()).map(|it| row.unquoted(it)).collect();
        let found = alloc::format!("{} {} {}", row.number, row.line, cells.join("|"));
        assert_eq!(found, wanted);
    }
    assert!(rows.next_row().is_none());
}
