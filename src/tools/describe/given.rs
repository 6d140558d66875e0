//! An EID in the very form that someone gave it, which is what a peer would be handed.

use alloc::vec::Vec;

use crate::context::ReadContext;
use crate::search::Problem;
use crate::text::Source;
use crate::{CborOptions, Code, Eid, Error, SchemeCodes, cbor, text};

pub enum Spelling<'a> {
    /// Without the space or quotes around it.
    Text(&'a str),
    /// The whole EID, with its scheme code.
    Cbor(Vec<u8>),
}

pub struct Given<'a> {
    pub(crate) spelling: Spelling<'a>,
    pub(crate) eid: Eid,
    /// Whether a text had space or quotes around it.
    pub(crate) is_surrounded: bool,
    /// What reading it leniently noticed.
    pub(crate) context: ReadContext,
}

impl<'a> Given<'a> {
    pub fn text(text: &'a str) -> Result<Self, Problem> {
        text::parse(text, false, &mut ReadContext::unread(true))
            .map_err(|error| Problem::in_eid_text(error, text))?;
        let body = Source::new(text).unwrapped().as_str();
        let mut context = ReadContext::tracing();
        Ok(Self {
            eid: text::parse(body, false, &mut context)?,
            spelling: Spelling::Text(body),
            is_surrounded: body.len() < text.len(),
            context,
        })
    }

    pub fn cbor(bytes: &[u8], codes: SchemeCodes) -> Result<Self, Problem> {
        let options = CborOptions::new().scheme_codes(codes);
        let mut context = ReadContext::tracing();
        let eid = cbor::decode_all(bytes, options, &mut context)
            .map_err(|error| Problem::in_eid_bytes(error, bytes, options))?;
        Ok(Self {
            eid,
            spelling: Spelling::Cbor(bytes.into()),
            is_surrounded: false,
            context,
        })
    }

    /// A value is sent as its CBOR.
    pub fn value(eid: &Eid, codes: SchemeCodes) -> Result<Self, Problem> {
        Self::cbor(&eid.encode(CborOptions::new().scheme_codes(codes))?, codes)
    }

    pub(crate) fn repairs(&self) -> impl Iterator<Item = &Error> {
        self.context
            .notes
            .iter()
            .filter(|note| !matches!(note.code(), Code::ProvisionalSchemeCode))
    }
}
