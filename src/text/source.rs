//! A stretch of the input that remembers where it lies, so that errors point into the whole.

use core::ops::Range;

use crate::Error;
use crate::error::Fault;

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    whole: &'a str,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

pub(crate) fn is_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | ' ' | '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{2028}' | '\u{2029}' | '\u{202f}' | '\u{3000}' | '\u{feff}')
}

/// The length that JS gives this UTF-8: one for each character, and two for one of four bytes.
pub(crate) fn utf16_length(text: &[u8]) -> usize {
    let begins_character = |byte: u8| byte & 0xc0 != 0x80;
    let begins_four_bytes = |byte: u8| byte >= 0xf0;
    text.iter()
        .map(|&byte| usize::from(begins_character(byte)) + usize::from(begins_four_bytes(byte)))
        .sum()
}

/// How many lines end within `span` of the text. A line ends at LF, CRLF or CR.
#[cfg(feature = "tools")]
pub(crate) fn line_breaks(text: &[u8], span: Range<usize>) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[span.clone()]);
    ends.filter(|index| !text[span.start + index..].starts_with(b"\r\n"))
        .count()
}

impl<'a> Source<'a> {
    pub(crate) fn new(whole: &'a str) -> Self {
        Self {
            whole,
            start: 0,
            end: whole.len(),
        }
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn as_str(self) -> &'a str {
        self.whole.get(self.span()).unwrap_or_default()
    }

    pub(crate) fn bytes(self) -> &'a [u8] {
        let whole = self.whole.as_bytes();
        if self.start <= self.end && self.end <= whole.len() {
            &whole[self.start..self.end]
        } else {
            &[]
        }
    }

    pub(crate) fn byte(self, at: usize) -> Option<u8> {
        self.whole
            .as_bytes()
            .get(at)
            .copied()
            .filter(|_| at < self.end)
    }

    pub(crate) fn from(self, start: usize) -> Self {
        Self { start, ..self }
    }

    pub(crate) fn until(self, end: usize) -> Self {
        Self { end, ..self }
    }

    pub(crate) fn strip_prefix(self, prefix: &str) -> Option<Self> {
        // Most tries fail at the first byte, which is quicker to see than to call memcmp for.
        let (bytes, prefix) = (self.bytes(), prefix.as_bytes());
        (bytes.first() == prefix.first() && bytes.starts_with(prefix))
            .then(|| self.from(self.start + prefix.len()))
    }

    /// What lies before the first `delimiter`, and what lies after it if there is one.
    pub(crate) fn split(self, delimiter: u8) -> (Self, Option<Self>) {
        let bytes = self.bytes();
        let mut index = 0;
        while index < bytes.len() && bytes[index] != delimiter {
            index += 1;
        }
        (
            self.until(self.start + index),
            if index < bytes.len() {
                Some(self.from(self.start + index + 1))
            } else {
                None
            },
        )
    }

    pub(crate) fn pieces(self, delimiter: u8) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let (piece, after) = rest?.split(delimiter);
            rest = after;
            Some(piece)
        })
    }

    /// Its first bytes, for as long as they pass the test.
    #[cfg(feature = "search")]
    pub(crate) fn take_while(self, test: impl Fn(u8) -> bool) -> Self {
        self.until(self.start + self.bytes().iter().take_while(|&&byte| test(byte)).count())
    }

    /// Without the spaces and tabs at its start.
    #[cfg(feature = "search")]
    pub(crate) fn after_blanks(self) -> Self {
        self.from(self.take_while(|byte| matches!(byte, b' ' | b'\t')).end)
    }

    /// Up to its first line feed.
    #[cfg(feature = "search")]
    pub(crate) fn line(self) -> Self {
        memchr::memchr(b'\n', self.bytes()).map_or(self, |length| self.until(self.start + length))
    }

    /// The same, but at most `most` bytes, so that asking at each word of a huge line stays cheap.
    #[cfg(feature = "search")]
    pub(crate) fn near_line(self, most: usize) -> Self {
        self.until(self.start + self.as_str().floor_char_boundary(most))
            .line()
    }

    #[cfg(feature = "search")]
    pub(crate) fn lines(mut self) -> impl Iterator<Item = Self> {
        core::iter::from_fn(move || {
            let line = (self.start < self.end).then(|| self.line())?;
            self.start = line.end + 1;
            Some(line)
        })
    }

    /// All of the input before it.
    #[cfg(feature = "search")]
    pub(crate) fn before(self) -> &'a [u8] {
        &self.whole.as_bytes()[..self.start]
    }

    pub(crate) fn trimmed(mut self) -> Self {
        while let Some(c) = self.as_str().chars().next().filter(|&c| is_space(c)) {
            self.start += c.len_utf8();
        }
        while let Some(c) = self.as_str().chars().next_back().filter(|&c| is_space(c)) {
            self.end -= c.len_utf8();
        }
        self
    }

    /// Without the space, quotes and angle brackets that come along when text is copied.
    pub(crate) fn unwrapped(mut self) -> Self {
        loop {
            if let [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z', .., b'!'..=b'~'] = self.bytes() {
                return self;
            }
            self = self.trimmed();
            let mut chars = self.as_str().chars();
            let Some((open, close)) = chars.next().zip(chars.next_back()) else {
                return self;
            };
            if !matches!(
                (open, close),
                ('"', '"') | ('\'', '\'') | ('`', '`') | ('<', '>') | ('“', '”') | ('‘', '’')
            ) {
                return self;
            }
            self.start += open.len_utf8();
            self.end -= close.len_utf8();
        }
    }

    /// `fault`, naming the character at `at`, even one just past this stretch.
    pub(crate) fn unexpected(self, at: usize, fault: &'static Fault) -> Error {
        fault.at_char(self.whole.as_bytes(), at)
    }

    /// Fails at the first byte that is not `allowed`.
    pub(crate) fn require(
        self,
        allowed: fn(u8) -> bool,
        fault: &'static Fault,
    ) -> Result<(), Error> {
        match self.bytes().iter().position(|&byte| !allowed(byte)) {
            Some(index) => Err(self.unexpected(self.start + index, fault)),
            None => Ok(()),
        }
    }
}
