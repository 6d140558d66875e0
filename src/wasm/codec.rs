//! The exports that read and write EIDs.

use alloc::vec::Vec;

use js_sys::Array;
use wasm_bindgen::prelude::*;

use super::exchange::{self, Exchange, Outcome, PROBLEMS, form_from};
use super::to_js;
use crate::error::notebook::Notebook;
use crate::error::problem::Problem;
use crate::text::hex;
use crate::{CborOptions, Eid, Error, cbor, text};

// The flags of a call, as in `pkg-template/boundary/flags.ts`. The low two bits are a form.
const FORM: u32 = 3;
pub(super) const LENIENT: u32 = 1 << 2;
const SSP: u32 = 1 << 3;
pub(super) const ONLY_IPN: u32 = 1 << 4;
pub(super) const NOTES: u32 = 1 << 5;
const FIRST: u32 = 1 << 6;
const IAC_CODE: u32 = 1 << 7;
const IMC_CODE: u32 = 1 << 8;

pub(super) fn cbor_options(exchange: &Exchange, flags: u32) -> Result<CborOptions, Error> {
    Ok(CborOptions {
        lenient: flags & LENIENT != 0,
        ssp: flags & SSP != 0,
        form: form_from(flags & FORM),
        codes: exchange.scheme_codes(flags & IAC_CODE != 0, flags & IMC_CODE != 0)?,
    })
}

/// The problem of the call that just failed, or the notes of one that asked for them.
#[wasm_bindgen]
pub fn take_problems() -> Array {
    problems_to_js(PROBLEMS.take())
}

pub(super) fn problems_to_js(problems: Vec<Problem>) -> Array {
    let array = Array::new();
    for problem in problems {
        array.push(&to_js(&problem));
    }
    array
}

fn leave_notes(notebook: &Notebook, flags: u32, word: &dyn Fn(Error) -> Problem) {
    if flags & NOTES != 0 {
        let mut notes = Vec::new();
        notebook.notes.iter().for_each(|&note| notes.push(word(note)));
        PROBLEMS.set(notes);
    }
}

/// Reads the text. Returns how many notes there are.
#[wasm_bindgen]
pub fn parse(flags: u32) -> i32 {
    exchange::status(|exchange| match text::quick::parse(exchange.input()) {
        Some(ipn) => {
            exchange.record.set_ipn(ipn);
            Ok(0)
        }
        None => parse_fully(exchange, flags),
    })
}

#[inline(never)]
fn parse_fully(exchange: &mut Exchange, flags: u32) -> Outcome<usize> {
    let (text, mut notebook) = (exchange.text(), Notebook::new(flags & LENIENT != 0));
    let word = |error| Problem::in_eid_text(error, text);
    let eid = text::parse(text, flags & ONLY_IPN != 0, &mut notebook).map_err(word)?;
    leave_notes(&notebook, flags, &word);
    exchange.put_eid(&eid);
    Ok(notebook.notes.len())
}

#[wasm_bindgen]
pub fn is_valid() -> bool {
    exchange::with(|exchange| Eid::parse(exchange.text()).is_ok_and(|reading| reading.notes.is_empty()))
}

/// Reads the bytes. Returns how many it took if `FIRST` is set, else how many notes there are.
#[wasm_bindgen]
pub fn decode(flags: u32) -> i32 {
    exchange::status(|exchange| match cbor::quick::decode(exchange.input()) {
        Some(ipn) if flags & !(LENIENT | NOTES) == 0 => {
            exchange.record.set_ipn(ipn);
            Ok(0)
        }
        _ => decode_fully(exchange, flags),
    })
}

#[inline(never)]
fn decode_fully(exchange: &mut Exchange, flags: u32) -> Outcome<usize> {
    let options = cbor_options(exchange, flags)?;
    let bytes = exchange.input();
    let mut notebook = Notebook::new(options.lenient);
    let (eid, result) = if flags & FIRST != 0 {
        cbor::decode_start(bytes, options, &mut notebook)?
    } else {
        let word = |error| Problem::in_eid_bytes(error, bytes, options);
        let eid = cbor::decode_all(bytes, options, &mut notebook).map_err(word)?;
        leave_notes(&notebook, flags, &word);
        (eid, notebook.notes.len())
    };
    exchange.put_eid(&eid);
    Ok(result)
}

/// Turns hex into bytes. Returns their length.
#[wasm_bindgen]
pub fn unhex() -> i32 {
    exchange::status(|exchange| {
        let bytes = hex::decode(exchange.text()).map_err(|error| Problem::in_text(error, exchange.text()))?;
        Ok(exchange.put_bytes(&bytes))
    })
}

/// Writes the EID as CBOR. Returns the length.
#[wasm_bindgen]
pub fn encode(flags: u32) -> i32 {
    exchange::status(|exchange| match (exchange.record.plain_ipn(), exchange.bytes.first_chunk_mut()) {
        (Some(ipn), Some(room)) if flags == 0 => Ok(cbor::quick::encode(&ipn, room)),
        _ => encode_fully(exchange, flags),
    })
}

#[inline(never)]
fn encode_fully(exchange: &mut Exchange, flags: u32) -> Outcome<usize> {
    let bytes = exchange.eid_to_write()?.encode(cbor_options(exchange, flags)?)?;
    Ok(exchange.put_bytes(&bytes))
}

/// Writes the EID as text. Returns the length.
#[wasm_bindgen]
pub fn format(flags: u32) -> i32 {
    exchange::status(|exchange| {
        let text = exchange.eid_to_write()?.to_text(form_from(flags & FORM))?;
        Ok(exchange.put_bytes(text.as_bytes()))
    })
}
