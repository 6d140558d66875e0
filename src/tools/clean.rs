//! The control characters that terminals and loggers put into a text: the sequences of ECMA-48,
//! and rsyslog's spelling of tabs and line breaks. The scanner and the paste reader both take them
//! out before they read.

use core::ops::Range;

use crate::text::Source;

const BELL: u8 = 0x07;
const ESCAPE: u8 = 0x1b;
/// No sequence is longer, and a longer run of them parts words.
pub(super) const LONGEST: usize = 2048;

/// Where a run of controls stands, and what takes its place: nothing for colours and links, and a
/// space for what moves the cursor.
pub(super) type Control = (Range<usize>, &'static str);

/// All those of the text, in order. None has a line break in it.
pub(super) fn controls(mut rest: Source<'_>) -> impl Iterator<Item = Control> {
    core::iter::from_fn(move || {
        loop {
            let start = rest.start + memchr::memchr3(ESCAPE, b'#', b'\\', rest.bytes())?;
            rest.start = start + 1;
            let Some((length, replacement)) = run(rest.from(start).bytes()) else {
                continue;
            };
            rest.start = start + length;
            return Some((start..rest.start, replacement));
        }
    })
}

/// The length of the controls with which `bytes` begin, and what takes their place.
fn run(bytes: &[u8]) -> Option<(usize, &'static str)> {
    let (mut length, mut replacement) = control(bytes)?;
    while replacement.is_empty()
        && let Some((more, "")) = control(&bytes[length..])
    {
        length += more;
        if length > LONGEST {
            replacement = " ";
        }
    }
    Some((length, replacement))
}

fn control(bytes: &[u8]) -> Option<(usize, &'static str)> {
    let bytes = &bytes[..bytes.len().min(LONGEST)];
    let (code, length) = character(bytes)?;
    match code {
        b'\t' if bytes[0] == b'#' => Some((length, "\t")),
        b'\n' if bytes[0] == b'#' => Some((length, "\n")),
        b'\r' if bytes[0] == b'#' => Some((length, "\r")),
        ESCAPE => match sequence(&bytes[length..]) {
            Some((more, replacement)) => Some((length + more, replacement)),
            // A spelled ESC that begins no sequence is just text, as in "issue #0337".
            None => (length == 1).then_some((1, " ")),
        },
        _ => None,
    }
}

/// The control character with which `bytes` begin, and its length. It may be raw, JSON's `\u001b`
/// or rsyslog's `#033`.
fn character(bytes: &[u8]) -> Option<(u8, usize)> {
    // JSON in a JSON string has more backslashes.
    let backslashes = bytes.iter().take(4).take_while(|byte| **byte == b'\\');
    let backslashes = backslashes.count();
    match (backslashes, &bytes[backslashes..]) {
        (0, &[code @ ..0x20, ..]) => Some((code, 1)),
        (0, &[b'#', b'0', high @ b'0'..=b'3', low @ b'0'..=b'7', ..]) => {
            Some((8 * (high - b'0') + (low - b'0'), 4))
        }
        (1.., [b'u', b'0', b'0', b'1', b'b' | b'B', ..]) => Some((ESCAPE, backslashes + 5)),
        (1.., [b'u', b'0', b'0', b'0', b'7', ..]) => Some((BELL, backslashes + 5)),
        _ => None,
    }
}

/// The length of the sequence that follows an ESC, and what takes its place.
fn sequence(bytes: &[u8]) -> Option<(usize, &'static str)> {
    match bytes {
        // A control sequence: parameters, intermediate bytes, and one final byte.
        [b'[', rest @ ..] => {
            let inner = rest.iter().take_while(|byte| matches!(byte, b' '..=b'?'));
            let inner = inner.count();
            match rest.get(inner)? {
                // Colours, erasing to the end of the line, and setting modes leave the cursor be.
                b'm' | b'K' | b'h' | b'l' => Some((inner + 2, "")),
                b'@'..=b'~' => Some((inner + 2, " ")),
                _ => None,
            }
        }
        // A control string, such as a link or a window's title.
        [b']' | b'P' | b'X' | b'^' | b'_', ..] => string_length(bytes).map(|length| (length, "")),
        // The choice of a character set.
        [b'('..=b'+', b'0'..=b'9' | b'A'..=b'Z', ..] => Some((2, "")),
        [b'@'..=b'Z' | b'=' | b'>' | b'c', ..] => Some((1, " ")),
        _ => None,
    }
}

/// Up to the BEL or the ESC and backslash that end it, if its line has one.
fn string_length(bytes: &[u8]) -> Option<usize> {
    for at in 0..bytes.len() {
        match character(&bytes[at..]) {
            Some((BELL, length)) => return Some(at + length),
            Some((ESCAPE, length)) => {
                // Where ESC has backslashes before it, this one has twice as many.
                let wanted = if bytes[at] == b'\\' {
                    2 * (length - 5)
                } else {
                    1
                };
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

#[cfg(test)]
#[test]
fn controls_go_however_they_are_spelled() {
    use super::layer::Layer;

    for (given, clean) in [
        ("\x1b[1;32m82\x1b[0m\x1b[K", "82"),
        ("82\x1b(B\x1b[m 02", "82 02"),
        (r"\u001b[32ma\\u001B[0m", "a"),
        ("#033[2ma#033[0m#011b#015#012", "a\tb\r\n"),
        ("\x1b]8;;http://a\x1b\\b\x1b]8;;\x07", "b"),
        (r"\u001b]8;;http://a\u001b\\b\u001b]8;;\u0007", "b"),
        ("#033]0;title#007a", "a"),
        // The cursor moves, so these are two words.
        ("1\x1b[5C2", "1 2"),
        ("a\x1b", "a "),
        ("\x1b]0;no end\nb\x07", " ]0;no end\nb\x07"),
        (r"issue #0337, \u001b\u0000", r"issue #0337, \u001b\u0000"),
    ] {
        let text = Source::new(given);
        let layer = Layer::replacing(text, controls(text));
        assert_eq!(layer.map_or(given.into(), |layer| layer.text), clean);
    }
}
