//! Reads the CBOR items of one field, or of one block's data. An item of the wrong type is a flaw
//! and is passed over; only CBOR that cannot be passed over is an `Err`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use ciborium_ll::Header;
use ciborium_ll::simple::{FALSE, TRUE};

use crate::cbor::{self, Cursor, Extent, head};
use crate::context::ReadContext;
use crate::search::{Problem, findings};
use crate::tools::bundle::Rule;
use crate::tools::bundle::field::FieldName;
use crate::tools::bundle::model::{Bundle, EidField, Number, Pair, Spelling};
use crate::{CborOptions, Code, Error, Role};

static WRONG_TYPE: Rule = Rule::must("", "Expected the {field} as {type}, found {found}");
static MISCOUNT: Rule = Rule::must("", "Expected {count} item(s) in the {field}, found {found}");

pub(super) struct Items<'b, 'a> {
    bundle: &'b mut Bundle<'a>,
    block: usize,
    pub(super) cursor: Cursor<'a>,
    /// The section that lays these items out.
    reference: &'static str,
    /// Whether there has been a flaw. The next may be its effect, and so is not kept.
    pub(super) is_flawed: bool,
    /// Whether an EID is still to come.
    pub(super) awaits_eid: bool,
}

pub(super) struct Array {
    name: FieldName,
    pub(super) head: Range<usize>,
    pub(super) length: usize,
    is_indefinite: bool,
    /// False for an array of indefinite length whose end cannot be found.
    is_counted: bool,
}

fn is_essential(name: FieldName) -> bool {
    use FieldName::*;
    matches!(
        name,
        Version | BundleFlags | CrcType | BlockType | BlockNumber | BlockFlags | Data
    ) || matches!(name, Record | RecordType | StatusReport | Targets | Target)
}

/// The type of the item that begins with this byte, in words.
pub(super) fn type_of(first: u8) -> String {
    let name = head::type_name(first);
    let is_string = matches!(head::major(first), head::BYTES | head::TEXT);
    if is_string && head::low_bits(first) == head::INDEFINITE {
        format!("{name} of indefinite length")
    } else {
        name.into()
    }
}

impl<'b, 'a> Items<'b, 'a> {
    pub(super) fn new(
        bundle: &'b mut Bundle<'a>,
        block: usize,
        span: Range<usize>,
        reference: &'static str,
    ) -> Self {
        let cursor = Cursor::new(&bundle.bytes[..span.end], span.start);
        Self {
            bundle,
            block,
            cursor,
            reference,
            is_flawed: false,
            awaits_eid: false,
        }
    }

    pub(super) fn flaw(&mut self, problem: Problem) {
        if !core::mem::replace(&mut self.is_flawed, true) {
            let reference = problem.reference.or(Some(self.reference));
            self.bundle.blocks[self.block].flaws.push(Problem {
                reference,
                ..problem
            });
        }
    }

    /// Without an item that `is_essential`, the block or the EID in it cannot be read.
    #[cold]
    fn misfit(
        &mut self,
        rule: Rule,
        is_essential: bool,
        span: Range<usize>,
        values: [&dyn Display; 3],
    ) {
        // This tells why an EID is not listed, so it is kept after another flaw too.
        self.is_flawed &= !is_essential;
        if !self.is_flawed {
            let rule = if is_essential {
                rule.as_error(Code::UnexpectedType)
            } else {
                rule
            };
            self.flaw(rule.with(span, &values));
        }
    }

    fn miscount(&mut self, array: &Array, is_essential: bool, expected: &dyn Display) {
        let values = [expected, &array.name.phrase(), &array.length];
        self.misfit(MISCOUNT, is_essential, array.head.clone(), values);
    }

    /// Passes over the item at `start`, whose head has been read and was not the `expected` one.
    #[cold]
    pub(super) fn wrong_type<T>(
        &mut self,
        start: usize,
        name: FieldName,
        expected: &str,
    ) -> Result<Option<T>, Error> {
        let head = start..self.cursor.at;
        let first = self.cursor.bytes[start];
        self.cursor.at = start;
        let skipped = self.cursor.skip(0);
        self.misfit(
            WRONG_TYPE,
            is_essential(name),
            head,
            [&name.phrase(), &expected, &type_of(first)],
        );
        skipped.map(|()| None)
    }

    pub(super) fn add_field(&mut self, name: FieldName, start: usize, value: Option<u64>) {
        self.bundle.add_field(name, start..self.cursor.at, value);
    }

    pub(super) fn uint(&mut self, name: FieldName) -> Result<Option<Number>, Error> {
        let start = self.cursor.at;
        let Header::Positive(value) = self.cursor.head()? else {
            return self.wrong_type(start, name, "an unsigned integer");
        };
        self.add_field(name, start, Some(value));
        Ok(Some(Number {
            value,
            span: start..self.cursor.at,
        }))
    }

    pub(super) fn boolean(&mut self, name: FieldName) -> Result<Option<bool>, Error> {
        let start = self.cursor.at;
        let Header::Simple(simple @ (FALSE | TRUE)) = self.cursor.head()? else {
            return self.wrong_type(start, name, "true or false");
        };
        self.add_field(name, start, Some((simple == TRUE).into()));
        Ok(Some(simple == TRUE))
    }

    /// An item of any type.
    pub(super) fn any(&mut self, name: FieldName) -> Result<(), Error> {
        let start = self.cursor.at;
        self.cursor
            .skip(0)
            .map(|()| self.add_field(name, start, None))
    }

    /// Lists the EID that comes next. If it is not well-formed, what follows it cannot be found.
    pub(super) fn eid(&mut self, role: Role) -> Result<(), Error> {
        let start = self.cursor.at;
        let skipped = self.cursor.skip(0);
        let end = if skipped.is_ok() {
            self.cursor.at
        } else {
            self.cursor.bytes.len()
        };
        self.bundle.add_eid(self.block, role, start..end);
        // That error is among the EID's own problems, so the block must not report it again.
        self.is_flawed |= skipped.is_err();
        self.awaits_eid = false;
        skipped
    }

    /// Opens an array, which [`Self::close`] ends.
    pub(super) fn array(&mut self, name: FieldName) -> Result<Option<Array>, Error> {
        let start = self.cursor.at;
        let Header::Array(stated) = self.cursor.head()? else {
            return self.wrong_type(start, name, "an array");
        };
        self.add_field(name, start, stated.map(|length| length as u64));
        let mut length = stated.unwrap_or(0);
        let mut is_counted = true;
        let mut ahead = Cursor::new(self.cursor.bytes, self.cursor.at);
        while stated.is_none() && is_counted && ahead.has_more(None, 0) {
            length += 1;
            is_counted = ahead.skip(0).is_ok();
        }
        Ok(Some(Array {
            name,
            head: start..self.cursor.at,
            length,
            is_indefinite: stated.is_none(),
            is_counted,
        }))
    }

    /// A flaw, unless the array's length `fits`.
    pub(super) fn check_length(&mut self, array: &Array, fits: bool, expected: &dyn Display) {
        if !fits && array.is_counted {
            self.miscount(array, false, expected);
        }
    }

    /// Opens an array that must have `least` items for the EID to be found.
    pub(super) fn array_of_least(
        &mut self,
        name: FieldName,
        least: usize,
        expected: &str,
    ) -> Result<Option<Array>, Error> {
        let Some(array) = self.array(name)? else {
            return Ok(None);
        };
        if array.length < least && array.is_counted {
            self.miscount(&array, true, &expected);
            return Ok(None);
        }
        Ok(Some(array))
    }

    /// Passes over the items of the array after the first `done`.
    pub(super) fn close(&mut self, array: &Array, done: usize) -> Result<(), Error> {
        for _ in done..array.length {
            self.cursor.skip(0)?;
        }
        let start = self.cursor.at;
        if array.is_indefinite && !self.cursor.has_more(None, 0) {
            self.add_field(FieldName::ArrayEnd, start, None);
        }
        Ok(())
    }

    /// An array of two unsigned integers.
    pub(super) fn pair(
        &mut self,
        [name, first, second]: [FieldName; 3],
    ) -> Result<Option<Pair>, Error> {
        let Some(array) = self.array(name)? else {
            return Ok(None);
        };
        self.check_length(&array, array.length == 2, &2);
        if array.length != 2 {
            return self.close(&array, 0).map(|()| None);
        }
        let numbers = self.uint(first)?.zip(self.uint(second)?);
        self.close(&array, 2)?;
        let span = array.head.start..self.cursor.at;
        Ok(numbers.map(|(first, second)| Pair {
            first: first.value,
            second: second.value,
            span,
        }))
    }

    /// A creation timestamp (RFC 9171 §4.2.7).
    pub(super) fn timestamp(&mut self) -> Result<Option<Pair>, Error> {
        self.pair([
            FieldName::CreationTimestamp,
            FieldName::CreationTime,
            FieldName::SequenceNumber,
        ])
    }
}

impl Bundle<'_> {
    /// Lists the CBOR at `span` as an EID. Returns whether it is one.
    pub(super) fn add_eid(&mut self, block: usize, role: Role, span: Range<usize>) -> bool {
        let bytes = &self.bytes[span.clone()];
        let (eid, findings) = match cbor::quick::decode(bytes) {
            Some(ipn) => (Some(ipn.into()), Vec::new()),
            None => {
                let options = CborOptions::new().scheme_codes(self.codes);
                let mut joined = Vec::new();
                let mut context = ReadContext::new(true);
                let result = cbor::read(
                    &mut Cursor::new(bytes, 0),
                    options,
                    Extent::First,
                    &mut joined,
                    &mut context,
                )
                .map(|eid| eid.to_eid());
                let findings = findings(&context, &result)
                    .map(|error| error.shifted(span.start))
                    .collect();
                (result.ok(), findings)
            }
        };
        let is_read = eid.is_some();
        self.eids.push(EidField {
            role,
            block,
            span,
            spelling: Spelling::Cbor,
            eid,
            findings,
        });
        is_read
    }
}
