//! The options of the hot calls, as bits.

use super::options::scheme_codes;
use crate::{CborOptions, Error, Form};

/// Holds a form, as [`form_from`] takes it.
pub(super) const FORM: u32 = 3;
pub(super) const LENIENT: u32 = 1 << 2;
pub(super) const SSP: u32 = 1 << 3;
pub(super) const ONLY_IPN: u32 = 1 << 4;
pub(super) const NOTES: u32 = 1 << 5;
/// The input may go on after the EID.
pub(super) const PREFIX: u32 = 1 << 6;
/// This and the next say that the exchange holds that scheme's code.
pub(super) const IAC_CODE: u32 = 1 << 7;
pub(super) const IMC_CODE: u32 = 1 << 8;

/// A form is 1 for two elements and 2 for three, and 0 stands for none.
pub(super) fn form_from(word: u32) -> Option<Form> {
    match word & FORM {
        0 => None,
        1 => Some(Form::TwoElement),
        _ => Some(Form::ThreeElement),
    }
}

pub(super) fn form_word(form: Option<Form>) -> u32 {
    match form {
        None => 0,
        Some(form) => 1 + form as u32,
    }
}

/// `codes` are those of iac and imc. Each counts only if the flags say that it was given.
pub(super) fn cbor_options(flags: u32, [iac, imc]: &[u64; 2]) -> Result<CborOptions, Error> {
    let codes = scheme_codes(
        (flags & IAC_CODE != 0).then_some(*iac),
        (flags & IMC_CODE != 0).then_some(*imc),
    )?;
    Ok(CborOptions {
        lenient: flags & LENIENT != 0,
        ssp: flags & SSP != 0,
        form: form_from(flags),
        codes,
    })
}
