//! Whether a run has all of its bytes. One that ends early is to blame for that only if the text
//! shows no sign of more.

use core::ops::Range;

use super::read::base64::is_symbol;
use super::read::number::Number;
use super::run::{ByteRun, Notation};
use crate::cbor::Cursor;
use crate::text::Source;
use crate::tools::bundle::find::{self, Ending, Setting};
use crate::{Code, SchemeCodes};

const ELLIPSES: [&str; 6] = ["...", "..", "…", "truncated", "snip", "*\n"];
/// A word of so many characters, with a digit among them, is more likely bytes than language.
const LONG_WORD: usize = 16;
/// So many numbers in a row, or a word so long, are rarely anything but a row of a run.
const PLAIN_ROW: usize = 4;
const PLAIN_WORD: usize = 24;
/// How far after a run more of it is sought.
const REACH: usize = 1024;

fn last_ending(run: &ByteRun, codes: SchemeCodes) -> Option<Ending> {
    find::extents(&run.bytes, Setting::Alone, codes)
        .last()
        .map(|extent| extent.ending)
}

/// Whether the bytes end where an EID or a bundle does.
pub(super) fn is_complete(run: &ByteRun, codes: SchemeCodes) -> bool {
    run.is_whole()
        || (matches!(last_ending(run, codes), Some(Ending::Closed(_))) && !ends_early(run, codes))
}

/// Whether the bytes end in the middle of an EID or a bundle.
pub(super) fn ends_early(run: &ByteRun, codes: SchemeCodes) -> bool {
    match last_ending(run, codes) {
        Some(Ending::Cut(_)) => true,
        Some(Ending::Broken(_)) => false,
        // BPv6 has no mark at its end.
        Some(Ending::Closed(_)) => find::bpv6::begins_alone(&run.bytes) && !run.is_whole(),
        None => Cursor::new(&run.bytes, 0)
            .skip(0)
            .is_err_and(|error| error.code() == Code::Truncated),
    }
}

/// Marks a run that the text says is shortened, or that ends early before what looks like more of
/// it. Nothing is sought past the `next_start` of a run.
pub(super) fn mark_gap(
    run: &mut ByteRun,
    text: Source<'_>,
    next_start: Option<usize>,
    codes: SchemeCodes,
) {
    if run.is_unbroken() {
        run.gap = stated_gap(run, text, codes);
    }
    if run.is_unbroken() && run.notation != Notation::Diagnostic && ends_early(run, codes) {
        let after = run.rest(text).until(next_start.unwrap_or(text.end));
        run.gap = unread_rest(after, next_start.is_some());
    }
}

/// Where the text says that the run leaves bytes out.
fn stated_gap(run: &ByteRun, text: Source<'_>, codes: SchemeCodes) -> Option<Range<usize>> {
    // Wireshark says so before the bytes.
    let label = text.from(run.place.start).before();
    if label.ends_with("[…]: ".as_bytes())
        || label.ends_with(b"[truncated]: ")
        || label.ends_with(b"[...]: ")
    {
        return (!is_complete(run, codes)).then_some(run.place.start..run.place.start);
    }
    let rest = run.rest(text);
    // Dots in a column of their own are the characters of a dump.
    if rest.as_str().starts_with("  ") && !rest.after_blanks().as_str().starts_with('\n') {
        return None;
    }
    let mark = rest.from(rest.take_while(|byte| b" \t\n,\"'<([".contains(&byte)).end);
    if rest.until(mark.start).as_str().contains("\n\n") {
        return None;
    }
    let dots = ELLIPSES
        .iter()
        .find_map(|dots| mark.strip_prefix(dots))
        .or(mark.strip_prefix("*").filter(|end| end.bytes().is_empty()));
    let count = dots.unwrap_or(mark).after_blanks();
    let digits = count
        .strip_prefix("+")
        .unwrap_or(count)
        .take_while(|byte| byte.is_ascii_digit());
    let unit = text.from(digits.end).as_str();
    let counts_more = digits.start < digits.end
        && (unit.starts_with(" more")
            || (digits.start > count.start && unit.starts_with(" bytes")));
    let end = dots.map_or(digits.end, |after| after.start);
    // After something whole, three dots are only punctuation.
    (counts_more || (dots.is_some() && !is_complete(run, codes))).then_some(mark.start..end)
}

/// Where the text after a run looks like more of its bytes. `after` ends where the next run
/// begins.
fn unread_rest(after: Source<'_>, is_before_run: bool) -> Option<Range<usize>> {
    if after
        .as_str()
        .trim_start()
        .starts_with([']', '}', ')', '>'])
    {
        return None;
    }
    let near = after.until(after.start + after.as_str().floor_char_boundary(REACH));
    let mut lines = near.lines();
    let own_line = lines.next()?;
    if matches!(own_line.bytes(), [mark, next, ..] if !b" \t\"',;".contains(mark) && next.is_ascii_alphanumeric())
    {
        return Some(own_line.span());
    }
    // The line on which the next run begins is that run's.
    let is_ours = |line: &Source<'_>| !(is_before_run && line.end == after.end);
    // Another thread may write between two rows. Further off, only what is plainly a row counts.
    let mut empty_lines = 0;
    let paragraph = lines.take_while(|line| {
        empty_lines = if line.start == line.end {
            empty_lines + 1
        } else {
            0
        };
        empty_lines < 2
    });
    let lines = [own_line]
        .into_iter()
        .chain(paragraph.filter(|line| line.start < line.end));
    let (_, line) = lines.filter(is_ours).enumerate().find(|&(index, line)| {
        if index < 2 {
            looks_like_bytes(line)
        } else {
            has_numbers(line, PLAIN_ROW) || has_word_of_data(line, PLAIN_WORD)
        }
    })?;
    Some(line.span())
}

/// Whether it has an escape, a long word, or three numbers in a row, or ends as the last row of a
/// run does.
fn looks_like_bytes(line: Source<'_>) -> bool {
    let has_escape = line
        .bytes()
        .windows(2)
        .any(|pair| matches!(pair, [b'\\', b'x' | b'0'..=b'3']));
    let mut last = words(line).rev();
    let ends_in_numbers = last.clone().take(2).filter(|word| is_number(word)).count() == 2;
    let ends_in_padding = last
        .next()
        .is_some_and(|it| it.ends_with('=') && it.len() > 3);
    has_escape
        || has_word_of_data(line, LONG_WORD)
        || has_numbers(line, 3)
        || ends_in_numbers
        || ends_in_padding
}

fn has_word_of_data(line: Source<'_>, shortest: usize) -> bool {
    line.bytes().split(|&byte| !is_symbol(byte)).any(|word| {
        word.len() >= shortest
            && word.iter().any(u8::is_ascii_digit)
            && word.iter().filter(|byte| b"-/_".contains(byte)).count() * 8 < word.len()
    })
}

/// Whether it has so many numbers in a row, or fewer that end as a bundle does.
fn has_numbers(line: Source<'_>, count: usize) -> bool {
    let mut in_a_row = 0;
    words(line).any(|word| {
        in_a_row = if is_number(word) { in_a_row + 1 } else { 0 };
        in_a_row == count || (in_a_row > 0 && (word.ends_with("ff") || word.ends_with("FF")))
    })
}

fn words(line: Source<'_>) -> impl DoubleEndedIterator<Item = &str> + Clone {
    let words = line.as_str().split([' ', '\t', ',']);
    words.filter(|word| !word.is_empty())
}

fn is_number(word: &str) -> bool {
    Number::at(Source::new(word)).is_some_and(|number| number.end == word.len())
}

#[cfg(test)]
#[test]
fn more_bytes_are_told_from_the_next_message() {
    for (after, is_more) in [
        ("\nthread 7f3a: 01 02 03", true),
        ("\n\nb2: 85ff", true),
        ("\nAAEAAAAAAAAAAAA0AAAA", true),
        ("_0102", true),
        ("\n2026-12-21T09:51:35.117482913Z link is down", false),
        (" from 10.0.0.2:4556", false),
        ("]\n01 02 03", false),
        ("\n\n\n01 02 03", false),
        ("\nlink is up\n0030: 69 ff  i.", true),
        ("\nlink is up\nqueue 12 34 56", false),
    ] {
        assert_eq!(
            unread_rest(Source::new(after), false).is_some(),
            is_more,
            "{after}"
        );
    }
}
