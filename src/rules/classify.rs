//! What an EID is, and how far it may travel.

use crate::rules::registry::{ALLOCATORS, GROUPS, NODES, SERVICES};
use crate::value::{View, dtn};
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
        self.view().classify()
    }
}

impl View<'_> {
    /// Whether a dtn EID's scheme-specific part has at most 1,023 bytes (RFC 5050 §4.4).
    pub(crate) fn fits_bpv6(&self) -> bool {
        !matches!(self, Self::Dtn { node_name, demux } if dtn::part_length(node_name, demux) > 1023)
    }

    pub(crate) fn classify(&self) -> Classification {
        let mut class = Classification {
            scheme: self.scheme(),
            kind: Kind::Unknown,
            scope: Scope::Unknown,
            administrative: false,
            usable_as_node_id: self.node_id().is_some(),
            allocator: self
                .numbers()
                .map(|numbers| ALLOCATORS.lookup(numbers.allocator.into())),
            node: None,
            group: None,
            service: None,
            legacy: Legacy {
                bpv6: false,
                rfc9171: false,
            },
        };
        match self {
            Self::Ipn(ipn) => class.describe_ipn(ipn),
            Self::Iac(iac) => class.describe_iac(iac),
            Self::Imc(_) => class.kind = Kind::Multicast,
            Self::DtnNone => {
                class.kind = Kind::Null;
                class.scope = Scope::None;
                class.legacy = Legacy {
                    bpv6: true,
                    rfc9171: true,
                };
            }
            Self::Dtn { demux, .. } => {
                class.kind = if class.usable_as_node_id {
                    Kind::Unicast
                } else {
                    Kind::NonSingleton
                };
                class.scope = Scope::Global;
                class.administrative = demux.is_empty();
                class.legacy = Legacy {
                    bpv6: self.fits_bpv6(),
                    rfc9171: true,
                };
            }
            Self::Unknown { .. } => {}
        }
        class
    }

    /// Equal for two EIDs only if their classifications are, so that JS can build each one once.
    // Without the forced inlining of this, `Registry::place` and `Argument::plain_ipn`, `classify`
    // is a fifth slower.
    #[inline(always)]
    pub(crate) fn class_key(&self) -> u32 {
        let scheme = self.scheme() as u32;
        let node_or_group_row = match self {
            Self::Ipn(ipn) if ipn.allocator() == 0 => NODES.place(ipn.node().into()),
            Self::Iac(iac) => GROUPS.place(iac.group().into()),
            Self::Ipn(_) | Self::Imc(_) => 0,
            Self::DtnNone | Self::Dtn { .. } | Self::Unknown { .. } => {
                // The scheme and the kind have 3 bits each.
                let class = self.classify();
                return scheme
                    | (class.kind as u32) << 3
                    | u32::from(class.administrative) << 6
                    | u32::from(class.legacy.bpv6) << 7;
            }
        };
        let numbers = self.numbers().unwrap_or_default();
        let service_row = SERVICES.place(numbers.service);
        let allocator_row = ALLOCATORS.place(numbers.allocator.into());
        // 3, 6, 10 and 10 bits, to stay a small integer in JS. A test holds the tables to these
        // widths.
        scheme | service_row << 3 | node_or_group_row << 9 | allocator_row << 19
    }
}

impl Classification {
    fn describe_ipn(&mut self, ipn: &Ipn) {
        let node = if ipn.allocator() == 0 {
            NODES.lookup(ipn.node().into())
        } else {
            Assignment::DELEGATED
        };
        let (kind, scope) = match node.usage {
            Use::Null => (Kind::Null, Scope::None),
            Use::LocalNode => (Kind::LocalNode, Scope::Node),
            Use::Private => (Kind::PrivateUse, Scope::Domain),
            Use::Default
            | Use::Delegated
            | Use::Assigned
            | Use::Unassigned
            | Use::Example
            | Use::Experimental
            | Use::Reserved
            | Use::Administrative
            | Use::AnyGroup => (Kind::Unicast, Scope::Global),
        };
        self.kind = kind;
        self.scope = scope;
        self.node = Some(node);
        let is_null = self.kind == Kind::Null;
        if !is_null {
            self.describe_service(ipn.service());
        }
        // The only Null of BPv6 (RFC 6260 §2.1) and of RFC 9171 is dtn:none.
        let is_old = ipn.allocator() == 0 && self.kind != Kind::LocalNode && !is_null;
        self.legacy = Legacy {
            bpv6: is_old,
            rfc9171: is_old,
        };
    }

    fn describe_iac(&mut self, iac: &Iac) {
        let group = GROUPS.lookup(iac.group().into());
        self.kind = Kind::Anycast;
        self.scope = if group.usage == Use::AnyGroup {
            Scope::NextHop
        } else if group.usage == Use::Private && iac.allocator() == 0 {
            Scope::Domain
        } else {
            Scope::Global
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
