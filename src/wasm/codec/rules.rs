//! The exports that judge EIDs. A list of pairs is passed as one flat list of numbers.

use alloc::string::String;
use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use crate::error::{Fault, Found};
use crate::input::Input;
use crate::rules::allocator_range::TOO_MANY_BITS;
use crate::rules::registry::ALLOCATORS;
use crate::value::View;
use crate::wasm::argument::narrow;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::object::to_js;
use crate::wasm::options::{optional_word, word};
use crate::wasm::tape::{Outcome, report};
use crate::{AllocatorRange, AnycastNode, Assignment, Code, Component, Crossing, Role, Use};

static NOT_IAC: Fault = Fault::new(
    Code::WrongScheme,
    "draft-cavallini-dtn-iac-00 §2.4",
    "Expected the scheme iac, found {found}",
);

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str =
    r##"import type { AnycastAction, Assignment, Classification } from "#package/index.js";"##;

#[wasm_bindgen]
pub fn class_key() -> i32 {
    exchange::status(|Exchange { first, .. }| {
        Ok(match first.plain_ipn() {
            Some(ipn) => View::Ipn(ipn).class_key(),
            None => first.eid()?.class_key(),
        } as usize)
    })
}

#[wasm_bindgen(unchecked_return_type = "Classification | undefined")]
pub fn classification() -> JsValue {
    exchange::object(|exchange| Ok(to_js(&exchange.first.eid()?.classify())))
}

/// Returns how many problems are on the tape.
#[wasm_bindgen]
pub fn check_use(role: &str, crossing: Option<String>) -> i32 {
    exchange::status(|exchange| {
        let role = word(role, Role::from_word)?;
        let crossing = optional_word(crossing, Crossing::from_word)?;
        let mut problems = exchange.first.eid()?.check_use(role, crossing);
        if let Some(error) = exchange.first.stray_service() {
            problems.insert(0, error);
        }
        report(&problems, &Input::Other);
        Ok(problems.len())
    })
}

fn range_from(first: u64, bits: u64) -> Outcome<AllocatorRange> {
    let bits = u32::try_from(bits).map_err(|_| TOO_MANY_BITS.error().number(bits))?;
    Ok(AllocatorRange::new(
        narrow(first, Component::Allocator)?,
        bits,
    )?)
}

/// Each pair is a range's first allocator and its count of bits.
#[wasm_bindgen]
pub fn check_ranges(pairs: &[u64]) -> i32 {
    exchange::status(|_| {
        let mut ranges = Vec::new();
        for &[first, bits] in pairs.as_chunks().0 {
            ranges.push(range_from(first, bits)?);
        }
        AllocatorRange::check_disjoint(&ranges)?;
        Ok(0)
    })
}

/// The position, from 1, of the first range that has the EID's allocator; or 0. As `classify` is a
/// hot call, the ranges are the exchange's second argument.
#[wasm_bindgen]
pub fn find_range() -> i32 {
    exchange::status(|Exchange { first, second, .. }| {
        let Some(numbers) = first.eid()?.numbers() else {
            return Ok(0);
        };
        // The ranges have been checked, so the count of bits fits the lowest byte.
        let has_it = |[first, bits]: &[[u8; 8]; 2]| {
            AllocatorRange::spans(u64::from_le_bytes(*first), bits[0], numbers.allocator)
        };
        Ok(second
            .pairs()
            .iter()
            .position(has_it)
            .map_or(0, |index| index + 1))
    })
}

/// The assignment that a range stands for, without its holder.
#[wasm_bindgen(unchecked_return_type = "Assignment | undefined")]
pub fn range_assignment(first: u64, bits: u64) -> JsValue {
    exchange::object(|_| {
        let range = range_from(first, bits)?;
        let first = range.first().into();
        let last = range.last().into();
        Ok(to_js(&Assignment {
            usage: Use::Assigned,
            first,
            last,
            holder: None,
            ..ALLOCATORS.lookup(first)
        }))
    })
}

/// What a node does with a bundle for the EID. Each pair is the allocator and the number of a group
/// that it has joined.
#[wasm_bindgen(unchecked_return_type = "AnycastAction | undefined")]
pub fn anycast_action(pairs: &[u64], origin: bool, supports_iac: bool) -> JsValue {
    exchange::object(|Exchange { first, .. }| {
        let eid = first.eid()?;
        let scheme = eid.scheme();
        let View::Iac(iac) = eid else {
            return Err(NOT_IAC
                .error()
                .of(Component::Scheme)
                .found(Found::Scheme(scheme))
                .into());
        };
        let mut groups = Vec::new();
        for &[allocator, group] in pairs.as_chunks().0 {
            let allocator = narrow(allocator, Component::Allocator)?;
            let group = narrow(group, Component::Group).map_err(|error| scheme.cite(error))?;
            groups.push((allocator, group));
        }
        let node = AnycastNode {
            groups: &groups,
            origin,
            supports_iac,
        };
        Ok(to_js(iac.action(node).as_str()))
    })
}
