//! Splits a text into rows and cells, by RFC 4180.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::{MOST_COLUMNS, TOO_LARGE};
use crate::Error;
use crate::text::line_breaks;

/// No text has this byte, so with it nothing is split.
const NO_SEPARATOR: u8 = 0xff;

pub struct Row<'a> {
    /// As a spreadsheet counts, from 0. A blank line is a row, and a line break in a cell is none.
    pub index: usize,
    /// The line on which it begins, from 1.
    pub line: usize,
    /// Each without its quotes, and where it stands with them.
    pub cells: Vec<(Cow<'a, str>, Range<usize>)>,
}

/// The rows that are not blank lines.
pub struct Rows<'a> {
    text: &'a str,
    reader: Reader,
    /// Where the last row's last cell ends, and the index and the line there.
    end: usize,
    index: usize,
    line: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Option<u8>) -> Self {
        let mut rows = Self {
            text,
            reader: ReaderBuilder::new()
                .delimiter(separator.unwrap_or(NO_SEPARATOR))
                .build(),
            end: text.len() - text.trim_start_matches('\u{feff}').len(),
            index: 0,
            line: 1,
        };
        // Excel names its separator on a line that is no row.
        if let [b's', b'e', b'p', b'=', _, after @ ..] = &text.as_bytes()[rows.end..]
            && let [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] = after
        {
            (rows.end, rows.line) = (text.len() - rest.len(), 2);
        }
        rows
    }

    /// The cell that begins at `start`, where it ends, and whether its row does too.
    fn cell(&mut self, start: usize) -> (Cow<'a, str>, usize, bool) {
        let (mut at, mut unquoted, mut buffer) = (start, Vec::new(), [0; 64]);
        let is_quoted = self.text[start..].starts_with('"');
        loop {
            let rest = &self.text.as_bytes()[at..];
            let (result, read, written) = self.reader.read_field(rest, &mut buffer);
            at += read;
            if is_quoted {
                unquoted.extend(&buffer[..written]);
            }
            let is_last = match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
                ReadFieldResult::Field { record_end } => record_end,
                ReadFieldResult::End => true,
            };
            // The mark that ends it has been read too, unless the text has ended.
            let end = at - usize::from(!rest.is_empty());
            let text = if is_quoted {
                String::from_utf8(unquoted).unwrap_or_default().into()
            } else {
                self.text[start..end].into()
            };
            return (text, end, is_last);
        }
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let bytes = self.text.as_bytes();
        let first = self.end
            + bytes[self.end..]
                .iter()
                .position(|byte| !b"\r\n".contains(byte))?;
        let breaks = line_breaks(bytes, self.end..first);
        self.index += breaks;
        self.line += breaks;
        let mut row = Row {
            index: self.index,
            line: self.line,
            cells: Vec::new(),
        };
        let mut start = first;
        loop {
            let (text, end, is_last) = self.cell(start);
            row.cells.push((text, start..end));
            self.end = end;
            if row.cells.len() > MOST_COLUMNS {
                return Some(Err(TOO_LARGE.error()));
            }
            if is_last {
                self.line += line_breaks(bytes, first..end);
                return Some(Ok(row));
            }
            start = end + 1;
        }
    }
}

#[cfg(test)]
#[test]
fn a_row_knows_its_index_and_its_line() {
    let text = "\u{feff}sep=;\r\na;\"b\r\n\"\"c\"\"\"\r\n\r\n;d;\re";
    let rows = Rows::new(text, Some(b';')).map(|row| {
        let Row { index, line, cells } = row.unwrap();
        let cells: Vec<_> = cells.into_iter().map(|(text, _)| text).collect();
        alloc::format!("{index} {line} {}", cells.join("|"))
    });
    assert_eq!(
        rows.collect::<Vec<_>>(),
        ["0 2 a|b\r\n\"c\"", "2 5 |d|", "3 6 e"]
    );
}
