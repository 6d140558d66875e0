//! A bundle as `explain` shows it: every byte in one named span.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::field::{Field, FieldName};
use super::labels;
use super::model::{BlockName, Bundle, Content, Crc};
use super::read::MOST_FIELDS;
use super::registered::{self, Registered};
use crate::Eid;
use crate::tools::span::Span;

pub(super) fn of(bundle: &Bundle<'_>) -> Vec<Span> {
    let mut edges = bundle
        .blocks
        .iter()
        .flat_map(|block| [block.span.start, block.span.end])
        .take(MOST_FIELDS)
        .peekable();
    let mut spans = Vec::new();
    let mut done = 0;
    for span in named(bundle).into_iter().map(Some).chain([None]) {
        // Bytes before this span that no span names are "not read", with a span for each block.
        let start = span.as_ref().map_or(bundle.bytes.len(), |span| span.start);
        while done < start {
            while edges.next_if(|&edge| edge <= done).is_some() {}
            let end = edges.peek().map_or(start, |&edge| edge.min(start));
            spans.push(Span::new("unread", "not read", done..end));
            done = end;
        }
        if let Some(span) = span.filter(|span| span.start == done && span.start < span.end) {
            done = span.end;
            spans.push(span);
        }
    }
    spans
}

/// The type of a BPv6 record lies in the first byte of the payload, and has no field of its own.
fn bpv6_record(bundle: &Bundle<'_>, field: &Field) -> Option<Registered> {
    (bundle.version == Some(6) && field.name == FieldName::Payload).then_some(())?;
    let Content::OtherRecord(code) = bundle.only(BlockName::Payload)?.content else {
        return None;
    };
    registered::record(6, code)
}

/// In wire order. Where two begin together, the EID comes before a number that is a part of it.
fn named(bundle: &Bundle<'_>) -> Vec<Span> {
    let mut named = Vec::new();
    for field in bundle.eids.iter().take(MOST_FIELDS) {
        let role = field.role.as_str();
        let eid = field.eid.as_ref().map(Eid::to_string);
        named.push(Span::new(
            role,
            format!("{role} {}", eid.as_deref().unwrap_or("that cannot be read")),
            field.span.clone(),
        ));
    }
    for block in bundle.blocks.iter().take(MOST_FIELDS) {
        if let Crc::Read {
            stated,
            computed,
            width,
            span,
        } = &block.crc
        {
            let digits = 2 * width;
            let verdict = if stated == computed { "right" } else { "wrong" };
            named.push(Span::new(
                "crc",
                format!("CRC {stated:0digits$x}: {verdict}"),
                span.clone(),
            ));
        }
    }
    for field in bundle.fields.iter().flatten() {
        let mut label = labels::of(field, &bundle.bytes[field.span.clone()]);
        if let Some(record) = bpv6_record(bundle, field) {
            label = format!("{label}: {}", record.name);
        }
        named.push(Span::new(field.name.as_str(), label, field.span.clone()));
    }
    named.sort_by_cached_key(|span| span.start);
    named
}
