//! The words of a text, and the bytes that one word may spell.

use crate::text::{Source, hex};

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
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte >= 0x80 || b"_-+/\\.$%#*:".contains(&byte)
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

#[derive(Clone)]
pub(super) struct Words<'a>(pub(super) Source<'a>);

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let start = self.0.start + self.0.bytes().iter().position(|&byte| is_in_word(byte) && byte != b':')?;
        let rest = self.0.from(start);
        // A colon joins bytes, as in 82:02:82, or else ends a word.
        let joins = matches!(rest.bytes(), [a, b, b':', c, d, b':', ..] if [a, b, c, d].iter().all(|digit| digit.is_ascii_hexdigit()));
        let mut length = rest.bytes().iter().take_while(|&&byte| is_in_word(byte) && (joins || byte != b':')).count();
        length -= usize::from(rest.bytes()[length - 1] == b':');
        let (gap, text) = (self.0.until(start), rest.until(start + length));
        self.0 = rest.from(text.end);
        if text.bytes().iter().all(|byte| byte.is_ascii_digit() || *byte == b'-') {
            self.0 = self.0.from(text.end + echo_length(self.0.bytes()));
        }
        let after = self.0.bytes().iter().take(4).find(|byte| !b"\"']> ".contains(byte));
        Some(Word { text, gap, is_label: matches!(after, Some(b':' | b'=')) })
    }
}

impl Word<'_> {
    /// Whether it may stand between two bytes of a list, as a cast or a joining of strings does.
    pub(super) fn is_filler(&self) -> bool {
        let fillers = ["+", "\\", "as", "byte", "char", "unsigned", "u8", "i8", "uint8", "uint8_t", "int8"];
        self.text.bytes().len() <= 8 && fillers.iter().any(|filler| self.text.as_str().eq_ignore_ascii_case(filler))
    }

    pub(super) fn shape(&self) -> Option<Shape> {
        match self.pairs() {
            _ if self.single() != (None, None) => Some(Shape::Single),
            Some((digits, 2)) if digits.bytes().len() > 2 => Some(Shape::Long),
            Some((_, 3..)) => Some(Shape::Joined),
            _ => None,
        }
    }

    /// Its value as one byte, if plain digits are hex and if they are decimal.
    pub(super) fn single(&self) -> (Option<u8>, Option<u8>) {
        let text = self.text.as_str();
        // What follows a dot is a method, or nothing.
        let text = text
            .split_once('.')
            .filter(|(_, after)| !after.starts_with(char::is_numeric))
            .map_or(text, |(before, _)| before);
        if text.len() > 12 {
            return (None, None);
        }
        let text = ["_u8", "u8", "u", "U"].iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text);
        let in_radix =
            |digits: &str, radix| u8::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
        let (is_negative, unsigned) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
        let signed = |value: Option<u8>| {
            if is_negative { value.filter(|value| *value <= 128).map(u8::wrapping_neg) } else { value }
        };
        // Java prints a negative byte as 32 bits of hex.
        let prefixes = [("0x", 16), ("0X", 16), ("$", 16), ("\\x", 16), ("%", 16), ("ffffff", 16), ("0o", 8)];
        let prefixed = prefixes.iter().find_map(|&(prefix, radix)| {
            in_radix(unsigned.strip_prefix(prefix).filter(|digits| digits.len() <= 3)?, radix)
        });
        match prefixed.or_else(|| in_radix(unsigned.strip_suffix(['h', 'H'])?, 16)) {
            Some(value) => (signed(Some(value)), signed(Some(value))),
            None => (
                in_radix(text, 16).filter(|_| text.len() <= 2),
                signed(in_radix(unsigned, 10).filter(|_| unsigned.len() <= 3)),
            ),
        }
    }

    /// The word from its first pair of hex digits on, and the distance from one pair to the next.
    pub(super) fn pairs(&self) -> Option<(Source<'_>, usize)> {
        let text = self.text.until(self.text.end - usize::from(self.text.bytes().ends_with(b".")));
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
        (digits.bytes().len() % step == 2 % step && digits.bytes().chunks(step).all(is_pair)).then_some((digits, step))
    }
}
