//! Rows that each begin with an offset, and may have characters after their bytes. The offsets must
//! agree with the rows' lengths, and say how many rows a `*` stands for.

use alloc::vec::Vec;

use super::number::{Number, Radix};
use super::{Context, LONGEST_REMARK};
use crate::error::Fault;
use crate::text::Source;
use crate::text::hex::NOT_HEX;
use crate::tools::bundle::find::{Setting, start};
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::tools::paste::run::{ByteRun, Notation};
use crate::{Code, Error};

const USUAL_ROW: usize = 16;

static WRONG_OFFSET: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected this row to begin at byte {found}, found another offset: is a row missing or cut short?",
);
static NOT_BYTES: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected a dump of single bytes in hex, found one of 16-bit words or wider, whose bytes may be swapped, or of octal, bits or characters: dump with hexdump -C, od -t x1 or plain xxd",
);

/// The start of a row.
#[derive(Clone, Copy)]
struct Offset<'a> {
    digits: Source<'a>,
    has_colon: bool,
    /// The text after it.
    rest: Source<'a>,
}

impl<'a> Offset<'a> {
    fn at(source: Source<'a>) -> Option<Self> {
        source
            .bytes()
            .first()
            .filter(|first| first.is_ascii_hexdigit())?;
        let digits = source
            .strip_prefix("0x")
            .unwrap_or(source)
            .take_while(|byte| byte.is_ascii_hexdigit());
        (2..=16).contains(&digits.bytes().len()).then_some(())?;
        let mut rest = source.from(digits.end);
        // A debugger names the address.
        if let Some(symbol) = rest.strip_prefix(" <") {
            rest = rest
                .from(symbol.take_while(|byte| !b"<>\n".contains(&byte)).end)
                .strip_prefix(">")?;
        }
        let marked = rest.strip_prefix(":").or(rest
            .strip_prefix(" -")
            .filter(|rest| rest.as_str().starts_with(' ')));
        let rest = marked.unwrap_or(rest);
        let is_word = rest.bytes().first().is_none_or(u8::is_ascii_whitespace);
        (is_word && (marked.is_some() || digits.bytes().len() >= 4)).then_some(Self {
            digits,
            has_colon: marked.is_some(),
            rest,
        })
    }

    /// How many bytes lie between `first` and it, if offsets have this base.
    fn distance(&self, first: &Self, base: u32) -> Option<u64> {
        let value = |offset: &Self| u64::from_str_radix(offset.digits.as_str(), base).ok();
        value(self)?.checked_sub(value(first)?)
    }

    fn first_cell(&self) -> Option<Number<'a>> {
        Number::at(self.rest.after_blanks())
    }

    fn is_padded(&self) -> bool {
        self.digits.bytes().len() >= 4 && self.digits.as_str().starts_with("00")
    }

    /// Whether it stands out from the cells after it, as the first of a list of groups does not.
    fn stands_out(&self, cell: &Number<'_>) -> bool {
        self.has_colon
            || cell.width() != self.digits.bytes().len()
            || cell.text.start > self.rest.start + 1
    }
}

pub fn read(source: Source<'_>, context: &mut Context) -> Option<ByteRun> {
    let first = Offset::at(source)?;
    let cell = first.first_cell().filter(|cell| first.stands_out(cell))?;
    let mut run = rows(source, first, radix_of(first), context);
    // One row, or rows so short that they may agree by chance, are a dump only if the offset is
    // plainly one.
    let has_rows = run
        .rows
        .first()
        .is_some_and(|second| first.has_colon || second.byte >= 4);
    if !has_rows && !first.is_padded() {
        run.bytes.clear();
        run.fault = None;
        run.place.end = run.origins.last().map_or(source.start, |origin| origin.end);
    } else if is_not_bytes(&run, first, cell, context) {
        run.bytes.clear();
        run.fault = Some(NOT_BYTES.at(cell.text.span()));
        run.place.end = last_row_end(source);
    }
    Some(run)
}

/// Whether a row that is plainly a dump's begins here.
pub fn begins(source: Source<'_>) -> bool {
    Offset::at(source).is_some_and(|offset| {
        offset.is_padded()
            && offset
                .first_cell()
                .is_some_and(|cell| offset.stands_out(&cell))
    })
}

/// Whether this is the fault of a dump whose cells are not its bytes.
pub fn is_refusal(fault: Error) -> bool {
    fault.is(&NOT_BYTES)
}

/// Cells are hex, unless one of the first three can only be decimal, as `130`, `-97` and `2` can.
fn radix_of(first: Offset<'_>) -> Radix {
    let next = |cell: &Number<'_>| Number::at(first.rest.from(cell.end).after_blanks());
    let mut cells = core::iter::successors(first.first_cell(), next).take(3);
    let is_decimal = |cell: Number<'_>| {
        cell.is_decimal() && cell.text.bytes().len() != 2 && cell.byte(Radix::Decimal).is_some()
    };
    if cells.any(is_decimal) {
        Radix::Decimal
    } else {
        Radix::Hex
    }
}

fn rows(source: Source<'_>, first: Offset<'_>, radix: Radix, context: &mut Context) -> ByteRun {
    let mut run = row(first, radix);
    run.place.start = source.start;
    // od counts in octal, with seven digits.
    let mut bases = Vec::from([16, 10]);
    if first.digits.bytes().len() == 7 {
        bases.insert(0, 8);
    }
    let mut row_length = run.bytes.len();
    while run.is_unbroken() && row_length > 0 {
        let mut line = run
            .rest(source)
            .strip_prefix("\n")
            .unwrap_or(source.from(source.end))
            .after_blanks();
        let star = line
            .strip_prefix("*\n")
            .map(|below| core::mem::replace(&mut line, below.after_blanks()).start);
        let Some(offset) = Offset::at(line).filter(|offset| offset.has_colon == first.has_colon)
        else {
            break;
        };
        let next = row(offset, radix);
        let length = run.bytes.len() as u64;
        bases.retain(|&base| {
            offset
                .distance(&first, base)
                .is_some_and(|distance| match star {
                    Some(_) => {
                        distance >= length && (distance - length).is_multiple_of(row_length as u64)
                    }
                    None => distance == length,
                })
        });
        let Some(distance) = bases
            .first()
            .and_then(|&base| offset.distance(&first, base))
        else {
            let is_later_row = offset.digits.bytes().len() == first.digits.bytes().len()
                && offset.distance(&first, 16) > Some(0)
                && !next.bytes.is_empty()
                && !next.begins_item(context.codes);
            if is_later_row
                || (next.bytes.is_empty()
                    && offset.rest.near_line(1).bytes().is_empty()
                    && offset.is_padded()
                    && offset.distance(&first, 16) > Some(0))
            {
                run.fault = Some(WRONG_OFFSET.at(offset.digits.span()).number(length));
                run.place.end = last_row_end(source.from(line.start));
            }
            break;
        };
        if let Some(star) = star {
            if distance > MAX_BUNDLE as u64 {
                run.fault = Some(bundle::TOO_LONG.at(offset.digits.span()));
                break;
            }
            let times = 1 + (distance - length) as usize / row_length;
            run.repeat(row_length, times, star..star + 1, &mut context.budget);
        }
        row_length = next.bytes.len();
        if run.is_unbroken() {
            run.append(next);
        }
    }
    run
}

/// The cells after an offset. Its place is the whole line.
fn row(offset: Offset<'_>, radix: Radix) -> ByteRun {
    let mut row = ByteRun::new(Notation::Dump, offset.digits.start);
    let mut rest = offset.rest;
    let width = offset.first_cell().map_or(0, |cell| cell.width());
    while row.is_unbroken() {
        // Some dumps have a hyphen between the halves of a row.
        let cell = rest.strip_prefix("-").unwrap_or(rest.after_blanks());
        let gap = cell.start - rest.start;
        if gap == 0 || (radix == Radix::Hex && is_column(cell, gap, row.bytes.len(), width)) {
            break;
        }
        let is_cell = |number: &Number<'_>| {
            number.fits(radix)
                && (radix != Radix::Hex
                    || number.base.is_some()
                    || (2..=width).contains(&number.width()))
        };
        match Number::at(cell).filter(is_cell) {
            Some(number) => {
                row.fault = number.push_to(&mut row, radix).err();
                rest = rest.from(number.end);
            }
            None => {
                row.fault = typo(cell, width);
                break;
            }
        }
    }
    row.place.end = rest.near_line(LONGEST_REMARK).end;
    row
}

/// Whether the text after a gap is the characters beside the bytes. Two spaces may also part the
/// halves of a row of single bytes.
fn is_column(text: Source<'_>, gap: usize, count: usize, width: usize) -> bool {
    let is_pair =
        |at: usize| Number::at(text.from(at)).is_some_and(|cell| cell.text.bytes().len() == 2);
    match gap {
        _ if count == 0 => false,
        0 | 1 => false,
        2 => {
            width != 2
                || (count.is_multiple_of(USUAL_ROW)
                    && !(is_pair(text.start) && is_pair(text.start + 3)))
                || !is_pair(text.start)
        }
        _ => true,
    }
}

/// The fault in a word that is as wide as a cell, and is one but for one character.
fn typo(source: Source<'_>, width: usize) -> Option<Error> {
    let word = source.take_while(|byte| byte.is_ascii_alphanumeric());
    let wrong = word
        .bytes()
        .iter()
        .filter(|byte| !byte.is_ascii_hexdigit())
        .count();
    let is_near =
        word.bytes().len() == width && wrong == 1 && word.bytes().iter().any(u8::is_ascii_digit);
    is_near.then(|| {
        source.unexpected(
            word.take_while(|byte| byte.is_ascii_hexdigit()).end,
            &NOT_HEX,
        )
    })
}

/// Whether the cells are words, octal, bits or characters. Groups of bytes look like words, and are
/// taken for bytes if they make sense so.
fn is_not_bytes(run: &ByteRun, first: Offset<'_>, cell: Number<'_>, context: &Context) -> bool {
    if cell.width() <= 2 {
        return false;
    }
    let mut swapped = ByteRun::new(Notation::Dump, 0);
    for &byte in run
        .bytes
        .chunks(cell.width().div_ceil(2))
        .flat_map(|word| word.iter().rev())
    {
        // It is no longer than the run.
        let _ = swapped.push(byte, 0..0);
    }
    let is_bits = cell.width() == 8
        && run.bytes.len() > 4
        && run.bytes.iter().all(|byte| byte & !0x11 == 0)
        && run.bytes[0] != 0;
    // The programs that write words by default have seven digits in an offset, and no colon.
    let is_plain = !first.has_colon && first.digits.bytes().len() == 7;
    let holds_item = |run: &ByteRun| {
        run.begins_eid(context.codes)
            || start::next(&run.bytes, 0, Setting::Alone, context.codes).is_some()
    };
    is_bits || (!holds_item(run) && (is_plain || holds_item(&swapped)))
}

/// Where the lines end that begin as rows do, up to the start of another dump.
fn last_row_end(source: Source<'_>) -> usize {
    let is_later_row = |line: &Source<'_>| {
        line.trimmed().as_str() == "*"
            || Offset::at(line.after_blanks())
                .is_some_and(|offset| offset.digits.bytes().iter().any(|&digit| digit != b'0'))
    };
    source
        .lines()
        .skip(1)
        .take_while(is_later_row)
        .last()
        .unwrap_or(source.line())
        .end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::paste::read::check;

    #[test]
    fn offsets_say_which_cells_are_bytes() {
        check(
            read,
            &[
                (
                    "00000000: 8202 8201  abcd\n00000004: 02         ef",
                    "8202820102",
                ),
                ("0000 82028201 02   .....", "8202820102"),
                ("0x4200 <e>:\t-126\t2\n0x4202 <e+2>:\t-126", "820282"),
                ("0000  01 02\n*\n0006  03", "01020102010203"),
                (
                    "0000000 01 02 03 04 05 06 07 08\n0000010 09\n0000011",
                    "010203040506070809",
                ),
                ("0000: 82 01 00\n0000: 82 01 00", "820100"),
                ("0000  82 02\n0020  00", "8202!"),
                // A number before a list.
                ("2817: 82 02", ""),
            ],
        );
    }

    #[test]
    fn words_octal_and_bits_are_refused() {
        check(
            read,
            &[
                ("0000000 0282 0182 0002", "!"),
                ("0000000 202 001 000", "!"),
                ("00000000: 01820282 02", "!"),
                ("00000000: 10000010 00000001", "!"),
            ],
        );
    }
}
