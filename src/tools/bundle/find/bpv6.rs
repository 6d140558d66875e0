//! Whether bytes that stand alone are a BPv6 bundle. Its only signature is the byte 06, so its
//! lengths must add up, or its dictionary must name a scheme. One fault leaves one of these signs.

use crate::cbor::Cursor;
use crate::tools::bundle::{BPV6, HAS_REFERENCES, IS_FRAGMENT, IS_LAST, sdnv};

/// Four EIDs of two numbers each, the timestamp, the lifetime and the dictionary's length.
const PRIMARY_NUMBERS: usize = 12;
/// The first scheme name of a dictionary lies within so many bytes.
const DICTIONARY_REACH: usize = 64;
/// Few bundles have more blocks, or a block more references.
const USUAL_COUNT: u64 = 32;

/// Where the primary block ends: as its length says, and as its fields do if they are so many
/// `numbers`.
fn primary_ends(bytes: &[u8], numbers: usize) -> Option<(usize, Option<usize>)> {
    let mut cursor = Cursor::new(bytes, 0);
    cursor.take(BPV6).then_some(())?;
    // RFC 5050 §4.2 has 21 bits of flags.
    let flags = sdnv(&mut cursor).ok().filter(|&flags| flags < 1 << 21)?;
    let length = u16::try_from(sdnv(&mut cursor).ok()?).unwrap_or(u16::MAX);
    let stated = cursor.at + usize::from(length);
    let mut read = || {
        // The last of the numbers is the size of the dictionary.
        let size = (0..numbers).try_fold(0, |_, _| sdnv(&mut cursor).ok())?;
        cursor
            .content(0, size.try_into().ok()?)
            .ok()
            .filter(|strings| matches!(strings, [] | [.., 0]))?;
        if flags & IS_FRAGMENT != 0 {
            // The fragment's offset, and the total length.
            sdnv(&mut cursor).ok()?;
            sdnv(&mut cursor).ok()?;
        }
        Some(cursor.at)
    };
    Some((stated, read()))
}

/// Whether the blocks from `start` on hold a payload, and the last ends where the bytes do.
fn blocks_fill(bytes: &[u8], start: usize) -> Option<bool> {
    let mut cursor = Cursor::new(bytes, start);
    let mut has_payload = false;
    for _ in 0..USUAL_COUNT {
        has_payload |= cursor.peek()? == crate::tools::bundle::heads::PAYLOAD_TYPE;
        cursor.at += 1;
        let flags = sdnv(&mut cursor).ok()?;
        let references = if flags & HAS_REFERENCES == 0 {
            0
        } else {
            sdnv(&mut cursor).ok()?.min(USUAL_COUNT)
        };
        // Two numbers for each reference, and then the length.
        let length = (0..=2 * references).try_fold(0, |_, _| sdnv(&mut cursor).ok())?;
        cursor.content(0, length.try_into().ok()?).ok()?;
        if flags & IS_LAST != 0 {
            return Some(has_payload && cursor.at == bytes.len());
        }
    }
    None
}

fn fields_lead_to_end(bytes: &[u8], numbers: usize) -> bool {
    primary_ends(bytes, numbers).and_then(|(_, read)| blocks_fill(bytes, read?)) == Some(true)
}

pub(super) fn is_whole(bytes: &[u8]) -> bool {
    fields_lead_to_end(bytes, PRIMARY_NUMBERS)
}

/// Whether the fields of the primary block end where its length says.
pub(super) fn has_sound_primary(bytes: &[u8]) -> bool {
    primary_ends(bytes, PRIMARY_NUMBERS).is_some_and(|(stated, read)| read == Some(stated))
}

pub(in crate::tools) fn begins_alone(bytes: &[u8]) -> bool {
    let agrees_with_length = |(stated, read): (usize, Option<usize>)| {
        // With a byte lost from the primary block, the others begin one early.
        let mut ends = [stated, stated - 1]
            .into_iter()
            .filter(|end| *end > PRIMARY_NUMBERS);
        read == Some(stated) || ends.any(|end| blocks_fill(bytes, end) == Some(true))
    };
    let has_dictionary = || {
        bytes
            .windows(4)
            .take(DICTIONARY_REACH)
            .any(|word| matches!(word, b"dtn\0" | b"ipn\0"))
    };
    // A fault in the length itself may also have lost a number, or made two of one.
    primary_ends(bytes, PRIMARY_NUMBERS)
        .is_some_and(|ends| agrees_with_length(ends) || has_dictionary())
        || (PRIMARY_NUMBERS - 1..=PRIMARY_NUMBERS + 1)
            .any(|numbers| fields_lead_to_end(bytes, numbers))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::testing::bytes;

    #[test]
    fn a_first_byte_of_6_is_not_enough() {
        // Written by hand from RFC 5050 §4.5 and RFC 6260: ipn:2.1 to ipn:1.2, with the payload
        // "hi".
        for (hex, is_bundle, is_complete) in [
            (
                "06 10 0c 0102 0201 0000 0000 01 01 3c 00 01 08 02 6869",
                true,
                true,
            ),
            (
                "06 10 0c 0102 0201 0000 0000 01 01 3c 00 01 08 02 68",
                true,
                false,
            ),
            // The primary block's length is wrong, but its fields lead to the end.
            (
                "06 10 0d 0102 0201 0000 0000 01 01 3c 00 01 08 02 6869",
                true,
                true,
            ),
            (
                "06 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11",
                false,
                false,
            ),
        ] {
            assert_eq!(
                (begins_alone(&bytes(hex)), is_whole(&bytes(hex))),
                (is_bundle, is_complete),
                "{hex}"
            );
        }
    }
}
