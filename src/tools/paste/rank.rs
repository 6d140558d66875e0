//! The evidence for a reading. All readings are ranked by it, and by nothing else.

use alloc::vec::Vec;
use core::ops::Range;

use super::pasted::{Format, Pasted};
use super::token::{Word, Words};
use super::{Fit, dump, listing};
use crate::text::Source;
use crate::tools::bundle::BPV6;
use crate::tools::find::start::has_eid_head;
use crate::tools::find::{self, Ending, Setting};
use crate::{Code, Eid, SchemeCodes};

/// How far around a reading its neighbours are looked at.
const NEARBY: usize = 32;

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
    pub(super) fn new(mut pasted: Pasted, scope: Scope, source: Source<'_>, codes: SchemeCodes) -> Self {
        // Some programs put the dots inside the quotes.
        if pasted.label == listing::ESCAPED && !pasted.is_whole() && !has_whole_bundle(&pasted.bytes) {
            pasted.cut_at_dots();
        }
        let is_misleading = pasted.fault.is_some_and(dump::is_misleading);
        let fit = if pasted.fault.is_none() { Fit::of(&pasted.bytes, codes) } else { Fit::Nothing };
        let claim = in_whole_words(claim(&pasted, source), source);
        let (before, after) = (source.until(claim.start), source.from(claim.end));
        let last = fit.has_bundles().then(|| find::extents(&pasted.bytes, Setting::Alone).last()).flatten();
        let is_closed = last.as_ref().is_some_and(|last| last.ending == Ending::Closed(pasted.bytes.len()));
        // After something whole, three dots are only punctuation.
        pasted.gap.take_if(|gap| (is_closed || fit.eid().is_some()) && !says_more(source.from(gap.end)));

        let is_part = scope == Scope::Part;
        let has_bundle_start =
            !pasted.signatures.is_empty() && find::extents(&pasted.bytes, Setting::Alone).next().is_some();
        let standing = match &fit {
            _ if is_too_long(&pasted) => Standing::Final,
            _ if is_misleading && (!is_part || has_bundle_start) => Standing::Final,
            // Many a word is base64 of something that begins as BPv6 does.
            Fit::Bundle if last.is_none() && pasted.bytes[0] == BPV6 => {
                if scope == Scope::Meant {
                    Standing::Unknown
                } else {
                    Standing::Unlikely
                }
            }
            // Read as escaped text, the quotes and commas of a program would be bytes too.
            Fit::Bundle | Fit::Bundles if pasted.format == Format::Text && source.as_str().contains('\\') => {
                Standing::Unlikely
            }
            Fit::Bundle | Fit::Bundles if !is_part || has_whole_bundle(&pasted.bytes) => Standing::Certain,
            Fit::Bundle | Fit::Bundles | Fit::Eid(_) => Standing::Likely,
            Fit::BarePart(_) if is_part && pasted.format == Format::Diagnostic && follows_other_scheme(before) => {
                Standing::Unlikely
            }
            Fit::BarePart(_) | Fit::Pattern | Fit::Text if is_part && has_word_near(before, after, b"\n\r") => {
                Standing::Weak
            }
            Fit::BarePart(_) | Fit::Pattern | Fit::Text => Standing::Likely,
            _ if scope == Scope::Whole => Standing::Unlikely,
            _ if has_bundle_start || begins_as_eid(&pasted, scope, source.from(claim.start).until(claim.end)) => {
                Standing::Likely
            }
            _ if is_part => Standing::Unlikely,
            _ => Standing::Unknown,
        };
        let sense = match fit {
            _ if pasted.fault.is_some() => Sense::Misspelt,
            Fit::Nothing => Sense::Nothing,
            Fit::Broken => Sense::Broken,
            _ => Sense::Sound,
        };
        let evidence = Evidence { standing, reach: claim.len(), sense, is_marked: pasted.is_marked };
        let is_inside = is_part && has_word_near(before, after, b"");
        Self { pasted, fit, is_inside, rivals: Vec::new(), claim, scope, evidence }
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
        is_too_long(&self.pasted) || (matches!(self.fit, Fit::Bundle) && self.pasted.is_whole())
    }
}

fn is_too_long(pasted: &Pasted) -> bool {
    pasted.format != Format::Diagnostic && pasted.fault.is_some_and(|fault| fault.code() == Code::TooLong)
}

fn has_whole_bundle(bytes: &[u8]) -> bool {
    find::is_capture(bytes)
        || find::extents(bytes, Setting::Alone).any(|extent| matches!(extent.ending, Ending::Closed(_)))
}

/// Among other words, only the head of an EID of a known scheme counts. Alone, that of any short array does.
fn begins_as_eid(pasted: &Pasted, scope: Scope, claim: Source<'_>) -> bool {
    match (pasted.format, pasted.fault.and_then(|fault| fault.span()), &pasted.bytes[..]) {
        (Format::Diagnostic, Some(fault), _) => {
            let start = claim
                .from(pasted.place.start)
                .until(fault.end)
                .bytes()
                .iter()
                .filter(|byte| !b" _".contains(byte))
                .take(4);
            let start: Vec<u8> = start.copied().collect();
            matches!(start[..], [b'[', b'1'..=b'3', b',', b'[' | b'"'] | [b'[', b'[', b'7', b','])
                || (scope == Scope::Meant && matches!(start[..], [b'[', _, b',', ..] | [b'[', b'[', ..]))
        }
        (_, Some(_), bytes) if scope == Scope::Part => pasted.label == listing::LABEL && has_eid_head(bytes),
        (_, _, [0x82 | 0x9f, 0x01..=0x03, ..]) => true,
        (Format::Hex, Some(fault), bytes) => fault.start < claim.end && matches!(bytes, [] | [0x81..=0x83 | 0x9f, ..]),
        (Format::Diagnostic, _, [0x82, ..0x1c, 0x80..=0x9f, ..]) => true,
        (_, _, bytes) => scope == Scope::Meant && matches!(bytes, [0x81..=0x84 | 0x9f, ..0x1c | 0x81..=0x9f, ..]),
    }
}

/// A misspelt reading claims the text that looks like more of the same.
fn claim(pasted: &Pasted, source: Source<'_>) -> Range<usize> {
    let Some(fault) = pasted.fault.and_then(|fault| fault.span()) else { return pasted.place.clone() };
    let (start, rest) = (pasted.place.start, source.from(pasted.place.start));
    let end = match pasted.label {
        listing::LABEL => {
            let (mut words, mut end) = (Words(rest), start);
            while let Some(word) = words.next().filter(|word| word.text.start <= fault.start + NEARBY) {
                if end > start
                    && (word.gap.as_str().contains([']', '}', ')'])
                        || !is_nearly_hex(&word)
                        || word.is_count(None, &words))
                {
                    break;
                }
                end = word.text.end;
            }
            end
        }
        dump::LABEL if pasted.fault.is_some_and(dump::is_misleading) => dump::rows(source.from(fault.start)).end,
        dump::LABEL => {
            let typo = Words(source.from(pasted.place.end)).find(|word| word.text.end > fault.start);
            typo.filter(is_nearly_hex).map_or(pasted.place.end, |word| word.text.end)
        }
        // A bracket too many shows that the array was meant to go on.
        _ if pasted.format == Format::Diagnostic => {
            let line = rest.from(fault.start).as_str().bytes().take(NEARBY).take_while(|byte| !b"[\n".contains(byte));
            line.enumerate()
                .filter(|(_, byte)| *byte == b']')
                .last()
                .map_or(fault.start, |(index, _)| fault.start + index)
        }
        _ => fault.start,
    };
    start..end.max(start)
}

/// Two digits or more, of which one may be mistyped.
fn is_nearly_hex(word: &Word<'_>) -> bool {
    let text = word.text.bytes();
    let wrong = text.iter().filter(|byte| !byte.is_ascii_hexdigit()).count();
    text.len() > 1 && text[0] != b'+' && (word.shape.is_some() || (wrong <= 1 && text.iter().any(u8::is_ascii_digit)))
}

/// Readings of the same words then have the same reach, whatever brackets and prefixes each takes in.
fn in_whole_words(Range { mut start, mut end }: Range<usize>, source: Source<'_>) -> Range<usize> {
    let is_in_word = |at: usize| at >= source.start && source.byte(at).is_some_and(|byte| byte.is_ascii_alphanumeric());
    while start < end && !is_in_word(start) {
        start += 1;
    }
    while start < end && !is_in_word(end - 1) {
        end -= 1;
    }
    if start < end {
        start -= (1..=start.min(2)).take_while(|back| is_in_word(start - back)).count();
    }
    start..end
}

fn says_more(after: Source<'_>) -> bool {
    Words(after).take(2).any(|word| word.is_one_of(&["more"]) && !word.gap.as_str().contains('\n'))
}

/// On either side, up to any of the `limits`.
fn has_word_near(before: Source<'_>, after: Source<'_>, limits: &[u8]) -> bool {
    let is_within = |byte: &&u8| !limits.contains(byte);
    before.bytes().iter().rev().take(NEARBY).take_while(is_within).any(u8::is_ascii_alphanumeric)
        || after.bytes().iter().take(NEARBY).take_while(is_within).any(u8::is_ascii_alphanumeric)
}

/// Whether the words just before name a scheme other than ipn, as in `3, [1, 2]` or `iac [1, 2]`.
fn follows_other_scheme(before: Source<'_>) -> bool {
    let near =
        before.from(before.start + before.as_str().ceil_char_boundary(before.bytes().len().saturating_sub(NEARBY)));
    let words: Vec<_> = Words(near.from(near.start + near.as_str().rfind('\n').unwrap_or(0))).collect();
    let is_code = |word: &Word<'_>| match word.text.bytes() {
        b"2" => false,
        [_] => word.is_number() && !word.gap.as_str().ends_with(['.', '$']),
        _ => word.is_number() && near.from(word.text.end).as_str().starts_with(','),
    };
    let last = words.iter().rfind(|word| !word.is_one_of(&["ssp"]));
    last.is_some_and(|word| is_code(word) || word.is_one_of(&["dtn", "iac", "imc"]))
}
