//! Every example of RFC 9758 and of the iac draft, with the errata applied.

use ipn_eid::{AllocatorRange, CborOptions, Eid, Form, Iac, Ipn, Kind, Scope};

use crate::support::{bytes, eid};

fn encodes(text: &str, form: Form, hex: &str) {
    assert_eq!(
        eid(text).encode(CborOptions::new().form(form)).unwrap(),
        bytes(hex)
    );
    let decoded = Eid::from_cbor(&bytes(hex)).unwrap();
    assert_eq!(decoded.to_string(), text);
    assert_eq!(decoded.to_cbor().unwrap(), bytes(hex), "the form is kept");
}

#[test]
fn rfc9758_table_1_ranges() {
    let rows = [
        (974848, 7, 974975),
        (974976, 4, 974991),
        (974992, 1, 974993),
        (974994, 0, 974994),
    ];
    let ranges = rows.map(|(first, bits, _)| AllocatorRange::new(first, bits).unwrap());
    assert_eq!(ranges.map(AllocatorRange::last), rows.map(|row| row.2));
    assert_eq!(AllocatorRange::check_disjoint(&ranges), Ok(()));
}

#[test]
fn rfc9758_5_1_one_fqnn_is_one_node() {
    for other in ["ipn:977000.100.2", "ipn:977000.100.3"] {
        assert!(eid("ipn:977000.100.1").same_node(&eid(other)));
    }
    assert!(!eid("ipn:977000.100.1").same_node(&eid("ipn:100.1")));
}

#[test]
fn rfc9758_5_2_null_spellings() {
    for text in ["dtn:none", "ipn:0.0", "ipn:0.0.0"] {
        assert_eq!(eid(text), Ipn::NULL.into());
        assert_eq!(eid(text).classify().kind, Kind::Null);
    }
}

#[test]
fn rfc9758_6_1_encodings() {
    encodes(
        "ipn:977000.100.1",
        Form::TwoElement,
        "82 02 82 1B 000EE86800000064 01",
    );
    encodes(
        "ipn:977000.100.1",
        Form::ThreeElement,
        "82 02 83 1A 000EE868 18 64 01",
    );
    assert_eq!(
        "ipn:977000.100.1".parse::<Ipn>().unwrap().fqnn(),
        0x000E_E868_0000_0064
    );
}

#[test]
fn rfc9758_6_4_matching() {
    for part in ["821B000EE8680000006401", "831A000EE868186401"] {
        let options = CborOptions::new().ssp(true);
        let decoded = Eid::decode(&bytes(part), options).unwrap().eid;
        assert_eq!(decoded, eid("ipn:977000.100.1"));
        assert_eq!(decoded.encode(options).unwrap(), bytes(part));
    }
}

#[test]
fn rfc9758_appendix_a_text() {
    let ipn = |allocator, node, service| Eid::from(Ipn::new(allocator, node, service).unwrap());
    for (value, form, text) in [
        (ipn(0, 1, 2), None, "ipn:1.2"),
        (ipn(0, 1, 2), Some(Form::ThreeElement), "ipn:0.1.2"),
        (ipn(977000, 1, 3), None, "ipn:977000.1.3"),
        (ipn(0, 0, 0), None, "ipn:0.0"),
        (ipn(0, u32::MAX, 7), None, "ipn:!.7"),
        (
            ipn(0, u32::MAX, 7),
            Some(Form::TwoElement),
            "ipn:4294967295.7",
        ),
    ] {
        assert_eq!(value.to_text(form).unwrap(), text);
        assert_eq!(eid(text), value);
    }
}

#[test]
fn rfc9758_appendix_b_cbor() {
    encodes("ipn:1.1", Form::TwoElement, "82 02 82 01 01");
    encodes("ipn:1.1", Form::ThreeElement, "82 02 83 00 01 01");
    encodes(
        "ipn:977000.1.1",
        Form::ThreeElement,
        "82 02 83 1A 000EE868 01 01",
    );
    encodes(
        "ipn:977000.1.1",
        Form::TwoElement,
        "82 02 82 1B 000EE86800000001 01",
    );
    encodes("ipn:0.0", Form::TwoElement, "82 02 82 00 00");
    encodes("ipn:0.0", Form::ThreeElement, "82 02 83 00 00 00");
    assert_eq!(
        ["ipn:1.1", "ipn:977000.1.1", "ipn:0.0"].map(|text| eid(text).to_cbor().unwrap().len()),
        [5, 10, 5]
    );
}

#[test]
fn iac_4_1_1_encoding() {
    encodes("iac:2.14.1", Form::ThreeElement, "82 03 83 02 0E 01");
}

#[test]
fn iac_5_1_examples() {
    for (text, numbers, scope, administrative) in [
        ("iac:2.4.22", (2, 4, 22), Scope::Global, false),
        ("iac:0.0.3", (0, 0, 3), Scope::NextHop, false),
        ("iac:0.0.0", (0, 0, 0), Scope::NextHop, true),
        ("iac:0.4.0", (0, 4, 0), Scope::Domain, true),
    ] {
        assert_eq!(eid(text), Iac::new(numbers.0, numbers.1, numbers.2).into());
        assert_eq!(eid(text).to_string(), text);
        let class = eid(text).classify();
        assert_eq!(
            (class.kind, class.scope, class.administrative),
            (Kind::Anycast, scope, administrative)
        );
    }
}
