//! Bytes, however a person pastes them. `gather` finds every way to read a text or a part of it as
//! bytes, `rank` weighs the evidence for each, and `choose` takes the best for each place in the
//! text.

mod base64;
mod choose;
mod diagnostic;
mod dump;
mod fit;
mod gather;
mod listing;
mod literals;
mod pasted;
mod quoted;
mod rank;
mod rows;
mod runs;
mod surroundings;
mod token;
mod whole;

use alloc::vec::Vec;

pub use choose::{Choice, choose};
pub use fit::{Fit, begins_with_scheme};
pub use pasted::{Format, Pasted};
pub use rank::Candidate;

pub use self::base64::to_base64;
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
    let Choice {
        best: Candidate {
            mut pasted, fit, ..
        },
        layout,
        others,
    } = choose(text, None, codes);
    pasted.bytes.extend(
        others
            .into_iter()
            .filter(|_| !fit.has_bundles())
            .flat_map(|other| other.pasted.bytes),
    );
    pasted.fault.map_or(Ok((pasted.bytes, layout)), |fault| {
        Err(Problem::in_text(fault, text))
    })
}
