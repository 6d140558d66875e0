//! Opens the text fields of lines that are JSON or `key=value` pairs. The values of each key become
//! a paragraph at the end of the text, so that the rows of a run meet again.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::DIVIDER;
use crate::search::layer::{Layer, MOST_PIECES};
use crate::text::Source;
use crate::tools::paste::read::dump;
use crate::tools::paste::read::string::{self, Unit};

struct Field<'a> {
    /// Empty for a string that stands bare, or in an array.
    key: &'a str,
    /// Without its quotes.
    value: Source<'a>,
    line: usize,
    /// How many fields before it in its line have the same key, as nested objects may.
    index: usize,
}

pub(super) fn open(text: Source<'_>) -> Option<Layer> {
    memchr::memchr2(b'"', b'=', text.bytes())?;
    let mut layer = Layer::default();
    let mut by_key = BTreeMap::<_, Vec<Field<'_>>>::new();
    let mut done = text.start;
    let mut count = 0;
    let mut follows_bytes = false;
    for (number, line) in text.lines().enumerate() {
        for mut field in fields_of(line, number, &mut follows_bytes) {
            layer.copy(text.from(done).until(field.value.start));
            done = field.value.end;
            count += 1;
            let fields = by_key.entry(field.key).or_default();
            // The strings of an array follow each other, as lines do.
            let last = fields
                .last()
                .filter(|last| last.line == number && !last.key.is_empty());
            field.index = last.map_or(0, |last| last.index + 1);
            fields.push(field);
        }
        if count >= MOST_PIECES {
            return None;
        }
    }
    if count == 0 {
        return None;
    }
    layer.copy(text.from(done));
    for fields in by_key.values_mut() {
        fields.sort_by_cached_key(|field| field.index);
        let mut last = None;
        for field in fields {
            let start = field.value.start..field.value.start;
            if last.is_none_or(|(index, line)| index != field.index || line + 1 < field.line) {
                layer.put(DIVIDER, start);
            } else if !layer.text.ends_with('\n') {
                layer.put("\n", start);
            }
            unescape(field.value, &mut layer);
            last = Some((field.index, field.line));
        }
    }
    layer.finished()
}

/// Those before any string of bytes, whose quotes may be a part of it. `follows_bytes` tells
/// whether the last literal was one of bytes, so that the next may go on with it.
fn fields_of<'a>(line: Source<'a>, number: usize, follows_bytes: &mut bool) -> Vec<Field<'a>> {
    *follows_bytes &= line.after_blanks().bytes().starts_with(b"\"");
    let mut fields = Vec::new();
    let mut rest = line;
    // The string that would be the key of a JSON field.
    let mut last_string = None::<Source<'_>>;
    let mut is_all_pairs = true;
    let mut unquoted = Vec::new();
    while let Some(index) = memchr::memchr2(b'"', b'=', rest.bytes()) {
        let before = rest.until(rest.start + index);
        if may_be_run(before) || fields.len() + unquoted.len() >= MOST_PIECES {
            break;
        }
        rest = rest.from(before.end);
        let mut key = last_string
            .take()
            .filter(|_| before.as_str().trim() == ":")
            .map(Source::as_str);
        if let Some(value) = rest.strip_prefix("=") {
            let name = before.as_str().rsplit(' ').next().unwrap_or_default();
            is_all_pairs &= before.as_str().trim_start() == name;
            key = Some(name).filter(|name| !name.is_empty());
            rest = value;
        }
        let (value, list) = if rest.bytes().starts_with(b"\"") {
            let Some(value) = string::content(rest) else {
                break;
            };
            rest = rest.from(value.end + 1);
            last_string = Some(value);
            (value, &mut fields)
        } else {
            let value = rest.take_while(|byte| !b" \"'\\".contains(&byte));
            rest = rest.from(value.end);
            (value, &mut unquoted)
        };
        let is_text = is_text(value);
        *follows_bytes |= !is_text;
        let is_json = key.is_some() || (!*follows_bytes && needs_opening(value, before));
        if value.start < value.end && is_text && is_json {
            list.push(Field {
                key: key.unwrap_or_default(),
                value,
                line: number,
                index: 0,
            });
        }
    }
    // Elsewhere, a value without quotes may have spaces in it.
    if is_all_pairs && rest.trimmed().bytes().is_empty() && fields.len() + unquoted.len() > 1 {
        fields.append(&mut unquoted);
        fields.sort_by_cached_key(|field| field.value.start);
    }
    fields
}

/// Whether text outside double quotes opens a string of bytes, in which the next quote may be one.
fn may_be_run(text: Source<'_>) -> bool {
    memchr::memchr2(b'\'', b'\\', text.bytes()).is_some()
        || text.bytes().windows(2).any(|pair| pair == b"<<")
}

/// The character that an escape stands for, unless only binary data would have it.
fn character(unit: Unit) -> Option<char> {
    let character = match unit {
        Unit::Byte(byte) => byte.is_ascii().then_some(byte.into())?,
        Unit::Character(character) => character,
    };
    (!character.is_control() || "\t\n\r\x1b".contains(character)).then_some(character)
}

/// For a string with no key. The readers know plain strings, and those of `b"…"` and `[1, "//…"]`.
fn needs_opening(value: Source<'_>, before: Source<'_>) -> bool {
    let has_slash = value.bytes().iter().take(8).any(|&byte| byte == b'/');
    let is_dtn = has_slash && before.as_str().trim_end().ends_with("1,");
    let is_readers = before.bytes().ends_with(b"b") || is_dtn;
    !is_readers && (value.bytes().contains(&b'\\') || dump::begins(value))
}

/// A string of bytes keeps its quotes, and is read as a run.
fn is_text(mut rest: Source<'_>) -> bool {
    while let (before, Some(_)) = rest.split(b'\\') {
        match string::escape(rest.from(before.end)) {
            Ok((unit, end)) if character(unit).is_some() => rest = rest.from(end),
            _ => return false,
        }
    }
    true
}

fn unescape(mut rest: Source<'_>, layer: &mut Layer) {
    loop {
        let (before, after) = rest.split(b'\\');
        layer.copy(before);
        let Some(Ok((unit, end))) = after.map(|_| string::escape(rest.from(before.end))) else {
            return;
        };
        layer.put(
            character(unit).unwrap_or_default().encode_utf8(&mut [0; 4]),
            before.end..end,
        );
        rest = rest.from(end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_of_one_key_meet() {
        for given in [
            "{\"log\":\"82 02\\n\",\"at\":\"x\"}\n{\"log\":\"82\\n\",\"at\":\"y\"}",
            "INFO {\"a\": {\"m\": \"82 02\"}}\nINFO {\"a\": {\"m\": \"82\"}}",
            "at=x msg=\"82 02\" n=1\nat=y msg=82 n=2",
        ] {
            assert!(
                open(Source::new(given))
                    .unwrap()
                    .text
                    .contains("\n82 02\n82"),
                "{given}"
            );
        }
    }

    #[test]
    fn quotes_that_are_bytes_are_left_alone() {
        for given in [
            r#"b'\x9f{"k":"v"}'"#,
            r#"data="\x82\x01\x00""#,
            r#"<< {"k":"v"} >>"#,
            "a=[2, [1, 2]] b=[1, 0]",
        ] {
            assert!(open(Source::new(given)).is_none(), "{given}");
        }
    }
}
