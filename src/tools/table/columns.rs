//! Which columns are checked, and whether there is a table at all.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::split::{Row, Separator};
use super::survey::{Counts, KEPT_DIGITS, Survey};
use super::title::{self, Part};
use super::{Choice, Plan, header, look};
use crate::tools::paste;

/// A header is believed at once if it is among so many rows.
const MOST_TITLE_ROWS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    /// Each cell must be an EID.
    Eids,
    /// Its EIDs and near misses are answered, and its other cells are left alone.
    SomeEids,
    /// Each cell must be a node number.
    Nodes,
    /// It is the column of nodes among the [`Parts`], and is answered for all of them.
    Parts,
}

#[derive(Clone)]
pub struct Column {
    pub index: usize,
    pub holds: Holds,
    /// What the titles of our three columns for it begin with. It is ASCII.
    pub name: String,
    /// Where they begin, if an earlier run has added them.
    pub ours: Option<usize>,
    /// How many of its cells are EIDs.
    pub eids: usize,
    largest_whole: u64,
}

impl Column {
    /// Whether a spreadsheet may have rounded this cell. Excel keeps 15 digits of a number, and
    /// LibreOffice all of those up to 2^53. So another cell that has all its digits speaks only
    /// for numbers on its own side of that.
    pub fn may_be_rounded(&self, cell: &str) -> bool {
        let is_exact = |number: u64| number <= 1 << 53;
        let ends_in_zeros = cell.len() > KEPT_DIGITS
            && look::is_number(cell)
            && cell.bytes().skip(KEPT_DIGITS).all(|digit| digit == b'0');
        ends_in_zeros
            && is_exact(self.largest_whole)
            && (self.largest_whole == 0 || !cell.parse().is_ok_and(is_exact))
    }
}

pub struct Parts {
    /// There is none if no row has an allocator.
    pub allocator: Option<Column>,
    pub node: Column,
    pub service: Option<Column>,
    /// Whether the title of the nodes says that each is packed with its allocator.
    pub is_packed: bool,
    /// Two columns that may both hold one part. Then no EID can be given.
    pub rivals: Option<[usize; 2]>,
}

/// Takes our own columns out of the survey's counts.
pub(super) fn plan<'a>(survey: &mut Survey<'a>, choice: Choice<'_>) -> Option<Plan<'a>> {
    if !survey.is_split() {
        return None;
    }
    let ours = header::our_columns(survey);
    for (first, _) in &ours {
        survey.columns[*first..first + 3].fill(Counts::default());
    }
    let (mut columns, parts) = match choice {
        Choice::Columns(names) => chosen(survey, names)?,
        _ => found(survey, choice)?,
    };
    columns.sort_by_cached_key(|column| column.index);
    columns.dedup_by_key(|column| column.index);
    pair_with_ours(&mut columns, ours, choice);
    Some(Plan {
        rows: survey.rows.clone(),
        width: survey.columns.len(),
        header: survey.header.clone(),
        columns,
        parts,
        may_hold_bundle: survey.may_hold_bundle,
        is_all_bytes: survey
            .columns
            .iter()
            .all(|it| it.written + it.near_misses == 0),
    })
}

fn title_of(survey: &Survey<'_>, index: usize) -> String {
    header::title_at(survey.header.as_ref(), index)
}

fn column(survey: &Survey<'_>, index: usize, holds: Holds) -> Column {
    let title = title_of(survey, index);
    let is_ascii = title
        .bytes()
        .all(|it| it.is_ascii_graphic() || it.is_ascii_whitespace());
    Column {
        index,
        holds,
        name: if is_ascii {
            title
        } else {
            format!("Column {}", index + 1)
        },
        ours: None,
        eids: survey.columns[index].eids(),
        largest_whole: survey.columns[index].largest_whole,
    }
}

fn chosen(survey: &Survey<'_>, names: &[String]) -> Option<(Vec<Column>, Option<Parts>)> {
    let index_of = |name: &String| match name.parse::<usize>() {
        Ok(number) => number
            .checked_sub(1)
            .filter(|&index| index < survey.columns.len()),
        Err(_) => header::column_titled(survey.header.as_ref()?, name),
    };
    let indexes: Vec<_> = names.iter().map(index_of).collect::<Option<_>>()?;
    let parts = parts(survey, &indexes);
    let columns = indexes.into_iter().map(|index| {
        let holds = match &parts {
            Some(parts) if parts.node.index == index => Holds::Parts,
            _ if survey.columns[index].is_of_numbers() => Holds::Nodes,
            _ => Holds::Eids,
        };
        column(survey, index, holds)
    });
    Some((columns.collect(), parts))
}

fn found(survey: &Survey<'_>, choice: Choice<'_>) -> Option<(Vec<Column>, Option<Parts>)> {
    let counts = &survey.columns;
    let all = || 0..counts.len();
    let says_eid = |index: &usize| title::says_eid(&title_of(survey, *index));
    let is_titled = |index: &usize| {
        let own = &counts[*index];
        says_eid(index)
            && (own.evident() + own.doubtful > 0 || (own.others > 0 && survey.meant(*index, 1) > 0))
    };
    let (mut of_eids, untitled): (Vec<_>, Vec<_>) = all().partition(is_titled);
    // A document or a configuration file may have a heading that says EID, too.
    let above = survey
        .first_rows
        .iter()
        .filter(|row| !row.is_data_below(survey.header.as_ref()));
    let has_title =
        above.count() <= MOST_TITLE_ROWS && of_eids.iter().any(|&it| !counts[it].is_prose());
    let has_evidence = |index: &usize| counts[*index].evident() > 0;
    let titled = of_eids.len();
    of_eids.extend(survey.mostly_eids(untitled.into_iter().filter(has_evidence).collect()));
    let parts = parts(survey, &[]);
    let mut columns: Vec<_> = of_eids
        .iter()
        .map(|&it| column(survey, it, Holds::Eids))
        .collect();
    if let Some(parts) = parts.as_ref().filter(|_| columns.is_empty()) {
        columns.push(parts.node.clone());
    }
    if choice == Choice::Guess && (!(has_title || is_proven(survey, &columns[titled..]))) {
        return None;
    }
    let has_some = |index: &usize| {
        let own = &counts[*index];
        own.written > 0 || (columns.is_empty() && own.bytes > 0)
    };
    let is_left = |index: &usize| columns.iter().all(|column| column.index != *index);
    let sparse: Vec<_> = all().filter(is_left).filter(has_some).collect();
    columns.extend(
        sparse
            .into_iter()
            .map(|it| column(survey, it, Holds::SomeEids)),
    );
    if columns.is_empty() {
        columns.extend(
            all()
                .filter(says_eid)
                .map(|it| column(survey, it, Holds::Eids)),
        );
    }
    (!columns.is_empty()).then_some((columns, parts))
}

/// Whether a text whose titles do not say EID is a table all the same. The lines of a log are a
/// single column too, so there it takes more.
fn is_proven(survey: &Survey<'_>, columns: &[Column]) -> bool {
    // A line that a log repeats counts only once, and a few lines may have a comma more than most.
    let width = survey.even_width().unwrap_or_default();
    let is_evident = |it: &Column| it.index < width && !survey.columns[it.index].is_prose();
    let has_column = columns.iter().any(is_evident);
    if !has_column || survey.rows.separator != Separator::None {
        return has_column;
    }
    let is_log_line = |row: &Row<'_>| {
        let line = row.cell(0);
        let has_bytes = || paste::read(&line, None, survey.notations.codes).has_eid_bytes();
        !row.is_data_below(survey.header.as_ref())
            && (look::mentions_eid(&line) || (line.len() <= look::LONGEST && has_bytes()))
    };
    let has_title = survey.header.is_some() && title::is_short(&title_of(survey, 0), 3);
    ((has_title && survey.columns[0].others == 0) || survey.meant(0, 2) == 2)
        && !survey.first_rows.iter().any(is_log_line)
}

/// The columns whose titles name a part. Any among the `chosen` wins over others for its part.
fn parts(survey: &Survey<'_>, chosen: &[usize]) -> Option<Parts> {
    let header = survey.header.as_ref()?;
    let titled: Vec<_> = (header.filled())
        .filter_map(|(index, title)| Some((index, title::part_of(&title)?)))
        .collect();
    let mut rivals = None;
    let mut column_of = |part: Part| {
        let of_part = titled.iter().filter(|it| it.1 == part).map(|it| it.0);
        let has_numbers = |index: &usize| survey.columns[*index].is_of_numbers();
        let mut indexes: Vec<_> = of_part.clone().filter(has_numbers).collect();
        if let Some(&index) = indexes.iter().find(|index| chosen.contains(index)) {
            indexes = [index].into();
        }
        if let [first, second, ..] = indexes[..] {
            rivals = Some([first, second]);
        }
        // Words in the place of an allocator or a service are faults, and no reason to do without.
        let of_words = of_part.filter(|&it| part != Part::Node && survey.columns[it].others > 0);
        let index = indexes.into_iter().chain(of_words).next()?;
        Some(column(survey, index, Holds::Parts))
    };
    let (node, allocator) = (column_of(Part::Node)?, column_of(Part::Allocator));
    Some(Parts {
        service: column_of(Part::Service),
        is_packed: title::says_packed(&header.cell(node.index)),
        allocator,
        node,
        rivals,
    })
}

/// Pairs by title, and then what is left in its order, since a title may have been changed.
fn pair_with_ours(columns: &mut [Column], mut ours: Vec<(usize, String)>, choice: Choice<'_>) {
    for column in columns.iter_mut() {
        let at = ours.iter().position(|(_, name)| *name == column.name);
        column.ours = at.map(|at| ours.remove(at).0);
    }
    if !matches!(choice, Choice::Columns(_)) {
        let unpaired = columns.iter_mut().filter(|column| column.ours.is_none());
        unpaired
            .zip(ours)
            .for_each(|(column, (first, _))| column.ours = Some(first));
    }
}
