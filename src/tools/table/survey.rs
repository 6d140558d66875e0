//! One pass over a text with one separator, which counts what each column holds.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::look::{self, Look};
use super::split::{Row, RowKind, Rows, Separator, Widths};
use super::{Choice, MOST_CELLS, MOST_COLUMNS, Notations, header};
use super::{TOO_MANY_CELLS, TOO_MANY_COLUMNS};
use crate::Error;

/// The header is among so many rows that are not blank.
const MOST_ABOVE: usize = 100;
/// No bundle, and no row of a dump of one, has fewer characters.
const SHORTEST_BUNDLE: usize = 20;
/// A spreadsheet keeps at least so many digits of a number.
pub const KEPT_DIGITS: usize = 15;

/// How many cells of each look a column has below the header.
#[derive(Clone, Default)]
pub(super) struct Counts {
    pub(super) written: usize,
    pub(super) bytes: usize,
    pub(super) near_misses: usize,
    pub(super) doubtful: usize,
    /// The rest, and those among them that are meant as a number.
    pub(super) others: usize,
    pub(super) numbers: usize,
    /// Those among the rest that have several words.
    pub(super) prose: usize,
    /// The largest of its long numbers that have all their digits.
    pub(super) largest_whole: u64,
}

impl Counts {
    pub(super) fn eids(&self) -> usize {
        self.written + self.bytes
    }

    /// The cells that speak for a column of EIDs.
    pub(super) fn evident(&self) -> usize {
        self.eids() + self.near_misses
    }

    fn filled(&self) -> usize {
        self.evident() + self.doubtful + self.others
    }

    pub(super) fn is_prose(&self) -> bool {
        2 * self.prose > self.filled()
    }

    pub(super) fn is_of_numbers(&self) -> bool {
        self.numbers > 0 && 2 * self.numbers >= self.filled()
    }

    fn add(&mut self, text: &str, look: Look) {
        match look {
            Look::Written => self.written += 1,
            Look::Bytes => self.bytes += 1,
            Look::NearMiss => self.near_misses += 1,
            Look::Doubtful => self.doubtful += 1,
            Look::Sentence | Look::Other => {
                self.others += 1;
                self.prose += usize::from(text.bytes().filter(|&it| it == b' ').nth(2).is_some());
            }
        }
        if !text.starts_with(|c: char| c.is_ascii_digit()) {
            return;
        }
        let is_number = look::is_number(text);
        self.numbers +=
            usize::from(look != Look::Bytes && (is_number || look::misspelling(text).is_some()));
        if is_number && text.bytes().skip(KEPT_DIGITS).any(|digit| digit != b'0') {
            self.largest_whole = self.largest_whole.max(text.parse().unwrap_or(u64::MAX));
        }
    }
}

pub(super) struct Survey<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) notations: Notations,
    pub(super) header: Option<Row<'a>>,
    /// The rows that stand before the first EID or near miss.
    pub(super) first_rows: Vec<Row<'a>>,
    /// As many as the longest row has cells.
    pub(super) columns: Vec<Counts>,
    /// Of the rows below the header.
    pub(super) widths: Widths,
    pub(super) may_hold_bundle: bool,
    /// The limit at which the survey stopped.
    pub(super) excess: Option<Error>,
    cells: usize,
}

impl<'a> Survey<'a> {
    pub(super) fn of(
        text: &'a str,
        separator: Separator,
        choice: Choice<'_>,
        notations: Notations,
    ) -> Self {
        let mut rows = Rows::new(text, separator);
        let mut this = Self {
            rows: rows.clone(),
            notations,
            header: None,
            first_rows: Vec::new(),
            columns: Vec::new(),
            widths: Widths::default(),
            may_hold_bundle: false,
            excess: None,
            cells: 0,
        };
        let mut first_rows = Vec::new();
        let mut is_above = true;
        while let Some(row) = rows.next_row().filter(|_| this.excess.is_none()) {
            if row.cells.len() > MOST_COLUMNS {
                this.excess = Some(TOO_MANY_COLUMNS.error());
            }
            if row.kind != RowKind::Comment && this.columns.len() < row.cells.len() {
                this.columns.resize(row.cells.len(), Counts::default());
            }
            let is_plain = |(_, cell): (_, Cow<'_, str>)| Look::of(&cell, notations) == Look::Other;
            if row.kind != RowKind::Cells {
                this.may_hold_bundle |= may_be_bundle(&text[row.span.clone()]);
            } else if is_above && first_rows.len() < MOST_ABOVE && row.filled().all(is_plain) {
                this.may_hold_bundle |= may_be_bundle(&text[row.span.clone()]);
                first_rows.push(row.clone());
            } else {
                is_above = false;
                this.count(row);
            }
        }
        this.header = header::among(&first_rows, &this, choice).cloned();
        for row in &first_rows {
            if row.is_data_below(this.header.as_ref()) {
                this.count(row);
            }
        }
        this.first_rows = first_rows;
        this
    }

    fn count(&mut self, row: &Row<'_>) {
        self.widths.add(row.cells.len());
        for (column, text) in row.filled() {
            let look = Look::of(&text, self.notations);
            self.columns[column].add(&text, look);
            self.cells += 1;
            if !matches!(look, Look::Written | Look::Bytes) {
                self.may_hold_bundle = self.may_hold_bundle || may_be_bundle(&text);
            }
        }
        if self.cells > MOST_CELLS {
            self.excess = Some(TOO_MANY_CELLS.error());
        }
    }

    fn split_rows(&self) -> usize {
        let is_split = |row: &Row<'_>| usize::from(row.cells.len() > 1);
        self.widths.rows() - self.widths.rows_with(1) + self.header.as_ref().map_or(0, is_split)
    }

    /// Whether most rows have the separator. The last row of a program's list may lack it.
    pub(super) fn is_split(&self) -> bool {
        let rows = self.widths.rows() + usize::from(self.header.is_some());
        !matches!(self.rows.separator, Separator::Byte(_)) || 2 * self.split_rows() >= rows
    }

    /// How many cells most rows have, if that is as many as the header has.
    pub(super) fn even_width(&self) -> Option<usize> {
        let of_header = self.header.as_ref().map(|header| header.cells.len());
        let width = of_header
            .filter(|&width| width > 1)
            .unwrap_or(self.widths.commonest());
        (2 * self.widths.rows_with(width) > self.widths.rows()).then_some(width)
    }

    /// In a tie, the separator that more rows have wins, so that `dtn://a/in,Goldstone` is two cells.
    pub(super) fn score(&self) -> [usize; 3] {
        let sum = |count: fn(&Counts) -> usize| self.columns.iter().map(count).sum();
        [
            sum(|it| it.eids() + it.doubtful),
            sum(|it| it.near_misses),
            self.split_rows(),
        ]
    }

    /// Calls `each` with the rows below the header, for as long as it gives true.
    pub(super) fn while_rows(&self, mut each: impl FnMut(&Row<'a>) -> bool) {
        let mut rows = self.rows.clone();
        while let Some(row) = rows.next_row() {
            if row.is_data_below(self.header.as_ref()) && !each(row) {
                return;
            }
        }
    }

    /// How many cells of the column are meant as an EID, up to `most`.
    pub(super) fn meant(&self, column: usize, most: usize) -> usize {
        let mut count = 0;
        self.while_rows(|row| {
            let cell = row.cell(column);
            let is_meant = look::is_meant(&cell) || Look::of(&cell, self.notations) != Look::Other;
            count += usize::from(is_meant && !cell.is_empty());
            count < most
        });
        count
    }

    /// Those of the columns in which half of the distinct cells are EIDs or near misses. So one
    /// placeholder in many rows counts once.
    pub(super) fn mostly_eids(&self, columns: Vec<usize>) -> Vec<usize> {
        let mut shares: Vec<_> = columns
            .into_iter()
            .map(|column| Share::new(column, self))
            .collect();
        let has_lines = self.rows.separator == Separator::None;
        if shares.iter().any(|share| share.is_mostly.is_none()) {
            self.while_rows(|row| {
                let open = shares.iter_mut().filter(|share| share.is_mostly.is_none());
                open.map(|share| share.add(row.cell(share.column), self, has_lines))
                    .count()
                    > 0
            });
        }
        shares.retain(|share| share.is_mostly.unwrap_or(share.evident >= share.against));
        shares.into_iter().map(|share| share.column).collect()
    }
}

/// A bundle has many digits, or is one long word of base64 or of escapes.
fn may_be_bundle(text: &str) -> bool {
    text.len() >= SHORTEST_BUNDLE
        && (text.bytes().filter(u8::is_ascii_digit).count() >= SHORTEST_BUNDLE / 2
            || text.split(' ').any(|word| word.len() >= SHORTEST_BUNDLE))
}

/// The distinct cells of one column, counted until the rest can change nothing.
struct Share<'a> {
    column: usize,
    seen: HashSet<Cow<'a, str>>,
    evident: usize,
    against: usize,
    is_mostly: Option<bool>,
}

impl<'a> Share<'a> {
    fn new(column: usize, survey: &Survey<'_>) -> Self {
        Self {
            column,
            seen: HashSet::new(),
            evident: 0,
            against: 0,
            is_mostly: (survey.columns[column].others == 0).then_some(true),
        }
    }

    /// Where cells are whole lines, each that is like a line of a log speaks twice for a log.
    fn add(&mut self, cell: Cow<'a, str>, survey: &Survey<'_>, has_lines: bool) {
        if cell.is_empty() || self.seen.contains(&cell) {
            return;
        }
        match Look::of(&cell, survey.notations) {
            Look::Written | Look::Bytes | Look::NearMiss => self.evident += 1,
            Look::Other if has_lines && look::is_like_log(&cell) => self.against += 2,
            Look::Sentence | Look::Other => self.against += 1,
            Look::Doubtful => {}
        }
        let counts = &survey.columns[self.column];
        if self.against > counts.evident() || self.evident >= 2 * counts.others {
            self.is_mostly = Some(self.against <= self.evident);
        }
        if !(has_lines && look::is_like_log(&cell)) {
            self.seen.insert(cell);
        }
    }
}
