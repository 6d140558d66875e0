//! Writing text.

use alloc::string::{String, ToString};
use core::fmt::{self, Debug};

use super::hex;
use crate::error::Fault;
use crate::sink::{self, Sink};
use crate::value::View;
use crate::{Code, Component, Dtn, Eid, Error, Form, Iac, Imc, Ipn, Unknown};

static NO_TEXT: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §4.2.5.1",
    "Expected a scheme with a known text form, found the scheme code {found}",
);

impl View<'_> {
    /// Fails unless there is a text in this form that can be read back.
    pub(crate) fn check_text(&self, form: Option<Form>) -> Result<(), Error> {
        match *self {
            Self::Unknown { code, .. } => Err(NO_TEXT.error().of(Component::Scheme).number(code)),
            Self::Imc(imc) => Imc::check_form(imc.allocator(), form),
            Self::Ipn(_) | Self::Iac(_) | Self::DtnNone | Self::Dtn { .. } => Ok(()),
        }
    }

    /// With no `form`, the text is the recommended one.
    pub(crate) fn write_text(&self, form: Option<Form>, out: &mut dyn Sink) {
        out.ascii(self.scheme().as_str().as_bytes());
        out.ascii(b":");
        match *self {
            Self::Ipn(ipn) if form.is_none() && ipn.is_local_node() => {
                out.ascii(b"!.");
                out.number(ipn.service());
            }
            Self::Ipn(_) | Self::Imc(_) => self.write_numbers(form, out),
            Self::Iac(_) => self.write_numbers(Some(Form::ThreeElement), out),
            Self::DtnNone => out.ascii(b"none"),
            Self::Dtn { node_name, demux } => {
                out.ascii(b"//");
                out.ascii(node_name);
                out.ascii(b"/");
                out.ascii(demux);
            }
            Self::Unknown { code, ssp } => {
                out.number(code);
                out.ascii(b":");
                hex::write(ssp, out);
            }
        }
    }

    fn write_numbers(&self, form: Option<Form>, out: &mut dyn Sink) {
        let numbers = self.numbers().unwrap_or_default();
        match form.unwrap_or(Form::recommended(numbers.allocator)) {
            Form::TwoElement => out.number(numbers.packed()),
            Form::ThreeElement => {
                out.number(numbers.allocator.into());
                out.ascii(b".");
                out.number(numbers.node_or_group.into());
            }
        }
        out.ascii(b".");
        out.number(numbers.service);
    }
}

/// The recommended text (RFC 9758 §4). An unknown scheme has none, and shows as
/// `unknown:CODE:HEX`, which nothing reads back.
impl fmt::Display for Eid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        sink::display(f, |out| self.view().write_text(None, out))
    }
}

macro_rules! display_as_eid {
    ($($name:ident)*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&Eid::from(self.clone()), f)
            }
        }
    )*};
}
display_as_eid!(Ipn Iac Imc Dtn);

/// The text, and any [form](Eid::form): `Ipn("ipn:1.2")`, or `Ipn("ipn:1.2", ThreeElement)`.
impl Debug for Eid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_tuple(match self {
            Self::Ipn(_) => "Ipn",
            Self::Iac(_) => "Iac",
            Self::Imc(_) => "Imc",
            Self::Dtn(_) => "Dtn",
            Self::Unknown(_) => "Unknown",
        });
        fields.field(&self.to_string());
        if let Some(form) = self.form() {
            fields.field(&form);
        }
        fields.finish()
    }
}

macro_rules! debug_as_eid {
    ($($name:ident)*) => {$(
        impl Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Eid::$name(self.clone()).fmt(f)
            }
        }
    )*};
}
debug_as_eid!(Ipn Iac Imc Dtn Unknown);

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
        let view = self.view();
        view.check_text(form)
            .map(|()| sink::written(|out| view.write_text(form, out)))
    }
}
