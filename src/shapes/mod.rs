//! The shapes that the codec's results have in JS.

#[cfg(not(feature = "tools"))]
use serde::ser::SerializeMap;
#[cfg(feature = "tools")]
use serde::ser::SerializeStruct;
use serde::ser::{Serialize, Serializer};

use crate::{Assignment, Classification, Legacy};

/// A JS number while that is exact, and a bigint above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Uint64(pub u64);

pub(crate) const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

impl Serialize for Uint64 {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if self.0 <= MAX_SAFE_INTEGER { to.serialize_f64(self.0 as f64) } else { to.serialize_u128(self.0.into()) }
    }
}

/// Serialises an object; a field marked `optional` is left out when it is `None`.
macro_rules! object {
    ($to:ident { $($name:literal $($optional:ident)? : $value:expr,)* }) => {{
        // A struct's names are cached, which is faster and needs a hash table. The codec makes few objects.
        #[cfg(feature = "tools")]
        let mut object = $to.serialize_struct("", 0)?;
        #[cfg(not(feature = "tools"))]
        let mut object = $to.serialize_map(None)?;
        $(object!(@field object $name $($optional)? : $value);)*
        object.end()
    }};
    (@field $object:ident $name:literal : $value:expr) => {
        #[cfg(feature = "tools")]
        $object.serialize_field($name, &$value)?;
        #[cfg(not(feature = "tools"))]
        $object.serialize_entry($name, &$value)?;
    };
    (@field $object:ident $name:literal optional : $value:expr) => {
        if let Some(value) = &$value {
            object!(@field $object $name : value);
        }
    };
}

#[cfg(feature = "tools")]
impl Serialize for crate::tools::Problem {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        object!(to {
            "code": self.code.as_str(),
            "message": self.message.as_str(),
            "severity": self.severity.as_str(),
            "start" optional: self.span.as_ref().map(|span| Uint64(span.start as u64)),
            "end" optional: self.span.as_ref().map(|span| Uint64(span.end as u64)),
            "component" optional: self.component.map(|component| component.as_str()),
            "reference" optional: self.reference,
            "suggestion" optional: self.suggestion.as_deref(),
            "breach" optional: self.is_breach.then_some(true),
        })
    }
}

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

/// Only the tools' results hold EIDs; the codec passes them through the exchange buffer.
#[cfg(feature = "tools")]
impl Serialize for crate::Eid {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let (allocator, number, service) = self.numbers().unwrap_or_default();
        let is_ipn = matches!(self, Self::Ipn(_));
        match self {
            Self::Dtn(dtn) => object!(to {
                "scheme": self.scheme(),
                "nodeName": dtn.node_name(),
                "demux": dtn.demux(),
            }),
            Self::Unknown(unknown) => object!(to {
                "scheme": self.scheme(),
                "code": Uint64(unknown.code()),
                "ssp": crate::text::hex::encode(unknown.ssp()),
            }),
            _ => object!(to {
                "scheme": self.scheme(),
                "allocator": allocator,
                "node" optional: is_ipn.then_some(number),
                "group" optional: (!is_ipn).then_some(number),
                "service": Uint64(service),
                "form" optional: self.form(),
            }),
        }
    }
}
