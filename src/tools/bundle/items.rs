//! Reads the items of a field or of a block's data, checking the type of each and naming it. An
//! item of the wrong type is passed over, and only CBOR that cannot be passed over is an `Err`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::inspector::{Inspector, rule};
use super::labels;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::tools::Problem;
use crate::{Code, Error, Role, Severity};

static NOT_UINT: Fault = rule("", "Expected the number as an unsigned integer, found {found}");
static NOT_BOOLEAN: Fault = rule("", "Expected the number as true or false, found {found}");
static NOT_ARRAY: Fault = rule("", "Expected the number as an array, found {found}");
static WRONG_COUNT: Fault = rule("", "");
static MORE: Fault = rule("", "Expected the end of the block's data, found {found} more byte(s)");

pub(super) struct Items<'i, 'a> {
    pub(super) inspector: &'i mut Inspector<'a>,
    pub(super) cursor: Cursor<'a>,
    reference: &'static str,
    /// Whether a breach has been reported, after which the next may be its effect.
    pub(super) is_quiet: bool,
    /// Whether the EID, if there is to be one, has been listed.
    pub(super) is_past_eid: bool,
}

/// A number's name, and its label.
type Named = (&'static str, fn(u64) -> String);

/// An array that is being read.
pub(super) struct Open {
    pub(super) head: Range<usize>,
    length: Option<usize>,
    pub(super) done: usize,
    is_closed: bool,
}

impl<'i, 'a> Items<'i, 'a> {
    pub(super) fn new(inspector: &'i mut Inspector<'a>, span: Range<usize>, reference: &'static str) -> Self {
        Self { cursor: inspector.cursor(&span), inspector, reference, is_quiet: false, is_past_eid: false }
    }

    /// Reports the first breach only.
    pub(super) fn breach(&mut self, problem: impl FnOnce() -> Problem) {
        if !core::mem::replace(&mut self.is_quiet, true) {
            let problem = problem();
            self.inspector.problem(Problem { reference: problem.reference.or(Some(self.reference)), ..problem });
        }
    }

    /// Passes over the item at `start`, whose head was of the wrong type.
    fn wrong_type<T>(&mut self, start: usize, fault: &'static Fault, name: &'static str) -> Result<Option<T>, Error> {
        let error = self.cursor.unexpected(start, fault);
        self.cursor.at = start;
        self.cursor.skip(0)?;
        self.breach(|| labels::naming(error, name));
        Ok(None)
    }

    fn check_shortest(&mut self, start: usize, value: u64) {
        // One note a block, since an array may have millions of items.
        if self.inspector.notebook.notes.is_empty() {
            let _ = self.cursor.check_shortest(start, value, None, &mut self.inspector.notebook);
        }
    }

    pub(super) fn uint(&mut self, name: &'static str, label: impl FnOnce(u64) -> String) -> Result<Option<u64>, Error> {
        let start = self.cursor.at;
        let Header::Positive(value) = self.cursor.head()? else { return self.wrong_type(start, &NOT_UINT, name) };
        self.check_shortest(start, value);
        self.inspector.name(start..self.cursor.at, name, || label(value));
        Ok(Some(value))
    }

    /// An unsigned integer that needs no more words than its name.
    pub(super) fn counted(&mut self, name: &'static str) -> Result<Option<u64>, Error> {
        self.uint(name, |value| format!("{} {value}", labels::phrase(name)))
    }

    pub(super) fn boolean(&mut self, name: &'static str, subject: &str) -> Result<Option<bool>, Error> {
        let start = self.cursor.at;
        let Header::Simple(simple @ (20 | 21)) = self.cursor.head()? else {
            return self.wrong_type(start, &NOT_BOOLEAN, name);
        };
        self.inspector
            .name(start..self.cursor.at, name, || format!("{subject}: {}", if simple == 21 { "yes" } else { "no" }));
        Ok(Some(simple == 21))
    }

    /// An item of any type.
    pub(super) fn any(&mut self, name: &'static str) -> Result<(), Error> {
        let start = self.cursor.at;
        self.cursor.skip(0)?;
        self.inspector.name(start..self.cursor.at, name, || labels::phrase(name));
        Ok(())
    }

    pub(super) fn eid(&mut self, role: Role) {
        let room = self.cursor.at..self.cursor.bytes.len();
        self.is_past_eid = true;
        match self.inspector.eid(role, room) {
            Some(end) => self.cursor.at = end,
            // The EID has its own error, and what follows cannot be found.
            None => self.is_quiet = true,
        }
    }

    pub(super) fn array(&mut self, name: &'static str) -> Result<Option<Open>, Error> {
        let start = self.cursor.at;
        let Header::Array(length) = self.cursor.head()? else { return self.wrong_type(start, &NOT_ARRAY, name) };
        self.check_shortest(start, length.unwrap_or(0) as u64);
        let head = start..self.cursor.at;
        self.inspector.name(head.clone(), name, || {
            format!(
                "{}: array{}",
                labels::phrase(name),
                length.map(|length| format!(" of {length}")).unwrap_or_default()
            )
        });
        Ok(Some(Open { head, length, done: 0, is_closed: false }))
    }

    /// Whether the array has another item, which the caller must then read.
    pub(super) fn next(&mut self, array: &mut Open) -> bool {
        let start = self.cursor.at;
        array.is_closed = array.is_closed || !self.cursor.has_more(array.length, array.done);
        self.inspector.name(start..self.cursor.at, "break", || "end of an array".into());
        array.done += usize::from(!array.is_closed);
        !array.is_closed
    }

    /// Passes over the rest of the array, which must have had one of these `counts`.
    pub(super) fn close(&mut self, mut array: Open, name: &'static str, counts: &[usize]) -> Result<(), Error> {
        while self.next(&mut array) {
            self.cursor.skip(0)?;
        }
        if !counts.contains(&array.done) {
            let counts: Vec<_> = counts.iter().map(|count| format!("{count}")).collect();
            self.miscounted(&array, name, &counts.join(" or "));
        }
        Ok(())
    }

    pub(super) fn miscounted(&mut self, array: &Open, name: &'static str, expected: &str) {
        self.breach(|| Problem {
            message: format!("Expected {expected} item(s) in the {}, found {}", labels::phrase(name), array.done),
            ..WRONG_COUNT.at(array.head.clone()).into()
        });
    }

    /// An array of two unsigned integers.
    pub(super) fn pair(&mut self, name: &'static str, [first, second]: [Named; 2]) -> Result<Option<u64>, Error> {
        let Some(mut array) = self.array(name)? else { return Ok(None) };
        let value = if self.next(&mut array) { self.uint(first.0, first.1)? } else { None };
        if self.next(&mut array) {
            self.uint(second.0, second.1)?;
        }
        self.close(array, name, &[2]).map(|()| value)
    }

    /// A creation timestamp (RFC 9171 §4.2.7). Returns its time.
    pub(super) fn timestamp(&mut self) -> Result<Option<u64>, Error> {
        let sequence = |number| format!("sequence number {number}");
        self.pair(
            "creationTimestamp",
            [("creationTime", |time| labels::time("creation time", time)), ("sequenceNumber", sequence)],
        )
    }

    pub(super) fn expect_end(&mut self) {
        let rest = self.cursor.at..self.cursor.bytes.len();
        if !rest.is_empty() {
            self.breach(|| MORE.at(rest.clone()).number(rest.len() as u64).into());
        }
    }

    /// Reports what reading a block's data failed with. Up to its EID, that is an error.
    pub(super) fn finish(mut self, result: Result<(), Error>, is_cut: bool) {
        // A cut has been reported with the framing.
        let Some(error) = result.err().filter(|error| !(is_cut && error.code() == Code::Truncated)) else { return };
        let mut problem = Problem::from(error);
        problem.message = problem.message.replace("the input", "the block's data");
        match error.code() {
            _ if !self.is_past_eid => self.inspector.problem(problem),
            Code::TooDeep => self.breach(|| Problem { severity: Severity::Warning, ..problem }),
            _ => self.breach(|| Problem { code: Code::BundleStructure, reference: None, ..problem }),
        }
    }
}
