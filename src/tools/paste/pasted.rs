//! One reading of a stretch of text as bytes.

use alloc::vec::Vec;
use core::ops::Range;

use crate::cbor::{self, Cursor};
use crate::text::Source;
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::tools::find::{self, Setting, bpv6, start};
use crate::{Code, Error};

/// As many bytes as an EID can have, and one more.
pub(super) const MOST_ORIGINS: usize = cbor::MAX_BYTES + 1;
/// Whether longer bytes are a whole EID is not asked after each word, which would take too long.
const USUAL_EID: usize = 256;

pub(super) type Reader = fn(&mut Pasted, Source<'_>) -> Result<(), Error>;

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

/// The bytes that a text spells, up to its first fault or gap.
#[derive(Debug)]
pub struct Pasted {
    pub format: Format,
    /// The format in a sentence.
    pub label: &'static str,
    pub bytes: Vec<u8>,
    pub fault: Option<Error>,
    /// Where the text says that it leaves bytes out, as with "...".
    pub gap: Option<Range<usize>>,
    /// The stretch of the text that spells the bytes.
    pub place: Range<usize>,
    /// Whether each item is marked as a byte, as in `[0x82, 0x01, 0x00]`.
    pub(super) is_marked: bool,
    /// Where each byte stands in the text, for as many bytes as an EID can have.
    pub(super) origins: Vec<Range<usize>>,
    /// Each byte at which a bundle's signature begins, with where it stands in the text.
    pub(super) signatures: Vec<(usize, usize)>,
    /// Where the last three bytes stand.
    recent: [usize; 3],
}

impl Pasted {
    pub(super) fn new(format: Format, label: &'static str) -> Self {
        let (bytes, origins, signatures) = (Vec::new(), Vec::new(), Vec::new());
        let (fault, gap, place) = (None, None, 0..0);
        Self {
            format,
            label,
            bytes,
            fault,
            gap,
            place,
            is_marked: false,
            origins,
            signatures,
            recent: [0; 3],
        }
    }

    pub(super) fn read(mut self, source: Source<'_>, reader: Reader) -> Self {
        // Growing step by step would leave holes as large again in the wasm's memory.
        self.bytes.reserve(MAX_BUNDLE.min(source.bytes().len() / 2));
        self.place = source.start..source.start;
        self.fault = reader(&mut self, source).err();
        self.bytes.shrink_to_fit();
        self
    }

    pub(super) fn push(&mut self, byte: u8, origin: Range<usize>) -> Result<(), Error> {
        match self.bytes.len() {
            0 => self.place = origin.clone(),
            MAX_BUNDLE => return Err(bundle::TOO_LONG.at(origin)),
            _ => self.place.end = self.place.end.max(origin.end),
        }
        self.bytes.push(byte);
        self.recent = [self.recent[1], self.recent[2], origin.start];
        if let Some(start) = self
            .bytes
            .len()
            .checked_sub(3)
            .filter(|start| start::has_signature(&self.bytes[*start..]))
        {
            self.signatures.push((start, self.recent[0]));
        }
        if self.origins.len() < MOST_ORIGINS {
            self.origins.push(origin);
        }
        Ok(())
    }

    /// Writes the last `length` bytes `times` more times, if the text's `budget` of repeats allows.
    pub(super) fn repeat(
        &mut self,
        length: usize,
        times: usize,
        origin: Range<usize>,
        budget: &mut usize,
    ) {
        if self.gap.is_some() {
            return;
        }
        let count = length
            .checked_mul(times)
            .filter(|count| count <= budget && length <= self.bytes.len());
        *budget -= count.unwrap_or(0);
        let mut push_again = |_| {
            self.push(self.bytes[self.bytes.len() - length], origin.clone())
                .ok()
        };
        if count
            .and_then(|count| (0..count).try_for_each(&mut push_again))
            .is_none()
        {
            self.gap = Some(origin);
        }
    }

    /// Takes three dots among the bytes for a gap.
    pub(super) fn cut_at_dots(&mut self) {
        if let Some(at) = self.bytes.windows(3).position(|three| three == b"...") {
            self.gap = Some(self.locate(&(at..at + 3)).unwrap_or(self.place.clone()));
            self.bytes.truncate(at);
            self.signatures.retain(|(start, _)| *start < at);
        }
    }

    /// Adds the bytes that come next in the text. After a gap they have no known place, and are
    /// passed over.
    pub(super) fn append(&mut self, next: &Self) {
        if self.gap.is_none() && self.fault.is_none() {
            let origin = |index| next.origins.get(index).unwrap_or(&next.place).clone();
            let pushed = next
                .bytes
                .iter()
                .enumerate()
                .try_for_each(|(index, byte)| self.push(*byte, origin(index)));
            (self.fault, self.gap) = (pushed.err().or(next.fault), next.gap.clone());
        }
        self.place.end = next.place.end;
        self.is_marked &= next.is_marked;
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

    /// Whether the bytes are one bundle or one short array, and so need nothing after them.
    pub(super) fn is_whole(&self) -> bool {
        let mut cursor = Cursor::new(&self.bytes, 0);
        let is_short_array = matches!(self.bytes[..], [0x81..=0x83 | 0x9f, _, _, ..])
            && self.bytes.len() <= USUAL_EID;
        (is_short_array && cursor.skip(0).is_ok() && cursor.expect_end().is_ok())
            || find::is_one_bundle(&self.bytes)
    }

    /// Whether the bytes may be or hold the start of an EID or a bundle.
    pub(super) fn is_promising(&self) -> bool {
        matches!(self.bytes[..], [0x82 | 0x83 | 0x9f, ..]) || self.has_bundle()
    }

    /// Unlike [`Self::has_bundle`], this searches the bytes as the finder does.
    pub(super) fn finds_bundle(&self) -> bool {
        find::extents(&self.bytes, Setting::Alone, Default::default())
            .next()
            .is_some()
    }

    /// Whether it is past a limit that every notation has. Diagnostic notation has a lower one of
    /// its own.
    pub fn is_too_long(&self) -> bool {
        self.format != Format::Diagnostic
            && self
                .fault
                .is_some_and(|fault| fault.code() == Code::TooLong)
    }

    pub(super) fn has_bundle(&self) -> bool {
        !self.signatures.is_empty() || bundle::looks_like_one(&self.bytes)
    }

    /// Whether `next`, which follows in the text, begins an item of its own. `is_first_piece` tells
    /// that these bytes are only one line, word or literal so far.
    pub(super) fn ends_before(&self, next: &Self, is_first_piece: bool) -> bool {
        let begins_bundle =
            start::begins_alone(&next.bytes, Default::default()) || bpv6::begins_alone(&next.bytes);
        // A bundle has EIDs inside it, and a wrapped EID or pattern may go on as one begins.
        let is_head = matches!(self.bytes[..], [0x81..=0x83] | [0x82, _]);
        let begins_eid = start::has_eid_head(&next.bytes, Default::default()).unwrap_or(false)
            && !self.has_bundle()
            && !is_head;
        let is_stray_number =
            is_first_piece && self.bytes.len() <= 2 && !self.is_promising() && !is_head;
        let follows_gap = self.fault.is_some() || (self.gap.is_some() && next.has_bundle());
        begins_eid
            || follows_gap
            || (begins_bundle && is_first_piece)
            || (next.is_promising() && (is_stray_number || self.is_whole()))
    }
}
