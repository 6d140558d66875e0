//! The values. Fields are private, so nothing can be built that the readers would refuse.

use alloc::boxed::Box;
use alloc::string::String;

use crate::error::{Fault, Found};
use crate::{Code, Component, Error, cbor, text};

pub(crate) static ZERO_NODE: Fault = Fault::new(
    Code::ZeroNode,
    "RFC 9758 §3.4.1",
    "Node 0 is the Null EID, ipn:0.0, whatever its service: expected service 0, found {found}",
);
pub(crate) static OVER_32_BITS: Fault =
    Fault::new(Code::OutOfRange, "RFC 9758 §3.3", "Expected the {component} to be at most 4294967295, found {found}");
static NOT_IPN: Fault = Fault::new(Code::WrongScheme, "RFC 9758 §4.1", "Expected the scheme ipn, found {found}");

words! {
    /// A URI scheme of the Bundle Protocol.
    pub enum Scheme {
        /// RFC 9758.
        Ipn = "ipn",
        /// Anycast, by draft-cavallini-dtn-iac-00.
        Iac = "iac",
        /// Multicast, as ION sends it.
        Imc = "imc",
        /// RFC 9171 §4.2.5.1.1.
        Dtn = "dtn",
        /// Any other.
        Unknown = "unknown",
    }
}

impl Scheme {
    pub(crate) fn from_name(name: &[u8]) -> Option<Self> {
        [Self::Ipn, Self::Iac, Self::Imc, Self::Dtn]
            .into_iter()
            .find(|scheme| name.eq_ignore_ascii_case(scheme.as_str().as_bytes()))
    }

    pub(crate) fn not_ipn(self) -> Error {
        NOT_IPN.error().of(Component::Scheme).found(Found::Scheme(self))
    }

    /// What the numbers of this scheme are, where there are `count` of them.
    pub(crate) fn components(self, count: usize) -> Option<&'static [Component]> {
        use Component::{Allocator, Group, Node, Service};
        match (self, count) {
            (Self::Ipn, 2) => Some(&[Node, Service]),
            (Self::Ipn, 3) => Some(&[Allocator, Node, Service]),
            (Self::Imc, 2) => Some(&[Group, Service]),
            (Self::Iac | Self::Imc, 3) => Some(&[Allocator, Group, Service]),
            _ => None,
        }
    }
}

words! {
    /// How many numbers an EID is written with (RFC 9758 §6.1).
    pub enum Form {
        /// For ipn, the allocator and the node are packed into one number.
        TwoElement = "two-element",
        /// The allocator stands alone.
        ThreeElement = "three-element",
    }
}

impl Form {
    #[inline]
    pub(crate) const fn recommended(allocator: u32) -> Self {
        if allocator == 0 { Self::TwoElement } else { Self::ThreeElement }
    }
}

/// An endpoint ID of any scheme.
///
/// Equality, order and hash follow RFC 9758 §5.2 and §6.4: the wire form plays no part, and the
/// two Null EIDs are one. Null sorts first, then ipn, iac, imc, dtn and unknown schemes.
///
/// ```
/// use ipn_eid::Eid;
///
/// assert_eq!("ipn:0.0".parse::<Eid>()?, "dtn:none".parse()?);
/// assert!("ipn:9.1".parse::<Eid>()? < "ipn:10.1".parse()?);
/// # Ok::<(), ipn_eid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Eid {
    /// A service on one numbered node.
    Ipn(Ipn),
    /// A service on any one member of a group.
    Iac(Iac),
    /// A service on every member of a group.
    Imc(Imc),
    /// A named endpoint, or `dtn:none`.
    Dtn(Dtn),
    /// Another scheme, as lenient decoding found it.
    Unknown(Unknown),
}

impl Eid {
    /// Its scheme.
    pub fn scheme(&self) -> Scheme {
        match self {
            Self::Ipn(_) => Scheme::Ipn,
            Self::Iac(_) => Scheme::Iac,
            Self::Imc(_) => Scheme::Imc,
            Self::Dtn(_) => Scheme::Dtn,
            Self::Unknown(_) => Scheme::Unknown,
        }
    }

    /// The allocator, node or group, and service of a numeric EID.
    #[inline]
    pub(crate) fn numbers(&self) -> Option<(u32, u32, u64)> {
        match self {
            Self::Ipn(ipn) => Some((ipn.allocator, ipn.node, ipn.service)),
            Self::Iac(iac) => Some((iac.allocator, iac.group, iac.service)),
            Self::Imc(imc) => Some((imc.allocator, imc.group, imc.service)),
            Self::Dtn(_) | Self::Unknown(_) => None,
        }
    }

    /// The form that it was decoded from, where encoding would not choose that form by itself.
    pub fn form(&self) -> Option<Form> {
        match self {
            Self::Ipn(ipn) => ipn.kept_form(),
            Self::Imc(imc) => imc.form,
            _ => None,
        }
    }

    /// The one way from numbers to a value, for text, CBOR and JS alike.
    #[inline]
    pub(crate) fn numeric(scheme: Scheme, allocator: u32, number: u32, service: u64, form: Option<Form>) -> Self {
        match scheme {
            Scheme::Iac => Self::Iac(Iac::new(allocator, number, service)),
            Scheme::Imc => Self::Imc(Imc { form, ..Imc::new(allocator, number, service) }),
            _ => Self::Ipn(Ipn::read(allocator, number, service, form)),
        }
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
#[derive(Clone, Copy, Debug)]
pub struct Ipn {
    allocator: u32,
    node: u32,
    service: u64,
    form: Option<Form>,
}

impl Ipn {
    /// `ipn:0.0`, which names nothing (RFC 9758 §3.1).
    pub const NULL: Self = Self { allocator: 0, node: 0, service: 0, form: None };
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
        let ipn = Self::read(allocator, node, service, None);
        if ipn.service != service {
            return Err(ZERO_NODE.error().of(Component::Service).number(service));
        }
        Ok(ipn)
    }

    /// Reads node 0 as Null whatever the service, as a processor must.
    #[inline(always)]
    pub(crate) fn read(allocator: u32, node: u32, service: u64, form: Option<Form>) -> Self {
        let service = if allocator | node == 0 { 0 } else { service };
        let usual = matches!(form, Some(Form::ThreeElement)) == (allocator != 0);
        Self { allocator, node, service, form: if usual { None } else { form } }
    }

    /// Splits a Fully Qualified Node Number into allocator and node (RFC 9758 §6.2).
    #[inline(always)]
    pub(crate) const fn unpack(fqnn: u64) -> (u32, u32) {
        ((fqnn >> 32) as u32, fqnn as u32)
    }

    /// The allocator identifier; 0 is the Default Allocator.
    #[inline]
    pub const fn allocator(&self) -> u32 {
        self.allocator
    }

    /// The node number.
    #[inline]
    pub const fn node(&self) -> u32 {
        self.node
    }

    /// The service number; 0 is the administrative endpoint.
    #[inline]
    pub const fn service(&self) -> u64 {
        self.service
    }

    /// The allocator and the node, packed into 64 bits (RFC 9758 §6.1.1).
    #[inline]
    pub const fn fqnn(&self) -> u64 {
        (self.allocator as u64) << 32 | self.node as u64
    }

    pub(crate) const fn is_local_node(&self) -> bool {
        self.allocator == 0 && self.node == Self::LOCAL_NODE
    }

    #[inline(always)]
    pub(crate) const fn kept_form(&self) -> Option<Form> {
        self.form
    }

    #[inline]
    pub(crate) fn wire_form(&self) -> Form {
        self.form.unwrap_or(Form::recommended(self.allocator))
    }
}

macro_rules! group_eid {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty = $value:expr)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name {
            allocator: u32,
            group: u32,
            service: u64,
            $($field: $type,)?
        }

        impl $name {
            /// Any three such numbers make a valid EID.
            pub const fn new(allocator: u32, group: u32, service: u64) -> Self {
                Self { allocator, group, service, $($field: $value)? }
            }

            /// The allocator identifier, from the same registry as ipn's.
            pub const fn allocator(&self) -> u32 {
                self.allocator
            }

            /// The group number.
            pub const fn group(&self) -> u32 {
                self.group
            }

            /// The service number.
            pub const fn service(&self) -> u64 {
                self.service
            }
        }
    };
}

group_eid! {
    /// An `iac` anycast EID (draft-cavallini-dtn-iac-00 §2.1).
    ///
    /// ```
    /// assert_eq!(ipn_eid::Iac::new(0, 14, 1).to_string(), "iac:0.14.1");
    /// ```
    Iac {}
}

group_eid! {
    /// An `imc` multicast EID.
    ///
    /// ```
    /// assert_eq!(ipn_eid::Imc::new(0, 19, 0).to_string(), "imc:19.0");
    /// ```
    Imc { form: Option<Form> = None }
}

/// A `dtn` EID (RFC 9171 §4.2.5.1.1). Names are kept as typed, not percent-decoded.
#[derive(Clone, Debug)]
pub struct Dtn {
    /// The node name and then the demux.
    names: Option<Box<str>>,
    name_length: u16,
}

impl Dtn {
    /// `dtn:none`, which names nothing.
    pub const NONE: Self = Self { names: None, name_length: 0 };

    /// Fails for a character that the grammar does not allow, or past 4,096 characters in all.
    ///
    /// ```
    /// use ipn_eid::Dtn;
    ///
    /// assert_eq!(Dtn::new("relay", "in")?.to_string(), "dtn://relay/in");
    /// assert!(Dtn::new("re/lay", "in").is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn new(node_name: &str, demux: &str) -> Result<Self, Error> {
        text::dtn::check(node_name, demux).map_err(Error::unplaced)?;
        Ok(Self { names: Some((String::from(node_name) + demux).into()), name_length: node_name.len() as u16 })
    }

    /// `None` for `dtn:none`.
    pub fn node_name(&self) -> Option<&str> {
        self.names().map(|(node_name, _)| node_name)
    }

    /// What follows the node name and its slash; `None` for `dtn:none`.
    pub fn demux(&self) -> Option<&str> {
        self.names().map(|(_, demux)| demux)
    }

    pub(crate) fn names(&self) -> Option<(&str, &str)> {
        self.names.as_deref()?.split_at_checked(self.name_length.into())
    }
}

/// An EID of another scheme, kept as it was on the wire.
#[derive(Clone, Debug)]
pub struct Unknown {
    code: u64,
    ssp: Box<[u8]>,
}

impl Unknown {
    pub(crate) fn new(code: u64, ssp: &[u8]) -> Result<Self, Error> {
        cbor::check_unknown_ssp(code, ssp)?;
        Ok(Self { code, ssp: ssp.into() })
    }

    /// The scheme code.
    pub fn code(&self) -> u64 {
        self.code
    }

    /// The scheme-specific part: one well-formed CBOR item.
    pub fn ssp(&self) -> &[u8] {
        &self.ssp
    }
}

macro_rules! into_eid {
    ($($name:ident)*) => {$(
        impl From<$name> for Eid {
            fn from(value: $name) -> Self {
                Self::$name(value)
            }
        }
    )*};
}
into_eid!(Ipn Iac Imc Dtn);
