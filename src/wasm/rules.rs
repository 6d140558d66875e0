//! The exports that judge and compare EIDs.

use alloc::vec::Vec;
use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::codec::problems_to_js;
use super::exchange::{self, Outcome, narrow};
use super::{std, to_js};
use crate::error::{Fault, Found};
use crate::rules::allocator_range::TOO_MANY_BITS;
use crate::{AllocatorRange, AnycastNode, Assignment, Code, Component, Crossing, Eid, Ipn, Role, Use};

static NOT_IAC: Fault =
    Fault::new(Code::WrongScheme, "draft-cavallini-dtn-iac-00 §2.4", "Expected the scheme iac, found {found}");

std::thread_local! {
    /// The EID of a call whose other arguments need the exchange buffer too.
    static HELD: RefCell<Eid> = const { RefCell::new(Eid::Ipn(Ipn::NULL)) };
}

pub(super) fn crossing_from(index: u32) -> Option<Crossing> {
    [None, Some(Crossing::Node), Some(Crossing::Domain)].get(index as usize).copied().flatten()
}

#[wasm_bindgen]
pub fn hold() -> i32 {
    exchange::status(|exchange| {
        HELD.set(exchange.eid()?);
        Ok(0)
    })
}

/// 0, 1 or 2 as the held EID sorts before, with or after this one.
#[wasm_bindgen]
pub fn compare() -> i32 {
    exchange::status(|exchange| {
        let other = exchange.eid()?;
        Ok((HELD.with_borrow(|held| held.cmp(&other)) as isize + 1) as usize)
    })
}

#[wasm_bindgen]
pub fn same_node() -> i32 {
    exchange::status(|exchange| {
        let other = exchange.eid()?;
        Ok(HELD.with_borrow(|held| held.same_node(&other)).into())
    })
}

/// 1 with the node ID in the buffer, or 0 if there is none.
#[wasm_bindgen]
pub fn node_id() -> i32 {
    exchange::status(|exchange| Ok(exchange.eid()?.node_id().inspect(|id| exchange.put_eid(id)).is_some().into()))
}

/// Leaves the packed number in the place of the service.
#[wasm_bindgen]
pub fn fqnn() -> i32 {
    exchange::status(|exchange| {
        exchange.record.service = match exchange.eid()? {
            Eid::Ipn(ipn) => ipn.fqnn(),
            other if other.is_null() => Ipn::NULL.fqnn(),
            other => return Err(other.scheme().not_ipn().into()),
        };
        Ok(0)
    })
}

#[wasm_bindgen]
pub fn class_key() -> i32 {
    exchange::status(|exchange| {
        Ok(match exchange.record.plain_ipn() {
            Some(ipn) => Eid::Ipn(ipn).class_key(),
            None => exchange.eid()?.class_key(),
        } as usize)
    })
}

#[wasm_bindgen]
pub fn classification() -> JsValue {
    exchange::object(|exchange| Ok(to_js(&exchange.eid()?.classify())))
}

/// `role` and `crossing` index the lists in `pkg-template/rules.ts`.
#[wasm_bindgen]
pub fn check_use(role: u32, crossing: u32) -> JsValue {
    use Role::*;
    let roles = [Destination, Source, ReportTo, PreviousNode, SecuritySource, StatusSubject, Advertised];
    exchange::object(|exchange| {
        let role = roles.get(role as usize).copied().unwrap_or(Destination);
        let mut problems = Vec::new();
        for problem in exchange.eid()?.check_use(role, crossing_from(crossing)) {
            problems.push(problem.into());
        }
        Ok(problems_to_js(problems).into())
    })
}

fn range_from((first, bits): (u64, u64)) -> Outcome<AllocatorRange> {
    let bits = u32::try_from(bits).map_err(|_| TOO_MANY_BITS.error().number(bits))?;
    Ok(AllocatorRange::new(narrow(first, Component::Allocator)?, bits)?)
}

/// The assignment that the range at `index` stands for, but for its holder.
#[wasm_bindgen]
pub fn range_assignment(index: usize) -> JsValue {
    exchange::object(|exchange| {
        let range = range_from(exchange.pairs().nth(index).unwrap_or_default())?;
        let (first, last) = (range.first().into(), range.last().into());
        let iana = crate::rules::registry::ALLOCATORS.lookup(first);
        Ok(to_js(&Assignment { usage: Use::Assigned, first, last, holder: None, ..iana }))
    })
}

/// Checks the ranges. Returns the position, from 1, of the one that has the held EID, or 0.
#[wasm_bindgen]
pub fn find_range() -> i32 {
    exchange::status(|exchange| {
        let mut ranges = Vec::new();
        for pair in exchange.pairs() {
            ranges.push(range_from(pair)?);
        }
        AllocatorRange::check_disjoint(&ranges)?;
        let numbers = HELD.with_borrow(Eid::numbers);
        let index = numbers.and_then(|(allocator, ..)| ranges.iter().position(|range| range.contains(allocator)));
        Ok(index.map_or(0, |index| index + 1))
    })
}

/// What a node in the given groups does with a bundle for the held EID.
#[wasm_bindgen]
pub fn anycast_action(origin: bool, supports_iac: bool) -> JsValue {
    exchange::object(|exchange| {
        let iac = HELD.with_borrow(|held| match held {
            Eid::Iac(iac) => Ok(*iac),
            other => Err(NOT_IAC.error().of(Component::Scheme).found(Found::Scheme(other.scheme()))),
        })?;
        let mut groups = Vec::new();
        for (allocator, group) in exchange.pairs() {
            groups.push((narrow(allocator, Component::Allocator)?, narrow(group, Component::Group)?));
        }
        Ok(iac.action(AnycastNode { groups: &groups, origin, supports_iac }).as_str().into())
    })
}
