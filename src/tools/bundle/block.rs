//! A block other than the primary one, but for what its data holds (RFC 9171 §4.3.2).

use alloc::format;
use core::ops::Range;

use ciborium_ll::Header;

use super::fields::Fields;
use super::inspector::Inspector;
use super::{Block, BlockName, CrcState, crc, labels};
use crate::Code;
use crate::error::Fault;
use crate::tools::Uint64;

const PLAIN_COUNT: usize = 5;

static NOT_DATA: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §4.3.2",
    "Expected the block's data as a byte string of definite length, found {found}",
);

pub(super) struct Canonical {
    /// Its position in the report.
    pub(super) index: usize,
    pub(super) code: u64,
    pub(super) name: BlockName,
    pub(super) number: u64,
    /// From its start to the end of its number.
    pub(super) head: Range<usize>,
    pub(super) flags: Option<(u64, Range<usize>)>,
    /// As much of its data as the input has.
    pub(super) data: Option<Range<usize>>,
    pub(super) is_cut: bool,
}

impl BlockName {
    pub(super) fn of(code: u64) -> Self {
        match code {
            1 => Self::Payload,
            6 => Self::PreviousNode,
            7 => Self::BundleAge,
            10 => Self::HopCount,
            11 => Self::Integrity,
            12 => Self::Confidentiality,
            _ => Self::Unknown,
        }
    }
}

pub(super) fn field_count(fields: &Fields<'_>) -> Option<usize> {
    Some(PLAIN_COUNT + crc::field_count(fields.number(3))?)
}

impl Inspector<'_> {
    /// `None` unless its type and number can be read.
    pub(super) fn canonical(&mut self, fields: &Fields<'_>) -> Option<Canonical> {
        let (Range { start, end }, code, number) = (fields.span(), fields.number(0), fields.number(1));
        let name = code.map_or(BlockName::Unknown, BlockName::of);
        let index = self.begin(Block {
            number: number.map(Uint64),
            code: code.map(Uint64),
            name,
            start,
            end,
            crc: CrcState::Unread,
        });
        let is_in_order = self.check_count(fields, field_count(fields), PLAIN_COUNT..=PLAIN_COUNT + 1);
        // With a field too few, the others are in the wrong places.
        let is_short = fields.end.is_ok() && fields.whole(PLAIN_COUNT - 1).is_none();
        self.uint(fields, 0, "type", labels::block_type);
        self.uint(fields, 1, "number", |number| format!("block number {number}"));
        let flags = (!is_short).then(|| self.uint(fields, 2, "flags", labels::block_flags)).flatten();
        if !is_short {
            self.report.blocks[index].crc = self.check_crc(fields, 3, is_in_order.then_some(PLAIN_COUNT));
        }
        let data = fields.begun(4).and_then(|span| self.data(span));
        let (head, flags, is_cut) =
            (start..fields.whole(1)?.end, flags.zip(fields.whole(2)), fields.whole(4).is_none());
        Some(Canonical { index, code: code?, name, number: number?, head, flags, data, is_cut })
    }

    fn data(&mut self, field: Range<usize>) -> Option<Range<usize>> {
        let mut cursor = self.cursor(&field);
        let Header::Bytes(Some(length)) = cursor.head().ok()? else {
            self.problem(cursor.unexpected(field.start, &NOT_DATA));
            return None;
        };
        let _ = cursor.check_shortest(field.start, length as u64, None, &mut self.notebook);
        self.name(field.start..cursor.at, "length", || format!("data length {length}"));
        Some(cursor.at..field.end)
    }
}
