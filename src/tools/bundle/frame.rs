//! The outline of a BPv7 bundle: the array, and one block after another (RFC 9171 §4.1).

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::block::{self, Canonical};
use super::fields::Fields;
use super::inspector::{Inspector, rule};
use super::primary::{self, Primary};
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Error};

static NOT_A_BUNDLE: Fault = Fault::new(
    Code::NotABundle,
    "RFC 9171 §4.1",
    "Expected a bundle: an array of blocks whose first begins with the version, as in 9f 88 07",
);
static VERSION: Fault =
    Fault::new(Code::UnsupportedVersion, "RFC 9171 §4.3.1", "Expected Bundle Protocol version 7, found {found}");
static DEFINITE: Fault =
    rule("RFC 9171 §4.1", "Expected the bundle as an array of indefinite length (9f), found one of definite length");
static PRIMARY_ALONE: Fault =
    rule("RFC 9171 §4.1", "Expected a whole bundle, which begins with 9f, found a primary block alone");

#[derive(Default)]
pub(super) struct Outline {
    pub(super) primary: Primary,
    pub(super) blocks: Vec<Canonical>,
    /// The bundle's last byte, if every block up to there is in `blocks`. Else none can be said to be missing.
    pub(super) last_byte: Option<Range<usize>>,
}

impl Inspector<'_> {
    pub(super) fn read_bpv7(&mut self) {
        let mut outline = Outline::default();
        let framed = self.frame(&mut outline);
        self.keep(framed);
        let security = self.read_contents(&outline);
        self.check_security(&outline, &security);
        self.check_whole(&outline, &security);
    }

    /// The length of the bundle's array. Fails unless a block of version 7 begins it.
    fn open(&self, cursor: &mut Cursor<'_>) -> Result<Option<usize>, Error> {
        let not_a_bundle = |at: usize| NOT_A_BUNDLE.at(at..self.bytes.len().min(at + 1));
        let length = match cursor.head() {
            Ok(Header::Array(length)) if length != Some(0) => length,
            _ => return Err(not_a_bundle(0)),
        };
        let mut ahead = Cursor::new(self.bytes, cursor.at);
        if !matches!(ahead.head()?, Header::Array(None | Some(1..))) {
            return Err(not_a_bundle(cursor.at));
        }
        let start = ahead.at;
        match ahead.head()? {
            Header::Positive(7) => Ok(length),
            Header::Positive(version) => Err(VERSION.at(start..ahead.at).number(version)),
            _ => Err(not_a_bundle(start)),
        }
    }

    /// Fails where the next block cannot be found.
    fn frame(&mut self, outline: &mut Outline) -> Result<(), Error> {
        let mut cursor = Cursor::new(self.bytes, 0);
        let is_alone = matches!(self.bytes, [0x88..=0x8b, 0x07, ..]);
        let length = if is_alone { None } else { self.open(&mut cursor)? };
        self.report.version = Some(7);
        self.name(0..cursor.at, "bundle", || "start of the bundle".into());
        if is_alone {
            self.problem(PRIMARY_ALONE.at(0..1));
        } else if length.is_some() {
            self.problem(DEFINITE.at(0..cursor.at));
        }

        let fields = Fields::read(&mut cursor, primary::field_count)?;
        outline.primary = self.primary(&fields);
        fields.end?;
        let (mut count, mut is_complete, mut follows_stray) = (1, !is_alone, false);
        loop {
            let start = cursor.at;
            self.turn_to(None);
            if (is_alone && start == self.bytes.len()) || !cursor.has_more(length, count) {
                self.name(start..cursor.at, "break", || "end of the bundle".into());
                break;
            }
            self.check_room(count, start)?;
            count += 1;
            let fields = Fields::read(&mut cursor, block::field_count);
            match &fields {
                Ok(fields) => {
                    let block = self.canonical(fields);
                    is_complete &= block.is_some();
                    outline.blocks.extend(block);
                    fields.end?;
                }
                Err(error) if error.code() != Code::UnexpectedType => return Err(*error),
                // One wrong length makes a whole run of these, so only the first is reported.
                Err(error) => {
                    if !follows_stray {
                        self.problem(*error);
                    }
                    (cursor.at, is_complete) = (start, false);
                    if cursor.skip(0).is_err() {
                        return Ok(());
                    }
                }
            }
            follows_stray = fields.is_err();
        }
        outline.last_byte = is_complete.then(|| cursor.at - 1..cursor.at);
        cursor.expect_end()
    }
}
