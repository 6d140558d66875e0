//! The verdict on a BPv7 bundle (RFC 9171 §4), and the EIDs of one of either version. `read` turns
//! bytes into the plain `model`, `rules` finds its problems, and `report` and `spans` are two views
//! of it.

mod field;
pub mod find;
pub(super) mod heads;
mod labels;
mod model;
mod read;
mod registered;
mod report;
mod rule;
mod rules;
mod spans;

use alloc::vec::Vec;

pub(super) use heads::{ends_a_block, looks_like_one};
pub use labels::duration;
pub(super) use model::IS_FRAGMENT;
pub use model::{BlockName, Status};
pub(super) use read::{BPV6, HAS_REFERENCES, IS_LAST, sdnv};
pub use report::{CrcState, Report};
pub(super) use rule::Rule;

use crate::error::Fault;
use crate::tools::span::Span;
use crate::{Code, Crossing, Error, SchemeCodes};

pub const MAX_BUNDLE: usize = 64 << 20;

pub(crate) static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a bundle of at most 64 MiB, found more",
);

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub crossing: Option<Crossing>,
    pub codes: SchemeCodes,
}

pub(super) fn check_size(bytes: &[u8]) -> Result<(), Error> {
    if bytes.len() > MAX_BUNDLE {
        Err(TOO_LONG.at(MAX_BUNDLE..MAX_BUNDLE))
    } else {
        Ok(())
    }
}

/// Fails only past the size limit.
pub fn inspect(bytes: &[u8], options: Options) -> Result<Report, Error> {
    check_size(bytes)?;
    Ok(Report::of(
        &read::read(bytes, options.codes, false),
        options.crossing,
    ))
}

/// As [`inspect`], with a name for every field.
pub fn inspect_and_name(bytes: &[u8], options: Options) -> Result<(Report, Vec<Span>), Error> {
    check_size(bytes)?;
    let bundle = read::read(bytes, options.codes, true);
    Ok((Report::of(&bundle, options.crossing), spans::of(&bundle)))
}
