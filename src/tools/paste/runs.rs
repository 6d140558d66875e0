//! The readings of bytes that stand inside other text: in a declaration, a constructor or a log,
//! after labels and addresses. It knows no language, only that bytes come as a run of like words.

use alloc::vec::Vec;

use super::token::{Shape, Word, Words};
use super::{Format, Pasted, base64, listing, quoted};
use crate::cbor::Cursor;
use crate::text::{Source, hex};

/// Fewer bytes are no EID.
const SHORTEST: usize = 3;
/// The most words that a line may have before its bytes.
const LONGEST_PREFIX: usize = 16;

/// Hands over each candidate, roughly in the order of the text.
pub(super) fn find(source: Source<'_>, each: &mut dyn FnMut(Pasted)) {
    let mut finder = Finder { each, run: None };
    for line in source.pieces(b'\n') {
        finder.line(line);
        finder.strings(line);
    }
    finder.flush();
}

struct Run<'a> {
    shape: Shape,
    /// With plain digits as hex, and as decimal; each for as long as every word can be read so.
    readings: [Option<Pasted>; 2],
    /// What stands before it on its last line.
    prefix: Source<'a>,
    /// Whether other words have come after it on that line.
    is_ended: bool,
}

struct Finder<'a, 'f> {
    each: &'f mut dyn FnMut(Pasted),
    run: Option<Run<'a>>,
}

/// The letters that do not change from one line of a dump to the next, as addresses and times do.
fn skeleton(prefix: Source<'_>) -> impl Iterator<Item = &u8> {
    prefix.bytes().iter().filter(|byte| byte.is_ascii_alphabetic() && !byte.is_ascii_hexdigit())
}

impl Run<'_> {
    fn push(&mut self, word: &Word<'_>) {
        let (as_hex, as_decimal) = word.single();
        for (reading, value) in self.readings.iter_mut().zip([as_hex, as_decimal]) {
            let Some(pasted) = reading else { continue };
            let pushed = match (self.shape, word.pairs()) {
                (Shape::Single, _) | (_, None) => value.and_then(|byte| pasted.push(byte, word.text.span()).ok()),
                (_, Some((digits, step))) => {
                    digits.span().step_by(step).try_for_each(|at| pasted.push(hex::pair(digits, at)?, at..at + 2)).ok()
                }
            };
            if pushed.is_none() {
                *reading = None;
            }
        }
    }

    /// Whether its bytes are one whole item, or `next` begins another bundle.
    fn stops_before(&self, next: &Word<'_>) -> bool {
        let is_item = |pasted: &Pasted| {
            let mut cursor = Cursor::new(&pasted.bytes, 0);
            matches!(pasted.bytes[..], [0x82 | 0x9f, _, _, ..])
                && pasted.bytes.len() <= 256
                && cursor.skip(0).is_ok()
                && cursor.expect_end().is_ok()
        };
        let digits = next.pairs().filter(|_| self.shape == Shape::Long).map(|(digits, _)| digits.bytes());
        self.readings.iter().flatten().any(is_item)
            || matches!(digits, Some([b'9', b'f' | b'F', b'8', _, b'0', b'7', ..]))
    }
}

impl<'a> Finder<'a, '_> {
    fn offer(&mut self, pasted: Pasted) {
        if pasted.bytes.len() >= SHORTEST {
            (self.each)(pasted);
        }
    }

    fn flush(&mut self) {
        let Some(Run { readings: [as_hex, as_decimal], .. }) = self.run.take() else { return };
        let as_decimal = as_decimal.filter(|decimal| as_hex.as_ref().is_none_or(|hex| hex.bytes != decimal.bytes));
        [as_hex, as_decimal].into_iter().flatten().for_each(|pasted| self.offer(pasted));
    }

    /// The words of the line from the one on with which it continues the run, if it does.
    fn continuation(&self, line: Source<'a>) -> Option<Words<'a>> {
        let run = self.run.as_ref()?;
        let continues = |words: &Words<'a>| {
            let word = words.clone().find(|word| !word.is_filler())?;
            let is_bracketed = word.gap.as_str().contains(['[', '{']) && !word.is_label;
            (word.shape() == Some(run.shape) && !is_bracketed && !run.stops_before(&word)).then_some(word)
        };
        let mut words = Words(line);
        if !run.is_ended && continues(&words).is_some_and(|word| !word.is_label || run.shape == Shape::Single) {
            return Some(words);
        }
        for _ in 0..Words(run.prefix).take(LONGEST_PREFIX).count() {
            words.next()?;
        }
        let word = continues(&words).filter(|word| !word.is_label && words.0.start > line.start)?;
        skeleton(line.until(word.text.start)).eq(skeleton(run.prefix)).then_some(words)
    }

    fn line(&mut self, line: Source<'a>) {
        let mut words = self.continuation(line).unwrap_or_else(|| {
            self.flush();
            Words(line)
        });
        let (mut is_first, mut follows_filler) = (true, false);
        if let Some(run) = &mut self.run {
            (run.prefix, run.is_ended) = (line.until(words.0.start), false);
        }
        while let Some(word) = words.next() {
            let open = self.run.as_mut().filter(|run| !run.is_ended);
            let shape = word.shape();
            let is_index = word.is_label && shape.is_some();
            let gap = word.gap.bytes();
            let is_cut = gap.iter().any(|byte| b"[]{}<>|=".contains(byte))
                || (gap.contains(&b'(') && !gap.starts_with(b"()") && !follows_filler);
            let is_beside_index =
                core::mem::replace(&mut follows_filler, word.is_filler() || is_index) && gap.contains(&b'=');
            match (open, shape, word.text.bytes()) {
                (Some(_), _, [b'#', ..] | [b'/', b'/', ..]) => break,
                (Some(_), _, [b'/', b'*', ..]) => {
                    let rest = line.from(word.text.start);
                    words = Words(rest.from(rest.as_str().find("*/").map_or(rest.end, |index| rest.start + index + 2)));
                }
                _ if follows_filler => continue,
                (Some(run), Some(shape), _) if shape == run.shape && (is_first || is_beside_index || !is_cut) => {
                    run.push(&word)
                }
                (_, Some(shape), _) => self.begin(shape, &word, line),
                (open, None, _) => {
                    open.into_iter().for_each(|run| run.is_ended = true);
                    self.base64(&word);
                }
            }
            is_first = false;
        }
        if let Some(run) = self.run.as_mut().filter(|_| words.0.as_str().contains([']', '}'])) {
            run.is_ended = true;
        }
    }

    fn begin(&mut self, shape: Shape, word: &Word<'a>, line: Source<'a>) {
        self.flush();
        let label = if shape == Shape::Single { listing::LIST } else { listing::LABEL };
        let readings =
            [Some(Pasted::new(Format::Hex, label)), (shape == Shape::Single).then(|| Pasted::new(Format::Hex, label))];
        self.run.insert(Run { shape, readings, prefix: line.until(word.gap.start), is_ended: false }).push(word);
    }

    fn base64(&mut self, word: &Word<'_>) {
        // A short word is base64 of an EID only if it begins as one does.
        if word.text.bytes().len() >= 24 || matches!(word.text.bytes(), [b'g', b'g', b'E'..=b'P', _, ..]) {
            let pasted = Pasted::new(Format::Base64, base64::LABEL).read(word.text, base64::read);
            if pasted.fault.is_none() {
                self.offer(pasted);
            }
        }
    }

    /// Quoted strings with escapes in them.
    fn strings(&mut self, line: Source<'_>) {
        let mut rest = line;
        while let Some(escape) = memchr::memchr(b'\\', rest.bytes()) {
            let quote = rest.bytes()[..escape].iter().rposition(|byte| b"\"'".contains(byte));
            let mut pasted = Pasted::new(Format::Hex, listing::ESCAPED);
            rest = match quote.map(|index| quoted::read(&mut pasted, rest.from(rest.start + index))) {
                Some(Ok(after)) => {
                    self.offer(pasted);
                    after
                }
                Some(Err(error)) => {
                    rest.from(error.span().map_or(rest.end, |span| span.end.clamp(rest.start + escape + 1, rest.end)))
                }
                None => rest.from(rest.start + escape + 1),
            };
        }
    }
}

/// The parts of a short text that may each be all of one notation: what follows a label, and what
/// stands in the outermost brackets or quotes.
pub(super) fn inner_parts(source: Source<'_>) -> Vec<Source<'_>> {
    let text = source.as_str();
    let between = |open: char, close: char, margin: usize| {
        let (start, end) = (text.find(open)? + margin, text.rfind(close)? + 1 - margin);
        (start < end).then(|| source.from(source.start + start).until(source.start + end))
    };
    let labels = text.match_indices([':', '=', '\n']).take(8).map(|(index, _)| source.from(source.start + index + 1));
    let mut parts: Vec<_> = labels.collect();
    parts.extend(
        [between('[', ']', 0), between('(', ')', 1), between('"', '"', 1), between('\'', '\'', 1)]
            .into_iter()
            .flatten(),
    );
    // After a declaration's own brackets, or a log's.
    parts.extend(text.match_indices('[').skip(1).take(3).filter_map(|(index, _)| {
        text.rfind(']')
            .filter(|end| *end > index)
            .map(|end| source.from(source.start + index).until(source.start + end + 1))
    }));
    parts
        .into_iter()
        .map(Source::trimmed)
        .filter(|part| part.start < part.end && part.span() != source.span())
        .collect()
}
