//! How a bundle is encoded: its array, the shortest form of every item, and the CRCs
//! (RFC 9171 §4.1, §4.2).

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::{Problems, Rule};
use crate::cbor::{self, Cursor, NON_SHORTEST, head};
use crate::search::{Problem, Weight};
use crate::tools::bundle::model::{Block, Bundle, Content, Crc, Wrapping};
use crate::{Code, Error, Severity};

/// A block's data may have millions of items.
const MOST_PADDED: usize = 12;

static DEFINITE: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected the bundle as an array of indefinite length (9f), found one of definite length",
);
static PRIMARY_ALONE: Rule = Rule::must(
    "RFC 9171 §4.1",
    "Expected a whole bundle, which begins with 9f, found a primary block alone",
);
static CRC_TYPE: Rule = Rule::must(
    "RFC 9171 §4.2.1",
    "Expected the CRC type 0, 1 or 2, found {found}",
)
.as_error(Code::OutOfRange);
static MISMATCH: Rule = Rule::must(
    "RFC 9171 §4.2.2",
    "Expected the CRC {computed}, found {stated}",
)
.as_error(Code::CrcMismatch);

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    match &bundle.wrapping {
        Wrapping::IndefiniteArray => {}
        Wrapping::DefiniteArray(head) => problems.add(None, DEFINITE.at(head.clone())),
        Wrapping::Nothing => problems.add(None, PRIMARY_ALONE.at(0..1)),
    }
    for block in &bundle.blocks {
        check_shortest(bundle, block, problems);
        match &block.crc {
            Crc::UnknownType(code) => {
                problems.add(block, CRC_TYPE.with(code.span.clone(), &[&code.value]))
            }
            Crc::Read {
                stated,
                computed,
                width,
                span,
            } if stated != computed => {
                let digits = 2 * width;
                let hex = |crc: &u32| format!("{crc:0digits$x}");
                problems.add(
                    block,
                    MISMATCH.with(span.clone(), &[&hex(computed), &hex(stated)]),
                );
            }
            Crc::Read { .. } | Crc::None(_) | Crc::Unread => {}
        }
    }
}

fn check_shortest(bundle: &Bundle<'_>, block: &Block, problems: &mut Problems) {
    // After a flaw, the bytes may be anything.
    let flaws = block.flaws.iter().filter_map(|flaw| flaw.span.as_ref());
    let sound_end = flaws.fold(block.span.end, |end, flaw| end.min(flaw.start));
    let mut check = |span: &Range<usize>| {
        let mut cursor = Cursor::new(&bundle.bytes[..span.end.min(sound_end)], span.start);
        let mut count = 0;
        while count < MOST_PADDED
            && let Some(breach) = next_padded(&mut cursor)
        {
            // An EID has its own problems.
            let at = breach.span.as_ref().map_or(0, |span| span.start);
            let eids_before =
                &bundle.eids[..bundle.eids.partition_point(|eid| eid.span.start <= at)];
            if eids_before.last().is_none_or(|eid| eid.span.end <= at) {
                problems.add(block, breach);
                count += 1;
            }
        }
    };
    check(&block.span);
    match (&block.data, &block.content) {
        (None, _) | (_, Content::Opaque | Content::Encrypted | Content::PartOfRecord) => {}
        (Some(data), _) => check(data),
    }
}

/// The next head in a row of CBOR items, at any depth, that has more bytes than it needs.
pub(super) fn next_padded(cursor: &mut Cursor<'_>) -> Option<Problem> {
    loop {
        let start = cursor.at;
        let header = cursor.head().ok()?;
        let padded = check_head(cursor, header, start..cursor.at).err();
        if let Header::Bytes(Some(length)) | Header::Text(Some(length)) = header {
            cursor.at = cursor.at.saturating_add(length);
        }
        if let Some(error) = padded {
            return Some(Problem::from(error.rated(Severity::Warning)).weighing(Weight::Breach));
        }
    }
}

fn check_head(cursor: &Cursor<'_>, header: Header, head: Range<usize>) -> Result<(), Error> {
    let number = match header {
        Header::Positive(number) => number,
        Header::Bytes(Some(length)) | Header::Text(Some(length)) => length as u64,
        Header::Array(Some(length)) | Header::Map(Some(length)) => length as u64,
        _ => {
            let mut shortest = Vec::new();
            cbor::push(&mut shortest, header);
            let error = cursor
                .unexpected(head.start, &NON_SHORTEST)
                .at(head.clone());
            return if shortest.len() < head.len() {
                Err(error)
            } else {
                Ok(())
            };
        }
    };
    if head::shortest_length(number) < head.len() {
        Err(NON_SHORTEST.at(head).number(number))
    } else {
        Ok(())
    }
}
