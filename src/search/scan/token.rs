//! Where something that looks like an EID starts and ends in running text.

use core::ops::Range;

use super::HitKind;
use super::placeholder::{self, Place};
use crate::Scheme;
use crate::text::{hex, is_scheme_byte};
use crate::value::dtn::MAX_CHARS;

pub(super) const LOOK_BEHIND: usize = 64;
/// One past the longest EID, so that a longer token is reported as too long.
pub(super) const MAX_LENGTH: usize = MAX_CHARS + 1;
/// The longest `[dtn,ipn]` before a colon.
pub(super) const MAX_SCHEMES: usize = 256;
/// The longest `${placeholder}`.
pub(super) const MAX_GROUP: usize = 128;

pub(super) struct Token {
    pub(super) span: Range<usize>,
    /// `Eid` until it has been read.
    pub(super) kind: HitKind,
}

/// The token whose scheme ends at `colon`, if there is one and it begins within `starts`.
pub(super) fn around(text: &str, colon: usize, starts: Range<usize>) -> Option<Token> {
    let bytes = text.as_bytes();
    let start = scheme_start(bytes, colon)
        .filter(|start| starts.contains(start) && is_word_start(text, *start))?;
    read(text, start, colon, is_query_value(&bytes[..start]))
}

/// Whether the text ends as `?to=` or `&to=` does.
pub(super) fn is_query_value(before: &[u8]) -> bool {
    let [name @ .., b'='] = &before[before.len().saturating_sub(LOOK_BEHIND)..] else {
        return false;
    };
    let length = name
        .iter()
        .rev()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"_-.[]%\\".contains(byte))
        .count();
    let (before, name) = name.split_at(name.len() - length);
    matches!(before, [.., b'?' | b'&'])
        || before.ends_with(b"&amp;")
        || name.windows(6).any(|part| part == b"\\u0026")
}

pub(super) fn read(text: &str, start: usize, colon: usize, is_query_value: bool) -> Option<Token> {
    let bytes = text.as_bytes();
    let limit = text.ceil_char_boundary(start + MAX_LENGTH);
    let is_emphasised = bytes[..start].ends_with(b"*");
    let mut reader = Reader {
        text,
        at: start,
        limit,
        kind: HitKind::Eid,
        is_emphasised,
        is_query_value,
    };
    if !reader.item(colon) {
        return None;
    }
    while reader.kind == HitKind::Pattern && reader.peek(0) == Some(b'|') {
        let mut next = Reader {
            at: reader.at + 1,
            ..reader
        };
        let colon = next
            .rest()
            .iter()
            .take(MAX_SCHEMES)
            .position(|&byte| byte == b':')
            .map(|index| next.at + index);
        if !colon
            .is_some_and(|colon| scheme_start(bytes, colon) == Some(next.at) && next.item(colon))
        {
            break;
        }
        reader = next;
    }
    Some(Token {
        span: start..reader.at,
        kind: reader.kind,
    })
}

fn scheme_start(bytes: &[u8], colon: usize) -> Option<usize> {
    let is_any_ssp = || bytes[colon + 1..].starts_with(b"**");
    match &bytes[..colon] {
        [.., b'*'] => (is_any_ssp() && !bytes[..colon].ends_with(b"**")).then(|| colon - 1),
        [before @ .., b']'] if is_any_ssp() => {
            let length = before
                .iter()
                .rev()
                .take(MAX_SCHEMES - 3)
                .position(|&byte| !is_scheme_byte(byte) && byte != b',')?;
            let start = before.len() - 1 - length;
            (length > 0 && bytes[start] == b'[').then_some(start)
        }
        [.., a, b, c] => Scheme::from_name(&[*a, *b, *c]).map(|_| colon - 3),
        _ => None,
    }
}

/// Letters and digits, but for scripts that are written without spaces.
fn is_word(c: char) -> bool {
    c == '_'
        || if c < '\u{2e80}' {
            c.is_alphanumeric()
        } else {
            c.is_numeric()
        }
}

pub(super) fn char_at(text: &str, at: usize) -> Option<char> {
    text.get(at..)?.chars().next()
}

pub(super) fn is_word_start(text: &str, start: usize) -> bool {
    let before = text.get(..start).unwrap_or_default();
    if !before.chars().next_back().is_some_and(is_word) {
        return true;
    }
    match &text.as_bytes()[start.saturating_sub(LOOK_BEHIND)..start] {
        // An escaped line break or tab, as in JSON.
        [.., b'\\', b'n' | b'r' | b't'] => true,
        // Escaped punctuation: %3D, \u0022.
        &[.., b'%', high @ b'0'..=b'7', low]
        | &[.., b'\\', b'u', b'0', b'0', high @ b'0'..=b'7', low]
            if let Some(low) = hex::digit(low) =>
        {
            !is_word((16 * (high - b'0') + low).into())
        }
        _ => false,
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    text: &'a str,
    at: usize,
    limit: usize,
    kind: HitKind,
    /// Whether a `*` stands before it, as in Markdown.
    is_emphasised: bool,
    is_query_value: bool,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a [u8] {
        self.text
            .as_bytes()
            .get(self.at..self.limit)
            .unwrap_or_default()
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.rest().get(ahead).copied()
    }

    /// Reads from the scheme's start. False if what follows the colon is not meant as an EID.
    fn item(&mut self, colon: usize) -> bool {
        let follows_slash = self.text.as_bytes()[..self.at].ends_with(b"/");
        let is_dtn = self.text.as_bytes()[self.at..colon].eq_ignore_ascii_case(b"dtn");
        self.at = colon + 1;
        if self.rest().starts_with(b"**") && !self.is_emphasised {
            self.wildcard(2);
        } else if is_dtn {
            self.dtn();
        } else {
            self.numbers();
        }
        let part = &self.text.as_bytes()[colon + 1..self.at];
        match self.kind {
            _ if part.iter().all(|byte| *byte == b'/') => false,
            HitKind::Eid if is_dtn => !is_other_name(part, follows_slash),
            HitKind::Eid => {
                !part.iter().all(u8::is_ascii_alphabetic) || placeholder::is_mistyped_number(part)
            }
            HitKind::Pattern | HitKind::Template | HitKind::Invalid | HitKind::Node => true,
        }
    }

    fn mark(&mut self, kind: HitKind) {
        if !matches!(self.kind, HitKind::Template | HitKind::Invalid) {
            self.kind = kind;
        }
    }

    /// Takes a wildcard or a range of this length. A word that is glued to it makes it invalid.
    fn wildcard(&mut self, length: usize) {
        self.at += length;
        let end = self.at;
        self.word();
        self.mark(if self.at > end {
            HitKind::Invalid
        } else {
            HitKind::Pattern
        });
    }

    /// Takes letters and digits.
    fn word(&mut self) {
        self.at += self
            .rest()
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        while self
            .peek(0)
            .is_some_and(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80)
        {
            match char_at(self.text, self.at).filter(|&c| is_word(c)) {
                Some(c) => self.at += c.len_utf8(),
                None => break,
            }
        }
    }

    /// Takes a placeholder, if one stands here.
    fn placeholder(&mut self, place: Place) -> bool {
        let length = placeholder::length(&self.rest()[..self.rest().len().min(MAX_GROUP)], place);
        if let Some(length) = length {
            self.at += length;
            self.kind = HitKind::Template;
        }
        length.is_some()
    }

    fn numbers(&mut self) {
        if self.rest().starts_with(b"//") {
            self.at += 2;
        }
        let mut count = 0;
        let mut names = 0;
        loop {
            let start = self.at;
            self.element();
            if self.at == start {
                // The dot before was a full stop.
                if count > 0 && placeholder::is_joined(self.rest()) {
                    self.kind = HitKind::Template;
                } else if (1..3).contains(&count) && self.peek(0).is_some_and(is_stand_in) {
                    // Without the mark, the numbers so far would name another node.
                    self.at += 1;
                } else {
                    self.at -= usize::from(count > 0);
                }
                break;
            }
            count += 1;
            let element = &self.text.as_bytes()[start..self.at];
            names += usize::from(placeholder::is_name(element));
            // One number is no EID, and would name a node without the number after a mistyped dot.
            let is_mistyped_dot = count == 1
                && self.kind == HitKind::Eid
                && element[0].is_ascii_digit()
                && matches!(
                    self.rest(),
                    [b',' | b';' | b':' | b'/' | b'-', b'0'..=b'9', ..]
                );
            if self.peek(0) != Some(b'.') && !is_mistyped_dot {
                break;
            }
            self.at += 1;
        }
        if names > 0 {
            self.kind = HitKind::Template;
        }
    }

    fn element(&mut self) {
        let start = self.at;
        match self.rest() {
            [b'0'..=b'9', ..] => {}
            [b'!', b'.', ..] | [b'+' | b'-', b'0'..=b'9', ..] => self.at += 1,
            [b'*', b'*', ..] if self.is_emphasised => return,
            [b'*', ..] => return self.wildcard(1),
            [b'[', rest @ ..] => {
                let inside = rest
                    .iter()
                    .take_while(|byte| matches!(byte, b'0'..=b'9' | b',' | b'-' | b'+'))
                    .count();
                if rest.get(inside) == Some(&b']') {
                    self.wildcard(inside + 2);
                } else {
                    self.placeholder(Place::Number);
                }
                return;
            }
            _ if self.placeholder(Place::Number) => {}
            _ => {}
        }
        self.word();
        // A glob or a substitution may go on from a number: ipn:1*, ipn:10${n}.0
        match self.peek(0) {
            Some(b'*') if self.at > start && !self.is_emphasised => self.wildcard(1),
            Some(b'$') if self.placeholder(Place::Number) => self.word(),
            _ => {}
        }
    }

    fn dtn(&mut self) {
        let start = self.at;
        let mut open_brackets = 0usize;
        let mut slashes = 0;
        // `dtn::Bundle` is a path in source code.
        while let Some(byte) = self.peek(0).filter(|&byte| byte != b':' || self.at > start) {
            let before = self.at;
            let may_substitute =
                byte != b'<' || !self.text.as_bytes()[before - 1].is_ascii_alphanumeric();
            if may_substitute
                && self.placeholder(if slashes > 2 {
                    Place::Demux
                } else {
                    Place::NodeName
                })
            {
                continue;
            }
            match byte {
                b'*' if !self.is_emphasised => self.mark(HitKind::Pattern),
                b'(' | b'[' => open_brackets += 1,
                b')' | b']' if open_brackets > 0 => open_brackets -= 1,
                b'-' if self.peek(1) == Some(b'>')
                    || &self.text.as_bytes()[start..before] == b"none" =>
                {
                    break;
                }
                b'&' | b'#' if self.is_query_value => break,
                b'/' => slashes += 1,
                b'-' | b'.' | b':' | b'~' | b'!' | b'?' | b'#' | b'@' | b'$' | b'%' | b'&'
                | b'+' | b'=' => {}
                _ => {
                    self.word();
                    if self.at == before {
                        break;
                    }
                    continue;
                }
            }
            self.at += 1;
        }
        // Closing punctuation belongs to the sentence. A token cut at the limit must stay too long.
        let is_whole = self.at < self.limit || self.limit == self.text.len();
        while is_whole && self.at > start && b".:!?([".contains(&self.text.as_bytes()[self.at - 1])
        {
            self.at -= 1;
        }
    }
}

/// Whether a mark straight after a dot stands where a number is due. None of these follows a full
/// stop in a sentence.
fn is_stand_in(mark: u8) -> bool {
    b"!~?#@+".contains(&mark)
}

/// Whether a word after `dtn:` is hardly meant as an EID: a user, an image's tag, a module.
fn is_other_name(part: &[u8], follows_slash: bool) -> bool {
    let is_near_none = part.len() <= 5 && matches!(part, [b'n' | b'N', ..]);
    !part.starts_with(b"/")
        && !is_near_none
        && (follows_slash
            || !part
                .iter()
                .any(|byte| byte.is_ascii_digit() || *byte == b'/'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_ends_where_the_sentence_goes_on() {
        use HitKind::{Eid, Pattern, Template};
        for (text, expected) in [
            ("to ipn:1.2.", Some(("ipn:1.2", Eid))),
            ("(dtn://a/b(c)) d", Some(("dtn://a/b(c)", Eid))),
            ("dtn://a/b->c", Some(("dtn://a/b", Eid))),
            ("?to=dtn://a/b&c=d", Some(("dtn://a/b", Eid))),
            ("ipn:1.2x y", Some(("ipn:1.2x", Eid))),
            ("**ipn:1.2**", Some(("ipn:1.2", Eid))),
            (
                "ipn:0.[1-3].*|dtn:** x",
                Some(("ipn:0.[1-3].*|dtn:**", Pattern)),
            ),
            ("ipn:${node}.1", Some(("ipn:${node}.1", Template))),
            ("myipn:1.2", None),
            ("dtn::Bundle", None),
            ("user/dtn:latest", None),
        ] {
            let token = around(text, text.find(':').unwrap(), 0..text.len());
            assert_eq!(
                token.map(|token| (&text[token.span], token.kind)),
                expected,
                "{text}"
            );
        }
    }
}
