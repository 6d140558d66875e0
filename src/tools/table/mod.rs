//! Tables. A log is searched, and what is not found there is taken for words. A table is checked:
//! each cell of a column of EIDs must be one. So the two must be told apart:
//!
//! 1. `split` and `sheet` cut the start of the text by each separator in turn, and by none.
//! 2. `column` finds the titles of each column, and whether at least half of its other cells are
//!    EIDs, as `cell` reads them. Failing that, `parts` may put EIDs together from several columns.
//! 3. The separator that gives the most EIDs wins, and all of the text is read with it.

mod cell;
mod column;
mod parts;
mod sheet;
pub mod split;

use alloc::string::String;
use alloc::vec::Vec;

use cell::Reader;
use column::{Column, title_count};
use serde::Serialize;
use sheet::Sheet;

use crate::error::Fault;
use crate::text::line_breaks;
use crate::tools::examine::{Item, PlacedProblem};
use crate::tools::paste::Format;
use crate::tools::span::Units;
use crate::{CborOptions, Code, Error, SchemeCodes};

/// Twice the rows of a spreadsheet. A table has at most so many lines, and so many cells of EIDs.
pub const MOST_LINES: usize = 1 << 21;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CELLS: usize = 1 << 24;
const MOST_TITLES: usize = 3;
/// So much of a text tells whether it is a table, and by which separator.
const SAMPLE: usize = 1 << 15;

pub(crate) static TOO_LARGE: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a table of at most 2,097,152 lines and as many EIDs, 16,384 columns and 16,777,216 filled cells, found a larger one. Split the file",
);

/// What the user has said of the text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Choice<'a> {
    #[default]
    Guess,
    Log,
    /// It is a table, even if no column seems to hold EIDs.
    Table,
    /// The EIDs are in the column with this title, or this number from 1.
    Column(&'a str),
}

/// How the cells stand, for those who write beside them.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Table {
    pub separator: Option<char>,
    /// How many rows it has, blank ones too.
    pub height: usize,
    /// How many cells its longest row has.
    pub width: usize,
    pub title_row: Option<usize>,
    /// One for each column, and empty where it has none.
    pub titles: Vec<String>,
    /// The columns of EIDs, from 1.
    pub columns: Vec<usize>,
}

pub(super) struct Cells {
    pub(super) table: Table,
    /// In the order of the text.
    pub(super) items: Vec<Item>,
    pub(super) caveat: Option<PlacedProblem>,
}

/// Nothing if the text is no table. Fails for one past the limits.
pub(super) fn read(
    text: &str,
    choice: Choice<'_>,
    only: Option<Format>,
    codes: SchemeCodes,
) -> Result<Option<Cells>, Error> {
    let has_lines = text.trim().contains(['\n', '\r']);
    if choice == Choice::Log || (choice == Choice::Guess && !has_lines) {
        return Ok(None);
    }
    let reader = Reader { codes, only };
    let Some(separator) = separator_of(text, choice, reader) else {
        return Ok(None);
    };
    if line_breaks(text.as_bytes(), 0..text.len()) > MOST_LINES {
        return Err(TOO_LARGE.error());
    }
    let sheet = Sheet::of(text, separator)?;
    let columns = columns_of(&sheet, choice, reader)?;
    Ok((!columns.is_empty()).then(|| cells_of(text, &sheet, columns, codes)))
}

/// The one that gives the most EIDs. In a tie, it is the one that more rows have, so that
/// `dtn://a/in,Goldstone` is two cells.
fn separator_of(text: &str, choice: Choice<'_>, reader: Reader) -> Option<Option<u8>> {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let mut best = None;
    for separator in [Some(b'\t'), Some(b';'), Some(b','), None] {
        let is_there =
            separator.is_none_or(|mark| memchr::memchr(mark, sample.as_bytes()).is_some());
        let sheet = is_there
            .then(|| Sheet::of(sample, separator).ok())
            .flatten();
        let Some(sheet) = sheet.filter(Sheet::is_split) else {
            continue;
        };
        let columns = columns_of(&sheet, choice, reader).unwrap_or_default();
        let score = (
            columns.iter().map(Column::eid_count).sum::<usize>(),
            sheet.split_rows,
        );
        if !columns.is_empty() && best.is_none_or(|(most, _)| score > most) {
            best = Some((score, separator));
        }
    }
    best.map(|(_, separator)| separator)
}

fn columns_of<'s>(
    sheet: &'s Sheet<'s>,
    choice: Choice<'_>,
    reader: Reader,
) -> Result<Vec<Column<'s>>, Error> {
    let parts = parts::composed(sheet);
    let mut columns = Vec::new();
    let mut count = 0;
    if let Choice::Column(name) = choice {
        columns.extend(named(sheet, name, reader));
    } else {
        for index in 0..sheet.columns.len() {
            let column = Column::if_of_eids(index, sheet, reader);
            count += column.as_ref().map_or(0, |column| column.items.len());
            columns.extend(column);
            if count > MOST_LINES {
                return Err(TOO_LARGE.error());
            }
        }
    }
    match (&mut columns[..], parts) {
        ([], Some(parts)) if !matches!(choice, Choice::Column(_)) => columns.push(parts),
        ([], None) if choice == Choice::Table => columns.extend(named(sheet, "1", reader)),
        ([only], Some(parts)) if only.index != parts.index => parts::compare(only, parts),
        ([only], Some(parts)) if choice != Choice::Guess => *only = parts,
        _ => {}
    }
    Ok(columns)
}

fn named<'s>(sheet: &'s Sheet<'s>, name: &str, reader: Reader) -> Option<Column<'s>> {
    let (index, titles) = match name.parse::<usize>() {
        Ok(number) => {
            let index = number.checked_sub(1)?;
            (index, title_count(sheet.columns.get(index)?))
        }
        Err(_) => {
            let (row, index) = sheet.titled(name)?;
            (
                index,
                sheet.columns[index].partition_point(|cell| cell.row <= row),
            )
        }
    };
    Some(Column::chosen(index, &sheet.columns[index], titles, reader))
}

/// Of the rows above the first EID, the first that names several columns; or else the last.
fn title_row(sheet: &Sheet<'_>, first: &Column<'_>) -> Option<usize> {
    let mut rows = first.titles.iter().map(|title| title.row);
    let names_several = |row: &usize| {
        (0..sheet.columns.len())
            .filter_map(|it| sheet.at(*row, it))
            .count()
            > 1
    };
    rows.clone().find(names_several).or(rows.next_back())
}

fn cells_of(text: &str, sheet: &Sheet<'_>, columns: Vec<Column<'_>>, codes: SchemeCodes) -> Cells {
    let title_row = title_row(sheet, &columns[0]);
    let title = |column| {
        title_row
            .and_then(|row| sheet.at(row, column))
            .map_or("", |it| it.text())
    };
    let table = Table {
        separator: sheet.separator.map(char::from),
        height: sheet.height,
        width: sheet.width,
        title_row,
        titles: (0..sheet.columns.len())
            .map(|column| title(column).into())
            .collect(),
        columns: columns.iter().map(|column| column.index + 1).collect(),
    };
    let mut items: Vec<_> = columns
        .into_iter()
        .flat_map(|column| column.items)
        .collect();
    items.sort_by_key(|item| item.start);
    let units = Units::new(text);
    for item in &mut items {
        // Under the codes in use, imc with an allocator may have no CBOR.
        let encoded = item
            .eid
            .as_ref()
            .map(|eid| eid.encode(CborOptions::new().scheme_codes(codes)));
        item.report(encoded.and_then(Result::err).map(Into::into));
        let place = units.place(&(item.start..item.end));
        (item.start, item.end) = (place.start, place.end);
        for problem in &mut item.problems {
            problem.input = Some(place.clone());
        }
    }
    let caveat = (sheet.fault).map(|fault| {
        PlacedProblem::new(
            fault.span().map(|it| units.place(&it)),
            fault.unplaced().into(),
        )
    });
    Cells {
        table,
        items,
        caveat,
    }
}
