//! Bytes, however a person pastes them. A text goes through four steps:
//!
//! 1. `unwrap` takes off what terminals and logs put around it.
//! 2. `cut` goes through it from left to right, and finds each print: a stretch that spells bytes.
//! 3. `read` has a reader for each notation, which turns a print into bytes.
//! 4. `judge` asks the codec and the finder what those bytes are.
//!
//! `answer` says what all of this adds up to.

mod answer;
mod cut;
mod ending;
mod fit;
mod judge;
mod print;
mod read;
mod tally;
mod unwrap;

use alloc::vec::Vec;

pub use answer::{Answer, read, read_bundles};
pub use fit::{Fit, begins_with_scheme};
pub use judge::Judged;
pub use print::{Format, Notation, Print};
pub use read::base64::to_base64;

use super::Problem;
use super::bundle::MAX_BUNDLE;
use super::find::Layout;
use crate::error::Fault;
use crate::{Code, SchemeCodes};

/// Room for the largest bundle with a separator after each byte.
pub const MAX_TEXT: usize = 4 * MAX_BUNDLE;

pub(crate) static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most 256 MiB of text, found more",
);

/// For a call that takes one item, and has no use for the bytes before a fault. Further items are
/// added to the first, so that they are refused as trailing bytes and not dropped.
pub fn read_bytes(text: &str, codes: SchemeCodes) -> Result<(Vec<u8>, Layout), Problem> {
    let Answer {
        best,
        layout,
        others,
        ..
    } = read(text, None, codes);
    if let Some(fault) = best.print.fault {
        return Err(Problem::in_text(fault, text));
    }
    let mut bytes = best.print.bytes;
    if !best.fit.has_bundles() {
        bytes.extend(others.into_iter().flat_map(|other| other.print.bytes));
    }
    Ok((bytes, layout))
}
