//! Copies a text of any length into the wasm. wasm-bindgen's glue would do it a character at a time,
//! which takes as long as scanning it.

use alloc::string::String;
use alloc::vec;

use js_sys::JsString;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type TextEncoder;
    type Progress;

    #[wasm_bindgen(constructor)]
    fn new() -> TextEncoder;
    #[wasm_bindgen(method, js_name = encodeInto)]
    fn encode_into(this: &TextEncoder, text: &JsString, target: &mut [u8]) -> Progress;
    #[wasm_bindgen(method, getter)]
    fn read(this: &Progress) -> u32;
    #[wasm_bindgen(method, getter)]
    fn written(this: &Progress) -> usize;
}

pub(super) fn copied(text: &JsString) -> String {
    let (encoder, units) = (TextEncoder::new(), text.length());
    // That is room enough for ASCII. Any other unit takes up to three bytes.
    let mut bytes = vec![0; units as usize];
    let progress = encoder.encode_into(text, &mut bytes);
    let (read, mut length) = (progress.read(), progress.written());
    if read < units {
        bytes.resize(length + 3 * (units - read) as usize, 0);
        let rest = text.slice(read, units);
        length += encoder.encode_into(&rest, &mut bytes[length..]).written();
    }
    bytes.truncate(length);
    String::from_utf8(bytes).unwrap_or_default()
}
