//! The outline of a bundle: its primary block, and where each other block's data lies.

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::Inspector;
use super::block::Fields;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Eid, Error, Role, Severity};

pub(super) const BPV6: u8 = 0x06;
pub(super) const PAYLOAD: u64 = 1;
pub(super) const IS_FRAGMENT: u64 = 0x1;
pub(super) const IS_ADMINISTRATIVE: u64 = 0x2;
const MUST_NOT_FRAGMENT: u64 = 0x4;
const REPORT_REQUESTS: u64 = 0x7_4000;

/// Bounds the report, which takes far more memory than the smallest blocks do.
const MAX_BLOCKS: usize = 1 << 17;

static NOT_A_BUNDLE: Fault = Fault::new(
    Code::NotABundle,
    "RFC 9171 §4.1",
    "Expected a bundle: an array of blocks whose first begins with the version, as in 9f 88 07",
);
static VERSION_6: Fault = Fault::new(
    Code::UnsupportedVersion,
    "RFC 9171 §4.3.1",
    "Expected Bundle Protocol version 7, found a BPv6 bundle (RFC 5050), which is not CBOR",
);
static VERSION: Fault =
    Fault::new(Code::UnsupportedVersion, "RFC 9171 §4.3.1", "Expected Bundle Protocol version 7, found {found}");
static TOO_MANY: Fault =
    Fault::new(Code::TooLong, "", "Expected at most {found} blocks, found more: the rest is not read");
static DEFINITE: Fault = Fault::new(
    Code::BundleStructure,
    "RFC 9171 §4.1",
    "Expected the bundle as an array of indefinite length (9f), found one of definite length",
);
static NO_PAYLOAD: Fault =
    Fault::new(Code::BundleStructure, "RFC 9171 §4.1", "Expected a payload block as the last block, found none there");
static NOT_DATA: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §4.3.2",
    "Expected the block's data as a byte string of definite length, found {found}",
);
static MAY_FRAGMENT: Fault = Fault::new(
    Code::AnonymousFlags,
    "RFC 9171 §4.2.3",
    "Expected \"must not be fragmented\" (0x4) to be set in a bundle with a Null source, found it clear",
);
static WANTS_REPORTS: Fault = Fault::new(
    Code::AnonymousFlags,
    "RFC 9171 §4.2.3",
    "Expected no status report request in a bundle with a Null source, found one",
);

/// A block other than the primary one.
pub(super) struct Block {
    pub(super) kind: u64,
    pub(super) number: u64,
    pub(super) head: Range<usize>,
    /// As much of its data as the input has.
    pub(super) data: Option<Range<usize>>,
}

impl Inspector<'_> {
    /// Fails where the next block cannot be found.
    pub(super) fn frame(&mut self, blocks: &mut Vec<Block>) -> Result<(), Error> {
        let mut cursor = Cursor::new(self.bytes, 0);
        let not_a_bundle = |at: usize| NOT_A_BUNDLE.at(at..self.bytes.len().min(at + 1));
        let length = match cursor.head() {
            _ if self.bytes.first() == Some(&BPV6) => return Err(VERSION_6.at(0..1)),
            Ok(Header::Array(length)) if length != Some(0) => length,
            _ => return Err(not_a_bundle(0)),
        };
        let head = 0..cursor.at;
        let mut ahead = Cursor::new(self.bytes, cursor.at);
        if !matches!(ahead.head()?, Header::Array(None | Some(1..))) {
            return Err(not_a_bundle(cursor.at));
        }
        let start = ahead.at;
        match ahead.head()? {
            Header::Positive(7) => {}
            Header::Positive(version) => return Err(VERSION.at(start..ahead.at).number(version)),
            _ => return Err(not_a_bundle(start)),
        }
        if length.is_some() {
            self.problem(DEFINITE.at(head).rated(Severity::Warning));
        }

        let fields = self.fields(&mut cursor)?;
        self.primary(&fields);
        fields.end?;
        let mut count = 1;
        while cursor.has_more(length, count) {
            let start = cursor.at;
            if count == MAX_BLOCKS {
                return Err(TOO_MANY.at(start..start).number(MAX_BLOCKS as u64));
            }
            count += 1;
            match self.fields(&mut cursor) {
                Ok(fields) => {
                    blocks.extend(self.canonical(&fields));
                    fields.end?;
                }
                Err(error) => {
                    cursor.at = start;
                    cursor.skip(0)?;
                    self.problem(error);
                }
            }
        }
        if blocks.last().is_none_or(|block| block.kind != PAYLOAD) {
            self.problem(NO_PAYLOAD.at(cursor.at - 1..cursor.at).rated(Severity::Warning));
        }
        cursor.expect_end()
    }

    fn primary(&mut self, fields: &Fields) {
        self.uint(fields, 0);
        let flags = self.uint(fields, 1);
        self.flags = flags.unwrap_or(0);
        for (span, role) in fields.spans.iter().skip(3).zip([Role::Destination, Role::Source, Role::ReportTo]) {
            self.eid(role, 0, span.clone());
        }
        self.check_block(fields, if self.flags & IS_FRAGMENT == 0 { 8 } else { 10 }, 2);

        let source = self.report.eids.get(1).and_then(|source| source.eid.as_ref());
        if let Some(flags) = flags.filter(|_| source.is_some_and(Eid::is_null)) {
            if flags & MUST_NOT_FRAGMENT == 0 {
                self.problem(MAY_FRAGMENT.at(fields.spans[1].clone()));
            }
            if flags & REPORT_REQUESTS != 0 {
                self.problem(WANTS_REPORTS.at(fields.spans[1].clone()));
            }
        }
    }

    fn canonical(&mut self, fields: &Fields) -> Option<Block> {
        let [kind, number, _flags] = [0, 1, 2].map(|index| self.uint(fields, index));
        self.check_block(fields, 5, 3);
        let data = fields.spans.get(4).and_then(|span| {
            let mut cursor = self.cursor(span);
            let Header::Bytes(Some(length)) = cursor.head().ok()? else {
                self.problem(cursor.unexpected(span.start, &NOT_DATA));
                return None;
            };
            cursor.check_shortest(span.start, length as u64, None, &mut self.notebook).ok()?;
            Some(cursor.at..span.end)
        });
        Some(Block { kind: kind?, number: number?, head: fields.head.start..fields.spans[1].end, data })
    }
}
