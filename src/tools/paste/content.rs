//! What some bytes are, by the codec and the finder.

use crate::context::ReadContext;
use crate::search::pattern::Pattern;
use crate::text::Source;
use crate::tools::bundle;
use crate::tools::bundle::find::{self, Setting};
use crate::{CborOptions, Eid, Scheme, SchemeCodes, cbor};

#[derive(Clone, Debug)]
pub enum Content {
    Eid(Eid),
    /// The scheme-specific part of an ipn EID, without the scheme code.
    BarePart(Eid),
    Pattern,
    /// The text of an EID or of a pattern.
    Text,
    Bundle,
    /// One bundle or more, among other bytes.
    Bundles,
    Nothing,
}

impl Content {
    pub fn of(bytes: &[u8], codes: SchemeCodes) -> Self {
        let read = |ssp| {
            let options = CborOptions::new().scheme_codes(codes).ssp(ssp);
            cbor::decode_all(bytes, options, &mut ReadContext::unread(true))
                .ok()
                .filter(|eid| eid.scheme() != Scheme::Unknown)
        };
        let mut extents = find::extents(bytes, Setting::Alone, codes).map(|extent| extent.span);
        let first = extents.next();
        let is_more = extents.next().is_some();
        // The first of several in a row begins as one bundle does, and so may a frame as BPv6.
        let is_only = !is_more
            && first
                .as_ref()
                .map_or(bundle::looks_like_one(bytes), |span| span.start == 0);
        if find::is_capture(bytes) {
            Self::Bundles
        } else if is_only {
            Self::Bundle
        } else if let Some(eid) = read(false) {
            Self::Eid(eid)
        } else if let Some(eid) = read(true) {
            Self::BarePart(eid)
        } else if Pattern::decode(bytes).is_ok() {
            Self::Pattern
        } else if first.is_some() {
            Self::Bundles
        } else if bytes.len() <= cbor::MAX_BYTES
            && str::from_utf8(bytes).is_ok_and(begins_with_scheme)
        {
            Self::Text
        } else {
            Self::Nothing
        }
    }

    pub fn has_bundles(&self) -> bool {
        matches!(self, Self::Bundle | Self::Bundles)
    }

    pub fn is_good(&self) -> bool {
        !matches!(self, Self::Nothing)
    }

    pub fn eid(&self) -> Option<&Eid> {
        match self {
            Self::Eid(eid) | Self::BarePart(eid) => Some(eid),
            Self::Pattern | Self::Text | Self::Bundle | Self::Bundles | Self::Nothing => None,
        }
    }
}

pub fn begins_with_scheme(text: &str) -> bool {
    let (name, ssp) = Source::new(text).unwrapped().split(b':');
    ssp.is_some() && Scheme::from_name(name.bytes()).is_some()
}
