//! Where a text may spell something that we know. Most of a log is words, times and counts, and
//! asking every reader about each of those is slow. This is a quick and generous look at the
//! characters, which may only rule places out: the readers have the last word.

use core::ops::Range;

use crate::Scheme;

/// A date and a time have fewer numbers in a row.
const MOST_NUMBERS: usize = 10;
/// So many lines are read on either side of a sign. So many in a row that each end in a number are
/// a sign too, since they may be the rows of one run.
const MARGIN: usize = 3;

/// The stretches of whole lines around the signs, in order.
pub(super) fn stretches(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let mut signs = Signs::new(bytes).peekable();
    let end_after = move |at: usize| {
        let mut ends = memchr::memchr_iter(b'\n', &bytes[at..]);
        ends.nth(MARGIN).map_or(bytes.len(), |index| at + index)
    };
    core::iter::from_fn(move || {
        let first = signs.next()?;
        let mut starts = memchr::memrchr_iter(b'\n', &bytes[..first]);
        let start = starts.nth(MARGIN).map_or(0, |index| index + 1);
        let (mut last, mut end) = (first, end_after(first));
        while let Some(next) = signs.next_if(|&next| next <= end) {
            // Looking only once a line keeps the time in step with a long one.
            if bytes[last..next].contains(&b'\n') {
                end = end_after(next);
            }
            last = next;
        }
        Some(start..end)
    })
}

struct Signs<'a> {
    bytes: &'a [u8],
    at: usize,
    /// How many numbers there have been with no word between them.
    numbers: usize,
    /// How many lines in a row have ended in a number.
    rows: usize,
}

impl<'a> Signs<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            at: 0,
            numbers: 0,
            rows: 0,
        }
    }

    /// Takes the letters and digits at `start`, and tells whether they are a sign.
    fn token(&mut self, start: usize) -> bool {
        let rest = &self.bytes[start..];
        let small = rest.iter().take_while(|it| it.is_ascii_lowercase()).count();
        let length = small
            + rest[small..]
                .iter()
                .take_while(|it| it.is_ascii_alphanumeric())
                .count();
        let (token, after) = rest.split_at(length);
        self.at = start + length;
        if !token[0].is_ascii_digit() && !token.iter().all(u8::is_ascii_hexdigit) {
            self.numbers = 0;
            if after.starts_with(b":") && Scheme::from_name(token).is_some() {
                // The numbers of a written EID are no bytes.
                let numbers = after[1..]
                    .iter()
                    .take_while(|it| matches!(it, b'0'..=b'9' | b'.'));
                self.at += 1 + numbers.count();
            }
            return small < length && may_be_base64(token);
        }
        if is_time_or_measure(token) {
            self.numbers = 0;
            return false;
        }
        self.numbers += 1;
        let is_count = self.numbers == 1
            && matches!(
                after,
                [b' ', b'g'..=b'z', ..] | [b' ', b'a'..=b'f', b'g'..=b'z', ..]
            );
        let opens_list = after.trim_ascii_start().starts_with(b",")
            && matches!(
                self.bytes[..start].trim_ascii_end(),
                [.., b'[' | b'(' | b'_' | b'/']
            );
        self.numbers > MOST_NUMBERS || opens_list || may_begin_item(token, is_count)
    }
}

impl Iterator for Signs<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        loop {
            let start = self.at;
            let byte = *self.bytes.get(start)?;
            self.at += 1;
            let is_sign = match byte {
                b' ' => false,
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => self.token(start),
                b'\\' => true,
                b'[' => !self
                    .bytes
                    .get(self.at)
                    .is_some_and(u8::is_ascii_alphanumeric),
                b'\n' => {
                    let ends_in_number = self.numbers > 0 && self.bytes[start - 1] != b'.';
                    self.rows = if ends_in_number { self.rows + 1 } else { 0 };
                    self.rows >= MARGIN
                }
                _ => false,
            };
            if is_sign {
                return Some(start);
            }
        }
    }
}

/// The `01T12` and the `00Z` of an ISO 8601 time, or a number with a unit, such as `250ms`.
fn is_time_or_measure(token: &[u8]) -> bool {
    let digits = token.iter().take_while(|it| it.is_ascii_digit()).count();
    match &token[digits..] {
        [b'T', b'0'..=b'2', b'0'..=b'9'] => digits == 2,
        b"Z" | b"s" | b"ms" | b"us" | b"ns" | b"kB" | b"KB" | b"MB" | b"KiB" | b"MiB" => {
            digits < 10
        }
        _ => false,
    }
}

/// Base64 of an EID begins with "g", and of a bundle with "n". Any other is long.
fn may_be_base64(word: &[u8]) -> bool {
    let is_mixed = || {
        word[1..].iter().any(u8::is_ascii_uppercase)
            && word.iter().any(|it| !it.is_ascii_uppercase())
    };
    matches!(word, [b'g' | b'n', ..] | [b'x', b'0'..=b'9', ..])
        || word.len() >= 16
        || (word.len() >= 8 && is_mixed())
}

/// Whether a number may be the first byte of a CBOR array or of an EID's text, in hex, in decimal,
/// signed or in octal; or may be several bytes of hex. `is_count` tells that a word follows it.
fn may_begin_item(number: &[u8], is_count: bool) -> bool {
    let digits = number.iter().take_while(|it| it.is_ascii_digit()).count();
    match &number[..digits] {
        _ if digits < number.len()
            && (number.len() > 3 || number.iter().all(u8::is_ascii_hexdigit)) =>
        {
            number.iter().any(u8::is_ascii_digit) || number.len() > 7
        }
        b"81" | b"82" | b"83" | b"129" | b"130" | b"131" | b"159" | b"100" | b"105" => !is_count,
        b"97" | b"125" | b"126" | b"127" | b"202" | b"203" | b"237" | b"0202" | b"0237" => {
            !is_count
        }
        // The offset of a dump.
        [b'0', b'0', b'0', b'0', ..] => true,
        [b'8', b'1'..=b'3', _, _] => !is_count,
        [b'8', b'1'..=b'3', _, _, _, _, ..] | [_, _, b'0', b'1'..=b'3', b'8', _, ..] => true,
        _ => digits >= 24,
    }
}
