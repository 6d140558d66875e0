//! The registration policies that each draft proposed. RFC 9171 has no registry of ipn numbers.

use serde::Serialize;

use super::{Dialect, Numbers};

/// Each policy holds from its number up to the next row's.
type Table = &'static [(u64, &'static str)];

// draft-ietf-dtn-ipn-update-04, tables 2, 4 and 5.
const IETF_ALLOCATORS: Table = &[
    (0, "Expert Review, single identifiers only"),
    (1 << 16, "Expert Review"),
    (1 << 30, "Experimentation"),
    (1 << 31, "Reserved"),
];
const IETF_NODES: Table = &[
    (0, "Reserved for the Null ipn URI"),
    (1, "Private Use"),
    (1 << 14, "Expert Review"),
    ((1 << 32) - 1, "Reserved for LocalNode ipn URIs"),
];
const IETF_SERVICES: Table = &[
    (0, "RFC Required"),
    (24, "Specification Required"),
    (1 << 15, "Private Use"),
    (1 << 31, "Reserved"),
];

// draft-taylor-dtn-ipn-update-01, tables 3 and 1.
const TAYLOR_AUTHORITIES: Table = &[
    (0, "First Come First Served"),
    (1 << 16, "Private Use"),
    (1 << 32, "Experimental Use"),
];
const TAYLOR_SERVICES: Table = &[
    (0, "RFC Required"),
    (24, "Specification Required"),
    (4096, "Private Use"),
    (1 << 32, "Experimental Use"),
];

#[derive(Debug, Serialize)]
pub struct Policies {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub authority: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service: Option<&'static str>,
}

impl Policies {
    pub(super) fn of(numbers: &Numbers, dialect: Dialect) -> Self {
        let [authorities, nodes, services]: [Table; 3] = match dialect {
            Dialect::DraftIetf04 if numbers.authority.0 == 0 => {
                [IETF_ALLOCATORS, IETF_NODES, IETF_SERVICES]
            }
            Dialect::DraftIetf04 => [IETF_ALLOCATORS, &[], IETF_SERVICES],
            Dialect::DraftTaylor01 => [TAYLOR_AUTHORITIES, &[], TAYLOR_SERVICES],
            Dialect::Rfc9171 | Dialect::Bpv6 => [&[], &[], &[]],
        };
        let find =
            |table: Table, number| table.iter().rfind(|row| row.0 <= number).map(|row| row.1);
        Self {
            authority: find(authorities, numbers.authority.0),
            node: find(nodes, numbers.node.0),
            service: find(services, numbers.service.0),
        }
    }
}
