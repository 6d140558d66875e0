//! Identities that hold for every EID, on seeded cases.

use std::hash::{BuildHasher, RandomState};

use ciborium::Value;
use fastrand::Rng;
use ipn_eid::{CborOptions, Eid, Form};

use crate::support::{CBOR_ALPHABET, TEXT_ALPHABET, any_eid, any_ipn, eid, mutated};

fn cases(seed: u64, mut check: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(seed);
    (0..20_000).for_each(|_| check(&mut rng));
}

#[test]
fn text_and_cbor_round_trip() {
    cases(1, |rng| {
        let value = any_eid(rng);
        assert_eq!(eid(&value.to_string()), value);
        assert_eq!(
            Eid::from_cbor(&value.to_cbor().unwrap())
                .unwrap()
                .to_string(),
            value.to_string()
        );
    });
}

#[test]
fn both_forms_are_what_ciborium_writes_and_are_one_eid() {
    let hasher = RandomState::new();
    cases(2, |rng| {
        let ipn = any_ipn(rng, 64);
        let allocator = u64::from(ipn.allocator());
        let node = u64::from(ipn.node());
        let service = ipn.service();
        let forms = [
            (
                Form::TwoElement,
                vec![allocator * (1 << 32) + node, service],
            ),
            (Form::ThreeElement, vec![allocator, node, service]),
        ];
        for (form, numbers) in forms {
            let mut expected = Vec::new();
            let part = Value::Array(numbers.into_iter().map(Value::from).collect());
            ciborium::into_writer(&Value::Array(vec![2.into(), part]), &mut expected).unwrap();
            assert_eq!(
                Eid::from(ipn)
                    .encode(CborOptions::new().form(form))
                    .unwrap(),
                expected
            );

            let decoded = Eid::from_cbor(&expected).unwrap();
            assert_eq!(
                decoded.to_cbor().unwrap(),
                expected,
                "the fast path writes the same"
            );
            assert_eq!(decoded, ipn.into());
            assert_eq!(hasher.hash_one(&decoded), hasher.hash_one(Eid::from(ipn)));
        }
    });
}

/// `parse` and `decode` never take the fast path; `from_str` and `from_cbor` try it first.
#[test]
fn the_fast_paths_agree_with_the_full_readers() {
    let mut taken = 0;
    let mut refused = 0;
    cases(3, |rng| {
        let value = if rng.bool() {
            Eid::from(any_ipn(rng, 64))
        } else {
            any_eid(rng)
        };
        let text =
            String::from_utf8(mutated(rng, value.to_string().into_bytes(), TEXT_ALPHABET)).unwrap();
        let full = Eid::parse(&text).map(|reading| reading.eid);
        assert_eq!(
            format!("{:?}", text.parse::<Eid>()),
            format!("{full:?}"),
            "{text}"
        );

        let form = if rng.bool() {
            Form::TwoElement
        } else {
            Form::ThreeElement
        };
        let bytes = value
            .encode(CborOptions::new().form(form))
            .or_else(|_| value.to_cbor())
            .unwrap();
        let bytes = mutated(rng, bytes, CBOR_ALPHABET);
        let full = Eid::decode(&bytes, CborOptions::new()).map(|reading| reading.eid);
        assert_eq!(
            format!("{:?}", Eid::from_cbor(&bytes)),
            format!("{full:?}"),
            "{bytes:02x?}"
        );
        *if full.is_ok() {
            &mut taken
        } else {
            &mut refused
        } += 1;
    });
    assert!(taken > 5000 && refused > 5000);
}

#[test]
fn the_order_is_total_and_numeric() {
    cases(4, |rng| {
        let mut three = [any_eid(rng), any_eid(rng), any_eid(rng)];
        three.sort();
        assert!(three[0] <= three[2]);
        assert_eq!(three[0].cmp(&three[1]), three[1].cmp(&three[0]).reverse());
        let same = three[0].to_string() == three[1].to_string()
            || (three[0].is_null() && three[1].is_null());
        assert_eq!(three[0] == three[1], same);

        let [a, b] = [any_ipn(rng, 64), any_ipn(rng, 64)];
        let numeric =
            (a.allocator(), a.node(), a.service()).cmp(&(b.allocator(), b.node(), b.service()));
        assert_eq!((a.cmp(&b), Eid::from(a).cmp(&b.into())), (numeric, numeric));
    });
}
