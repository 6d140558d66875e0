//! Splits one BPv7 block into its fields, even where its head miscounts them.

use core::ops::{Range, RangeInclusive};

use ciborium_ll::Header;

use crate::cbor::{Cursor, head};
use crate::error::Fault;
use crate::search::Problem;
use crate::tools::bundle::Rule;
use crate::tools::bundle::heads::{ends_a_block, may_be_block_head};
use crate::{Code, Error};

/// The primary block of a fragment with a CRC has this many.
const MOST_FIELDS: usize = 11;

static NOT_A_BLOCK: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §4.3",
    "Expected a block as an array, found {found}",
);
static NOT_AS_CLAIMED: Rule =
    miscount("Expected {claimed} fields, as the block's head says, found {found}");
static NOT_AS_FLAGGED: Rule =
    miscount("Expected {due} fields, by the block's flags and CRC type, found {found}");
static UNUSUAL_COUNT: Rule = miscount("Expected {least} to {most} fields, found {found}");

const fn miscount(template: &'static str) -> Rule {
    Rule::must("RFC 9171 §4.3", template).as_error(Code::ComponentCount)
}

/// What is known of a kind of block before its fields are read.
pub(super) struct Shape {
    /// How many fields there should be, by the first few.
    pub(super) count: fn(&Split<'_>) -> Option<usize>,
    /// How many a block of this kind may have at all.
    pub(super) usual: RangeInclusive<usize>,
    /// The fields to take as arrays of two, whatever their heads say.
    pub(super) pairs: Range<usize>,
}

pub(super) struct Split<'a> {
    bytes: &'a [u8],
    pub(super) head: Range<usize>,
    /// What the head says, unless the length is indefinite.
    pub(super) claimed: Option<usize>,
    /// Where each of the first few fields ends.
    ends: [usize; MOST_FIELDS],
    /// How many fields are whole.
    count: usize,
    /// Where the block ends, or why that is not known.
    pub(super) end: Result<usize, Error>,
}

impl<'a> Split<'a> {
    /// Fails if the item at `start` is no array.
    pub(super) fn new(bytes: &'a [u8], start: usize, shape: &Shape) -> Result<Self, Error> {
        let mut cursor = Cursor::new(bytes, start);
        let Header::Array(claimed) = cursor.head()? else {
            return Err(cursor.unexpected(start, &NOT_A_BLOCK));
        };
        let mut this = Self {
            bytes,
            head: start..cursor.at,
            claimed,
            ends: [0; MOST_FIELDS],
            count: 0,
            end: Ok(0),
        };
        this.end = this.find_ends(&mut cursor, shape).map(|()| cursor.at);
        Ok(this)
    }

    fn find_ends(&mut self, cursor: &mut Cursor<'_>, shape: &Shape) -> Result<(), Error> {
        loop {
            let rest = &self.bytes[cursor.at..];
            let next = cursor.peek();
            let is_short_array = next.is_some_and(|next| head::small(head::ARRAY, next).is_some());
            let is_pair = shape.pairs.contains(&self.count) && is_short_array;
            let goes_on = match self.claimed {
                None => cursor.has_more(None, 0),
                Some(_) if ends_a_block(rest) && !is_pair => false,
                Some(claimed) if self.count < claimed => true,
                // A field that the head has left out is a number or a byte string, and so no block.
                Some(_) => {
                    next.is_some_and(|next| head::major(next) <= head::BYTES)
                        && (shape.count)(self).is_some_and(|count| self.count < count)
                }
            };
            if !goes_on {
                return Ok(());
            }
            if is_pair {
                cursor.at += 1;
                cursor.skip(1)?;
            }
            cursor.skip(0)?;
            if let Some(end) = self.ends.get_mut(self.count) {
                *end = cursor.at;
            }
            self.count += 1;
        }
    }

    /// Whether the block ends where its head says, and where another could begin. If not, a head
    /// in it is wrong, and the fields after that one are out of step.
    pub(super) fn is_in_step(&self) -> bool {
        self.end.is_ok_and(|end| {
            self.claimed.is_none_or(|claimed| claimed == self.count)
                && self
                    .bytes
                    .get(end)
                    .is_none_or(|&next| next == head::BREAK || may_be_block_head(next))
        })
    }

    /// What is wrong with the number of fields, and whether each is in its place all the same.
    pub(super) fn miscount(&self, shape: &Shape) -> Option<(Problem, bool)> {
        let count = self.count;
        let expected = (shape.count)(self);
        let usual = &shape.usual;
        let claimed = self.claimed.unwrap_or(count);
        let is_whole = self.end.is_ok();
        let head = self.head.clone();
        let problem = match expected {
            _ if is_whole && claimed != count => NOT_AS_CLAIMED.with(head, &[&claimed, &count]),
            Some(expected) if (is_whole || self.claimed.is_some()) && claimed != expected => {
                NOT_AS_FLAGGED.with(head, &[&expected, &claimed])
            }
            None if is_whole && count < *usual.start() || count > *usual.end() => {
                UNUSUAL_COUNT.with(head, &[usual.start(), usual.end(), &count])
            }
            _ => return None,
        };
        Some((problem, is_whole && expected == Some(count)))
    }

    /// The field at `index`, if it is whole.
    pub(super) fn whole(&self, index: usize) -> Option<Range<usize>> {
        (index < self.count.min(MOST_FIELDS)).then(|| self.start_of(index)..self.ends[index])
    }

    /// The field at `index`. One that is cut off or malformed runs to the end of the input.
    pub(super) fn begun(&self, index: usize) -> Option<Range<usize>> {
        let is_broken =
            index == self.count && self.end.is_err() && self.start_of(index) < self.bytes.len();
        if is_broken {
            Some(self.start_of(index)..self.bytes.len())
        } else {
            self.whole(index)
        }
    }

    fn start_of(&self, index: usize) -> usize {
        index
            .checked_sub(1)
            .map_or(self.head.end, |before| self.ends[before])
    }

    /// The field at `index`, if it is an unsigned integer.
    pub(super) fn number(&self, index: usize) -> Option<u64> {
        match self.bytes[self.whole(index)?] {
            [small] if head::is_uint(small) => Some(small.into()),
            [first, ref rest @ ..] if head::is_uint(first) => Some(
                rest.iter()
                    .fold(0, |number, &byte| number << 8 | u64::from(byte)),
            ),
            _ => None,
        }
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.head.start..self.end.unwrap_or(self.bytes.len())
    }
}
