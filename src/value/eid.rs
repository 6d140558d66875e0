//! An EID of any scheme.

use crate::error::{Fault, Found};
use crate::{Code, Component, Dtn, Error, Form, Iac, Imc, Ipn, Scheme, Unknown};

/// An endpoint ID of any scheme.
///
/// Equality, order and hash follow RFC 9758 §5.2 and §6.4: the wire form plays no part, and the
/// two Null EIDs are one. Null sorts first, then ipn, iac, imc, dtn and unknown schemes.
///
/// ```
/// use ipn_eid::Eid;
///
/// assert_eq!("ipn:0.0".parse::<Eid>()?, "dtn:none".parse()?);
/// assert!("ipn:9.1".parse::<Eid>()? < "ipn:10.1".parse()?);
/// # Ok::<(), ipn_eid::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub enum Eid {
    /// A service on one numbered node.
    Ipn(Ipn),
    /// A service on any one member of a group.
    Iac(Iac),
    /// A service on every member of a group.
    Imc(Imc),
    /// A named endpoint, or `dtn:none`.
    Dtn(Dtn),
    /// Another scheme, as lenient decoding found it.
    Unknown(Unknown),
}

impl Eid {
    /// Its scheme.
    pub fn scheme(&self) -> Scheme {
        self.view().scheme()
    }

    /// The form that it was decoded from, where encoding would not choose that form by itself.
    pub fn form(&self) -> Option<Form> {
        self.view().form()
    }
}

macro_rules! into_eid {
    ($($name:ident)*) => {$(
        impl From<$name> for Eid {
            fn from(value: $name) -> Self {
                Self::$name(value)
            }
        }
    )*};
}
into_eid!(Ipn Iac Imc Dtn);

macro_rules! from_eid {
    ($($name:ident $expected:literal)*) => {$(
        /// Fails with [`Code::WrongScheme`] for any other scheme, even if the EID is Null.
        impl TryFrom<Eid> for $name {
            type Error = Error;

            fn try_from(eid: Eid) -> Result<Self, Error> {
                static OTHER: Fault = Fault::new(
                    Code::WrongScheme,
                    "",
                    concat!("Expected ", $expected, ", found {found}"),
                );
                match eid {
                    Eid::$name(value) => Ok(value),
                    other => Err(OTHER.error().of(Component::Scheme).found(Found::Scheme(other.scheme()))),
                }
            }
        }
    )*};
}
from_eid! {
    Ipn "the scheme ipn"
    Iac "the scheme iac"
    Imc "the scheme imc"
    Dtn "the scheme dtn"
    Unknown "an unknown scheme"
}
