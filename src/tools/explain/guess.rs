//! What a pasted text is meant to be.

use crate::text::{Source, is_space};
use crate::tools::paste::{self, Pasted};
use crate::tools::pattern::Pattern;
use crate::tools::scan::{self, HitKind};
use crate::{Eid, Scheme};

/// How much of a text is searched for EIDs. Any longer text of many words is taken for a log.
const SAMPLE: usize = 1 << 20;

pub(super) enum Guess {
    Eid,
    Pattern,
    List,
    Bytes(Pasted),
}

pub(super) fn guess(text: &str) -> Guess {
    let body = Source::new(text).unwrapped();
    let (name, ssp) = body.split(b':');
    let has_scheme = ssp.is_some() && Scheme::from_name(name.bytes()).is_some();
    let pasted = match (!has_scheme).then(|| paste::read(text)).filter(Pasted::is_plausible) {
        Some(pasted) if pasted.fault.is_none() => return Guess::Bytes(pasted),
        faulty => faulty,
    };

    let (mut count, mut is_sound) = (0, false);
    scan::scan(&text[..text.floor_char_boundary(SAMPLE)], 0, true, |hit| {
        count += 1;
        is_sound = hit.kind != HitKind::Invalid && hit.problems.is_empty();
    });
    let body = body.as_str();
    let is_one_word = !body.contains(is_space);
    // A demux may hold commas, and so the rest of a list.
    if count <= 1 && Eid::parse_lenient(text).is_ok() {
        return Guess::Eid;
    }
    let has_wildcard = body.contains(":**") || (has_scheme && body.contains(['*', '[', '|']));
    if has_wildcard && ((count <= 1 && is_one_word) || Pattern::parse(text, true).is_ok()) {
        return Guess::Pattern;
    }
    // A faulty EID may have a space in it; a sound one followed by words is a line of a log.
    let stands_alone = has_scheme && (is_one_word || !(is_sound || body.contains(['\n', '\r'])));
    let is_long_text = text.len() > SAMPLE && pasted.is_none() && !is_one_word;
    if count > 1 || (count == 1 && !stands_alone) || is_long_text {
        return Guess::List;
    }
    pasted.map_or(Guess::Eid, Guess::Bytes)
}
