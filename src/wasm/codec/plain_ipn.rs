//! The fast path for valid ipn values other than Null: JS numbers in, one number out. These exports
//! touch no memory, and return [`FAILED`] for any other value, which JS then passes through the
//! exchange.

use wasm_bindgen::prelude::*;

use crate::Ipn;
use crate::shapes::MAX_SAFE_INTEGER;
use crate::value::View;
use crate::wasm::exchange::FAILED;

// Without the forced inlining, `compare` is a fifth slower.
#[inline(always)]
fn view(allocator: f64, node: f64, service: f64) -> Option<View<'static>> {
    // A cast to a signed number is the cheapest.
    let [a, n, s] = [allocator as i64, node as i64, service as i64];
    let is_exact = (a as f64 == allocator) & (n as f64 == node) & (s as f64 == service);
    let [a, n, s] = [a as u64, n as u64, s as u64];
    if !is_exact || (a | n) >> 32 != 0 || a | n == 0 || s > MAX_SAFE_INTEGER {
        return None;
    }
    Some(Ipn::read(a as u32, n as u32, s, None).into())
}

/// The shape of the recommended text.
#[wasm_bindgen]
pub fn shape_of_ipn(allocator: f64, node: f64, service: f64) -> i32 {
    view(allocator, node, service).map_or(FAILED, |eid| eid.shape(None) as i32)
}

/// The service of the node's own ID.
#[wasm_bindgen]
pub fn node_service_of_ipn(allocator: f64, node: f64, service: f64) -> i32 {
    view(allocator, node, service)
        .and_then(|eid| eid.node_id())
        .map_or(FAILED, |id| id.service as i32)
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
    match (
        view(allocator, node, service),
        view(other_allocator, other_node, other_service),
    ) {
        (Some(first), Some(second)) => first.order(&second) as i32 + 1,
        _ => FAILED,
    }
}
