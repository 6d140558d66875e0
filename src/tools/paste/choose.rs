//! What a text says: for each place in it, the reading with the best evidence.

use alloc::vec::Vec;

use super::gather::gather;
use super::pasted::{Format, Pasted};
use super::rank::{Candidate, Scope, Standing};
use super::token::lines;
use super::{Fit, MAX_TEXT, TOO_LONG, listing};
use crate::SchemeCodes;
use crate::text::Source;
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::tools::find::{Layout, Setting, Stretch};

pub struct Choice {
    /// All the bundles of the text, one after another. Else its first item that makes sense, else
    /// what was most likely meant, else the text as hex with its fault.
    pub best: Candidate,
    /// How the bytes of `best` stand in the text.
    pub layout: Layout,
    /// The items in other places, in order.
    pub others: Vec<Candidate>,
}

impl Choice {
    pub fn has_bundles(&self) -> bool {
        self.best.fit.has_bundles()
            || (self.best.pasted.fault.is_some() && !self.best.pasted.signatures.is_empty())
    }
}

/// With `only`, no reading in another format is tried.
pub fn choose(text: &str, only: Option<Format>, codes: SchemeCodes) -> Choice {
    let source = Source::new(text).trimmed();
    let as_hex = |source, reader| {
        Candidate::new(
            Pasted::new(Format::Hex, listing::LABEL).read(source, reader),
            Scope::Whole,
            source,
            codes,
        )
    };
    let mut items = if text.len() > MAX_TEXT {
        [as_hex(source.until(source.start), |_, _| {
            Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT))
        })]
        .into()
    } else {
        winners(gather(source, only, codes), source)
    };

    let mut bundles: Vec<_> = items
        .extract_if(.., |item| {
            item.fit.eid().is_none() && item.pasted.finds_bundle()
        })
        .collect();
    if bundles.is_empty() {
        let first = items
            .iter()
            .position(|item| item.fit.is_good())
            .unwrap_or(0);
        bundles.push(if items.is_empty() {
            as_hex(source, listing::read)
        } else {
            items.remove(first)
        });
    }
    let layout = lay_out(&bundles, Source::new(text));
    Choice {
        best: join(bundles),
        layout,
        others: items,
    }
}

/// The candidates that beat all which overlap them, in the order of the text.
fn winners(mut candidates: Vec<Candidate>, source: Source<'_>) -> Vec<Candidate> {
    candidates.retain(Candidate::is_meant);
    candidates.sort_by_key(|candidate| candidate.claim.start);
    while let Some(index) = candidates
        .iter()
        .position(|whole| is_column(whole, &candidates, source))
    {
        candidates.remove(index);
    }
    let mut winners: Vec<Candidate> = Vec::new();
    for next in candidates {
        match winners
            .last_mut()
            .filter(|last| next.claim.start < last.claim.end || next.claim == last.claim)
        {
            None => winners.push(next),
            Some(last) if next.evidence > last.evidence => *last = next,
            Some(last) => last.note_rival(&next),
        }
    }
    // Weaker evidence counts only in a text that has none better.
    let best = winners.iter().map(|winner| winner.evidence.standing).max();
    winners.retain(|winner| {
        Some(winner.evidence.standing) == best || winner.evidence.standing >= Standing::Likely
    });
    winners
}

/// Whether the text makes no single item as a whole, and is several items side by side that account
/// for all of it.
fn is_column(whole: &Candidate, all: &[Candidate], source: Source<'_>) -> bool {
    if whole.scope == Scope::Part
        || whole.fit.eid().is_some()
        || matches!(whole.fit, Fit::Pattern | Fit::Text)
    {
        return false;
    }
    let is_blank = |start, end| {
        !source
            .from(start)
            .until(end)
            .bytes()
            .iter()
            .any(u8::is_ascii_alphanumeric)
    };
    let (mut done, mut count) = (whole.claim.start, 0);
    for part in all
        .iter()
        .filter(|part| part.scope == Scope::Part && part.claim.start < whole.claim.end)
    {
        if part.claim.start >= done && is_blank(done, part.claim.start) {
            count += 1;
        } else if part.claim.start >= done {
            return false;
        }
        done = done.max(part.claim.end);
    }
    count > 1 && is_blank(done, whole.claim.end)
}

impl Candidate {
    /// Keeps the EID of a reading that has lost only by its order.
    fn note_rival(&mut self, other: &Self) {
        let is_tie = other.evidence == self.evidence && other.pasted.bytes != self.pasted.bytes;
        if let (true, Some(ours), Some(theirs)) = (is_tie, self.fit.eid(), other.fit.eid())
            && ours != theirs
            && self.rivals.iter().all(|(_, known)| known != theirs)
        {
            self.rivals.push((other.pasted.label, theirs.clone()));
        }
    }
}

fn lay_out(items: &[Candidate], text: Source<'_>) -> Layout {
    let (mut layout, mut start) = (Layout::default(), 0);
    let mut lines = lines(text).zip(1..).peekable();
    for Candidate { pasted, .. } in items {
        // What follows a fault is as unknown as what a print leaves out.
        let setting = if pasted.gap.is_some() || pasted.fault.is_some() {
            Setting::Shortened
        } else {
            Setting::Alone
        };
        layout.stretches.push(Stretch {
            span: start..start + pasted.bytes.len(),
            setting,
            frame: None,
        });
        for &(byte, at) in [&(0, pasted.place.start)]
            .into_iter()
            .chain(&pasted.signatures)
        {
            while lines.next_if(|(line, _)| line.end < at).is_some() {}
            layout
                .lines
                .extend(lines.peek().map(|(_, number)| (start + byte, *number)));
        }
        start += pasted.bytes.len();
    }
    layout
}

/// The first item, with the bytes of the others after its own.
fn join(mut items: Vec<Candidate>) -> Candidate {
    let mut first = items.remove(0);
    for Candidate { pasted, .. } in items {
        (first.fit, first.pasted.fault) = (Fit::Bundles, None);
        if first.pasted.bytes.len() + pasted.bytes.len() > MAX_BUNDLE {
            (first.fit, first.pasted.fault) =
                (Fit::Nothing, Some(bundle::TOO_LONG.at(pasted.place)));
            break;
        }
        first.pasted.bytes.extend(pasted.bytes);
    }
    first
}
