//! What the specifications say of a valid EID.

pub(crate) mod allocator_range;
mod anycast;
mod classify;
pub(crate) mod registry;
mod usage;

pub use allocator_range::AllocatorRange;
pub use anycast::{AnycastAction, AnycastNode};
pub use classify::{Classification, Kind, Legacy, Scope};
pub use registry::{Assignment, REGISTRY_DATE, Use};
pub use usage::{Crossing, Role};
