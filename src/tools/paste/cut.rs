//! Cuts a text into prints, from left to right. At each word or mark, every reader is asked, and
//! the best reading is kept.

use alloc::vec::Vec;

use super::ending;
use super::judge::{Judged, Standing};
use super::print::{Format, Notation, Print};
use super::read::number::Radix;
use super::read::{Context, base64, diagnostic, dump, list, string};
use super::tally::Tally;
use crate::text::Source;

type Reader = fn(Source<'_>, &mut Context) -> Option<Print>;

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
/// Those that read more when the print stands alone.
const ALONE: [(Format, Reader); 4] = [DIAGNOSTIC, HEX, BASE64, (Format::Text, string::read_text)];

/// All of the text as one print, if it may be one.
pub(super) fn alone(text: Source<'_>, context: &mut Context) -> Option<Judged> {
    context.is_alone = true;
    let best = Cutter::new(context).best_at(text);
    context.is_alone = false;
    best.filter(|best| best.standing > Standing::Noise)
}

/// The print with which the text begins.
pub(super) fn first(text: Source<'_>, context: &mut Context) -> Option<Judged> {
    let mut first = Cutter::new(context).best_at(text)?;
    ending::mark_gap(&mut first.print, text, None, context.codes);
    Some(first)
}

/// The prints of a text, in its order. Of those that are noise, only the longest is kept.
pub(super) fn cut(text: Source<'_>, context: &mut Context) -> Vec<Judged> {
    let mut cutter = Cutter::new(context);
    let mut tally = Tally::new(usize::MAX);
    // Inside a faulty or doubtful print, a sound EID is only a part of it. A bundle still counts.
    let mut claimed = 0;
    let mut rest = text;
    while let Some(start) = next_start(rest)
        && !tally.is_full()
    {
        rest = text.from(start);
        let token = rest.until(start + token_length(rest));
        rest.start = token.end;
        if is_plain_word(token, rest) {
            continue;
        }
        let Some(found) = cutter.best_at(text.from(start)) else {
            continue;
        };
        if start < claimed && !found.has_bundle {
            continue;
        }
        let end = found.print.place.end;
        let is_meant = found.standing == Standing::Meant;
        if found.has_bundle
            || found.print.notation == Notation::Dump
            || (is_meant && found.is_sound())
        {
            rest.start = rest.start.max(end);
        }
        if is_meant {
            claimed = end;
        }
        tally.add(found);
    }
    let mut prints = tally.into_prints();
    let mut next_start = None;
    for found in prints.iter_mut().rev() {
        if found.standing == Standing::Meant {
            ending::mark_gap(&mut found.print, text, next_start, context.codes);
            // A later row of a bundle may begin with one of its EIDs, and is then no print of its
            // own.
            if found.print.may_hold_bundle() || found.print.is_whole() {
                next_start = Some(found.print.place.start);
            }
        }
    }
    prints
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

    fn best_at(&mut self, text: Source<'_>) -> Option<Judged> {
        let readers = if self.context.is_alone {
            &ALONE[..]
        } else if list::may_begin(text) {
            &READERS[..]
        } else {
            &READERS[..OTHER_READERS]
        };
        let mut best = None::<Judged>;
        for ((format, reader), read_up_to) in readers.iter().zip(&mut self.read_up_to) {
            if text.start < *read_up_to || !self.context.allows(*format) {
                continue;
            }
            let Some(print) = reader(text, self.context) else {
                continue;
            };
            *read_up_to = print.place.end;
            if print.bytes.len() < 2 && print.fault.is_none() && !self.context.is_alone {
                continue;
            }
            let next = Judged::new(print, text, self.context);
            // Read as a list, a dump's offsets would be bytes.
            if next.print.notation == Notation::Dump || next.standing == Standing::Certain {
                return Some(next);
            }
            let rank = |judged: &Judged| (judged.rank(), judged.print.place.end);
            match &mut best {
                Some(best) if rank(best) >= rank(&next) => {
                    if let Some(eid) = next.fit.eid().filter(|_| rank(best) == rank(&next)) {
                        best.add_rival(next.print.notation, eid);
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
    fn each_print_is_cut_out_once_and_in_order() {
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
                .filter(|found| found.standing == Standing::Meant)
                .map(|found| hex::encode(&found.print.bytes))
                .collect();
            assert_eq!(found, expected, "{text}");
        }
    }
}
