//! Keeping a cell text, in a spreadsheet and in Markdown.

use alloc::string::String;

use crate::tools::table::begins_formula;

/// A spreadsheet may split at any of these, whichever the file has.
pub(super) const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// The full-width signs all begin with the last of these bytes.
pub(super) fn may_begin_formula(byte: u8) -> bool {
    matches!(byte, b'=' | b'+' | b'-' | b'@' | 0xef)
}

/// Whether a spreadsheet would run it. A lone `-`, `-5%` and `-1,234.50` are safe.
pub(super) fn would_run(cell: &str) -> bool {
    let is_number = |digits: &str| {
        let digits = digits.strip_suffix('%').unwrap_or(digits).trim_end();
        let (number, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
        let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        number.contains(|c: char| c.is_ascii_digit())
            && number
                .bytes()
                .all(|it| it.is_ascii_digit() || b".,".contains(&it))
            && exponent.parse::<u16>().is_ok()
    };
    let cell = cell.trim();
    begins_formula(cell) && cell != "-" && !cell.strip_prefix(['+', '-']).is_some_and(is_number)
}

/// Whether a spreadsheet that split it at another separator than the file's would run a piece.
pub(super) fn hides_formula(cell: &str) -> bool {
    cell.split(SEPARATORS).skip(1).any(would_run)
}

pub(super) fn write_quoted(cell: &str, out: &mut String) {
    out.push('"');
    out.push_str(&cell.replace('"', "\"\""));
    out.push('"');
}

/// Makes a cell by RFC 4180 of what has been written from `start` on.
pub(super) fn close_cell(start: usize, out: &mut String) {
    if !out[start..].starts_with(|c: char| c.is_ascii_alphanumeric()) && would_run(&out[start..]) {
        out.insert(start, '\'');
    }
    if out[start..]
        .bytes()
        .any(|it| matches!(it, b'"' | b',' | b';' | b'\t' | b'\r' | b'\n'))
    {
        let cell = out.split_off(start);
        write_quoted(&cell, out);
    }
}

/// The same for Markdown.
pub(super) fn close_markdown_cell(start: usize, out: &mut String) {
    for c in out.split_off(start).chars() {
        if "\\|`*_[<&~$".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
}
