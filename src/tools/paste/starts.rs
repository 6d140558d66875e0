//! Where a line seems to spell the first three bytes of a BPv7 bundle. This is a quick and generous
//! look at the characters: the readers have the last word.

use alloc::vec::Vec;

use crate::text::Source;

/// The three bytes lie within so many characters, whatever stands between them.
pub(super) const REACH: usize = 24;

/// For each notation: the first byte, each second byte that RFC 9171 allows, and the version.
const SPELLINGS: [(&str, [&str; 4], &[&str]); 5] = [
    ("9f", ["88", "89", "8a", "8b"], &["07", "7", "a"]),
    ("159", ["136", "137", "138", "139"], &["7"]),
    ("97", ["120", "119", "118", "117"], &["7"]),
    ("237", ["210", "211", "212", "213"], &["007", "7", "a"]),
    ("n4", ["g", "k", "o", "s"], &["h"]),
];

/// Each start, in order, with the sign, prefix or quote that belongs to it.
pub(super) fn starts(line: Source<'_>) -> impl Iterator<Item = usize> {
    let bytes = line.bytes();
    let first_byte = move |at: usize| match bytes.split_at(at) {
        (_, [b'9', b'f' | b'F', ..]) | ([.., b'-'], [b'9', b'7', ..]) => Some(at),
        ([.., b'1', b'5'], [b'9', ..]) => Some(at - 2),
        (_, [b'\\', b'2', b'3', b'7', ..]) => Some(at + 1),
        ([.., b'n'], [b'4', ..]) => Some(at - 1),
        _ => None,
    };
    // Each spelling of the first byte has one of these.
    memchr::memchr3_iter(b'9', b'\\', b'4', bytes)
        .filter_map(first_byte)
        .map(move |index| line.start + index)
        .filter(move |&at| is_signature(&symbols(line.from(at), REACH)))
        .map(move |at| at - lead_length(line.until(at).bytes(), line.from(at).bytes()))
}

/// Where the end of a prefix is the first byte of an EID, as in `DEBUG:root:82 ` before `02 82`.
pub(super) fn eid_across(line: Source<'_>, end: usize) -> Option<usize> {
    const HEADS: [&str; 8] = [
        "820282", "820283", "82038", "820100", "82016", "82017", "1302130", "1302131",
    ];
    let prefix = line.until(end).bytes().trim_ascii_end();
    let digits = prefix
        .iter()
        .rev()
        .take_while(|byte| byte.is_ascii_alphanumeric());
    let start = line.start + prefix.len() - digits.count();
    let is_first_byte = matches!(&prefix[start - line.start..], b"82" | b"0x82" | b"130");
    let begins = |symbols: Vec<u8>| {
        HEADS
            .iter()
            .any(|head| symbols.starts_with(head.as_bytes()))
    };
    (is_first_byte && begins(symbols(line.from(start), REACH))).then_some(start)
}

fn is_signature(symbols: &[u8]) -> bool {
    let after = |rest, part: &str| <[u8]>::strip_prefix(rest, part.as_bytes());
    SPELLINGS.iter().any(|(first, seconds, versions)| {
        after(symbols, first)
            .and_then(|rest| seconds.iter().find_map(|second| after(rest, second)))
            .is_some_and(|rest| {
                versions
                    .iter()
                    .any(|version| after(rest, version).is_some())
            })
    })
}

/// The letters and digits among the first `reach` characters, in small letters and with no `0x`
/// or `\x`.
pub(super) fn symbols(text: Source<'_>, reach: usize) -> Vec<u8> {
    let mut rest = &text.bytes()[..text.bytes().len().min(reach)];
    let mut symbols = Vec::new();
    loop {
        rest = match rest {
            [] => return symbols,
            [b'0' | b'\\', b'x' | b'X', rest @ ..] => rest,
            [first, rest @ ..] => {
                symbols.extend(
                    first
                        .is_ascii_alphanumeric()
                        .then(|| first.to_ascii_lowercase()),
                );
                rest
            }
        };
    }
}

fn lead_length(before: &[u8], digits: &[u8]) -> usize {
    let (before, escape) = match before {
        [before @ .., b'\\', b'x'] => (before, 2),
        [before @ .., b'\\'] if digits.starts_with(b"237") => (before, 1),
        [.., b'0', b'x' | b'X'] => return 2,
        [.., b'-'] if digits.starts_with(b"97") => return 1,
        _ => return 0,
    };
    match before {
        [.., b'b', b'"' | b'\''] => escape + 2,
        [.., b'"' | b'\'' | b'`'] => escape + 1,
        _ => escape,
    }
}

#[cfg(test)]
#[test]
fn a_start_is_seen_in_any_notation_behind_any_prefix() {
    for run in [
        "9f8807",
        "9F:89:07",
        "0x9f, 0x8a, 0x7",
        "159 139 7",
        "-97, -120, 7",
        r"b'\x9f\x88\x07",
        r#""\237\211\a"#,
        "n4gH",
    ] {
        let line = alloc::format!("DEBUG:root:{run}");
        assert_eq!(
            starts(Source::new(&line)).collect::<Vec<_>>(),
            [11],
            "{line}"
        );
    }
    assert_eq!(starts(Source::new("9f8806 took 159 ms")).count(), 0);
}
