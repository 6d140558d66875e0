//! The values. Fields are private, so nothing can be built that the readers would refuse.

pub(crate) mod dtn;
mod eid;
mod group;
mod identity;
mod ipn;
mod scheme;
mod unknown;
mod view;

pub use dtn::Dtn;
pub use eid::Eid;
pub use group::{Iac, Imc};
pub(crate) use identity::NOT_ONE_NODE;
pub use ipn::Ipn;
pub(crate) use ipn::{PACKED, ZERO_NODE, is_wide, too_wide};
pub(crate) use scheme::IMC_DRAFT;
pub use scheme::{Form, Scheme};
pub use unknown::Unknown;
pub(crate) use view::{Numbers, View};
