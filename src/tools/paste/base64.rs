//! Base64 in either alphabet, with or without padding and line breaks.

use alloc::string::String;
use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

use super::{MOST_ORIGINS, Pasted};
use crate::error::Fault;
use crate::text::{Source, is_space};
use crate::{Code, Error};

pub(super) const LABEL: &str = "base64";

static NOT_BASE64: Fault = Fault::new(Code::Syntax, "RFC 4648 §4", "Expected whole bytes in base64, found {found}");

pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let text = source.trimmed().as_str().trim_end_matches('=');
    let (start, is_symbol) = (source.trimmed().start, |c: char| c.is_ascii_alphanumeric() || "+/-_".contains(c));
    // Any other text, however long, is not copied.
    if let Some(index) = text.find(|c| !is_symbol(c) && !is_space(c)) {
        return Err(source.unexpected(start + index, &NOT_BASE64));
    }
    let (mut symbols, mut places) = (String::with_capacity(text.len()), Vec::new());
    for (index, c) in text.char_indices().filter(|&(_, c)| !is_space(c)) {
        symbols.push(match c {
            '-' => '+',
            '_' => '/',
            _ => c,
        });
        if places.len() < 2 * MOST_ORIGINS {
            places.push(start + index);
        }
    }
    let last = text.char_indices().next_back().map_or(0, |(index, _)| index);
    out.bytes = STANDARD_NO_PAD.decode(symbols).map_err(|_| source.unexpected(start + last, &NOT_BASE64))?;
    out.origins = (0..out.bytes.len())
        .map_while(|index| Some(*places.get(index * 4 / 3)?..places.get(index * 4 / 3 + 1)? + 1))
        .collect();
    Ok(())
}

pub fn to_base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}
