//! Every way to read a text, or a part of it, as bytes.

use alloc::vec::Vec;

use super::pasted::{Format, Pasted};
use super::rank::{Candidate, Scope};
use super::whole::NOTATIONS;
use super::{base64, diagnostic, dump, listing, literals, runs};
use crate::error::Fault;
use crate::text::Source;
use crate::tools::find::MOST_BUNDLES;
use crate::{Code, SchemeCodes};

/// In a longer text, readings that are unlikely and take long to try are left out.
const SHORT: usize = 1 << 16;
/// Fewer bytes are no EID.
const SHORTEST: usize = 3;
/// Only the first few candidates can be the one whose fields are shown in the text.
const MOST_SHOWN: usize = 256;
/// Several readings of each of as many bundles as are reported.
const MOST_CANDIDATES: usize = 4 * MOST_BUNDLES;
const MOST_UNFINISHED: usize = 16;

static TOO_MANY: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected fewer than {found} runs of bytes, found more: the later ones are not read",
);

/// With `only`, no reading in another format is tried. Where two are as good, the earlier wins.
pub(super) fn gather(
    source: Source<'_>,
    only: Option<Format>,
    codes: SchemeCodes,
) -> Vec<Candidate> {
    let (mut candidates, is_short) = (Vec::new(), source.bytes().len() <= SHORT);
    let is_allowed = |format| only.is_none_or(|only| only == format);
    for notation in NOTATIONS
        .iter()
        .filter(|notation| is_allowed(notation.format))
    {
        // A notation that was asked for is read however the text looks, if it is its format's only
        // one.
        let is_forced = only.is_some() && notation.format != Format::Hex;
        if is_forced || (notation.applies)(source) {
            let pasted = notation.read(source);
            let scope = if is_forced || pasted.is_meant(source) {
                Scope::Meant
            } else {
                Scope::Whole
            };
            let candidate = Candidate::new(pasted, scope, source, codes);
            let (is_final, is_read) = (candidate.is_final(), candidate.fit.is_good());
            candidates.push(candidate);
            if is_final {
                return candidates;
            } else if is_read && !is_short {
                break;
            }
        }
    }

    let mut unfinished = Vec::new();
    // Other items must not take the room of bundles, whose limit the finder reports.
    let mut room = [MOST_CANDIDATES; 2];
    let mut add = |mut pasted: Pasted, must_fit: bool| {
        let is_wanted = pasted.bytes.len() >= SHORTEST
            || (pasted.fault.is_some() && pasted.format == Format::Diagnostic);
        let (room, is_other) = (
            &mut room[usize::from(pasted.has_bundle())],
            !pasted.has_bundle(),
        );
        if !is_wanted || !is_allowed(pasted.format) || *room == 0 {
            return;
        }
        if *room == 1 && is_other {
            pasted.fault = Some(
                TOO_MANY
                    .at(pasted.place.end..pasted.place.end)
                    .number(MOST_CANDIDATES as u64),
            );
        }
        let mut candidate = Candidate::new(pasted, Scope::Part, source, codes);
        if candidates.len() > MOST_SHOWN {
            candidate.pasted.origins = Vec::new();
        }
        if candidate.is_plausible()
            && (!must_fit || candidate.fit.eid().is_some() || candidate.is_final())
        {
            candidates.push(candidate);
            *room -= 1;
        }
    };
    dump::find(source, &mut |pasted| add(pasted, false));
    if is_short
        || matches!(
            source.bytes(),
            [b'[', b'1'..=b'3', b',', ..] | [b'[', b'_', ..]
        )
    {
        diagnostic::find(source, &mut |pasted| add(pasted, false));
    }
    runs::find(source, &mut |pasted| {
        if is_short
            && unfinished.len() < MOST_UNFINISHED
            && pasted.is_promising()
            && !pasted.is_whole()
        {
            unfinished.push(pasted.place.start);
        }
        add(pasted, false);
    });
    literals::find(source, &mut |pasted| add(pasted, false));
    base64::find(source, if is_short { 4 } else { 24 }, &mut |pasted| {
        add(pasted, false)
    });
    // A run ends where its words change their shape, as in 83 1A 000EE868. The hex may go on from
    // there.
    for rest in unfinished.into_iter().map(|start| source.from(start)) {
        for end in [
            rest.as_str().find(['"', '\'', '\n']),
            rest.as_str().find("\n\n"),
            None,
        ] {
            let part = end.map_or(rest, |end| rest.until(rest.start + end));
            add(
                Pasted::new(Format::Hex, listing::LABEL).read(part, listing::read),
                true,
            );
        }
    }
    candidates
}
