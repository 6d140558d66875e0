//! Writing text.

use alloc::string::{String, ToString};
use core::fmt;

use crate::error::Fault;
use crate::text::hex;
use crate::{Code, Component, Dtn, Eid, Error, Form, Iac, Imc, Ipn};

static NO_TEXT: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §4.2.5.1",
    "Expected a scheme with a known text form, found the scheme code {found}",
);

struct Written<'a>(&'a Eid, Option<Form>);

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(eid, form) = *self;
        f.write_str(eid.scheme().as_str())?;
        f.write_str(":")?;
        let (allocator, number, service) = eid.numbers().unwrap_or_default();
        let (allocator64, number) = (u64::from(allocator), u64::from(number));
        match (eid, form.unwrap_or(Form::recommended(allocator))) {
            (Eid::Dtn(dtn), _) => match dtn.names() {
                Some((node_name, demux)) => {
                    ["//", node_name, "/", demux].iter().try_for_each(|piece| f.write_str(piece))
                }
                None => f.write_str("none"),
            },
            (Eid::Unknown(unknown), _) => {
                write!(f, "{}:", unknown.code())?;
                f.write_str(&hex::encode(unknown.ssp()))
            }
            (Eid::Ipn(ipn), _) if ipn.is_local_node() && form.is_none() => write!(f, "!.{service}"),
            (Eid::Ipn(ipn), Form::TwoElement) => write!(f, "{}.{service}", ipn.fqnn()),
            (Eid::Imc(_), Form::TwoElement) => write!(f, "{number}.{service}"),
            _ => write!(f, "{allocator64}.{number}.{service}"),
        }
    }
}

/// The recommended text (RFC 9758 §4). An unknown scheme has none, and shows as
/// `unknown:CODE:HEX`, which nothing reads back.
impl fmt::Display for Eid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Written(self, None).fmt(f)
    }
}

macro_rules! display_as_eid {
    ($($name:ident)*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Eid::from(self.clone()).fmt(f)
            }
        }
    )*};
}
display_as_eid!(Ipn Iac Imc Dtn);

impl Eid {
    /// The text in the given form, or the recommended text. iac and dtn have only one form.
    ///
    /// Fails for an unknown scheme, and for two-element imc with an allocator.
    ///
    /// ```
    /// use ipn_eid::{Eid, Form};
    ///
    /// let eid: Eid = "ipn:977000.100.1".parse()?;
    /// assert_eq!(eid.to_text(Some(Form::TwoElement))?, "ipn:4196183048192100.1");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn to_text(&self, form: Option<Form>) -> Result<String, Error> {
        match self {
            Self::Unknown(unknown) => return Err(NO_TEXT.error().of(Component::Scheme).number(unknown.code())),
            Self::Imc(imc) => imc.check_form(form)?,
            _ => {}
        }
        Ok(Written(self, form).to_string())
    }
}
