//! Removes a text's controls, but for those that are spelled inside a string of bytes. There
//! `\u001b` is the head of a CBOR number, and `#012` may be a part of a payload.

use core::ops::Range;

use crate::search::clean;
use crate::search::layer::Layer;
use crate::text::Source;

pub(super) fn remove(text: Source<'_>) -> Option<Layer> {
    let mut strings = strings_of_bytes(text).peekable();
    let edits = clean::controls(text).filter(|(span, _)| {
        let is_raw = text.byte(span.start).is_some_and(|byte| byte < b' ');
        is_raw || {
            while strings.next_if(|it| it.end <= span.start).is_some() {}
            strings.peek().is_none_or(|it| span.end <= it.start)
        }
    });
    Layer::replacing(text, edits)
}

/// In each line, from the first escape of a byte beyond ASCII to the last, or to the quotes around
/// them. A literal on the next line goes on with it.
fn strings_of_bytes(text: Source<'_>) -> impl Iterator<Item = Range<usize>> {
    let mut is_open = false;
    text.lines().filter_map(move |line| {
        let bytes = line.bytes();
        let mut escapes = memchr::memchr_iter(b'\\', bytes).filter(|&at| {
            matches!(
                bytes[at + 1..],
                [b'x', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F', ..]
                    | [b'2' | b'3', b'0'..=b'7', ..]
                    | [b'u', b'0', b'0', b'8' | b'9', ..]
            )
        });
        let goes_on = is_open
            && matches!(
                line.after_blanks().bytes(),
                [b'"' | b'\'', ..] | [b'b', b'"' | b'\'', ..]
            );
        let start = if goes_on { Some(0) } else { escapes.next() };
        is_open = start.is_some();
        let start = start?;
        let start = memchr::memrchr2(b'"', b'\'', &bytes[..start]).unwrap_or(start);
        let end = escapes
            .next_back()
            .max(memchr::memrchr2(b'"', b'\'', bytes))?;
        Some(line.start + start..line.start + end)
    })
}

#[cfg(test)]
#[test]
fn a_string_of_bytes_keeps_what_looks_like_a_control() {
    let given = r"#033[32mb'\x9f#012'#033[0m";
    assert_eq!(remove(Source::new(given)).unwrap().text, r"b'\x9f#012'");
    assert!(remove(Source::new(r#""\u0082\u001b[m""#)).is_none());
}
