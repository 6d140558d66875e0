//! The exports that judge EIDs. A list of ranges or groups is the second argument.

use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use crate::error::{Fault, Found};
use crate::input::Input;
use crate::rules::allocator_range::TOO_MANY_BITS;
use crate::rules::registry::ALLOCATORS;
use crate::value::View;
use crate::wasm::argument::narrow;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::flags::crossing_from;
use crate::wasm::object::to_js;
use crate::wasm::tape::{Outcome, report};
use crate::{AllocatorRange, AnycastNode, Assignment, Code, Component, Role, Use};

static NOT_IAC: Fault = Fault::new(
    Code::WrongScheme,
    "draft-cavallini-dtn-iac-00 §2.4",
    "Expected the scheme iac, found {found}",
);

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type { Assignment, Classification } from "#package/types.js";"##;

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
pub fn check_use(role: usize, crossing: usize) -> i32 {
    exchange::status(|exchange| {
        let mut problems = exchange
            .first
            .eid()?
            .check_use(Role::WORDS[role], crossing_from(crossing));
        if let Some(error) = exchange.first.stray_service() {
            problems.insert(0, error);
        }
        report(&problems, &Input::Other);
        Ok(problems.len())
    })
}

fn range_from([first, bits]: &[[u8; 8]; 2]) -> Outcome<AllocatorRange> {
    let bits = u64::from_le_bytes(*bits);
    let bits = u32::try_from(bits).map_err(|_| TOO_MANY_BITS.error().number(bits))?;
    Ok(AllocatorRange::new(
        narrow(u64::from_le_bytes(*first), Component::Allocator)?,
        bits,
    )?)
}

#[wasm_bindgen]
pub fn check_ranges() -> i32 {
    exchange::status(|exchange| {
        let mut ranges = Vec::new();
        for pair in exchange.second.pairs() {
            ranges.push(range_from(pair)?);
        }
        AllocatorRange::check_disjoint(&ranges)?;
        Ok(0)
    })
}

/// The position, from 1, of the first range that has the EID's allocator; or 0.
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

/// The assignment that the range at `index` stands for, but for its holder.
#[wasm_bindgen(unchecked_return_type = "Assignment | undefined")]
pub fn range_assignment(index: usize) -> JsValue {
    exchange::object(|exchange| {
        let range = range_from(&exchange.second.pairs()[index])?;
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

/// What a node in the groups does with a bundle for the EID, as a position among the words.
#[wasm_bindgen]
pub fn anycast_action(origin: bool, supports_iac: bool) -> i32 {
    exchange::status(|Exchange { first, second, .. }| {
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
        for &[allocator, group] in second.pairs() {
            let allocator = narrow(u64::from_le_bytes(allocator), Component::Allocator)?;
            groups.push((
                allocator,
                narrow(u64::from_le_bytes(group), Component::Group)
                    .map_err(|error| scheme.cite(error))?,
            ));
        }
        Ok(iac.action(AnycastNode {
            groups: &groups,
            origin,
            supports_iac,
        }) as usize)
    })
}
