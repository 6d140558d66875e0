//! The exports that only `ipn-eid/tools` has.

mod bundle;
mod dialect;
mod explain;
mod implementations;
mod layout;
mod pattern;
mod report;
