//! The ID that dtn7 gives a bundle: the source EID, the creation time and the sequence number, with
//! hyphens between them. A fragment's has its offset too.

use crate::Eid;
use crate::error::Fault;
use crate::{Code, Error};

static BUNDLE_ID: Fault = Fault::new(
    Code::BundleId,
    "",
    "This looks like a bundle ID of dtn7, which is the source EID with a creation time and a sequence number after it",
);

pub(crate) struct BundleId {
    pub(crate) source: Eid,
    /// Where the numbers begin, with their first hyphen.
    pub(crate) numbers: usize,
}

impl BundleId {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let is_number =
            |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let mut start = text.len();
        let mut found = None;
        for (index, part) in text.rsplit('-').take(3).take_while(is_number).enumerate() {
            start = start.checked_sub(1 + part.len())?;
            let source = text.get(..start)?;
            // A node without a clock gives the time 0.
            let is_time = part.len() >= crate::text::suggest::TIME_DIGITS
                || (part == "0" && (source.ends_with('/') || !source.contains('/')));
            if index > 0 && is_time && found.is_none() {
                found = Eid::parse_lenient(source).ok().map(|reading| Self {
                    source: reading.eid,
                    numbers: start,
                });
            }
        }
        found
    }

    /// For the ID that is the first `length` bytes of a text.
    pub(crate) fn remark(&self, length: usize) -> Error {
        BUNDLE_ID.at(self.numbers.min(length)..length)
    }
}
