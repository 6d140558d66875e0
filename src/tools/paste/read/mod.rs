//! One reader for each notation. A reader is given the text from some place on, and reads the run
//! that begins there, if one does. It does not ask what the bytes are, except to see where they
//! end.
//!
//! Where the notation says what a number is, that decides, even if the EID is then faulty: in a
//! literal with a `0x` item, plain items are decimal. A count beside the bytes, as in
//! `82 02 82 01, 4 bytes`, is not a byte. Repeats with a count are expanded.

pub(super) mod base64;
pub(super) mod diagnostic;
pub(super) mod dump;
pub(super) mod list;
pub(super) mod number;
mod separator;
pub(super) mod string;

use super::run::Format;
use crate::SchemeCodes;
use crate::tools::bundle::MAX_BUNDLE;

/// A comment, or the characters beside a dump, end within so many bytes.
const LONGEST_REMARK: usize = 256;

/// What the readers of one text share.
pub(super) struct Context {
    pub(super) codes: SchemeCodes,
    /// If the caller has named the format, no other is tried.
    pub(super) only: Option<Format>,
    /// Whether the run is to be all of the text. No other words stand by then, so space may stand
    /// anywhere, and whatever does not belong is a fault and not the run's end.
    pub(super) is_alone: bool,
    /// How many bytes the text's repeats may still add.
    budget: usize,
}

impl Context {
    pub(super) fn new(codes: SchemeCodes, only: Option<Format>) -> Self {
        Self {
            codes,
            only,
            is_alone: false,
            budget: MAX_BUNDLE,
        }
    }

    pub(super) fn allows(&self, format: Format) -> bool {
        self.only.is_none_or(|only| only == format)
    }
}

/// Checks that `reader` makes of each text the bytes given as hex, with `!` after them for a fault.
#[cfg(test)]
fn check(
    reader: impl Fn(crate::text::Source<'_>, &mut Context) -> Option<super::ByteRun>,
    cases: &[(&str, &str)],
) {
    for (text, expected) in cases {
        let run = reader(
            crate::text::Source::new(text),
            &mut Context::new(SchemeCodes::default(), None),
        );
        let found = run.map(|run| {
            crate::text::hex::encode(&run.bytes) + if run.fault.is_some() { "!" } else { "" }
        });
        assert_eq!(found.unwrap_or_default(), *expected, "{text}");
    }
}
