//! A bundle's fields in words.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::BlockName;
use crate::tools::Problem;
use crate::{Eid, Error, Role};

/// `fragmentOffset` as "fragment offset".
pub(super) fn phrase(name: &str) -> String {
    let mut phrase = String::new();
    for letter in name.chars() {
        phrase.extend(letter.is_ascii_uppercase().then_some(' '));
        phrase.push(letter.to_ascii_lowercase());
    }
    phrase.replace("crc", "CRC")
}

/// The error about "the number", with the field's name for that.
pub(super) fn naming(error: Error, name: &str) -> Problem {
    let problem = Problem::from(error);
    Problem { message: problem.message.replacen("the number", &format!("the {}", phrase(name)), 1), ..problem }
}

pub(super) fn eid(role: Role, eid: Option<&Eid>) -> String {
    format!("{} {}", role.as_str(), eid.map_or("that cannot be read".into(), Eid::to_string))
}

pub(super) fn bytes(name: &str, length: usize) -> String {
    format!("{name}, {length} byte{}", if length == 1 { "" } else { "s" })
}

pub(super) fn flags(flags: u64, meanings: &[(u64, &str)]) -> String {
    let set: Vec<_> = meanings.iter().filter(|(bit, _)| flags & bit != 0).map(|(_, meaning)| *meaning).collect();
    format!("flags {flags:#x}{}{}", if set.is_empty() { "" } else { ": " }, set.join(", "))
}

pub(super) fn bundle_flags(value: u64) -> String {
    let meanings = [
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
    flags(value, &meanings)
}

pub(super) fn block_flags(value: u64) -> String {
    let meanings = [
        (0x1, "replicate in every fragment"),
        (0x2, "report if not processed"),
        (0x4, "delete the bundle if not processed"),
        (0x10, "discard if not processed"),
    ];
    flags(value, &meanings)
}

fn coded(what: &str, code: u64, meaning: Option<&str>) -> String {
    format!("{what} {code}{}", meaning.map(|meaning| format!(": {meaning}")).unwrap_or_default())
}

fn nth(meanings: &[&'static str], code: u64) -> Option<&'static str> {
    meanings.get(usize::try_from(code).ok()?).copied()
}

pub(super) fn crc_type(code: u64) -> String {
    coded("CRC type", code, nth(&["none", "CRC-16", "CRC-32C"], code))
}

pub(super) fn block_type(code: u64) -> String {
    coded("block type", code, Some(BlockName::of(code).as_str()))
}

pub(super) fn record_type(code: u64) -> String {
    coded("record type", code, (code == 1).then_some("status report"))
}

/// RFC 9171 table 1.
pub(super) fn reason(code: u64) -> String {
    let meanings = [
        "none given",
        "lifetime expired",
        "forwarded over a one-way link",
        "transmission cancelled",
        "storage depleted",
        "destination unavailable",
        "no known route",
        "no timely contact",
        "block unintelligible",
        "hop limit exceeded",
        "traffic pared",
        "block unsupported",
    ];
    coded("reason", code, nth(&meanings, code))
}

pub(super) fn lifetime(milliseconds: u64) -> String {
    duration("lifetime", milliseconds)
}

pub(super) fn duration(what: &str, milliseconds: u64) -> String {
    let units = [(86_400_000, "d"), (3_600_000, "h"), (60_000, "min"), (1000, "s")];
    let rough = units.iter().find(|(size, _)| milliseconds >= *size).map(|(size, unit)| {
        let about = if milliseconds.is_multiple_of(*size) { "" } else { "over " };
        format!(" ({about}{} {unit})", milliseconds / size)
    });
    format!("{what} {milliseconds} ms{}", rough.unwrap_or_default())
}

/// A DTN time, which counts milliseconds from 2000 and no leap seconds (RFC 9171 §4.2.6).
pub(super) fn time(what: &str, milliseconds: u64) -> String {
    if milliseconds == 0 {
        return format!("{what} 0: unknown");
    }
    let (days, rest) = (milliseconds / 86_400_000, milliseconds % 86_400_000);
    // The calendar repeats every 400 years, and 2000 begins such a cycle.
    let (mut year, mut month, mut day) = (2000 + 400 * (days / 146_097), 1, days % 146_097);
    let leap_day =
        |year: u64| u64::from(year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)));
    while day >= 365 + leap_day(year) {
        (day, year) = (day - 365 - leap_day(year), year + 1);
    }
    for length in [31, 28 + leap_day(year), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day < length {
            break;
        }
        (day, month) = (day - length, month + 1);
    }
    let (hour, minute, second, milli) = (rest / 3_600_000, rest / 60_000 % 60, rest / 1000 % 60, rest % 1000);
    format!("{what} {year}-{month:02}-{:02} {hour:02}:{minute:02}:{second:02}.{milli:03} UTC", day + 1)
}
