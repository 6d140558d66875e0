//! What a block's data says: age, hops and status reports (RFC 9171 §4.4, §6.1), and what is left
//! unread.

use alloc::format;
use alloc::string::String;

use super::{Problems, Rule};
use crate::Code;
use crate::search::Problem;
use crate::tools::bundle::model::{
    Block, BlockName, Bundle, Content, IS_ADMINISTRATIVE, Pair, StatusItem,
};
use crate::tools::bundle::registered;

static HOP_LIMIT: Rule = Rule::must(
    "RFC 9171 §4.4.3",
    "Expected a hop limit from 1 to 255, found {found}",
);
static TOO_MANY_HOPS: Rule = Rule::advice(
    Code::HopLimitExceeded,
    "RFC 9171 §4.4.3",
    "The bundle has made {count} hops, above its limit of {limit}",
);
static EXPIRED: Rule = Rule::advice(
    Code::Expired,
    "RFC 9171 §5.5",
    "The bundle has expired: its age is {age} ms, and its lifetime {lifetime} ms",
);
static TIME_OF_NOTHING: Rule = Rule::must(
    "RFC 9171 §6.1.1",
    "A status item that asserts nothing must not have a time",
);
static NO_TIME: Rule = Rule::must(
    "RFC 9171 §6.1.1",
    "This asserted status needs a time, since another has one",
);

// No rule of ours is about what these leave unread, so they take no verdict away.
static UNKNOWN: Rule = Rule::advice(
    Code::UnknownBlock,
    "RFC 9171 §4.4",
    "Block type {found} is not known, so any EID in it is not listed",
);
static ENCRYPTED: Rule = Rule::advice(
    Code::UnreadBlock,
    "RFC 9172 §3.8",
    "It is encrypted, so its EID is not listed",
);
static PARTIAL: Rule = Rule::advice(
    Code::UnreadBlock,
    "RFC 9171 §5.8",
    "The payload is only a fragment of an administrative record, so it is not read",
);
static OTHER_RECORD: Rule = Rule::advice(
    Code::UnreadBlock,
    "RFC 9171 §6.1",
    "Administrative record type {found} is not known, so any EID in it is not listed",
);

static REGISTERED_BLOCK: Rule = Rule::advice(
    Code::UnknownBlock,
    "RFC 9171 §4.4",
    "Block type {code} is {name}. Its content is not read, so any EID in it is not listed",
);
static REGISTERED_RECORD: Rule = Rule::advice(
    Code::UnreadBlock,
    "RFC 9171 §6.1",
    "Administrative record type {code} is {name}. Its content is not read, so any EID in it is not listed",
);

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    for block in &bundle.blocks {
        match (&block.content, bundle.primary.lifetime) {
            (
                Content::Hops(Pair {
                    first: limit,
                    second: count,
                    span,
                }),
                _,
            ) => {
                if !(1..=255).contains(limit) {
                    problems.add(block, HOP_LIMIT.with(span.clone(), &[&limit]));
                }
                if count > limit {
                    problems.add(block, TOO_MANY_HOPS.with(span.clone(), &[count, limit]));
                }
            }
            (Content::Age(age), Some(lifetime)) if age.value > lifetime => {
                problems.add(
                    block,
                    EXPIRED.with(age.span.clone(), &[&age.value, &lifetime]),
                );
            }
            (Content::StatusReport(report), _) => {
                if let Some(breach) = check_times(&report.statuses) {
                    problems.add(block, breach);
                }
            }
            _ => {
                if let Some(note) = why_unread(bundle, block) {
                    problems.add(block, note);
                }
            }
        }
    }
}

/// One flag of the subject asks for the times, so all asserted statuses have one, or none has.
fn check_times(statuses: &[StatusItem]) -> Option<Problem> {
    let has_times = statuses
        .iter()
        .any(|status| status.is_asserted && status.time.is_some());
    statuses
        .iter()
        .find_map(|status| match (status.is_asserted, &status.time) {
            (false, Some(time)) => Some(TIME_OF_NOTHING.at(time.span.clone())),
            (true, None) if has_times => Some(NO_TIME.at(status.span.clone())),
            _ => None,
        })
}

/// Why an EID that the block may hold is not listed.
fn why_unread(bundle: &Bundle<'_>, block: &Block) -> Option<Problem> {
    let version = bundle.version?;
    let (rule, in_bpv6, code, registered) = match (block.name, &block.content) {
        (BlockName::Unknown, _) if block.data.is_some() && block.number.is_some() => {
            let registered = registered::block(version, block.code?);
            let rule = if registered.is_some() {
                REGISTERED_BLOCK
            } else {
                UNKNOWN
            };
            (rule, "RFC 5050 §4.6", block.code?, registered)
        }
        (BlockName::PreviousNode | BlockName::Integrity, Content::Encrypted) => {
            (ENCRYPTED, "", 0, None)
        }
        (BlockName::Payload, Content::Encrypted) if bundle.has_flag(IS_ADMINISTRATIVE) => {
            (ENCRYPTED, "", 0, None)
        }
        (_, Content::PartOfRecord) => (PARTIAL, "RFC 5050 §5.8", 0, None),
        (_, &Content::OtherRecord(code)) => {
            let registered = registered::record(version, code);
            let rule = if registered.is_some() {
                REGISTERED_RECORD
            } else {
                OTHER_RECORD
            };
            (rule, "RFC 5050 §6.1", code, registered)
        }
        _ => return None,
    };
    let name = registered.map_or_else(String::new, |found| match found.document {
        Some(document) => format!("{} ({document})", found.name),
        None => found.name.into(),
    });
    let rule = if version == 6 {
        rule.citing(in_bpv6)
    } else {
        rule
    };
    Some(rule.with(block.head.clone(), &[&code, &name]))
}
