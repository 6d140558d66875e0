//! What an older draft makes of an EID that we refuse.

use alloc::format;
use alloc::string::String;

use crate::search::Problem;
use crate::tools::describe::dialect::{self, Dialect, DialectReading, Numbers};
use crate::{Code, Severity};

/// Whatever RFC 9171 and draft-ietf-04 read, lenient reading does too.
const DRAFT: Dialect = Dialect::DraftTaylor01;

pub(crate) fn of_text(text: &str) -> Option<Problem> {
    dialect::read_text(text, DRAFT, None).ok().map(note)
}

pub(crate) fn of_cbor(bytes: &[u8]) -> Option<Problem> {
    dialect::read_cbor(bytes, DRAFT, None).ok().map(note)
}

fn note(DialectReading { numbers, .. }: DialectReading) -> Problem {
    let Numbers {
        authority,
        sub_authority,
        node,
        service,
    } = numbers;
    let authority = match authority.0 {
        0 => "the reader's own authority".into(),
        number => format!("authority {number}"),
    };
    let sub_authority =
        sub_authority.map_or(String::new(), |it| format!(", sub-authority {}", it.0));
    let message = format!(
        "The older draft-taylor-01 reads this as {authority}{sub_authority}, node {} and service {}",
        node.0, service.0
    );
    Problem {
        reference: Some(DRAFT.reference()),
        ..Problem::worded(Code::MeaningDiffers, Severity::Note, message)
    }
}
