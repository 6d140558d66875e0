//! Cuts a text into prints, from left to right. At each word or mark, every reader is asked, and
//! the best reading is kept.

use alloc::vec::Vec;

use super::ending;
use super::judge::{Judged, Standing};
use super::print::{Format, Print};
use super::read::number::Radix;
use super::read::{Context, base64, diagnostic, dump, list, string};
use crate::error::Fault;
use crate::text::Source;
use crate::tools::find::MOST_BUNDLES;
use crate::{Code, Error, SchemeCodes};

/// Bounds the result. Bundles have a limit of their own, which the finder reports.
const MOST_PRINTS: usize = 4 * MOST_BUNDLES - 1;
/// Only one of the first few prints can be the one whose bytes are shown in the text.
const MOST_SHOWN: usize = 256;

static TOO_MANY: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most {found} runs of bytes that may be EIDs, found more",
);

type Reader = fn(Source<'_>, &mut Context) -> Option<Print>;

/// Where two readings are as good, the earlier wins.
const READERS: [(Format, Reader); 9] = [
    (Format::Hex, dump::read),
    (Format::Diagnostic, diagnostic::read),
    (Format::Hex, string::read),
    (Format::Hex, string::read_bare),
    (Format::Base64, base64::read),
    (Format::Hex, |text, context| {
        list::read(text, Radix::Hex, context)
    }),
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
const OTHER_READERS: usize = 5;

/// The prints of a text, in its order.
#[derive(Default)]
pub(super) struct Cut {
    pub(super) meant: Vec<Judged>,
    pub(super) possible: Vec<Judged>,
    /// The dumps whose cells are not bytes.
    pub(super) refused: Vec<Judged>,
    /// The longest of the others.
    pub(super) noise: Option<Judged>,
}

/// With `only`, no reading in another format is tried.
pub(super) fn cut(
    text: Source<'_>,
    only: Option<Format>,
    codes: SchemeCodes,
) -> Result<Cut, Error> {
    let mut cutter = Cutter {
        only,
        context: Context::new(codes),
        read_up_to: [0; READERS.len()],
    };
    let mut cut = Cut::default();
    let mut bundles = 0;
    // Inside a faulty or doubtful print, a sound EID is only a part of it. A bundle still counts.
    let mut claimed = 0;
    let mut rest = text;
    while let Some(start) = next_start(rest)
        && bundles <= MOST_BUNDLES
    {
        rest = text.from(start);
        let token = rest.until(start + token_length(rest));
        rest.start = token.end;
        if is_plain_word(token, rest) {
            continue;
        }
        let Some(mut found) = cutter.best_at(text.from(start)) else {
            continue;
        };
        if start < claimed && !found.has_bundle {
            continue;
        }
        let end = found.print.place.end;
        let is_settled = found.has_bundle
            || found.print.label == dump::LABEL
            || (found.standing == Standing::Meant && found.is_sound());
        if is_settled {
            rest.start = rest.start.max(end);
        }
        let list = match found.standing {
            Standing::Meant => &mut cut.meant,
            Standing::Possible if cut.possible.len() <= MOST_PRINTS => &mut cut.possible,
            Standing::Noise if found.print.fault.is_some_and(dump::is_refusal) => &mut cut.refused,
            Standing::Possible | Standing::Noise => {
                let length = |judged: &Judged| judged.print.place.len();
                if !found.print.bytes.is_empty()
                    && cut
                        .noise
                        .as_ref()
                        .is_none_or(|noise| length(noise) < length(&found))
                {
                    cut.noise = Some(found);
                }
                continue;
            }
        };
        if found.standing == Standing::Meant {
            claimed = end;
        }
        if list.len() >= MOST_SHOWN {
            found.print.origins = Vec::new();
        }
        bundles += usize::from(found.has_bundle);
        list.push(found);
        if cut.meant.len() - bundles > MOST_PRINTS {
            return Err(TOO_MANY.at(start..end).number(MOST_PRINTS as u64));
        }
    }
    if cut.meant.is_empty()
        && let Some(extra) = cut.possible.get(MOST_PRINTS)
    {
        return Err(TOO_MANY
            .at(extra.print.place.clone())
            .number(MOST_PRINTS as u64));
    }
    mark_gaps(&mut cut.meant, text, codes);
    Ok(cut)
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

struct Cutter {
    only: Option<Format>,
    context: Context,
    /// No reader is asked again inside what it has read. That keeps the time in step with the text,
    /// and a part of a list from passing for a list.
    read_up_to: [usize; READERS.len()],
}

impl Cutter {
    fn best_at(&mut self, text: Source<'_>) -> Option<Judged> {
        let mut best = None::<Judged>;
        let count = if list::may_begin(text) {
            READERS.len()
        } else {
            OTHER_READERS
        };
        for ((format, reader), read_up_to) in READERS[..count].iter().zip(&mut self.read_up_to) {
            if text.start < *read_up_to || self.only.is_some_and(|only| only != *format) {
                continue;
            }
            let Some(print) = reader(text, &mut self.context) else {
                continue;
            };
            *read_up_to = print.place.end;
            if print.bytes.len() < 2 && print.fault.is_none() {
                continue;
            }
            let next = Judged::new(print, text, self.context.codes);
            // Read as a list, a dump's offsets would be bytes.
            if next.print.label == dump::LABEL {
                return Some(next);
            }
            let rank = |judged: &Judged| {
                (
                    judged.standing,
                    judged.is_sound(),
                    judged.print.fault.is_none(),
                    judged.print.place.end,
                )
            };
            match &mut best {
                Some(best) if rank(best) >= rank(&next) => {
                    if let Some(eid) = next.fit.eid().filter(|_| rank(best) == rank(&next)) {
                        best.add_rival(next.print.label, eid);
                    }
                }
                _ => best = Some(next),
            }
        }
        best
    }
}

/// Marks each print that the text says is shortened, or that ends early before what looks like more
/// of it.
fn mark_gaps(prints: &mut [Judged], text: Source<'_>, codes: SchemeCodes) {
    let mut next_start = None;
    for Judged { print, .. } in prints.iter_mut().rev() {
        if print.is_unbroken() {
            print.gap = ending::stated_gap(print, text, codes);
        }
        if print.is_unbroken()
            && print.format != Format::Diagnostic
            && ending::ends_early(print, codes)
        {
            let after = print.rest(text).until(next_start.unwrap_or(text.end));
            print.gap = ending::unread_rest(after, next_start.is_some());
        }
        // A later row of a bundle may begin with one of its EIDs, and is then no print of its own.
        if print.may_hold_bundle() || print.is_whole() {
            next_start = Some(print.place.start);
        }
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
            let cut = cut(Source::new(text), None, SchemeCodes::default()).unwrap();
            let found: Vec<_> = cut
                .meant
                .iter()
                .map(|found| hex::encode(&found.print.bytes))
                .collect();
            assert_eq!(found, expected, "{text}");
        }
    }
}
