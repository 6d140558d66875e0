//! The shapes that problems and EIDs have in the tools' results.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Problem;
use crate::Eid;
use crate::shapes::{Uint64, field};
use crate::text::hex;
use crate::value::Numbers;

/// Writes an object as a struct, whose field names are made only once.
macro_rules! object {
    ($to:ident { $($name:literal $($optional:ident)? : $value:expr,)* }) => {{
        let mut object = $to.serialize_struct("", 0)?;
        $(field!(object.serialize_field, $name $($optional)? : $value);)*
        object.end()
    }};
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
            "breach" optional: self.is_breach.then_some(true),
        })
    }
}

impl Serialize for Eid {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Numbers {
            allocator,
            node_or_group: number,
            service,
        } = self.view().numbers().unwrap_or_default();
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
                "ssp": hex::encode(unknown.ssp()),
            }),
            Self::Ipn(_) | Self::Iac(_) | Self::Imc(_) => object!(to {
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
