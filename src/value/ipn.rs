//! An ipn EID.

use crate::error::Fault;
use crate::{Code, Component, Error, Form};

pub(crate) static ZERO_NODE: Fault = Fault::new(
    Code::ZeroNode,
    "RFC 9758 §3.4.1",
    "Node 0 is the Null EID, ipn:0.0, whatever its service: expected service 0, found {found}",
);
static OVER_32_BITS: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 9758 §3.3",
    "Expected the {component} to be at most 4294967295, found {found}",
);
pub(crate) static PACKED: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 9758 §3.3",
    "Expected the node number to be at most 4294967295, found {found}: an allocator and a node packed into one. Keep it so for older peers, such as ION 4.1.3, which misread three numbers",
);

/// Whether a number is too large for an allocator, a node or a group, which have 32 bits.
pub(crate) const fn is_wide(number: u64) -> bool {
    number > u32::MAX as u64
}

#[cold]
pub(crate) fn too_wide(component: Option<Component>, value: u64) -> Error {
    let error = OVER_32_BITS.error().of(component).number(value);
    if component == Some(Component::Allocator) {
        error.citing("RFC 9758 §3.2")
    } else {
        error
    }
}

/// An `ipn` EID: allocator, node and service (RFC 9758 §3).
///
/// ```
/// let ipn: ipn_eid::Ipn = "ipn:977000.100.1".parse()?;
/// assert_eq!((ipn.allocator(), ipn.node(), ipn.service()), (977000, 100, 1));
/// assert_eq!(ipn.fqnn(), 0xEE868_00000064);
/// # Ok::<(), ipn_eid::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Ipn {
    allocator: u32,
    node: u32,
    service: u64,
    form: Option<Form>,
}

impl Ipn {
    /// `ipn:0.0`, which names nothing (RFC 9758 §3.1).
    pub const NULL: Self = Self {
        allocator: 0,
        node: 0,
        service: 0,
        form: None,
    };
    /// The node number that `!` stands for (RFC 9758 §3.4.2).
    pub const LOCAL_NODE: u32 = u32::MAX;

    /// Fails for allocator 0 and node 0 with another service than 0, which must not be composed
    /// (RFC 9758 §3.4.1).
    ///
    /// ```
    /// use ipn_eid::Ipn;
    ///
    /// assert_eq!(Ipn::new(0, Ipn::LOCAL_NODE, 7)?.to_string(), "ipn:!.7");
    /// assert!(Ipn::new(0, 0, 7).is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    #[inline]
    pub fn new(allocator: u32, node: u32, service: u64) -> Result<Self, Error> {
        if Self::has_stray_service(allocator, node, service) {
            return Err(ZERO_NODE.error().of(Component::Service).number(service));
        }
        Ok(Self::read(allocator, node, service, None))
    }

    /// The inverse of [`Ipn::fqnn`]. Fails as [`Ipn::new`] does.
    ///
    /// ```
    /// assert_eq!(ipn_eid::Ipn::from_fqnn(4294967301, 2)?.to_string(), "ipn:1.5.2");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn from_fqnn(packed: u64, service: u64) -> Result<Self, Error> {
        let (allocator, node) = Self::unpack(packed);
        Self::new(allocator, node, service)
    }

    /// Whether these are the numbers of Null, but for a service that means nothing.
    pub(crate) const fn has_stray_service(allocator: u32, node: u32, service: u64) -> bool {
        allocator == 0 && node == 0 && service != 0
    }

    /// Reads node 0 as Null whatever the service, as a processor must.
    #[inline(always)]
    pub(crate) fn read(allocator: u32, node: u32, service: u64, form: Option<Form>) -> Self {
        let service = if Self::pack(allocator, node) == 0 {
            0
        } else {
            service
        };
        // The form is kept only where encoding would not choose it by itself.
        let is_usual = matches!(form, Some(Form::ThreeElement)) == (allocator != 0);
        Self {
            allocator,
            node,
            service,
            form: if is_usual { None } else { form },
        }
    }

    pub(crate) const fn pack(allocator: u32, node: u32) -> u64 {
        (allocator as u64) << 32 | node as u64
    }

    /// Splits a Fully Qualified Node Number into allocator and node (RFC 9758 §6.2).
    pub(crate) const fn unpack(fqnn: u64) -> (u32, u32) {
        ((fqnn >> 32) as u32, fqnn as u32)
    }

    /// The allocator identifier; 0 is the Default Allocator.
    pub const fn allocator(&self) -> u32 {
        self.allocator
    }

    /// The node number.
    pub const fn node(&self) -> u32 {
        self.node
    }

    /// The service number; 0 is the administrative endpoint.
    pub const fn service(&self) -> u64 {
        self.service
    }

    /// The allocator and the node, packed into 64 bits (RFC 9758 §6.1.1).
    pub const fn fqnn(&self) -> u64 {
        Self::pack(self.allocator, self.node)
    }

    pub(crate) const fn is_local_node(&self) -> bool {
        self.allocator == 0 && self.node == Self::LOCAL_NODE
    }

    pub(crate) const fn kept_form(&self) -> Option<Form> {
        self.form
    }

    pub(crate) fn wire_form(&self) -> Form {
        match self.form {
            Some(form) => form,
            None => Form::recommended(self.allocator),
        }
    }
}
