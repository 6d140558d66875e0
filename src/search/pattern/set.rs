//! Sets of numbers, as intervals.

use alloc::vec;
use alloc::vec::Vec;

/// Inclusive intervals: at least one, in order, and neither overlapping nor touching.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set(Vec<(u64, u64)>);

impl Set {
    /// Bounds may come in either order, and are cut to `0..=most`.
    pub(super) fn new(intervals: Vec<(u128, u128)>, most: u64) -> Option<Self> {
        let cut = |(one, other): (u128, u128)| {
            let first = u64::try_from(one.min(other))
                .ok()
                .filter(|&it| it <= most)?;
            Some((first, one.max(other).min(most.into()) as u64))
        };
        let mut intervals: Vec<_> = intervals.into_iter().filter_map(cut).collect();
        intervals.sort_unstable_by_key(|&(first, _)| first);
        let mut merged: Vec<(u64, u64)> = Vec::new();
        for (first, last) in intervals {
            match merged.last_mut() {
                Some(previous) if first <= previous.1.saturating_add(1) => {
                    previous.1 = previous.1.max(last)
                }
                _ => merged.push((first, last)),
            }
        }
        (!merged.is_empty()).then_some(Self(merged))
    }

    pub(super) fn between(first: u64, last: u64) -> Self {
        Self(vec![(first, last)])
    }

    pub fn intervals(&self) -> &[(u64, u64)] {
        &self.0
    }

    /// The first interval that does not lie wholly below `number`.
    pub(super) fn at_or_after(&self, number: u64) -> Option<(u64, u64)> {
        self.0
            .get(self.0.partition_point(|&(_, last)| last < number))
            .copied()
    }

    pub(super) fn contains(&self, number: u64) -> bool {
        self.at_or_after(number)
            .is_some_and(|(first, _)| first <= number)
    }

    /// Whether the two share a number of at least `least`.
    pub(super) fn meets(&self, other: &Self, least: u64) -> bool {
        self.0.iter().any(|&(first, last)| {
            last >= least
                && other
                    .at_or_after(first.max(least))
                    .is_some_and(|(other_first, _)| other_first <= last)
        })
    }
}
