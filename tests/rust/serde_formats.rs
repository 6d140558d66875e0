//! The feature `serde`, with human-readable formats and others.

use std::collections::BTreeMap;
use std::fmt::Debug;

use ipn_eid::{CborOptions, Dtn, Eid, Iac, Imc, Ipn};
use serde::{Deserialize, Serialize};

use serde::de::DeserializeOwned;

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

#[derive(Debug, Serialize, Deserialize)]
struct Route {
    to: Eid,
    cost: u8,
}

#[derive(Debug, Serialize, Deserialize)]
struct Flattened {
    #[serde(flatten)]
    route: Route,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tagged {
    Route { to: Eid },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Route { to: Eid },
    Other {},
}

/// `Debug` shows the form too, which `==` ignores.
fn assert_same(read: impl Debug, written: impl Debug, format: &str) {
    assert_eq!(format!("{read:?}"), format!("{written:?}"), "{format}");
}

fn reads_back_with_types<T: Debug + Serialize + DeserializeOwned>(value: &T) {
    let stored = to_ciborium(value).unwrap();
    assert_same(
        ciborium::from_reader::<T, _>(&stored[..]).unwrap(),
        value,
        "ciborium",
    );
    let stored = serde_cbor::to_vec(value).unwrap();
    assert_same(
        serde_cbor::from_slice::<T>(&stored).unwrap(),
        value,
        "serde_cbor",
    );
    let stored = minicbor_serde::to_vec(value).unwrap();
    assert_same(
        minicbor_serde::from_slice::<T>(&stored).unwrap(),
        value,
        "minicbor",
    );
    let stored = rmp_serde::to_vec_named(value).unwrap();
    assert_same(
        rmp_serde::from_slice::<T>(&stored).unwrap(),
        value,
        "rmp-serde",
    );
}

#[test]
fn any_eid_reads_back_in_any_format_and_under_any_attribute() {
    let inputs = cases("cbor")
        .into_iter()
        .map(|case| bytes(case["input"].as_str().unwrap()));
    let mut eids: Vec<_> = inputs
        .filter_map(|input| Eid::from_cbor(&input).ok())
        .collect();
    eids.extend(["dtn:none", "dtn://a/", "iac:2.14.1", "imc:19.0"].map(eid));
    let mut rng = fastrand::Rng::with_seed(41);
    for to in &eids {
        let route = || Route {
            to: to.clone(),
            cost: 7,
        };
        reads_back_with_types(&route());
        reads_back_with_types(&Flattened { route: route() });
        reads_back_with_types(&Tagged::Route { to: to.clone() });
        reads_back_with_types(&Untagged::Route { to: to.clone() });

        let list: Vec<_> = (0..rng.usize(..4))
            .map(|_| rng.choice(&eids).unwrap().clone())
            .collect();
        let value = (route(), list, to.clone());
        type Value = (Route, Vec<Eid>, Eid);
        let stored = postcard::to_allocvec(&value).unwrap();
        assert_same(
            postcard::from_bytes::<Value>(&stored).unwrap(),
            &value,
            "postcard",
        );
        let stored = bincode::serialize(&value).unwrap();
        assert_same(
            bincode::deserialize::<Value>(&stored).unwrap(),
            &value,
            "bincode",
        );
    }
}

/// By postcard's specification, a tuple is its items, and a list or a string has its length first.
#[test]
fn what_postcard_has_stored_reads_unchanged() {
    for (stored, text) in [
        ("0100", "dtn:none"),
        ("01052f2f612f62", "dtn://a/b"),
        ("02020102", "ipn:1.2"),
        ("0303020e01", "iac:2.14.1"),
    ] {
        assert_eq!(postcard::from_bytes(&bytes(stored)), Ok(eid(text)));
        assert_eq!(postcard::to_allocvec(&eid(text)), Ok(bytes(stored)));
    }
    for faulty in ["01", "010161", "020101", "020201"] {
        assert!(
            postcard::from_bytes::<Eid>(&bytes(faulty)).is_err(),
            "{faulty}"
        );
    }
}

#[test]
fn a_format_with_types_gets_no_second_try() {
    // ["x", [2, [1, 2]]], ["x", [0, 2, [1, 2]]] and [1, ""]
    for faulty in ["8261788202820102", "826178830002820102", "820160"] {
        assert!(
            ciborium::from_reader::<Eid, _>(&bytes(faulty)[..]).is_err(),
            "{faulty}"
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
