//! The exports that read and write EIDs.

use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use crate::Error;
use crate::cbor::{self, Cursor, Extent, Output};
use crate::context::ReadContext;
use crate::input::Input;
use crate::text::{self, hex, utf16_length};
use crate::value::View;
use crate::wasm::exchange::{self, Exchange, Reply};
use crate::wasm::flags::{FORM, LENIENT, NOTES, ONLY_IPN, PREFIX, cbor_options, form_from};
use crate::wasm::tape::{Outcome, report};

/// Whether the flags ask for nothing that the quick decoders do not do.
#[inline(always)]
fn allows_quick_decoding(flags: u32) -> bool {
    flags & !(LENIENT | NOTES) == 0
}

fn context_for(flags: u32) -> ReadContext {
    let mut context = ReadContext::new(flags & LENIENT != 0);
    context.is_unread = flags & NOTES == 0;
    context
}

/// Writes the error, or any notes, on the tape.
fn reported<'a, 'e>(
    result: &'a Result<View<'e>, Error>,
    context: &ReadContext,
    input: &Input<'_>,
) -> Outcome<&'a View<'e>> {
    match result {
        Ok(eid) if context.notes.is_empty() => Ok(eid),
        Ok(eid) => {
            report(&context.notes, input);
            Ok(eid)
        }
        Err(error) => Err(report(core::slice::from_ref(error), input)),
    }
}

impl Reply {
    /// As [`Self::give`], for an EID read from `text`, out of which JS slices the names. Only a
    /// text that `may_be_wrapped` has characters before them that JS counts otherwise than UTF-8.
    pub(super) fn give_from(&mut self, eid: &View<'_>, text: &[u8], may_be_wrapped: bool) {
        let mut base = text.as_ptr().addr();
        if may_be_wrapped && let View::Dtn { node_name, .. } = eid {
            let before = &text[..node_name.as_ptr().addr() - base];
            base += before.len() - utf16_length(before);
        }
        self.give(eid, base);
    }
}

/// Reads the text. Returns how many notes there are.
#[wasm_bindgen]
pub fn parse(flags: u32) -> i32 {
    exchange::status(|exchange| {
        let text = exchange.first.input();
        if let Some(ipn) = text::quick::parse(text) {
            exchange.answer.record.set(&View::Ipn(ipn), 0);
        } else if flags & ONLY_IPN == 0
            && let Some(dtn) = text::quick::parse_dtn(text)
        {
            exchange.answer.record.set(&dtn, text.as_ptr().addr());
        } else {
            return parse_fully(exchange, flags);
        }
        Ok(0)
    })
}

#[inline(never)]
fn parse_fully(Exchange { first, answer, .. }: &mut Exchange, flags: u32) -> Outcome<usize> {
    let text = first.text();
    let mut context = context_for(flags);
    let result = text::read(text, flags & ONLY_IPN != 0, &mut context);
    answer.give_from(
        reported(&result, &context, &Input::EidText(text))?,
        text.as_bytes(),
        context.lenient,
    );
    Ok(context.notes.len())
}

#[wasm_bindgen]
pub fn is_valid() -> bool {
    #[inline(never)]
    fn reads_without_a_note(text: &str) -> bool {
        let mut context = ReadContext::new(false);
        text::read(text, false, &mut context).is_ok() && context.notes.is_empty()
    }
    exchange::with(|Exchange { first, .. }| {
        text::quick::parse(first.input()).is_some() || reads_without_a_note(first.text())
    })
}

/// Reads the bytes. Returns how many it took if `PREFIX` is set, else how many notes there are.
#[wasm_bindgen]
pub fn decode(flags: u32) -> i32 {
    exchange::status(
        |exchange| match cbor::quick::decode(exchange.first.input()) {
            Some(ipn) if allows_quick_decoding(flags) => {
                exchange.answer.record.set(&View::Ipn(ipn), 0);
                Ok(0)
            }
            _ => decode_other(exchange, flags),
        },
    )
}

#[inline(never)]
fn decode_other(exchange: &mut Exchange, flags: u32) -> Outcome<usize> {
    match cbor::quick::decode_dtn(exchange.first.input()) {
        Some(dtn) if allows_quick_decoding(flags) => exchange.answer.record.set(&dtn, 0),
        _ => return decode_fully(exchange, flags),
    }
    Ok(0)
}

#[inline(never)]
fn decode_fully(
    Exchange {
        first,
        answer,
        scheme_codes,
        ..
    }: &mut Exchange,
    flags: u32,
) -> Outcome<usize> {
    let bytes = first.input();
    let options = cbor_options(flags, scheme_codes)?;
    let mut cursor = Cursor::new(bytes, 0);
    let mut joined = Vec::new();
    let mut context = context_for(flags);
    let (extent, input) = if flags & PREFIX != 0 {
        (Extent::First, Input::Other)
    } else {
        (Extent::Whole, Input::EidBytes(bytes, options))
    };
    let result = cbor::read(&mut cursor, options, extent, &mut joined, &mut context);
    let cursor_end = cursor.at;
    answer.give(reported(&result, &context, &input)?, 0);
    // JS reads the names where they lie, which must not be in memory that has been freed.
    if !joined.is_empty() {
        answer.buffer.cleared().put(&joined);
        answer
            .record
            .move_names(joined.as_ptr().addr(), answer.buffer.bytes.as_ptr().addr());
    }
    Ok(if flags & PREFIX != 0 {
        cursor_end
    } else {
        context.notes.len()
    })
}

/// Turns hex into bytes. Returns their length.
#[wasm_bindgen]
pub fn unhex() -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let bytes = hex::decode(first.text())
            .map_err(|error| report(&[error], &Input::Text(first.text())))?;
        answer.buffer.cleared().put(&bytes);
        Ok(bytes.len())
    })
}

/// Writes the EID as CBOR. Returns the length.
#[wasm_bindgen]
pub fn encode(flags: u32) -> i32 {
    exchange::status(|exchange| {
        match (
            exchange.first.plain_ipn(),
            exchange.answer.buffer.bytes.first_chunk_mut(),
        ) {
            (Some(ipn), Some(room)) if flags & !FORM == 0 => Ok(cbor::quick::encode(
                &ipn,
                form_from(flags).unwrap_or(ipn.wire_form()),
                room,
            )),
            _ => encode_fully(exchange, flags),
        }
    })
}

#[inline(never)]
fn encode_fully(
    Exchange {
        first,
        answer,
        scheme_codes,
        ..
    }: &mut Exchange,
    flags: u32,
) -> Outcome<usize> {
    first
        .eid_to_write()?
        .write_cbor(cbor_options(flags, scheme_codes)?, answer.buffer.cleared())?;
    Ok(answer.buffer.length)
}

/// Writes the EID's text. Returns the length.
#[wasm_bindgen]
pub fn format(flags: u32) -> i32 {
    exchange::status(|Exchange { first, answer, .. }| {
        let form = form_from(flags);
        let eid = first.eid_to_write()?;
        eid.check_text(form)?;
        eid.write_text(form, answer.buffer.cleared());
        Ok(answer.buffer.length)
    })
}
