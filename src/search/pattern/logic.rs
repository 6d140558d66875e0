//! Matching, and exact set logic over the EIDs that patterns match.

use alloc::vec::Vec;

use super::{ELEMENTS, IpnItem, Pattern, SchemeId, Set};
use crate::error::Fault;
use crate::{Code, Eid, Error, SchemeCodes};

/// About a second's work.
const MAX_STEPS: u64 = 100_000_000;

static TOO_COMPLEX: Fault = Fault::new(
    Code::TooComplex,
    "",
    "The patterns have too many items and ranges to be compared in {found} steps",
);

struct Budget(u64);

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.0 = self
            .0
            .checked_sub(steps as u64)
            .ok_or(TOO_COMPLEX.error().number(MAX_STEPS))?;
        Ok(())
    }
}

impl Pattern {
    pub fn matches(&self, eid: &Eid, codes: SchemeCodes) -> bool {
        let in_item = |item: &IpnItem, numbers: [u64; 3]| {
            item.iter()
                .zip(numbers)
                .all(|(set, number)| set.contains(number))
        };
        match eid {
            Eid::Ipn(ipn)
                if self.items.iter().any(|item| {
                    in_item(
                        item,
                        [ipn.allocator().into(), ipn.node().into(), ipn.service()],
                    )
                }) =>
            {
                true
            }
            Eid::Unknown(unknown) => self.names(&SchemeId::Code(unknown.code())),
            _ if self.schemes.is_empty() => self.any,
            Eid::Ipn(_) | Eid::Iac(_) | Eid::Imc(_) | Eid::Dtn(_) => {
                self.has_scheme(&SchemeId::Name(eid.scheme().as_str().into()), codes)
            }
        }
    }

    fn names(&self, scheme: &SchemeId) -> bool {
        self.any || self.schemes.binary_search(scheme).is_ok()
    }

    /// Whether it matches every EID of the scheme. iac and imc go by their names and by their
    /// codes.
    fn has_scheme(&self, scheme: &SchemeId, codes: SchemeCodes) -> bool {
        let mut aliases = aliases(scheme, codes).peekable();
        self.names(scheme) || (aliases.peek().is_some() && aliases.all(|alias| self.names(&alias)))
    }

    fn shares_scheme(&self, other: &Self, codes: SchemeCodes) -> bool {
        self.schemes.iter().any(|scheme| {
            other.names(scheme) || aliases(scheme, codes).any(|alias| other.names(&alias))
        })
    }

    /// Its ipn EIDs as items, however they were written.
    fn ipn_items<'a>(&'a self, whole: &'a IpnItem) -> &'a [IpnItem] {
        if self.names(&SchemeId::ipn()) {
            core::slice::from_ref(whole)
        } else {
            &self.items
        }
    }

    /// Whether it matches every EID that `other` matches.
    pub fn covers(&self, other: &Self, codes: SchemeCodes) -> Result<bool, Error> {
        if self.any || other.any {
            return Ok(self.any);
        }
        if !other
            .schemes
            .iter()
            .all(|scheme| *scheme == SchemeId::ipn() || self.has_scheme(scheme, codes))
        {
            return Ok(false);
        }
        let whole = ELEMENTS.map(|(_, most)| Set::between(0, most));
        // No EID has node 0 of allocator 0 and a service, so nothing needs to cover those.
        let no_eids = [
            Set::between(0, 0),
            Set::between(0, 0),
            Set::between(1, u64::MAX),
        ];
        let ours: Vec<_> = self.ipn_items(&whole).iter().chain([&no_eids]).collect();
        let mut budget = Budget(MAX_STEPS);
        for item in other.ipn_items(&whole) {
            if !is_covered(item, &ours, 0, &mut budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether some EID matches both.
    pub fn overlaps(&self, other: &Self, codes: SchemeCodes) -> Result<bool, Error> {
        if (self.any && other.any)
            || self.shares_scheme(other, codes)
            || other.shares_scheme(self, codes)
        {
            return Ok(true);
        }
        let whole = ELEMENTS.map(|(_, most)| Set::between(0, most));
        let mut budget = Budget(MAX_STEPS);
        let theirs = other.ipn_items(&whole);
        for a in self.ipn_items(&whole) {
            budget.spend(
                theirs.len() * a.iter().map(|set| set.intervals().len()).max().unwrap_or(1),
            )?;
            if theirs.iter().any(|b| share_an_eid(a, b)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The code of iac or imc, given the name; or the names that have a code.
fn aliases(scheme: &SchemeId, codes: SchemeCodes) -> impl Iterator<Item = SchemeId> {
    [("iac", codes.iac), ("imc", codes.imc)]
        .into_iter()
        .filter_map(move |(name, code)| match scheme {
            SchemeId::Name(given) => (given == name).then_some(SchemeId::Code(code)),
            SchemeId::Code(given) => (*given == code).then(|| SchemeId::Name(name.into())),
        })
}

pub(super) fn share_an_eid(a: &IpnItem, b: &IpnItem) -> bool {
    let meet = |index: usize, least| a[index].meets(&b[index], least);
    // Node 0 of allocator 0 has service 0 only.
    meet(0, 0)
        && meet(1, 0)
        && meet(2, 0)
        && (meet(0, 1) || meet(1, 1) || (a[2].contains(0) && b[2].contains(0)))
}

/// Whether the union of `cover` holds `item`, from the element at `index` on.
///
/// Sweeps that element in stretches over which the same items of `cover` apply.
fn is_covered(
    item: &IpnItem,
    cover: &[&IpnItem],
    index: usize,
    budget: &mut Budget,
) -> Result<bool, Error> {
    let Some(set) = item.get(index).filter(|_| !cover.is_empty()) else {
        return Ok(!cover.is_empty());
    };
    let mut applying = Vec::new();
    for &(first, last) in set.intervals() {
        let mut from = first;
        loop {
            budget.spend(cover.len())?;
            applying.clear();
            let mut until = last;
            for &candidate in cover {
                // An item that starts to apply within the stretch can only add to the cover.
                if let Some((_, last)) = candidate[index]
                    .at_or_after(from)
                    .filter(|&(first, _)| first <= from)
                {
                    applying.push(candidate);
                    until = until.min(last);
                }
            }
            if !is_covered(item, &applying, index + 1, budget)? {
                return Ok(false);
            }
            if until == last {
                break;
            }
            from = until + 1;
        }
    }
    Ok(true)
}
