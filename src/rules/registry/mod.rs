//! Where a number lies in its registry.

mod table;

pub use table::REGISTRY_DATE;
pub(crate) use table::{ALLOCATORS, GROUPS, NODES, SERVICES};

words! {
    /// What a range of numbers is for.
    pub enum Use {
        /// Allocator 0, which is IANA itself.
        Default = "default",
        /// Held by an organisation.
        Assigned = "assigned",
        /// Not yet held by anyone.
        Unassigned = "unassigned",
        /// For documentation and sample code.
        Example = "example",
        /// For experiments.
        Experimental = "experimental",
        /// For the future.
        Reserved = "reserved",
        /// For anyone, within one administrative domain.
        Private = "private",
        /// A node number that its allocator, not IANA, keeps track of.
        Delegated = "delegated",
        /// Node 0.
        Null = "null",
        /// Node 4294967295.
        LocalNode = "local-node",
        /// Service 0.
        Administrative = "administrative",
        /// Group 0.
        AnyGroup = "any-group",
    }
}

/// The range of a registry that a number lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assignment {
    /// What the range is for.
    pub usage: Use,
    /// Its first number.
    pub first: u64,
    /// Its last number.
    pub last: u64,
    /// Who holds it.
    pub holder: Option<&'static str>,
    /// How numbers in it are registered.
    pub policy: Option<&'static str>,
}

impl Assignment {
    pub(crate) const DELEGATED: Self = Self::bare(Use::Delegated, 0, u32::MAX as u64);

    const fn bare(usage: Use, first: u64, last: u64) -> Self {
        Self {
            usage,
            first,
            last,
            holder: None,
            policy: None,
        }
    }
}

pub(crate) struct Registry {
    rows: &'static [table::Row],
    policies: &'static [table::Policy],
}

impl Registry {
    pub(crate) fn lookup(&self, number: u64) -> Assignment {
        let Ok(number) = u32::try_from(number) else {
            return Assignment::bare(Use::Reserved, 1 << 32, u64::MAX);
        };
        let policy = self
            .policies
            .iter()
            .find(|&&(first, last, _)| (first..=last).contains(&number));
        // A gap ends at the rows around it, and where its policy ends.
        let (mut first, mut last) = policy.map_or((0, u32::MAX), |&(first, last, _)| (first, last));
        let mut usage = Use::Unassigned;
        let mut holder = "";
        for &row in self.rows {
            if row.1 < number {
                first = first.max(row.1 + 1);
            } else if row.0 > number {
                last = last.min(row.0 - 1);
            } else {
                (first, last, usage, holder) = row;
                break;
            }
        }
        Assignment {
            holder: Some(holder).filter(|holder| !holder.is_empty()),
            policy: policy.map(|&(_, _, name)| name),
            ..Assignment::bare(usage, first.into(), last.into())
        }
    }

    /// A number below 1024 that is equal for two numbers only if their assignments are.
    #[inline(always)]
    pub(crate) fn place(&self, number: u64) -> u32 {
        // Counts the boundaries at or below the number.
        let mut place = 0;
        for &(first, last, ..) in self.rows {
            if u64::from(first) > number {
                break;
            }
            place += 1 + u32::from(u64::from(last) < number);
        }
        for &(first, ..) in self.policies {
            place += u32::from(u64::from(first) <= number);
        }
        place + u32::from(number >> 32 != 0)
    }
}
