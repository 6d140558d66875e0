//! The evidence for a reading. All readings are ranked by it, and by nothing else.

use alloc::vec::Vec;
use core::ops::Range;

use super::pasted::{Format, Pasted};
use super::surroundings::{claim, follows_other_scheme, has_word_near, says_more};
use super::{Fit, dump, listing};
use crate::text::Source;
use crate::tools::bundle::BPV6;
use crate::tools::find::start::has_eid_head;
use crate::tools::find::{self, Ending, Setting};
use crate::{Eid, SchemeCodes};

/// Of two readings of the same text, the greater wins. The fields count in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Evidence {
    pub(super) standing: Standing,
    /// How much text it accounts for. A sound part of a faulty whole is not the answer.
    reach: usize,
    sense: Sense,
    /// Whether the notation says that each item is a byte.
    is_marked: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// The text just happens to begin like this notation.
    Unlikely,
    /// The whole text is in this notation, but its bytes are nothing that we know.
    Unknown,
    /// Something among other words that many a list of numbers is by chance, such as `[1, 2]`.
    Weak,
    /// It is an EID or a bundle, or begins as one.
    Likely,
    /// It holds a whole bundle, which nothing does by chance.
    Certain,
    /// It has a fault that makes every other reading unsafe.
    Final,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sense {
    Nothing,
    Misspelt,
    Broken,
    Sound,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// All of the text was read.
    Whole,
    /// The same, and it looks like that notation, even if it has a fault.
    Meant,
    Part,
}

pub struct Candidate {
    pub pasted: Pasted,
    pub fit: Fit,
    /// Whether other words stand around it.
    pub is_inside: bool,
    /// The other EIDs that the same characters spell, each with its notation.
    pub rivals: Vec<(&'static str, Eid)>,
    /// The text that it lays claim to, in whole words.
    pub(super) claim: Range<usize>,
    pub(super) scope: Scope,
    pub(super) evidence: Evidence,
}

impl Candidate {
    pub(super) fn new(
        mut pasted: Pasted,
        scope: Scope,
        source: Source<'_>,
        codes: SchemeCodes,
    ) -> Self {
        // Some programs put the dots inside the quotes.
        if pasted.label == listing::ESCAPED
            && !pasted.is_whole()
            && !has_whole_bundle(&pasted.bytes)
        {
            pasted.cut_at_dots();
        }
        let fit = if pasted.fault.is_none() {
            Fit::of(&pasted.bytes, codes)
        } else {
            Fit::Nothing
        };
        // After something whole, three dots are only punctuation.
        if pasted
            .gap
            .as_ref()
            .is_some_and(|gap| !says_more(source.from(gap.end)))
            && is_complete(&pasted.bytes, &fit)
        {
            pasted.gap = None;
        }
        let claim = claim(&pasted, source);
        let standing = standing(&pasted, &fit, scope, source, &claim);
        let sense = match fit {
            _ if pasted.fault.is_some() => Sense::Misspelt,
            Fit::Nothing => Sense::Nothing,
            Fit::Broken => Sense::Broken,
            _ => Sense::Sound,
        };
        let evidence = Evidence {
            standing,
            reach: claim.len(),
            sense,
            is_marked: pasted.is_marked,
        };
        let is_inside = scope == Scope::Part
            && has_word_near(source.until(claim.start), source.from(claim.end), b"");
        Self {
            pasted,
            fit,
            is_inside,
            rivals: Vec::new(),
            claim,
            scope,
            evidence,
        }
    }

    /// Whether the text, or this part of it, was meant as these bytes.
    pub fn is_meant(&self) -> bool {
        self.evidence.standing > Standing::Unlikely
    }

    pub fn is_weak(&self) -> bool {
        self.evidence.standing == Standing::Weak
    }

    pub(super) fn is_plausible(&self) -> bool {
        self.evidence.standing >= Standing::Weak
    }

    /// Whether no other reading can win against this one of the whole text.
    pub(super) fn is_final(&self) -> bool {
        self.pasted.is_too_long() || (matches!(self.fit, Fit::Bundle) && self.pasted.is_whole())
    }
}

/// The first line that applies decides.
fn standing(
    pasted: &Pasted,
    fit: &Fit,
    scope: Scope,
    source: Source<'_>,
    claim: &Range<usize>,
) -> Standing {
    use Standing::*;
    let (before, after, is_part) = (
        source.until(claim.start),
        source.from(claim.end),
        scope == Scope::Part,
    );
    let is_misleading = pasted.fault.is_some_and(dump::is_misleading);
    let only_begins_as_bpv6 =
        matches!(fit, Fit::Bundle) && pasted.bytes[0] == BPV6 && !pasted.finds_bundle();
    // Read as escaped text, the quotes and commas of a program would be bytes too.
    let has_stray_bytes = pasted.format == Format::Text && source.as_str().contains('\\');
    let may_be_chance = matches!(fit, Fit::BarePart(_) | Fit::Pattern | Fit::Text) && is_part;
    match fit {
        _ if pasted.is_too_long() || (is_misleading && (!is_part || pasted.finds_bundle())) => {
            Final
        }
        _ if only_begins_as_bpv6 && scope == Scope::Meant => Unknown,
        _ if only_begins_as_bpv6 || (fit.has_bundles() && has_stray_bytes) => Unlikely,
        Fit::Bundle | Fit::Bundles if !is_part || has_whole_bundle(&pasted.bytes) => Certain,
        Fit::BarePart(_)
            if is_part && pasted.format == Format::Diagnostic && follows_other_scheme(before) =>
        {
            Unlikely
        }
        _ if may_be_chance && has_word_near(before, after, b"\n\r") => Weak,
        _ if fit.is_good() => Likely,
        _ if scope == Scope::Whole => Unlikely,
        _ if pasted.finds_bundle()
            || begins_as_eid(pasted, scope, source.from(claim.start).until(claim.end)) =>
        {
            Likely
        }
        _ if is_part => Unlikely,
        _ => Unknown,
    }
}

/// Whether the bytes end where an EID or a bundle does.
fn is_complete(bytes: &[u8], fit: &Fit) -> bool {
    let last = find::extents(bytes, Setting::Alone, Default::default()).last();
    fit.eid().is_some() || last.is_some_and(|last| last.ending == Ending::Closed(bytes.len()))
}

fn has_whole_bundle(bytes: &[u8]) -> bool {
    find::is_capture(bytes)
        || find::extents(bytes, Setting::Alone, Default::default())
            .any(|extent| matches!(extent.ending, Ending::Closed(_)))
}

/// Among other words, only the head of an EID of a known scheme counts. Alone, that of any short
/// array does.
fn begins_as_eid(pasted: &Pasted, scope: Scope, claim: Source<'_>) -> bool {
    match (
        pasted.format,
        pasted.fault.and_then(|fault| fault.span()),
        &pasted.bytes[..],
    ) {
        (Format::Diagnostic, Some(fault), _) => {
            let start = claim
                .from(pasted.place.start)
                .until(fault.end)
                .bytes()
                .iter()
                .filter(|byte| !b" _".contains(byte))
                .take(4);
            let start: Vec<u8> = start.copied().collect();
            matches!(
                start[..],
                [b'[', b'1'..=b'3', b',', b'[' | b'"'] | [b'[', b'[', b'7', b',']
            ) || (scope == Scope::Meant
                && matches!(start[..], [b'[', _, b',', ..] | [b'[', b'[', ..]))
        }
        (_, Some(_), bytes) if scope == Scope::Part => {
            pasted.label == listing::LABEL
                && has_eid_head(bytes, Default::default()).unwrap_or(false)
        }
        (_, _, [0x82 | 0x9f, 0x01..=0x03, ..]) => true,
        (Format::Hex, Some(fault), bytes) => {
            fault.start < claim.end && matches!(bytes, [] | [0x81..=0x83 | 0x9f, ..])
        }
        (Format::Diagnostic, _, [0x82, ..0x1c, 0x80..=0x9f, ..]) => true,
        (_, _, bytes) => {
            scope == Scope::Meant && matches!(bytes, [0x81..=0x84 | 0x9f, ..0x1c | 0x81..=0x9f, ..])
        }
    }
}
