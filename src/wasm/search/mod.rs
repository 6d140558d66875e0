//! The exports behind `ipn-eid/search`, which `ipn-eid/tools` has too. Inputs here can be large, so
//! wasm-bindgen passes them.

mod filter;
mod pattern;
pub(super) mod scan;
mod slots;
mod tape;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type * as tools from "#package/tools.js";"##;
