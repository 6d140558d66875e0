//! Writing an EID as CBOR (RFC 9171 §4.2.5.1, RFC 9758 §6.1).

use alloc::vec::Vec;
use core::convert::Infallible;

use ciborium_ll::{Encoder, Header};

use super::options::code_taken;
use super::quick;
use super::{CborOptions, DTN_CODE, IPN_CODE};
use crate::value::{View, dtn};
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
        let codes = options.codes;
        let wanted = options.form.or(self.form());
        let (code, form) = match *self {
            Self::Ipn(ipn) => (IPN_CODE, Some(wanted.unwrap_or(ipn.wire_form()))),
            Self::Iac(_) => (codes.iac, Some(Form::ThreeElement)),
            Self::Imc(imc) => (codes.imc, Some(codes.imc_form(imc.allocator(), wanted)?)),
            Self::DtnNone | Self::Dtn { .. } => (DTN_CODE, None),
            Self::Unknown { code, .. } if codes.scheme(code, 0) == Scheme::Unknown => (code, None),
            Self::Unknown { code, .. } => return Err(code_taken(code)),
        };
        if !options.ssp {
            push_wrapper(out, code);
        }
        match *self {
            Self::Ipn(_) | Self::Iac(_) | Self::Imc(_) => {
                let numbers = self.numbers().unwrap_or_default();
                if form == Some(Form::TwoElement) {
                    push_numbers(out, &[numbers.packed(), numbers.service]);
                } else {
                    push_numbers(
                        out,
                        &[
                            numbers.allocator.into(),
                            numbers.node_or_group.into(),
                            numbers.service,
                        ],
                    );
                }
            }
            Self::DtnNone => push_head(out, Major::Positive, 0),
            Self::Dtn { node_name, demux } => {
                push_head(out, Major::Text, dtn::part_length(node_name, demux) as u64);
                out.put(b"//");
                out.put(node_name);
                out.put(b"/");
                out.put(demux);
            }
            Self::Unknown { ssp, .. } => out.put(ssp),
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
    for &number in numbers {
        push_head(out, Major::Positive, number);
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Major {
    Positive,
    Text,
    Array,
}

/// With the types known here, the encoder's code for floats is left out of the wasm.
#[inline(never)]
pub(crate) fn push_head(out: &mut dyn Output, major: Major, number: u64) {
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
