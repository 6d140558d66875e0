//! The shapes that problems, EIDs and patterns have in the tools' results.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::Eid;
use crate::search::Problem;
use crate::search::pattern::{IpnItem, Pattern, SchemeId, Set};
use crate::shapes::Uint64;
use crate::text::hex;
use crate::value::Numbers;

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

impl Serialize for Problem {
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
            "breach" optional: self.is_breach().then_some(true),
        })
    }
}

/// An EID as a value of the package. With the feature `serde`, `Eid` itself is written as text.
struct Value<'a>(&'a Eid);

pub(crate) fn eid<S: Serializer>(eid: &Eid, to: S) -> Result<S::Ok, S::Error> {
    Value(eid).serialize(to)
}

pub(crate) fn optional_eid<S: Serializer>(eid: &Option<Eid>, to: S) -> Result<S::Ok, S::Error> {
    eid.as_ref().map(Value).serialize(to)
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self(eid) = *self;
        let Numbers {
            allocator,
            node_or_group: number,
            service,
        } = eid.view().numbers().unwrap_or_default();
        let is_ipn = matches!(eid, Eid::Ipn(_));
        match eid {
            Eid::Dtn(dtn) => object!(to {
                "scheme": eid.scheme(),
                "nodeName": dtn.node_name(),
                "demux": dtn.demux(),
            }),
            Eid::Unknown(unknown) => object!(to {
                "scheme": eid.scheme(),
                "code": Uint64(unknown.code()),
                "ssp": hex::encode(unknown.ssp()),
            }),
            Eid::Ipn(_) | Eid::Iac(_) | Eid::Imc(_) => object!(to {
                "scheme": eid.scheme(),
                "allocator": allocator,
                "node" optional: is_ipn.then_some(number),
                "group" optional: (!is_ipn).then_some(number),
                "service": Uint64(service),
                "form" optional: eid.form(),
            }),
        }
    }
}

impl Serialize for Pattern {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        object!(to {
            "any": self.is_any(),
            "schemes": self.schemes(),
            "ipn": self.items().iter().map(Item).collect::<alloc::vec::Vec<_>>(),
        })
    }
}

impl Serialize for SchemeId {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Code(code) => Uint64(*code).serialize(to),
            Self::Name(name) => name.serialize(to),
        }
    }
}

/// Names the three elements, which Rust keeps in an array.
struct Item<'a>(&'a IpnItem);

impl Serialize for Item<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let [allocator, node, service] = self.0;
        object!(to {
            "allocator": allocator,
            "node": node,
            "service": service,
        })
    }
}

/// Names the two ends, which Rust keeps in a tuple.
struct Interval((u64, u64));

impl Serialize for Interval {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let (first, last) = self.0;
        object!(to {
            "first": Uint64(first),
            "last": Uint64(last),
        })
    }
}

impl Serialize for Set {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.intervals().iter().copied().map(Interval))
    }
}
