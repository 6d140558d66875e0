//! Strings with escapes, as C, Python, Rust, Ruby, Perl, Go and JSON write them. Literals that
//! stand side by side are joined.

use super::{Context, number};
use crate::error::Fault;
use crate::text::{Source, hex};
use crate::tools::paste::run::{ByteRun, MOST_ORIGINS, Notation};
use crate::{Code, Error};

static UNCLOSED: Fault = Fault::new(Code::Syntax, "", "Expected a closing quote, found {found}");
static BAD_ESCAPE: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected an escape such as \\x82 or \\n after the backslash, found {found}",
);

/// What an escape stands for.
#[derive(Clone, Copy)]
pub enum Unit {
    Byte(u8),
    Character(char),
}

/// Reads the escape with whose backslash `source` begins. Also gives its end.
pub fn escape(source: Source<'_>) -> Result<(Unit, usize), Error> {
    let at = source.start;
    let bad = || source.unexpected(at + 1, &BAD_ESCAPE);
    let byte = match source.bytes()[1..] {
        [letter @ (b'x' | b'u'), b'{', ..] => {
            let digits = source
                .from(at + 3)
                .take_while(|byte| byte.is_ascii_hexdigit());
            let code = u32::from_str_radix(digits.as_str(), 16)
                .ok()
                .filter(|_| source.byte(digits.end) == Some(b'}'))
                .ok_or_else(bad)?;
            let unit = match u8::try_from(code) {
                Ok(byte) if letter == b'x' => Unit::Byte(byte),
                _ => Unit::Character(char::from_u32(code).ok_or_else(bad)?),
            };
            return Ok((unit, digits.end + 1));
        }
        [b'x', ..] => return Ok((Unit::Byte(hex::pair(source, at + 2)?), at + 4)),
        [b'u', ..] => {
            let unit = |at| {
                Ok::<_, Error>(u16::from_be_bytes([
                    hex::pair(source, at + 2)?,
                    hex::pair(source, at + 4)?,
                ]))
            };
            // A character beyond 16 bits takes two escapes.
            let second = source
                .from(at + 6)
                .strip_prefix("\\u")
                .and_then(|_| unit(at + 6).ok());
            let character = char::decode_utf16([unit(at)?, second.unwrap_or(0)])
                .next()
                .and_then(Result::ok)
                .ok_or_else(bad)?;
            return Ok((Unit::Character(character), at + 6 * character.len_utf16()));
        }
        [b'0'..=b'7', ..] => {
            let digits = source
                .from(at + 1)
                .until(source.end.min(at + 4))
                .take_while(|digit| matches!(digit, b'0'..=b'7'));
            return Ok((
                Unit::Byte(u8::from_str_radix(digits.as_str(), 8).map_err(|_| bad())?),
                digits.end,
            ));
        }
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b't', ..] => b'\t',
        [b'n', ..] => b'\n',
        [b'v', ..] => 0x0b,
        [b'f', ..] => 0x0c,
        [b'r', ..] => b'\r',
        [b'e', ..] => 0x1b,
        [mark, ..] if mark.is_ascii_punctuation() => mark,
        _ => return Err(bad()),
    };
    Ok((Unit::Byte(byte), at + 2))
}

/// What stands between the quote with which `source` begins and the closing one, if its line has
/// one.
pub fn content(source: Source<'_>) -> Option<Source<'_>> {
    let quote = source.bytes()[0];
    let mut rest = source.from(source.start + 1);
    loop {
        let at = rest.start + memchr::memchr3(quote, b'\\', b'\n', rest.bytes())?;
        match rest.from(at).bytes() {
            [b'\n', ..] => return None,
            [b'\\', ..] => rest = rest.from(at + 2),
            _ => return Some(source.from(source.start + 1).until(at)),
        }
    }
}

/// How a literal spells what the escapes leave open.
#[derive(Clone, Copy, Default)]
struct Habits {
    /// Whether a character up to U+00FF is one byte, and not UTF-8.
    is_latin1: bool,
    /// Whether `\0` is a whole escape, whatever digits follow.
    lacks_octal: bool,
}

/// Adds the bytes that the characters and escapes of `text` stand for.
fn unescape(out: &mut ByteRun, mut text: Source<'_>, habits: Habits) -> Result<(), Error> {
    while let Some(first) = text.as_str().chars().next() {
        let (unit, end) = match text.bytes() {
            [b'\\', b'\n', ..] => {
                text.start += 2;
                continue;
            }
            [b'\\', b'0', ..] if habits.lacks_octal => (Unit::Byte(0), text.start + 2),
            [b'\\', ..] => escape(text)?,
            _ => (Unit::Character(first), text.start + first.len_utf8()),
        };
        let origin = text.start..end;
        match unit {
            Unit::Byte(byte) => out.push(byte, origin)?,
            Unit::Character(character @ ..='\u{ff}') if habits.is_latin1 => {
                out.push(character as u8, origin)?
            }
            Unit::Character(character) => character
                .encode_utf8(&mut [0; 4])
                .bytes()
                .try_for_each(|byte| out.push(byte, origin.clone()))?,
        }
        text.start = end;
    }
    Ok(())
}

/// Reads the one string whose quote begins `source`, and returns what follows it.
pub(super) fn quoted<'a>(out: &mut ByteRun, source: Source<'a>) -> Result<Source<'a>, Error> {
    let content = content(source).ok_or_else(|| source.unexpected(source.line().end, &UNCLOSED))?;
    unescape(out, content, Habits::default())?;
    Ok(source.from(content.end + 1))
}

/// Reads the escapes that begin here. One reader takes them with quotes and without, so that the
/// inside of a literal is not read again as if it had none.
pub fn read(source: Source<'_>, context: &mut Context) -> Option<ByteRun> {
    read_literals(source, context).or_else(|| read_bare(source))
}

/// Reads the literals that begin here, if the first has an escape in it.
fn read_literals(source: Source<'_>, context: &mut Context) -> Option<ByteRun> {
    if source.before().last() == Some(&b'\\') {
        return None;
    }
    let first = Literal::at(source).filter(|first| first.content.bytes().contains(&b'\\'))?;
    let (mut run, mut has_count) = first.read(context);
    while run.is_unbroken() {
        let rest = run.rest(source);
        let joint = rest.take_while(|byte| b" \t\n,+\\.".contains(&byte));
        let Some(next) = Literal::at(rest.from(joint.end))
            .filter(|_| !joint.as_str().contains("\n\n") && !joint.as_str().contains(".."))
        else {
            // Something that we cannot work out is added, as in b"..." + bytes(20).
            if joint.as_str().contains('+') && !run.is_whole() {
                run.gap = Some(joint.span());
            }
            break;
        };
        let (row, row_has_count) = next.read(context);
        // A debugger puts a comma beside a count. Any other comma parts two strings.
        let is_listed = joint.as_str().contains(',') && !has_count && !row_has_count;
        if is_listed || !next.is_closed || run.ends_before(&row, context.codes) {
            break;
        }
        run.append(row);
        has_count = row_has_count;
    }
    // Some programs put the dots of a shortened string inside its quotes.
    if !run.is_whole()
        && let Some(at) = run.bytes.windows(3).position(|three| three == b"...")
        && !crate::tools::paste::ending::is_complete(&run, context.codes)
    {
        run.gap = Some(run.locate(&(at..at + 3)).unwrap_or(run.place.clone()));
        run.bytes.truncate(at);
    }
    Some(run)
}

/// Reads all of `source` as the text of an EID that is percent-encoded, or has JSON's escapes.
pub fn read_text(source: Source<'_>, _: &mut Context) -> Option<ByteRun> {
    let applies = source.bytes().len() <= 3 * MOST_ORIGINS && source.as_str().contains(['%', '\\']);
    applies.then(|| ByteRun::of_all(Notation::EscapedText, source, unescape_text))
}

fn unescape_text(out: &mut ByteRun, mut rest: Source<'_>) -> Result<(), Error> {
    if rest.as_str().contains('\\') {
        return unescape(out, rest, Habits::default());
    }
    while let Some(&first) = rest.bytes().first() {
        let (byte, length) = if first == b'%' {
            (hex::pair(rest, rest.start + 1)?, 3)
        } else {
            (first, 1)
        };
        out.push(byte, rest.start..rest.start + length)?;
        rest.start += length;
    }
    Ok(())
}

/// Reads escapes with no quotes around them, up to the space after which they are whole.
fn read_bare(source: Source<'_>) -> Option<ByteRun> {
    let is_escape = matches!(
        source.bytes(),
        [b'\\', b'x', _, _, b'\\', ..] | [b'\\', b'0'..=b'3', _, _, b'\\', ..]
    );
    if !is_escape || matches!(source.before(), [.., b'"' | b'\'' | b'`']) {
        return None;
    }
    let mut run = ByteRun::new(Notation::String, source.start);
    loop {
        let rest = run.rest(source);
        let word = rest
            .from(rest.start + 1)
            .take_while(|byte| !byte.is_ascii_whitespace());
        run.fault = unescape(&mut run, rest.until(word.end), Habits::default()).err();
        run.place.end = word.end;
        if run.fault.is_some() || run.is_whole() || source.byte(word.end) != Some(b' ') {
            return Some(run);
        }
    }
}

#[derive(Clone, Copy)]
struct Literal<'a> {
    /// From its `b` or its quote to the end of the text.
    source: Source<'a>,
    content: Source<'a>,
    /// The closing quote is easily left out of a selection.
    is_closed: bool,
}

impl<'a> Literal<'a> {
    fn at(source: Source<'a>) -> Option<Self> {
        let quote = source.from(source.start + usize::from(source.bytes().first() == Some(&b'b')));
        matches!(quote.bytes(), [b'"' | b'\'', ..] | [b'`', b'\\', ..]).then_some(())?;
        let closed = content(quote);
        let content = closed.unwrap_or_else(|| quote.from(quote.start + 1).line());
        Some(Self {
            source,
            content,
            is_closed: closed.is_some(),
        })
    }

    /// Also tells whether a count of repeats follows it.
    fn read(self, context: &mut Context) -> (ByteRun, bool) {
        let text = self.content.as_str();
        let has_byte_escape = text
            .as_bytes()
            .windows(2)
            .any(|pair| matches!(pair, [b'\\', b'x' | b'0'..=b'3']));
        let habits = Habits {
            is_latin1: !has_byte_escape && text.contains("\\u00"),
            lacks_octal: self.source.as_str().starts_with("b\"") && text.contains("\\x"),
        };
        // A replacement character stands for bytes that the program could not show.
        let lost = text
            .find('\u{fffd}')
            .map(|index| self.content.start + index);
        let mut run = ByteRun::new(Notation::String, self.source.start);
        run.fault = unescape(
            &mut run,
            self.content.until(lost.unwrap_or(self.content.end)),
            habits,
        )
        .err();
        run.place.end = self.content.end + usize::from(self.is_closed);
        run.gap = lost.map(|at| at..at + '\u{fffd}'.len_utf8());
        if !self.is_closed && !run.is_whole() {
            run.gap.get_or_insert(run.place.end..run.place.end);
        }

        let rest = run.rest(self.source);
        let multiplied = || {
            let digits = rest
                .after_blanks()
                .strip_prefix("*")?
                .after_blanks()
                .take_while(|byte| byte.is_ascii_digit());
            digits.bytes().first()?;
            Some((digits.as_str().parse().unwrap_or(usize::MAX), digits.end))
        };
        let count = number::repeats(rest)
            .or_else(multiplied)
            .filter(|_| run.is_unbroken());
        if let Some((times, end)) = count {
            run.repeat(run.bytes.len(), times, rest.start..end, &mut context.budget);
        }
        (run, count.is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::paste::read::check;

    #[test]
    fn each_language_has_its_escapes() {
        check(
            read,
            &[
                (r"b'\x82\x02\x82\x18d\n'", "82028218640a"),
                (r#""\202\2\e\@\x{9f}""#, "82021b409f"),
                (r#"b"\x82\01""#, "820031"),
                (r#""\u0082\u0001""#, "8201"),
                (r#""\x82\u0001é""#, "8201c3a9"),
                (r#""\x82\q""#, "82!"),
                ("'no escape'", ""),
            ],
        );
        check(read, &[(r"\x82\x02\x82\x18 \x01 from a", "820282182001")]);
    }

    #[test]
    fn literals_are_joined_and_repeated() {
        check(
            read,
            &[
                ("b'\\x82'\n b'ab' + b'\\x00' * 2", "8261620000"),
                (r#""\237", '\000' <repeats 2 times>, "a""#, "9f000061"),
                (r"'\x82', '\x01'", "82"),
            ],
        );
    }
}
