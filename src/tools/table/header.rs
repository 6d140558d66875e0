//! Which row is the header, and which columns are our own from an earlier run.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::look::{self, Look};
use super::split::{Row, RowKind};
use super::survey::Survey;
use super::{Choice, title};
use crate::Scheme;

/// The header, if any of the `rows` above the first EID can be it. They have not been counted yet.
pub(super) fn among<'r, 'a>(
    rows: &'r [Row<'a>],
    survey: &Survey<'a>,
    choice: Choice<'_>,
) -> Option<&'r Row<'a>> {
    let has_eids = |column: usize| survey.columns[column].evident() > 0;
    let has_any_eid = (0..survey.columns.len()).any(has_eids);
    let says_something = |row: &Row<'_>| {
        row.filled().any(|(column, cell)| match has_any_eid {
            true => has_eids(column) && title::says_eid(&cell),
            false => title::says_eid(&cell) || title::part_of(&cell).is_some(),
        })
    };
    let is_chosen = |row: &Row<'_>| {
        let Choice::Columns(names) = choice else {
            return false;
        };
        (names.iter()).any(|name| !look::is_number(name) && column_titled(row, name).is_some())
    };
    let may_be = |row: &&Row<'_>| {
        let titles = || {
            row.filled()
                .filter(|(column, _)| !has_any_eid || has_eids(*column))
        };
        let is_words = titles().next().is_some() && !titles().any(|(_, cell)| is_value(&cell));
        is_words || is_chosen(row) || (!has_any_eid && says_something(row))
    };
    rows.iter().filter(may_be).max_by_key(|row| {
        (
            is_chosen(row) || !titled_ours(row).is_empty(),
            row.filled().nth(1).is_some(),
            says_something(row),
            !has_gap_below(row, survey),
            !row.filled().any(|(_, cell)| look::is_like_log(&cell)),
            Reverse(row.number),
        )
    })
}

/// `42` and `ipn:l.2` are no titles, while `ipn:node.service` and `dtn7 address` are.
fn is_value(cell: &str) -> bool {
    let name = cell.as_bytes().get(..3).unwrap_or_default();
    match Scheme::from_name(name) {
        Some(_) => {
            look::has_scheme(cell) && cell.contains(|c: char| c.is_ascii_digit() || c == '/')
        }
        None => look::is_meant(cell),
    }
}

/// It is empty where there is none.
pub(super) fn title_at(header: Option<&Row<'_>>, column: usize) -> String {
    header.map_or(String::new(), |header| header.cell(column).into())
}

/// The case of ASCII letters does not matter.
pub(super) fn column_titled(header: &Row<'_>, name: &str) -> Option<usize> {
    let (column, _) = header
        .filled()
        .find(|(_, title)| title.eq_ignore_ascii_case(name.trim()))?;
    Some(column)
}

/// The rule under a Markdown header is no gap.
fn has_gap_below(row: &Row<'_>, survey: &Survey<'_>) -> bool {
    let mut rows = survey.rows.after(row);
    rows.next_row().is_some_and(|next| {
        next.number > row.number + 1
            || (next.kind == RowKind::Blank && next.filled().next().is_none())
    })
}

/// Where our three columns begin, each time with the title of the column that they answer.
pub(super) fn our_columns(survey: &Survey<'_>) -> Vec<(usize, String)> {
    match &survey.header {
        Some(header) => titled_ours(header),
        None => untitled_ours(survey),
    }
}

fn titled_ours(header: &Row<'_>) -> Vec<(usize, String)> {
    let firsts = (1..header.cells.len()).filter_map(|first| {
        let titles = [0, 1, 2].map(|step| header.cell(first + step));
        let answered = title::answered_by(titles.each_ref().map(|title| &**title))?;
        Some((first, answered.into()))
    });
    firsts.collect()
}

/// With no header, ours are the last columns, for as long as every row has there what we write.
fn untitled_ours(survey: &Survey<'_>) -> Vec<(usize, String)> {
    let are_ours = |&first: &usize| {
        let (mut fits, mut is_answer) = (true, false);
        survey.while_rows(|row| {
            let [text, hex, status] = [0, 1, 2].map(|step| row.cell(first + step));
            let is_status = ["error: ", "warning: ", "The same "]
                .iter()
                .any(|it| status.starts_with(it));
            let is_eid = Look::of(&text, survey.notations) == Look::Written;
            fits = (text.is_empty() || is_eid)
                && (hex.is_empty() || hex.starts_with("0x82"))
                && (status.is_empty() || is_status);
            is_answer |= is_status || (is_eid && !hex.is_empty());
            fits
        });
        fits && is_answer
    };
    let firsts = (1..survey.columns.len().saturating_sub(2)).rev().step_by(3);
    let has_eids_before =
        |&first: &usize| survey.columns[..first].iter().any(|it| it.evident() > 0);
    let mut ours: Vec<_> = firsts
        .take_while(|it| has_eids_before(it) && are_ours(it))
        .map(|first| (first, String::new()))
        .collect();
    ours.reverse();
    ours
}
