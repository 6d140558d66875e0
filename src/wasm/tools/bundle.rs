//! Bundles, for JS.

use alloc::string::String;

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use super::bundle_options;
use super::text::copied;
use crate::search::Problem;
use crate::tools::bundle;
use crate::tools::bundle::find::{self, Layout};
use crate::tools::paste;
use crate::wasm::exchange;
use crate::wasm::object::to_js;

#[wasm_bindgen(unchecked_return_type = "tools.BundleReport | undefined")]
pub fn inspect_bytes(
    bytes: &[u8],
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let options = bundle_options(crossing, iac, imc)?;
        Ok(to_js(&bundle::inspect(bytes, options)?))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.BundleReport | undefined")]
pub fn inspect_text(
    text: &str,
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let options = bundle_options(crossing, iac, imc)?;
        let (bytes, layout) = paste::read_bytes(text, options.codes)?;
        let mut report = bundle::inspect(&bytes, options)?;
        layout.mark_gap(&mut report, &bytes);
        Ok(to_js(&report))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.FoundBundle[] | undefined")]
pub fn find_in_bytes(
    bytes: &[u8],
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let options = bundle_options(crossing, iac, imc)?;
        Ok(to_js(
            &find::find(bytes, &Layout::default(), options)?.bundles,
        ))
    })
}

#[wasm_bindgen(unchecked_return_type = "tools.FoundBundle[] | undefined")]
pub fn find_in_text(
    text: &JsString,
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> JsValue {
    exchange::object(|_| {
        let options = bundle_options(crossing, iac, imc)?;
        let text = &copied(text);
        let findings = paste::read_bundles(text, options.codes).bundles(options);
        let findings = findings.map_err(|fault| Problem::in_text(fault, text))?;
        Ok(to_js(&findings.bundles))
    })
}

/// A duration in words, for the sentences of the command line and the page.
#[wasm_bindgen]
pub fn duration_text(milliseconds: u64) -> String {
    bundle::duration(milliseconds)
}
