//! The schemes, and the forms that their numbers take.

use crate::error::{Fault, Found};
use crate::{Code, Component, Error};

const IAC_DRAFT: &str = "draft-cavallini-dtn-iac-00 §2.2";
pub(crate) const IMC_DRAFT: &str = "draft-taylor-dtn-imc-scheme";

static NOT_IPN: Fault = Fault::new(
    Code::WrongScheme,
    "RFC 9758 §4.1",
    "Expected the scheme ipn, found {found}",
);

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
        let &[a, b, c] = name else { return None };
        // The bit 0x20 turns a capital into its small letter, and turns nothing else into a letter.
        match [a | 0x20, b | 0x20, c | 0x20] {
            [b'i', b'p', b'n'] => Some(Self::Ipn),
            [b'i', b'a', b'c'] => Some(Self::Iac),
            [b'i', b'm', b'c'] => Some(Self::Imc),
            [b'd', b't', b'n'] => Some(Self::Dtn),
            _ => None,
        }
    }

    /// The rules that iac and imc share with ipn cite RFC 9758, which is not their document.
    pub(crate) fn cite(self, error: Error) -> Error {
        match self {
            Self::Iac => error.citing(IAC_DRAFT),
            Self::Imc => error.citing(IMC_DRAFT),
            Self::Ipn | Self::Dtn | Self::Unknown => error,
        }
    }

    pub(crate) fn not_ipn(self) -> Error {
        NOT_IPN
            .error()
            .of(Component::Scheme)
            .found(Found::Scheme(self))
    }

    /// What the numbers of this scheme are, where there are `count` of them.
    pub(crate) fn components(self, count: usize) -> Option<&'static [Component]> {
        use Component::{Allocator, Group, Node, Service};
        match (self, count) {
            (Self::Ipn, 2) => Some(&[Node, Service]),
            (Self::Ipn, 3) => Some(&[Allocator, Node, Service]),
            (Self::Imc, 2) => Some(&[Group, Service]),
            (Self::Iac | Self::Imc, 3) => Some(&[Allocator, Group, Service]),
            (Self::Ipn | Self::Iac | Self::Imc | Self::Dtn | Self::Unknown, _) => None,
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
    pub(crate) const fn recommended(allocator: u32) -> Self {
        if allocator == 0 {
            Self::TwoElement
        } else {
            Self::ThreeElement
        }
    }
}
