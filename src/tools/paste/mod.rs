//! Bytes, however a person pastes them.

mod base64;
mod diagnostic;
mod dump;
mod listing;
mod quoted;

use alloc::vec::Vec;
use core::ops::Range;

pub use self::base64::to_base64;
use super::Problem;
use super::bundle::{self, MAX_BUNDLE};
use crate::error::Fault;
use crate::text::Source;
use crate::{Code, Error, cbor};

/// Room for the largest bundle with a separator after each byte.
pub const MAX_TEXT: usize = 4 * MAX_BUNDLE;

pub(crate) static TOO_LONG: Fault = Fault::new(Code::TooLong, "", "Expected at most 256 MiB of text, found more");

/// As many bytes as an EID can have, and one more.
const MOST_ORIGINS: usize = cbor::MAX_BYTES + 1;

type Reader = fn(&mut Pasted, Source<'_>) -> Result<(), Error>;

words! {
    pub enum Format {
        Text = "text",
        Value = "value",
        Bytes = "bytes",
        Hex = "hex",
        Base64 = "base64",
        Diagnostic = "diagnostic",
    }
}

/// The bytes that a text spells, up to its first fault.
#[derive(Debug)]
pub struct Pasted {
    pub format: Format,
    /// The format in a sentence.
    pub label: &'static str,
    pub bytes: Vec<u8>,
    pub fault: Option<Error>,
    /// Where each byte stands in the text, for as many bytes as an EID can have.
    origins: Vec<Range<usize>>,
}

impl Pasted {
    fn new(format: Format, label: &'static str) -> Self {
        Self { format, label, bytes: Vec::new(), fault: None, origins: Vec::new() }
    }

    fn read(mut self, source: Source<'_>, reader: Reader) -> Self {
        // Growing step by step would leave holes as large again in the wasm's memory.
        self.bytes.reserve(MAX_BUNDLE.min(source.bytes().len() / 2));
        self.fault = reader(&mut self, source).err();
        self
    }

    fn push(&mut self, byte: u8, origin: Range<usize>) -> Result<(), Error> {
        if self.bytes.len() == MAX_BUNDLE {
            return Err(bundle::TOO_LONG.at(origin));
        }
        if self.origins.len() < MOST_ORIGINS {
            self.origins.push(origin);
        }
        self.bytes.push(byte);
        Ok(())
    }

    /// Where a span of the bytes stands in the text.
    pub fn locate(&self, span: &Range<usize>) -> Option<Range<usize>> {
        if span.is_empty() {
            let end = self.origins.get(span.start.checked_sub(1)?)?.end;
            return Some(end..end);
        }
        let origins = self.origins.get(span.clone())?;
        Some(origins.first()?.start..origins.iter().map(|origin| origin.end).max()?)
    }

    /// Whether the text is bytes at all, even if with a fault.
    pub fn is_plausible(&self) -> bool {
        match self.format {
            _ if self.fault.is_none() => !self.bytes.is_empty(),
            Format::Hex => self.label != listing::LABEL || self.bytes.first().is_some_and(|&first| begins_item(first)),
            _ => true,
        }
    }
}

/// Whether an EID, a pattern or a bundle of either version could begin with this byte.
fn begins_item(byte: u8) -> bool {
    matches!(byte, 0x06 | 0x80..=0x9f)
}

/// Text that is none of the other formats comes back as hex with a fault.
pub fn read(text: &str) -> Pasted {
    let source = Source::new(text).trimmed();
    let hex = |label, reader| Pasted::new(Format::Hex, label).read(source, reader);
    if text.len() > MAX_TEXT {
        return hex(listing::LABEL, |_, _| Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT)));
    }
    if dump::has_offsets(source) {
        return hex("a hex dump", dump::read);
    }
    if diagnostic::may_be_meant(source) {
        let list = hex("a list of bytes", listing::read_array);
        if list.fault.is_none() {
            return list;
        }
        let diagnostic = Pasted::new(Format::Diagnostic, diagnostic::LABEL).read(source, diagnostic::read);
        let spaced = hex(listing::LABEL, listing::read);
        // Go and others print bytes as [82 02 82 01 02].
        let is_spaced_hex = diagnostic.fault.is_some()
            && spaced.fault.is_none()
            && spaced.bytes.first().is_some_and(|&first| begins_item(first));
        return if is_spaced_hex { spaced } else { diagnostic };
    }
    if source.as_str().lines().next().is_some_and(|line| line.contains("\\x")) {
        return hex("an escaped string", listing::read_escaped);
    }
    let listing = hex(listing::LABEL, listing::read);
    listing.fault.and_then(|_| read_base64(source.unwrapped())).unwrap_or(listing)
}

/// For a call that takes bytes, and has no use for those before a fault.
pub fn read_bytes(text: &str) -> Result<Vec<u8>, Problem> {
    let pasted = read(text);
    pasted.fault.map_or(Ok(pasted.bytes), |fault| Err(Problem::in_text(fault, text)))
}

fn read_base64(source: Source<'_>) -> Option<Pasted> {
    // Only these spell a first byte that `begins_item`.
    let mut pasted = Pasted::new(Format::Base64, base64::LABEL);
    source.as_str().starts_with(|c| matches!(c, 'B' | 'g'..='n')).then(|| base64::read(&mut pasted, source).ok())??;
    // Many a plain word is base64 of something.
    (matches!(pasted.bytes[..], [0x81..=0x83 | 0x9f, _, ..]) || bundle::looks_like_one(&pasted.bytes)).then_some(pasted)
}
