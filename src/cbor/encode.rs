//! Writing an EID as CBOR (RFC 9171 §4.2.5.1, RFC 9758 §6.1).

use alloc::vec::Vec;
use core::convert::Infallible;

use ciborium_ll::{Encoder, Header};

use super::options::code_taken;
use super::quick;
use super::{CborOptions, DTN_CODE, IPN_CODE};
use crate::value::View;
use crate::{Eid, Error, Form, Ipn, Scheme};

impl Ipn {
    /// Writes the CBOR of [`Eid::to_cbor`] into the caller's buffer, and returns the part used.
    ///
    /// ```
    /// let ipn: ipn_eid::Ipn = "ipn:1.2".parse()?;
    /// assert_eq!(ipn.write_cbor(&mut [0; 32]), b"\x82\x02\x82\x01\x02");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    #[inline]
    pub fn write_cbor<'a>(&self, buffer: &'a mut [u8; 32]) -> &'a [u8] {
        let length = quick::encode(self, self.wire_form(), buffer);
        &buffer[..length]
    }
}

impl Eid {
    /// The CBOR, in the form that the EID was decoded from, else the recommended one: two
    /// elements for allocator 0 and three for any other.
    ///
    /// Fails only where the bytes would be read back as another scheme, as for imc with an
    /// allocator; see [`SchemeCodes`](crate::SchemeCodes).
    ///
    /// ```
    /// let eid: ipn_eid::Eid = "ipn:1.2".parse()?;
    /// assert_eq!(eid.to_cbor()?, b"\x82\x02\x82\x01\x02");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    #[inline]
    pub fn to_cbor(&self) -> Result<Vec<u8>, Error> {
        let Self::Ipn(ipn) = self else {
            return self.encode(CborOptions::new());
        };
        let mut bytes = Vec::with_capacity(quick::CBOR_ROOM);
        bytes.extend_from_slice(&[0; quick::CBOR_ROOM]);
        let length = bytes
            .first_chunk_mut()
            .map_or(0, |room| ipn.write_cbor(room).len());
        bytes.truncate(length);
        Ok(bytes)
    }

    /// As [`Eid::to_cbor`], with options.
    ///
    /// ```
    /// use ipn_eid::{CborOptions, Eid, Form};
    ///
    /// let options = CborOptions::new().form(Form::ThreeElement).ssp(true);
    /// assert_eq!("ipn:1.2".parse::<Eid>()?.encode(options)?, b"\x83\x00\x01\x02");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn encode(&self, options: CborOptions) -> Result<Vec<u8>, Error> {
        let mut out = Vec::new();
        self.view().write_cbor(options, &mut out).map(|()| out)
    }
}

impl View<'_> {
    pub(crate) fn write_cbor(
        &self,
        options: CborOptions,
        out: &mut dyn Output,
    ) -> Result<(), Error> {
        let Self {
            allocator,
            number,
            service,
            ..
        } = *self;
        let codes = options.codes;
        let wanted = options.form.or(self.form);
        let (code, form) = match self.scheme {
            Scheme::Ipn => (IPN_CODE, wanted.unwrap_or(Form::recommended(allocator))),
            Scheme::Iac => (codes.iac, Form::ThreeElement),
            Scheme::Imc => (codes.imc, codes.imc_form(allocator, wanted)?),
            Scheme::Dtn => (DTN_CODE, Form::TwoElement),
            Scheme::Unknown if codes.scheme(service, 0) == Scheme::Unknown => {
                (service, Form::TwoElement)
            }
            Scheme::Unknown => return Err(code_taken(service)),
        };
        if !options.ssp {
            push_wrapper(out, code);
        }
        match (self.scheme, self.names, form) {
            (Scheme::Dtn, None, _) => push_head(out, Major::Positive, 0),
            (Scheme::Dtn, Some((node_name, demux)), _) => {
                push_head(
                    out,
                    Major::Text,
                    ("///".len() + node_name.len() + demux.len()) as u64,
                );
                out.put(b"//");
                out.put(node_name);
                out.put(b"/");
                out.put(demux);
            }
            (_, Some((item, _)), _) => out.put(item),
            (.., Form::TwoElement) => push_numbers(out, &[self.packed(), service]),
            (.., Form::ThreeElement) => {
                push_numbers(out, &[allocator.into(), number.into(), service])
            }
        }
        Ok(())
    }
}

pub(crate) fn push_wrapper(out: &mut dyn Output, code: u64) {
    push_head(out, Major::Array, 2);
    push_head(out, Major::Positive, code);
}

pub(crate) fn push_numbers(out: &mut dyn Output, numbers: &[u64]) {
    push_head(out, Major::Array, numbers.len() as u64);
    numbers
        .iter()
        .for_each(|&number| push_head(out, Major::Positive, number));
}

#[derive(Clone, Copy)]
enum Major {
    Positive,
    Text,
    Array,
}

/// With the types known here, the encoder's code for floats is left out of the wasm.
#[inline(never)]
fn push_head(out: &mut dyn Output, major: Major, number: u64) {
    let header = match major {
        Major::Positive => Header::Positive(number),
        Major::Text => Header::Text(Some(number as usize)),
        Major::Array => Header::Array(Some(number as usize)),
    };
    push(out, header);
}

pub(crate) fn push(out: &mut dyn Output, header: Header) {
    let Ok(()) = Encoder::from(Writer(out)).push(header);
}

/// Where CBOR is written.
pub(crate) trait Output {
    fn put(&mut self, bytes: &[u8]);
}

impl Output for Vec<u8> {
    fn put(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }
}

struct Writer<'a>(&'a mut dyn Output);

impl ciborium_io::Write for Writer<'_> {
    type Error = Infallible;

    fn write_all(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.put(bytes);
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
