//! Bytes, however a person pastes them. `whole` and `runs` find the candidate readings of a text,
//! and `choose` takes the one whose bytes make sense.

mod base64;
mod choose;
mod diagnostic;
mod dump;
mod fit;
mod listing;
mod quoted;
mod runs;
mod token;
mod whole;

use alloc::vec::Vec;
use core::ops::Range;

pub use choose::{Choice, choose};
pub use fit::{Fit, begins_with_scheme};

pub use self::base64::to_base64;
use super::Problem;
use super::bundle::{self, MAX_BUNDLE};
use crate::error::Fault;
use crate::text::Source;
use crate::{Code, Error, SchemeCodes, cbor};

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
    /// Where each stretch of the bytes ends, if they stand apart from each other in the text.
    pub stretches: Vec<usize>,
}

impl Pasted {
    fn new(format: Format, label: &'static str) -> Self {
        Self { format, label, bytes: Vec::new(), fault: None, origins: Vec::new(), stretches: Vec::new() }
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

    /// Adds bytes that stand elsewhere in the text.
    fn append(&mut self, other: Self) {
        if self.origins.len() == self.bytes.len() {
            self.origins.extend(other.origins.into_iter().take(MOST_ORIGINS.saturating_sub(self.origins.len())));
        }
        self.bytes.extend(other.bytes);
        self.stretches.push(self.bytes.len());
    }
}

/// Whether an EID, a pattern or a bundle of either version could begin with this byte.
fn begins_item(byte: u8) -> bool {
    matches!(byte, 0x06 | 0x80..=0x9f)
}

/// For a call that takes bytes, and has no use for those before a fault.
pub fn read_bytes(text: &str, codes: SchemeCodes) -> Result<Pasted, Problem> {
    let pasted = choose(text, None, codes).best;
    pasted.fault.map_or(Ok(pasted), |fault| Err(Problem::in_text(fault, text)))
}
