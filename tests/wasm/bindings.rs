//! The bindings under wasm-bindgen-test, driven through the buffer as the package drives them.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use js_sys::{BigInt, Reflect};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

use super::argument::TEXT;
use super::codec::{convert as codec, plain_ipn, rules};
use super::exchange::FAILED;
use super::exchange::{self, Exchange};
use super::flags::{LENIENT, NOTES, ONLY_IPN};
use super::tape;
use crate::Code;
use crate::rules::registry::{ALLOCATORS, GROUPS, NODES, SERVICES};

fn put(input: impl AsRef<[u8]>) {
    let input = input.as_ref();
    exchange::with(|Exchange { first, .. }| {
        first.bytes[..input.len()].copy_from_slice(input);
        first.kind = TEXT;
        first.length = input.len();
    });
}

fn numbers() -> [u64; 3] {
    exchange::with(|Exchange { answer, .. }| {
        [
            answer.record.allocator.into(),
            answer.record.number.into(),
            answer.record.service,
        ]
    })
}

/// Checks the first problem on the tape, and returns the tape's bytes.
fn problem(code: Code, span: [u32; 2]) -> String {
    tape::TAPE.with_borrow(|tape| {
        assert_eq!(tape.words[..4], [span, tape::word(code.as_str())].concat());
        String::from_utf8(tape.bytes.clone()).unwrap()
    })
}

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap()
}

#[cfg(feature = "tools")]
#[wasm_bindgen_test]
fn text_put_where_js_is_told_is_answered_where_js_is_told() {
    use js_sys::{Uint8Array, Uint32Array, WebAssembly};

    let layout = js_sys::JSON::parse(&super::tools::layout::describe_layout()).unwrap();
    let number = |name: &str| field(&layout, name).as_f64().unwrap() as u32;
    let at = |part, name| exchange::exchange_address() as u32 + number(part) + number(name);
    // A view is made anew each time, since the memory may have grown.
    let memory = || WebAssembly::Memory::from(wasm_bindgen::memory()).buffer();
    let words = || Uint32Array::new(&memory());

    let text = b"ipn:5.6.7";
    Uint8Array::new_with_byte_offset_and_length(&memory(), at("FIRST", "ARGUMENT_BYTES"), 9)
        .copy_from(text);
    words().set_index(at("FIRST", "ARGUMENT_KIND") / 4, TEXT);
    words().set_index(at("FIRST", "ARGUMENT_LENGTH") / 4, 9);
    assert_eq!(codec::parse(0), 0);
    let answer = ["RECORD_ALLOCATOR", "RECORD_NUMBER", "RECORD_SERVICE"]
        .map(|name| words().get_index(at("ANSWER", name) / 4));
    assert_eq!(answer, [5, 6, 7]);
}

#[wasm_bindgen_test]
fn text_becomes_a_record_and_cbor() {
    put("ipn:977000.100.1");
    assert_eq!(codec::parse(ONLY_IPN), 0);
    assert_eq!(numbers(), [977000, 100, 1]);
    assert_eq!(codec::encode(0), 11);
    exchange::with(|exchange| {
        assert_eq!(
            exchange.answer.buffer.filled(),
            b"\x82\x02\x83\x1a\x00\x0e\xe8\x68\x18\x64\x01"
        )
    });
}

#[wasm_bindgen_test]
fn a_failure_leaves_its_problem_and_the_next_call_works() {
    put("ipn:1.05");
    assert_eq!(codec::parse(0), FAILED);
    assert_eq!(problem(Code::LeadingZero, [6, 8]), "ipn:1.5");

    assert_eq!(codec::parse(LENIENT | NOTES), 1);
    assert_eq!(numbers(), [0, 1, 5]);
}

#[wasm_bindgen_test]
fn a_length_past_32_bits_is_truncated_as_it_is_natively() {
    put(b"\x82\x01\x7b\x00\x00\x00\x01\x00\x00\x00\x04//a/");
    assert_eq!(codec::decode(0), FAILED);
    problem(Code::Truncated, [2, 15]);
}

#[wasm_bindgen_test]
fn the_fast_path_takes_no_number_that_is_not_exact() {
    for odd in [
        -1.0,
        0.5,
        f64::NAN,
        f64::INFINITY,
        2f64.powi(53),
        2f64.powi(63),
        2f64.powi(64),
    ] {
        for [allocator, node, service] in [[odd, 1.0, 1.0], [1.0, odd, 1.0], [1.0, 1.0, odd]] {
            assert_eq!(
                plain_ipn::form_of_ipn(allocator, node, service),
                FAILED,
                "{odd}"
            );
        }
    }
    assert_eq!(plain_ipn::form_of_ipn(0.0, 2f64.powi(32), 1.0), FAILED);
    assert_eq!(plain_ipn::compare_ipn(0.0, 9.0, 1.0, 0.0, 10.0, 1.0), 0);
}

#[wasm_bindgen_test]
fn only_numbers_past_53_bits_become_bigints() {
    put("ipn:1.4294967296");
    let service = field(&rules::classification(), "service");
    assert_eq!(field(&service, "first").as_f64(), Some(4294967296.0));
    assert_eq!(
        field(&service, "last"),
        JsValue::from(BigInt::from(u64::MAX))
    );
}

#[wasm_bindgen_test]
fn equal_class_keys_mean_equal_classifications() {
    let most = u64::from(u32::MAX);
    assert!(SERVICES.place(u64::MAX) < 1 << 6);
    assert!(
        [&NODES, &GROUPS, &ALLOCATORS]
            .iter()
            .all(|registry| registry.place(most) < 1 << 10)
    );

    let mut seen = BTreeMap::new();
    let mut check = |text: String| {
        put(&text);
        let class = text.parse::<crate::Eid>().unwrap().classify();
        assert_eq!(
            *seen.entry(rules::class_key()).or_insert(class),
            class,
            "{text}"
        );
    };
    for registry in [&ALLOCATORS, &NODES, &GROUPS, &SERVICES] {
        let mut first = 0;
        while first <= most {
            let last = registry.lookup(first).last;
            for n in [first, last] {
                for scheme in ["ipn", "iac", "imc"] {
                    [
                        format!("{n}.1.1"),
                        format!("0.{n}.0"),
                        format!("7.{n}.1"),
                        format!("0.1.{n}"),
                    ]
                    .into_iter()
                    .for_each(|numbers| check(format!("{scheme}:{numbers}")));
                }
            }
            first = last + 1;
        }
    }
    [
        "ipn:1.4294967296",
        "dtn:none",
        "dtn://a/",
        "dtn://a/b",
        "dtn://a/~b",
    ]
    .map(String::from)
    .into_iter()
    .for_each(check);
}
