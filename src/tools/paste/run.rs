//! A run: a stretch of text, read as bytes in one notation.

use alloc::vec::Vec;
use core::ops::Range;

use crate::cbor::head::{self, OPEN_ARRAY, PAIR};
use crate::cbor::{self, Cursor};
use crate::text::Source;
use crate::tools::bundle::find::{self, bpv6, start};
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::{Code, Error, SchemeCodes};

/// As many bytes as an EID can have, and one more.
pub(super) const MOST_ORIGINS: usize = cbor::MAX_BYTES + 1;
/// Whether longer bytes are a whole EID is not asked after each row, which would take too long.
const USUAL_EID: usize = 256;

words! {
    pub enum Format {
        Text = "text",
        Value = "value",
        Bytes = "bytes",
        Hex = "hex",
        Base64 = "base64",
        Diagnostic = "diagnostic",
    }
}

/// How a run spells its bytes. Callers know only the coarser [`Format`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Hex,
    List,
    Dump,
    String,
    Base64,
    Diagnostic,
    /// The text of an EID, with percent signs or JSON's escapes.
    EscapedText,
}

impl Notation {
    pub fn format(self) -> Format {
        match self {
            Self::Hex | Self::List | Self::Dump | Self::String => Format::Hex,
            Self::Base64 => Format::Base64,
            Self::Diagnostic => Format::Diagnostic,
            Self::EscapedText => Format::Text,
        }
    }

    /// Its name in a sentence.
    pub fn label(self) -> &'static str {
        match self {
            Self::Hex => "hex",
            Self::List => "a list of bytes",
            Self::Dump => "a hex dump",
            Self::String => "an escaped string",
            Self::Base64 => "base64",
            Self::Diagnostic => "diagnostic notation",
            Self::EscapedText => "escaped text",
        }
    }
}

/// Where a row of a run begins. A row is a line, a word of hex, or a string literal.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) byte: usize,
    pub(super) in_text: usize,
}

/// The bytes that a text spells, up to its first fault or gap.
#[derive(Debug)]
pub struct ByteRun {
    pub notation: Notation,
    pub bytes: Vec<u8>,
    pub fault: Option<Error>,
    /// Where the text leaves bytes out, as with "...", or goes on in a way that was not read.
    pub gap: Option<Range<usize>>,
    /// The stretch of the text that it takes.
    pub place: Range<usize>,
    /// Where each byte stands in the text, for as many bytes as an EID can have.
    pub(super) origins: Vec<Range<usize>>,
    /// The rows after the first.
    pub(super) rows: Vec<Row>,
    /// Whether the first three bytes of a bundle are among the bytes.
    has_signature: bool,
}

impl ByteRun {
    /// One with no bytes yet, which begins at `start`.
    pub(super) fn new(notation: Notation, start: usize) -> Self {
        Self {
            notation,
            bytes: Vec::new(),
            fault: None,
            gap: None,
            place: start..start,
            origins: Vec::new(),
            rows: Vec::new(),
            has_signature: false,
        }
    }

    /// One that takes all of `text`, with the bytes that `decode` gives it.
    pub(super) fn of_all(
        notation: Notation,
        text: Source<'_>,
        decode: fn(&mut Self, Source<'_>) -> Result<(), Error>,
    ) -> Self {
        let mut run = Self::new(notation, text.start);
        run.fault = decode(&mut run, text.unwrapped()).err();
        run.place = text.span();
        run
    }

    pub(super) fn push(&mut self, byte: u8, origin: Range<usize>) -> Result<(), Error> {
        if self.bytes.len() == MAX_BUNDLE {
            return Err(bundle::TOO_LONG.at(origin));
        }
        self.place.end = self.place.end.max(origin.end);
        self.bytes.push(byte);
        self.has_signature |= self
            .bytes
            .last_chunk::<3>()
            .is_some_and(|last| start::has_signature(last));
        if self.origins.len() < MOST_ORIGINS {
            self.origins.push(origin);
        }
        Ok(())
    }

    /// Makes the last `length` bytes stand `times` times, if the text's `budget` of repeats allows.
    /// Else they are followed by a gap.
    pub(super) fn repeat(
        &mut self,
        length: usize,
        times: usize,
        origin: Range<usize>,
        budget: &mut usize,
    ) {
        let more = length.saturating_mul(times.saturating_sub(1));
        self.place.end = origin.end;
        if more > *budget || self.bytes.len() + more > MAX_BUNDLE {
            self.gap = Some(origin);
            return;
        }
        *budget -= more;
        for _ in 0..more {
            // The limit has been checked.
            let _ = self.push(self.bytes[self.bytes.len() - length], origin.clone());
        }
    }

    /// Whether further bytes would have a known place after these.
    pub(super) fn is_unbroken(&self) -> bool {
        self.fault.is_none() && self.gap.is_none()
    }

    /// Adds the row that comes next in the text.
    pub(super) fn append(&mut self, row: Self) {
        self.rows.push(Row {
            byte: self.bytes.len(),
            in_text: row.place.start,
        });
        let origin = |index| row.origins.get(index).unwrap_or(&row.place).clone();
        let mut bytes = row.bytes.iter().enumerate();
        let pushed = bytes.try_for_each(|(index, byte)| self.push(*byte, origin(index)));
        self.fault = pushed.err().or(row.fault);
        self.gap = row.gap;
        self.place.end = row.place.end;
    }

    /// Where a span of the bytes stands in the text.
    pub fn locate(&self, span: &Range<usize>) -> Option<Range<usize>> {
        if span.is_empty() {
            let end = self.origins.get(span.start.checked_sub(1)?)?.end;
            return Some(end..end);
        }
        let origins = self.origins.get(span.clone())?;
        Some(origins.first()?.start..origins.iter().map(|origin| origin.end).max()?)
    }

    /// Moves each of its places into another text.
    pub(super) fn relocate(&mut self, moved: &dyn Fn(&Range<usize>) -> Range<usize>) {
        self.place = moved(&self.place);
        self.gap = self.gap.as_ref().map(moved);
        self.fault = self
            .fault
            .map(|fault| fault.span().map_or(fault, |span| fault.at(moved(&span))));
        for origin in &mut self.origins {
            *origin = moved(origin);
        }
        for row in &mut self.rows {
            row.in_text = moved(&(row.in_text..row.in_text + 1)).start;
        }
    }

    /// Moves it from a part of a text, which begins at `start`, into the whole.
    pub(super) fn shift(&mut self, start: usize) {
        self.relocate(&|span| start + span.start..start + span.end);
    }

    /// The text after it.
    pub(super) fn rest<'a>(&self, text: Source<'a>) -> Source<'a> {
        text.from(self.place.end)
    }

    /// Whether it is past a limit that every notation has. Diagnostic notation has a lower one of
    /// its own.
    pub fn is_too_long(&self) -> bool {
        self.notation != Notation::Diagnostic
            && self
                .fault
                .is_some_and(|fault| fault.code() == Code::TooLong)
    }

    /// Whether it begins as a short array does, which an EID, a pattern and a bundle all are.
    pub(super) fn begins_array(&self) -> bool {
        self.bytes
            .first()
            .is_some_and(|&first| first == OPEN_ARRAY || head::is_array_of(first, 1..=3))
    }

    /// Whether the bytes are one bundle or one short array, and so need nothing after them.
    pub(super) fn is_whole(&self) -> bool {
        let mut cursor = Cursor::new(&self.bytes, 0);
        let may_be_eid = self.begins_array() && (3..=USUAL_EID).contains(&self.bytes.len());
        (may_be_eid && cursor.skip(0).is_ok() && cursor.expect_end().is_ok())
            || find::is_one_bundle(&self.bytes)
    }

    /// A quick guess. The finder has the last word.
    pub(super) fn may_hold_bundle(&self) -> bool {
        self.has_signature || bundle::looks_like_one(&self.bytes)
    }

    fn begins_bundle(&self, codes: SchemeCodes) -> bool {
        start::begins_alone(&self.bytes, codes) || bpv6::begins_alone(&self.bytes)
    }

    pub(super) fn begins_eid(&self, codes: SchemeCodes) -> bool {
        start::has_eid_head(&self.bytes, codes) == Some(true)
    }

    pub(super) fn begins_item(&self, codes: SchemeCodes) -> bool {
        self.begins_eid(codes) || self.begins_bundle(codes)
    }

    /// Whether `row`, which comes next in the text, is no part of this run.
    pub(super) fn ends_before(&self, row: &Self, codes: SchemeCodes) -> bool {
        if self.is_whole() {
            // In a listing of one byte a line, a further byte is a fault that must be seen.
            let is_stray_byte = row.bytes.len() == 1 && !row.begins_array() && self.last_row() == 1;
            return !is_stray_byte;
        }
        // The rest of an EID or a bundle may look like the start of another.
        if matches!(self.bytes[..], [_] | [PAIR, _]) && self.begins_array() {
            return false;
        }
        if row.begins_eid(codes) && !self.may_hold_bundle() {
            return true;
        }
        // A bundle may lie inside a frame or a payload. The rows of such a run are all as long.
        let is_wrapped = self
            .rows
            .first()
            .is_some_and(|second| second.byte == self.last_row() && row.bytes.len() <= second.byte);
        !is_wrapped && row.begins_bundle(codes) && !find::is_payload(&self.bytes, self.bytes.len())
    }

    /// How many bytes its last row has.
    fn last_row(&self) -> usize {
        self.bytes.len() - self.rows.last().map_or(0, |row| row.byte)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::testing::{BUNDLE, bytes};

    fn run(hex: &str) -> ByteRun {
        let mut run = ByteRun::new(Notation::Hex, 0);
        for byte in bytes(hex) {
            run.push(byte, 0..0).unwrap();
        }
        run
    }

    #[test]
    fn a_run_ends_when_it_is_whole_or_another_begins() {
        let start = &BUNDLE[..20];
        for (so_far, row, ends) in [
            ("8202820102", "0304", true),
            ("820282", "0102", false),
            ("820282", "820100", true),
            ("8202", "820100", false),
            (BUNDLE, "0000", true),
            (start, "8202820201", false),
            (start, BUNDLE, true),
            // The head of a payload block.
            ("850101000058 21", BUNDLE, false),
        ] {
            assert_eq!(
                run(so_far).ends_before(&run(row), SchemeCodes::default()),
                ends,
                "{so_far} {row}"
            );
        }
    }
}
