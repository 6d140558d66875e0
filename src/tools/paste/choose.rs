//! Which of a text's candidate readings is meant.

use alloc::vec::Vec;

use super::whole::NOTATIONS;
use super::{Fit, Format, MAX_TEXT, Pasted, TOO_LONG, dump, listing, runs};
use crate::text::Source;
use crate::tools::bundle::{MAX_BUNDLE, find};
use crate::tools::order::sort_by_number;
use crate::{Code, Eid, SchemeCodes};

/// In a longer text, the first reading that fits is taken, and only bundles are looked for inside it.
const SHORT: usize = 1 << 16;
const MOST_OTHERS: usize = 8;

pub struct Choice {
    /// If nothing fits, what was most likely meant, or else the text as hex with its fault.
    pub best: Pasted,
    pub fit: Fit,
    /// Whether `best` fits, or the text was meant as it.
    pub is_meant: bool,
    /// Whether it stands inside other text.
    pub is_inside: bool,
    /// The other EIDs that fit, each with its notation.
    pub others: Vec<(&'static str, Eid)>,
}

struct Candidate {
    pasted: Pasted,
    fit: Fit,
    is_inside: bool,
}

/// With `only`, no reading in another format is tried.
pub fn choose(text: &str, only: Option<Format>, codes: SchemeCodes) -> Choice {
    let source = Source::new(text).trimmed();
    let as_hex = |reader| Pasted::new(Format::Hex, listing::LABEL).read(source.until(source.start), reader);
    let mut chooser = Chooser { only, codes, fitting: Vec::new(), meant: None, unmeant: None };
    if text.len() > MAX_TEXT {
        chooser.meant = Some(Candidate {
            pasted: as_hex(|_, _| Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT))),
            fit: Fit::Nothing,
            is_inside: false,
        });
    } else if chooser.read_whole(source) {
        chooser.read_inside(source);
    }

    let is_meant = !chooser.fitting.is_empty() || chooser.meant.is_some();
    let mut fitting = chooser.fitting.into_iter();
    let nothing = || Candidate { pasted: as_hex(listing::read), fit: Fit::Nothing, is_inside: false };
    let Candidate { pasted: best, fit, is_inside } =
        fitting.next().or(chooser.meant).or(chooser.unmeant).unwrap_or_else(nothing);
    let mut others: Vec<(_, Eid)> = Vec::new();
    for Candidate { pasted, fit: other, .. } in fitting {
        let is_new = |eid: &&Eid| fit.eid() != Some(eid) && others.iter().all(|(_, known)| known != *eid);
        others.extend(
            other.eid().filter(is_new).filter(|_| others.len() < MOST_OTHERS).map(|eid| (pasted.label, eid.clone())),
        );
    }
    Choice { best, fit, is_meant, is_inside, others }
}

struct Chooser {
    only: Option<Format>,
    codes: SchemeCodes,
    /// The best first.
    fitting: Vec<Candidate>,
    /// What to show if none fits; and, failing that, what to refuse the text with.
    meant: Option<Candidate>,
    unmeant: Option<Candidate>,
}

impl Chooser {
    /// Returns whether to look further.
    fn read_whole(&mut self, source: Source<'_>) -> bool {
        for notation in &NOTATIONS {
            // A notation that was asked for is read however the text looks, if it is its format's only one.
            let is_forced = self.only == Some(notation.format) && notation.format != Format::Hex;
            if self.only.is_some_and(|only| only != notation.format) || !(is_forced || (notation.applies)(source)) {
                continue;
            }
            let pasted = notation.read(source);
            let (fit, is_meant) = (Fit::of_pasted(&pasted, self.codes), is_forced || pasted.is_meant(source));
            let is_too_long = pasted.bytes.len() >= MAX_BUNDLE
                && (pasted.bytes.len() > MAX_BUNDLE || pasted.fault.is_some_and(|fault| fault.code() == Code::TooLong));
            // Bytes that begin as an EID does are a likelier reading than any that do not.
            let is_better = self.meant.as_ref().is_none_or(|meant| {
                matches!((&fit, &meant.fit), (Fit::Broken, Fit::Nothing)) && meant.pasted.label != dump::LABEL
            });
            let is_plain_hex = pasted.label == listing::LABEL;
            let candidate = Candidate { pasted, fit, is_inside: false };
            if candidate.fit.is_good() || is_too_long {
                self.fitting.push(candidate);
            } else if is_meant && is_better {
                self.meant = Some(candidate);
            } else if is_plain_hex {
                self.unmeant = Some(candidate);
            }
            if source.bytes().len() > SHORT && !self.fitting.is_empty() {
                return false;
            }
        }
        let is_misleading = self.meant.as_ref().and_then(|meant| meant.pasted.fault).is_some_and(dump::is_misleading);
        // Inside a bundle or a pattern that fits, there is no other reading.
        !is_misleading && self.fitting.iter().all(|candidate| candidate.fit.eid().is_some())
    }

    fn read_inside(&mut self, source: Source<'_>) {
        let is_short = source.bytes().len() <= SHORT;
        let (mut bundles, mut candidates) = (None::<Pasted>, Vec::new());
        runs::find(source, &mut |pasted| {
            if self.only.is_some_and(|only| only != pasted.format) {
                return;
            }
            if find::extents(&pasted.bytes).next().is_some() {
                let all = bundles.get_or_insert_with(|| Pasted::new(pasted.format, pasted.label));
                if all.bytes.len() + pasted.bytes.len() <= MAX_BUNDLE {
                    all.append(pasted);
                }
            } else if is_short {
                candidates.push(pasted);
            }
        });
        for part in is_short.then(|| runs::inner_parts(source)).into_iter().flatten() {
            let notations = NOTATIONS.iter().filter(|notation| self.only.is_none_or(|only| only == notation.format));
            let readings = notations.filter(|notation| (notation.applies)(part)).map(|notation| notation.read(part));
            candidates
                .extend(readings.filter(|pasted| {
                    pasted.fault.is_none() && pasted.bytes.len() > 2 && pasted.format != Format::Text
                }));
        }
        self.choose_inside(source, bundles, candidates);
    }

    fn choose_inside(&mut self, source: Source<'_>, bundles: Option<Pasted>, mut candidates: Vec<Pasted>) {
        // What goes on for longest is most likely the thing itself, and not a part of it.
        sort_by_number(&mut candidates, |pasted| u64::MAX - pasted.bytes.len() as u64);
        let longest = candidates.first().map_or(0, |pasted| pasted.bytes.len());
        let has_whole = !self.fitting.is_empty();
        let mut length_to_beat = self.meant.as_ref().map_or(0, |meant| read_before_fault(&meant.pasted, source));
        // An item inside faulty diagnostic notation is not what the whole was meant to be.
        let notation =
            self.meant.as_ref().map(|meant| &meant.pasted).filter(|meant| meant.format == Format::Diagnostic);
        let read_up_to = notation.and_then(|meant| meant.fault?.span()).map_or(0, |span| span.start);
        candidates.retain(|pasted| {
            pasted.format != Format::Diagnostic || pasted.origins.first().is_none_or(|first| first.start >= read_up_to)
        });
        let mut inside = Vec::new();
        for pasted in bundles.into_iter().chain(candidates) {
            let length = pasted.bytes.len();
            let fit = if pasted.stretches.len() > 1 { Fit::Bundles } else { Fit::of(&pasted.bytes, self.codes) };
            let is_taken = match fit {
                _ if length < length_to_beat => {
                    matches!(fit, Fit::Bundle | Fit::Bundles) && !pasted.stretches.is_empty()
                }
                Fit::Eid(_) | Fit::Bundles => true,
                Fit::Bundle => pasted.bytes[0] != 0x06 || find::is_whole_bpv6(&pasted.bytes),
                // Many a list of numbers is one of these.
                Fit::BarePart(_) | Fit::Pattern | Fit::Text => length == longest && !has_whole,
                Fit::Broken | Fit::Nothing => false,
            };
            let is_broken_eid =
                matches!((&fit, &pasted.bytes[..]), (Fit::Broken, [0x82, 0x01..=0x03, ..] | [0x9f, ..]));
            let candidate = Candidate { pasted, fit, is_inside: true };
            if is_taken {
                inside.push(candidate);
            } else if is_broken_eid && inside.is_empty() && length > length_to_beat {
                length_to_beat = length;
                if self.meant.as_ref().is_none_or(|meant| !matches!(meant.fit, Fit::Broken)) {
                    self.meant = Some(candidate);
                }
            }
        }
        // A whole EID before a bare part of the same words: [130, 1, 0] after a type's name is bytes.
        sort_by_number(&mut inside, |candidate| matches!(candidate.fit, Fit::BarePart(_)).into());
        self.fitting.extend(inside);
    }
}

/// How many bytes a faulty reading has, but for those that it took from a word such as "dest".
fn read_before_fault(pasted: &Pasted, source: Source<'_>) -> usize {
    let Some(at) = pasted.fault.and_then(|fault| fault.span()).map(|span| span.start) else { return 0 };
    let before = source.until(at).as_str().trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let word = if before.ends_with(|c: char| c.is_ascii_digit()) { at } else { source.start + before.len() };
    pasted.bytes.len() - pasted.origins.iter().rev().take_while(|origin| origin.start >= word).count()
}
