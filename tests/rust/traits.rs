//! The traits that dependents may rely on.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use ipn_eid::*;

use crate::support::{bytes, eid};

macro_rules! implement {
    ($($type:ty),+ => $bounds:tt) => {$({
        fn check<T: $bounds>() {}
        check::<$type>();
    })+};
}

trait Data: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Data for T {}

trait Key: Data + Eq + Ord + Hash + Display {}
impl<T: Data + Eq + Ord + Hash + Display> Key for T {}

trait Word: Data + Copy + Eq + Hash {}
impl<T: Data + Copy + Eq + Hash> Word for T {}

/// If one goes, this does not compile.
#[test]
fn the_public_types_keep_their_traits() {
    use std::error::Error as StandardError;

    implement!(Eid, Ipn, Iac, Imc, Dtn => Key);
    implement!(Scheme, Form, Code, Severity, Component, Kind, Scope, Use => Word);
    implement!(Role, Crossing, AnycastAction => Word);
    implement!(Unknown, Reading, Error, CborOptions, SchemeCodes, Classification => Data);
    implement!(Legacy, Assignment, AllocatorRange, AnycastNode<'static> => Data);
    implement!(Ipn, Iac, Imc, Error, CborOptions, SchemeCodes, Classification => Copy);
    implement!(Error, SchemeCodes, Classification, Legacy, Assignment, AllocatorRange => Eq);
    implement!(CborOptions, SchemeCodes => Default);
    implement!(Error => StandardError);
}

#[test]
fn display_pads_as_a_string_does() {
    for text in ["ipn:1.2", "iac:2.14.1", "imc:19.0", "dtn://a/b"] {
        let value = eid(text);
        assert_eq!(
            format!("{value:12}|{value:>12}|{value:*^12}|{value:.5}"),
            format!("{text:12}|{text:>12}|{text:*^12}|{text:.5}")
        );
    }
    assert_eq!(format!("{:>9}", Ipn::NULL), "  ipn:0.0");
    let error = "".parse::<Eid>().unwrap_err();
    assert_eq!(
        format!("{error:>200}"),
        format!("{:>200}", error.to_string())
    );
}

#[test]
fn debug_shows_the_text_and_any_form() {
    let lenient = CborOptions::new().lenient(true);
    for (hex, expected) in [
        ("8202820102", r#"Ipn("ipn:1.2")"#),
        ("820283000102", r#"Ipn("ipn:1.2", ThreeElement)"#),
        ("820383020e01", r#"Iac("iac:2.14.1")"#),
        ("8203821300", r#"Imc("imc:19.0")"#),
        ("8201652f2f612f62", r#"Dtn("dtn://a/b")"#),
        ("820900", r#"Unknown("unknown:9:00")"#),
    ] {
        let value = Eid::decode(&bytes(hex), lenient).unwrap().eid;
        assert_eq!(format!("{value:?}"), expected);
    }
    assert_eq!(format!("{:?}", Dtn::NONE), r#"Dtn("dtn:none")"#);
    let error = "ipn:1.05".parse::<Eid>().unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        format!(r#"Error {{ code: "leading-zero", span: 6..8, message: "{error}" }}"#)
    );
}

#[test]
fn an_eid_converts_to_the_type_of_its_own_scheme_only() {
    assert_eq!(Ipn::try_from(eid("ipn:1.2")), Ipn::new(0, 1, 2));
    assert_eq!(Iac::try_from(eid("iac:2.14.1")), Ok(Iac::new(2, 14, 1)));
    assert_eq!(Imc::try_from(eid("imc:19.0")), Ok(Imc::new(0, 19, 0)));
    assert_eq!(Dtn::try_from(eid("dtn://a/b")), Dtn::new("a", "b"));
    assert!(Unknown::try_from(eid("ipn:1.2")).is_err());
    let error = Ipn::try_from(eid("dtn:none")).unwrap_err();
    assert_eq!(error.code(), Code::WrongScheme);
    assert_eq!(error.to_string(), "Expected the scheme ipn, found dtn");
}
