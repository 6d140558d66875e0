//! The quick path for valid ipn values other than Null: JS numbers in, one number out. These
//! exports touch no memory, and return [`FAILED`] for any other value, which JS then passes through
//! the exchange.
//!
//! To sort `ipn:9.1` and `ipn:10.1`, JS calls `compare_ipn(0, 9, 1, 0, 10, 1)` and gets 0, for
//! "before". With the node -1 or 1.5 it gets `FAILED`, and the ordinary way words the error.

use wasm_bindgen::prelude::*;

use crate::shapes::MAX_SAFE_INTEGER;
use crate::value::{View, is_wide};
use crate::wasm::exchange::FAILED;
use crate::wasm::flags::form_word;
use crate::{Form, Ipn};

/// The number, if it is whole. A negative one comes out above 2^63, and so above every limit.
// Without the forced inlining of these two, `compare` is a fifth slower.
#[inline(always)]
fn whole(number: f64) -> Option<u64> {
    // A cast to a signed number is the cheapest.
    let truncated = number as i64;
    (truncated as f64 == number).then_some(truncated as u64)
}

#[inline(always)]
fn plain(allocator: f64, node: f64, service: f64) -> Option<Ipn> {
    let allocator = whole(allocator)?;
    let node = whole(node)?;
    let service = whole(service)?;
    let is_null = allocator == 0 && node == 0;
    if is_null || is_wide(allocator) || is_wide(node) || service > MAX_SAFE_INTEGER {
        return None;
    }
    Some(Ipn::read(allocator as u32, node as u32, service, None))
}

/// The form of the recommended text, as the flags hold a form, if that text is only digits and
/// dots.
#[wasm_bindgen]
pub fn form_of_ipn(allocator: f64, node: f64, service: f64) -> i32 {
    match plain(allocator, node, service) {
        Some(ipn) if !ipn.is_local_node() => {
            form_word(Some(Form::recommended(ipn.allocator()))) as i32
        }
        _ => FAILED,
    }
}

/// The service of the node's own ID.
#[wasm_bindgen]
pub fn node_service_of_ipn(allocator: f64, node: f64, service: f64) -> i32 {
    match plain(allocator, node, service).and_then(|ipn| View::Ipn(ipn).node_id()) {
        Some(View::Ipn(id)) => id.service() as i32,
        _ => FAILED,
    }
}

/// As `compare`.
#[wasm_bindgen]
pub fn compare_ipn(
    allocator: f64,
    node: f64,
    service: f64,
    other_allocator: f64,
    other_node: f64,
    other_service: f64,
) -> i32 {
    let first = plain(allocator, node, service);
    let second = plain(other_allocator, other_node, other_service);
    match (first, second) {
        (Some(first), Some(second)) => first.order(&second) as i32 + 1,
        _ => FAILED,
    }
}
