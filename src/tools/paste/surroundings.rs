//! Where a reading begins and ends in the text, and what the words around it say.

use alloc::vec::Vec;
use core::ops::Range;

use super::pasted::{Format, Pasted};
use super::token::{Word, Words};
use super::{dump, listing};
use crate::text::Source;

/// How far around a reading its neighbours are looked at.
const NEARBY: usize = 32;

/// The text that a reading lays claim to.
pub(super) fn claim(pasted: &Pasted, source: Source<'_>) -> Range<usize> {
    in_whole_words(extent(pasted, source), source)
}

/// A misspelt reading also claims the text that looks like more of the same.
fn extent(pasted: &Pasted, source: Source<'_>) -> Range<usize> {
    let Some(fault) = pasted.fault.and_then(|fault| fault.span()) else {
        return pasted.place.clone();
    };
    let (start, rest) = (pasted.place.start, source.from(pasted.place.start));
    let end = match pasted.label {
        listing::LABEL => {
            let (mut words, mut end) = (Words(rest), start);
            while let Some(word) = words
                .next()
                .filter(|word| word.text.start <= fault.start + NEARBY)
            {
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
        dump::LABEL if pasted.fault.is_some_and(dump::is_misleading) => {
            dump::rows(source.from(fault.start)).end
        }
        dump::LABEL => {
            let typo =
                Words(source.from(pasted.place.end)).find(|word| word.text.end > fault.start);
            typo.filter(is_nearly_hex)
                .map_or(pasted.place.end, |word| word.text.end)
        }
        // A bracket too many shows that the array was meant to go on.
        _ if pasted.format == Format::Diagnostic => {
            let line = rest
                .from(fault.start)
                .as_str()
                .bytes()
                .take(NEARBY)
                .take_while(|byte| !b"[\n".contains(byte));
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
    text.len() > 1
        && text[0] != b'+'
        && (word.shape.is_some() || (wrong <= 1 && text.iter().any(u8::is_ascii_digit)))
}

/// Readings of the same words then have the same reach, whatever brackets and prefixes each takes
/// in.
fn in_whole_words(Range { mut start, mut end }: Range<usize>, source: Source<'_>) -> Range<usize> {
    let is_in_word = |at: usize| {
        at >= source.start
            && source
                .byte(at)
                .is_some_and(|byte| byte.is_ascii_alphanumeric())
    };
    while start < end && !is_in_word(start) {
        start += 1;
    }
    while start < end && !is_in_word(end - 1) {
        end -= 1;
    }
    if start < end {
        start -= (1..=start.min(2))
            .take_while(|back| is_in_word(start - back))
            .count();
    }
    start..end
}

/// Whether an ellipsis goes on as "... 7 more bytes" does.
pub(super) fn says_more(after: Source<'_>) -> bool {
    Words(after)
        .take(2)
        .any(|word| word.is_one_of(&["more"]) && !word.gap.as_str().contains('\n'))
}

/// On either side, up to any of the `limits`.
pub(super) fn has_word_near(before: Source<'_>, after: Source<'_>, limits: &[u8]) -> bool {
    let is_within = |byte: &&u8| !limits.contains(byte);
    before
        .bytes()
        .iter()
        .rev()
        .take(NEARBY)
        .take_while(is_within)
        .any(u8::is_ascii_alphanumeric)
        || after
            .bytes()
            .iter()
            .take(NEARBY)
            .take_while(is_within)
            .any(u8::is_ascii_alphanumeric)
}

/// Whether the words just before name a scheme other than ipn, as in `3, [1, 2]` or `iac [1, 2]`.
pub(super) fn follows_other_scheme(before: Source<'_>) -> bool {
    let near = before.from(
        before.start
            + before
                .as_str()
                .ceil_char_boundary(before.bytes().len().saturating_sub(NEARBY)),
    );
    let words: Vec<_> =
        Words(near.from(near.start + near.as_str().rfind('\n').unwrap_or(0))).collect();
    let is_code = |word: &Word<'_>| match word.text.bytes() {
        b"2" => false,
        [_] => word.is_number() && !word.gap.as_str().ends_with(['.', '$']),
        _ => word.is_number() && near.from(word.text.end).as_str().starts_with(','),
    };
    let last = words.iter().rfind(|word| !word.is_one_of(&["ssp"]));
    last.is_some_and(|word| is_code(word) || word.is_one_of(&["dtn", "iac", "imc"]))
}
