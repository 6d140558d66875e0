//! What faulty bytes probably meant. A guess is only ever suggested, never taken.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::{CborOptions, Extent, head, read};
use crate::context::ReadContext;
use crate::sink::Sink;
use crate::text::hex;
use crate::{Code, Error, Scheme, Severity};

/// Writes, as hex, the bytes repaired or, if they are a bare ipn part where a whole EID was due or
/// the other way round, with the wrapper put right. Writes nothing if there is no suggestion.
pub(crate) fn for_bytes(error: &Error, bytes: &[u8], options: CborOptions, out: &mut dyn Sink) {
    if matches!(error.code(), Code::ProvisionalSchemeCode | Code::TooLong) {
        return;
    }
    // Numbers that begin with a known scheme code may be a whole EID that has lost an array, and a
    // note on an unknown scheme is about an EID that has been read as one.
    let first_number = bytes.get(1).and_then(|&byte| head::small(head::UINT, byte));
    let begins_with_code =
        first_number.is_some_and(|code| options.codes.names_a_scheme(code.into()));
    let may_be_bare = error.severity() == Severity::Error && !begins_with_code;
    // Bytes after the end may be a last number or the rest of a name, so they are never dropped.
    for ssp in [options.ssp, !options.ssp && may_be_bare] {
        let mut joined = Vec::new();
        let mut repaired = Vec::new();
        let mut context = ReadContext::new(true);
        match read(
            &mut Cursor::new(bytes, 0),
            options.ssp(ssp),
            Extent::Whole,
            &mut joined,
            &mut context,
        ) {
            Ok(eid) if eid.may_be_bundle_id() || crate::text::dtn::has_guessed(&context) => return,
            Ok(eid)
                if eid.scheme() == Scheme::Ipn
                    || (ssp == options.ssp && eid.scheme() != Scheme::Unknown) =>
            {
                let _ = eid.write_cbor(options, &mut repaired);
                return hex::write(&repaired, out);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Eid, sink};

    #[test]
    fn bytes_are_repaired_only_where_they_have_one_meaning() {
        for (given, suggested) in [
            // A number that is longer than it need be.
            ("8202821801 02", "8202820102"),
            // The bare part of an ipn EID.
            ("820705", "8202820705"),
            // This may be a whole EID that has lost an array.
            ("83020705", ""),
            // [1, "//none"] may be Null or a node.
            ("8201662f2f6e6f6e65", ""),
            // The last byte may be a third number.
            ("8202820102 03", ""),
        ] {
            let bytes = hex::decode(given).unwrap();
            let error = Eid::from_cbor(&bytes).unwrap_err();
            assert_eq!(
                sink::written(|out| for_bytes(&error, &bytes, CborOptions::new(), out)),
                suggested,
                "{given}"
            );
        }
    }
}
