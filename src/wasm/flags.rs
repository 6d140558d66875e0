//! A call's options, as bits.

use crate::{CborOptions, Crossing, Error, Form, SchemeCodes};

/// Holds a form, as [`form_from`] takes it.
pub(super) const FORM: u32 = 3;
pub(super) const LENIENT: u32 = 1 << 2;
pub(super) const SSP: u32 = 1 << 3;
pub(super) const ONLY_IPN: u32 = 1 << 4;
pub(super) const NOTES: u32 = 1 << 5;
/// The input may go on after the EID.
pub(super) const PREFIX: u32 = 1 << 6;
pub(super) const IAC_CODE: u32 = 1 << 7;
pub(super) const IMC_CODE: u32 = 1 << 8;

/// The position of a form among the words, from 1; or 0.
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

/// The position of a crossing among the words, from 1; or 0.
pub(super) fn crossing_from(word: usize) -> Option<Crossing> {
    Crossing::WORDS.get(word.wrapping_sub(1)).copied()
}

/// Each of the scheme `codes` counts only if the flags say that it was given.
pub(super) fn cbor_options(flags: u32, codes: &[u64; 2]) -> Result<CborOptions, Error> {
    let usual = SchemeCodes::default();
    let codes = if flags & (IAC_CODE | IMC_CODE) == 0 {
        usual
    } else {
        let iac = if flags & IAC_CODE != 0 {
            codes[0]
        } else {
            usual.iac
        };
        SchemeCodes::new(
            iac,
            if flags & IMC_CODE != 0 {
                codes[1]
            } else {
                usual.imc
            },
        )?
    };
    Ok(CborOptions {
        lenient: flags & LENIENT != 0,
        ssp: flags & SSP != 0,
        form: form_from(flags),
        codes,
    })
}
