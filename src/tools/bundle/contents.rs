//! The EIDs inside blocks: Previous Node, BPSec (RFC 9172) and status reports.

use alloc::collections::BTreeSet;
use core::ops::Range;

use ciborium_ll::Header;

use super::Inspector;
use super::frame::{Block, IS_ADMINISTRATIVE, IS_FRAGMENT, PAYLOAD};
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Error, Role, Severity};

const PREVIOUS_NODE: u64 = 6;
const BUNDLE_AGE: u64 = 7;
const HOP_COUNT: u64 = 10;
const INTEGRITY: u64 = 11;
const CONFIDENTIALITY: u64 = 12;
const STATUS_REPORT: u64 = 1;

static UNKNOWN: Fault =
    Fault::new(Code::UnknownBlock, "RFC 9171 §4.4", "Block type {found} is not known, so any EID in it is not listed");
static ENCRYPTED: Fault =
    Fault::new(Code::UnreadBlock, "RFC 9172", "Block {found} is encrypted, so its EID is not listed");
static PARTIAL: Fault = Fault::new(
    Code::UnreadBlock,
    "RFC 9171 §5.8",
    "The payload is only a fragment of an administrative record, so it is not read",
);
static OTHER_RECORD: Fault = Fault::new(
    Code::UnreadBlock,
    "RFC 9171 §6.1",
    "Administrative record type {found} is not known, so any EID in it is not listed",
);
static NOT_TARGETS: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9172",
    "Expected the security targets as an array of block numbers, found {found}",
);
static NOT_A_RECORD: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §6.1",
    "Expected an administrative record as a full array, found {found}",
);

impl Inspector<'_> {
    pub(super) fn read_contents(&mut self, blocks: &[Block]) {
        // A BCB may come after the blocks that it encrypts. Its own faults are reported below.
        let mut encrypted = BTreeSet::new();
        let numbers: BTreeSet<_> = blocks.iter().map(|block| block.number).collect();
        for data in blocks.iter().filter(|block| block.kind == CONFIDENTIALITY).filter_map(|block| block.data.as_ref())
        {
            let _ = targets(&mut self.cursor(data), |target| encrypted.extend(numbers.get(&target).copied()));
        }
        for block in blocks {
            if let Some(data) = &block.data {
                let result = self.read_block(block, data.clone(), encrypted.contains(&block.number));
                self.keep(result);
            }
        }
    }

    fn read_block(&mut self, block: &Block, data: Range<usize>, is_encrypted: bool) -> Result<(), Error> {
        let unread =
            |fault: &'static Fault, number| Err(fault.at(block.head.clone()).number(number).rated(Severity::Note));
        let mut cursor = self.cursor(&data);
        match block.kind {
            BUNDLE_AGE | HOP_COUNT => {}
            PAYLOAD if self.flags & IS_ADMINISTRATIVE == 0 => {}
            PAYLOAD | PREVIOUS_NODE | INTEGRITY | CONFIDENTIALITY if is_encrypted => {
                return unread(&ENCRYPTED, block.number);
            }
            PAYLOAD if self.flags & IS_FRAGMENT != 0 => return unread(&PARTIAL, 0),
            PAYLOAD => {
                open_array(&mut cursor, 2)?;
                let record_type = cursor.uint(None, &mut self.notebook)?;
                if record_type != STATUS_REPORT {
                    return unread(&OTHER_RECORD, record_type);
                }
                open_array(&mut cursor, 3)?;
                // The status and the reason come first.
                cursor.skip(0)?;
                cursor.skip(0)?;
                self.eid(Role::StatusSubject, block.number, cursor.at..data.end);
            }
            PREVIOUS_NODE => {
                cursor.at = self.eid(Role::PreviousNode, block.number, data.clone()).unwrap_or(data.end);
                cursor.expect_end()?;
            }
            INTEGRITY | CONFIDENTIALITY => {
                targets(&mut cursor, drop)?;
                // The context id and its flags come next.
                cursor.skip(0)?;
                cursor.skip(0)?;
                self.eid(Role::SecuritySource, block.number, cursor.at..data.end);
            }
            other => return unread(&UNKNOWN, other),
        }
        Ok(())
    }
}

/// Steps into an array of at least `least` items, without needing its end to be there.
fn open_array(cursor: &mut Cursor<'_>, least: usize) -> Result<(), Error> {
    let start = cursor.at;
    match cursor.head()? {
        Header::Array(length) if length.is_none_or(|length| length >= least) => Ok(()),
        _ => Err(cursor.unexpected(start, &NOT_A_RECORD)),
    }
}

fn targets(cursor: &mut Cursor<'_>, mut each: impl FnMut(u64)) -> Result<(), Error> {
    let start = cursor.at;
    let Header::Array(length) = cursor.head()? else {
        return Err(cursor.unexpected(start, &NOT_TARGETS));
    };
    let mut count = 0;
    while cursor.has_more(length, count) {
        let start = cursor.at;
        let Header::Positive(target) = cursor.head()? else {
            return Err(cursor.unexpected(start, &NOT_TARGETS));
        };
        each(target);
        count += 1;
    }
    Ok(())
}
