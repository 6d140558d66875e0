//! What a block's data says: age, hops and status reports (RFC 9171 §4.4, §6.1), and what is left
//! unread.

use alloc::format;
use alloc::string::String;

use super::{Problems, rule};
use crate::error::Fault;
use crate::tools::Problem;
use crate::tools::bundle::model::{
    Block, BlockName, Bundle, Content, IS_ADMINISTRATIVE, Pair, StatusItem,
};
use crate::tools::bundle::registered;
use crate::{Code, Error, Severity};

static HOP_LIMIT: Fault = rule(
    "RFC 9171 §4.4.3",
    "Expected a hop limit from 1 to 255, found {found}",
);
static TOO_MANY_HOPS: Fault = Fault::new(Code::HopLimitExceeded, "RFC 9171 §4.4.3", "");
static EXPIRED: Fault = Fault::new(Code::Expired, "RFC 9171 §5.5", "");
static TIME_OF_NOTHING: Fault = rule(
    "RFC 9171 §6.1.1",
    "Expected no time in a status item that asserts nothing, found one",
);
static NO_TIME: Fault = rule(
    "RFC 9171 §6.1.1",
    "Expected a time for this asserted status, since another has one, found none",
);

static UNKNOWN: Fault = Fault::new(
    Code::UnknownBlock,
    "RFC 9171 §4.4",
    "Block type {found} is not known, so any EID in it is not listed",
);
static ENCRYPTED: Fault = Fault::new(
    Code::UnreadBlock,
    "RFC 9172 §3.8",
    "It is encrypted, so its EID is not listed",
);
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

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    let note = |error: Error, message| Problem {
        message,
        ..error.rated(Severity::Note).into()
    };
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
                    problems.add(block, HOP_LIMIT.at(span.clone()).number(*limit));
                }
                if count > limit {
                    let message =
                        format!("The bundle has made {count} hops, above its limit of {limit}");
                    problems.add(block, note(TOO_MANY_HOPS.at(span.clone()), message));
                }
            }
            (Content::Age(age), Some(lifetime)) if age.value > lifetime => {
                let message = format!(
                    "The bundle has expired: its age is {} ms, and its lifetime {lifetime} ms",
                    age.value
                );
                problems.add(block, note(EXPIRED.at(age.span.clone()), message));
            }
            (Content::StatusReport(report), _) => {
                if let Some(error) = check_times(&report.statuses) {
                    problems.add(block, error);
                }
            }
            _ => {
                let Some(unread) = why_unread(bundle, block) else {
                    continue;
                };
                let mut problem =
                    Problem::from(unread.at(block.head.clone()).rated(Severity::Note));
                if let Some(registered) = registered_type(bundle, block) {
                    problem.message = format!(
                        "{registered}. Its content is not read, so any EID in it is not listed"
                    );
                }
                problems.add(block, problem);
            }
        }
    }
}

/// What IANA calls a block or a record that we do not read, as a sentence.
fn registered_type(bundle: &Bundle<'_>, block: &Block) -> Option<String> {
    let version = bundle.version?;
    let (what, code, found) = if let Content::OtherRecord(code) = block.content {
        (
            "Administrative record",
            code,
            registered::record(version, code)?,
        )
    } else {
        (
            "Block",
            block.code?,
            registered::block(version, block.code?)?,
        )
    };
    let document = found.document.map(|document| format!(" ({document})"));
    Some(format!(
        "{what} type {code} is {}{}",
        found.name,
        document.unwrap_or_default()
    ))
}

/// One flag of the subject asks for the times, so all asserted statuses have one, or none has.
fn check_times(statuses: &[StatusItem]) -> Option<Error> {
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
fn why_unread(bundle: &Bundle<'_>, block: &Block) -> Option<Error> {
    let (error, in_bpv6) = match (block.name, &block.content) {
        (BlockName::Unknown, _) if block.data.is_some() && block.number.is_some() => {
            (UNKNOWN.error().number(block.code?), "RFC 5050 §4.6")
        }
        (BlockName::PreviousNode | BlockName::Integrity, Content::Encrypted) => {
            (ENCRYPTED.error(), "")
        }
        (BlockName::Payload, Content::Encrypted) if bundle.has_flag(IS_ADMINISTRATIVE) => {
            (ENCRYPTED.error(), "")
        }
        (_, Content::PartOfRecord) => (PARTIAL.error(), "RFC 5050 §5.8"),
        (_, Content::OtherRecord(code)) => (OTHER_RECORD.error().number(*code), "RFC 5050 §6.1"),
        _ => return None,
    };
    Some(if bundle.version == Some(6) {
        error.citing(in_bpv6)
    } else {
        error
    })
}
