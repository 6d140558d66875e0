//! What faulty bytes probably meant. A guess is only ever suggested, never taken.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::{CborOptions, Extent, read};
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
    let may_be_bare = error.severity() == Severity::Error
        && !matches!(bytes, [_, code @ ..0x18, ..] if options.codes.scheme((*code).into(), 0) != Scheme::Unknown);
    // Bytes after the end may be a last number or the rest of a name, so they are never dropped.
    for ssp in [options.ssp, !options.ssp && may_be_bare] {
        let mut joined = Vec::new();
        let mut repaired = Vec::new();
        match read(
            &mut Cursor::new(bytes, 0),
            options.ssp(ssp),
            Extent::Whole,
            &mut joined,
            &mut ReadContext::unread(true),
        ) {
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
