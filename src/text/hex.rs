//! Bytes as plain hexadecimal text.
// Only the bindings read plain hex.

use alloc::vec::Vec;

use crate::error::Fault;
use crate::sink::Sink;
use crate::text::Source;
use crate::{Code, Error, cbor};

/// Room for the longest EID with a separator after each byte, and to spare.
const MAX_HEX: usize = 4 * cbor::MAX_BYTES;

pub(crate) static NOT_HEX: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected a hexadecimal digit, two to a byte, found {found}",
);

pub(crate) fn digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|digit| digit as u8)
}

/// The byte that the two digits at `at` spell.
pub(crate) fn pair(source: Source<'_>, at: usize) -> Result<u8, Error> {
    let nibble = |at| {
        source
            .byte(at)
            .and_then(digit)
            .ok_or_else(|| source.unexpected(at, &NOT_HEX))
    };
    Ok(nibble(at)? << 4 | nibble(at + 1)?)
}

/// Reads pairs of digits, with white space between pairs and `0x` before them.
pub(crate) fn decode(text: &str) -> Result<Vec<u8>, Error> {
    if text.len() > MAX_HEX {
        return Err(cbor::too_long());
    }
    let source = Source::new(text).trimmed();
    let mut bytes = Vec::new();
    let mut at = source.start;
    while let Some(byte) = source.byte(at) {
        if byte.is_ascii_whitespace() {
            at += 1;
            continue;
        }
        if byte == b'0' && matches!(source.byte(at + 1), Some(b'x' | b'X')) {
            at += 2;
        }
        bytes.push(pair(source, at)?);
        at += 2;
    }
    Ok(bytes)
}

pub(crate) fn write(bytes: &[u8], out: &mut dyn Sink) {
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble & 15)];
    let mut text = [0; 128];
    for chunk in bytes.chunks(64) {
        for (pair, &byte) in text.as_chunks_mut().0.iter_mut().zip(chunk) {
            *pair = [digit(byte >> 4), digit(byte)];
        }
        out.ascii(&text[..2 * chunk.len()]);
    }
}

pub(crate) fn encode(bytes: &[u8]) -> alloc::string::String {
    let mut text = alloc::string::String::with_capacity(2 * bytes.len());
    write(bytes, &mut text);
    text
}
