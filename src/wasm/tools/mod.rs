//! The exports that only `ipn-eid/tools` has.

mod bundle;
mod dialect;
mod examine;
mod implementations;
pub(super) mod layout;
mod limits;
mod list;
mod packing;
mod page;
mod pattern;
mod request;
mod table;
mod text;

use alloc::string::String;

use super::options::{optional_word, scheme_codes};
use crate::tools::bundle::Options;
use crate::{Crossing, Error};

/// The options of each call that may meet a bundle.
fn bundle_options(
    crossing: Option<String>,
    iac: Option<u64>,
    imc: Option<u64>,
) -> Result<Options, Error> {
    Ok(Options {
        crossing: optional_word(crossing, Crossing::from_word)?,
        codes: scheme_codes(iac, imc)?,
    })
}
