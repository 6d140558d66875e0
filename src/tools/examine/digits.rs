//! Digits that may be something other than what they are read as. Many an EID's hex has no letter in
//! it, so one slip of a key makes it a node number or a bare part, and a spreadsheet makes it a float.

use alloc::format;
use alloc::vec::Vec;

use crate::error::Fault;
use crate::search::Problem;
use crate::text::{Source, hex};
use crate::tools::table::look::is_number;
use crate::{CborOptions, Code, Eid, Error, SchemeCodes, Severity};

/// The shortest hex of an EID, `820100`, has so many digits, and the longest numeric one so many.
const LENGTHS: core::ops::RangeInclusive<usize> = 6..=64;

static SCIENTIFIC: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "A spreadsheet has turned hex or a long number into scientific notation, and its last digits are lost. Enter it again with 0x before the hex, or in cells that are formatted as text",
);

fn decode(digits: &str, codes: SchemeCodes) -> Result<Eid, Error> {
    let options = CborOptions::new().scheme_codes(codes);
    Ok(Eid::decode(&hex::decode(digits)?, options)?.eid)
}

/// Whether changing, adding or removing one digit gives the hex of a valid EID.
fn is_one_slip_from_eid(digits: &[u8], codes: SchemeCodes) -> bool {
    let is_eid = |parts: [&[u8]; 3]| {
        let joined: Vec<u8> = parts.concat();
        str::from_utf8(&joined).is_ok_and(|joined| decode(joined, codes).is_ok())
    };
    // What stands before the slip is right, and every EID begins with 82.
    let mut places = (0..=digits.len()).take_while(|&at| b"82".starts_with(&digits[..at.min(2)]));
    places.any(|at| {
        let (before, from) = digits.split_at(at);
        let after = from.get(1..).unwrap_or_default();
        is_eid([before, b"", after])
            || (b"0123456789abcdef".chunks(1))
                .any(|digit| is_eid([before, digit, after]) || is_eid([before, digit, from]))
    })
}

/// The warning for `digits` that are `read_as` something else, if they are nearly an EID's hex.
pub(super) fn slip(digits: &str, read_as: &str, codes: SchemeCodes) -> Option<Problem> {
    let fault = decode(digits, codes).err()?;
    let is_near = LENGTHS.contains(&digits.len()) && is_one_slip_from_eid(digits.as_bytes(), codes);
    is_near.then(|| {
        let message = format!(
            "This is read as {read_as}, but may be the hex of an EID with one digit wrong, added or lost. As such it has a fault: {fault}"
        );
        Problem::worded(Code::Ambiguous, Severity::Warning, message)
    })
}

/// The error for a text such as `8.20282E+09` or `8,20282E+011`.
pub(super) fn scientific(text: &str) -> Option<Error> {
    let body = Source::new(text).unwrapped();
    let (mantissa, exponent) = body.as_str().split_once(['E', 'e'])?;
    let is_float = mantissa.splitn(2, ['.', ',']).all(is_number)
        && exponent.strip_prefix('+').is_some_and(is_number);
    is_float.then(|| SCIENTIFIC.at(body.span()))
}
