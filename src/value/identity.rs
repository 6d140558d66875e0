//! When two EIDs are the same, how they sort, and which node one names.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::View;
use crate::error::Fault;
use crate::{Code, Dtn, Eid, Iac, Imc, Ipn};

pub(crate) static NOT_ONE_NODE: Fault = Fault::new(
    Code::NotANodeId,
    "RFC 9171 §4.2.5.2",
    "Expected a node ID, which names exactly one node, found an EID of no node or of a group",
);

/// All that counts when EIDs are compared or hashed. The variants are in the order of sorting.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Identity<'a> {
    Null,
    Ipn {
        fqnn: u64,
        service: u64,
    },
    Iac {
        allocator: u32,
        group: u32,
        service: u64,
    },
    Imc {
        allocator: u32,
        group: u32,
        service: u64,
    },
    Dtn {
        node_name: &'a [u8],
        demux: &'a [u8],
    },
    Unknown {
        code: u64,
        ssp: &'a [u8],
    },
}

// Without the forced inlining here, `compare` is 30% slower.
impl<'a> View<'a> {
    #[inline(always)]
    fn identity(&self) -> Identity<'a> {
        match *self {
            Self::DtnNone => Identity::Null,
            Self::Ipn(_) if self.is_null() => Identity::Null,
            Self::Ipn(ipn) => Identity::Ipn {
                fqnn: ipn.fqnn(),
                service: ipn.service(),
            },
            Self::Iac(iac) => Identity::Iac {
                allocator: iac.allocator(),
                group: iac.group(),
                service: iac.service(),
            },
            Self::Imc(imc) => Identity::Imc {
                allocator: imc.allocator(),
                group: imc.group(),
                service: imc.service(),
            },
            Self::Dtn { node_name, demux } => Identity::Dtn { node_name, demux },
            Self::Unknown { code, ssp } => Identity::Unknown { code, ssp },
        }
    }

    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }

    #[inline(always)]
    pub(crate) fn is_null(&self) -> bool {
        match self {
            Self::Ipn(ipn) => ipn.fqnn() == 0,
            Self::DtnNone => true,
            Self::Iac(_) | Self::Imc(_) | Self::Dtn { .. } | Self::Unknown { .. } => false,
        }
    }

    /// The ID of the one node that is its member, if there is exactly one (RFC 9171 §4.2.5.2).
    #[inline(always)]
    pub(crate) fn node_id(&self) -> Option<Self> {
        match *self {
            Self::Ipn(_) if self.is_null() => None,
            Self::Ipn(ipn) => Some(Self::Ipn(Ipn::read(ipn.allocator(), ipn.node(), 0, None))),
            // A tilde marks an endpoint that may have many members.
            Self::Dtn {
                demux: [b'~', ..], ..
            } => None,
            Self::Dtn { node_name, .. } => Some(Self::Dtn {
                node_name,
                demux: &[],
            }),
            Self::Iac(_) | Self::Imc(_) | Self::DtnNone | Self::Unknown { .. } => None,
        }
    }

    pub(crate) fn same_node(&self, other: &Self) -> bool {
        match (self.node_id(), other.node_id()) {
            (Some(ours), Some(theirs)) => ours.order(&theirs).is_eq(),
            _ => false,
        }
    }
}

impl Ipn {
    /// The order of [`Identity`] for two ipn EIDs, which is all that sorting a table mostly needs.
    #[inline(always)]
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        (self.fqnn(), self.service()).cmp(&(other.fqnn(), other.service()))
    }

    fn view(&self) -> View<'_> {
        View::Ipn(*self)
    }
}

impl Iac {
    fn view(&self) -> View<'_> {
        View::Iac(*self)
    }
}

impl Imc {
    fn view(&self) -> View<'_> {
        View::Imc(*self)
    }
}

impl Eid {
    /// Whether it is `ipn:0.0` or `dtn:none` (RFC 9758 §5.2).
    pub fn is_null(&self) -> bool {
        self.view().is_null()
    }

    /// The administrative endpoint of the one node that it names (RFC 9758 §5.7), if it names one.
    ///
    /// ```
    /// use ipn_eid::Eid;
    ///
    /// assert_eq!("ipn:7.1".parse::<Eid>()?.node_id(), Some("ipn:7.0".parse()?));
    /// assert_eq!("iac:0.7.1".parse::<Eid>()?.node_id(), None);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn node_id(&self) -> Option<Self> {
        self.view().node_id().map(View::to_eid)
    }

    /// Whether both name one and the same node (RFC 9758 §5.1).
    ///
    /// ```
    /// use ipn_eid::Eid;
    ///
    /// assert!("ipn:7.1".parse::<Eid>()?.same_node(&"ipn:0.7.2".parse()?));
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn same_node(&self, other: &Self) -> bool {
        self.view().same_node(&other.view())
    }
}

/// Implements equality, order and hash by the [`Identity`] of each type's view.
macro_rules! compare_by_identity {
    ($($name:ident),*) => {$(
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                self.view().order(&other.view())
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $name {}

        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.view().identity().hash(state);
            }
        }
    )*};
}

compare_by_identity!(Eid, Ipn, Iac, Imc, Dtn);
