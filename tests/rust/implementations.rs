//! Runs the crates that the table of implementations calls tested against their rows.

use bp7::EndpointID;
use hardy_bpv7::eid::Eid as Hardy;
use ipn_eid::tools::describe::given::Given;
use ipn_eid::tools::describe::implementations::{Verdict, check};
use ipn_eid::{CborOptions, Eid, SchemeCodes};

use crate::support::bytes;

enum Outcome {
    Refused,
    Opaque,
    /// Its text, and whether it holds it to be Null.
    Read(String, bool),
}

fn agrees(name: &str, from_text: fn(&str) -> Outcome, from_cbor: fn(&[u8]) -> Outcome) {
    let mut wrong = Vec::new();
    for input in include_str!("../vectors/spellings.txt").lines() {
        let (given, ours, outcome) = if input.contains(':') {
            (
                Given::text(input),
                Eid::parse_lenient(input),
                from_text(input),
            )
        } else {
            let cbor = bytes(input);
            (
                Given::cbor(&cbor, SchemeCodes::default()),
                Eid::decode(&cbor, CborOptions::new().lenient(true)),
                from_cbor(&cbor),
            )
        };
        let row = check(&given.unwrap(), None)
            .into_iter()
            .find(|row| row.name == name)
            .unwrap();
        let ours = ours.unwrap().eid;
        assert_eq!(row.evidence, "tested");
        let is_same = |text: &str, is_null| {
            Eid::parse_lenient(text).is_ok_and(|theirs| theirs.eid == ours)
                && is_null == ours.is_null()
        };
        let holds = match (row.verdict, &outcome) {
            (Verdict::Unknown, _) | (Verdict::Refuses, Outcome::Refused) => true,
            (Verdict::Reads, Outcome::Opaque) => row.text.contains("opaque"),
            (Verdict::Reads, Outcome::Read(text, is_null)) => is_same(text, *is_null),
            (Verdict::Misreads, Outcome::Read(text, is_null)) => {
                row.reads_as.as_ref() == Some(text) && !is_same(text, *is_null)
            }
            _ => false,
        };
        wrong.extend((!holds).then(|| format!("{input}: {}", row.text)));
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn hardy_does_what_its_row_says() {
    fn outcome(eid: Option<Hardy>) -> Outcome {
        match eid {
            None => Outcome::Refused,
            Some(Hardy::Unknown { .. }) => Outcome::Opaque,
            Some(eid) => Outcome::Read(eid.to_string(), eid.is_null()),
        }
    }
    let decode = |cbor: &[u8]| {
        outcome(
            hardy_cbor::decode::parse::<(Hardy, bool, usize)>(cbor)
                .ok()
                .map(|(eid, ..)| eid),
        )
    };
    agrees("hardy-bpv7", |text| outcome(text.parse().ok()), decode);
}

#[test]
fn bp7_does_what_its_row_says() {
    fn outcome(eid: Option<EndpointID>) -> Outcome {
        eid.map_or(Outcome::Refused, |eid| {
            Outcome::Read(eid.to_string(), eid == EndpointID::none())
        })
    }
    agrees(
        "bp7",
        |text| outcome(EndpointID::try_from(text).ok()),
        |cbor| outcome(serde_cbor::from_slice(cbor).ok()),
    );
}
