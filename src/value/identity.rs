//! When two EIDs are the same, how they sort, and which node one names.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::View;
use crate::error::Fault;
use crate::{Code, Dtn, Eid, Iac, Imc, Ipn, Scheme};

pub(crate) static NOT_ONE_NODE: Fault = Fault::new(
    Code::NotANodeId,
    "RFC 9171 §4.2.5.2",
    "Expected a node ID, which names exactly one node, found an EID of no node or of a group",
);

// Without the forced inlining here, and of the small functions that `order` calls, `compare` is 30%
// slower.
impl View<'_> {
    #[inline(always)]
    pub(crate) fn is_null(&self) -> bool {
        match self.scheme {
            Scheme::Ipn => self.allocator | self.number == 0,
            Scheme::Dtn => matches!(self, Self { names: None, .. }),
            _ => false,
        }
    }

    /// Whether exactly one node is its member, so that it can be a node ID (RFC 9171 §4.2.5.2).
    pub(crate) fn is_singleton(&self) -> bool {
        matches!(self.scheme, Scheme::Ipn | Scheme::Dtn)
            && !self.is_null()
            && !matches!(self.names, Some((_, [b'~', ..])))
    }

    pub(crate) fn node_id(&self) -> Option<Self> {
        match self.names {
            _ if !self.is_singleton() => None,
            Some((node_name, _)) => Some(Self::named(node_name, &[])),
            None => Some(Self {
                service: 0,
                form: None,
                ..*self
            }),
        }
    }

    pub(crate) fn same_node(&self, other: &Self) -> bool {
        matches!((self.node_id(), other.node_id()), (Some(ours), Some(theirs)) if ours.order(&theirs).is_eq())
    }

    /// Its place among the schemes. Both Nulls stand where ipn:0.0 does.
    #[inline(always)]
    fn rank(&self) -> u8 {
        if self.is_null() {
            Scheme::Ipn as u8
        } else {
            self.scheme as u8
        }
    }

    /// Compares all that counts for identity.
    #[inline(always)]
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let (ours, theirs) = if self.rank() != other.rank() {
            (self.rank() as u64, other.rank() as u64)
        } else if self.packed() != other.packed() {
            (self.packed(), other.packed())
        } else if let (true, Some(ours), Some(theirs)) =
            (self.service == other.service, self.names, other.names)
        {
            return ours.cmp(&theirs);
        } else {
            (self.service, other.service)
        };
        ours.cmp(&theirs)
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

macro_rules! identified_by {
    ($($name:ident: |$this:ident| $view:expr;)*) => {$(
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                let $this = self;
                let ours = $view;
                let $this = other;
                ours.order(&$view)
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
                let view = $view;
                (view.rank(), view.packed(), view.service, view.names).hash(state);
            }
        }
    )*};
}

identified_by! {
    Eid: |eid| eid.view();
    Ipn: |ipn| View::from(*ipn);
    Iac: |iac| View::numeric(Scheme::Iac, iac.allocator(), iac.group(), iac.service(), None);
    Imc: |imc| View::numeric(Scheme::Imc, imc.allocator(), imc.group(), imc.service(), None);
    Dtn: |dtn| dtn.view();
}
