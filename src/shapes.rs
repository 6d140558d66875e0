//! The shapes that the codec's results have in JS.

use serde::ser::{Serialize, SerializeStruct, Serializer};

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

/// Writes an object with these fields. One marked `optional` is left out when it is `None`.
macro_rules! object {
    ($to:ident { $($name:literal $($optional:ident)? : $value:expr,)* }) => {{
        let mut fields = $to.serialize_struct("", 0)?;
        $(object!(@field fields, $name $($optional)? : $value);)*
        fields.end()
    }};
    (@field $fields:ident, $name:literal : $value:expr) => {
        $fields.serialize_field($name, &$value)?;
    };
    (@field $fields:ident, $name:literal optional : $value:expr) => {
        if let Some(value) = &$value {
            $fields.serialize_field($name, &value)?;
        }
    };
}
#[cfg(feature = "tools")]
pub(crate) use object;

impl Serialize for Assignment {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        object!(to {
            "use": self.usage.as_str(),
            "first": Uint64(self.first),
            "last": Uint64(self.last),
            "holder" optional: self.holder,
            "policy" optional: self.policy,
        })
    }
}

impl Serialize for Legacy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        object!(to {
            "bpv6": self.bpv6,
            "rfc9171": self.rfc9171,
        })
    }
}

impl Serialize for Classification {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        object!(to {
            "scheme": self.scheme.as_str(),
            "kind": self.kind.as_str(),
            "scope": self.scope.as_str(),
            "administrative": self.administrative,
            "usableAsNodeId": self.usable_as_node_id,
            "allocator" optional: self.allocator,
            "node" optional: self.node,
            "group" optional: self.group,
            "service" optional: self.service,
            "legacy": self.legacy,
        })
    }
}
