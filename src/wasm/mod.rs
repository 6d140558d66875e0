//! The only part of the crate that knows of JS.
//!
//! An export reads its arguments from the [`exchange`], and leaves its result there or on the
//! [`tape`]. One that fails returns [`exchange::FAILED`], or `undefined` in place of an object,
//! with its problem on the tape. No export trusts what another has left, but for the cached
//! patterns and the nodes of `indexNodes`.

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
