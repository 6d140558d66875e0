//! The control characters that terminals and loggers put into a text: the sequences of ECMA-48,
//! and rsyslog's spelling of tabs and line breaks. The scanner and the paste reader both take them
//! out before they read.

use core::ops::Range;

use crate::Scheme;
use crate::text::{Source, hex};

const BELL: u8 = 0x07;
const SHIFT_OUT: u8 = 0x0e;
const SHIFT_IN: u8 = 0x0f;
const ESCAPE: u8 = 0x1b;
// The C1 forms of ESC [, of ESC \ and of ESC ].
const CSI: u8 = 0x9b;
const ST: u8 = 0x9c;
const OSC: u8 = 0x9d;
/// The first byte of a C1 control in UTF-8.
const C1_LEAD: u8 = 0xc2;
/// No sequence is longer, and a longer run of them parts words.
pub(crate) const LONGEST: usize = 2048;

/// Where a run of controls stands, and what takes its place: nothing for a change of colour or
/// style, and a space for any other.
pub(crate) type Control = (Range<usize>, &'static str);

/// All those of the text, in order. None has a line break in it.
pub(crate) fn controls(text: Source<'_>) -> impl Iterator<Item = Control> {
    // memchr seeks three bytes at most, so two searches take turns.
    let mut searches = [[ESCAPE, b'#', b'\\'], [b'^', C1_LEAD, SHIFT_IN]]
        .map(|[a, b, c]| memchr::memchr3_iter(a, b, c, text.bytes()).peekable());
    let mut done = text.start;
    core::iter::from_fn(move || {
        loop {
            let index = *searches.iter_mut().filter_map(|it| it.peek()).min()?;
            for search in &mut searches {
                search.next_if_eq(&index);
            }
            let start = text.start + index;
            if start >= done
                && let Some((length, replacement)) = run(text.from(start).bytes())
            {
                done = start + length;
                return Some((start..done, replacement));
            }
        }
    })
}

/// The text as a person should see it.
#[cfg(feature = "tools")]
pub fn cleaned(text: &str) -> alloc::string::String {
    let source = Source::new(text);
    crate::search::layer::Layer::replacing(source, controls(source))
        .map_or(text.into(), |layer| layer.text)
}

/// Whether the text begins with a control that is spelled in characters which a demux may hold, and
/// that is no colour.
pub(crate) fn may_be_text(text: &str) -> bool {
    text.starts_with('#') && run(text.as_bytes()).is_some_and(|(_, put)| !put.is_empty())
}

/// The length of the controls with which `bytes` begin, and what takes their place.
fn run(bytes: &[u8]) -> Option<(usize, &'static str)> {
    let (mut length, mut replacement) = control(bytes, false)?;
    while replacement.is_empty()
        && let Some((more, "")) = control(&bytes[length..], true)
    {
        length += more;
        if length > LONGEST {
            replacement = " ";
        }
    }
    Some((length, replacement))
}

fn control(bytes: &[u8], follows_control: bool) -> Option<(usize, &'static str)> {
    let bytes = &bytes[..bytes.len().min(LONGEST)];
    let (code, length) = character(bytes)?;
    let rest = &bytes[length..];
    // Most spellings are also ordinary text, as in "issue #0337", "C:\etc" and "^[a-z]".
    let is_certain = follows_control || length == 1 || bytes[..length].contains(&b'u');
    let (more, replacement) = match code {
        b'\t' if bytes[0] == b'#' => (0, "\t"),
        b'\n' if bytes[0] == b'#' => (0, "\n"),
        b'\r' if bytes[0] == b'#' => (0, "\r"),
        SHIFT_OUT | SHIFT_IN if follows_control || length == 1 => (0, ""),
        CSI => control_sequence(rest, follows_control)?,
        OSC => (string_length(rest)?, unless_link(rest)),
        ESCAPE
            if let [b'[', rest @ ..] = rest
                && let Some((more, put)) = control_sequence(rest, follows_control) =>
        {
            (more + 1, put)
        }
        ESCAPE => escape_sequence(rest, is_certain).or((length == 1).then_some((0, " ")))?,
        _ => return None,
    };
    Some((length + more, replacement))
}

/// The control character with which `bytes` begin, and its length. It may be raw, or spelled as
/// rsyslog (`#033`), `cat -v` (`^[`) or a programming language (`\x1b`) does.
fn character(bytes: &[u8]) -> Option<(u8, usize)> {
    // JSON in a JSON string has more backslashes.
    let backslashes = bytes.iter().take(4).take_while(|byte| **byte == b'\\');
    let backslashes = backslashes.count();
    let number = |high, low| Some(16 * hex::digit(high)? + hex::digit(low)?);
    let (code, length) = match (backslashes, &bytes[backslashes..]) {
        (0, &[code @ ..0x20, ..]) => (code, 1),
        (0, &[C1_LEAD, code, ..]) => (code, 2),
        (0, &[b'^', letter @ b'@'..=b'_', ..]) => (letter - b'@', 2),
        (0, &[b'#', b'0', high @ b'0'..=b'3', low @ b'0'..=b'7', ..]) => {
            (8 * (high - b'0') + (low - b'0'), 4)
        }
        (1.., &[b'0', high @ b'0'..=b'3', low @ b'0'..=b'7', ..]) => {
            (8 * (high - b'0') + (low - b'0'), 3)
        }
        (1.., &[b'x', high, low, ..]) => (number(high, low)?, 3),
        (1.., &[b'u', b'0', b'0', high, low, ..] | &[b'u', b'{', high, low, b'}', ..]) => {
            (number(high, low)?, 5)
        }
        (1.., [b'u', b'{', b'7', b'}', ..]) => (BELL, 4),
        (1.., [b'u', b'{', b'f', b'}', ..]) => (SHIFT_IN, 4),
        (1.., [b'a', ..]) => (BELL, 1),
        (1.., [b'e', ..]) => (ESCAPE, 1),
        _ => return None,
    };
    Some((code, backslashes + length))
}

fn begins_eid(bytes: &[u8]) -> bool {
    matches!(*bytes, [a, b, c, b':', ..] if Scheme::from_name(&[a, b, c]).is_some())
}

/// The last byte of a sequence. One that is cut off must not take the first letter of an EID, or
/// the backslash of the next escape.
fn final_byte(bytes: &[u8]) -> Option<u8> {
    let last = *bytes.first()?;
    (matches!(last, b'0'..=b'~') && last != b'\\' && !begins_eid(bytes)).then_some(last)
}

/// The length of what follows an ESC, and what takes its place.
fn escape_sequence(bytes: &[u8], is_certain: bool) -> Option<(usize, &'static str)> {
    match bytes {
        [b'[', ..] => return None,
        // A control string, such as a link or a window's title.
        [b']' | b'P' | b'X' | b'^' | b'_', ..] if let Some(length) = string_length(bytes) => {
            return Some((length, unless_link(&bytes[1..])));
        }
        _ => {}
    }
    // Any other has intermediate bytes and a final one, as the choice of a character set has.
    let inner = bytes.iter().take_while(|byte| matches!(byte, b' '..=b'/'));
    let inner = inner.count();
    final_byte(&bytes[inner..])?;
    let rest = &bytes[inner + 1..];
    let counts = is_certain || bytes[0] == b'(' || begins_eid(rest) || character(rest).is_some();
    // Terminals end a style by choosing their usual character set.
    counts.then_some((inner + 1, if bytes[0] == b'(' { "" } else { " " }))
}

/// What takes the place of a control string. A link is only a style of its text.
fn unless_link(string: &[u8]) -> &'static str {
    if string.starts_with(b"8;") { "" } else { " " }
}

/// Parameters, intermediate bytes, and one final byte.
fn control_sequence(bytes: &[u8], follows_control: bool) -> Option<(usize, &'static str)> {
    let inner = bytes.iter().take_while(|byte| matches!(byte, b' '..=b'?'));
    let inner = inner.count();
    // grep follows each colour with a plain K, which only paints the rest of the line in it.
    let is_style = match final_byte(&bytes[inner..])? {
        b'm' => true,
        b'K' => inner == 0 && follows_control,
        _ => false,
    };
    Some((inner + 1, if is_style { "" } else { " " }))
}

/// Up to the BEL or the string terminator that ends it, if its line has one.
fn string_length(bytes: &[u8]) -> Option<usize> {
    for at in 0..bytes.len() {
        match character(&bytes[at..]) {
            Some((BELL | ST, length)) => return Some(at + length),
            Some((ESCAPE, length)) => {
                // Where ESC has backslashes before it, this one has twice as many.
                let own = bytes[at..].iter().take_while(|byte| **byte == b'\\');
                let wanted = (2 * own.count()).max(1);
                let end = bytes.get(at + length..at + length + wanted)?;
                let is_end = end.iter().all(|byte| *byte == b'\\');
                return is_end.then_some(at + length + wanted);
            }
            Some((b'\n' | b'\r', _)) => return None,
            _ => {}
        }
    }
    None
}

#[cfg(all(test, feature = "tools"))]
#[test]
fn controls_go_however_they_are_spelled() {
    for (given, clean) in [
        ("\x1b[1;32m82\x1b[0m\x1b[K", "82"),
        ("82\x1b(B\x1b[m 02", "82 02"),
        (r"\u001b[32ma\\u001B[0m", "a"),
        ("#033[2ma#033[0m#011b#015#012", "a\tb\r\n"),
        ("\x1b]8;;http://a\x1b\\b\x1b]8;;\x07", "b"),
        (r"\u001b]8;;http://a\u001b\\b\u001b]8;;\u0007", "b"),
        ("#033]0;title#007a", " a"),
        // Only a colour or a style joins what stands around it.
        ("1\x1b[2K2\x1b[K3\x1b[m\x1b[2K4\x1b[?25h5", "1 2 3 4 5"),
        ("1\x1b[5C2", "1 2"),
        ("a\x1b", "a "),
        ("\x1b]0;no end\nb\x07", " 0;no end\nb\x07"),
        ("\x1b7a\x1b%Gb\u{9b}1mc\x1b[m\x0fd\x1b8e", " a bcd e"),
        (r"\x1b[1ma\033[mb\e[mc\u{1b}[md^[[m^Oe", "abcde"),
        ("\x1bipn:1.2", " ipn:1.2"),
        (r"C:\etc ^[a-z] \x1b\x00", r"C:\etc ^[a-z] \x1b\x00"),
        (r"issue #0337, \u001b\u0000", r"issue #0337, \u001b\u0000"),
    ] {
        assert_eq!(cleaned(given), clean);
    }
}
