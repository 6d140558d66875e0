//! The types of blocks and administrative records that IANA has registered, and whose content we do
//! not read. As of 2026-08-06.

/// A type's name, and the document that defines it.
pub(super) struct Registered {
    pub(super) name: &'static str,
    pub(super) document: Option<&'static str>,
}

const CUSTODY: Option<&str> = Some("CCSDS 734.6-O-1");

pub(super) fn block(version: u8, code: u64) -> Option<Registered> {
    let (name, document) = match (version, code) {
        (7, 13) => ("Custody Transfer", CUSTODY),
        (7, 14) => ("Compressed Status Reporting", CUSTODY),
        (7, 15) => ("Quality of Service", Some("CCSDS 734.4-O-1")),
        _ => return None,
    };
    Some(Registered { name, document })
}

pub(super) fn record(version: u8, code: u64) -> Option<Registered> {
    let (name, document) = match (version, code) {
        (7, 13) => ("Compressed Custody Signal", CUSTODY),
        (7, 14) => ("Compressed Reporting Signal", CUSTODY),
        (7, 255) => ("ACME Node ID Validation", Some("RFC 9891")),
        (6, 4) => ("Aggregate Custody Signal", None),
        _ => return None,
    };
    Some(Registered { name, document })
}
