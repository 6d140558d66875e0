//! An EID as a CBOR library holds it, such as `[2, [9, 0]]`. It is turned into bytes and back here,
//! so that the one decoder and the one encoder apply their rules.
//!
//! It crosses as a flat list of types and numbers: array 2, number 2, array 2, number 9, number 0.
//! Walking the array with js-sys would add 2 KiB to every program that imports the codec.

use alloc::vec::Vec;

use ciborium_ll::Header;
use wasm_bindgen::prelude::*;

use crate::Component;
use crate::cbor::{self, Cursor, Major, Output, head, push_head};
use crate::context::ReadContext;
use crate::sink::Sink;
use crate::value::View;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::flags::cbor_options;
use crate::wasm::tape::{self, END, Reported};

words! {
    pub enum ItemType {
        Number = "number",
        Text = "text",
        Array = "array",
        /// Only in an answer: a number that JS is to give as a bigint.
        Bigint = "bigint",
        Negative = "negative",
        Float = "float",
        Bignum = "bignum",
        Map = "map",
        Simple = "simple",
    }
}

/// Takes the texts as the first argument and the list as the second, and writes the shortest
/// encoding. Returns its length.
#[wasm_bindgen]
pub fn encode_cbor_value(flags: u32) -> i32 {
    exchange::status(
        |Exchange {
             first,
             second,
             answer,
             scheme_codes,
         }| {
            let bytes = shortest_encoding(second.pairs(), first.input());
            let codes = cbor_options(flags, scheme_codes)?.codes;
            if bytes.len() > cbor::MAX_BYTES {
                return Err(cbor::too_long().unplaced().into());
            }
            // A lenient reader would keep an unknown scheme's part, which we may have changed.
            let mut cursor = Cursor::new(&bytes, 0);
            if let Ok((_, code)) = cbor::open_wrapper(&mut cursor, &mut ReadContext::unread(true))
                && !codes.names_a_scheme(code)
            {
                return Err(unknown_scheme(code));
            }
            answer.buffer.cleared().put(&bytes);
            Ok(bytes.len())
        },
    )
}

fn unknown_scheme(code: u64) -> Reported {
    cbor::OTHER_CODE
        .error()
        .of(Component::Scheme)
        .number(code)
        .into()
}

fn shortest_encoding(items: &[[[u8; 8]; 2]], mut texts: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    for item in items {
        let [index, number] = item.map(u64::from_le_bytes);
        match ItemType::WORDS[index as usize] {
            ItemType::Number | ItemType::Bigint => push_head(&mut out, Major::Positive, number),
            ItemType::Array => push_head(&mut out, Major::Array, number),
            ItemType::Text => {
                push_head(&mut out, Major::Text, number);
                out.put(texts.split_off(..number as usize).unwrap_or_default());
            }
            // No EID has these, and its error names only the type. So any one of each will do.
            ItemType::Negative => out.put(&[head::NEGATIVE]),
            ItemType::Float => out.put(&[head::SIMPLE | head::IN_2_BYTES, 0, 0]),
            ItemType::Bignum => out.put(&[head::TAG | 2, head::BYTES]),
            ItemType::Map => out.put(&[head::MAP]),
            ItemType::Simple => out.put(&[head::SIMPLE]),
        }
    }
    out
}

/// Writes the list on the tape: a type, a number as two words, and then any text.
#[wasm_bindgen]
pub fn to_cbor_value(flags: u32) -> i32 {
    exchange::status(
        |Exchange {
             first,
             answer,
             scheme_codes,
             ..
         }| {
            let eid = first.eid_to_write()?;
            if let View::Unknown { code, .. } = eid {
                return Err(unknown_scheme(code));
            }
            eid.write_cbor(cbor_options(flags, scheme_codes)?, answer.buffer.cleared())?;
            let mut cursor = Cursor::new(answer.buffer.filled(), 0);
            tape::write(|tape| {
                while let Ok(header) = cursor.head() {
                    let (item_type, number) = item_of(header);
                    tape.push(item_type as u32);
                    tape.push(number as u32);
                    tape.push((number >> 32) as u32);
                    if item_type == ItemType::Text {
                        tape.ascii(cursor.content(0, number as usize).unwrap_or_default());
                        tape.push(END);
                    }
                }
            });
            Ok(0)
        },
    )
}

fn item_of(header: Header) -> (ItemType, u64) {
    match header {
        // cbor-x would write such a number as a float, and a smaller bigint in eight bytes.
        Header::Positive(number) if number > u32::MAX.into() => (ItemType::Bigint, number),
        Header::Positive(number) => (ItemType::Number, number),
        Header::Text(Some(length)) => (ItemType::Text, length as u64),
        Header::Array(Some(length)) => (ItemType::Array, length as u64),
        // The encoder writes nothing else.
        _ => (ItemType::Simple, 0),
    }
}
