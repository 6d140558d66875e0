//! A list of numbers, or a run of hex: items with one kind of separator, over any number of lines.

use super::number::{self, Number, Radix};
use super::separator::{Next, Separator, skip_filler};
use super::{Context, LONGEST_REMARK, dump};
use crate::cbor::head;
use crate::error::Fault;
use crate::text::hex::NOT_HEX;
use crate::text::{Source, is_space};
use crate::tools::paste::run::{ByteRun, Notation};
use crate::{Code, Error};

/// A word that begins with so many hex digits is meant as bytes, even if it has a fault.
const WORD_OF_HEX: usize = 6;
/// No program writes wider groups. A longer first word is all that its line has of the run.
const WIDEST_GROUP: usize = 32;

static NOT_A_BYTE: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "This number is not a byte written as the others in the list are",
);

/// Whether a list that is long enough to matter may begin here. Most numbers of a text stand alone,
/// and asking this first spares reading them in each radix.
pub fn may_begin(source: Source<'_>) -> bool {
    let start = first_item(source);
    let Some(first) = Number::at(start) else {
        return damaged_word(start).is_some();
    };
    let separator = separator_after(first, Radix::Hex, source);
    let next = |number: &Number<'_>| separator.item(separator.skip(source.from(number.end))?);
    let items = core::iter::successors(Some(first), next).take(4);
    let digits: usize = items
        .map(|item| {
            if number::repeats(source.from(item.end)).is_some() {
                usize::from(u8::MAX)
            } else {
                item.width().max(2)
            }
        })
        .sum();
    // A time of day has six digits too. What has only so few, or a typo in its third byte, must
    // begin as an array.
    let begins_array = || {
        [
            Radix::Hex,
            Radix::Decimal,
            Radix::Octal,
            Radix::SignExtended,
        ]
        .into_iter()
        .any(|radix| {
            first
                .byte(radix)
                .is_some_and(|byte| head::major(byte) == head::ARRAY)
        })
    };
    digits > WORD_OF_HEX
        || (digits > 2
            && (first.width() == WORD_OF_HEX || first.digits.bytes()[0] == b'8' || begins_array()))
}

fn separator_after(first: Number<'_>, radix: Radix, text: Source<'_>) -> Separator {
    match text.from(first.end) {
        after if first.is_group(radix) => Separator::of_groups(after, first.width()),
        after => Separator::of(after),
    }
}

fn first_item(source: Source<'_>) -> Source<'_> {
    source
        .strip_prefix("[")
        .map_or(source, |inside| skip_filler(inside).0)
}

pub fn read(source: Source<'_>, radix: Radix, context: &mut Context) -> Option<ByteRun> {
    if context.is_alone {
        return Some(ByteRun::of_all(Notation::Hex, source, all_words));
    }
    let start = first_item(source);
    let Some(first) = Number::at(start).filter(|first| first.fits(radix)) else {
        return (radix == Radix::Hex).then(|| damaged_word(start)).flatten();
    };
    if radix == Radix::SignExtended && !first.is_sign_extended() {
        return None;
    }
    let separator = separator_after(first, radix, source);
    let is_literal = separator == Separator::Comma;
    let applies = match radix {
        // A program that writes 0x before hex means its plain numbers as decimal.
        Radix::Hex => !(is_literal && first.base.is_some()),
        Radix::SignExtended | Radix::Decimal => {
            !matches!(separator, Separator::Joint(b':' | b'-' | b'_' | b'%'))
        }
        Radix::Octal => is_literal,
    };
    let mut list = List {
        text: source,
        radix,
        separator,
        is_closed: is_literal || start.start > source.start,
        is_padded: false,
        has_groups: first.is_group(radix),
        context,
    };
    if !applies || list.is_label(first) {
        return None;
    }
    let mut run = list.row(first);
    run.place.start = source.start;
    while run.is_unbroken() && list.go_on(&mut run, first).is_some() {}
    list.pass_over_rest(&mut run);
    Some(run)
}

/// Words of hex, with any space, joining marks and comments between them.
fn all_words(out: &mut ByteRun, mut rest: Source<'_>) -> Result<(), Error> {
    while let Some(first) = rest.as_str().chars().next() {
        rest.start = match rest.bytes() {
            [b'#', ..] | [b'/', b'/', ..] => rest.take_while(|byte| !b"\r\n".contains(&byte)).end,
            [b'-', b' ', ..] => return Err(rest.unexpected(rest.start, &NOT_HEX)),
            _ if is_space(first) || ":-_".contains(first) => rest.start + first.len_utf8(),
            _ => {
                let digits = rest.strip_prefix("0x").or(rest.strip_prefix("0X"));
                number::push_pairs(out, digits.unwrap_or(rest))?;
                out.place.end
            }
        };
    }
    Ok(())
}

/// A word of hex with a digit lost or mistyped. It is read up to there, so that it does not vanish.
fn damaged_word(source: Source<'_>) -> Option<ByteRun> {
    let digits = source.strip_prefix("0x").unwrap_or(source);
    let sound = digits.take_while(|byte| byte.is_ascii_hexdigit());
    (sound.bytes().len() >= WORD_OF_HEX).then(|| {
        let word = digits.take_while(|byte| byte.is_ascii_alphanumeric());
        let mut run = ByteRun::new(Notation::Hex, source.start);
        run.fault = number::push_pairs(&mut run, word).err();
        run.place.end = word.end;
        run
    })
}

struct List<'a, 'c> {
    text: Source<'a>,
    radix: Radix,
    separator: Separator,
    /// Whether commas or brackets show where it ends. Else other numbers may follow it.
    is_closed: bool,
    /// Whether an item has had a leading zero, so that a lone digit is none.
    is_padded: bool,
    has_groups: bool,
    context: &'c mut Context,
}

impl<'a> List<'a, '_> {
    /// Whether the first number is a count, an ID or the end of a time, and an EID or a bundle
    /// follows it.
    fn is_label(&mut self, first: Number<'a>) -> bool {
        // A length before a bundle begins with zeros, and belongs to the bytes.
        let may_be_one =
            !self.is_closed && first.base.is_none() && !first.digits.as_str().starts_with("00");
        let Some(second) = may_be_one.then(|| self.next_on_line(first.end)).flatten() else {
            return false;
        };
        if self.radix == Radix::Hex && first.width() == 1 && second.width() > 1 {
            return true;
        }
        let own = self.row_of_one(first);
        let rest = self.row(second);
        self.is_padded = false;
        let is_glued = matches!(first.text.before(), [.., last, b'.' | b',' | b':' | b'/' | b'-'] if last.is_ascii_alphanumeric());
        let is_set_off = (is_glued || first.width() != second.width())
            && !own.begins_array()
            && !own.may_hold_bundle();
        let is_count = first.digits.as_str().parse() == Ok(rest.bytes.len());
        (is_count || is_set_off) && rest.begins_item(self.context.codes)
    }

    fn takes(&self, number: &Number<'_>) -> bool {
        match (self.radix, self.separator) {
            (Radix::Hex, Separator::Comma) => {
                number.base.is_none() && number.byte(self.radix).is_some()
            }
            (Radix::Hex, Separator::Space) => {
                number.fits(self.radix) && !(self.is_padded && number.text.bytes().len() == 1)
            }
            _ if self.has_groups => number.fits(self.radix),
            _ => number.byte(self.radix).is_some(),
        }
    }

    fn next_on_line(&self, end: usize) -> Option<Number<'a>> {
        let next = self
            .separator
            .skip(self.text.from(end))
            .filter(|next| !next.is_new_line)?;
        self.separator
            .item(next)
            .filter(|number| self.takes(number))
    }

    fn row_of_one(&mut self, number: Number<'a>) -> ByteRun {
        let is_plain_hex = self.radix == Radix::Hex && self.separator != Separator::Comma;
        let mut row = ByteRun::new(
            if is_plain_hex {
                Notation::Hex
            } else {
                Notation::List
            },
            number.text.start,
        );
        self.push(&mut row, number);
        row
    }

    /// The like items of one line: single bytes, or groups of two or of four. Any other word of hex
    /// is a row by itself.
    fn row(&mut self, first: Number<'a>) -> ByteRun {
        let radix = self.radix;
        let is_like = |next: &Number<'_>| {
            if first.is_group(radix) {
                matches!(first.width(), 4 | 8) && next.width() == first.width()
            } else {
                !next.is_group(radix)
            }
        };
        let mut row = self.row_of_one(first);
        while row.is_unbroken()
            && let Some(next) = self.next_on_line(row.place.end).filter(is_like)
        {
            self.push(&mut row, next);
        }
        row
    }

    fn push(&mut self, row: &mut ByteRun, number: Number<'a>) {
        self.is_padded |= matches!(number.text.bytes(), [b'0', _]);
        row.fault = number.push_to(row, self.radix).err();
        if let Some((times, end)) = number::repeats(row.rest(self.text)) {
            row.repeat(1, times, number.end..end, &mut self.context.budget);
        }
    }

    /// Adds the next row to the run. `None` if there is none.
    fn go_on(&mut self, run: &mut ByteRun, first: Number<'a>) -> Option<()> {
        let next = self.next_row(run)?;
        let is_dump_next = next.is_new_line
            && !run.may_hold_bundle()
            && !run.begins_array()
            && dump::begins(next.text);
        if is_dump_next || (!next.is_new_line && first.width() > WIDEST_GROUP) {
            return None;
        }
        let number = self.separator.item(next);
        let row = match number {
            Some(number) if self.takes(&number) => self.row(number),
            // A word of hex among commas is a field of its own, and no fault.
            Some(number) if self.is_closed && !number.is_group(self.radix) => {
                run.fault = Some(NOT_A_BYTE.at(number.text.span()));
                return None;
            }
            _ if self.radix != Radix::Hex => return None,
            _ if next.is_new_line => damaged_word(next.text).filter(|word| word.fault.is_some())?,
            _ => {
                run.fault = self.typo(run, next.text);
                return None;
            }
        };
        let ends = || {
            run.ends_before(&row, self.context.codes)
                || (next.is_new_line && self.is_unrelated(run, &row))
        };
        if self.separator != Separator::Comma && ends() {
            return None;
        }
        run.append(row);
        Some(())
    }

    /// Where the next row is due. The characters that a dump shows beside its bytes are passed
    /// over.
    fn next_row(&self, run: &ByteRun) -> Option<Next<'a>> {
        let after = run.rest(self.text);
        let next = self.separator.skip(after)?;
        let is_column = matches!(after.bytes(), [b' ', b' ' | b'|', ..])
            && run.bytes.len() >= 4
            && Number::at(next.text).is_none();
        if !is_column || next.is_new_line || self.is_closed {
            return Some(next);
        }
        let line_end = after.from(after.near_line(LONGEST_REMARK).end);
        self.separator
            .skip(line_end)
            .filter(|next| next.is_new_line)
    }

    /// Whether a line break stands between a run and a number of a sentence, as in "12 packets
    /// dropped", or after one, as in "length 12".
    fn is_unrelated(&self, run: &ByteRun, row: &ByteRun) -> bool {
        let is_one_word = |run: &ByteRun| {
            !self
                .text
                .from(run.place.start)
                .until(run.place.end)
                .as_str()
                .contains([' ', '\t', '\n'])
        };
        let words = row.rest(self.text);
        let begins_sentence = is_one_word(row)
            && row.bytes.last() != Some(&head::BREAK)
            && matches!(words.bytes(), [b' ', next, ..] if next.is_ascii_alphabetic())
            && Number::at(words.after_blanks()).is_none();
        let ends_sentence = run.bytes.len() <= 2
            && !run.begins_array()
            && !self.is_closed
            && is_one_word(run)
            && self
                .text
                .before()
                .iter()
                .rev()
                .take(2)
                .any(u8::is_ascii_alphanumeric);
        begins_sentence || ends_sentence
    }

    /// The fault in a word that stands where a pair of hex digits is due, if it was meant as one.
    fn typo(&self, run: &ByteRun, source: Source<'a>) -> Option<Error> {
        let word = source.take_while(|byte| byte.is_ascii_alphanumeric());
        let wrong = word.take_while(|byte| byte.is_ascii_hexdigit()).end;
        let is_like_the_others =
            word.bytes().len() == 2 && wrong < word.end && run.origins.first()?.len() == 2;
        let is_among_bytes = !run.is_whole() && self.next_on_line(word.end).is_some();
        let is_near = word.bytes().iter().any(u8::is_ascii_digit)
            && !crate::tools::bundle::find::is_one_bundle(&run.bytes);
        (is_like_the_others && (is_among_bytes || is_near))
            .then(|| source.unexpected(wrong, &NOT_HEX))
    }

    /// After a fault, the rest of the line's items are no run of their own.
    fn pass_over_rest(&self, run: &mut ByteRun) {
        let Some(fault) = run.fault.and_then(|fault| fault.span()) else {
            return;
        };
        let word_end = |at| {
            self.text
                .from(at)
                .take_while(|byte| byte.is_ascii_alphanumeric())
                .end
        };
        run.place.end = run.place.end.max(word_end(fault.start));
        while let Some(number) = self
            .next_on_line(run.place.end)
            .filter(|number| !number.is_group(self.radix))
        {
            run.place.end = number.end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::paste::read::check;

    #[test]
    fn hex_ends_where_its_separator_or_its_shape_does() {
        check(
            |text, context| read(text, Radix::Hex, context),
            &[
                ("82 02\n82 01 # node\n# service\n02", "8202820102"),
                ("82:02:\n  82", "820282"),
                ("['82', '2']", "8202"),
                ("8202 8201 02", "8202820102"),
                ("8202\" +\n\"8201\"", "82028201"),
                ("82 02 83 01  |....|\n02 03  |..|", "820283010203"),
                ("82 02 82 01, 12", "82028201"),
                ("82 02 82 01 4", "82028201"),
                ("82 02 12:00", "8202"),
                ("82 02\n12 packets", "8202"),
                ("82 02\n\n82", "8202"),
                ("82 02 8g 01", "8202!"),
                ("8202820", "820282!"),
                // A count, and a literal whose plain numbers are decimal.
                ("5 82 02 82 01 02", ""),
                ("0x82, 10", ""),
            ],
        );
    }

    #[test]
    fn a_literal_may_have_casts_indexes_and_repeats() {
        check(
            |text, context| read(text, Radix::Decimal, context),
            &[
                ("-126, (byte) 0x02,\n 130u8", "820282"),
                ("130,\"1\":2,\"2\":130", "820282"),
                ("130 '\\202', 44 ','", "822c"),
                ("1, 0 <repeats 3 times>, 255}", "01000000ff"),
                ("[130, 2, 300]", "8202!"),
                ("130 2 300", "8202"),
            ],
        );
    }
}
