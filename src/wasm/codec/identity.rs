//! The exports that compare EIDs, and find their nodes.

use wasm_bindgen::prelude::*;

use crate::input::Input;
use crate::text::node::read_node;
use crate::value::View;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::tape::report;
use crate::{Ipn, Scheme};

/// 0, 1 or 2 as the first EID sorts before, with or after the second.
#[wasm_bindgen]
pub fn compare() -> i32 {
    exchange::status(|Exchange { first, second, .. }| {
        let order = first.eid()?.order(&second.eid()?);
        Ok((order as isize + 1) as usize)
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

/// Gives the packed number in the place of the service.
#[wasm_bindgen]
pub fn fqnn() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| match first.eid()? {
        eid if eid.scheme == Scheme::Ipn || eid.is_null() => {
            answer.record.service = eid.packed();
            Ok(0)
        }
        other => Err(other.scheme.not_ipn().into()),
    })
}

/// Gives the EID of the argument's number, which is a packed one, and its service.
#[wasm_bindgen]
pub fn from_fqnn() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        answer.give(&Ipn::from_fqnn(first.number, first.service)?.into(), 0);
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

/// Gives the EID, with either Null as dtn:none if `as_key`, and returns the shape of its text.
#[wasm_bindgen]
pub fn identify(as_key: bool) -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let base = first.bytes.as_ptr().addr();
        let eid = if as_key {
            first.eid()
        } else {
            first.eid_to_write()
        }?;
        let eid = if as_key && eid.is_null() {
            &View::NONE
        } else {
            &eid
        };
        answer.give(eid, base);
        Ok(eid.shape(None) as usize)
    })
}
