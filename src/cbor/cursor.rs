//! Steps through CBOR with ciborium, keeping positions and the rules of RFC 9171 §4.1.

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::{Decoder, Header};

use super::head::{self, BREAK};
use crate::context::ReadContext;
use crate::error::{Fault, Found};
use crate::{Code, Component, Error};

pub(crate) const MAX_DEPTH: usize = 32;

pub(crate) static TRUNCATED: Fault = Fault::new(
    Code::Truncated,
    "RFC 8949 §3",
    "Expected more bytes, found the end of the input",
);
static DATA_TRUNCATED: Fault = Fault::new(
    Code::Truncated,
    "RFC 8949 §3",
    "Expected more bytes, found the end of the block's data",
);
static MALFORMED: Fault = Fault::new(
    Code::Syntax,
    "RFC 8949 §3",
    "Expected well-formed CBOR, found a byte that cannot stand here",
);
pub(crate) static NON_SHORTEST: Fault = Fault::new(
    Code::NonShortest,
    "RFC 9171 §4.1",
    "Expected {found} in its shortest encoding, found a longer one",
);
pub(crate) static TOO_DEEP: Fault = Fault::new(
    Code::TooDeep,
    "",
    "Expected at most 32 levels of nesting, found more",
);
static NOT_UINT: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9758 §6.1",
    "Expected the {component} as an unsigned integer, found {found}",
);
static TRAILING: Fault = Fault::new(
    Code::TrailingBytes,
    "RFC 9171 §4.1",
    "Expected the end of the input, found {found} more byte(s)",
);
static DATA_TRAILING: Fault = Fault::new(
    Code::TrailingBytes,
    "RFC 9171 §4.1",
    "Expected the end of the block's data, found {found} more byte(s)",
);

impl Error {
    /// For CBOR that was read from a block's data, whose end is not that of the input.
    pub(crate) fn in_block_data(self) -> Self {
        if self.is(&TRUNCATED) {
            self.worded_as(&DATA_TRUNCATED)
        } else if self.is(&TRAILING) {
            self.worded_as(&DATA_TRAILING)
        } else {
            self
        }
    }
}

pub(crate) struct Cursor<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) at: usize,
}

pub(crate) struct Array {
    pub(crate) head: Range<usize>,
    pub(crate) count: usize,
    indefinite: bool,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    pub(crate) fn peek(&self) -> Option<u8> {
        self.bytes.get(self.at).copied()
    }

    pub(crate) fn head(&mut self) -> Result<Header, Error> {
        // Most heads are one byte, for which a decoder is too slow to set up.
        let Some(first) = self
            .peek()
            .filter(|&first| head::low_bits(first) < head::IN_1_BYTE)
        else {
            return self.any_head();
        };
        let number = head::low_bits(first);
        let header = match head::major(first) {
            head::UINT => Header::Positive(number.into()),
            head::BYTES => Header::Bytes(Some(number.into())),
            head::TEXT => Header::Text(Some(number.into())),
            head::ARRAY => Header::Array(Some(number.into())),
            _ => return self.any_head(),
        };
        self.at += 1;
        Ok(header)
    }

    fn any_head(&mut self) -> Result<Header, Error> {
        let start = self.at;
        let mut decoder = Decoder::from(self.bytes.get(start..).unwrap_or_default());
        let first = self.peek().unwrap_or_default();
        let header = match decoder.pull() {
            // RFC 8949 §3.3 forbids the two-byte form of a small simple value.
            Ok(Header::Simple(..32)) if head::low_bits(first) == head::IN_1_BYTE => {
                return Err(MALFORMED.at(start..start + 1));
            }
            Ok(header) => header,
            Err(ciborium_ll::Error::Io(_)) => return Err(self.truncated(start)),
            // A length past usize, where that has 32 bits: no input is so long.
            Err(_) if head::low_bits(first) == head::IN_8_BYTES => {
                return Err(self.truncated(start));
            }
            Err(_) => return Err(MALFORMED.at(start..start + 1)),
        };
        self.at += decoder.offset();
        Ok(header)
    }

    pub(crate) fn truncated(&self, start: usize) -> Error {
        TRUNCATED.at(start.min(self.bytes.len())..self.bytes.len())
    }

    /// `fault`, naming the type of the item whose head was just read from `start`.
    pub(crate) fn unexpected(&self, start: usize, fault: &'static Fault) -> Error {
        fault.at(start..self.at).found(
            self.bytes
                .get(start)
                .map_or(Found::End, |&byte| Found::Item(head::type_name(byte))),
        )
    }

    /// Checks the head just read from `start`, which holds `value`.
    pub(crate) fn check_shortest(
        &self,
        start: usize,
        value: u64,
        component: Option<Component>,
        context: &mut ReadContext,
    ) -> Result<(), Error> {
        if self.at - start == 1 {
            Ok(())
        } else {
            self.check_long_head(start, value, component, context)
        }
    }

    fn check_long_head(
        &self,
        start: usize,
        value: u64,
        component: Option<Component>,
        context: &mut ReadContext,
    ) -> Result<(), Error> {
        if self.at - start > head::shortest_length(value) {
            context.repair(NON_SHORTEST.at(start..self.at).of(component).number(value))?;
        }
        Ok(())
    }

    pub(crate) fn uint(
        &mut self,
        component: Option<Component>,
        context: &mut ReadContext,
    ) -> Result<u64, Error> {
        let start = self.at;
        let Header::Positive(value) = self.head().map_err(|error| error.of(component))? else {
            let error = self.unexpected(start, &NOT_UINT).of(component);
            let is_ipn_rule = !matches!(component, None | Some(Component::Scheme));
            return Err(if is_ipn_rule {
                error
            } else {
                error.citing("RFC 9171 §4")
            });
        };
        self.check_shortest(start, value, component, context)?;
        Ok(value)
    }

    /// Opens an array. One of indefinite length is counted ahead; [`Self::close`] ends either.
    pub(crate) fn array(
        &mut self,
        not_array: &'static Fault,
        context: &mut ReadContext,
    ) -> Result<Array, Error> {
        let start = self.at;
        let Header::Array(length) = self.head()? else {
            return Err(self.unexpected(start, not_array));
        };
        let mut count = length.unwrap_or(0);
        if length.is_some() {
            self.check_shortest(start, count as u64, None, context)?;
        } else {
            let mut ahead = Self::new(self.bytes, self.at);
            while !ahead.take(BREAK) {
                ahead.skip(1)?;
                count += 1;
            }
        }
        Ok(Array {
            head: start..self.at,
            count,
            indefinite: length.is_none(),
        })
    }

    pub(crate) fn close(&mut self, array: &Array) {
        self.at += usize::from(array.indefinite);
    }

    /// Whether an array or map of this `length` goes on after `done` entries.
    pub(crate) fn has_more(&mut self, length: Option<usize>, done: usize) -> bool {
        length.map_or_else(|| !self.take(BREAK), |length| done < length)
    }

    /// Steps over `byte`, if it comes next.
    pub(crate) fn take(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == Some(byte);
        self.at += usize::from(is_there);
        is_there
    }

    /// The `length` bytes that follow the head at `start`.
    pub(crate) fn content(&mut self, start: usize, length: usize) -> Result<&'a [u8], Error> {
        if length > self.bytes.len() - self.at {
            return Err(self.truncated(start));
        }
        self.at += length;
        Ok(&self.bytes[self.at - length..self.at])
    }

    /// The content of the string whose head was just read from `start`, with its chunks joined.
    pub(crate) fn string(
        &mut self,
        start: usize,
        header: Header,
        context: &mut ReadContext,
    ) -> Result<Vec<u8>, Error> {
        let mut joined = Vec::new();
        let earlier_notes = context.notes.len();
        self.chunks(start, header, &mut |cursor, start, length| {
            // One note a string, since a string may have thousands of chunks.
            if context.notes.len() == earlier_notes {
                cursor.check_shortest(start, length as u64, None, context)?;
            }
            joined.extend_from_slice(cursor.content(start, length)?);
            Ok(())
        })?;
        Ok(joined)
    }

    fn chunks(
        &mut self,
        start: usize,
        header: Header,
        each: &mut EachChunk<'a, '_>,
    ) -> Result<(), Error> {
        if let Header::Bytes(Some(length)) | Header::Text(Some(length)) = header {
            return each(self, start, length);
        }
        while !self.take(BREAK) {
            let start = self.at;
            match (header, self.head()?) {
                (Header::Bytes(_), Header::Bytes(Some(length)))
                | (Header::Text(_), Header::Text(Some(length))) => {
                    each(self, start, length)?;
                }
                _ => return Err(MALFORMED.at(start..self.at)),
            }
        }
        Ok(())
    }

    /// Passes over any well-formed item that lies inside `depth` others.
    pub(crate) fn skip(&mut self, depth: usize) -> Result<(), Error> {
        let start = self.at;
        // A bundle is mostly numbers, whose values do not matter here.
        if let Some(first) = self.peek().filter(|&first| head::is_uint(first)) {
            return self.content(start, head::uint_length(first)).map(drop);
        }
        let (length, items_each) = match self.head()? {
            header @ (Header::Bytes(_) | Header::Text(_)) => {
                return self.chunks(start, header, &mut |cursor, start, length| {
                    cursor.content(start, length).map(drop)
                });
            }
            Header::Array(length) => (length, 1),
            Header::Map(length) => (length, 2),
            Header::Tag(_) => (Some(1), 1),
            Header::Break => return Err(MALFORMED.at(start..self.at)),
            _ => return Ok(()),
        };
        if depth >= MAX_DEPTH {
            return Err(TOO_DEEP.at(start..self.at));
        }
        let mut done = 0;
        while self.has_more(length, done) {
            for _ in 0..items_each {
                self.skip(depth + 1)?;
            }
            done += 1;
        }
        Ok(())
    }

    pub(crate) fn expect_end(&self) -> Result<(), Error> {
        match self.bytes.len().saturating_sub(self.at) {
            0 => Ok(()),
            more => Err(TRAILING.at(self.at..self.bytes.len()).number(more as u64)),
        }
    }
}

/// Takes the start of a chunk's head and the chunk's length, and must pass over its content.
type EachChunk<'a, 'f> = dyn FnMut(&mut Cursor<'a>, usize, usize) -> Result<(), Error> + 'f;
