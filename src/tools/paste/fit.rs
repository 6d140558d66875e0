//! How much sense some bytes make.

use super::Pasted;
use crate::error::notebook::Notebook;
use crate::text::Source;
use crate::tools::bundle::{self, find};
use crate::tools::pattern::Pattern;
use crate::{CborOptions, Eid, Scheme, SchemeCodes, cbor};

#[derive(Clone, Debug)]
pub enum Fit {
    Eid(Eid),
    /// The part of an ipn EID, with no wrapper.
    BarePart(Eid),
    Pattern,
    /// The text of an EID or of a pattern.
    Text,
    Bundle,
    /// One bundle or more, among other bytes.
    Bundles,
    /// They begin as an EID does.
    Broken,
    Nothing,
}

impl Fit {
    pub fn of(bytes: &[u8], codes: SchemeCodes) -> Self {
        let read = |ssp| {
            let options = CborOptions::new().scheme_codes(codes).ssp(ssp);
            cbor::decode_all(bytes, options, &mut Notebook::unread(true))
                .ok()
                .filter(|eid| eid.scheme() != Scheme::Unknown)
        };
        if bundle::capture::name(bytes).is_some() {
            Self::Bundles
        } else if bundle::looks_like_one(bytes) {
            // The first of several in a row begins as one does, and so may a frame as BPv6.
            let is_more = find::extents(bytes).any(|extent| extent.is_whole && extent.span.start > 0);
            if is_more { Self::Bundles } else { Self::Bundle }
        } else if let Some(eid) = read(false) {
            Self::Eid(eid)
        } else if let Some(eid) = read(true) {
            Self::BarePart(eid)
        } else if Pattern::decode(bytes).is_ok() {
            Self::Pattern
        } else if find::extents(bytes).next().is_some() {
            Self::Bundles
        } else if bytes.len() <= cbor::MAX_BYTES && str::from_utf8(bytes).is_ok_and(begins_with_scheme) {
            Self::Text
        } else if bytes.len() <= cbor::MAX_BYTES + 1
            && matches!(bytes, [0x81..=0x84 | 0x98..=0x9b | 0x9f | 0xc0..=0xd9, ..])
        {
            Self::Broken
        } else {
            Self::Nothing
        }
    }

    pub(super) fn of_pasted(pasted: &Pasted, codes: SchemeCodes) -> Self {
        if pasted.fault.is_none() { Self::of(&pasted.bytes, codes) } else { Self::Nothing }
    }

    pub fn is_good(&self) -> bool {
        !matches!(self, Self::Broken | Self::Nothing)
    }

    pub fn eid(&self) -> Option<&Eid> {
        match self {
            Self::Eid(eid) | Self::BarePart(eid) => Some(eid),
            _ => None,
        }
    }
}

pub fn begins_with_scheme(text: &str) -> bool {
    let (name, ssp) = Source::new(text).unwrapped().split(b':');
    ssp.is_some() && Scheme::from_name(name.bytes()).is_some()
}
