//! What an EID is, and how far it may travel.

use crate::rules::registry::{ALLOCATORS, GROUPS, NODES, SERVICES};
use crate::{Assignment, Eid, Iac, Ipn, Scheme, Use};

words! {
    /// What an EID names.
    pub enum Kind {
        /// Nothing (RFC 9758 §5.2).
        Null = "null",
        /// A service on whichever node reads it (RFC 9758 §5.4).
        LocalNode = "local-node",
        /// One node, within an administrative domain (RFC 9758 §5.5).
        PrivateUse = "private-use",
        /// One node.
        Unicast = "unicast",
        /// Any one member of a group.
        Anycast = "anycast",
        /// Every member of a group.
        Multicast = "multicast",
        /// A dtn endpoint that may have many members.
        NonSingleton = "non-singleton",
        /// Its scheme is not known.
        Unknown = "unknown",
    }
}

words! {
    /// How far an EID keeps its meaning.
    pub enum Scope {
        /// Nowhere.
        None = "none",
        /// On one node.
        Node = "node",
        /// As far as the next node that supports iac.
        NextHop = "next-hop",
        /// Within one administrative domain.
        Domain = "domain",
        /// Everywhere.
        Global = "global",
        /// No specification says.
        Unknown = "unknown",
    }
}

/// Whether older peers read the recommended form, with the same meaning (RFC 9758 §7).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Legacy {
    /// A peer of Bundle Protocol version 6.
    pub bpv6: bool,
    /// A peer that knows RFC 9171 but not RFC 9758.
    pub rfc9171: bool,
}

/// What [`Eid::classify`] tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// Its scheme.
    pub scheme: Scheme,
    /// What it names.
    pub kind: Kind,
    /// How far it keeps its meaning.
    pub scope: Scope,
    /// Whether it is an administrative endpoint (RFC 9758 §5.7).
    pub administrative: bool,
    /// Whether it names exactly one node (RFC 9171 §4.2.5.2).
    pub usable_as_node_id: bool,
    /// For ipn, iac and imc.
    pub allocator: Option<Assignment>,
    /// For ipn.
    pub node: Option<Assignment>,
    /// For iac.
    pub group: Option<Assignment>,
    /// For iac, and ipn other than Null.
    pub service: Option<Assignment>,
    /// How older peers read it.
    pub legacy: Legacy,
}

impl Eid {
    /// Places the EID in the registries as of [`REGISTRY_DATE`](crate::REGISTRY_DATE).
    ///
    /// ```
    /// use ipn_eid::{Eid, Scope};
    ///
    /// let class = "ipn:75.1.0".parse::<Eid>()?.classify();
    /// assert_eq!(class.allocator.unwrap().holder, Some("European Space Agency"));
    /// assert_eq!(class.scope, Scope::Global);
    /// assert!(class.administrative);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn classify(&self) -> Classification {
        let mut class = Classification {
            scheme: self.scheme(),
            kind: Kind::Unknown,
            scope: Scope::Unknown,
            administrative: false,
            usable_as_node_id: self.is_singleton(),
            allocator: self.numbers().map(|(allocator, ..)| ALLOCATORS.lookup(allocator.into())),
            node: None,
            group: None,
            service: None,
            legacy: Legacy { bpv6: false, rfc9171: false },
        };
        match self {
            Self::Ipn(ipn) => class.describe_ipn(ipn),
            Self::Iac(iac) => class.describe_iac(iac),
            Self::Imc(_) => class.kind = Kind::Multicast,
            Self::Dtn(dtn) => {
                (class.kind, class.scope) = match dtn.demux() {
                    None => (Kind::Null, Scope::None),
                    Some(_) if self.is_singleton() => (Kind::Unicast, Scope::Global),
                    Some(_) => (Kind::NonSingleton, Scope::Global),
                };
                class.administrative = dtn.demux().is_some_and(str::is_empty);
                class.legacy = Legacy { bpv6: true, rfc9171: true };
            }
            Self::Unknown(_) => {}
        }
        class
    }

    /// Equal for two EIDs only if their classifications are, so that JS can build each one once.
    #[cfg(all(feature = "wasm", target_arch = "wasm32"))]
    #[inline(always)]
    pub(crate) fn class_key(&self) -> u32 {
        let Some((allocator, number, service)) = self.numbers() else {
            let class = self.classify();
            return class.scheme as u32 | (class.kind as u32) << 3 | u32::from(class.administrative) << 6;
        };
        let number = match self {
            Self::Ipn(_) if allocator == 0 => NODES.place(number.into()),
            Self::Iac(_) => GROUPS.place(number.into()),
            _ => 0,
        };
        // 29 bits, to stay a small integer in JS. A test holds the tables to these widths.
        self.scheme() as u32 | SERVICES.place(service) << 3 | number << 9 | ALLOCATORS.place(allocator.into()) << 19
    }
}

impl Classification {
    fn describe_ipn(&mut self, ipn: &Ipn) {
        let node = if ipn.allocator() == 0 { NODES.lookup(ipn.node().into()) } else { Assignment::DELEGATED };
        (self.kind, self.scope) = match node.usage {
            Use::Null => (Kind::Null, Scope::None),
            Use::LocalNode => (Kind::LocalNode, Scope::Node),
            Use::Private => (Kind::PrivateUse, Scope::Domain),
            _ => (Kind::Unicast, Scope::Global),
        };
        self.node = Some(node);
        let is_null = self.kind == Kind::Null;
        if !is_null {
            self.describe_service(ipn.service());
        }
        let is_old = ipn.allocator() == 0 && !ipn.is_local_node();
        // BPv6 (RFC 6260) has ipn:0.0 as its null endpoint; RFC 9171 has only dtn:none.
        self.legacy = Legacy { bpv6: is_old, rfc9171: is_old && !is_null };
    }

    fn describe_iac(&mut self, iac: &Iac) {
        let group = GROUPS.lookup(iac.group().into());
        self.kind = Kind::Anycast;
        self.scope = match group.usage {
            Use::AnyGroup => Scope::NextHop,
            Use::Private if iac.allocator() == 0 => Scope::Domain,
            _ => Scope::Global,
        };
        self.group = Some(group);
        self.describe_service(iac.service());
    }

    fn describe_service(&mut self, service: u64) {
        let service = SERVICES.lookup(service);
        self.administrative = service.usage == Use::Administrative;
        self.service = Some(service);
    }
}
