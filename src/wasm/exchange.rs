//! The fixed memory through which arguments and small results cross.

use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::argument::Argument;
use super::buffer::Buffer;
use super::record::Record;
use super::tape::Outcome;
use crate::text::hex;
use crate::value::View;

/// What an export returns when its problem is on the tape.
pub(super) const FAILED: i32 = -1;

#[repr(C)]
pub(super) struct Reply {
    pub(super) record: Record,
    /// The code of an unknown scheme.
    pub(super) code: u64,
    /// CBOR, a text, or the hex of an unknown scheme's part.
    pub(super) buffer: Buffer,
}

impl Reply {
    /// A dtn EID's names are placed by their distance from the address `base`.
    pub(super) fn give(&mut self, eid: &View<'_>, base: usize) {
        self.record.set(eid, base);
        if let View::Unknown { code, ssp } = *eid {
            self.code = code;
            hex::write(ssp, self.buffer.cleared());
        }
    }
}

#[repr(C)]
pub(super) struct Exchange {
    /// The codes of iac and imc, for `encode` and `decode`.
    pub(super) scheme_codes: [u64; 2],
    pub(super) first: Argument,
    pub(super) second: Argument,
    pub(super) answer: Reply,
}

std::thread_local! {
    // A call that is cut short leaves this borrowed, and JS then starts a new instance.
    static EXCHANGE: RefCell<Exchange> = const {
        RefCell::new(Exchange {
            scheme_codes: [0; 2],
            first: Argument::EMPTY,
            second: Argument::EMPTY,
            answer: Reply {
                record: Record::EMPTY,
                code: 0,
                buffer: Buffer::EMPTY,
            },
        })
    };
}

#[wasm_bindgen]
pub fn exchange_address() -> usize {
    EXCHANGE.with(|exchange| exchange.as_ptr().addr())
}

// Without the forced inlining of these two and of `Record::set`, decoding is a tenth
// slower.
#[inline(always)]
pub(super) fn with<T>(call: impl FnOnce(&mut Exchange) -> T) -> T {
    EXCHANGE.with_borrow_mut(call)
}

#[inline(always)]
pub(super) fn status(call: impl FnOnce(&mut Exchange) -> Outcome<usize>) -> i32 {
    match with(call) {
        Ok(value) => value as i32,
        Err(_) => FAILED,
    }
}

/// For an export that returns an object, or `undefined` if its problem is on the tape.
pub(super) fn object(call: impl FnOnce(&mut Exchange) -> Outcome<JsValue>) -> JsValue {
    with(call).unwrap_or(JsValue::UNDEFINED)
}

/// Refuses an input of this `length` if it is above `most`, before JS copies it in.
#[cfg(feature = "search")]
pub(super) fn check_size(length: f64, most: usize, fault: &'static crate::error::Fault) -> i32 {
    status(|_| {
        if length > most as f64 {
            Err(fault.at(most..most).into())
        } else {
            Ok(0)
        }
    })
}
