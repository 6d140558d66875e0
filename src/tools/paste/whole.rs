//! The readings of a text that is all of one notation.

use super::pasted::{Format, Pasted, Reader};
use super::{base64, diagnostic, dump, listing};
use crate::Code;
use crate::text::Source;

pub(super) struct Notation {
    pub(super) format: Format,
    pub(super) label: &'static str,
    /// Whether the text looks like it at all.
    pub(super) applies: fn(Source<'_>) -> bool,
    pub(super) reader: Reader,
}

/// Where two fit, the earlier wins.
pub(super) const NOTATIONS: [Notation; 6] = [
    Notation {
        format: Format::Hex,
        label: dump::LABEL,
        applies: dump::has_offsets,
        reader: dump::read,
    },
    Notation {
        format: Format::Diagnostic,
        label: diagnostic::LABEL,
        applies: diagnostic::may_be_meant,
        reader: diagnostic::read,
    },
    Notation {
        format: Format::Hex,
        label: listing::ESCAPED,
        applies: listing::has_escapes,
        reader: listing::read_escaped,
    },
    Notation {
        format: Format::Hex,
        label: listing::LABEL,
        applies: |source| !listing::begins_with_time(source),
        reader: listing::read,
    },
    Notation {
        format: Format::Base64,
        label: base64::LABEL,
        applies: |_| true,
        reader: |out, source| base64::read(out, source.unwrapped()),
    },
    Notation {
        format: Format::Text,
        label: "escaped text",
        applies: listing::has_url_escapes,
        reader: listing::read_url_escaped,
    },
];

impl Notation {
    pub(super) fn read(&self, source: Source<'_>) -> Pasted {
        Pasted::new(self.format, self.label).read(source, self.reader)
    }
}

impl Pasted {
    /// Whether `source` was meant as these bytes, though they or their spelling are at fault. If
    /// not, it is just text that happens to begin like them.
    pub(super) fn is_meant(&self, source: Source<'_>) -> bool {
        let begins_well = self
            .bytes
            .first()
            .is_some_and(|first| matches!(first, 0x06 | 0x80..=0x9f));
        let Some(fault) = self.fault else {
            return match self.format {
                // Many a plain word is base64 of something.
                Format::Base64 => matches!(self.bytes[..], [0x81..=0x83 | 0x9f, _, ..]),
                Format::Text => false,
                _ => !self.bytes.is_empty(),
            };
        };
        let before = source
            .until(fault.span().map_or(source.start, |span| span.start))
            .as_str();
        match self.format {
            Format::Base64 | Format::Text => false,
            _ if fault.code() == Code::TooLong => {
                self.format == Format::Hex || source.as_str().starts_with("[_")
            }
            // A log's line begins with a bracket too, as in [12:00] or [INFO].
            Format::Diagnostic => {
                before.contains([',', '_'])
                    || before.matches('[').count() > 1
                    || before.len() == source.bytes().len()
            }
            _ if self.label == listing::LABEL => {
                (begins_well && (self.bytes.len() > 2 || !source.as_str().contains(' ')))
                    || is_hex_with_typo(source)
            }
            _ => begins_well || self.bytes.len() > 2 || dump::is_misleading(fault),
        }
    }
}

/// Whether it begins as the hex of an array does, and is nearly all digits.
fn is_hex_with_typo(source: Source<'_>) -> bool {
    let count = |test: fn(&u8) -> bool| {
        source
            .bytes()
            .iter()
            .take(64)
            .filter(|byte| test(byte))
            .count()
    };
    let digits = count(u8::is_ascii_hexdigit);
    source.as_str().starts_with(['8', '9'])
        && digits >= 5
        && 5 * digits >= 4 * count(u8::is_ascii_graphic)
}
