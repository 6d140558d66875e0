//! `tests/vectors/eids.json` and `classify.json`, natively.

use ipn_eid::{CborOptions, Eid, Reading};
use serde_json::{Value, json};

use crate::support::{bytes, eid};

fn cases_of(file: &str) -> Vec<Value> {
    let vectors: Value = serde_json::from_str(file).unwrap();
    vectors["cases"].as_array().unwrap().clone()
}

pub fn cases(format: &str) -> Vec<Value> {
    let mut cases = cases_of(include_str!("../vectors/eids.json"));
    cases.retain(|case| case["format"] == format);
    assert!(!cases.is_empty());
    cases
}

fn to_json(eid: &Eid) -> Value {
    let uint = |number: u64| {
        if number < 1 << 53 {
            json!(number)
        } else {
            json!(number.to_string())
        }
    };
    let mut value = match eid {
        Eid::Ipn(ipn) => {
            json!({"allocator": ipn.allocator(), "node": ipn.node(), "service": uint(ipn.service())})
        }
        Eid::Iac(iac) => {
            json!({"allocator": iac.allocator(), "group": iac.group(), "service": uint(iac.service())})
        }
        Eid::Imc(imc) => {
            json!({"allocator": imc.allocator(), "group": imc.group(), "service": uint(imc.service())})
        }
        Eid::Dtn(dtn) => json!({"nodeName": dtn.node_name(), "demux": dtn.demux()}),
        Eid::Unknown(unknown) => {
            let ssp: String = unknown
                .ssp()
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect();
            json!({"code": uint(unknown.code()), "ssp": ssp})
        }
        _ => unreachable!(),
    };
    value["scheme"] = eid.scheme().as_str().into();
    if let Some(form) = eid.form() {
        value["form"] = form.as_str().into();
    }
    value
}

fn check_repair(case: &Value, lenient: Result<Reading, ipn_eid::Error>) {
    if let Some(expected) = case.get("lenient") {
        let reading = lenient.unwrap();
        assert_eq!(&to_json(&reading.eid), expected, "{case}");
        assert_eq!(reading.notes[0].code().as_str(), case["error"], "{case}");
    }
}

#[test]
fn text_vectors() {
    for case in cases("text") {
        let input = case["input"].as_str().unwrap();
        match input.parse::<Eid>() {
            Ok(eid) => {
                assert_eq!(to_json(&eid), case["eid"], "{case}");
                assert_eq!(eid.to_string(), case["text"]);
                assert_eq!(
                    eid.to_cbor().unwrap(),
                    bytes(case["cbor"].as_str().unwrap())
                );
            }
            Err(error) => {
                assert_eq!(error.code().as_str(), case["error"], "{case}");
                assert_eq!(
                    Eid::parse_lenient(input).is_ok(),
                    case.get("lenient").is_some(),
                    "{case}"
                );
                if let Some(suggestion) = case.get("suggestion") {
                    assert_eq!(Eid::suggest(input).as_deref(), suggestion.as_str());
                }
                check_repair(&case, Eid::parse_lenient(input));
            }
        }
    }
}

#[test]
fn cbor_vectors() {
    for case in cases("cbor") {
        let input = bytes(case["input"].as_str().unwrap());
        match Eid::from_cbor(&input) {
            Ok(eid) => {
                assert_eq!(to_json(&eid), case["eid"], "{case}");
                assert_eq!(eid.to_string(), case["text"]);
                let recommended = bytes(case["cbor"].as_str().unwrap());
                let expected = eid.form().map_or(recommended, |_| input);
                assert_eq!(eid.to_cbor().unwrap(), expected, "{case}");
            }
            Err(error) => {
                assert_eq!(error.code().as_str(), case["error"], "{case}");
                check_repair(&case, Eid::decode(&input, CborOptions::new().lenient(true)));
            }
        }
    }
}

#[test]
fn classify_vectors() {
    for case in cases_of(include_str!("../vectors/classify.json")) {
        let class = eid(case["input"].as_str().unwrap()).classify();
        let found = json!([
            class.kind.as_str(),
            class.scope.as_str(),
            class.administrative
        ]);
        assert_eq!(
            found,
            json!([case["kind"], case["scope"], case["administrative"]]),
            "{case}"
        );
        for (name, assignment) in [
            ("allocator", class.allocator),
            ("node", class.node),
            ("group", class.group),
            ("service", class.service),
        ] {
            if let Some(expected) = case["use"].get(name) {
                assert_eq!(assignment.unwrap().usage.as_str(), expected, "{case}");
            }
        }
    }
}
