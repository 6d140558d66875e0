//! Our cells alone, with tabs between them, and one row for each row of the table.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::answer::{Answered, Style};
use super::escape;
use crate::tools::examine::{Item, Sink};
use crate::tools::table::{Plan, Row};

pub struct Beside {
    pub text: String,
    style: Style,
    /// Which of our three cells are wanted.
    steps: Range<usize>,
    rows: usize,
}

impl Beside {
    pub fn new(style: Style, steps: Range<usize>) -> Self {
        Self {
            text: String::new(),
            style,
            steps,
            rows: 0,
        }
    }
}

impl Sink for Beside {
    fn item(&mut self, _: Item) {}

    fn row(&mut self, plan: &Plan<'_>, row: &Row<'_>, items: &mut Vec<Item>) {
        let answered = Answered { plan, row, items };
        // Empty lines come as no rows, but are rows of the sheet.
        for number in self.rows + 1..=row.number {
            let mut separator = if number > 1 { "\n" } else { "" };
            for column in &plan.columns {
                for step in self.steps.clone() {
                    self.text.push_str(separator);
                    separator = "\t";
                    if number == row.number {
                        let start = self.text.len();
                        self.style
                            .write_cell(step, column, &answered, &mut self.text);
                        escape::close_cell(start, &mut self.text);
                    }
                }
            }
        }
        self.rows = row.number;
    }
}
