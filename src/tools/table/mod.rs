//! Knowing a table. A log is searched, and what is not found there is taken for words. A table is
//! checked: each cell of a column of EIDs must be one. Its header is believed before its cells are
//! counted, since a plan that is half done or mostly wrong most needs checking.
//!
//! | Step | Where |
//! |---|---|
//! | Cut the text into rows and cells, by each separator in turn | `split` |
//! | Count what the cells of each column look like, in all of the text | `survey`, `look` |
//! | Pick the header from the rows above the first EID | `header`, `title` |
//! | Decide which columns are checked, and how | `columns` |
//!
//! The separator that gives the most EIDs wins. The result is a [`Plan`], by which `examine` reads
//! the rows one at a time. Nothing here keeps more than the first rows.

mod columns;
mod header;
pub mod look;
mod split;
mod survey;
mod title;

use alloc::string::String;
use alloc::vec::Vec;

pub use columns::{Column, Holds, Parts};
pub use split::{Row, RowKind, Rows, Separator, begins_formula};
use survey::Survey;
pub use title::OUR_TITLES;

use crate::error::Fault;
use crate::text::line_breaks;
use crate::tools::paste::Format;
use crate::{Code, Error, SchemeCodes};

/// Twice the rows of a spreadsheet. A table has at most so many lines, and so many EIDs.
const MOST_LINES: usize = 1 << 21;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CELLS: usize = 1 << 24;

static TOO_MANY_LINES: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a table of at most 2,097,152 lines and as many EIDs, found more. Split the file",
);
static TOO_MANY_COLUMNS: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a table of at most 16,384 columns, found more",
);
static TOO_MANY_CELLS: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a table of at most 16,777,216 filled cells, found more. Split the file",
);

/// What the user has said of the text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Choice<'a> {
    #[default]
    Guess,
    Log,
    /// It is a table, and one EID will do to show that.
    Table,
    /// The EIDs are in the columns with these titles, or these numbers from 1.
    Columns(&'a [String]),
}

/// How the cells are read.
#[derive(Clone, Copy)]
pub struct Notations {
    pub codes: SchemeCodes,
    /// If the caller has named the format, no other is tried.
    pub only: Option<Format>,
}

/// How a text is read as a table. Columns count from 0.
pub struct Plan<'a> {
    /// Its rows from the start, above the header too.
    pub rows: Rows<'a>,
    /// How many cells its longest row has.
    pub width: usize,
    pub header: Option<Row<'a>>,
    /// Those that are checked, from left to right.
    pub columns: Vec<Column>,
    /// Columns of numbers that together give an EID.
    pub parts: Option<Parts>,
    /// Whether some cell that is no EID is long enough to be a bundle, or a row of one.
    pub may_hold_bundle: bool,
    /// Whether all of its EIDs are given as bytes.
    pub is_all_bytes: bool,
}

impl Plan<'_> {
    pub fn is_data(&self, row: &Row<'_>) -> bool {
        row.is_data_below(self.header.as_ref())
    }

    /// Whether an earlier run has added the column.
    pub fn is_ours(&self, column: usize) -> bool {
        let mut firsts = self.columns.iter().filter_map(|checked| checked.ours);
        firsts.any(|first| (first..first + OUR_TITLES.len()).contains(&column))
    }

    /// It is empty where there is none.
    pub fn title(&self, column: usize) -> String {
        header::title_at(self.header.as_ref(), column)
    }
}

/// Nothing if the text is no table, or lacks a column that was chosen. Fails for a table past the
/// limits.
pub fn plan<'a>(
    text: &'a str,
    choice: Choice<'_>,
    notations: Notations,
) -> Result<Option<Plan<'a>>, Error> {
    let has_lines = || memchr::memchr2(b'\n', b'\r', text.trim().as_bytes()).is_some();
    if choice == Choice::Log || (choice == Choice::Guess && (!has_lines() || is_json(text))) {
        return Ok(None);
    }
    let has_too_many_lines = line_breaks(text.as_bytes(), 0..text.len()) > MOST_LINES;
    // Its start is enough to tell a table, which is refused, from a log, which is not.
    let length = if has_too_many_lines {
        1 << 16
    } else {
        text.len()
    };
    let text = &text[..text.floor_char_boundary(length)];
    let mut best = None;
    for separator in Separator::all_in(text) {
        let mut survey = Survey::of(text, separator, choice, notations);
        let plan = columns::plan(&mut survey, choice);
        let score @ [eids, ..] = survey.score();
        let is_too_long = has_too_many_lines || eids > MOST_LINES;
        let excess = survey
            .excess
            .or(is_too_long.then(|| TOO_MANY_LINES.error()));
        if let Some(excess) = excess.filter(|_| plan.is_some() || choice != Choice::Guess) {
            return Err(excess);
        }
        if plan.is_some() && best.as_ref().is_none_or(|(most, _)| score > *most) {
            best = plan.map(|plan| (score, plan));
        }
    }
    Ok(best.map(|(_, plan)| plan))
}

/// Whether it begins as JSON does, whose commas part no columns. A list with one string on each
/// line is a column all the same.
fn is_json(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    match lines.next().unwrap_or_default().as_bytes() {
        b"[" => !lines.all(|line| line.starts_with(['"', '\'', ']'])),
        first => first.starts_with(b"[\"") || first.starts_with(b"[{"),
    }
}
