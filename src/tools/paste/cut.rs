//! Cuts a text into runs, from left to right. At each word or mark, every reader is asked, and
//! the best reading is kept.

use alloc::vec::Vec;

use super::candidate::{Candidate, Confidence};
use super::ending;
use super::read::number::Radix;
use super::read::{Context, base64, diagnostic, dump, list, string};
use super::run::{ByteRun, Format, Notation};
use super::tally::Tally;
use crate::Scheme;
use crate::text::Source;

type Reader = fn(Source<'_>, &mut Context) -> Option<ByteRun>;

const DIAGNOSTIC: (Format, Reader) = (Format::Diagnostic, diagnostic::read);
const BASE64: (Format, Reader) = (Format::Base64, base64::read);
const HEX: (Format, Reader) = (Format::Hex, |text, context| {
    list::read(text, Radix::Hex, context)
});

/// Where two readings are as good, the earlier wins.
const READERS: [(Format, Reader); 8] = [
    (Format::Hex, dump::read),
    DIAGNOSTIC,
    (Format::Hex, string::read),
    BASE64,
    HEX,
    (Format::Hex, |text, context| {
        list::read(text, Radix::SignExtended, context)
    }),
    (Format::Hex, |text, context| {
        list::read(text, Radix::Decimal, context)
    }),
    (Format::Hex, |text, context| {
        list::read(text, Radix::Octal, context)
    }),
];
/// How many of them come before those of lists.
const OTHER_READERS: usize = 4;
/// Those that read more when the run stands alone.
const ALONE: [(Format, Reader); 4] = [DIAGNOSTIC, HEX, BASE64, (Format::Text, string::read_text)];

/// All of the text as one run, if it may be one.
pub(super) fn alone(text: Source<'_>, context: &mut Context) -> Option<Candidate> {
    context.is_alone = true;
    let best = Cutter::new(context).best_at(text);
    context.is_alone = false;
    best.filter(|best| best.confidence > Confidence::Noise)
}

/// The run with which the text begins.
pub(super) fn first(text: Source<'_>, context: &mut Context) -> Option<Candidate> {
    let mut first = Cutter::new(context).best_at(text)?;
    ending::mark_gap(&mut first.run, text, None, context.codes);
    Some(first)
}

/// The runs of a text, in its order. Of those that are noise, only the longest is kept.
pub(super) fn cut(text: Source<'_>, context: &mut Context) -> Vec<Candidate> {
    let mut cutter = Cutter::new(context);
    let mut tally = Tally::new(usize::MAX);
    // Inside a faulty or doubtful run, a sound EID is only a part of it. A bundle still counts.
    let mut claimed = 0;
    let mut rest = text;
    while let Some(start) = next_start(rest)
        && !tally.is_full()
    {
        rest = text.from(start);
        let token = rest.until(start + token_length(rest));
        rest.start = token.end;
        if let Some(end) = end_of_written_eid(token, rest) {
            rest.start = end;
            continue;
        }
        if is_plain_word(token, rest) {
            continue;
        }
        let Some(found) = cutter.best_at(text.from(start)) else {
            continue;
        };
        if start < claimed && !found.has_bundle {
            continue;
        }
        let end = found.run.place.end;
        let is_meant = found.confidence == Confidence::Meant;
        if found.has_bundle
            || found.run.notation == Notation::Dump
            || (is_meant && found.is_sound())
        {
            rest.start = rest.start.max(end);
        }
        if is_meant {
            claimed = end;
        }
        tally.add(found);
    }
    let mut runs = tally.into_runs();
    let mut next_start = None;
    for found in runs.iter_mut().rev() {
        if found.confidence == Confidence::Meant {
            ending::mark_gap(&mut found.run, text, next_start, context.codes);
            // A later row of a bundle may begin with one of its EIDs, and is then no run of its
            // own.
            if found.run.may_hold_bundle() || found.run.is_whole() {
                next_start = Some(found.run.place.start);
            }
        }
    }
    runs
}

/// Where the next word, bracket, quote or sign begins.
fn next_start(rest: Source<'_>) -> Option<usize> {
    let index = rest
        .bytes()
        .iter()
        .position(|byte| byte.is_ascii_alphanumeric() || b"[(\"'`\\-".contains(byte))?;
    Some(rest.start + index)
}

fn token_length(rest: Source<'_>) -> usize {
    match rest.bytes() {
        // An escaped line break or tab ends a word.
        [b'\\', b'n' | b'r' | b't', ..] => 2,
        _ => rest
            .take_while(|byte| byte.is_ascii_alphanumeric())
            .bytes()
            .len()
            .max(1),
    }
}

/// The numbers of `ipn:977000.100.1` are no bytes. The last is left, since a run may follow on it.
fn end_of_written_eid(token: Source<'_>, rest: Source<'_>) -> Option<usize> {
    Scheme::from_name(token.bytes())?;
    let numbers = rest
        .strip_prefix(":")?
        .take_while(|byte| byte.is_ascii_digit() || byte == b'.');
    Some(numbers.start + numbers.bytes().iter().rposition(|byte| *byte == b'.')?)
}

/// Whether it is a short word of a sentence, which no reader need be asked about. Base64 of an EID
/// begins with "g", and of a bundle with "n4".
fn is_plain_word(token: Source<'_>, rest: Source<'_>) -> bool {
    let goes_on = rest
        .bytes()
        .first()
        .is_some_and(|&next| base64::is_symbol(next));
    matches!(
        token.bytes(),
        [
            b'A'..=b'Z' | b'a'..=b'f' | b'h'..=b'z',
            b'A'..=b'Z' | b'a'..=b'z',
            ..,
        ]
    ) && token.bytes().len() < base64::SHORTEST_LINE
        && !goes_on
        && !token.bytes().iter().all(u8::is_ascii_hexdigit)
}

struct Cutter<'c> {
    context: &'c mut Context,
    /// No reader is asked again inside what it has read. That keeps the time in step with the text,
    /// and a part of a list from passing for a list.
    read_up_to: [usize; READERS.len()],
}

impl<'c> Cutter<'c> {
    fn new(context: &'c mut Context) -> Self {
        Self {
            context,
            read_up_to: [0; READERS.len()],
        }
    }

    fn best_at(&mut self, text: Source<'_>) -> Option<Candidate> {
        let readers = if self.context.is_alone {
            &ALONE[..]
        } else if list::may_begin(text) {
            &READERS[..]
        } else {
            &READERS[..OTHER_READERS]
        };
        let mut best = None::<Candidate>;
        for ((format, reader), read_up_to) in readers.iter().zip(&mut self.read_up_to) {
            if text.start < *read_up_to || !self.context.allows(*format) {
                continue;
            }
            let Some(run) = reader(text, self.context) else {
                continue;
            };
            *read_up_to = run.place.end;
            if run.bytes.len() < 2 && run.fault.is_none() && !self.context.is_alone {
                continue;
            }
            let next = Candidate::new(run, text, self.context);
            // Read as a list, a dump's offsets would be bytes.
            if next.run.notation == Notation::Dump || next.confidence == Confidence::Certain {
                return Some(next);
            }
            let rank = |judged: &Candidate| (judged.rank(), judged.run.place.end);
            match &mut best {
                Some(best) if rank(best) >= rank(&next) => {
                    if let Some(eid) = next.content.eid().filter(|_| rank(best) == rank(&next)) {
                        best.add_rival(next.run.notation, eid);
                    }
                }
                _ => best = Some(next),
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::hex;

    #[test]
    fn each_run_is_cut_out_once_and_in_order() {
        for (text, expected) in [
            (
                "to 8202820102, from [1, 0] and ggKCAwQ=",
                &["8202820102", "820100", "8202820304"][..],
            ),
            (
                "12:00:01 82 01 00\n82 02 82\n82 01 00",
                &["820100", "820282", "820100"],
            ),
            ("[\"820100\", \"8202820102\"]", &["820100", "8202820102"]),
            // No sound part of a faulty whole.
            ("[130, 2, 130, 1, 2, 3]", &["820282010203"]),
            ("00 82 02 82 01 02", &[]),
            ("took 130 ms, 2 tries", &[]),
        ] {
            let mut context = Context::new(crate::SchemeCodes::default(), None);
            let found: Vec<_> = cut(Source::new(text), &mut context)
                .iter()
                .filter(|found| found.confidence == Confidence::Meant)
                .map(|found| hex::encode(&found.run.bytes))
                .collect();
            assert_eq!(found, expected, "{text}");
        }
    }
}
