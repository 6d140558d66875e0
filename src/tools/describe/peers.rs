//! How a peer of each older dialect reads an EID, in the form given.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use crate::Eid;
use crate::text::hex;
use crate::tools::describe::dialect::{self, Dialect, Written};
use crate::tools::describe::given::{Given, Spelling};
use crate::value::dtn::REFERENCE as DTN;

words! {
    pub enum Verdict {
        Same = "same",
        Rewrite = "rewrite",
        Differs = "differs",
        Unreadable = "unreadable",
    }
}

#[derive(Debug, Serialize)]
pub struct Peer {
    pub dialect: Dialect,
    pub verdict: Verdict,
    pub text: String,
    pub reference: &'static str,
}

pub(crate) fn of(given: &Given<'_>) -> Vec<Peer> {
    let judge = |dialect: Dialect| {
        let (verdict, text, reference) = match dialect::write_eid(&given.eid, dialect) {
            Err(error) => (Verdict::Unreadable, format!("{error}."), error.reference()),
            Ok(written) => compare(given, dialect, &written),
        };
        let usual = if matches!(given.eid, Eid::Dtn(_)) && dialect != Dialect::Bpv6 {
            DTN
        } else {
            dialect.reference()
        };
        Peer {
            dialect,
            verdict,
            text,
            reference: reference.unwrap_or(usual),
        }
    };
    [
        Dialect::Rfc9171,
        Dialect::Bpv6,
        Dialect::DraftIetf04,
        Dialect::DraftTaylor01,
    ]
    .map(judge)
    .into()
}

/// `written` is the EID as that dialect has it.
fn compare(
    given: &Given<'_>,
    dialect: Dialect,
    written: &Written,
) -> (Verdict, String, Option<&'static str>) {
    let right = match (&given.spelling, &written.cbor) {
        (Spelling::Cbor(_), Some(cbor)) => format!("{}, as {}", written.text, hex::encode(cbor)),
        _ => written.text.clone(),
    };
    let has_cbor = written.cbor.is_some() || matches!(given.spelling, Spelling::Text(_));
    match (reading(given, dialect), written.notes.last()) {
        (Reading::Refused, Some(note)) if has_cbor => (
            Verdict::Unreadable,
            format!(
                "Refuses this form, and has none that means the same. {}.",
                note.message
            ),
            note.reference,
        ),
        (_, Some(note)) => (
            Verdict::Differs,
            format!("{}.", note.message),
            note.reference,
        ),
        _ if !has_cbor => (
            Verdict::Same,
            format!("Has no CBOR, but has this EID as {right}."),
            None,
        ),
        (Reading::Refused, None) => {
            let reference = (dialect == Dialect::Rfc9171 && matches!(given.eid, Eid::Ipn(_)))
                .then_some("RFC 9758 §7.2");
            (
                Verdict::Rewrite,
                format!("Refuses this form. Send {right}."),
                reference,
            )
        }
        (Reading::Other, None) => (
            Verdict::Differs,
            format!("Takes this form for another endpoint. Send {right}."),
            None,
        ),
        (Reading::Same, None) => (
            Verdict::Same,
            "Reads it as it is, with the same meaning.".into(),
            None,
        ),
    }
}

enum Reading {
    Same,
    Other,
    Refused,
}

fn reading(given: &Given<'_>, dialect: Dialect) -> Reading {
    if !matches!(given.eid, Eid::Ipn(_)) {
        // BPv6 takes any text after "dtn:", and the others what RFC 9171 does.
        let is_read = dialect == Dialect::Bpv6 || given.repairs().next().is_none();
        return if is_read {
            Reading::Same
        } else {
            Reading::Refused
        };
    }
    // RFC 6260 has the text of RFC 9171, with nodes from 1.
    let reader = if dialect == Dialect::Bpv6 {
        Dialect::Rfc9171
    } else {
        dialect
    };
    let result = match &given.spelling {
        Spelling::Text(text) => dialect::read_text(text, reader, None),
        Spelling::Cbor(bytes) => dialect::read_cbor(bytes, reader, None),
    };
    match result {
        Ok(_) if dialect == Dialect::Bpv6 && given.eid.is_null() => Reading::Refused,
        Ok(reading) if reading.eid.as_ref() == Some(&given.eid) => Reading::Same,
        Ok(_) => Reading::Other,
        Err(_) => Reading::Refused,
    }
}
