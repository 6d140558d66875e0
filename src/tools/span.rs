//! Named stretches of an input.

use alloc::string::String;
use core::ops::Range;

use serde::Serialize;

/// A stretch of the input string, in UTF-16 units.
pub type Place = Range<usize>;

#[derive(Debug, Serialize)]
pub struct Span {
    pub name: &'static str,
    pub label: String,
    pub start: usize,
    pub end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
}

impl Span {
    pub(super) fn new(
        name: &'static str,
        label: impl Into<String>,
        Range { start, end }: Range<usize>,
    ) -> Self {
        Self {
            name,
            label: label.into(),
            start,
            end,
            input: None,
        }
    }
}
