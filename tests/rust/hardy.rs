//! Against the `hardy-bpv7` crate, by one of the authors of RFC 9758.

use fastrand::Rng;
use hardy_bpv7::eid::Eid as Theirs;
use ipn_eid::{CborOptions, Eid, Form, Ipn};

use crate::support::{CBOR_ALPHABET, TEXT_ALPHABET, any_ipn, bytes, mutated};
use crate::vectors::cases;

fn their_decoding(bytes: &[u8]) -> Option<Theirs> {
    let (eid, _, length) = hardy_cbor::decode::parse::<(Theirs, bool, usize)>(bytes).ok()?;
    (length == bytes.len()).then_some(eid)
}

fn converted(theirs: Theirs) -> Option<Eid> {
    let ipn = match theirs {
        Theirs::Null => Ok(Ipn::NULL),
        Theirs::LocalNode(service) => Ipn::new(0, u32::MAX, service.into()),
        Theirs::Ipn {
            fqnn,
            service_number,
        }
        | Theirs::LegacyIpn {
            fqnn,
            service_number,
        } => Ipn::new(fqnn.allocator_id, fqnn.node_number, service_number.into()),
        Theirs::Dtn { .. } => return theirs.to_string().parse().ok(),
        Theirs::Unknown { .. } => return None,
    };
    ipn.ok().map(Eid::from)
}

fn has_wide_service(eid: &Option<Eid>) -> bool {
    matches!(eid, Some(Eid::Ipn(ipn)) if ipn.service() > u32::MAX.into())
}

#[test]
fn hardy_writes_what_we_write() {
    let mut rng = Rng::with_seed(5);
    for ours in (0..10_000)
        .map(|_| Eid::from(any_ipn(&mut rng, 32)))
        .filter(|eid| !eid.is_null())
    {
        let theirs: Theirs = ours.to_string().parse().unwrap();
        assert_eq!(theirs.to_string(), ours.to_string());
        assert_eq!(hardy_cbor::encode::emit(&theirs).0, ours.to_cbor().unwrap());
    }
}

#[test]
fn hardy_reads_what_we_read() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..50_000 {
        let value = Eid::from(any_ipn(&mut rng, 32));
        let text = String::from_utf8(mutated(
            &mut rng,
            value.to_string().into_bytes(),
            TEXT_ALPHABET,
        ))
        .unwrap();
        let ours = text.parse::<Eid>().ok();
        let is_listed = has_wide_service(&ours)
            || text.starts_with('I')
            || ours.as_ref().is_some_and(Eid::is_null);
        if !is_listed {
            assert_eq!(ours, text.parse().ok().and_then(converted), "{text}");
        }

        let form = if rng.bool() {
            Form::TwoElement
        } else {
            Form::ThreeElement
        };
        let cbor = mutated(
            &mut rng,
            value.encode(CborOptions::new().form(form)).unwrap(),
            CBOR_ALPHABET,
        );
        let ours = Eid::from_cbor(&cbor).ok();
        if !has_wide_service(&ours) && cbor.get(1) != Some(&3) {
            assert_eq!(
                ours,
                their_decoding(&cbor).and_then(converted),
                "{cbor:02x?}"
            );
        }
    }
}

#[test]
fn hardy_agrees_with_the_vectors() {
    /// The reasons are in `deliberate_differences_from_hardy`.
    const DIFFERENCES: [&str; 2] = ["ipn:0.5", "IPN:1.2"];
    let mut agreed = 0;
    for case in cases("text").into_iter().chain(cases("cbor")) {
        let input = case["input"].as_str().unwrap();
        let expected = case["text"].as_str().map(crate::support::eid);
        // Hardy has no iac and no imc, and a service of 32 bits.
        let is_shared_choice = ["non-shortest", "leading-zero", "trailing-bytes"]
            .contains(&case["error"].as_str().unwrap_or_default())
            || input == "821b000ee8680000006401"
            || input.ends_with(".18446744073709551616");
        if (case.get("choice").is_some() && !is_shared_choice)
            || has_wide_service(&expected)
            || DIFFERENCES.contains(&input)
        {
            continue;
        }
        let theirs = match case["format"].as_str() {
            Some("text") => input.parse().ok(),
            _ => their_decoding(&bytes(input)),
        };
        assert_eq!(theirs.and_then(converted), expected, "{case}");
        agreed += 1;
    }
    assert!(agreed >= 170, "{agreed}");
}

/// Each is asserted on both sides, so the list cannot go stale.
#[test]
fn deliberate_differences_from_hardy() {
    for (text, ours, section) in [
        (
            "ipn:1.4294967296",
            "ipn:1.4294967296",
            "RFC 9758 §6.3: a service number is any uint",
        ),
        (
            "ipn:0.5",
            "ipn:0.0",
            "RFC 9758 §3.4.1: a processor must take it for Null",
        ),
        (
            "IPN:1.2",
            "ipn:1.2",
            "RFC 9758 §4.1 with RFC 5234 §2.3: quoted strings ignore case",
        ),
        (
            "dtn:NONE",
            "dtn:none",
            "RFC 9171 §4.2.5.1.1 with RFC 5234 §2.3",
        ),
        (
            "iac:2.14.1",
            "iac:2.14.1",
            "iac draft §3.1: hardy has no iac",
        ),
    ] {
        assert_eq!(text.parse::<Eid>().unwrap().to_string(), ours, "{section}");
        assert!(text.parse::<Theirs>().is_err(), "{section}");
    }
    for (hex, section) in [
        (
            "82 01 64 6e6f6e65",
            "RFC 9171 §4.2.5.1.1: none is the number 0",
        ),
        (
            "82 09 00",
            "RFC 9171 §9.6: an unassigned scheme code is taken only when lenient",
        ),
    ] {
        assert!(Eid::from_cbor(&bytes(hex)).is_err(), "{section}");
        assert!(
            Eid::decode(&bytes(hex), CborOptions::new().lenient(true)).is_ok(),
            "{section}"
        );
        assert!(their_decoding(&bytes(hex)).is_some(), "{section}");
    }

    // RFC 9758 §7.2: rewriting an EID changes an immutable block, so each Null keeps its spelling.
    assert_eq!(Eid::from(Ipn::NULL).to_cbor().unwrap(), bytes("8202820000"));
    assert_eq!(
        hardy_cbor::encode::emit(&"ipn:0.0".parse::<Theirs>().unwrap()).0,
        bytes("820100")
    );
    // The same section: so does allocator 0 in three elements.
    let three = bytes("820283000101");
    assert_eq!(Eid::from_cbor(&three).unwrap().to_cbor().unwrap(), three);
    assert_eq!(
        hardy_cbor::encode::emit(&their_decoding(&three).unwrap()).0,
        bytes("8202820101")
    );
    // RFC 9171 §4.2.5.1.1 asks for no percent-decoding, so names are compared as typed.
    assert_ne!(
        "dtn://%41/".parse::<Eid>().unwrap(),
        "dtn://A/".parse().unwrap()
    );
    assert_eq!(
        "dtn://%41/".parse::<Theirs>().unwrap(),
        "dtn://A/".parse().unwrap()
    );
}
