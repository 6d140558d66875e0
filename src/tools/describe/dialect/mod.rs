//! The ipn scheme as earlier documents had it.

mod policies;
mod read;
mod write;

use alloc::vec::Vec;

pub use policies::Policies;
pub use read::{read_cbor, read_text};
use serde::Serialize;
pub use write::{Written, write_eid, write_numbers};

use crate::search::{Problem, Uint64};
use crate::{Eid, Error};

words! {
    pub enum Dialect {
        Rfc9171 = "rfc9171",
        DraftIetf04 = "draft-ietf-04",
        DraftTaylor01 = "draft-taylor-01",
        Bpv6 = "bpv6",
    }
}

impl Dialect {
    pub(super) fn reference(self) -> &'static str {
        match self {
            Self::Rfc9171 => "RFC 9171 §4.2.5.1.2",
            Self::DraftIetf04 => "draft-ietf-dtn-ipn-update-04 §4, §6",
            Self::DraftTaylor01 => "draft-taylor-dtn-ipn-update-01 §5.2",
            Self::Bpv6 => "RFC 9758 §7.4",
        }
    }

    /// The shared readers cite RFC 9758, which is not this dialect's document.
    fn cite(self, error: Error) -> Error {
        error.citing_instead_of("RFC 9758", self.reference())
    }
}

/// An EID in a dialect's own terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Numbers {
    pub authority: Uint64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sub_authority: Option<Uint64>,
    pub node: Uint64,
    pub service: Uint64,
}

impl Numbers {
    pub fn new(authority: u64, sub_authority: Option<u64>, node: u64, service: u64) -> Self {
        Self {
            authority: Uint64(authority),
            sub_authority: sub_authority.map(Uint64),
            node: Uint64(node),
            service: Uint64(service),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct DialectReading {
    pub dialect: Dialect,
    #[serde(flatten)]
    pub numbers: Numbers,
    pub policies: Policies,
    #[serde(serialize_with = "crate::search::shapes::optional_eid")]
    pub eid: Option<Eid>,
    pub notes: Vec<Problem>,
}
