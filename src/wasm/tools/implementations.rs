//! The table of implementations, for JS.

use alloc::string::String;

use wasm_bindgen::prelude::*;

use crate::Role;
use crate::tools::describe::given::Given;
use crate::tools::describe::implementations::check;
use crate::tools::paste;
use crate::wasm::argument::TEXT;
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::options::{optional_word, scheme_codes};

/// Judges the first argument: bytes if `is_bytes`, else a value, or text that is an EID or spells
/// its CBOR.
#[wasm_bindgen(unchecked_return_type = "tools.ImplementationCheck[] | undefined")]
pub fn check_implementations(
    is_bytes: bool,
    role: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|exchange| {
        let codes = scheme_codes(iac, imc)?;
        let input = &mut exchange.first;
        let given = if is_bytes {
            Given::cbor(input.input(), codes)?
        } else if input.kind != TEXT {
            Given::value(&input.eid_to_write()?.to_eid(), codes)?
        } else {
            Given::text(input.text()).or_else(|problem| {
                match paste::read_bytes(input.text(), codes) {
                    Ok((bytes, _)) if !bytes.is_empty() => Given::cbor(&bytes, codes),
                    _ => Err(problem),
                }
            })?
        };
        Ok(to_js(&check(&given, optional_word(role, Role::from_word)?)))
    })
}
