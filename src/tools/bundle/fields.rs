//! One block as a list of fields, even where its head miscounts them.

use alloc::format;
use alloc::string::String;
use core::ops::{Range, RangeInclusive};

use ciborium_ll::Header;

use super::inspector::Inspector;
use super::labels;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::tools::Problem;
use crate::{Code, Error};

/// The primary block of a fragment with a CRC.
const MOST_FIELDS: usize = 11;

static NOT_A_BLOCK: Fault =
    Fault::new(Code::UnexpectedType, "RFC 9171 §4.3", "Expected a block as an array, found {found}");
static FIELD_COUNT: Fault = Fault::new(Code::ComponentCount, "RFC 9171 §4.3", "");

pub(super) struct Fields<'a> {
    bytes: &'a [u8],
    pub(super) head: Range<usize>,
    /// What the head says, unless the length is indefinite.
    claimed: Option<usize>,
    /// Where each of the first few fields ends.
    ends: [usize; MOST_FIELDS],
    /// How many fields are whole.
    count: usize,
    /// Where the block ends, or why that is not known.
    pub(super) end: Result<usize, Error>,
}

/// No field begins as a block does, or with a break.
pub(super) fn ends_a_block(rest: &[u8]) -> bool {
    matches!(rest, [0xff, ..] | [0x85 | 0x86, 0x00..0x1c, ..])
}

impl<'a> Fields<'a> {
    /// `expected` tells from the first fields how many there should be. Fails if the item is no array.
    pub(super) fn read(cursor: &mut Cursor<'a>, expected: fn(&Self) -> Option<usize>) -> Result<Self, Error> {
        let (bytes, start) = (cursor.bytes, cursor.at);
        let Header::Array(claimed) = cursor.head()? else {
            return Err(cursor.unexpected(start, &NOT_A_BLOCK));
        };
        let mut this = Self { bytes, head: start..cursor.at, claimed, ends: [0; MOST_FIELDS], count: 0, end: Ok(0) };
        loop {
            let rest = &bytes[cursor.at..];
            let goes_on = match claimed {
                None => cursor.has_more(None, 0),
                Some(_) if ends_a_block(rest) => false,
                Some(claimed) if this.count < claimed => true,
                // A field that the head has left out is a number or a string, and so no block.
                Some(_) => matches!(rest, [..0x60, ..]) && expected(&this).is_some_and(|count| this.count < count),
            };
            if !goes_on {
                return Ok(Self { end: Ok(cursor.at), ..this });
            }
            if let Err(error) = cursor.skip(0) {
                return Ok(Self { end: Err(error), ..this });
            }
            if let Some(end) = this.ends.get_mut(this.count) {
                *end = cursor.at;
            }
            this.count += 1;
        }
    }

    /// The field at `index`, if it is whole.
    #[inline(always)]
    pub(super) fn whole(&self, index: usize) -> Option<Range<usize>> {
        (index < self.count.min(MOST_FIELDS)).then(|| self.start_of(index)..self.ends[index])
    }

    /// The field at `index`. One that is cut off or malformed runs to the end of the input.
    pub(super) fn begun(&self, index: usize) -> Option<Range<usize>> {
        let is_broken = index == self.count && self.end.is_err() && self.start_of(index) < self.bytes.len();
        if is_broken { Some(self.start_of(index)..self.bytes.len()) } else { self.whole(index) }
    }

    #[inline(always)]
    fn start_of(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(self.head.end, |before| self.ends[before])
    }

    /// The field at `index`, if it is an unsigned integer.
    pub(super) fn number(&self, index: usize) -> Option<u64> {
        match self.bytes[self.whole(index)?] {
            [small @ ..0x18] => Some(small.into()),
            [0x18..0x1c, ref rest @ ..] => Some(rest.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))),
            _ => None,
        }
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.head.start..self.end.unwrap_or(self.bytes.len())
    }
}

impl Inspector<'_> {
    /// As [`Fields::number`], and reports what else it is.
    pub(super) fn uint(
        &mut self,
        fields: &Fields<'_>,
        index: usize,
        name: &'static str,
        label: fn(u64) -> String,
    ) -> Option<u64> {
        let span = fields.whole(index)?;
        let result = match self.bytes[span.clone()] {
            [small @ ..0x18] => Ok(small.into()),
            _ => self.cursor(&span).uint(None, &mut self.notebook),
        };
        let number = result.map_err(|error| self.problem(labels::naming(error, name))).ok()?;
        self.name(span, name, || label(number));
        Some(number)
    }

    /// Checks the head against the fields that follow, and those against the `expected` count.
    /// `usual` is how many a block of this kind may have at all. Returns whether the fields are as expected.
    pub(super) fn check_count(
        &mut self,
        fields: &Fields<'_>,
        expected: Option<usize>,
        usual: RangeInclusive<usize>,
    ) -> bool {
        let Fields { claimed, count, ref head, .. } = *fields;
        let _ = Cursor::new(self.bytes, head.end).check_shortest(
            head.start,
            claimed.unwrap_or(0) as u64,
            None,
            &mut self.notebook,
        );
        self.name(head.clone(), "block", || {
            claimed.map_or("block, of indefinite length".into(), |count| format!("block: array of {count}"))
        });
        if let (None, Ok(end)) = (claimed, fields.end) {
            self.name(end - 1..end, "break", || "end of the block".into());
        }
        let (claimed, is_whole) = (claimed.unwrap_or(count), fields.end.is_ok());
        let message = match expected {
            _ if is_whole && claimed != count => {
                format!("Expected {claimed} fields, as the block's head says, found {count}")
            }
            Some(expected) if (is_whole || fields.claimed.is_some()) && claimed != expected => {
                format!("Expected {expected} fields, by the block's flags and CRC type, found {claimed}")
            }
            None if is_whole && count < *usual.start() || count > *usual.end() => {
                format!("Expected {} to {} fields, found {count}", usual.start(), usual.end())
            }
            _ => return true,
        };
        self.problem(Problem { message, ..FIELD_COUNT.at(head.clone()).into() });
        is_whole && expected == Some(count)
    }
}
