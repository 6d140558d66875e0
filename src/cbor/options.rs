//! How CBOR is read and written, and the rule for the contested scheme code.

use super::{DTN_CODE, IPN_CODE};
use crate::error::Fault;
use crate::value::IMC_DRAFT;
use crate::{Code, Component, Error, Form, Imc, Scheme};

/// What the iac draft proposes, and ION sends for imc. The command line and the page ask for it.
const UNASSIGNED_CODE: u64 = 3;

static CODE_TAKEN: Fault = Fault::new(
    Code::SchemeCodeConflict,
    "RFC 9171 §9.6",
    "Expected a scheme code that is not reserved or another scheme's, found {found}",
);
static READ_AS_IAC: Fault = Fault::new(
    Code::SchemeCodeConflict,
    IMC_DRAFT,
    "Three-element imc would be read as iac while both have the scheme code {found}: give each a code of its own",
);

/// The scheme codes of iac and imc. IANA has assigned neither; both use 3 by default.
///
/// While they share a code, three elements are iac and two are imc.
///
/// ```
/// use ipn_eid::{CborOptions, Eid, SchemeCodes};
///
/// let options = CborOptions::new().scheme_codes(SchemeCodes::new(4, 3)?);
/// let reading = Eid::decode(b"\x82\x03\x83\x02\x0e\x01", options)?;
/// assert_eq!(reading.eid.to_string(), "imc:2.14.1");
/// # Ok::<(), ipn_eid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SchemeCodes {
    pub(crate) iac: u64,
    pub(crate) imc: u64,
}

impl Default for SchemeCodes {
    fn default() -> Self {
        Self {
            iac: UNASSIGNED_CODE,
            imc: UNASSIGNED_CODE,
        }
    }
}

impl SchemeCodes {
    /// Fails for 0, which is reserved, and for the codes of dtn and ipn.
    pub fn new(iac: u64, imc: u64) -> Result<Self, Error> {
        if iac.min(imc) <= IPN_CODE {
            return Err(code_taken(iac.min(imc)));
        }
        Ok(Self { iac, imc })
    }

    /// The scheme of an EID with this code and, if it is numeric, this many numbers.
    pub(crate) fn scheme(self, code: u64, count: usize) -> Scheme {
        match code {
            DTN_CODE => Scheme::Dtn,
            IPN_CODE => Scheme::Ipn,
            _ if code == self.imc && (code != self.iac || count == 2) => Scheme::Imc,
            _ if code == self.iac => Scheme::Iac,
            _ => Scheme::Unknown,
        }
    }

    /// Whether this is the code of dtn, ipn, iac or imc.
    pub(crate) fn names_a_scheme(self, code: u64) -> bool {
        [DTN_CODE, IPN_CODE, self.iac, self.imc].contains(&code)
    }

    /// Whether iac and imc both have this code.
    pub(crate) fn is_shared(self, code: u64) -> bool {
        code == self.iac && code == self.imc
    }

    pub(crate) fn usual_imc_form(self) -> Form {
        if self.iac == self.imc {
            Form::TwoElement
        } else {
            Form::ThreeElement
        }
    }

    /// The form to write, unless its bytes would be read back as something else.
    pub(crate) fn imc_form(self, allocator: u32, wanted: Option<Form>) -> Result<Form, Error> {
        if self.iac == self.imc && (allocator != 0 || wanted == Some(Form::ThreeElement)) {
            return Err(READ_AS_IAC.error().of(Component::Scheme).number(self.imc));
        }
        Imc::check_form(allocator, wanted)?;
        Ok(wanted.unwrap_or(self.usual_imc_form()))
    }
}

pub(crate) fn code_taken(code: u64) -> Error {
    CODE_TAKEN.error().of(Component::Scheme).number(code)
}

/// Options for [`Eid::decode`](crate::Eid::decode) and [`Eid::encode`](crate::Eid::encode).
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct CborOptions {
    pub(crate) lenient: bool,
    pub(crate) ssp: bool,
    pub(crate) form: Option<Form>,
    pub(crate) codes: SchemeCodes,
}

impl CborOptions {
    /// Strict, with the scheme code, and the default scheme codes.
    pub fn new() -> Self {
        Self::default()
    }

    /// When decoding, also take what has one possible meaning, and note each repair.
    pub fn lenient(self, lenient: bool) -> Self {
        Self { lenient, ..self }
    }

    /// Write or read only the scheme-specific part, `[1, 2]` and not `[2, [1, 2]]`. Only ipn can be
    /// read so (RFC 9758 §6.4).
    pub fn ssp(self, ssp: bool) -> Self {
        Self { ssp, ..self }
    }

    /// When encoding ipn or imc, use this form, whatever form the EID was decoded from.
    pub fn form(self, form: Form) -> Self {
        Self {
            form: Some(form),
            ..self
        }
    }

    /// The codes that stand for iac and imc.
    pub fn scheme_codes(self, codes: SchemeCodes) -> Self {
        Self { codes, ..self }
    }
}

/// `usual_imc_form` gives two elements only while iac and imc share a code. When iac gets a code of
/// its own by default, it must still give them, since ION 4.1.3 sends no others.
#[cfg(test)]
#[test]
fn imc_has_two_elements_under_the_default_codes() {
    let eid: crate::Eid = "imc:19.0".parse().unwrap();
    assert_eq!(eid.to_cbor().unwrap(), [0x82, 0x03, 0x82, 0x13, 0x00]);
}
