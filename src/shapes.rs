//! The shapes that the codec's results have in JS. They are written as maps, since structs would
//! bring a cache of field names into the codec, which makes few objects.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::{Assignment, Classification, Legacy};

/// A JS number while that is exact, and a bigint above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Uint64(pub u64);

pub(crate) const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

impl Serialize for Uint64 {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if self.0 <= MAX_SAFE_INTEGER {
            to.serialize_f64(self.0 as f64)
        } else {
            to.serialize_u128(self.0.into())
        }
    }
}

impl Serialize for Assignment {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut object = to.serialize_map(None)?;
        object.serialize_entry("use", &self.usage.as_str())?;
        object.serialize_entry("first", &Uint64(self.first))?;
        object.serialize_entry("last", &Uint64(self.last))?;
        if let Some(holder) = &self.holder {
            object.serialize_entry("holder", holder)?;
        }
        if let Some(policy) = &self.policy {
            object.serialize_entry("policy", policy)?;
        }
        object.end()
    }
}

impl Serialize for Legacy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut object = to.serialize_map(None)?;
        object.serialize_entry("bpv6", &self.bpv6)?;
        object.serialize_entry("rfc9171", &self.rfc9171)?;
        object.end()
    }
}

impl Serialize for Classification {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut object = to.serialize_map(None)?;
        object.serialize_entry("scheme", &self.scheme.as_str())?;
        object.serialize_entry("kind", &self.kind.as_str())?;
        object.serialize_entry("scope", &self.scope.as_str())?;
        object.serialize_entry("administrative", &self.administrative)?;
        object.serialize_entry("usableAsNodeId", &self.usable_as_node_id)?;
        if let Some(allocator) = &self.allocator {
            object.serialize_entry("allocator", allocator)?;
        }
        if let Some(node) = &self.node {
            object.serialize_entry("node", node)?;
        }
        if let Some(group) = &self.group {
            object.serialize_entry("group", group)?;
        }
        if let Some(service) = &self.service {
            object.serialize_entry("service", service)?;
        }
        object.serialize_entry("legacy", &self.legacy)?;
        object.end()
    }
}
