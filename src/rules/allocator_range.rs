//! Ranges of allocator identifiers (RFC 9758 §3.2.1).

use crate::error::Fault;
use crate::{Code, Component, Error};

const REFERENCE: &str = "RFC 9758 §3.2.1";
const LAST_SINGLE_IDENTIFIER: u32 = 0xffff;

pub(crate) static TOO_MANY_BITS: Fault = Fault::new(
    Code::OutOfRange,
    REFERENCE,
    "Expected a range of at most 32 bits, found {found}",
);
static MISALIGNED: Fault = Fault::new(
    Code::InvalidArgument,
    REFERENCE,
    "The first identifier must be a multiple of the range's size, such as {found}",
);
static SINGLE_ONLY: Fault = Fault::new(
    Code::InvalidArgument,
    "RFC 9758 §9.1",
    "Expected 0 bits, since identifiers below 65536 are assigned singly, found {found}",
);
static OVERLAP: Fault = Fault::new(
    Code::InvalidArgument,
    "RFC 9758 §3.2",
    "Expected ranges that do not overlap, found the allocator {found} in two",
);

/// 2^`bits` consecutive allocator identifiers that one organisation holds.
///
/// ```
/// let range = ipn_eid::AllocatorRange::new(974848, 7)?;
/// assert_eq!(range.last(), 974975);
/// assert!(range.contains(974900));
/// # Ok::<(), ipn_eid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AllocatorRange {
    first: u32,
    last: u32,
}

impl AllocatorRange {
    /// Fails unless the low `bits` of `first` are zero, and for more than one identifier below
    /// 65536 (RFC 9758 §9.1).
    pub fn new(first: u32, bits: u32) -> Result<Self, Error> {
        if bits > 32 {
            return Err(TOO_MANY_BITS.error().number(bits.into()));
        }
        let mask = ((1u64 << bits) - 1) as u32;
        if first & mask != 0 {
            return Err(MISALIGNED
                .error()
                .of(Component::Allocator)
                .number((first & !mask).into()));
        }
        if bits > 0 && first <= LAST_SINGLE_IDENTIFIER {
            return Err(SINGLE_ONLY
                .error()
                .of(Component::Allocator)
                .number(bits.into()));
        }
        Ok(Self {
            first,
            last: first | mask,
        })
    }

    /// Its first identifier.
    pub fn first(self) -> u32 {
        self.first
    }

    /// Its last identifier.
    pub fn last(self) -> u32 {
        self.last
    }

    /// Whether `allocator` lies in it.
    pub fn contains(self, allocator: u32) -> bool {
        Self::spans(
            self.first.into(),
            (self.first ^ self.last).count_ones() as u8,
            allocator,
        )
    }

    /// Whether the aligned range of 2^`bits` from `first` has `allocator`.
    pub(crate) fn spans(first: u64, bits: u8, allocator: u32) -> bool {
        (first ^ allocator as u64).wrapping_shr(bits as u32) == 0
    }

    /// Fails if an identifier lies in two of the ranges, since it can have only one holder.
    ///
    /// ```
    /// use ipn_eid::AllocatorRange;
    ///
    /// let ranges = [AllocatorRange::new(974848, 7)?, AllocatorRange::new(974850, 1)?];
    /// assert!(AllocatorRange::check_disjoint(&ranges).is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn check_disjoint(ranges: &[Self]) -> Result<(), Error> {
        let mut highest = 0;
        for (index, range) in ranges.iter().enumerate() {
            // Ranges given in order need no search.
            let earlier = if range.first > highest { 0 } else { index };
            if let Some(other) = ranges
                .iter()
                .take(earlier)
                .find(|other| other.first <= range.last && range.first <= other.last)
            {
                return Err(OVERLAP
                    .error()
                    .of(Component::Allocator)
                    .number(other.first.max(range.first).into()));
            }
            highest = highest.max(range.last);
        }
        Ok(())
    }
}
