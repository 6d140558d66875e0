//! The rules of RFC 9171 §4 that span more than one block.

use alloc::vec::Vec;

use super::BlockName::{self, BundleAge, HopCount, Payload, PreviousNode};
use super::block::Canonical;
use super::frame::Outline;
use super::inspector::{Inspector, rule};
use super::primary::IS_ADMINISTRATIVE;
use super::security::Security;
use crate::error::Fault;
use crate::tools::order::sort_by_number;

const PAYLOAD_NUMBER: u64 = 1;
const REPORT_IF_UNPROCESSED: u64 = 0x2;

static PAYLOAD_NOT_1: Fault = rule("RFC 9171 §4.1", "Expected the payload to be block number 1, found {found}");
static RESERVED_NUMBER: Fault = rule(
    "RFC 9171 §4.1",
    "Expected a block number from 2 up, since 0 is the primary block and 1 the payload, found {found}",
);
static NUMBER_TAKEN: Fault = rule("RFC 9171 §4.1", "Expected a block number of its own, found {found} again");
static SECOND: Fault = rule("", "Expected at most one block of this type, found another");
static NOT_LAST: Fault = rule("RFC 9171 §4.1", "Expected the payload to be the last block, found more after it");
static NO_PAYLOAD: Fault = rule("RFC 9171 §4.1", "Expected a payload block as the last block, found none");
static WANTS_REPORT: Fault = rule(
    "RFC 9171 §4.2.4",
    "Expected \"report if it cannot be processed\" (0x2) to be clear with a Null source or an administrative record, found it set",
);
static UNPROTECTED: Fault = rule("RFC 9171 §4.3.1", "Expected a CRC, or a BIB that targets this block, found neither");
static NO_AGE: Fault = rule("RFC 9171 §4.4.2", "Expected a Bundle Age block, since the creation time is 0, found none");
static PAST_THE_END: Fault = rule(
    "RFC 9171 §4.3.1",
    "Expected a total length of at least {found}, the fragment's offset and its payload, found less",
);

/// The types of which a bundle has at most one block.
const SINGLE: [(BlockName, &str); 4] = [
    (Payload, "RFC 9171 §4.1"),
    (PreviousNode, "RFC 9171 §4.4.1"),
    (BundleAge, "RFC 9171 §4.4.2"),
    (HopCount, "RFC 9171 §4.4.3"),
];

/// The positions of the blocks whose number an earlier one has, in order.
fn repeats(blocks: &[Canonical]) -> Vec<usize> {
    let mut numbers: Vec<_> = blocks.iter().map(|block| (block.number, block.index)).collect();
    numbers.sort_unstable();
    let mut repeats: Vec<_> = numbers.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[1].1).collect();
    sort_by_number(&mut repeats, |index| *index as u64);
    repeats
}

impl Inspector<'_> {
    pub(super) fn check_whole(&mut self, outline: &Outline, security: &Security) {
        let Outline { primary, blocks, last_byte } = outline;
        let (repeats, mut seen) = (repeats(blocks), [false; SINGLE.len()]);
        let takes_no_reports = primary.is_anonymous || primary.flags & IS_ADMINISTRATIVE != 0;
        for block in blocks {
            self.turn_to(Some(block.index));
            let single = SINGLE.iter().position(|(name, _)| *name == block.name);
            let second = single.filter(|&kind| core::mem::replace(&mut seen[kind], true));
            let fault = match (block.name, block.number, second) {
                (.., Some(kind)) => Some(SECOND.error().citing(SINGLE[kind].1)),
                (Payload, PAYLOAD_NUMBER, _) => None,
                (Payload, ..) => Some(PAYLOAD_NOT_1.error()),
                (_, 0 | PAYLOAD_NUMBER, _) => Some(RESERVED_NUMBER.error()),
                _ => repeats.binary_search(&block.index).is_ok().then(|| NUMBER_TAKEN.error()),
            };
            self.keep(fault.map_or(Ok(()), |error| Err(error.at(block.head.clone()).number(block.number))));
            if let (true, Some((flags, span))) = (takes_no_reports, &block.flags)
                && flags & REPORT_IF_UNPROCESSED != 0
            {
                self.problem(WANTS_REPORT.at(span.clone()));
            }
        }

        let payload = blocks.iter().rfind(|block| block.name == Payload);
        if let Some(payload) = payload.filter(|payload| blocks.last().is_some_and(|last| last.index != payload.index)) {
            self.turn_to(Some(payload.index));
            self.problem(NOT_LAST.at(payload.head.clone()));
        }
        let Some(last_byte) = last_byte else { return };
        self.turn_to(None);
        if payload.is_none() {
            self.problem(NO_PAYLOAD.at(last_byte.clone()));
        }
        self.turn_to(Some(0));
        if let Some(span) =
            primary.no_crc.clone().filter(|_| !blocks.iter().any(|block| security.may_sign_primary(block)))
        {
            self.problem(UNPROTECTED.at(span));
        }
        if let Some(span) = primary.no_clock.clone().filter(|_| !blocks.iter().any(|block| block.name == BundleAge)) {
            self.problem(NO_AGE.at(span));
        }
        // Encryption may lengthen a payload.
        let length = payload.filter(|payload| !security.encrypts(payload)).and_then(|payload| payload.data.clone());
        if let Some((offset, total, span)) = &primary.fragment {
            let end = offset.checked_add(length.map_or(0, |data| data.len() as u64));
            if end.is_none_or(|end| end > *total) {
                self.problem(PAST_THE_END.at(span.clone()).number(end.unwrap_or(u64::MAX)));
            }
        }
    }
}
