//! Sets aside the leading words that a line shares with a neighbour, such as a time and a host
//! name. All numbers count as alike, and a prefix ends with the last shared word that cannot be
//! data.

use alloc::vec::Vec;

use super::DIVIDER;
use crate::search::layer::{Layer, MOST_PIECES};
use crate::text::Source;
use crate::tools::paste::read::number::Number;
use crate::tools::paste::starts;

/// So many characters of data in a row are the run itself. What follows them is a column beside
/// it.
const MUCH_DATA: usize = 20;
const MOST_WORDS: usize = 32;

pub(super) fn set_aside(text: Source<'_>) -> Option<Layer> {
    let mut layer = Layer::default();
    let mut prefixes = Vec::new();
    let mut done = text.start;
    let mut lines = text.lines().peekable();
    let mut shared_above = text.start;
    let mut is_in_literal = false;
    while let Some(line) = lines.next().filter(|_| prefixes.len() < MOST_PIECES) {
        let (shared_below, of_next) = lines
            .peek()
            .map_or((line.start, 0), |next| shared_ends(line, *next));
        let end = shared_above.max(shared_below);
        // Between the items of a literal, the mark of a comment is no prefix.
        let code = line
            .take_while(|byte| !b"/#*".contains(&byte))
            .bytes()
            .trim_ascii();
        let is_comment = is_in_literal && code.is_empty();
        is_in_literal = is_comment || code.ends_with(b",");
        if line.start < end && !is_comment && may_be_row(line.from(end)) {
            let prefix = before_item(line, end);
            layer.copy(text.from(done).until(line.start));
            // With words that the line above lacks, it cannot go on from there.
            if shared_below > shared_above {
                layer.put("\n", line.start..line.start);
            }
            prefixes.push(prefix);
            done = prefix.end;
        }
        shared_above = of_next;
    }
    prefixes.first()?;
    layer.copy(text.from(done));
    for prefix in prefixes {
        layer.put(DIVIDER, prefix.start..prefix.start);
        layer.copy(prefix);
    }
    layer.finished()
}

/// The line up to `end`, but never past the start of a bundle or an EID, which other lines may
/// share too.
fn before_item(line: Source<'_>, end: usize) -> Source<'_> {
    let end = starts::eid_across(line, end).unwrap_or(end);
    let near = line.until(line.end.min(end + starts::REACH));
    line.until(
        starts::starts(near)
            .next()
            .map_or(end, |start| start.min(end)),
    )
}

/// A sentence is no later row of a run, and so may keep its prefix.
fn may_be_row(rest: Source<'_>) -> bool {
    let (word, after) = rest.after_blanks().split(b' ');
    after.is_none() || is_data(word) || !word.bytes().iter().all(u8::is_ascii_alphabetic)
}

/// Where the prefix that two lines share ends, in each of them.
fn shared_ends(upper: Source<'_>, lower: Source<'_>) -> (usize, usize) {
    let mut ends = (upper.start, lower.start);
    if let (Some((number, upper_end)), Some((next, lower_end))) =
        (line_number(upper), line_number(lower))
        && next == number + 1
    {
        ends = (upper_end, lower_end);
    }
    let pairs = words(upper.from(ends.0)).zip(words(lower.from(ends.1)));
    let mut data = 0;
    for ((ours, our_end), (theirs, their_end)) in pairs.take(MOST_WORDS) {
        let is_comment =
            ours.bytes() == b"/" || (data > 0 && matches!(ours.bytes(), b"#" | b"//" | b"/*"));
        // An empty string is what an opened field has left.
        let is_string = !ours.bytes().starts_with(b"\"\"")
            && matches!(ours.bytes(), [b'"' | b'\'', ..] | [b'b', b'"' | b'\'', ..])
            || ours.bytes().contains(&b'\\');
        if is_comment || is_string || !shape(ours).eq(shape(theirs)) {
            break;
        }
        // An ID may be hex, but is the same in both lines, and not as wide as a group of bytes is.
        let width = ours.bytes().len();
        let is_id = width > 8
            && !width.is_power_of_two()
            && ours.bytes() == theirs.bytes()
            && ours.bytes().iter().all(u8::is_ascii_hexdigit);
        if !is_id && (is_data(ours) || is_data(theirs)) {
            data += width;
            if data >= MUCH_DATA {
                break;
            }
        } else {
            data = 0;
            ends = (our_end, their_end);
        }
    }
    ends
}

/// The number before a tab or a colon with which a line begins, and where that ends.
fn line_number(line: Source<'_>) -> Option<(u32, usize)> {
    let digits = line.after_blanks().take_while(|byte| byte.is_ascii_digit());
    match line.from(digits.end).bytes() {
        // Bytes may have colons between them.
        [b':', _, _, b':', ..] => None,
        [b'\t' | b':', ..] => Some((
            digits
                .as_str()
                .parse::<u32>()
                .ok()
                .filter(|&number| number < u32::MAX)?,
            digits.end + 1,
        )),
        _ => None,
    }
}

/// Each word, with where the blank after it ends.
fn words(mut rest: Source<'_>) -> impl Iterator<Item = (Source<'_>, usize)> {
    core::iter::from_fn(move || {
        let word = rest
            .after_blanks()
            .take_while(|byte| !matches!(byte, b' ' | b'\t'));
        let end = glued_end(word).unwrap_or(word.end + 1);
        rest = rest.from(end);
        (end <= rest.end).then(|| (word.until(word.end.min(end)), end))
    })
}

/// Where a word ends that needs no blank after it: `>`, `INFO|`, `data=`, `rx:` or `node.log:12:`.
fn glued_end(word: Source<'_>) -> Option<usize> {
    if matches!(word.bytes(), [b'>', _, ..]) {
        return Some(word.start + 1);
    }
    if let Some(bar @ 1..) = word.bytes()[..word.bytes().len().saturating_sub(1)]
        .iter()
        .position(|&byte| byte == b'|')
    {
        return Some(word.start + bar + 1);
    }
    let name = word.take_while(|byte| byte != b':' && byte != b'=');
    name.bytes()
        .iter()
        .find(|byte| matches!(byte, b'g'..=b'z'))?;
    let number = word
        .from(name.end + 1)
        .take_while(|byte| byte.is_ascii_digit());
    match word.from(number.end).bytes() {
        // Nothing follows, or padding, or the end of a place in a file.
        [] if number.start >= word.end => None,
        [b'=' | b']' | b')', ..] => None,
        // Bytes may have colons between them too.
        [b':', _, _, b':', ..] => Some(name.end + 1),
        [b':', _, ..] => Some(number.end + 1),
        [b':'] => None,
        _ => Some(name.end + 1),
    }
}

/// The word with each of its numbers as one 0.
fn shape(word: Source<'_>) -> impl Iterator<Item = u8> {
    let runs = word
        .bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        if run[0].is_ascii_digit() {
            b'0'
        } else {
            run[0]
        }
    })
}

/// Whether it may be an item, an offset or a bracket of a run.
fn is_data(word: Source<'_>) -> bool {
    let inner = word.from(word.take_while(|byte| b"[({<_".contains(&byte)).end);
    match word.bytes() {
        // An address's symbol, or an item of a list.
        [b'<', .., b'>', b':'] | [.., b','] => true,
        // A flag, and an ID in brackets.
        [b'A'..=b'Z'] | [b'[', .., b']'] | [b'[', .., b']', b':'] => false,
        _ => {
            inner.bytes().is_empty()
                || Number::at(inner).is_some_and(|number| {
                    word.from(number.end)
                        .bytes()
                        .iter()
                        .all(|byte| b":;])}>".contains(byte))
                })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_meet_and_no_word_is_lost() {
        for prefix in [
            "12:00:0# INFO rx: ",
            "node1-1  | ",
            "> > ",
            "0#.5Z stdout F ",
            "[   1#.5] ",
            "a.log:#:",
            "     #\t",
            "x[7]: data=",
        ] {
            let row = |number: &str, data: &str| prefix.replace('#', number) + data;
            let given = row("1", "82 02\n") + &row("2", "82 01 02");
            let text = set_aside(Source::new(&given)).unwrap().text;
            assert!(
                text.trim_start().starts_with("82 02\n82 01 02\n"),
                "{text:?}"
            );
            assert!(
                given
                    .split_whitespace()
                    .all(|word| text.contains(word.trim_end_matches("82")))
            );
        }
    }

    #[test]
    fn data_is_no_prefix() {
        for given in [
            "00 00 00 01\n00 00 00 02",
            "0000: 82 02\n0002: 82 01",
            "01 # a number\n02 # a number",
            "0x10 <a>:\t1\n0x18 <a>:\t2",
        ] {
            assert!(set_aside(Source::new(given)).is_none(), "{given}");
        }
    }

    #[test]
    fn a_line_with_another_prefix_does_not_go_on() {
        let text = set_aside(Source::new("rx 82 02 82 01\nlost 12\nlost 13"))
            .unwrap()
            .text;
        assert!(text.starts_with("rx 82 02 82 01\n\n12\n13"));
    }
}
