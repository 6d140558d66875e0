//! Whether an EID may stand in a role, in a bundle that travels so far (RFC 9758 §5).

use alloc::vec::Vec;

use crate::error::Fault;
use crate::value::{NOT_ONE_NODE, Numbers, View};
use crate::{Code, Component, Eid, Error, Kind, Scope, Severity, Use};

words! {
    /// Where an EID stands.
    pub enum Role {
        /// In the primary block, as the destination.
        Destination = "destination",
        /// In the primary block, as the source.
        Source = "source",
        /// In the primary block, as where status reports go.
        ReportTo = "report-to",
        /// In a Previous Node block.
        PreviousNode = "previous-node",
        /// In a BPSec block.
        SecuritySource = "security-source",
        /// In a status report, as the source of the bundle reported on.
        StatusSubject = "status-subject",
        /// In a directory, in peer discovery or in a session's negotiation.
        Advertised = "advertised",
        /// In the primary block of BPv6, as the node that has custody.
        Custodian = "custodian",
    }
}

words! {
    /// The widest boundary that a bundle crosses.
    pub enum Crossing {
        /// It leaves the node.
        Node = "node",
        /// It leaves the administrative domain, and so the node too.
        Domain = "domain",
    }
}

static LOCAL_NODE: Fault = Fault::new(
    Code::LocalNodeLeak,
    "RFC 9758 §5.4",
    "A LocalNode EID, which means \"this node\", must not leave its node or be advertised: use the node's own number",
);
static PRIVATE_NODE: Fault = Fault::new(
    Code::PrivateUseLeak,
    "RFC 9758 §5.5",
    "Node {found} is for Private Use and must not leave its administrative domain: use an assigned number",
);
static PRIVATE_GROUP: Fault = Fault::new(
    Code::PrivateUseLeak,
    "draft-cavallini-dtn-iac-00 §3.3",
    "Group {found} is for Private Use and may mean another group outside its administrative domain",
);
static NOWHERE: Fault = Fault::new(
    Code::NullDestination,
    "RFC 9758 §3.1",
    "The Null EID has no members, so the bundle cannot be delivered",
);
static NODE_ZERO: Fault = Fault::new(
    Code::ZeroNode,
    "RFC 9758 §3.3",
    "An allocator should not assign node 0, which is easily taken for the Null EID",
);
static EXAMPLE: Fault = Fault::new(
    Code::ExampleNumber,
    "",
    "The {component} {found} is set aside for examples",
);
static EXPERIMENTAL: Fault = Fault::new(
    Code::ExperimentalNumber,
    "",
    "The {component} {found} is set aside for experiments",
);
static RESERVED: Fault = Fault::new(
    Code::ReservedNumber,
    "",
    "The {component} {found} is set aside for the future",
);
static UNCHECKED: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §9.6",
    "No rules are known for the scheme code {found}",
);

impl Eid {
    /// What speaks against the EID in this role. With no `crossing`, the bundle stays on its node.
    ///
    /// ```
    /// use ipn_eid::{Code, Crossing, Eid, Role};
    ///
    /// let private: Eid = "ipn:1.2".parse()?;
    /// assert!(private.check_use(Role::Source, Some(Crossing::Node)).is_empty());
    /// let problems = private.check_use(Role::Source, Some(Crossing::Domain));
    /// assert_eq!(problems[0].code(), Code::PrivateUseLeak);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn check_use(&self, role: Role, crossing: Option<Crossing>) -> Vec<Error> {
        self.view().check_use(role, crossing)
    }
}

impl View<'_> {
    pub(crate) fn check_use(&self, role: Role, crossing: Option<Crossing>) -> Vec<Error> {
        let class = self.classify();
        let Numbers {
            allocator,
            node_or_group: number,
            service,
        } = self.numbers().unwrap_or_default();
        let leaves_domain = crossing == Some(Crossing::Domain) && class.scope == Scope::Domain;
        let needs_node_id = match role {
            Role::Destination | Role::ReportTo => false,
            // A Null source is anonymous, and a Null custodian is none.
            Role::Source | Role::StatusSubject | Role::Custodian => class.kind != Kind::Null,
            Role::PreviousNode | Role::SecuritySource | Role::Advertised => true,
        };
        let mut problems = Vec::new();
        if let Self::Unknown { code, .. } = *self {
            problems.push(UNCHECKED.error().number(code).rated(Severity::Warning));
        } else if needs_node_id && !class.usable_as_node_id {
            problems.push(NOT_ONE_NODE.error());
        }
        let of_node =
            |fault: &'static Fault| fault.error().of(Component::Node).number(number.into());
        problems.extend(match class.kind {
            Kind::LocalNode if crossing.is_some() || role == Role::Advertised => {
                Some(of_node(&LOCAL_NODE))
            }
            Kind::PrivateUse if leaves_domain => Some(of_node(&PRIVATE_NODE)),
            Kind::Anycast if leaves_domain => Some(
                of_node(&PRIVATE_GROUP)
                    .of(Component::Group)
                    .rated(Severity::Warning),
            ),
            Kind::Null if role == Role::Destination => {
                Some(NOWHERE.error().rated(Severity::Warning))
            }
            Kind::Unicast if class.node.is_some() && number == 0 => {
                Some(of_node(&NODE_ZERO).rated(Severity::Warning))
            }
            Kind::LocalNode
            | Kind::PrivateUse
            | Kind::Anycast
            | Kind::Null
            | Kind::Unicast
            | Kind::Multicast
            | Kind::NonSingleton
            | Kind::Unknown => None,
        });
        for (assignment, component, number, reference) in [
            (
                &class.allocator,
                Component::Allocator,
                allocator.into(),
                "RFC 9758 §9.1",
            ),
            (&class.service, Component::Service, service, "RFC 9758 §9.3"),
        ] {
            let fault = match assignment.map(|assignment| assignment.usage) {
                Some(Use::Example) => &EXAMPLE,
                Some(Use::Experimental) => &EXPERIMENTAL,
                Some(Use::Reserved) => &RESERVED,
                _ => continue,
            };
            problems.push(
                fault
                    .error()
                    .of(component)
                    .number(number)
                    .citing(reference)
                    .rated(Severity::Warning),
            );
        }
        problems
    }
}
