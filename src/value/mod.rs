//! The values. Fields are private, so nothing can be built that the readers would refuse.

mod dtn;
mod eid;
mod group;
mod identity;
mod ipn;
mod scheme;
mod unknown;

pub use dtn::Dtn;
pub use eid::Eid;
pub use group::{Iac, Imc};
pub use ipn::Ipn;
pub(crate) use ipn::{OVER_32_BITS, ZERO_NODE};
pub use scheme::{Form, Scheme};
pub use unknown::Unknown;
