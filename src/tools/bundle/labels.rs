//! A bundle's fields in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::field::{Field, FieldName};
use super::model::BlockName;
use super::registered;
use crate::text::hex;
use crate::tools::describe::diagnostic;

/// The most bytes of a value that its label spells out.
const LONGEST_VALUE: usize = 80;

const BUNDLE_FLAGS: &[(u64, &str)] = &[
    (0x1, "a fragment"),
    (0x2, "an administrative record"),
    (0x4, "must not be fragmented"),
    (0x20, "acknowledge by application"),
    (0x40, "report status times"),
    (0x4000, "report reception"),
    (0x1_0000, "report forwarding"),
    (0x2_0000, "report delivery"),
    (0x4_0000, "report deletion"),
];
const BLOCK_FLAGS: &[(u64, &str)] = &[
    (0x1, "replicate in every fragment"),
    (0x2, "report if not processed"),
    (0x4, "delete the bundle if not processed"),
    (0x10, "discard if not processed"),
];
const BPV6_BUNDLE_FLAGS: &[(u64, &str)] = &[
    (0x1, "a fragment"),
    (0x2, "an administrative record"),
    (0x8, "custody requested"),
    (0x10, "destination is a singleton"),
];

/// IANA's reason codes of a status report: 0 to 11 are from RFC 9171, and the rest from RFC 9172.
const REASONS: &[&str] = &[
    "no additional information",
    "lifetime expired",
    "forwarded over unidirectional link",
    "transmission canceled",
    "depleted storage",
    "destination endpoint ID unavailable",
    "no known route to destination from here",
    "no timely contact with next node on route",
    "block unintelligible",
    "hop limit exceeded",
    "traffic pared",
    "block unsupported",
    "missing security operation",
    "unknown security operation",
    "unexpected security operation",
    "failed security operation",
    "conflicting security operation",
];

/// `bytes` are the field's own.
pub(super) fn of(field: &Field, bytes: &[u8]) -> String {
    use FieldName::*;
    let phrase = field.name.phrase();
    let value = field.value.unwrap_or(0);
    let status = |name| format!("{name}: {}", if value == 1 { "yes" } else { "no" });
    match field.name {
        Bundle => "start of the bundle".into(),
        BundleEnd => "end of the bundle".into(),
        Block if field.value.is_none() => "block, of indefinite length".into(),
        BlockEnd => "end of the block".into(),
        ArrayEnd => "end of an array".into(),
        BundleFlags => flags(value, BUNDLE_FLAGS),
        BlockFlags => flags(value, BLOCK_FLAGS),
        Bpv6BundleFlags => flags(value, BPV6_BUNDLE_FLAGS),
        Bpv6BlockFlags => flags(value, &[(0x08, "the last block")]),
        ContextFlags => format!("{phrase} {value:#x}"),
        CrcType => coded(&phrase, value, nth(&["none", "CRC-16", "CRC-32C"], value)),
        BlockType => {
            let name = registered::block(7, value)
                .map_or(BlockName::of(value).as_str(), |block| block.name);
            coded("block type", value, Some(name))
        }
        Bpv6BlockType => coded(
            "block type",
            value,
            Some(BlockName::of_bpv6(value).as_str()),
        ),
        RecordType if value == 1 => coded(&phrase, value, Some("status report")),
        RecordType => coded(
            &phrase,
            value,
            registered::record(7, value).map(|record| record.name),
        ),
        Reason => coded(&phrase, value, reason(value)),
        BlockNumber => format!("block number {value}"),
        DataLength => format!("data length {value}"),
        Target => format!("target: block {value}"),
        CreationTime => time(&phrase, value),
        Bpv6CreationTime if value <= u64::MAX / 1000 => time(&phrase, 1000 * value),
        StatusTime => time("at", value),
        Lifetime | Age if value == 0 || !value.is_multiple_of(1000) => {
            format!("{phrase} {value} ms")
        }
        Lifetime | Age => format!("{phrase} {value} ms ({})", duration(value)),
        Bpv6Lifetime => format!("{phrase} {value} s"),
        Received => status("received"),
        Forwarded => status("forwarded"),
        Delivered => status("delivered"),
        Deleted => status("deleted"),
        OtherStatus => status("other status"),
        ContextId | ParameterValue | ResultValue if bytes.len() <= LONGEST_VALUE => {
            format!(
                "{phrase} {}",
                diagnostic::of(bytes).unwrap_or_else(|| format!("in CBOR: {}", hex::encode(bytes)))
            )
        }
        Payload | Data | Ciphertext | Bpv6Dictionary | RecordContent | ParameterValue
        | ResultValue => {
            format!(
                "{phrase}, {} byte{}",
                bytes.len(),
                if bytes.len() == 1 { "" } else { "s" }
            )
        }
        Block | CreationTimestamp | HopData | Record | StatusReport | StatusInformation
        | StatusItem | Targets | Parameters | Parameter | Results | TargetResults | Result => {
            field.value.map_or_else(
                || format!("{phrase}: array"),
                |length| format!("{phrase}: array of {length}"),
            )
        }
        Version | SequenceNumber | FragmentOffset | TotalLength | HopLimit | HopCount
        | PayloadLength | ContextId | ParameterId | ResultId | Bpv6BlockLength
        | Bpv6CreationTime | Bpv6DictionaryLength | Bpv6Length | Bpv6ReferenceCount
        | Bpv6SchemeOffset | Bpv6PartOffset => format!("{phrase} {value}"),
    }
}

pub(super) fn reason(code: u64) -> Option<&'static str> {
    nth(REASONS, code)
}

fn flags(flags: u64, meanings: &[(u64, &str)]) -> String {
    let set: Vec<_> = meanings
        .iter()
        .filter(|(bit, _)| flags & bit != 0)
        .map(|(_, meaning)| *meaning)
        .collect();
    format!(
        "flags {flags:#x}{}{}",
        if set.is_empty() { "" } else { ": " },
        set.join(", ")
    )
}

fn coded(what: &str, code: u64, meaning: Option<&str>) -> String {
    format!(
        "{what} {code}{}",
        meaning
            .map(|meaning| format!(": {meaning}"))
            .unwrap_or_default()
    )
}

fn nth(meanings: &[&'static str], code: u64) -> Option<&'static str> {
    meanings.get(usize::try_from(code).ok()?).copied()
}

/// In the largest unit that gives a whole number: "90 s", "2 min".
pub fn duration(milliseconds: u64) -> String {
    let units = [
        (86_400_000, "d"),
        (3_600_000, "h"),
        (60_000, "min"),
        (1000, "s"),
    ];
    let fits = |(size, _): &(u64, &str)| milliseconds > 0 && milliseconds.is_multiple_of(*size);
    let (size, unit) = units.into_iter().find(fits).unwrap_or((1, "ms"));
    format!("{} {unit}", milliseconds / size)
}

/// A DTN time, which counts milliseconds from 2000 and no leap seconds (RFC 9171 §4.2.6).
fn time(what: &str, milliseconds: u64) -> String {
    if milliseconds == 0 {
        return format!("{what} 0: unknown");
    }
    let days = milliseconds / 86_400_000;
    let rest = milliseconds % 86_400_000;
    // The calendar repeats every 400 years, and 2000 begins such a cycle.
    let mut year = 2000 + 400 * (days / 146_097);
    let mut month = 1;
    let mut day = days % 146_097;
    let leap_day = |year: u64| {
        u64::from(year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)))
    };
    while day >= 365 + leap_day(year) {
        day -= 365 + leap_day(year);
        year += 1;
    }
    for length in [31, 28 + leap_day(year), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day < length {
            break;
        }
        day -= length;
        month += 1;
    }
    let hour = rest / 3_600_000;
    let minute = rest / 60_000 % 60;
    let second = rest / 1000 % 60;
    let milli = rest % 1000;
    format!(
        "{what} {year}-{month:02}-{:02} {hour:02}:{minute:02}:{second:02}.{milli:03} UTC",
        day + 1
    )
}
