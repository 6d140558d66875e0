//! The bindings under wasm-bindgen-test, driven through the buffer as the package drives them.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use js_sys::{BigInt, JSON, Reflect};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

use super::codec::{self, LENIENT, NOTES, ONLY_IPN};
use super::exchange::{self, Exchange, Record};
use super::{FAILED, rules};
use crate::rules::registry::{ALLOCATORS, GROUPS, NODES, SERVICES};

const TEXT: u32 = 6;

fn put(input: impl AsRef<[u8]>) {
    exchange::with(|exchange| {
        exchange.record.to = exchange.put_bytes(input.as_ref()) as u32;
        exchange.record.kind = TEXT;
    });
}

fn numbers() -> [u64; 3] {
    exchange::with(|Exchange { record, .. }| [record.allocator, record.number, record.service])
}

fn json(value: &JsValue) -> String {
    JSON::stringify(value).unwrap().into()
}

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap()
}

#[wasm_bindgen_test]
fn the_layout_is_the_one_that_js_expects() {
    use core::mem::offset_of;
    assert_eq!([offset_of!(Record, allocator), offset_of!(Record, service), offset_of!(Record, to)], [8, 24, 40]);
    assert_eq!([size_of::<Record>(), offset_of!(Exchange, scheme_codes), offset_of!(Exchange, bytes)], [48, 48, 64]);
    assert_eq!(exchange::exchange_address(), exchange::with(|exchange| core::ptr::from_ref(exchange).addr()));
}

#[wasm_bindgen_test]
fn text_becomes_a_record_and_the_record_becomes_cbor() {
    put("ipn:977000.100.1");
    assert_eq!(codec::parse(ONLY_IPN), 0);
    assert_eq!(numbers(), [977000, 100, 1]);
    assert_eq!(codec::encode(0), 11);
    exchange::with(|exchange| assert_eq!(&exchange.bytes[..11], b"\x82\x02\x83\x1a\x00\x0e\xe8\x68\x18\x64\x01"));
}

#[wasm_bindgen_test]
fn a_failure_leaves_one_problem_and_the_next_call_works() {
    put("ipn:1.05");
    assert_eq!(codec::parse(0), FAILED);
    let problem = codec::take_problems().get(0);
    let fields = ["code", "start", "end", "suggestion"].map(|name| json(&field(&problem, name)));
    assert_eq!(fields, ["\"leading-zero\"", "6", "8", "\"ipn:1.5\""]);
    assert_eq!(codec::take_problems().length(), 0);

    assert_eq!(codec::parse(LENIENT | NOTES), 1);
    assert_eq!(numbers(), [0, 1, 5]);
    assert_eq!(field(&codec::take_problems().get(0), "severity"), "note");
}

#[wasm_bindgen_test]
fn a_length_past_32_bits_is_truncated_as_it_is_natively() {
    put(b"\x82\x01\x7b\x00\x00\x00\x01\x00\x00\x00\x04//a/");
    assert_eq!(codec::decode(0), FAILED);
    assert_eq!(field(&codec::take_problems().get(0), "code"), "truncated");
}

#[wasm_bindgen_test]
fn only_numbers_past_53_bits_become_bigints() {
    put("ipn:1.4294967296");
    let service = field(&rules::classification(), "service");
    assert_eq!(field(&service, "first").as_f64(), Some(4294967296.0));
    assert_eq!(field(&service, "last"), JsValue::from(BigInt::from(u64::MAX)));
}

#[wasm_bindgen_test]
fn equal_class_keys_mean_equal_classifications() {
    let most = u64::from(u32::MAX);
    assert!(SERVICES.place(u64::MAX) < 1 << 6);
    assert!([&NODES, &GROUPS, &ALLOCATORS].iter().all(|registry| registry.place(most) < 1 << 10));

    let mut seen = BTreeMap::new();
    let mut check = |text: String| {
        put(&text);
        let class = text.parse::<crate::Eid>().unwrap().classify();
        assert_eq!(*seen.entry(rules::class_key()).or_insert(class), class, "{text}");
    };
    for registry in [&ALLOCATORS, &NODES, &GROUPS, &SERVICES] {
        let mut first = 0;
        while first <= most {
            let last = registry.lookup(first).last;
            for n in [first, last] {
                for scheme in ["ipn", "iac", "imc"] {
                    [format!("{n}.1.1"), format!("0.{n}.0"), format!("7.{n}.1"), format!("0.1.{n}")]
                        .into_iter()
                        .for_each(|numbers| check(format!("{scheme}:{numbers}")));
                }
            }
            first = last + 1;
        }
    }
    ["ipn:1.4294967296", "dtn:none", "dtn://a/", "dtn://a/b", "dtn://a/~b"]
        .map(String::from)
        .into_iter()
        .for_each(check);
}
