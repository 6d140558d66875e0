//! `ipn-eid-bindgen WASM FOLDER NAME` writes the glue. It does what the build needs of
//! wasm-bindgen-cli, from a fifth of the crates.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [wasm, folder, name] = &arguments[..] else {
        return Err("usage: ipn-eid-bindgen WASM FOLDER NAME".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name(name).web(true)?.omit_default_module_path(true).typescript(true);
    Ok(bindgen.ts_typed_array_buffers(true).generate(folder)?)
}
