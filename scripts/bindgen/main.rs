//! `ipn-eid-bindgen WASM FOLDER NAME [--tests]` writes the glue. It does what the build and the
//! tests need of wasm-bindgen-cli, from a fifth of the crates.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [wasm, folder, name, flags @ ..] = &arguments[..] else {
        return Err("usage: ipn-eid-bindgen WASM FOLDER NAME [--tests]".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name(name);
    if flags == ["--tests"] {
        bindgen.nodejs(true)?.export_wasm(true).emit_start(false);
    } else {
        bindgen
            .web(true)?
            .omit_default_module_path(true)
            .typescript(true)
            .ts_typed_array_buffers(true);
    }
    Ok(bindgen.generate(folder)?)
}
