//! The feature `serde`, with two human-readable formats and two others.

use std::collections::BTreeMap;

use ipn_eid::{CborOptions, Dtn, Eid, Iac, Imc, Ipn};
use serde::{Deserialize, Serialize};

use crate::support::{bytes, eid};
use crate::vectors::cases;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Plan {
    own: Ipn,
    any: Iac,
    all: Imc,
    named: Dtn,
    routes: BTreeMap<Eid, Eid>,
}

fn to_ciborium(value: &impl Serialize) -> Result<Vec<u8>, String> {
    let mut out = Vec::new();
    ciborium::into_writer(value, &mut out).map_err(|error| error.to_string())?;
    Ok(out)
}

#[test]
fn json_and_toml_get_the_text_as_a_value_and_as_a_key() {
    let plan = Plan {
        own: "ipn:977000.1.18446744073709551615".parse().unwrap(),
        any: Iac::new(2, 14, 1),
        all: Imc::new(5, 19, 0),
        named: Dtn::NONE,
        routes: [(eid("ipn:1.2"), eid("dtn://a/b"))].into(),
    };
    let json = r#"{"own":"ipn:977000.1.18446744073709551615","any":"iac:2.14.1","all":"imc:5.19.0","named":"dtn:none","routes":{"ipn:1.2":"dtn://a/b"}}"#;
    assert_eq!(serde_json::to_string(&plan).unwrap(), json);
    assert_eq!(serde_json::from_str::<Plan>(json).unwrap(), plan);
    let toml = toml::to_string(&plan).unwrap();
    assert!(toml.contains(r#""ipn:1.2" = "dtn://a/b""#), "{toml}");
    assert_eq!(toml::from_str::<Plan>(&toml).unwrap(), plan);
}

#[test]
fn faulty_text_says_what_is_wrong() {
    for (json, words) in [
        (r#""ipn:1.05""#, "leading zero"),
        (r#""dtn:none""#, "Expected the scheme ipn, found dtn"),
        ("1.2", "expected the text of an EID"),
    ] {
        let message = serde_json::from_str::<Ipn>(json).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn ciborium_reads_and_writes_the_vectors_as_the_codec_does() {
    for case in cases("cbor") {
        let input = bytes(case["input"].as_str().unwrap());
        let read = ciborium::from_reader::<Eid, _>(&input[..]);
        if let Ok(expected) = Eid::from_cbor(&input) {
            assert_eq!(format!("{:?}", read.unwrap()), format!("{expected:?}"));
            assert_eq!(to_ciborium(&expected).unwrap(), expected.to_cbor().unwrap());
        } else {
            // serde shows neither how a number was written nor what follows an item.
            let is_hidden = ["non-shortest", "trailing-bytes"]
                .contains(&case["error"].as_str().unwrap())
                || case["description"] == "A bignum";
            assert_eq!(read.is_ok(), is_hidden, "{case}");
        }
    }
    for byte_strings in ["8202420102", "420100"] {
        assert!(ciborium::from_reader::<Eid, _>(&bytes(byte_strings)[..]).is_err());
    }
}

#[test]
fn postcard_keeps_a_numeric_eid_with_its_form_and_refuses_dtn() {
    for case in cases("cbor") {
        let Ok(value) = Eid::from_cbor(&bytes(case["input"].as_str().unwrap())) else {
            continue;
        };
        let stored = postcard::to_allocvec(&(&value, 7u8)).unwrap();
        let expected = match value {
            Eid::Dtn(_) => Err(postcard::Error::WontImplement),
            _ => Ok((value, 7u8)),
        };
        assert_eq!(
            format!("{:?}", postcard::from_bytes::<(Eid, u8)>(&stored)),
            format!("{expected:?}")
        );
    }
}

#[test]
fn what_could_not_be_read_back_is_not_written() {
    let unknown = Eid::decode(&bytes("820900"), CborOptions::new().lenient(true))
        .unwrap()
        .eid;
    assert!(
        serde_json::to_string(&unknown)
            .unwrap_err()
            .to_string()
            .contains("scheme code 9")
    );
    assert!(to_ciborium(&unknown).unwrap_err().contains("scheme code 9"));
    assert!(
        to_ciborium(&eid("imc:5.19.0"))
            .unwrap_err()
            .contains("would be read as iac")
    );
}

#[cfg(feature = "tools")]
#[test]
fn the_tools_still_give_an_eid_as_an_object() {
    use ipn_eid::tools::describe::dialect::{Dialect, read_text};

    let reading = read_text("ipn:1.2", Dialect::Rfc9171, None).unwrap();
    assert_eq!(serde_json::to_value(reading).unwrap()["eid"]["node"], 1);
}
