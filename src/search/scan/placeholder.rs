//! What stands for a part of an EID in scripts, format strings and documents.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Number,
    NodeName,
    /// Here most characters may stand for themselves.
    Demux,
}

/// Of the `${n}`, `$n`, `$1`, `$(n)`, `{n}`, `{{n}}`, `#{n}`, `<n>`, `[n]`, `@N@`, `%d` or `%02d`
/// that begins `text`.
pub(super) fn length(text: &[u8], place: Place) -> Option<usize> {
    let closed = |open: usize, close: &[u8]| {
        let is_inside = |byte: &&u8| match byte {
            b' ' => close != b">" && close != b"]",
            _ => byte.is_ascii_graphic() && !b"{}<>()\"/".contains(byte) && **byte != close[0],
        };
        let end = open + text[open..].iter().take_while(is_inside).count();
        text[end..].starts_with(close).then_some(end + close.len())
    };
    let after = |from: usize, test: fn(&u8) -> bool| {
        from + text[from..].iter().take_while(|byte| test(byte)).count()
    };
    let named = |from| after(from, |byte| byte.is_ascii_alphanumeric() || *byte == b'_');
    let is_number = place == Place::Number;
    match text {
        [b'{', b'{', ..] => closed(2, b"}}"),
        [b'$' | b'#', b'{', ..] => closed(2, b"}"),
        [b'$', b'(', b'(', ..] => closed(3, b"))"),
        [b'$' | b'\\', b'(', ..] if text[0] == b'$' || is_number => closed(2, b")"),
        [b'%', b'(', ..] => closed(2, b")").map(named),
        [b'{', ..] => closed(1, b"}"),
        [b'<', b'a'..=b'z' | b'A'..=b'Z', ..] => closed(1, b">"),
        [b'[', b'a'..=b'z' | b'A'..=b'Z', ..] if is_number => closed(1, b"]"),
        [b'@', b'A'..=b'Z', ..] if is_number => closed(1, b"@"),
        [b'$', b'0'..=b'9', ..] if place != Place::Demux => Some(after(1, u8::is_ascii_digit)),
        // C's "%" PRIu64.
        [b'%', b'"', ..] if is_number => Some(1),
        // A percent-encoded byte, unless it would be a control code, as in %02d.
        [b'%', a, b, ..]
            if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() && *a != b'0' && !is_number =>
        {
            None
        }
        [b'%', b'0'..=b'9' | b'-', ..] => {
            let letter = after(1, |byte| byte.is_ascii_digit() || b"-$".contains(byte));
            matches!(
                text.get(letter),
                Some(b'd' | b'i' | b'l' | b's' | b'u' | b'x' | b'z')
            )
            .then(|| named(letter))
        }
        [b'$' | b'%', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => Some(named(1)),
        _ => None,
    }
}

/// Whether a word is a number in which 0 or 1 was typed as a letter that looks like it.
pub(super) fn is_mistyped_number(word: &[u8]) -> bool {
    word.iter()
        .all(|byte| byte.is_ascii_digit() || b"OoIl".contains(byte))
}

/// Whether a word stands for a number, as in `ipn:x.0`, `ipn:node.service` and `ipn:MY_NODE.7`. One
/// such as `x1` or `abc` is more likely a mistake.
pub(super) fn is_name(word: &[u8]) -> bool {
    let holds = |name: &&str| {
        word.len() >= name.len()
            && word
                .windows(name.len())
                .any(|part| part.iter().eq(name.as_bytes()))
    };
    (word[0].is_ascii_alphabetic() || word[0] == b'_')
        && !is_mistyped_number(word)
        && (word.iter().all(|letter| *letter == word[0])
            || word
                .iter()
                .any(|letter| letter.is_ascii_uppercase() || *letter == b'_')
            || [
                "alloc", "node", "group", "serv", "svc", "num", "nbr", "dest", "src",
            ]
            .iter()
            .any(holds))
}

/// Whether a string ends here and more is joined to it, as in `"ipn:1." + service`.
pub(super) fn is_joined(text: &[u8]) -> bool {
    let [b'"' | b'\'', rest @ ..] = text else {
        return false;
    };
    matches!(
        rest.strip_prefix(b" ").unwrap_or(rest),
        [b'+' | b'$', ..] | [b'<', b'<', ..]
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_placeholder_is_told_from_what_an_eid_may_hold() {
        for (text, place, expected) in [
            ("${n}.1", Place::Number, Some(4)),
            ("{{ n }}.1", Place::Number, Some(7)),
            ("%02d.1", Place::Number, Some(4)),
            ("$1/in", Place::NodeName, Some(2)),
            ("$1", Place::Demux, None),
            ("%2Fa", Place::NodeName, None),
            ("{n", Place::Number, None),
        ] {
            assert_eq!(length(text.as_bytes(), place), expected, "{text}");
        }
    }

    #[test]
    fn a_word_is_a_name_only_if_it_is_hardly_a_typo() {
        for (word, expected) in [
            ("x", true),
            ("MY_NODE", true),
            ("service", true),
            ("x1", false),
            ("abc", false),
        ] {
            assert_eq!(is_name(word.as_bytes()), expected, "{word}");
        }
    }
}
