//! What faulty bytes probably meant. A guess is only ever suggested, never taken.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::{CborOptions, Extent, read};
use crate::error::notebook::Notebook;
use crate::sink::Sink;
use crate::text::hex;
use crate::{Code, Error, Scheme};

/// Writes, as hex, the bytes repaired or, if they are a bare ipn part where a whole EID was due or
/// the other way round, with the wrapper put right. Writes nothing if there is no suggestion.
pub(crate) fn for_bytes(error: &Error, bytes: &[u8], options: CborOptions, out: &mut dyn Sink) {
    if matches!(error.code(), Code::ProvisionalSchemeCode | Code::TooLong) {
        return;
    }
    for (ssp, extent) in [(options.ssp, Extent::First), (!options.ssp, Extent::Whole)] {
        let (mut joined, mut repaired) = (Vec::new(), Vec::new());
        match read(&mut Cursor::new(bytes, 0), options.ssp(ssp), extent, &mut joined, &mut Notebook::unread(true)) {
            Ok(eid) if eid.scheme == Scheme::Ipn || (ssp == options.ssp && eid.scheme != Scheme::Unknown) => {
                let _ = eid.write_cbor(options, &mut repaired);
                return hex::write(&repaired, out);
            }
            _ => {}
        }
    }
}
