//! Bytes to the model, with one reader for each version. A reader goes on wherever it can, and
//! objects only to what it cannot read as the field that is due. All else is for the rules.

mod bpv6;
mod bpv7;
mod content;
mod crc;
mod items;
mod split;

use alloc::vec::Vec;
use core::ops::Range;

pub(in crate::tools) use bpv6::{HAS_REFERENCES, IS_LAST, VERSION as BPV6, sdnv};

use super::field::{Field, FieldName};
use super::model::{Block, Bundle};
use crate::error::Fault;
use crate::{Code, Error, SchemeCodes};

/// Bounds the model, which takes far more memory than the smallest blocks do.
const MOST_BLOCKS: usize = 1 << 17;
/// Bounds the list of fields in the same way.
pub(super) const MOST_FIELDS: usize = 1 << 16;

static TOO_MANY: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most {found} blocks, found more: the rest is not read",
);

pub(super) fn read(bytes: &[u8], codes: SchemeCodes, keeps_fields: bool) -> Bundle<'_> {
    let blocks = Vec::with_capacity(5);
    let eids = Vec::with_capacity(5);
    let mut bundle = Bundle {
        bytes,
        codes,
        blocks,
        eids,
        fields: keeps_fields.then(Vec::new),
        ..Bundle::default()
    };
    if bytes.first() == Some(&BPV6) {
        bpv6::read(&mut bundle);
    } else {
        bpv7::read(&mut bundle);
    }
    bundle
}

/// Fails if a block at `start` would be one too many after `count`.
fn check_room(count: usize, start: usize) -> Result<(), Error> {
    if count < MOST_BLOCKS {
        Ok(())
    } else {
        Err(TOO_MANY.at(start..start).number(MOST_BLOCKS as u64))
    }
}

impl Bundle<'_> {
    fn add_field(&mut self, name: FieldName, span: Range<usize>, value: Option<u64>) {
        if let Some(fields) = self
            .fields
            .as_mut()
            .filter(|fields| fields.len() < MOST_FIELDS && !span.is_empty())
        {
            fields.push(Field { name, span, value });
        }
    }

    /// Returns its position.
    fn add_block(&mut self, block: Block) -> usize {
        self.blocks.push(block);
        self.blocks.len() - 1
    }
}
