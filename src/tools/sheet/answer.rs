//! Our three cells for an item: its text, its CBOR and its status.

use alloc::string::String;
use core::fmt::Write;

use crate::text::hex;
use crate::tools::examine::Item;
use crate::tools::table::{Column, OUR_TITLES, Plan, Row};
use crate::{CborOptions, Code, Eid, Form, SchemeCodes};

#[derive(Clone, Copy)]
pub struct Style {
    /// Without one, each ipn EID keeps the form that it was given in.
    pub form: Option<Form>,
    pub is_recommended: bool,
    pub codes: SchemeCodes,
    /// Without `0x`, a spreadsheet takes some hex for a number, and rounds it.
    pub has_prefix: bool,
}

impl Style {
    /// Writes nothing for an EID that has no CBOR under these codes.
    pub fn write_hex(&self, eid: &Eid, out: &mut String) {
        let mut options = CborOptions::new().scheme_codes(self.codes);
        if let Eid::Ipn(ipn) = eid {
            let recommended = self
                .is_recommended
                .then(|| Form::recommended(ipn.allocator()));
            options.form = self.form.or(recommended);
        }
        let mut write = |bytes: &[u8]| {
            out.push_str(if self.has_prefix { "0x" } else { "" });
            hex::write(bytes, out);
        };
        match eid {
            Eid::Ipn(ipn) if options.form.is_none() => write(ipn.write_cbor(&mut [0; 32])),
            _ => eid.encode(options).iter().for_each(|bytes| write(bytes)),
        }
    }

    /// Writes the cell that stands at `step` among our three for this column.
    pub(super) fn write_cell(
        &self,
        step: usize,
        column: &Column,
        at: &Answered<'_>,
        out: &mut String,
    ) {
        let item = at.items.iter().find(|item| item.column == column.index + 1);
        match (step, item.map(|item| (item, &item.eid))) {
            _ if at.is_header() => {
                out.push_str(&column.name);
                out.push_str(if column.name.is_empty() { "" } else { " " });
                out.push_str(OUR_TITLES[step]);
            }
            (0, Some((_, Some(eid)))) => eid.view().write_text(None, out),
            (1, Some((_, Some(eid)))) => self.write_hex(eid, out),
            (2, Some((item, _))) => write_status(item, out),
            _ => {}
        }
    }
}

/// A row with its items.
pub(super) struct Answered<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) row: &'a Row<'a>,
    pub(super) items: &'a [Item],
}

impl Answered<'_> {
    pub(super) fn is_header(&self) -> bool {
        (self.plan.header.as_ref()).is_some_and(|header| header.number == self.row.number)
    }
}

/// It is empty for a sound cell that repeats no other. It is ASCII, which suits any file.
fn write_status(item: &Item, out: &mut String) {
    let problem = item.gravest_problem();
    // Writing to a string does not fail.
    if let Some(problem) = problem {
        let _ = write!(out, "{}: ", problem.severity.as_str());
        for unit in problem.message.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte @ b' '..=b'~') => out.push(byte.into()),
                _ => _ = write!(out, "\\u{unit:04x}"),
            }
        }
        if let Some(suggestion) = &problem.suggestion {
            let _ = write!(out, ". Try {suggestion}");
        }
    }
    let is_told = problem.is_some_and(|problem| problem.code == Code::Duplicate);
    if let Some(first) = item.cell.and_then(|cell| cell.same_as).filter(|_| !is_told) {
        let lead = if problem.is_some() { ". " } else { "" };
        let _ = write!(out, "{lead}The same endpoint as {first}");
    }
}
