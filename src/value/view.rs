//! An EID whose names lie in someone else's memory. The readers give one, and the writers and the
//! rules take one, so that none of them allocates.

use crate::{Dtn, Eid, Form, Iac, Imc, Ipn, Scheme, Unknown};

/// Only the readers and [`Eid::view`] make these, so each is as valid as an [`Eid`].
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) scheme: Scheme,
    /// As [`Eid::form`].
    pub(crate) form: Option<Form>,
    pub(crate) allocator: u32,
    /// The node or the group.
    pub(crate) number: u32,
    /// For an unknown scheme, its code.
    pub(crate) service: u64,
    /// The node name and the demux. An unknown scheme has its CBOR item as the first.
    pub(crate) names: Option<(&'a [u8], &'a [u8])>,
}

impl<'a> View<'a> {
    pub(crate) const NONE: Self = Self {
        scheme: Scheme::Dtn,
        form: None,
        allocator: 0,
        number: 0,
        service: 0,
        names: None,
    };

    /// The one way from numbers to a value, for text, CBOR and JS alike.
    pub(crate) fn numeric(
        scheme: Scheme,
        allocator: u32,
        number: u32,
        service: u64,
        form: Option<Form>,
    ) -> Self {
        match scheme {
            Scheme::Ipn => Ipn::read(allocator, number, service, form).into(),
            Scheme::Imc => Self {
                scheme,
                form,
                allocator,
                number,
                service,
                names: None,
            },
            _ => Self {
                scheme,
                form: None,
                allocator,
                number,
                service,
                names: None,
            },
        }
    }

    pub(crate) fn named(node_name: &'a [u8], demux: &'a [u8]) -> Self {
        Self {
            names: Some((node_name, demux)),
            ..Self::NONE
        }
    }

    pub(crate) fn unknown(code: u64, ssp: &'a [u8]) -> Self {
        Self {
            scheme: Scheme::Unknown,
            service: code,
            ..Self::named(ssp, &[])
        }
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self.scheme, Scheme::Ipn | Scheme::Iac | Scheme::Imc)
    }

    /// The allocator and the node or group, in 64 bits.
    #[inline(always)]
    pub(crate) fn packed(&self) -> u64 {
        Ipn::pack(self.allocator, self.number)
    }
}

impl From<Ipn> for View<'_> {
    #[inline(always)]
    fn from(ipn: Ipn) -> Self {
        let allocator = ipn.allocator();
        let number = ipn.node();
        let service = ipn.service();
        Self {
            scheme: Scheme::Ipn,
            form: ipn.kept_form(),
            allocator,
            number,
            service,
            names: None,
        }
    }
}

impl Eid {
    pub(crate) fn view(&self) -> View<'_> {
        match self {
            Self::Ipn(ipn) => (*ipn).into(),
            Self::Iac(iac) => View::numeric(
                Scheme::Iac,
                iac.allocator(),
                iac.group(),
                iac.service(),
                None,
            ),
            Self::Imc(imc) => View::numeric(
                Scheme::Imc,
                imc.allocator(),
                imc.group(),
                imc.service(),
                imc.form,
            ),
            Self::Dtn(dtn) => dtn.view(),
            Self::Unknown(unknown) => View::unknown(unknown.code(), unknown.ssp()),
        }
    }
}

impl View<'_> {
    pub(crate) fn to_eid(self) -> Eid {
        let Self {
            scheme,
            form,
            allocator,
            number,
            service,
            names,
        } = self;
        match scheme {
            Scheme::Ipn => Ipn::read(allocator, number, service, form).into(),
            Scheme::Iac => Iac::new(allocator, number, service).into(),
            Scheme::Imc => {
                let mut imc = Imc::new(allocator, number, service);
                imc.form = form;
                imc.into()
            }
            Scheme::Dtn => names
                .map_or(Dtn::NONE, |(node_name, demux)| {
                    Dtn::copied(node_name, demux)
                })
                .into(),
            Scheme::Unknown => Eid::Unknown(Unknown::copied(service, names.unwrap_or_default().0)),
        }
    }
}
