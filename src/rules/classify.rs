//! What an EID is, and how far it may travel.

use crate::rules::registry::{ALLOCATORS, GROUPS, NODES, SERVICES};
use crate::value::View;
use crate::{Assignment, Eid, Scheme, Use};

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
        self.names
            .is_none_or(|(node_name, demux)| "///".len() + node_name.len() + demux.len() <= 1023)
    }

    pub(crate) fn classify(&self) -> Classification {
        let mut class = Classification {
            scheme: self.scheme,
            kind: Kind::Unknown,
            scope: Scope::Unknown,
            administrative: false,
            usable_as_node_id: self.is_singleton(),
            allocator: self
                .is_numeric()
                .then(|| ALLOCATORS.lookup(self.allocator.into())),
            node: None,
            group: None,
            service: None,
            legacy: Legacy {
                bpv6: false,
                rfc9171: false,
            },
        };
        match self.scheme {
            Scheme::Ipn => class.describe_ipn(self),
            Scheme::Iac => class.describe_iac(self),
            Scheme::Imc => class.kind = Kind::Multicast,
            Scheme::Dtn => {
                (class.kind, class.scope) = match self.names {
                    None => (Kind::Null, Scope::None),
                    Some(_) if self.is_singleton() => (Kind::Unicast, Scope::Global),
                    Some(_) => (Kind::NonSingleton, Scope::Global),
                };
                class.administrative = matches!(self.names, Some((_, [])));
                class.legacy = Legacy {
                    bpv6: self.fits_bpv6(),
                    rfc9171: true,
                };
            }
            Scheme::Unknown => {}
        }
        class
    }

    /// Equal for two EIDs only if their classifications are, so that JS can build each one once.
    // Without the forced inlining of this, `Registry::place` and `Argument::plain_ipn`, `classify`
    // is a fifth slower.
    #[inline(always)]
    pub(crate) fn class_key(&self) -> u32 {
        let Self {
            scheme,
            allocator,
            number,
            service,
            ..
        } = *self;
        let number = match scheme {
            Scheme::Ipn if allocator == 0 => NODES.place(number.into()),
            Scheme::Iac => GROUPS.place(number.into()),
            Scheme::Ipn | Scheme::Imc => 0,
            Scheme::Dtn | Scheme::Unknown => {
                let class = self.classify();
                return scheme as u32
                    | (class.kind as u32) << 3
                    | u32::from(class.administrative) << 6
                    | u32::from(class.legacy.bpv6) << 7;
            }
        };
        // 29 bits, to stay a small integer in JS. A test holds the tables to these widths.
        scheme as u32
            | SERVICES.place(service) << 3
            | number << 9
            | ALLOCATORS.place(allocator.into()) << 19
    }
}

impl Classification {
    fn describe_ipn(&mut self, ipn: &View<'_>) {
        let node = if ipn.allocator == 0 {
            NODES.lookup(ipn.number.into())
        } else {
            Assignment::DELEGATED
        };
        (self.kind, self.scope) = match node.usage {
            Use::Null => (Kind::Null, Scope::None),
            Use::LocalNode => (Kind::LocalNode, Scope::Node),
            Use::Private => (Kind::PrivateUse, Scope::Domain),
            _ => (Kind::Unicast, Scope::Global),
        };
        self.node = Some(node);
        let is_null = self.kind == Kind::Null;
        if !is_null {
            self.describe_service(ipn.service);
        }
        // The only Null of BPv6 (RFC 6260 §2.1) and of RFC 9171 is dtn:none.
        let is_old = ipn.allocator == 0 && self.kind != Kind::LocalNode && !is_null;
        self.legacy = Legacy {
            bpv6: is_old,
            rfc9171: is_old,
        };
    }

    fn describe_iac(&mut self, iac: &View<'_>) {
        let group = GROUPS.lookup(iac.number.into());
        self.kind = Kind::Anycast;
        self.scope = match group.usage {
            Use::AnyGroup => Scope::NextHop,
            Use::Private if iac.allocator == 0 => Scope::Domain,
            _ => Scope::Global,
        };
        self.group = Some(group);
        self.describe_service(iac.service);
    }

    fn describe_service(&mut self, service: u64) {
        let service = SERVICES.lookup(service);
        self.administrative = service.usage == Use::Administrative;
        self.service = Some(service);
    }
}
