//! Which blocks a bundle has, in what order and under what numbers (RFC 9171 §4.1, §4.2.4, §4.4).

use alloc::vec::Vec;

use super::{Problems, Rule};
use crate::tools::bundle::model::BlockName::{self, BundleAge, HopCount, Payload, PreviousNode};
use crate::tools::bundle::model::{Bundle, IS_ADMINISTRATIVE};

const PAYLOAD_NUMBER: u64 = 1;
const REPORT_IF_UNPROCESSED: u64 = 0x2;

static PAYLOAD_NOT_1: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected the payload to be block number 1, found {found}",
);
static RESERVED_NUMBER: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected a block number from 2 up, since 0 is the primary block and 1 the payload, found {found}",
);
static NUMBER_TAKEN: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected a block number of its own, found {found} again",
);
static SECOND: Rule = Rule::must("", "Expected at most one block of this type, found another");
static NOT_LAST: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected the payload to be the last block, found more after it",
);
static NO_PAYLOAD: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected a payload block as the last block, found none",
);
static WANTS_REPORT: Rule = Rule::must(
    "RFC 9171 §4.2.4",
    "Expected \"report if it cannot be processed\" (0x2) to be clear with a Null source or an administrative record, found it set",
);
static NO_AGE: Rule = Rule::must(
    "RFC 9171 §4.4.2",
    "Expected a Bundle Age block, since the creation time is 0, found none",
);

/// The types of which a bundle has at most one block.
const SINGLE: [(BlockName, &str); 4] = [
    (Payload, "RFC 9171 §4.1"),
    (PreviousNode, "RFC 9171 §4.4.1"),
    (BundleAge, "RFC 9171 §4.4.2"),
    (HopCount, "RFC 9171 §4.4.3"),
];

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    check_each(bundle, problems);
    let payload = bundle
        .numbered()
        .map(|(_, block)| block)
        .rfind(|block| block.name == Payload);
    if let Some(payload) = payload.filter(|_| {
        bundle
            .numbered()
            .next_back()
            .is_some_and(|(_, last)| last.name != Payload)
    }) {
        problems.add(payload, NOT_LAST.at(payload.head.clone()));
    }
    let Some(last_byte) = &bundle.last_byte else {
        return;
    };
    if payload.is_none() {
        problems.add(None, NO_PAYLOAD.at(last_byte.clone()));
    }
    if let Some(timestamp) = bundle
        .primary
        .timestamp
        .as_ref()
        .filter(|timestamp| timestamp.first == 0)
        && !bundle.blocks.iter().any(|block| block.name == BundleAge)
    {
        problems.add(&bundle.blocks[0], NO_AGE.at(timestamp.span.clone()));
    }
}

fn check_each(bundle: &Bundle<'_>, problems: &mut Problems) {
    let mut by_number: Vec<_> = bundle
        .numbered()
        .map(|(number, block)| (number, block.span.start))
        .collect();
    by_number.sort_unstable();
    let first_with = |number| by_number[by_number.partition_point(|(other, _)| *other < number)].1;
    let takes_no_reports = bundle.is_anonymous() || bundle.has_flag(IS_ADMINISTRATIVE);
    let mut seen = [false; SINGLE.len()];
    for (number, block) in bundle.numbered() {
        let single = SINGLE.iter().position(|(name, _)| *name == block.name);
        let second = single.filter(|&kind| core::mem::replace(&mut seen[kind], true));
        let rule = match (block.name, number, second) {
            (.., Some(kind)) => Some(SECOND.citing(SINGLE[kind].1)),
            (Payload, PAYLOAD_NUMBER, _) => None,
            (Payload, ..) => Some(PAYLOAD_NOT_1),
            (_, 0 | PAYLOAD_NUMBER, _) => Some(RESERVED_NUMBER),
            _ => (first_with(number) < block.span.start).then_some(NUMBER_TAKEN),
        };
        if let Some(rule) = rule {
            problems.add(block, rule.with(block.head.clone(), &[&number]));
        }
        if let Some(flags) = block
            .flag(REPORT_IF_UNPROCESSED)
            .filter(|_| takes_no_reports)
        {
            problems.add(block, WANTS_REPORT.at(flags));
        }
    }
}
