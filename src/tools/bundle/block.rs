//! One block as a list of fields, and its CRC (RFC 9171 §4.2.1, §4.2.2).

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;
use crc::{CRC_16_IBM_SDLC, CRC_32_ISCSI, Crc};

use super::Inspector;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::tools::Problem;
use crate::{Code, Error};

/// The primary block of a fragment with a CRC.
const MOST_FIELDS: usize = 11;

static X25: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_SDLC);
static CASTAGNOLI: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

static NOT_A_BLOCK: Fault =
    Fault::new(Code::UnexpectedType, "RFC 9171 §4.3", "Expected a block as an array, found {found}");
static FIELD_COUNT: Fault = Fault::new(Code::ComponentCount, "RFC 9171 §4.3", "");
static CRC_TYPE: Fault =
    Fault::new(Code::OutOfRange, "RFC 9171 §4.2.1", "Expected the CRC type 0, 1 or 2, found {found}");
static NOT_A_CRC: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §4.2.2",
    "Expected the CRC as a string of {found} bytes, found something else",
);
static MISMATCH: Fault = Fault::new(Code::CrcMismatch, "RFC 9171 §4.2.2", "");

pub(super) struct Fields {
    pub(super) head: Range<usize>,
    /// The first few fields. One that is cut off or malformed runs to the end of the input.
    pub(super) spans: Vec<Range<usize>>,
    count: usize,
    /// Where the block ends, or why that is not known.
    pub(super) end: Result<usize, Error>,
}

impl Inspector<'_> {
    /// Fails, with the cursor past the head, if the item is no array.
    pub(super) fn fields(&mut self, cursor: &mut Cursor<'_>) -> Result<Fields, Error> {
        let start = cursor.at;
        let Header::Array(length) = cursor.head()? else {
            return Err(cursor.unexpected(start, &NOT_A_BLOCK));
        };
        cursor.check_shortest(start, length.unwrap_or(0) as u64, None, &mut self.notebook)?;
        let mut fields = Fields { head: start..cursor.at, spans: Vec::new(), count: 0, end: Ok(0) };
        while cursor.has_more(length, fields.count) {
            let start = cursor.at;
            let skipped = cursor.skip(0);
            if fields.count < MOST_FIELDS && start < self.bytes.len() {
                fields.spans.push(start..skipped.map_or(self.bytes.len(), |()| cursor.at));
            }
            if let Err(error) = skipped {
                return Ok(Fields { end: Err(error), ..fields });
            }
            fields.count += 1;
        }
        Ok(Fields { end: Ok(cursor.at), ..fields })
    }

    /// The field at `index`, if it is there, whole, and an unsigned integer.
    pub(super) fn uint(&mut self, fields: &Fields, index: usize) -> Option<u64> {
        let span = fields.spans.get(index).filter(|_| index < fields.count)?;
        let result = self.cursor(span).uint(None, &mut self.notebook);
        self.keep(result)
    }

    /// Checks that a whole block has `plain` fields, and one more for a CRC, and then that CRC.
    pub(super) fn check_block(&mut self, fields: &Fields, plain: usize, crc_type_at: usize) {
        let crc_type = self.uint(fields, crc_type_at);
        let Ok(end) = fields.end else { return };
        let expected = plain + usize::from(crc_type.is_some_and(|crc_type| crc_type != 0));
        if fields.count != expected {
            let message =
                format!("Expected {expected} fields in this block, by its flags and CRC type, found {}", fields.count);
            return self.problem(Problem { message, ..FIELD_COUNT.at(fields.head.clone()).into() });
        }
        match crc_type {
            Some(crc_type @ (1 | 2)) => {
                self.check_crc(fields.head.start..end, &fields.spans[plain], 2 * crc_type as usize)
            }
            Some(crc_type @ 3..) => self.problem(CRC_TYPE.at(fields.spans[crc_type_at].clone()).number(crc_type)),
            _ => {}
        }
    }

    fn check_crc(&mut self, block: Range<usize>, field: &Range<usize>, width: usize) {
        let mut cursor = self.cursor(field);
        if cursor.head() != Ok(Header::Bytes(Some(width))) {
            return self.problem(NOT_A_CRC.at(field.clone()).number(width as u64));
        }
        let stated = self.bytes[cursor.at..field.end].iter().fold(0, |crc, &byte| crc << 8 | u32::from(byte));
        let pieces = [&self.bytes[block.start..cursor.at], &[0; 4][..width], &self.bytes[field.end..block.end]];
        let computed = if width == 2 {
            let mut digest = X25.digest();
            pieces.iter().for_each(|piece| digest.update(piece));
            digest.finalize().into()
        } else {
            let mut digest = CASTAGNOLI.digest();
            pieces.iter().for_each(|piece| digest.update(piece));
            digest.finalize()
        };
        if stated != computed {
            let digits = 2 * width;
            let message = format!("Expected the CRC {computed:0digits$x} for this block, found {stated:0digits$x}");
            self.problem(Problem { message, ..MISMATCH.at(field.clone()).into() });
        }
    }
}
