//! Base64 in either alphabet, with or without padding and line breaks.

use alloc::string::String;
use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

use super::Context;
use crate::error::Fault;
use crate::text::{Source, is_space};
use crate::tools::paste::run::{ByteRun, MOST_ORIGINS, Notation};
use crate::{Code, Error};

/// No tool wraps base64 into shorter lines, and a shorter word has no room for a frame and a
/// bundle.
pub const SHORTEST_LINE: usize = 16;

static NOT_BASE64: Fault = Fault::new(
    Code::Syntax,
    "RFC 4648 §4",
    "Expected whole bytes in base64, found {found}",
);

pub fn is_symbol(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"+/-_".contains(&byte)
}

/// Reads all of `source`, which may have space anywhere.
pub fn decode(out: &mut ByteRun, source: Source<'_>) -> Result<(), Error> {
    let start = source.trimmed().start;
    let text = source.trimmed().as_str().trim_end_matches('=');
    if let Some(index) = text.find(|c: char| !u8::try_from(c).is_ok_and(is_symbol) && !is_space(c))
    {
        return Err(source.unexpected(start + index, &NOT_BASE64));
    }
    let mut symbols = text
        .bytes()
        .enumerate()
        .filter(|&(_, byte)| is_symbol(byte))
        .peekable();
    // Four symbols at a time, so that each byte's place in the text is known.
    while symbols.peek().is_some() {
        let mut group = [0; 4];
        let mut places = [0; 4];
        let mut count = 0;
        for (index, symbol) in symbols.by_ref().take(4) {
            group[count] = match symbol {
                b'-' => b'+',
                b'_' => b'/',
                _ => symbol,
            };
            places[count] = start + index;
            count += 1;
        }
        let mut bytes = [0; 3];
        let length = STANDARD_NO_PAD
            .decode_slice(&group[..count], &mut bytes)
            .map_err(|_| source.unexpected(places[count - 1], &NOT_BASE64))?;
        for index in 0..length {
            out.push(bytes[index], places[index]..places[index + 1] + 1)?;
        }
    }
    Ok(())
}

/// Reads the word that begins here, with the lines that it is wrapped into.
pub fn read(source: Source<'_>, context: &mut Context) -> Option<ByteRun> {
    if context.is_alone {
        // Any long text of plain words would be base64 of something.
        let is_prose = source.bytes().len() > MOST_ORIGINS && source.bytes().contains(&b' ');
        return (!is_prose || context.only.is_some())
            .then(|| ByteRun::of_all(Notation::Base64, source, decode));
    }
    if source.before().last().is_some_and(|&last| is_symbol(last))
        && !matches!(source.before(), [.., b'\\', _])
    {
        return None;
    }
    let mut word = source.take_while(is_symbol);
    // An EID begins with "g", and a bundle with "n4".
    let may_be_item = word.bytes().len() >= SHORTEST_LINE
        || matches!(word.bytes(), [b'g', _, _, _, ..] | [b'n', b'4', _, _, ..]);
    if !may_be_item || word.bytes().iter().all(u8::is_ascii_hexdigit) {
        return None;
    }
    let mut run = row(word, source);
    while run.is_unbroken()
        && word.bytes().len() >= SHORTEST_LINE
        && word.bytes().len().is_multiple_of(4)
    {
        let Some(line) = source.from(word.end).after_blanks().strip_prefix("\n") else {
            break;
        };
        word = line.after_blanks().take_while(is_symbol);
        let next = row(word, source);
        let is_sentence = matches!(
            next.rest(source).after_blanks().bytes(),
            [b':' | b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9', ..]
        );
        let is_last_row = next.bytes.last() == Some(&crate::cbor::head::BREAK);
        if next.bytes.is_empty()
            || (is_sentence && !is_last_row)
            || run.ends_before(&next, context.codes)
        {
            break;
        }
        run.append(next);
    }
    // A run that is shortened, or goes on with escapes, may end anywhere in a group.
    let is_cut = ["..", "…", "%", "\\"]
        .iter()
        .any(|mark| run.rest(source).as_str().starts_with(mark));
    if is_cut && !run.is_too_long() {
        run.fault = None;
    }
    Some(run)
}

fn row(word: Source<'_>, text: Source<'_>) -> ByteRun {
    let mut row = ByteRun::new(Notation::Base64, word.start);
    row.fault = decode(&mut row, word).err();
    row.place.end = text.from(word.end).take_while(|byte| byte == b'=').end;
    row
}

/// For text that is nothing but padded base64, in the usual alphabet.
pub fn from_base64(text: &str) -> Option<Vec<u8>> {
    STANDARD.decode(text).ok()
}

pub fn to_base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

#[cfg(test)]
#[test]
fn a_line_goes_on_only_after_whole_groups() {
    super::check(
        read,
        &[
            ("ggKCAQI= ok", "8202820102"),
            ("ggEA\nggEA", "820100"),
            ("AAAAAAAAAAAAAAAQ\n  _w==", "000000000000000000000010ff"),
            ("AAAAAAAAAAAAAAAQ\ntx ggEA", "000000000000000000000010"),
            ("ggKCA", "820282!"),
            ("word", ""),
        ],
    );
}
