//! The words of a text, and the bytes that one word may spell.

use crate::text::{Source, hex, is_space};
use crate::tools::find::start::{has_eid_head, has_signature};

/// Words of one shape make a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// `82`, `0x2`, `130u8`, `-126`.
    Single,
    /// `820282`.
    Long,
    /// `82:02:82`, `\x82\x02`.
    Joined,
}

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: Source<'a>,
    /// What lies between the word before and this one.
    pub(super) gap: Source<'a>,
    /// Whether a colon or an equals sign follows, as after an address, an index or a field's name.
    pub(super) is_label: bool,
    /// `None` if it spells no bytes.
    pub(super) shape: Option<Shape>,
    /// Its value as one byte: if plain digits are hex, if they are decimal, and if a leading zero
    /// makes them octal.
    pub(super) values: [Option<u8>; 3],
}

fn is_in_word(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric()
            || matches!(
                c,
                '_' | '-' | '+' | '/' | '\\' | '.' | '$' | '%' | '#' | '*' | ':'
            )
    } else {
        !is_space(c)
    }
}

/// A debugger prints a byte's character after its number, as in `130 '\202'`.
fn echo_length(after: &[u8]) -> usize {
    match after {
        [b' ', b'\'', b'\\', _, b'\'', ..] => 5,
        [b' ', b'\'', b'\\', _, _, _, b'\'', ..] => 7,
        [b' ', b'\'', _, b'\'', ..] => 4,
        _ => 0,
    }
}

/// The length of the word's first part, if an ellipsis is to be parted from the digits beside it.
fn up_to_ellipsis(word: &str) -> usize {
    let digits = word.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let dots = ["...", "…"]
        .into_iter()
        .find(|dots| word[digits..].starts_with(dots));
    match dots.filter(|dots| !word[digits + dots.len()..].contains(['.', '…'])) {
        Some(dots) if digits == 0 => dots.len(),
        Some(_) => digits,
        None => word.len(),
    }
}

/// The lines of a text, however they end.
pub(super) fn lines(source: Source<'_>) -> impl Iterator<Item = Source<'_>> {
    let mut rest = source;
    core::iter::from_fn(move || {
        let length = memchr::memchr2(b'\n', b'\r', rest.bytes()).unwrap_or(rest.bytes().len());
        let line = (rest.start < rest.end).then(|| rest.until(rest.start + length))?;
        rest = rest.from(line.end + 1 + usize::from(rest.bytes()[length..].starts_with(b"\r\n")));
        Some(line)
    })
}

#[derive(Clone)]
pub(super) struct Words<'a>(pub(super) Source<'a>);

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let start = self.0.start + self.0.as_str().find(|c| is_in_word(c) && c != ':')?;
        let rest = self.0.from(start);
        // A colon joins bytes, as in 82:02:82, or else ends a word.
        let joins = matches!(rest.bytes(), [a, b, b':', c, d, b':', ..] if [a, b, c, d].iter().all(|digit| digit.is_ascii_hexdigit()));
        let mut length = rest
            .as_str()
            .find(|c| !is_in_word(c) || (!joins && c == ':'))
            .unwrap_or(rest.bytes().len());
        length -= usize::from(rest.bytes()[length - 1] == b':');
        // An ellipsis is a word of its own, but not among the characters beside a dump.
        if !self.0.until(start).as_str().ends_with("  ") {
            length = up_to_ellipsis(&rest.as_str()[..length]);
        }
        let (gap, text) = (self.0.until(start), rest.until(start + length));
        self.0 = rest.from(text.end);
        if text
            .bytes()
            .iter()
            .all(|byte| byte.is_ascii_digit() || *byte == b'-')
        {
            self.0 = self.0.from(text.end + echo_length(self.0.bytes()));
        }
        let after = self
            .0
            .bytes()
            .iter()
            .take(4)
            .find(|byte| !b"\"']> ".contains(byte));
        let mut word = Word {
            text,
            gap,
            is_label: matches!(after, Some(b':' | b'=')),
            shape: None,
            values: [None; 3],
        };
        if matches!(text.bytes()[0], b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F' | b'-' | b'$' | b'%' | b'\\')
        {
            word.values = word.read_values();
            word.shape = word.find_shape();
        }
        Some(word)
    }
}

impl Word<'_> {
    /// Whether it may stand between two bytes of a list, as a cast or a joining of strings does.
    pub(super) fn is_filler(&self) -> bool {
        self.shape.is_none()
            && self.is_one_of(&[
                "+", "\\", "as", "byte", "char", "unsigned", "u8", "i8", "uint8", "uint8_t", "int8",
            ])
    }

    pub(super) fn is_one_of(&self, words: &[&str]) -> bool {
        let text = self.text.as_str().trim_end_matches('.');
        words.iter().any(|word| text.eq_ignore_ascii_case(word))
    }

    pub(super) fn is_ellipsis(&self) -> bool {
        matches!(self.text.as_str(), ".." | "..." | "…") || self.is_one_of(&["truncated", "snip"])
    }

    /// Whether it counts bytes that are left out, as in "88 more bytes" or "+88 bytes".
    pub(super) fn counts_more(&self, after: &Words<'_>) -> bool {
        let is_followed_by = |words| {
            after
                .clone()
                .next()
                .is_some_and(|next| next.is_one_of(words))
        };
        match self.text.bytes() {
            [b'+', b'0'..=b'9', ..] => is_followed_by(&["bytes"]),
            _ => self.is_number() && is_followed_by(&["more"]),
        }
    }

    pub(super) fn is_number(&self) -> bool {
        self.text.bytes().iter().all(u8::is_ascii_digit)
    }

    /// Whether it says how many bytes there are, as in "4 bytes" or "len 4". `after` are the words
    /// that follow.
    pub(super) fn is_count(&self, before: Option<&Self>, after: &Words<'_>) -> bool {
        let is_padded = self.text.as_str().starts_with('0') && self.gap.as_str() == " ";
        let has_unit = || {
            let units = [
                "byte", "bytes", "octet", "octets", "more", "items", "bits", "packets", "ms", "s",
            ];
            after
                .clone()
                .next()
                .is_some_and(|unit| unit.gap.as_str() == " " && unit.is_one_of(&units))
        };
        let has_name =
            before.is_some_and(|name| name.is_one_of(&["len", "length", "size", "count"]));
        self.is_number()
            && !is_padded
            && ((has_name && !self.gap.as_str().contains(['[', '{'])) || has_unit())
    }

    fn find_shape(&self) -> Option<Shape> {
        match self.pairs() {
            // Four digits with a leading zero are more often two bytes than one in octal.
            Some((digits, 2))
                if digits.bytes().len() == 4 && !self.gap.as_str().contains([',', '{']) =>
            {
                Some(Shape::Long)
            }
            _ if self.values != [None; 3] => Some(Shape::Single),
            Some((digits, 2)) if digits.bytes().len() > 2 => Some(Shape::Long),
            Some((_, 3..)) => Some(Shape::Joined),
            _ => None,
        }
    }

    pub(super) fn has_prefix(&self) -> bool {
        matches!(
            self.text.bytes(),
            [b'0', b'x' | b'X', ..] | [b'-', b'0', b'x', ..]
        )
    }

    fn read_values(&self) -> [Option<u8>; 3] {
        let text = self.text.as_str();
        // What follows a dot is a method, or nothing.
        let text = text
            .split_once('.')
            .filter(|(_, after)| {
                after.is_empty() || after.starts_with("to") || after.starts_with("as")
            })
            .map_or(text, |(before, _)| before);
        if text.len() > 12 {
            return [None; 3];
        }
        let text = ["_u8", "u8", "u", "U"]
            .iter()
            .find_map(|suffix| text.strip_suffix(suffix))
            .unwrap_or(text);
        let in_radix = |digits: &str, radix| {
            u8::from_str_radix(digits, radix)
                .ok()
                .filter(|_| !digits.starts_with('+'))
        };
        let (is_negative, unsigned) = text
            .strip_prefix('-')
            .map_or((false, text), |rest| (true, rest));
        let signed = |value: Option<u8>| {
            if is_negative {
                value.filter(|value| *value <= 128).map(u8::wrapping_neg)
            } else {
                value
            }
        };
        // Java prints a negative byte as 32 bits of hex.
        let prefixes = [
            ("0x", 16),
            ("0X", 16),
            ("$", 16),
            ("\\x", 16),
            ("%", 16),
            ("ffffff", 16),
            ("0o", 8),
        ];
        let prefixed = prefixes.iter().find_map(|&(prefix, radix)| {
            in_radix(
                unsigned
                    .strip_prefix(prefix)
                    .filter(|digits| digits.len() <= 3)?,
                radix,
            )
        });
        match prefixed.or_else(|| in_radix(unsigned.strip_suffix(['h', 'H'])?, 16)) {
            Some(value) => [signed(Some(value)); 3],
            None => [
                in_radix(text, 16).filter(|_| text.len() <= 2),
                signed(in_radix(unsigned, 10).filter(|_| unsigned.len() <= 3)),
                signed(
                    in_radix(unsigned, if unsigned.starts_with('0') { 8 } else { 10 })
                        .filter(|_| unsigned.len() <= 4),
                ),
            ],
        }
    }

    /// The word from its first pair of hex digits on, and the distance from one pair to the next.
    pub(super) fn pairs(&self) -> Option<(Source<'_>, usize)> {
        let text = self
            .text
            .until(self.text.end - usize::from(self.text.bytes().ends_with(b".")));
        let (digits, joint): (_, &[u8]) = match text.bytes() {
            [b'\\', b'x', _, _, b'\\', ..] => (text.from(text.start + 2), b"\\x"),
            [b'%', ..] => (text.from(text.start + 1), b"%"),
            [b'0' | b'\\', b'x' | b'X', ..] => (text.from(text.start + 2), b""),
            [_, _, b':', ..] => (text, b":"),
            [_, _, b'-', ..] => (text, b"-"),
            _ => (text, b""),
        };
        let step = 2 + joint.len();
        let is_pair = |chunk: &[u8]| matches!(chunk, [high, low, rest @ ..] if hex::digit(*high).and(hex::digit(*low)).is_some() && (rest.is_empty() || rest == joint));
        let pairs = digits
            .bytes()
            .chunks(step)
            .take_while(|chunk| is_pair(chunk))
            .count();
        let sound = digits.until(digits.end.min(digits.start + pairs * step));
        if sound.end == digits.end {
            return (digits.bytes().len() % step == 2 % step).then_some((digits, step));
        }
        // With a digit lost or mistyped, a bundle or an EID must not vanish. It is read up to
        // there.
        let head: [u8; 3] =
            core::array::from_fn(|index| hex::pair(sound, sound.start + 2 * index).unwrap_or(0xff));
        (step == 2
            && (has_signature(&head) || has_eid_head(&head, Default::default()).unwrap_or(false)))
        .then_some((digits, step))
    }
}
