//! One cargo-fuzz target for every parser; `PARSER` names the one to run.
#![no_main]

#[path = "../rust/checks.rs"]
mod checks;

use std::sync::LazyLock;

static CHECK: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    checks::ALL
        .into_iter()
        .find(|check| check.0 == name)
        .expect("PARSER names a parser")
        .1
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| CHECK(data));
