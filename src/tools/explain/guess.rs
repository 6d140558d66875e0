//! What a pasted text is meant to be.

use crate::cbor::head;
use crate::text::{Source, is_space};
use crate::tools::bundle_id::BundleId;
use crate::tools::paste::{self, Answer, Fit, Format};
use crate::tools::pattern::Pattern;
use crate::tools::scan::{self, HitKind};
use crate::{Eid, SchemeCodes};

/// How much of a text is searched for EIDs. Any longer text of many words is taken for a log.
const SAMPLE: usize = 1 << 20;

pub(super) enum Guess {
    Eid,
    Pattern,
    Node(Eid),
    /// With whether an EID was seen.
    List(bool),
    Bytes(Answer),
    /// A text that has bundles, and EIDs written out too.
    Log(Answer),
}

/// With `only`, the text is read in that format. Otherwise the first of the rules below that
/// applies decides.
pub(super) fn guess(text: &str, only: Option<Format>, codes: SchemeCodes) -> Guess {
    if only.is_some_and(|only| only != Format::Text) {
        return Guess::Bytes(paste::read(text, only, codes));
    }
    let body = Source::new(text).unwrapped().as_str();
    let has_scheme = paste::begins_with_scheme(text);
    let is_one_word = !body.contains(is_space);
    let is_eid =
        has_scheme && (Eid::parse_lenient(text).is_ok() || BundleId::parse(body).is_some());
    // Bytes that make no sense are no rival to a scheme's name.
    let bytes = (!(is_eid && is_one_word)).then(|| paste::read(text, only, codes));
    let bytes = bytes.filter(|Answer { best, is_meant, .. }| {
        *is_meant && (best.fit.is_good() || best.has_bundle || (only.is_none() && !has_scheme))
    });
    let has_sound_bytes = bytes
        .as_ref()
        .is_some_and(|answer| answer.best.fit.is_good());

    // Digits alone are a node number, unless they are hex that begins as an EID.
    let begins_as_eid = bytes
        .as_ref()
        .is_some_and(|answer| matches!(answer.best.print.bytes[..], [head::PAIR, code, _, ..] if codes.names_a_scheme(code.into())));
    let is_number =
        !has_sound_bytes && !begins_as_eid && body.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(node) = is_number.then(|| Eid::parse_node(body).ok()).flatten() {
        return Guess::Node(node);
    }

    // All of the text is bytes. Words with an escape among them are no escaped EID, though.
    let bytes = bytes.filter(|Answer { best, .. }| {
        best.print.notation.format() != Format::Text
            || (best.print.fault.is_none() && (is_one_word || !matches!(best.fit, Fit::Text)))
    });
    let bytes = match bytes {
        Some(answer) if answer.best.print.fault.is_none() && !answer.is_inside => {
            return Guess::Bytes(answer);
        }
        other => other,
    };

    let mut count = 0;
    let mut is_sound = false;
    scan::scan(
        &text[..text.floor_char_boundary(SAMPLE)],
        0,
        true,
        false,
        |hit| {
            count += 1;
            is_sound = hit.kind != HitKind::Invalid && hit.problems.is_empty();
        },
    );
    // A demux may hold commas, and so the rest of a list.
    if count <= 1 && is_eid {
        return Guess::Eid;
    }
    let has_wildcard = body.contains(":**") || (has_scheme && body.contains(['*', '[', '|']));
    if has_wildcard && ((count <= 1 && is_one_word) || Pattern::parse(text, true).is_ok()) {
        return Guess::Pattern;
    }
    // A faulty EID may have a space in it; a sound one followed by words is a line of a log.
    let stands_alone = has_scheme && (is_one_word || !(is_sound || body.contains(['\n', '\r'])));
    if count > 1
        || (count == 1 && !stands_alone)
        || (count == 1 && bytes.as_ref().is_some_and(|answer| answer.best.has_bundle))
    {
        return match bytes {
            Some(answer)
                if answer.best.has_bundle
                    || answer.best.print.is_too_long()
                    || !answer.refusals.is_empty() =>
            {
                Guess::Log(answer)
            }
            _ => Guess::List(true),
        };
    }
    match bytes {
        _ if stands_alone || (!has_sound_bytes && Eid::suggest(text).is_some()) => Guess::Eid,
        Some(answer) => Guess::Bytes(answer),
        None if is_one_word => Guess::Eid,
        None => Guess::List(text.len() > SAMPLE),
    }
}
