//! Base64 in either alphabet, with or without padding and line breaks.

use alloc::string::String;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

use super::pasted::{Format, Pasted};
use super::token::{Words, lines};
use crate::error::Fault;
use crate::text::{Source, is_space};
use crate::{Code, Error};

pub(super) const LABEL: &str = "base64";
/// No tool wraps base64 into shorter lines.
const SHORTEST_LINE: usize = 32;

static NOT_BASE64: Fault = Fault::new(
    Code::Syntax,
    "RFC 4648 §4",
    "Expected whole bytes in base64, found {found}",
);

fn is_symbol(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '+' | '/' | '-' | '_')
}

pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    let (start, text) = (
        source.trimmed().start,
        source.trimmed().as_str().trim_end_matches('='),
    );
    if let Some(index) = text.find(|c| !is_symbol(c) && !is_space(c)) {
        return Err(source.unexpected(start + index, &NOT_BASE64));
    }
    let mut symbols = text
        .char_indices()
        .filter(|&(_, c)| !is_space(c))
        .peekable();
    // Four symbols at a time, so that each byte's place in the text is known.
    while symbols.peek().is_some() {
        let (mut group, mut places, mut count, mut bytes) = ([0; 4], [0; 4], 0, [0; 3]);
        for (index, symbol) in symbols.by_ref().take(4) {
            group[count] = match symbol {
                '-' => b'+',
                '_' => b'/',
                _ => symbol as u8,
            };
            (places[count], count) = (start + index, count + 1);
        }
        let length = STANDARD_NO_PAD.decode_slice(&group[..count], &mut bytes);
        for index in 0..length.map_err(|_| source.unexpected(places[count - 1], &NOT_BASE64))? {
            out.push(bytes[index], places[index]..places[index + 1] + 1)?;
        }
    }
    Ok(())
}

/// Hands over each word that is base64, with the lines that it is wrapped into. Of words shorter
/// than `shortest`, only those are tried that begin as an EID does.
pub(super) fn find(source: Source<'_>, shortest: usize, each: &mut dyn FnMut(Pasted)) {
    let mut wrapped = None::<Pasted>;
    let is_worth_trying =
        |word: &[u8]| word.len() >= shortest || matches!(word, [b'g', b'g', b'E'..=b'P', _, ..]);
    for line in lines(source) {
        let (mut above, mut words) = (wrapped.take(), Words(line));
        let may_have_some = above.is_some()
            || line
                .as_str()
                .split(|c| !is_symbol(c))
                .any(|word| is_worth_trying(word.as_bytes()));
        while let Some(word) = may_have_some.then(|| words.next()).flatten() {
            let is_wrapped = above.is_some()
                && line.trimmed().start == word.text.start
                && words.clone().next().is_none();
            let text = word
                .text
                .until(word.text.start + word.text.as_str().trim_end_matches('.').len());
            if !is_wrapped && !is_worth_trying(text.bytes()) {
                continue;
            }
            let mut pasted = Pasted::new(Format::Base64, LABEL).read(text, read);
            let after = words.0.as_str().trim_start_matches([' ', '=']);
            let is_shortened = after.starts_with("...") || after.starts_with('…');
            if is_shortened {
                (pasted.fault, pasted.gap) = (None, Some(text.end..text.end + 1));
            }
            // A bundle with a symbol lost must not vanish.
            if pasted.fault.is_some() && pasted.signatures.is_empty() {
                continue;
            }
            if let Some(mut start) =
                above.take_if(|start| is_wrapped && !start.ends_before(&pasted, true))
            {
                start.append(&pasted);
                pasted = start;
            }
            let length = text.bytes().len();
            let may_go_on = length >= SHORTEST_LINE
                && length.is_multiple_of(4)
                && words.0.trimmed().bytes().is_empty();
            if may_go_on && !pasted.is_whole() {
                wrapped = Some(pasted)
            } else {
                each(pasted)
            }
        }
        above.into_iter().for_each(&mut *each);
    }
    wrapped.into_iter().for_each(each);
}

pub fn to_base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}
