//! Removes a text's controls, but for those that are spelled inside a string of bytes. There
//! `\u001b` is the head of a CBOR number, and `#012` may be a part of a payload.

use core::ops::Range;

use crate::text::Source;
use crate::tools::clean;
use crate::tools::layer::Layer;

pub(super) fn remove(text: Source<'_>) -> Option<Layer> {
    let mut line_end = text.start;
    let mut string = 0..0;
    let edits = clean::controls(text).filter(|(span, _)| {
        if span.start >= line_end {
            let before = text.from(line_end).until(span.start);
            let start = memchr::memrchr(b'\n', before.bytes()).map_or(0, |index| index + 1);
            let line = text.from(before.start + start).line();
            line_end = line.end;
            string = string_of_bytes(line).unwrap_or_default();
        }
        let is_raw = text.byte(span.start).is_some_and(|byte| byte < b' ');
        is_raw || !string.contains(&span.start)
    });
    Layer::replacing(text, edits)
}

/// From the line's first escape of a byte beyond ASCII to its last quote.
fn string_of_bytes(line: Source<'_>) -> Option<Range<usize>> {
    let bytes = line.bytes();
    let start = memchr::memchr_iter(b'\\', bytes).find(|&at| {
        matches!(
            bytes[at + 1..],
            [b'x', b'8' | b'9', ..] | [b'2', b'0'..=b'7', ..] | [b'u', b'0', b'0', b'8' | b'9', ..]
        )
    })?;
    let end = memchr::memrchr2(b'"', b'\'', bytes)?;
    Some(line.start + start..line.start + end)
}

#[cfg(test)]
#[test]
fn a_string_of_bytes_keeps_what_looks_like_a_control() {
    let given = r"#033[32mb'\x9f#012'#033[0m";
    assert_eq!(remove(Source::new(given)).unwrap().text, r"b'\x9f#012'");
    assert!(remove(Source::new(r#""\u0082\u001b[m""#)).is_none());
}
