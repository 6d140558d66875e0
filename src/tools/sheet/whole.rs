//! The user's sheet with our columns in it. Its text is copied as it stands, but for our cells and
//! for what a spreadsheet would run or round.

use alloc::string::String;
use alloc::vec::Vec;

use super::answer::{Answered, Style};
use super::escape;
use crate::tools::examine::{Item, PlacedProblem, Sink};
use crate::tools::table::{OUR_TITLES, Plan, Row, RowKind, Separator, look};
use crate::{Code, Severity};

/// So many bytes are gathered before they are written.
const BATCH: usize = 1 << 16;

pub struct Sheet<'a> {
    text: &'a str,
    style: Style,
    /// The table's own separator replaces this one, if it has any.
    separator: char,
    write: &'a mut dyn FnMut(&str),
    out: String,
    /// How much of the text has been copied or replaced.
    done: usize,
    /// For each column of the output that is ours, the checked column and the step among its three.
    ours: Vec<Option<(usize, usize)>>,
    apostrophes: usize,
}

impl<'a> Sheet<'a> {
    /// A single column gets this `separator`.
    pub fn new(
        text: &'a str,
        style: Style,
        separator: char,
        write: &'a mut dyn FnMut(&str),
    ) -> Self {
        let named = text
            .strip_prefix("sep=")
            .and_then(|rest| rest.chars().next());
        Self {
            text,
            style,
            separator: named
                .filter(|it| escape::SEPARATORS.contains(it))
                .unwrap_or(separator),
            write,
            out: String::new(),
            done: 0,
            ours: Vec::new(),
            apostrophes: 0,
        }
    }

    /// Writes the rest, and tells how many of the user's cells were given an apostrophe.
    pub fn finish(mut self) -> usize {
        self.copy_to(self.text.len());
        if !self.text.ends_with(['\n', '\r']) {
            self.out += if self.text.contains("\r\n") {
                "\r\n"
            } else {
                "\n"
            };
        }
        (self.write)(&self.out);
        self.apostrophes
    }

    fn lay_out(&mut self, plan: &Plan<'_>) {
        if let Separator::Byte(own) = plan.rows.separator {
            self.separator = own.into();
        }
        self.ours.resize(plan.width, None);
        for (checked, column) in plan.columns.iter().enumerate() {
            let first = column.ours.unwrap_or(self.ours.len());
            self.ours
                .resize(self.ours.len().max(first + OUR_TITLES.len()), None);
            for step in 0..OUR_TITLES.len() {
                self.ours[first + step] = Some((checked, step));
            }
        }
    }

    fn copy_to(&mut self, end: usize) {
        self.out += &self.text[self.done..end];
        self.done = end;
    }

    /// Writes the cell of a column that is ours, or that the row lacks.
    fn write_cell(&mut self, column: usize, at: &Answered<'_>) {
        let is_markdown = at.plan.rows.separator == Separator::Markdown;
        self.out += if is_markdown { " " } else { "" };
        let start = self.out.len();
        if let Some((checked, step)) = self.ours[column] {
            self.style
                .write_cell(step, &at.plan.columns[checked], at, &mut self.out);
        }
        if !is_markdown {
            return escape::close_cell(start, &mut self.out);
        }
        escape::close_markdown_cell(start, &mut self.out);
        let is_rule = at.row.kind == RowKind::Blank && at.row.raw(0).contains('-');
        self.out += if is_rule { "--- " } else { " " };
    }

    /// Changes a cell of the user's only to keep it text.
    fn protect(&mut self, column: usize, at: &Answered<'_>) {
        let (raw, span) = (at.row.raw(column), at.row.cells[column].clone());
        let is_quoted = raw.starts_with('"');
        let inside = raw.trim_matches('"');
        let lead = if escape::would_run(inside) {
            self.apostrophes += 1;
            "'"
        } else if is_like_number(inside)
            && at
                .items
                .iter()
                .any(|it| it.column == column + 1 && is_sound_hex(it))
        {
            "0x"
        } else {
            ""
        };
        let is_lone = at.plan.rows.separator == Separator::None && at.row.kind != RowKind::Comment;
        let needs_quotes =
            !is_quoted && (escape::hides_formula(raw) || (is_lone && raw.contains(self.separator)));
        if needs_quotes {
            self.copy_to(span.start);
            escape::write_quoted(&[lead, raw].concat(), &mut self.out);
            self.done = span.end;
        } else if !lead.is_empty() {
            self.copy_to(span.start + usize::from(is_quoted));
            self.out += lead;
        }
    }
}

/// Whether a spreadsheet takes this hex for a number.
fn is_like_number(hex: &str) -> bool {
    hex.starts_with('8') && hex.splitn(2, ['e', 'E']).all(look::is_number)
}

/// With `0x` before it, hex that may have been rounded would pass the next check.
fn is_sound_hex(item: &Item) -> bool {
    let is_about_bytes = |it: &PlacedProblem| {
        it.role.is_none()
            && it.problem.severity != Severity::Note
            && it.problem.code != Code::Duplicate
    };
    item.notation.is_some() && !item.problems.iter().any(is_about_bytes)
}

impl Sink for Sheet<'_> {
    fn item(&mut self, _: Item) {}

    fn row(&mut self, plan: &Plan<'_>, row: &Row<'_>, items: &mut Vec<Item>) {
        if self.ours.is_empty() {
            self.lay_out(plan);
        }
        let at = Answered { plan, row, items };
        let is_markdown = plan.rows.separator == Separator::Markdown;
        let is_answered = (plan.is_data(row) || at.is_header()) && !row.is_open;
        // Most rows have nothing that a formula begins with, and no hex.
        let may_change = !is_markdown
            && (plan.rows.separator == Separator::None
                || items.iter().any(|item| item.notation.is_some())
                || row.text[row.span.clone()]
                    .bytes()
                    .any(escape::may_begin_formula));
        for (column, span) in row.cells.iter().enumerate() {
            if is_answered && self.ours[column].is_some() {
                self.copy_to(span.start);
                self.write_cell(column, &at);
                self.done = span.end;
            } else if may_change {
                self.protect(column, &at);
            }
        }
        self.copy_to(row.span.end);
        let is_extended = match row.kind {
            RowKind::Comment => false,
            RowKind::Blank => row.cells.len() > 1 || (is_markdown && !row.cells.is_empty()),
            RowKind::Cells | RowKind::Totals => !row.is_open,
        };
        for column in (row.cells.len()..self.ours.len()).filter(|_| is_extended) {
            if !is_markdown {
                self.out.push(self.separator);
            } else if column == row.cells.len()
                && row
                    .cells
                    .last()
                    .is_some_and(|last| last.end == row.span.end)
            {
                self.out += " |";
            }
            self.write_cell(column, &at);
            self.out += if is_markdown { "|" } else { "" };
        }
        if self.out.len() > BATCH {
            (self.write)(&self.out);
            self.out.clear();
        }
    }
}
