//! The verdict on bundles against that of the `hardy-bpv7` crate, with the reason for each
//! difference.

use std::collections::BTreeMap;

use fastrand::Rng;
use hardy_bpv7::bpsec;
use hardy_bpv7::bundle::ParsedBundle;
use ipn_eid::Code;
use ipn_eid::tools::bundle::{Options, Report, inspect};

use crate::support::{CBOR_ALPHABET, bytes, mutated};

fn ours(data: &[u8]) -> Report {
    inspect(data, Options::default()).unwrap()
}

/// Why Hardy refuses it, if it does. It takes some padded numbers, and tells of those.
fn their_objection(data: &[u8]) -> Option<String> {
    match ParsedBundle::parse(data, bpsec::no_keys) {
        Ok(parsed) => parsed.non_canonical.then(|| "not canonical".into()),
        Err(error) => Some(error.to_string()),
    }
}

/// Puts each CRC right, so that a mutation is not just a CRC error. Hardy checks them again.
fn resealed(mut data: Vec<u8>) -> Vec<u8> {
    for problem in ours(&data)
        .problems
        .iter()
        .filter(|problem| problem.code == Code::CrcMismatch)
    {
        let right = bytes(
            problem
                .message
                .split("CRC ")
                .nth(1)
                .unwrap()
                .split(',')
                .next()
                .unwrap(),
        );
        let end = problem.span.clone().unwrap().end;
        data[end - right.len()..end].copy_from_slice(&right);
    }
    data
}

/// Words in our message, and why Hardy takes what we do not.
const ONLY_WE_REFUSE: &[(&str, &str)] = &[
    (
        "Expected a CRC, or a BIB",
        "RFC 9171 §4.3.1: Hardy's parser leaves this rule to its agent's policy",
    ),
    (
        "Expected a Bundle Age block",
        "RFC 9171 §4.4.2: Hardy's parser leaves this rule to its agent's policy",
    ),
    (
        "Expected a total length",
        "RFC 9171 §4.3.1: Hardy compares only a fragment's offset with the whole length",
    ),
    (
        "in a fragment's payload",
        "RFC 9171 §5.8: Hardy does not look at the length of a fragment's payload",
    ),
    (
        "Expected a fragment to hold",
        "RFC 9171 §5.8: Hardy does not look at the length of a fragment's payload",
    ),
    (
        "Expected a node ID",
        "RFC 9171 §4.2.5.2: Hardy's parser does not ask that a node ID name one node",
    ),
    (
        "Expected an array of numbers",
        "Hardy keeps an EID of scheme code 3 as opaque bytes; we read it as iac or imc",
    ),
];
const IN_A_RECORD: &str = "RFC 9171 §6.1: Hardy's parser does not read the payload";

/// Words in Hardy's message, and why we take what it does not.
const ONLY_HARDY_REFUSES: &[(&str, &str)] = &[
    (
        "HMAC-SHA",
        "RFC 9173 has rules for its security contexts, which we do not read",
    ),
    (
        "AES-GCM",
        "RFC 9173 has rules for its security contexts, which we do not read",
    ),
    (
        "Unrecognised BPSec context",
        "RFC 9171 §4.4: an unknown context is one that Hardy cannot process, and no breach",
    ),
    (
        "Primary block cannot be block number",
        "RFC 9171 §4.3.2: block type 0 is reserved, and so unknown; Hardy takes it for a primary block",
    ),
];

fn reason_for_difference(data: &[u8]) -> Result<&'static str, String> {
    let report = ours(data);
    let objection = their_objection(data);
    let find = |table: &[(&str, &'static str)], message: &str| {
        table
            .iter()
            .find(|(words, _)| message.contains(words))
            .map(|(_, reason)| *reason)
    };
    match (report.conforms == Some(true), objection) {
        (true, None) => Ok("both take it"),
        (false, Some(_)) => Ok("both refuse it"),
        (true, Some(objection)) => {
            find(ONLY_HARDY_REFUSES, &objection).ok_or(format!("only Hardy: {objection}"))
        }
        (false, None) => {
            // Every breach needs its reason, not only the first.
            // The payload's data follows five heads, of one byte at least.
            let in_payload = |at| {
                report
                    .blocks
                    .last()
                    .is_some_and(|payload| at >= payload.start + 6)
            };
            let reasons = report
                .all_problems()
                .filter(|problem| problem.is_breach())
                .map(|problem| {
                    let is_in_record = problem
                        .span
                        .as_ref()
                        .is_some_and(|span| in_payload(span.start));
                    let reason = find(ONLY_WE_REFUSE, &problem.message)
                        .or(is_in_record.then_some(IN_A_RECORD));
                    reason.ok_or(format!("only we: {}", problem.message))
                });
            reasons
                .collect::<Result<Vec<_>, _>>()?
                .pop()
                .ok_or("no verdict".into())
        }
    }
}

fn compare(seeds: &[Vec<u8>], mutations: usize) {
    let mut rng = Rng::with_seed(9171);
    let mut counts = BTreeMap::new();
    let mut unexplained = BTreeMap::new();
    for seed in seeds {
        let mutants: Vec<_> = (0..mutations)
            .map(|_| resealed(mutated(&mut rng, seed.clone(), CBOR_ALPHABET)))
            .collect();
        for data in [seed].into_iter().chain(&mutants) {
            match reason_for_difference(data) {
                Ok(reason) => *counts.entry(reason).or_insert(0) += 1,
                Err(what) => {
                    let hex: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
                    unexplained
                        .entry(what.replace(char::is_numeric, ""))
                        .or_insert(hex);
                }
            }
        }
    }
    println!("{counts:#?}");
    assert!(unexplained.is_empty(), "{unexplained:#?}");
    assert!(counts["both take it"] > mutations && counts["both refuse it"] > mutations);
}

#[test]
fn hardy_judges_bundles_as_we_do() {
    let seeds = [
        // Previous Node, Bundle Age and Hop Count blocks, and no clock.
        "9f 89070001 8202820102 8202820307 820100 820000 1864 420000 8506020000458202820500 85070300004100 850a04000043820500 8501010000426869 ff",
        // A fragment from a dtn node, with a CRC-32C on each block.
        "9f 8b070102 8202830a0102 8201652f2f612f62 820100 820100 01 02 09 4400000000 86010100024268694400000000 ff",
        // A status report, signed.
        "9f 88070200 8202820102 8202820300 820100 820100 01 850b0200004f 8100 01 00 8202820300 8181820141 00 8501010000 55 8201848481f581f481f481f4008202820501820100 ff",
        // An anonymous, encrypted payload.
        "9f 89070401 8202820102 820100 820100 820100 01 420000 850c0201004b 8101 03 00 8202820300 8180 8501010000426869 ff",
    ];
    compare(&seeds.map(|hex| resealed(bytes(hex))), 3000);
}

#[test]
#[ignore = "needs other projects' bundles: node scripts/test.js field FOLDER"]
fn hardy_judges_the_field_bundles_as_we_do() {
    let path = format!("{}/bundles.json", std::env::var("FIELD_DATA").unwrap());
    let all: Vec<serde_json::Value> =
        serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let seeds: Vec<_> = all
        .iter()
        .filter(|each| each["version"] == 7)
        .map(|each| bytes(each["hex"].as_str().unwrap()))
        .collect();
    compare(&seeds, 2000);
}
