//! The list of what an input holds. `pkg-template/tools/items.ts` has the same shapes.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::Serialize;

use crate::search::Problem;
use crate::text::hex;
use crate::tools::bundle::find::Located;
use crate::tools::span::Place;
use crate::{Eid, Error};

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
        Bundle = "bundle",
        /// It is meant as an EID or a pattern, and cannot be read.
        Invalid = "invalid",
    }
}

#[derive(Debug, Serialize)]
pub struct Item {
    pub kind: ItemKind,
    /// Where it stands in a text, in UTF-16 units.
    pub start: usize,
    pub end: usize,
    /// How its bytes are spelled, in words. One that is written out has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notation: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[serde(serialize_with = "crate::search::shapes::optional_eid")]
    pub eid: Option<Eid>,
    pub problems: Vec<PlacedProblem>,
    /// What else the same characters or bytes can mean.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Alternative>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bundle: Option<Box<ListedBundle>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cell: Option<Box<Cell>>,
}

/// Where an item stands in a table.
#[derive(Debug, Serialize)]
pub struct Cell {
    /// As a spreadsheet counts, from 0.
    pub row: usize,
    /// The line on which its row begins, and its column, each from 1.
    pub line: usize,
    pub column: usize,
    /// Its text, without quotes.
    pub input: String,
}

impl Item {
    pub(in crate::tools) fn new(kind: ItemKind) -> Self {
        Self {
            kind,
            start: 0,
            end: 0,
            notation: None,
            eid: None,
            problems: Vec::new(),
            alternatives: Vec::new(),
            bundle: None,
            cell: None,
        }
    }

    /// An invalid one, if there is no EID.
    pub(in crate::tools) fn of_eid(eid: Option<Eid>) -> Self {
        let kind = eid.as_ref().map_or(ItemKind::Invalid, |_| ItemKind::Eid);
        Self {
            eid,
            ..Self::new(kind)
        }
    }

    pub(in crate::tools) fn of_node(node: Eid) -> Self {
        Self {
            eid: Some(node),
            ..Self::new(ItemKind::Node)
        }
    }

    /// Adds problems whose own spans count in the input.
    pub(in crate::tools) fn report(&mut self, problems: impl IntoIterator<Item = Problem>) {
        let placed = |problem: Problem| PlacedProblem::new(problem.span.clone(), problem);
        self.problems.extend(problems.into_iter().map(placed));
    }
}

/// A problem's own span counts bytes wherever the input spells bytes. `input` is its place in the
/// text.
#[derive(Debug, Serialize)]
pub struct PlacedProblem {
    #[serde(flatten)]
    pub problem: Problem,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
    /// For a problem of one of a bundle's EIDs, the role of that EID.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<crate::Role>,
}

impl PlacedProblem {
    pub(in crate::tools) fn new(input: Option<Place>, problem: Problem) -> Self {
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
