//! Where a BPv7 bundle begins. Its first three bytes are the signature: the head of the bundle's
//! array, the head of the primary block, and the version. Random bytes have one every few
//! megabytes, so among other bytes it counts only with more evidence, of a kind that a fault cannot
//! hide.

use super::Setting;
use super::walk::skip_block;
use crate::SchemeCodes;
use crate::cbor::head::{self, BREAK, OPEN_ARRAY, PAIR, TRIPLE};
use crate::cbor::{Cursor, DTN_CODE};
use crate::tools::bundle::ends_a_block;
use crate::tools::bundle::heads::{BPV7, is_primary_head};

pub(super) const SIGNATURE_LENGTH: usize = 3;
/// How far after the signature the EIDs of a primary block are sought.
const PRIMARY_REACH: usize = 1024;

/// Any that a faulty encoder may write: either array may have the other kind of length, and the
/// primary block a field too few or too many.
pub(in crate::tools) fn has_signature(bytes: &[u8]) -> bool {
    let [outer, primary, BPV7, ..] = *bytes else {
        return false;
    };
    (outer == OPEN_ARRAY || head::is_array_of(outer, 2..=23))
        && (primary == OPEN_ARRAY || head::is_array_of(primary, 7..=12))
}

/// One that RFC 9171 allows.
pub(in crate::tools) fn has_right_signature(bytes: &[u8]) -> bool {
    matches!(*bytes, [OPEN_ARRAY, primary, BPV7, ..] if is_primary_head(primary))
}

/// Whether they begin as an EID of a known scheme does. `None` if they end before that is known.
pub(in crate::tools) fn has_eid_head(bytes: &[u8], codes: SchemeCodes) -> Option<bool> {
    if *bytes.first()? != PAIR || !head::is_uint(*bytes.get(1)?) {
        return Some(false);
    }
    let mut cursor = Cursor::new(bytes, 1);
    let ciborium_ll::Header::Positive(code) = cursor.head().ok()? else {
        return Some(false);
    };
    if !codes.names_a_scheme(code) || cursor.at - 1 > head::shortest_length(code) {
        return Some(false);
    }
    let part = cursor.peek()?;
    Some(if code == DTN_CODE {
        // dtn:none, or a text that is short enough to be an EID.
        part == 0 || (head::major(part) == head::TEXT && head::low_bits(part) <= head::IN_2_BYTES)
    } else {
        matches!(part, PAIR | TRIPLE)
    })
}

/// Whether they would begin as an EID does, if their first byte were right.
pub(in crate::tools) fn has_eid_head_but_for_first(bytes: &[u8], codes: SchemeCodes) -> bool {
    matches!(*bytes, [_, code, part, ..] if has_eid_head(&[PAIR, code, part], codes) == Some(true))
}

/// Whether the flags, the CRC type and the head of the destination follow the signature. `None` if
/// the bytes end before that is known.
fn has_sound_head(bytes: &[u8], codes: SchemeCodes) -> Option<bool> {
    let mut cursor = Cursor::new(bytes, SIGNATURE_LENGTH);
    for _ in ["flags", "CRC type"] {
        if !head::is_uint(cursor.peek()?) {
            return Some(false);
        }
        cursor.head().ok()?;
    }
    has_eid_head(&bytes[cursor.at..], codes)
}

/// Whether two of the primary block's three EIDs follow, before any other signature.
fn has_two_eids(bytes: &[u8], codes: SchemeCodes) -> bool {
    let tails = (1..bytes.len().min(PRIMARY_REACH)).map(|at| &bytes[at..]);
    tails
        .take_while(|tail| !has_right_signature(tail))
        .filter(|tail| has_eid_head(tail, codes) == Some(true))
        .nth(1)
        .is_some()
}

/// Whether the primary block is well-formed, whatever its EIDs, and another block follows it.
fn has_two_blocks(bytes: &[u8]) -> bool {
    let has_flags = bytes
        .get(SIGNATURE_LENGTH)
        .is_some_and(|&flags| head::is_uint(flags));
    let mut cursor = Cursor::new(bytes, 1);
    has_flags
        && skip_block(&mut cursor).is_ok()
        && cursor.peek() != Some(BREAK)
        && ends_a_block(&bytes[cursor.at..])
        && skip_block(&mut cursor).is_ok()
}

/// For bytes that stand alone, where the right signature is enough. One with a byte wrong or
/// missing is taken too, if all else is as in a bundle.
pub(in crate::tools) fn begins_alone(bytes: &[u8], codes: SchemeCodes) -> bool {
    let is_damaged = matches!(
        *bytes,
        [OPEN_ARRAY, .., BREAK] | [_, BPV7, .., BREAK] | [_, _, BPV7, .., BREAK]
    );
    has_right_signature(bytes)
        || begins_inside(bytes, Setting::Alone, codes)
        || (is_damaged && has_two_eids(bytes, codes))
}

fn begins_inside(bytes: &[u8], setting: Setting, codes: SchemeCodes) -> bool {
    if !has_right_signature(bytes) {
        return has_signature(bytes) && has_sound_head(bytes, codes) == Some(true);
    }
    has_sound_head(bytes, codes).unwrap_or(setting != Setting::Alone)
        || has_two_eids(bytes, codes)
        || has_two_blocks(bytes)
}

/// The first start at `from` or later.
pub(in crate::tools) fn next(
    bytes: &[u8],
    from: usize,
    setting: Setting,
    codes: SchemeCodes,
) -> Option<usize> {
    // The version is the signature's third byte, and the only one that is always the same.
    let versions = memchr::memchr_iter(BPV7, bytes.get(from + 2..)?);
    versions
        .map(|index| from + index)
        .find(|&start| begins_inside(&bytes[start..], setting, codes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::testing::{BUNDLE, bytes};

    #[test]
    fn a_signature_among_other_bytes_needs_more_evidence() {
        for (hex, start) in [
            ("0000 9f8807 0000 8202820102", Some(2)),
            ("0000 828807 0000 820100", Some(2)),
            // The flags are no number.
            ("0000 9f8807 6100 8202820102", None),
            // The destination has no known scheme.
            ("0000 9f8807 0000 8209820102", None),
            ("0000 9f8807", None),
        ] {
            assert_eq!(
                next(&bytes(hex), 0, Setting::Alone, SchemeCodes::default()),
                start,
                "{hex}"
            );
        }
    }

    #[test]
    fn a_signature_at_the_end_of_a_packet_may_go_on() {
        assert_eq!(
            next(
                &bytes("00 9f8807"),
                0,
                Setting::Packet,
                SchemeCodes::default()
            ),
            Some(1)
        );
    }

    #[test]
    fn the_callers_scheme_codes_count() {
        let codes = SchemeCodes::new(4, 300).unwrap();
        for (hex, is_eid) in [
            ("820483", Some(true)),
            ("8219012c82", Some(true)),
            ("820383", Some(false)),
            ("8204", None),
        ] {
            assert_eq!(has_eid_head(&bytes(hex), codes), is_eid, "{hex}");
        }
    }

    #[test]
    fn a_bundle_that_stands_alone_may_have_lost_its_first_byte() {
        assert!(begins_alone(&bytes(BUNDLE)[1..], SchemeCodes::default()));
        assert!(!begins_alone(&bytes(BUNDLE)[3..], SchemeCodes::default()));
    }
}
