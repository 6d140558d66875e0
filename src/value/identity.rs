//! When two EIDs are the same, how they sort, and which node one names.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::{Dtn, Eid, Iac, Imc, Ipn};

/// All that counts for identity, in the order of sorting.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Key<'a> {
    numbers: [u64; 4],
    names: [&'a [u8]; 2],
}

impl Eid {
    fn key(&self) -> Key<'_> {
        if self.is_null() {
            return Key::default();
        }
        let rank = self.scheme() as u64;
        let (allocator, number, service) = self.numbers().unwrap_or_default();
        let numbers = [rank, allocator.into(), number.into(), service];
        match self {
            Self::Dtn(dtn) => {
                let (node_name, demux) = dtn.names().unwrap_or_default();
                Key { numbers, names: [node_name.as_bytes(), demux.as_bytes()] }
            }
            Self::Unknown(unknown) => Key { numbers: [rank, unknown.code(), 0, 0], names: [unknown.ssp(), &[]] },
            _ => Key { numbers, ..Key::default() },
        }
    }

    /// Whether it is `ipn:0.0` or `dtn:none` (RFC 9758 §5.2).
    pub fn is_null(&self) -> bool {
        match self {
            Self::Ipn(ipn) => ipn.fqnn() == 0,
            Self::Dtn(dtn) => dtn.names().is_none(),
            _ => false,
        }
    }

    /// Whether exactly one node is its member, so that it can be a node ID (RFC 9171 §4.2.5.2).
    pub(crate) fn is_singleton(&self) -> bool {
        match self {
            Self::Ipn(_) => !self.is_null(),
            Self::Dtn(dtn) => dtn.demux().is_some_and(|demux| demux.as_bytes().first() != Some(&b'~')),
            _ => false,
        }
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
        match self {
            _ if !self.is_singleton() => None,
            Self::Ipn(ipn) => Some(Ipn::read(ipn.allocator(), ipn.node(), 0, None).into()),
            Self::Dtn(dtn) => Dtn::new(dtn.node_name()?, "").ok().map(Self::Dtn),
            _ => None,
        }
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
        self.is_singleton() && self.node_id() == other.node_id()
    }
}

macro_rules! identified_by {
    ($($name:ident: |$this:ident| $key:expr;)*) => {$(
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                let $this = self;
                let ours = $key;
                let $this = other;
                ours.cmp(&$key)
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
                let $this = self;
                $key.hash(state);
            }
        }
    )*};
}

identified_by! {
    Eid: |eid| eid.key();
    Ipn: |ipn| (ipn.fqnn(), ipn.service());
    Iac: |iac| (iac.allocator(), iac.group(), iac.service());
    Imc: |imc| (imc.allocator(), imc.group(), imc.service());
    Dtn: |dtn| dtn.names();
}
