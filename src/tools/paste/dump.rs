//! Dumps with an offset before each row and characters after it: xxd, `hexdump -C`, od, tcpdump
//! and Wireshark.

use super::pasted::{Format, Pasted};
use super::token::lines;
use crate::error::Fault;
use crate::text::Source;
use crate::text::hex;
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::{Code, Error};

pub(super) const LABEL: &str = "a hex dump";
const USUAL_ROW: usize = 16;

static NOT_A_ROW: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected a row that begins with its offset, found {found}",
);
static WRONG_OFFSET: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected this row to begin at byte {found}, found another offset: is a row missing or cut short?",
);
static ANOTHER: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected one dump, found the start of another",
);
static WORDS: Fault = Fault::new(
    Code::InvalidHex,
    "",
    "Expected single bytes, found 16-bit words, whose bytes may be swapped: dump with hexdump -C or xxd",
);

struct Row<'a> {
    offset: Source<'a>,
    has_colon: bool,
    rest: Source<'a>,
}

fn hex_run(source: Source<'_>) -> Source<'_> {
    source.until(
        source.start
            + source
                .bytes()
                .iter()
                .take_while(|byte| byte.is_ascii_hexdigit())
                .count(),
    )
}

fn spaces(source: Source<'_>) -> usize {
    source
        .bytes()
        .iter()
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count()
}

fn row(line: Source<'_>) -> Option<Row<'_>> {
    let offset = hex_run(line.strip_prefix("0x").unwrap_or(line));
    let after = line.from(offset.end);
    let rest = after.strip_prefix(":").unwrap_or(after);
    let is_offset =
        (4..=8).contains(&offset.bytes().len()) && (rest.start == rest.end || spaces(rest) > 0);
    is_offset.then_some(Row {
        offset,
        has_colon: rest.start > after.start,
        rest,
    })
}

pub(super) fn has_offsets(source: Source<'_>) -> bool {
    // No EID or bundle begins with a zero digit but BPv6's 06.
    lines(source)
        .next()
        .and_then(|line| row(line.trimmed()))
        .is_some_and(
            |Row {
                 offset,
                 has_colon,
                 rest,
             }| {
                let is_padded =
                    offset.as_str().starts_with('0') && !offset.as_str().starts_with("06");
                let group = hex_run(rest.trimmed()).bytes().len();
                (has_colon || is_padded)
                    && (matches!(group, 2 | 4 | 8)
                        || (has_colon && is_padded && group > 0 && group.is_multiple_of(2)))
            },
        )
}

/// The dump that begins `source`, up to the first line that is no later row of it.
pub(super) fn rows(source: Source<'_>) -> Source<'_> {
    let is_later_row = |line: &Source<'_>| {
        matches!(line.as_str(), "*" | "..." | "…")
            || row(*line).is_some_and(|row| row.offset.bytes().iter().any(|digit| *digit != b'0'))
    };
    let mut lines = lines(source).map(Source::trimmed);
    let first = lines.next().unwrap_or(source);
    source.until(lines.take_while(is_later_row).last().unwrap_or(first).end)
}

/// Hands over each dump among the lines of a text. A star can stand for any number of bytes, so
/// this stops when they are past the limit.
pub(super) fn find(source: Source<'_>, each: &mut dyn FnMut(Pasted)) {
    let (mut done, mut total) = (source.start, 0);
    for line in lines(source).map(Source::trimmed) {
        if line.start >= done && total <= MAX_BUNDLE && has_offsets(line) {
            let dump = rows(source.from(line.start));
            let pasted = Pasted::new(Format::Hex, LABEL).read(dump, read);
            (done, total) = (dump.end, total + pasted.bytes.len());
            each(pasted);
        }
    }
}

pub(super) fn read(out: &mut Pasted, source: Source<'_>) -> Result<(), Error> {
    // od counts in octal, with seven digits.
    let number = |offset: Source<'_>| {
        u64::from_str_radix(
            offset.as_str(),
            if offset.bytes().len() == 7 { 8 } else { 16 },
        )
        .ok()
    };
    let (mut base, mut row_length, mut repeats) = (None, 0, None);
    for line in lines(source)
        .map(Source::trimmed)
        .filter(|line| line.start < line.end)
    {
        if matches!(line.as_str(), "..." | "…") {
            repeats = Some(line.span());
            break;
        } else if line.as_str() == "*" {
            repeats = Some(line.span());
            continue;
        }
        let row = row(line).ok_or_else(|| line.unexpected(line.start, &NOT_A_ROW))?;
        let offset = number(row.offset).unwrap_or(0);
        let position = offset.checked_sub(*base.get_or_insert(offset));
        if repeats.is_some() && position.is_some_and(|position| position > MAX_BUNDLE as u64) {
            return Err(bundle::TOO_LONG.at(row.offset.span()));
        }
        while repeats.is_some()
            && row_length > 0
            && position.is_some_and(|position| (out.bytes.len() as u64) < position)
        {
            out.push(out.bytes[out.bytes.len() - row_length], line.span())?;
        }
        if position == Some(0) && !out.bytes.is_empty() {
            return Err(ANOTHER.at(row.offset.span()));
        }
        if position != Some(out.bytes.len() as u64) {
            return Err(WRONG_OFFSET
                .at(row.offset.span())
                .number(out.bytes.len() as u64));
        }
        let before = out.bytes.len();
        read_row(out, &row)?;
        (row_length, repeats) = (out.bytes.len() - before, None);
    }
    // With no offset after the star, it is not known how many rows it stands for.
    (out.gap, out.place) = (repeats, source.span());
    Ok(())
}

fn read_row(out: &mut Pasted, row: &Row<'_>) -> Result<(), Error> {
    let (mut rest, mut count) = (row.rest, 0);
    loop {
        let gap = spaces(rest);
        rest = rest.from(rest.start + gap);
        // Two spaces also part the halves of a row, in the dumps that have no colon.
        let ends_bytes =
            count > 0 && (gap > 2 || (gap == 2 && (row.has_colon || count % USUAL_ROW == 0)));
        let group = rest.split(b' ').0;
        let is_hex = hex_run(group).end == group.end && group.bytes().len().is_multiple_of(2);
        if ends_bytes
            || rest.start == rest.end
            || rest.as_str().starts_with(['|', '>'])
            || (count >= USUAL_ROW && !is_hex)
        {
            return Ok(());
        }
        if is_hex && !row.has_colon && group.bytes().len() > 2 {
            return Err(WORDS.at(group.span()));
        }
        for at in group.span().step_by(2) {
            out.push(hex::pair(group, at)?, at..at + 2)?;
            count += 1;
        }
        rest = rest.from(group.end);
    }
}

/// Whether this fault shows that the digits are not the bytes, so that no other reading is safe.
pub(super) fn is_misleading(fault: Error) -> bool {
    fault.is(&WORDS) || fault.is(&WRONG_OFFSET)
}
