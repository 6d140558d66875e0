//! Names for the stretches of an EID's text and bytes.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use crate::cbor::{DTN_CODE, head};
use crate::context::{Part, ReadContext};
use crate::input::utf16_span;
use crate::tools::span::Span;
use crate::{Component, Ipn};

fn numbered(component: Component, number: u64, range: Range<usize>) -> Span {
    Span::new(
        component.as_str(),
        format!("{} {number}", component.phrase()),
        range,
    )
}

fn parts(context: &ReadContext) -> impl Iterator<Item = &Part> {
    context
        .parts
        .iter()
        .flatten()
        .filter(|part| !part.span.is_empty())
}

fn packed(part: &Part) -> Option<u64> {
    part.number.filter(|&number| {
        matches!(part.component, Some(Component::Node | Component::Group))
            && crate::value::is_wide(number)
    })
}

pub(crate) fn of_text(text: &str, context: &ReadContext) -> Vec<Span> {
    let name = |part: &Part| {
        let range = utf16_span(text, part.span.clone());
        match (part.component?, part.number, packed(part)) {
            (_, _, Some(_)) => Some(Span::new("fqnn", "allocator and node, packed", range)),
            (component, Some(number), _) => Some(numbered(component, number, range)),
            (Component::Scheme, ..) => Some(Span::new("scheme", "scheme", range)),
            (component, ..) => Some(Span::new(component.as_str(), component.phrase(), range)),
        }
    };
    parts(context).filter_map(name).collect()
}

/// If the EID was read to its end, every byte lies in exactly one span.
pub(crate) fn of_cbor(bytes: &[u8], context: &ReadContext, is_whole: bool) -> Vec<Span> {
    let is_dtn = parts(context)
        .any(|part| part.component == Some(Component::Scheme) && part.number == Some(DTN_CODE));
    let mut spans = Vec::new();
    for part in parts(context) {
        let Range { start, end } = part.span;
        let array = |count| {
            format!(
                "array of {count}{}",
                if bytes[start] == head::OPEN_ARRAY {
                    ", of indefinite length"
                } else {
                    ""
                }
            )
        };
        if let Some(fqnn) = packed(part) {
            let (allocator, node) = Ipn::unpack(fqnn);
            let component = part.component.unwrap_or(Component::Node);
            // The head is one byte, and each half four.
            spans.extend([
                Span::new(
                    "fqnn",
                    format!("allocator and {} in 64 bits", component.as_str()),
                    start..start + 1,
                ),
                numbered(Component::Allocator, allocator.into(), start + 1..start + 5),
                numbered(component, node.into(), start + 5..end),
            ]);
            continue;
        }
        // The slashes of a dtn EID lie between its parts.
        let previous_end = spans.last().map_or(0, |span: &Span| span.end);
        if previous_end < start {
            spans.push(Span::new("delimiter", "delimiter", previous_end..start));
        }
        spans.push(match (part.component, part.number) {
            (None, _) => Span::new("eid", format!("EID: {}", array(2)), start..end),
            (Some(Component::Ssp), Some(count)) => Span::new("ssp", array(count), start..end),
            (Some(Component::Ssp), None) if head::major(bytes[start]) == head::TEXT => {
                Span::new("ssp", "text string", start..end)
            }
            (Some(Component::Ssp), None) if is_dtn => Span::new("ssp", "none", start..end),
            (Some(component), Some(number)) => numbered(component, number, start..end),
            (Some(component), None) => {
                Span::new(component.as_str(), component.phrase(), start..end)
            }
        });
    }
    if is_whole {
        let named = spans.last().map_or(0, |span| span.end);
        spans.extend(
            bytes
                .iter()
                .enumerate()
                .skip(named)
                .map(|(at, byte)| match *byte {
                    head::BREAK => Span::new("break", "end of an array", at..at + 1),
                    _ => Span::new("delimiter", "delimiter", at..at + 1),
                }),
        );
    }
    spans
}
