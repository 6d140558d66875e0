//! Examinations, for JS. The items go to `take` as they come, and the summary is the result.

use alloc::string::String;
use alloc::vec::Vec;

use js_sys::{Function, JsString};
use wasm_bindgen::prelude::*;

use super::list::{List, write_extras};
use super::request::JsRequest;
use super::text::copied;
use crate::Crossing;
use crate::search::scan::Hit;
use crate::tools::examine::{Input, crossing_problems, examine};
use crate::tools::paste::Format;
use crate::wasm::exchange;
use crate::wasm::object::to_js;
use crate::wasm::search::scan::write_hits;
use crate::wasm::tape::Tape;

fn examined(input: Input<'_>, request: &JsRequest, take: &Function) -> JsValue {
    let summary = request.with(|own| {
        let mut list = List::new(request, request.style(&own, false), take);
        let summary = examine(input, own, &mut list);
        list.flush(JsValue::UNDEFINED);
        summary
    });
    exchange::object(|_| Ok(to_js(&summary?)))
}

#[wasm_bindgen(unchecked_return_type = "Summary | undefined")]
pub fn examine_text(text: &JsString, request: &JsRequest, take: &Function) -> JsValue {
    examined(Input::Text(&copied(text)), request, take)
}

/// `of` tells what the bytes encode, if they were not given as bytes: an `array` or a `pattern`.
#[wasm_bindgen(unchecked_return_type = "Summary | undefined")]
pub fn examine_bytes(bytes: &[u8], of: &str, request: &JsRequest, take: &Function) -> JsValue {
    let input = match of {
        "array" => Input::Decoded(bytes),
        "pattern" => Input::Pattern(bytes),
        _ => Input::Bytes(bytes),
    };
    examined(input, request, take)
}

/// For the value in the exchange.
#[wasm_bindgen(unchecked_return_type = "Summary | undefined")]
pub fn examine_value(request: &JsRequest, take: &Function) -> JsValue {
    let eid = exchange::with(|exchange| exchange.first.eid_to_write().map(|eid| eid.to_eid()));
    eid.map_or(JsValue::UNDEFINED, |eid| {
        examined(Input::Value(&eid), request, take)
    })
}

#[wasm_bindgen(unchecked_return_type = "Summary | undefined")]
pub fn examine_refused(format: &str, request: &JsRequest, take: &Function) -> JsValue {
    let format = Format::from_word(format).unwrap_or(Format::Value);
    examined(Input::Refused(format), request, take)
}

/// As `scan_window`, for a text that streams. Each hit is followed by what makes it an item.
#[wasm_bindgen]
pub fn scan_items(
    from: usize,
    is_ascii: bool,
    is_last: bool,
    nodes: bool,
    crossing: Option<String>,
) {
    let crossing = crossing.as_deref().and_then(Crossing::from_word);
    write_hits(
        from,
        is_ascii,
        is_last,
        nodes,
        &|tape: &mut Tape, hit: &Hit| {
            let judged = hit.eid.as_ref().zip(crossing);
            let problems: Vec<_> = judged
                .into_iter()
                .flat_map(|(eid, crossing)| crossing_problems(eid, crossing))
                .collect();
            write_extras(tape, problems.iter(), hit.source.as_deref());
        },
    );
}
