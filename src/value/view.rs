//! An EID that borrows its names. The readers give one, and the writers and the rules take one, so
//! that none of them allocates.

use super::{PACKED, is_wide, too_wide};
use crate::{Component, Dtn, Eid, Error, Form, Iac, Imc, Ipn, Scheme, Unknown};

/// Only the readers and [`Eid::view`] make these, so each is as valid as an [`Eid`].
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Ipn(Ipn),
    Iac(Iac),
    Imc(Imc),
    DtnNone,
    Dtn {
        node_name: &'a [u8],
        demux: &'a [u8],
    },
    Unknown {
        code: u64,
        /// The scheme-specific part, which is one CBOR item.
        ssp: &'a [u8],
    },
}

/// The three numbers that ipn, iac and imc EIDs all have.
#[derive(Clone, Copy, Default)]
pub(crate) struct Numbers {
    pub(crate) allocator: u32,
    pub(crate) node_or_group: u32,
    pub(crate) service: u64,
}

impl Numbers {
    /// Fails if the allocator, or the node or group, takes more than 32 bits.
    pub(crate) fn checked(
        scheme: Scheme,
        [allocator, number, service]: [u64; 3],
    ) -> Result<Self, Error> {
        let component = match scheme {
            Scheme::Ipn => Component::Node,
            _ => Component::Group,
        };
        if is_wide(allocator) {
            return Err(too_wide(Some(Component::Allocator), allocator));
        }
        if scheme == Scheme::Ipn && is_wide(number) && [0, number >> 32].contains(&allocator) {
            return Err(PACKED.error().of(component).number(number));
        }
        if is_wide(number) {
            return Err(scheme.cite(too_wide(Some(component), number)));
        }
        Ok(Self {
            allocator: allocator as u32,
            node_or_group: number as u32,
            service,
        })
    }

    /// The allocator and the node or group, in 64 bits.
    #[inline(always)]
    pub(crate) fn packed(&self) -> u64 {
        Ipn::pack(self.allocator, self.node_or_group)
    }
}

impl View<'_> {
    /// The one way from numbers to a value, for text, CBOR and JS alike. `scheme` is ipn, iac or
    /// imc.
    pub(crate) fn numeric(scheme: Scheme, numbers: Numbers, form: Option<Form>) -> Self {
        let Numbers {
            allocator,
            node_or_group,
            service,
        } = numbers;
        match scheme {
            Scheme::Ipn => Self::Ipn(Ipn::read(allocator, node_or_group, service, form)),
            Scheme::Iac => Self::Iac(Iac::new(allocator, node_or_group, service)),
            Scheme::Imc => Self::Imc(Imc::new(allocator, node_or_group, service).in_form(form)),
            Scheme::Dtn | Scheme::Unknown => unreachable!(),
        }
    }

    #[inline(always)]
    pub(crate) fn scheme(&self) -> Scheme {
        match self {
            Self::Ipn(_) => Scheme::Ipn,
            Self::Iac(_) => Scheme::Iac,
            Self::Imc(_) => Scheme::Imc,
            Self::DtnNone | Self::Dtn { .. } => Scheme::Dtn,
            Self::Unknown { .. } => Scheme::Unknown,
        }
    }

    /// As [`Eid::form`].
    #[inline(always)]
    pub(crate) fn form(&self) -> Option<Form> {
        match self {
            Self::Ipn(ipn) => ipn.kept_form(),
            Self::Imc(imc) => imc.form,
            Self::Iac(_) | Self::DtnNone | Self::Dtn { .. } | Self::Unknown { .. } => None,
        }
    }

    #[inline(always)]
    pub(crate) fn numbers(&self) -> Option<Numbers> {
        let (allocator, node_or_group, service) = match self {
            Self::Ipn(ipn) => (ipn.allocator(), ipn.node(), ipn.service()),
            Self::Iac(iac) => (iac.allocator(), iac.group(), iac.service()),
            Self::Imc(imc) => (imc.allocator(), imc.group(), imc.service()),
            Self::DtnNone | Self::Dtn { .. } | Self::Unknown { .. } => return None,
        };
        Some(Numbers {
            allocator,
            node_or_group,
            service,
        })
    }

    pub(crate) fn to_eid(self) -> Eid {
        match self {
            Self::Ipn(ipn) => Eid::Ipn(ipn),
            Self::Iac(iac) => Eid::Iac(iac),
            Self::Imc(imc) => Eid::Imc(imc),
            Self::DtnNone => Eid::Dtn(Dtn::NONE),
            Self::Dtn { node_name, demux } => Eid::Dtn(Dtn::copied(node_name, demux)),
            Self::Unknown { code, ssp } => Eid::Unknown(Unknown::copied(code, ssp)),
        }
    }
}

impl Eid {
    pub(crate) fn view(&self) -> View<'_> {
        match self {
            Self::Ipn(ipn) => View::Ipn(*ipn),
            Self::Iac(iac) => View::Iac(*iac),
            Self::Imc(imc) => View::Imc(*imc),
            Self::Dtn(dtn) => dtn.view(),
            Self::Unknown(unknown) => View::Unknown {
                code: unknown.code(),
                ssp: unknown.ssp(),
            },
        }
    }
}
