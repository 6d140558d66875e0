//! The exports behind `ipn-eid`.

pub(super) mod cbor_value;
pub(super) mod convert;
mod identity;
pub(super) mod nodes;
pub(super) mod plain_ipn;
pub(super) mod rules;
