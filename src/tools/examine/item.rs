//! The list of what an input holds. `pkg-template/tools/items.ts` has the same shapes.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use serde::Serialize;

use crate::search::Problem;
use crate::search::scan::{Hit, HitKind};
use crate::text::hex;
use crate::tools::bundle::find::Located;
use crate::tools::span::Place;
use crate::tools::table::Row;
use crate::{Crossing, Eid, Error, Role, Severity};

words! {
    pub enum Shape {
        One = "one",
        Table = "table",
        Log = "log",
        /// A capture file, or other bytes that are bundles one after another.
        Capture = "capture",
    }
}

words! {
    pub enum ItemKind {
        Eid = "eid",
        Node = "node",
        Pattern = "pattern",
        Template = "template",
        Bundle = "bundle",
        /// It is meant as an EID or a pattern, and cannot be read.
        Invalid = "invalid",
    }
}

words! {
    /// Where an item came from.
    pub enum Origin {
        /// It is written out, as `ipn:1.2` is.
        Written = "written",
        /// It is bytes, or characters that spell them.
        Bytes = "bytes",
        /// It is one of our values, or a print of one.
        Value = "value",
        /// It is a cell of a table, in any notation.
        Cell = "cell",
    }
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Item {
    pub kind: ItemKind,
    pub origin: Origin,
    /// Whether the details are about it: it is the first bundle, or else the first EID.
    pub is_main: bool,
    /// Where it stands in a text, in UTF-16 units.
    pub start: usize,
    pub end: usize,
    /// Each from 1. For a cell, they are the line on which its row begins and the table's column.
    pub line: usize,
    pub column: usize,
    /// How its bytes are spelled, in words. One that is written out has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notation: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[serde(serialize_with = "crate::search::shapes::optional_eid")]
    pub eid: Option<Eid>,
    pub problems: Vec<PlacedProblem>,
    /// If it is written among words and looks like the ID of a bundle, the source of that bundle.
    #[serde(skip)]
    pub source: Option<Box<Eid>>,
    /// What else the same characters or bytes can mean.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Alternative>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bundle: Option<Box<ListedBundle>>,
    #[serde(skip)]
    pub cell: Option<Cell>,
}

/// What only a cell of a table has.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// As a spreadsheet counts, from 1.
    pub row: usize,
    /// The first row of its column that has this endpoint, if that is an earlier one.
    pub same_as: Option<RowName>,
}

/// The line on which a row begins, and the number that a spreadsheet gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct RowName {
    pub line: usize,
    pub row: usize,
}

impl RowName {
    pub(super) fn of(row: &Row<'_>) -> Self {
        Self {
            line: row.line,
            row: row.number,
        }
    }
}

impl fmt::Display for RowName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { line, row } if line == row => write!(f, "line {line}"),
            Self { line, row } => write!(f, "row {row} (line {line})"),
        }
    }
}

impl Item {
    pub(super) fn new(kind: ItemKind) -> Self {
        Self {
            kind,
            origin: Origin::Bytes,
            is_main: false,
            start: 0,
            end: 0,
            line: 1,
            column: 1,
            source: None,
            notation: None,
            eid: None,
            problems: Vec::new(),
            alternatives: Vec::new(),
            bundle: None,
            cell: None,
        }
    }

    /// An invalid one, if there is no EID.
    pub(super) fn of_eid(eid: Option<Eid>) -> Self {
        let kind = eid.as_ref().map_or(ItemKind::Invalid, |_| ItemKind::Eid);
        Self {
            eid,
            ..Self::new(kind)
        }
    }

    pub(super) fn of_node(node: Eid) -> Self {
        Self {
            eid: Some(node),
            ..Self::new(ItemKind::Node)
        }
    }

    pub(super) fn of_value(result: Result<Eid, Problem>) -> Self {
        let mut item = Self::of_eid(result.clone().ok());
        item.origin = Origin::Value;
        (item.problems).extend(
            result
                .err()
                .map(|problem| PlacedProblem::new(None, problem)),
        );
        item
    }

    /// Its problems are placed in the whole text, as those of `scanText` are.
    pub(super) fn of_hit(hit: Hit, place: Place) -> Self {
        let placed = |mut problem: Problem| {
            problem.span = (problem.span).map(|it| place.start + it.start..place.start + it.end);
            PlacedProblem::new(None, problem)
        };
        let kind = match hit.kind {
            HitKind::Eid => ItemKind::Eid,
            HitKind::Node => ItemKind::Node,
            HitKind::Pattern => ItemKind::Pattern,
            HitKind::Template => ItemKind::Template,
            HitKind::Invalid => ItemKind::Invalid,
        };
        Self {
            origin: Origin::Written,
            start: place.start,
            end: place.end,
            eid: hit.eid,
            problems: hit.problems.into_iter().map(placed).collect(),
            source: hit.source,
            ..Self::new(kind)
        }
    }

    /// The first error, or else the first warning.
    pub fn gravest_problem(&self) -> Option<&Problem> {
        let rated = |severity| {
            self.problems
                .iter()
                .find(|it| it.problem.severity == severity)
        };
        let placed = rated(Severity::Error).or_else(|| rated(Severity::Warning))?;
        Some(&placed.problem)
    }

    /// Adds what speaks against its EID as a destination that is so far away.
    pub(super) fn judge_crossing(&mut self, crossing: Option<Crossing>) {
        let placed = |problem| PlacedProblem {
            role: Some(Role::Destination),
            ..PlacedProblem::new(None, problem)
        };
        if let (Some(eid), Some(crossing)) = (&self.eid, crossing) {
            (self.problems).extend(crossing_problems(eid, crossing).map(placed));
        }
    }

    /// Adds problems whose own spans count in the input.
    pub(super) fn report(&mut self, problems: impl IntoIterator<Item = Problem>) {
        let placed = |problem: Problem| PlacedProblem::new(problem.span.clone(), problem);
        self.problems.extend(problems.into_iter().map(placed));
    }
}

/// What speaks against an EID that stands outside a bundle. It is judged as a destination.
pub fn crossing_problems(eid: &Eid, crossing: Crossing) -> impl Iterator<Item = Problem> {
    let errors = eid.check_use(Role::Destination, Some(crossing));
    errors.into_iter().map(Problem::from)
}

/// A problem's own span counts bytes wherever the input spells bytes. `input` is its place in the
/// text.
#[derive(Debug, Serialize)]
pub struct PlacedProblem {
    #[serde(flatten)]
    pub problem: Problem,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
    /// For a problem of one of a bundle's EIDs, the role of that EID. A problem of crossing has the
    /// role of a destination.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<Role>,
}

impl PlacedProblem {
    pub(super) fn new(input: Option<Place>, problem: Problem) -> Self {
        Self {
            problem,
            input,
            role: None,
        }
    }
}

impl From<Error> for PlacedProblem {
    fn from(error: Error) -> Self {
        Self::new(None, error.into())
    }
}

#[derive(Debug, Serialize)]
pub struct Alternative {
    pub description: String,
    pub text: String,
    #[serde(serialize_with = "crate::search::shapes::eid")]
    pub eid: Eid,
}

impl Alternative {
    pub(super) fn new(description: impl Into<String>, eid: Eid) -> Self {
        Self {
            description: description.into(),
            text: eid.to_string(),
            eid,
        }
    }
}

#[derive(Debug, Serialize)]
pub struct ListedBundle {
    #[serde(flatten)]
    pub found: Located,
    /// A bundle that is all of the input has none: it is in the details, and may be large.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hex: Option<String>,
}

impl ListedBundle {
    /// `found` lies among `bytes`.
    pub(super) fn among(found: Located, bytes: &[u8]) -> Self {
        Self {
            hex: Some(hex::encode(&bytes[found.start..found.end])),
            found,
        }
    }
}
