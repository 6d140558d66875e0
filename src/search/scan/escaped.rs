//! EIDs that are percent-encoded or JSON-escaped. They are decoded, and then read as any other.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::token::{self, MAX_GROUP, MAX_LENGTH, Token};
use crate::Scheme;
use crate::text::{hex, utf16_length};

/// How far the decoding of one token may read. A `\u0041` is the longest way to write an EID's
/// character.
pub(super) const REACH: usize = 6 * (MAX_LENGTH + 2 * MAX_GROUP);

#[derive(Clone, Copy)]
pub(super) enum Escapes {
    Percent,
    Json,
}

fn hex_number(digits: Option<&[u8]>) -> Option<u32> {
    digits?.iter().try_fold(0, |number, &digit| {
        Some(16 * number + u32::from(hex::digit(digit)?))
    })
}

impl Escapes {
    /// The character that an escape at the start of `bytes` stands for, and its length.
    fn read(self, bytes: &[u8]) -> Option<(char, usize)> {
        match (self, bytes) {
            (Self::Percent, [b'%', ..]) => {
                if let Some(ascii @ ..0x80) = hex_number(bytes.get(1..3)) {
                    return Some(((ascii as u8).into(), 3));
                }
                let escapes = bytes.chunks(3).take(4);
                let byte =
                    |escape: &[u8]| hex_number(escape.get(1..3).filter(|_| escape[0] == b'%'));
                let decoded: Vec<u8> = escapes.map_while(byte).map(|byte| byte as u8).collect();
                let first = decoded.utf8_chunks().next()?.valid().chars().next();
                // What is no UTF-8 is taken for Latin-1.
                Some(first.map_or((decoded[0].into(), 3), |first| {
                    (first, 3 * first.len_utf8())
                }))
            }
            (Self::Json, [b'\\', b'u', ..]) => {
                Some((char::from_u32(hex_number(bytes.get(2..6))?)?, 6))
            }
            // JSON in a JSON string has more backslashes, and Java's properties escape the colon.
            (Self::Json, [b'\\', ..]) => {
                let count = bytes
                    .iter()
                    .take(3)
                    .take_while(|byte| **byte == b'\\')
                    .count();
                bytes
                    .get(count)
                    .filter(|byte| b"/:".contains(byte))
                    .map(|&byte| (byte.into(), count + 1))
            }
            _ => None,
        }
    }

    /// Those that the text after a scheme's name begins with.
    pub(super) fn at_colon(bytes: &[u8]) -> Option<Self> {
        let is_colon = |escapes: &Self| escapes.read(bytes).is_some_and(|(c, _)| c == ':');
        match bytes {
            [b':', b'%', b'2', b'f' | b'F', ..] | [b':', b'%', b'2', b'1', b'.', ..] => {
                Some(Self::Percent)
            }
            [b':', rest @ ..] => {
                let slashes = rest
                    .iter()
                    .take(2)
                    .take_while(|byte| **byte == b'/')
                    .count();
                Self::Json.read(&rest[slashes..]).map(|_| Self::Json)
            }
            _ => [Self::Percent, Self::Json].into_iter().find(is_colon),
        }
    }

    /// Those that a token found in plain text turns out to have.
    pub(super) fn further_on(bytes: &[u8], span: Range<usize>) -> Option<Self> {
        let is_dtn = bytes[span.start].eq_ignore_ascii_case(&b'd');
        if !is_dtn {
            None
        } else if bytes[span.clone()].contains(&b'%') && token::is_query_value(&bytes[..span.start])
        {
            Some(Self::Percent)
        } else {
            let punctuation = bytes[span.end..]
                .iter()
                .take(3)
                .take_while(|byte| b".:!?([".contains(byte))
                .count();
            Self::Json
                .read(&bytes[span.end + punctuation..])
                .map(|_| Self::Json)
        }
    }
}

/// A token's text without its escapes.
pub(super) struct Decoded {
    pub(super) text: String,
    /// Where each UTF-16 unit of it begins in the window, and then where it ends.
    origins: Vec<usize>,
}

impl Decoded {
    fn new(window: &str, start: usize, escapes: Escapes, most: usize) -> Self {
        let mut text = String::with_capacity(32);
        let mut origins = Vec::with_capacity(32);
        let mut at = start;
        let is_dtn = window.as_bytes()[start].eq_ignore_ascii_case(&b'd');
        // A placeholder or a pattern may hold any character.
        let mut may_hold_any = false;
        while let Some(plain) = token::char_at(window, at).filter(|_| text.len() < most) {
            // In a URL, these part the values.
            if plain.is_ascii_whitespace()
                || (matches!(escapes, Escapes::Percent) && "&#+".contains(plain))
            {
                break;
            }
            let (c, length) = escapes
                .read(&window.as_bytes()[at..])
                .unwrap_or((plain, plain.len_utf8()));
            text.push(c);
            origins.extend(core::iter::repeat_n(at, c.len_utf16()));
            at += length;
            may_hold_any |= matches!(c, '{' | '(' | '<' | '[' | '@' | '|');
            let ends_token = c == ' ' || (c == ':' && !is_dtn && text.len() > "ipn:".len());
            if ends_token && !may_hold_any && !text.ends_with("\" ") && !text.ends_with("' ") {
                break;
            }
        }
        origins.push(at);
        Self { text, origins }
    }

    /// Where a span of the text stands in the hit. Both are in UTF-16 units.
    pub(super) fn locate(&self, window: &str, span: Range<usize>) -> Range<usize> {
        let place =
            |unit: usize| utf16_length(&window.as_bytes()[self.origins[0]..self.origins[unit]]);
        place(span.start)..place(span.end)
    }
}

/// Whether only a word and another colon follow the colon of a numeric scheme, as in
/// `ipn%3Aipn%3A`. That is no token, and need not be decoded.
fn is_plain_word(text: &[u8], escapes: Escapes) -> bool {
    let Some((':', length)) = escapes.read(&text[3..]) else {
        return false;
    };
    let part = &text[3 + length..];
    let (word, rest) = part.split_at(
        part.iter()
            .take(MAX_GROUP)
            .take_while(|byte| byte.is_ascii_lowercase())
            .count(),
    );
    let is_dtn = text[0].eq_ignore_ascii_case(&b'd');
    !is_dtn
        && !word.is_empty()
        && matches!(escapes.read(rest), Some((':', _)))
        && !super::placeholder::is_name(word)
}

/// The token whose scheme's name begins at `start`.
pub(super) fn token(window: &str, start: usize, escapes: Escapes) -> Option<(Token, Decoded)> {
    let before = &window.as_bytes()[..start];
    let name = window.as_bytes().get(start..start + 3)?;
    Scheme::from_name(name).filter(|_| token::is_word_start(window, start))?;
    if is_plain_word(&window.as_bytes()[start..], escapes) {
        return None;
    }
    let is_query_value =
        matches!(before, [.., b'%', b'3', b'd' | b'D']) || token::is_query_value(before);
    // Most tokens are short, and decoding the longest for each would be slow.
    let mut most = 64 + 2 * MAX_GROUP;
    loop {
        let mut decoded = Decoded::new(window, start, escapes, most);
        // A value's own "&" is escaped, unless the whole URL is.
        let ends_at_ampersand =
            is_query_value && !(matches!(escapes, Escapes::Percent) && before.ends_with(b"="));
        let Token { span, kind } = token::read(&decoded.text, 0, 3, ends_at_ampersand)?;
        if most < MAX_LENGTH && span.end > 64 {
            most = REACH / 6;
            continue;
        }
        decoded.text.truncate(span.end);
        let end = decoded.origins[utf16_length(decoded.text.as_bytes())];
        return Some((
            Token {
                span: start..end,
                kind,
            },
            decoded,
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_undone_up_to_the_end_of_the_eid() {
        for (text, escapes, expected) in [
            ("ipn%3A1.2&x=1", Escapes::Percent, Some(("ipn:1.2", 9))),
            (
                "dtn%3A%2F%2Fa%2Fb%20c",
                Escapes::Percent,
                Some(("dtn://a/b", 17)),
            ),
            ("dtn:\\/\\/a\\/b\"", Escapes::Json, Some(("dtn://a/b", 12))),
            ("ipn\\u003a1.2", Escapes::Json, Some(("ipn:1.2", 12))),
            ("ipn%3Aipn%3A", Escapes::Percent, None),
        ] {
            let found = token(text, 0, escapes);
            assert_eq!(
                found
                    .as_ref()
                    .map(|(token, decoded)| (decoded.text.as_str(), token.span.end)),
                expected,
                "{text}"
            );
        }
    }
}
