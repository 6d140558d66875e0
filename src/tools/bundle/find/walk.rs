//! Passing over the blocks of a BPv7 bundle without reading them. Each takes constant time, which
//! keeps the search linear.

use ciborium_ll::Header;

use super::Ending;
use crate::cbor::Cursor;
use crate::cbor::head::{self, BREAK, OPEN_ARRAY};
use crate::tools::bundle::ends_a_block;
use crate::tools::bundle::heads::PAYLOAD_TYPE;
use crate::{Code, Error};

/// No block has more items, counting those inside its arrays.
const MOST_ITEMS: usize = 64;
/// A block has 5 to 11 fields, and a faulty one may be off by one.
const FEWEST_FIELDS: usize = 4;
const MOST_FIELDS: usize = 12;
/// Few bundles have more blocks.
pub(super) const USUAL_BLOCKS: usize = 32;

pub(super) enum Stop {
    EndOfInput,
    NoBlock,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        if error.code() == Code::Truncated {
            Self::EndOfInput
        } else {
            Self::NoBlock
        }
    }
}

/// Passes over one block, even one whose head miscounts its fields.
pub(super) fn skip_block(cursor: &mut Cursor<'_>) -> Result<(), Stop> {
    // How many items the heads so far still promise, and how many arrays of indefinite length are
    // open. Inside one of those nothing is counted, since its break ends it.
    let mut owed = 1usize;
    let mut open = 0usize;
    for index in 0..MOST_ITEMS {
        let start = cursor.at;
        if open == 0 {
            owed -= 1;
        }
        let header = cursor.head()?;
        if index == 0 {
            let is_block = matches!(
                header,
                Header::Array(None | Some(FEWEST_FIELDS..=MOST_FIELDS))
            );
            if !is_block || cursor.peek().is_some_and(|first| !head::is_uint(first)) {
                return Err(Stop::NoBlock);
            }
        }
        match header {
            Header::Array(None) => open += 1,
            Header::Break if open > 0 => open -= 1,
            Header::Array(Some(count @ ..=MOST_FIELDS)) if open == 0 => owed += count,
            Header::Tag(_) if open == 0 => owed += 1,
            Header::Bytes(Some(length)) | Header::Text(Some(length)) => {
                cursor.content(start, length)?;
            }
            Header::Array(Some(..=MOST_FIELDS))
            | Header::Tag(_)
            | Header::Positive(_)
            | Header::Negative(_)
            | Header::Simple(_)
            | Header::Float(_) => {}
            _ => return Err(Stop::NoBlock),
        }
        if open == 0 {
            // A CRC that the head has left out is still this block's.
            let is_crc_next = matches!(
                cursor
                    .peek()
                    .and_then(|next| head::small(head::BYTES, next)),
                Some(2 | 4)
            );
            if ends_a_block(&cursor.bytes[cursor.at..]) || (owed == 0 && !is_crc_next) {
                return Ok(());
            }
            owed = owed.max(1);
        }
    }
    Err(Stop::NoBlock)
}

/// How the bundle at `start` ends. It is broken if a block other than the payload reaches past
/// `next`, where another bundle begins.
pub(super) fn walk(bytes: &[u8], start: usize, next: usize, most_blocks: usize) -> Ending {
    let mut cursor = Cursor::new(bytes, start + 1);
    let length = (bytes[start] != OPEN_ARRAY).then(|| usize::from(head::low_bits(bytes[start])));
    let mut count = 0;
    let mut previous = cursor.at;
    while cursor.has_more(length, count) {
        let block = cursor.at;
        let is_payload = bytes.get(block + 1) == Some(&PAYLOAD_TYPE) && block < next;
        match skip_block(&mut cursor) {
            Ok(()) if count < most_blocks && (cursor.at <= next || is_payload) => {
                count += 1;
                previous = block;
            }
            Err(Stop::EndOfInput) => return Ending::Cut(block),
            Ok(()) | Err(Stop::NoBlock) => return Ending::Broken(previous),
        }
    }
    Ending::Closed(cursor.at)
}

/// Whether the bytes are one bundle, from its first byte to its last.
pub(in crate::tools) fn is_one_bundle(bytes: &[u8]) -> bool {
    match *bytes {
        [OPEN_ARRAY, .., BREAK] => {
            walk(bytes, 0, usize::MAX, USUAL_BLOCKS) == Ending::Closed(bytes.len())
        }
        _ => super::bpv6::is_whole(bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::testing::{BUNDLE, bytes};

    #[test]
    fn a_bundle_ends_where_its_blocks_lead() {
        // The payload block begins at byte 24, and the bundle has 33 bytes.
        for (hex, ending) in [
            (BUNDLE.into(), Ending::Closed(33)),
            (BUNDLE.replace("6869ff", "6869ff0000"), Ending::Closed(33)),
            // A head that promises a field too many.
            (BUNDLE.replace("8501", "8601"), Ending::Closed(33)),
            (BUNDLE.replace("6869ff", "68"), Ending::Cut(24)),
            // A payload that is said to be a byte shorter leaves a byte that is no block.
            (BUNDLE.replace("426869", "416801"), Ending::Broken(24)),
        ] {
            assert_eq!(
                walk(&bytes(&hex), 0, usize::MAX, USUAL_BLOCKS),
                ending,
                "{hex}"
            );
        }
    }
}
