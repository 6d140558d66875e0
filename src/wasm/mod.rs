//! The only part of the crate that calls JS, or that JS calls.
//!
//! An export reads an EID from the [`exchange`], and any other argument as wasm-bindgen passes it.
//! It leaves its result there or on the [`tape`], or returns an object. One that fails returns
//! [`exchange::FAILED`], or `undefined` in place of an object, with its problem on the tape. No
//! export trusts what another has left, but for the loaded patterns and filters, and the nodes of
//! `indexNodes`.

mod argument;
mod buffer;
mod exchange;
mod flags;
mod object;
mod options;
mod record;
mod tape;

// The exports.
mod codec;
#[cfg(feature = "search")]
mod search;
#[cfg(feature = "tools")]
mod tools;

#[cfg(test)]
#[path = "../../tests/wasm/bindings.rs"]
mod tests;

#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
