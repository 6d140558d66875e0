//! Removes a terminal's escape sequences, and ends each line with a line feed alone.

use super::Layer;
use crate::text::Source;

const ESCAPE: u8 = 0x1b;

pub(super) fn remove(mut rest: Source<'_>) -> Option<Layer> {
    let next = |rest: Source<'_>| memchr::memchr2(ESCAPE, b'\r', rest.bytes());
    next(rest)?;
    let mut layer = Layer::default();
    while let Some(index) = next(rest) {
        let at = rest.start + index;
        layer.copy(rest.until(at));
        let length = match rest.from(at).bytes() {
            [b'\r', b'\r' | b'\n', ..] => 1,
            [b'\r', ..] => {
                layer.put("\n", at..at + 1);
                1
            }
            sequence => sequence_length(sequence),
        };
        rest = rest.from(at + length);
    }
    layer.copy(rest);
    Some(layer)
}

/// By ECMA-48: parameters and intermediate bytes, and then one final byte.
fn sequence_length(sequence: &[u8]) -> usize {
    let (head, inner) = match sequence {
        [_, b'[', ..] => (2, b' '..=b'?'),
        _ => (1, b' '..=b'/'),
    };
    let end = head
        + sequence[head..]
            .iter()
            .take_while(|byte| inner.contains(byte))
            .count();
    end + usize::from(sequence.get(end).is_some_and(u8::is_ascii_graphic))
}

#[cfg(test)]
#[test]
fn sequences_and_carriage_returns_go() {
    for (given, clean) in [
        ("\x1b[1;32m82\x1b[0m\x1b[K", "82"),
        ("82\x1b(B\x1b[m 02", "82 02"),
        ("a\r\nb\rc", "a\nb\nc"),
        ("a\x1b", "a"),
    ] {
        assert_eq!(remove(Source::new(given)).unwrap().text, clean);
    }
}
