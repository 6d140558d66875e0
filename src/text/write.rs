//! Writing text.

use alloc::string::String;
use core::fmt;

use super::hex;
use crate::error::Fault;
use crate::sink::{self, Sink};
use crate::value::View;
use crate::{Code, Component, Dtn, Eid, Error, Form, Iac, Imc, Ipn, Scheme};

static NO_TEXT: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §4.2.5.1",
    "Expected a scheme with a known text form, found the scheme code {found}",
);

/// What follows the colon. JS joins the digits by this too.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    /// The packed number, which is the node or group where the allocator is 0, and the service.
    TwoNumbers,
    ThreeNumbers,
    LocalNode,
    Names,
    NoName,
    CodeAndHex,
}

impl View<'_> {
    pub(crate) fn shape(&self, form: Option<Form>) -> Shape {
        match (self.scheme, form) {
            (Scheme::Dtn, _) if self.is_null() => Shape::NoName,
            (Scheme::Dtn, _) => Shape::Names,
            (Scheme::Unknown, _) => Shape::CodeAndHex,
            (Scheme::Iac, _) | (_, Some(Form::ThreeElement)) => Shape::ThreeNumbers,
            (_, Some(Form::TwoElement)) => Shape::TwoNumbers,
            (Scheme::Ipn, None) if self.packed() == Ipn::LOCAL_NODE as u64 => Shape::LocalNode,
            (_, None) => match Form::recommended(self.allocator) {
                Form::TwoElement => Shape::TwoNumbers,
                Form::ThreeElement => Shape::ThreeNumbers,
            },
        }
    }

    /// Fails unless there is a text in this form that can be read back.
    pub(crate) fn check_text(&self, form: Option<Form>) -> Result<(), Error> {
        match self.scheme {
            Scheme::Unknown => Err(NO_TEXT.error().of(Component::Scheme).number(self.service)),
            Scheme::Imc => Imc::check_form(self.allocator, form),
            _ => Ok(()),
        }
    }

    pub(crate) fn write_text(&self, form: Option<Form>, out: &mut dyn Sink) {
        let (first, second) = self.names.unwrap_or_default();
        out.ascii(self.scheme.as_str().as_bytes());
        out.ascii(b":");
        match self.shape(form) {
            Shape::TwoNumbers => out.number(self.packed()),
            Shape::ThreeNumbers => {
                out.number(self.allocator.into());
                out.ascii(b".");
                out.number(self.number.into());
            }
            Shape::LocalNode => out.ascii(b"!"),
            Shape::Names => {
                return [b"//", first, b"/", second]
                    .iter()
                    .for_each(|piece| out.ascii(piece));
            }
            Shape::NoName => return out.ascii(b"none"),
            Shape::CodeAndHex => {
                out.number(self.service);
                out.ascii(b":");
                return hex::write(first, out);
            }
        }
        out.ascii(b".");
        out.number(self.service);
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
        let view = self.view();
        view.check_text(form)
            .map(|()| sink::written(|out| view.write_text(form, out)))
    }
}
