//! Writing an EID as CBOR (RFC 9171 §4.2.5.1, RFC 9758 §6.1).

use alloc::vec::Vec;

use ciborium_ll::{Encoder, Header};

use super::options::code_taken;
use super::quick;
use super::{CborOptions, DTN_CODE, IPN_CODE};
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
        let length = quick::encode(self, buffer);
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
        let length = bytes.first_chunk_mut().map_or(0, |room| ipn.write_cbor(room).len());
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
        let codes = options.codes;
        let (code, form) = match self {
            Self::Ipn(ipn) => (IPN_CODE, options.form.unwrap_or(ipn.wire_form())),
            Self::Iac(_) => (codes.iac, Form::ThreeElement),
            Self::Imc(imc) => (codes.imc, codes.imc_form(imc, options.form.or(self.form()))?),
            Self::Dtn(_) => (DTN_CODE, Form::TwoElement),
            Self::Unknown(unknown) => match codes.scheme(unknown.code(), 0) {
                Scheme::Unknown => (unknown.code(), Form::TwoElement),
                _ => return Err(code_taken(unknown.code())),
            },
        };
        let mut out = Vec::new();
        if !options.ssp {
            push_wrapper(&mut out, code);
        }
        let (allocator, number, service) = self.numbers().unwrap_or_default();
        match (self, form) {
            (Self::Unknown(unknown), _) => out.extend_from_slice(unknown.ssp()),
            (Self::Dtn(dtn), _) => match dtn.names() {
                Some((node_name, demux)) => {
                    let pieces = ["//", node_name, "/", demux];
                    push(&mut out, Header::Text(Some(pieces.iter().map(|piece| piece.len()).sum())));
                    pieces.iter().for_each(|piece| out.extend_from_slice(piece.as_bytes()));
                }
                None => push(&mut out, Header::Positive(0)),
            },
            (Self::Ipn(ipn), Form::TwoElement) => push_numbers(&mut out, &[ipn.fqnn(), service]),
            (_, Form::TwoElement) => push_numbers(&mut out, &[number.into(), service]),
            _ => push_numbers(&mut out, &[allocator.into(), number.into(), service]),
        }
        Ok(out)
    }
}

pub(crate) fn push_wrapper(out: &mut Vec<u8>, code: u64) {
    push(out, Header::Array(Some(2)));
    push(out, Header::Positive(code));
}

pub(crate) fn push_numbers(out: &mut Vec<u8>, numbers: &[u64]) {
    push(out, Header::Array(Some(numbers.len())));
    numbers.iter().for_each(|&number| push(out, Header::Positive(number)));
}

pub(crate) fn push(out: &mut Vec<u8>, header: Header) {
    // Writing to a Vec cannot fail.
    let _ = Encoder::from(out).push(header);
}
