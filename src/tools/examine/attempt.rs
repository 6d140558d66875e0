//! Bytes may be a whole EID, or the bare part of an ipn EID, which has no scheme code.

use super::item::Alternative;
use crate::context::ReadContext;
use crate::tools::bundle::find::start;
use crate::{CborOptions, Code, Eid, Error, Imc, Scheme, SchemeCodes, cbor};

/// The reading that fits better.
pub(super) fn best(bytes: &[u8], codes: SchemeCodes) -> Attempt {
    let options = CborOptions::new().scheme_codes(codes);
    let whole = Attempt::new(bytes, options);
    if whole.is_known() {
        return whole;
    }
    let bare = Attempt::new(bytes, options.ssp(true));
    if bare.beats(&whole, bytes) {
        bare
    } else {
        whole
    }
}

/// One way to read bytes as an EID.
pub(super) struct Attempt {
    pub(super) options: CborOptions,
    pub(super) context: ReadContext,
    pub(super) result: Result<Eid, Error>,
}

impl Attempt {
    fn new(bytes: &[u8], options: CborOptions) -> Self {
        let mut context = ReadContext::tracing();
        Self {
            options,
            result: cbor::decode_all(bytes, options, &mut context),
            context,
        }
    }

    /// Whether it has a scheme code, and that is neither dtn's nor ipn's.
    pub(super) fn has_other_code(&self) -> bool {
        let parts = self.context.parts.iter().flatten();
        let mut codes = parts
            .filter(|part| part.component == Some(crate::Component::Scheme))
            .filter_map(|part| part.number);
        codes.any(|code| code != cbor::DTN_CODE && code != cbor::IPN_CODE)
    }

    pub(super) fn is_bare(&self) -> bool {
        self.options.ssp
    }

    /// What else the same bytes can mean.
    pub(super) fn other_meaning(&self, bytes: &[u8]) -> Option<Alternative> {
        if self.is_bare() || !self.is_known() {
            return None;
        }
        if let Ok(eid) = Self::new(bytes, self.options.ssp(true)).result {
            return Some(Alternative::new(
                "the bare part of an ipn EID (RFC 9758 §6.4)",
                eid,
            ));
        }
        let codes = self.options.codes;
        match &self.result {
            Ok(Eid::Iac(iac)) if codes.iac == codes.imc => Some(Alternative::new(
                "imc, as current ION sends it under the same scheme code; give iac another code to read it so",
                Imc::new(iac.allocator(), iac.group(), iac.service()).into(),
            )),
            _ => None,
        }
    }

    fn is_known(&self) -> bool {
        self.result
            .as_ref()
            .is_ok_and(|eid| eid.scheme() != Scheme::Unknown)
    }

    /// Whether this reading as a bare part fits better than the one as a `whole` EID.
    fn beats(&self, whole: &Self, bytes: &[u8]) -> bool {
        let has_code_and_part = start::has_eid_head_but_for_first(bytes, whole.options.codes);
        let reach = |error: &Error| error.span().map_or(0, |span| span.start);
        let has_unknown_scheme = whole
            .context
            .notes
            .iter()
            .any(|note| note.code() == Code::UnknownScheme);
        match (&self.result, &whole.result) {
            (Ok(_), _) => !whole.is_known(),
            // A known scheme code speaks for a whole EID, however the rest is broken.
            (Err(ours), Err(theirs)) => {
                reach(ours) > reach(theirs)
                    && (has_unknown_scheme || reach(theirs) == 0)
                    && !has_code_and_part
            }
            (Err(_), Ok(_)) => false,
        }
    }
}
