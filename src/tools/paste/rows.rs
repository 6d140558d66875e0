//! The rows of one line: like words side by side, each of which spells bytes. It knows no language,
//! only what may stand between two bytes, and what is a label or a count instead of a byte.

use core::ops::Range;

use super::listing;
use super::pasted::{Format, Pasted};
use super::token::{Shape, Word, Words};
use crate::text::{Source, hex};

/// What stands before a row, in so far as that stays the same from one line of a dump to the next.
/// Addresses and times do not.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Prefix {
    pub(super) words: usize,
    /// A hash of the letters that are no hex digits.
    letters: u32,
}

impl Prefix {
    fn add(&mut self, word: &Word<'_>) {
        self.words += 1;
        let letters = word
            .text
            .bytes()
            .iter()
            .filter(|byte| byte.is_ascii_alphabetic() && !byte.is_ascii_hexdigit());
        self.letters = letters.fold(self.letters, |hash, letter| {
            hash.wrapping_mul(31).wrapping_add((*letter).into())
        });
    }
}

/// What comes after a row on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    /// Nothing, a comment, or another word of bytes.
    Nothing,
    /// Something in a column of its own, such as the characters beside a dump.
    Column,
    Words,
    Bracket,
}

/// A word of several bytes is a row by itself, since it may be a whole EID.
pub(super) struct Row<'a> {
    pub(super) shape: Shape,
    /// As [`Word::values`] has them, each for as long as every word can be read so.
    pub(super) readings: [Option<Pasted>; 3],
    /// Whether it is in brackets or has commas, as a literal in a program has.
    pub(super) is_literal: bool,
    /// Whether any word begins with `0x`.
    pub(super) has_prefix: bool,
    pub(super) words: usize,
    pub(super) prefix: Prefix,
    /// Whether only indexes and casts stand before it on its line.
    pub(super) is_first: bool,
    /// Whether it goes on from the row before it on its line, with only a separator between them.
    pub(super) is_adjacent: bool,
    pub(super) first: Word<'a>,
    pub(super) after: After,
    /// Whether its first two words have one space between them.
    is_dense: bool,
}

impl<'a> Row<'a> {
    fn new(shape: Shape, first: Word<'a>, prefix: Prefix) -> Self {
        let label = if shape == Shape::Single {
            listing::LIST
        } else {
            listing::LABEL
        };
        let reading =
            |index| (index == 0 || shape == Shape::Single).then(|| Pasted::new(Format::Hex, label));
        Self {
            shape,
            readings: core::array::from_fn(reading),
            is_literal: first.gap.as_str().contains(['[', '{', '(']),
            has_prefix: false,
            words: 0,
            prefix,
            is_first: false,
            is_adjacent: false,
            first,
            after: After::Nothing,
            is_dense: false,
        }
    }

    /// The first reading that is left.
    pub(super) fn pasted(&self) -> Option<&Pasted> {
        self.readings.iter().flatten().next()
    }

    fn each_reading(&mut self, change: impl FnMut(&mut Pasted)) {
        self.readings.iter_mut().flatten().for_each(change);
    }

    fn push(&mut self, word: &Word<'_>) {
        let (pairs, is_first) = (
            if self.shape == Shape::Single {
                None
            } else {
                word.pairs()
            },
            self.words == 0,
        );
        self.is_literal |= !is_first && word.gap.as_str().contains(',');
        self.is_dense |= self.words == 1 && word.gap.as_str() == " ";
        self.has_prefix |= word.has_prefix();
        self.words += 1;
        for (reading, value) in self.readings.iter_mut().zip(word.values) {
            let Some(pasted) = reading else { continue };
            pasted.is_marked = word.has_prefix() && (is_first || pasted.is_marked);
            match (pairs, value) {
                _ if pasted.gap.is_some() || pasted.fault.is_some() => {
                    pasted.place.end = word.text.end
                }
                (Some((digits, step)), _) => {
                    let push = |at| pasted.push(hex::pair(digits, at)?, at..at + 2);
                    pasted.fault = digits.span().step_by(step).try_for_each(push).err();
                }
                (None, Some(byte)) => pasted.fault = pasted.push(byte, word.text.span()).err(),
                (None, None) => *reading = None,
            }
        }
    }

    pub(super) fn mark_gap(&mut self, place: Range<usize>) {
        self.each_reading(|pasted| _ = pasted.gap.get_or_insert(place.clone()));
    }

    /// Whether `word` stands too far off to belong to it. Two spaces also part the halves of a
    /// dump's row.
    fn is_column(&self, word: &Word<'_>) -> bool {
        let gap = word.gap.as_str();
        let is_wide = gap.starts_with("  ") && gap.trim_start().is_empty();
        if self.shape != Shape::Single || word.shape != Some(Shape::Single) {
            return is_wide || gap.contains('|');
        }
        let is_between_halves = gap.len() == 2 && self.words.is_multiple_of(4);
        let is_hex = self.readings[0].is_some() && word.text.bytes().len() > 1;
        gap.contains('|') || (is_wide && self.is_dense && is_hex && !is_between_halves)
    }
}

/// Whether the word is an address, or the index of the byte after it. An EID or a bundle may have a
/// colon after it too.
fn is_index(word: &Word<'_>) -> bool {
    let is_item = matches!(
        word.text.bytes(),
        [b'8', b'2', b'0', _, _, _, ..] | [b'9', b'f' | b'F', b'8', _, _, _, ..]
    );
    word.is_label
        && !is_item
        && word.text.bytes().len() <= 18
        && (word.is_number() || word.shape.is_some())
}

/// Hands over each row of the line. `budget` is how many bytes the text's repeats may still add.
pub(super) fn read<'a>(line: Source<'a>, budget: &mut usize, each: &mut dyn FnMut(Row<'a>)) {
    let (mut words, mut prefix, mut before) = (Words(line), Prefix::default(), None::<Word<'a>>);
    let (mut open, mut is_first, mut announced_gap) = (None::<Row<'a>>, true, None);
    let mut close = |row: Option<Row<'a>>, after, gap: &Option<Range<usize>>| {
        let Some(mut row) = row else { return };
        row.after = after;
        gap.iter().for_each(|gap| row.mark_gap(gap.clone()));
        each(row);
    };
    while let Some(word) = words.next() {
        let gap = word.gap.as_str();
        let is_column = open.as_ref().is_some_and(|row| row.is_column(&word));
        let shape = word
            .shape
            .filter(|_| !word.is_count(before.as_ref(), &words));
        let follows_index = before.as_ref().is_some_and(is_index);
        let is_call = gap.contains('(')
            && !gap.starts_with("()")
            && !before.is_some_and(|cast| cast.is_filler());
        // A comma after a whole EID in spaced hex parts it from the next.
        let is_listed = gap.contains([',', ';'])
            && open
                .as_ref()
                .is_some_and(|row| row.is_dense && row.pasted().is_some_and(Pasted::is_whole));
        let is_parted = is_listed
            || is_column
            || (!follows_index && (is_call || gap.contains(['[', ']', '{', '}', '<', '>', '='])));
        match (&mut open, word.text.bytes()) {
            (Some(_), [b'#', ..] | [b'/', b'/', ..]) => break,
            (Some(_), [b'/', b'*', ..]) => {
                let rest = line.from(word.text.start);
                words = Words(
                    rest.from(
                        rest.as_str()
                            .find("*/")
                            .map_or(rest.end, |index| rest.start + index + 2),
                    ),
                );
            }
            // gdb prints `0x0 <repeats 20 times>`.
            (Some(row), b"repeats") if gap.ends_with('<') => {
                let times = words
                    .next()
                    .and_then(|times| times.text.as_str().parse::<usize>().ok())
                    .unwrap_or(1);
                words = Words(words.0.strip_prefix(" times>").unwrap_or(words.0));
                let origin = word.text.start..words.0.start;
                row.each_reading(|pasted| {
                    pasted.repeat(1, times.saturating_sub(1), origin.clone(), budget)
                });
            }
            (Some(row), _) if !is_column && (word.is_ellipsis() || word.counts_more(&words)) => {
                row.mark_gap(word.text.span())
            }
            // Wireshark says so before the bytes: `Data […]: 9f89`.
            (None, _) if word.is_ellipsis() && gap.ends_with('[') => {
                announced_gap = Some(word.text.span())
            }
            _ if !is_column && (word.is_filler() || is_index(&word)) => {}
            (Some(row), _)
                if row.shape == Shape::Single && shape == Some(Shape::Single) && !is_parted =>
            {
                row.push(&word)
            }
            _ => {
                let is_adjacent = open.is_some() && !is_parted;
                let after = match shape {
                    _ if gap.contains([']', '}']) => After::Bracket,
                    _ if is_column => After::Column,
                    Some(_) if is_adjacent => After::Nothing,
                    _ => After::Words,
                };
                close(open.take(), after, &announced_gap);
                open = shape.map(|shape| Row {
                    is_first,
                    is_adjacent,
                    ..Row::new(shape, word, prefix)
                });
                open.iter_mut().for_each(|row| row.push(&word));
                is_first = false;
            }
        }
        prefix.add(&word);
        before = Some(word);
    }
    let is_closed = words
        .0
        .as_str()
        .split(char::is_alphanumeric)
        .next()
        .is_some_and(|rest| rest.contains(['[', ']', '{', '}']));
    close(
        open,
        if is_closed {
            After::Bracket
        } else {
            After::Nothing
        },
        &announced_gap,
    );
}
