//! What a pasted text is meant to be.

use crate::text::{Source, is_space};
use crate::tools::paste::{self, Choice, Fit, Format};
use crate::tools::pattern::Pattern;
use crate::tools::scan::{self, HitKind};
use crate::{Eid, SchemeCodes};

/// How much of a text is searched for EIDs. Any longer text of many words is taken for a log.
const SAMPLE: usize = 1 << 20;

pub(super) enum Guess {
    Eid,
    Pattern,
    Node(Eid),
    /// With whether an EID was seen, and any bytes in it that hold bundles.
    List(bool, Option<Choice>),
    Bytes(Choice),
}

/// With `only`, the text is read in that format.
pub(super) fn guess(text: &str, only: Option<Format>, codes: SchemeCodes) -> Guess {
    if only.is_some_and(|only| only != Format::Text) {
        return Guess::Bytes(paste::choose(text, only, codes));
    }
    let has_scheme = paste::begins_with_scheme(text);
    let is_eid = has_scheme && Eid::parse_lenient(text).is_ok();
    let body = Source::new(text).unwrapped().as_str();
    let is_one_word = !body.contains(is_space);
    let choice = (!(is_eid && is_one_word)).then(|| paste::choose(text, only, codes));
    let choice = choice.filter(|choice| choice.is_meant && (choice.fit.is_good() || (only.is_none() && !has_scheme)));
    let node = body.bytes().all(|byte| byte.is_ascii_digit()).then(|| Eid::parse_node(body).ok()).flatten();
    let choice = match (choice, node) {
        // A number that is a faulty EID in hex begins as only few node numbers do.
        (choice, Some(node))
            if choice.as_ref().is_none_or(|choice| {
                !choice.fit.is_good() && !matches!(choice.best.bytes[..], [0x82, 1..=3, _, ..])
            }) =>
        {
            return Guess::Node(node);
        }
        (Some(choice), _)
            if choice.best.fault.is_none()
                && !choice.is_inside
                && (is_one_word || !matches!(choice.fit, Fit::Text) || choice.best.format != Format::Text) =>
        {
            return Guess::Bytes(choice);
        }
        (choice, _) => choice.filter(|choice| choice.best.format != Format::Text),
    };

    let (mut count, mut is_sound) = (0, false);
    scan::scan(&text[..text.floor_char_boundary(SAMPLE)], 0, true, false, |hit| {
        count += 1;
        is_sound = hit.kind != HitKind::Invalid && hit.problems.is_empty();
    });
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
    // EIDs that only comment on some bytes make no list of them.
    let is_commented =
        choice.as_ref().is_some_and(|choice| choice.best.format == Format::Diagnostic && choice.fit.is_good());
    if (count > 1 || (count == 1 && !stands_alone)) && !is_commented {
        return Guess::List(true, choice.filter(|choice| matches!(choice.fit, Fit::Bundle | Fit::Bundles)));
    }
    match choice {
        _ if choice.as_ref().is_none_or(|choice| !choice.fit.is_good()) && Eid::suggest(text).is_some() => Guess::Eid,
        Some(choice) if !stands_alone => Guess::Bytes(choice),
        _ if is_one_word || stands_alone => Guess::Eid,
        _ => Guess::List(text.len() > SAMPLE, None),
    }
}
