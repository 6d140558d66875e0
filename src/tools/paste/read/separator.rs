//! What stands between two items of a list. One list has one kind of separator.

use super::LONGEST_REMARK;
use super::number::Number;
use crate::text::Source;

/// A word after a number that makes it a count or a measure.
const UNITS: [&str; 10] = [
    "byte", "bytes", "octet", "octets", "more", "items", "bits", "packets", "ms", "s",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Comma,
    Space,
    /// One mark and no space, as in `82:02`.
    Joint(u8),
}

/// Where the next item is due.
#[derive(Clone, Copy)]
pub struct Next<'a> {
    pub text: Source<'a>,
    pub is_new_line: bool,
}

impl Separator {
    /// The one that follows a list's first item.
    pub fn of(after: Source<'_>) -> Self {
        match after.bytes() {
            // The second item has one or two digits, and the same mark after it.
            [mark, _, again, ..] | [mark, _, _, again, ..]
                if mark == again && b":-_%;".contains(mark) =>
            {
                Self::Joint(*mark)
            }
            _ if Self::Comma.skip(after).is_some() => Self::Comma,
            _ => Self::Space,
        }
    }

    /// The one that follows a first group of `width` digits. Only groups that are as wide are joined
    /// by a mark, unlike the parts of a date or a UUID.
    pub fn of_groups(after: Source<'_>, width: usize) -> Self {
        match after.bytes() {
            [mark @ (b':' | b'-' | b'_'), ..]
                if Number::at(after.from(after.start + 1))
                    .is_some_and(|next| next.width() == width) =>
            {
                Self::Joint(*mark)
            }
            _ => Self::Space,
        }
    }

    /// Passes over the separator that `after` begins with, and over any comment, index or cast.
    pub fn skip(self, after: Source<'_>) -> Option<Next<'_>> {
        let (text, line_breaks) = match self {
            Self::Joint(mark) => {
                let rest =
                    (after.bytes().first() == Some(&mark)).then(|| after.from(after.start + 1))?;
                rest.strip_prefix("\n")
                    .map_or((rest, 0), |line| (line.after_blanks(), 1))
            }
            Self::Comma => {
                let (comma, before) = skip_filler(after);
                let (rest, behind) = skip_filler(comma.strip_prefix(",")?);
                (skip_lead(rest), before + behind)
            }
            Self::Space => {
                let (rest, line_breaks) = skip_filler(after);
                (rest.start > after.start && line_breaks < 2)
                    .then_some((skip_lead(rest), line_breaks))?
            }
        };
        // Unwrapping leaves an empty line where a prefix changes, which only a literal goes on
        // over, and two between paragraphs.
        (line_breaks < 3).then_some(Next {
            text,
            is_new_line: line_breaks > 0,
        })
    }

    /// The number at `next`, unless it belongs to something else, such as a time or a count.
    pub fn item<'a>(self, next: Next<'a>) -> Option<Number<'a>> {
        let number = Number::at(next.text)?;
        let after = next.text.from(number.end);
        let is_other = match after.bytes() {
            _ if matches!(self, Self::Joint(_)) => false,
            [b':', ..] if next.is_new_line => true,
            [b':' | b'.' | b'/' | b'-', next, ..] => next.is_ascii_alphanumeric(),
            [b' ', b'a'..=b'z', ..] => {
                let word = after
                    .from(after.start + 1)
                    .take_while(|byte| byte.is_ascii_alphanumeric());
                number.is_decimal()
                    && !number.digits.as_str().starts_with('0')
                    && UNITS.contains(&word.as_str())
            }
            _ => false,
        };
        (!is_other).then_some(number)
    }
}

/// Passes over space, comments, and the quotes and signs with which programs join strings. Also
/// gives the count of line breaks, without those that end a line of nothing but a comment.
pub fn skip_filler(mut rest: Source<'_>) -> (Source<'_>, usize) {
    let mut line_breaks = 0;
    let start = rest.start;
    while rest.start - start < 16 * LONGEST_REMARK {
        rest.start += match rest.bytes() {
            [b' ' | b'\t' | b'"' | b'\'' | b'+' | b'$', ..] | [b'\\', b'\n', ..] => 1,
            [b'\n', ..] if line_breaks < 3 => {
                line_breaks += 1;
                1
            }
            [b'#', ..] | [b'/', b'/', ..] => {
                line_breaks = 0;
                rest.near_line(LONGEST_REMARK).bytes().len()
            }
            [b'/', b'*', inside @ ..]
                if let Some(index) =
                    (inside.windows(2).take(4 * LONGEST_REMARK)).position(|it| it == b"*/") =>
            {
                line_breaks = line_breaks.min(1);
                index + "/**/".len()
            }
            _ => break,
        };
    }
    (rest, line_breaks)
}

/// Passes over a cast such as `(byte)`, or an index such as `[0] =` or `0":`.
fn skip_lead(source: Source<'_>) -> Source<'_> {
    let lead = match source.bytes() {
        [b'(', b'a'..=b'z', ..] => {
            let name = source
                .from(source.start + 1)
                .take_while(|byte| byte.is_ascii_alphanumeric() || b"_ ".contains(&byte));
            source.from(name.end).strip_prefix(")")
        }
        _ => {
            let digits = source
                .strip_prefix("[")
                .unwrap_or(source)
                .take_while(|byte| byte.is_ascii_digit());
            let after = source.from(digits.end);
            let index = || {
                ["] =", "]=", "\":"]
                    .iter()
                    .find_map(|end| after.strip_prefix(end))
            };
            let in_object = source
                .before()
                .ends_with(b", ")
                .then(|| after.strip_prefix(": "))
                .flatten();
            digits.bytes().first().and_then(|_| index().or(in_object))
        }
    };
    lead.map_or(source, Source::after_blanks)
}
