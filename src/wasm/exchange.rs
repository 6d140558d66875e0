//! The fixed memory through which arguments and small results cross.

use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::argument::Argument;
use super::buffer::Buffer;
use super::record::Record;
use super::tape::Outcome;
use crate::Scheme;
use crate::text::hex;
use crate::value::View;

/// What an export returns when its problem is on the tape.
pub(super) const FAILED: i32 = -1;

#[repr(C)]
pub(super) struct Answer {
    pub(super) record: Record,
    pub(super) buffer: Buffer,
}

impl Answer {
    /// Places a dtn EID's names by their distance from the address `base`, and others by their
    /// address.
    pub(super) fn give(&mut self, eid: &View<'_>, base: usize) {
        self.record.set_numbers(eid);
        match (eid.scheme, eid.names) {
            (_, None) => {}
            (Scheme::Dtn, _) => self.record.set_dtn(eid, base),
            (_, Some((item, _))) => {
                hex::write(item, self.buffer.cleared());
                self.record
                    .set_names(self.buffer.bytes.as_ptr().addr(), self.buffer.length, 0);
            }
        }
    }
}

#[repr(C)]
pub(super) struct Exchange {
    /// For iac and imc.
    pub(super) scheme_codes: [u64; 2],
    pub(super) first: Argument,
    pub(super) second: Argument,
    pub(super) answer: Answer,
}

std::thread_local! {
    // A call that is cut short leaves this borrowed, and JS then starts a new instance.
    static EXCHANGE: RefCell<Exchange> = const {
        RefCell::new(Exchange {
            scheme_codes: [0; 2],
            first: Argument::EMPTY,
            second: Argument::EMPTY,
            answer: Answer { record: Record::EMPTY, buffer: Buffer::EMPTY },
        })
    };
}

#[wasm_bindgen]
pub fn exchange_address() -> usize {
    EXCHANGE.with(|exchange| exchange.as_ptr().addr())
}

// Without the forced inlining of these two and of `Record::set_numbers`, decoding is a tenth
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

pub(super) fn object(call: impl FnOnce(&mut Exchange) -> Outcome<JsValue>) -> JsValue {
    with(call).unwrap_or(JsValue::UNDEFINED)
}
