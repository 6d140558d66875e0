//! The exports that compare EIDs, and find their nodes.

use wasm_bindgen::prelude::*;

use crate::input::Input;
use crate::text::node::read_node;
use crate::value::View;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::tape::{Outcome, report};
use crate::{Ipn, Severity};

/// 0, 1 or 2 as the first EID sorts before, with or after the second.
#[wasm_bindgen]
pub fn compare() -> i32 {
    exchange::status(|Exchange { first, second, .. }| {
        let order = first.eid()?.order(&second.eid()?);
        Ok((order as isize + 1) as usize)
    })
}

/// As `compare`, for rows that are read leniently. What is no EID comes last.
#[wasm_bindgen]
pub fn compare_rows() -> i32 {
    exchange::with(|Exchange { first, second, .. }| {
        let order = match (first.row(true), second.row(true)) {
            (Some(first), Some(second)) => first.order(&second),
            (first, second) => first.is_none().cmp(&second.is_none()),
        };
        order as i32 + 1
    })
}

#[wasm_bindgen]
pub fn same_node() -> i32 {
    exchange::status(|Exchange { first, second, .. }| {
        Ok(first.eid()?.same_node(&second.eid()?).into())
    })
}

/// Gives the node ID and returns 1, or returns 0 if there is none.
#[wasm_bindgen]
pub fn node_id() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let base = first.bytes.as_ptr().addr();
        let Some(id) = first.eid()?.node_id() else {
            return Ok(0);
        };
        answer.give(&id, base);
        Ok(1)
    })
}

/// The packed number, or nothing if the problem is on the tape.
#[wasm_bindgen]
pub fn fqnn() -> Option<u64> {
    let packed = |exchange: &mut Exchange| -> Outcome<u64> {
        match exchange.first.eid()? {
            View::Ipn(ipn) => Ok(ipn.fqnn()),
            View::DtnNone => Ok(Ipn::NULL.fqnn()),
            other => Err(other.scheme().not_ipn().into()),
        }
    };
    exchange::with(packed).ok()
}

/// Gives the EID with this packed number and this service.
#[wasm_bindgen]
pub fn from_fqnn(packed: u64, service: u64) -> i32 {
    exchange::status(|Exchange { answer, .. }| {
        answer.give(&View::Ipn(Ipn::from_fqnn(packed, service)?), 0);
        Ok(0)
    })
}

#[wasm_bindgen]
pub fn parse_node() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let node = read_node(first.text())
            .map_err(|error| report(&[error], &Input::NodeText(first.text())))?;
        answer.give_from(&node, first.input(), true);
        Ok(0)
    })
}

/// Writes the recommended text, but `dtn:none` for either Null. Returns the length.
#[wasm_bindgen]
pub fn key() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let eid = first.eid()?;
        let eid = if eid.is_null() { View::DtnNone } else { eid };
        eid.write_text(None, answer.buffer.cleared());
        Ok(answer.buffer.length)
    })
}

/// Gives the EID back, checked and with every field filled in. Node 0 with a service is read as
/// Null, and then this returns 1 for the note on the tape.
#[wasm_bindgen]
pub fn normalise() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let base = first.bytes.as_ptr().addr();
        let note = first
            .stray_service()
            .map(|error| error.rated(Severity::Note));
        answer.give(&first.eid()?, base);
        Ok(note
            .map(|note| report(&[note], &Input::Other))
            .is_some()
            .into())
    })
}
