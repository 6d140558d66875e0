//! The scheme-specific part of a dtn URI (RFC 9171 §4.2.5.1.1), which CBOR carries as text too.

use core::ops::Range;

use crate::context::ReadContext;
use crate::error::Fault;
use crate::value::View;
use crate::value::dtn::{self, REFERENCE, TEXT_TOO_LONG};
use crate::{Code, Component, Error};

static NO_SLASHES: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected \"none\" or \"//node/\" after \"dtn:\", found {found}",
);
static NO_DELIMITER: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected \"/\" after the node name, found nothing",
);
pub(crate) static NONE_OR_NODE: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "This may mean dtn:none, the Null EID, or dtn://none/, a node named \"none\". Write one of the two",
);

/// Whether a repair has had to choose between two endpoints.
pub(crate) fn has_guessed(context: &ReadContext) -> bool {
    context.notes.iter().any(|note| note.is(&NONE_OR_NODE))
}

/// Reads the part at `span` in `whole`. An error's position assumes that `whole` is UTF-8. A caller
/// that does not know it to be checks that if this fails.
pub(crate) fn read<'a>(
    whole: &'a [u8],
    span: Range<usize>,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    let text = &whole[..span.end];
    match text[span.start..] {
        [b'/', b'/', _, ..] => {}
        [b'n' | b'N', b'o' | b'O', b'n' | b'N', b'e' | b'E'] => {
            context.part(Some(Component::Ssp), span, None);
            return Ok(View::DtnNone);
        }
        ref other => {
            let slashes = other.iter().take_while(|&&byte| byte == b'/').count();
            return Err(NO_SLASHES
                .at_char(whole, span.start + slashes)
                .of(Component::Ssp));
        }
    }
    let name = span.start + 2..dtn::name_end(text, span.start + 2);
    let has_delimiter = name.end < span.end;
    if has_delimiter && text[name.end] != b'/' {
        return Err(dtn::bad_name(text, name.end));
    }
    context.part(Some(Component::NodeName), name.clone(), None);
    let demux = name.end + usize::from(has_delimiter)..span.end;
    if has_delimiter {
        let end = dtn::demux_end(text, demux.start);
        if end < span.end {
            return Err(dtn::bad_demux(text, end));
        }
        context.part(Some(Component::Demux), demux.clone(), None);
    } else {
        // Some programs print the Null EID as dtn://none.
        let fault = if text[name.clone()].eq_ignore_ascii_case(b"none") {
            &NONE_OR_NODE
        } else {
            &NO_DELIMITER
        };
        context.repair(fault.at(span.end..span.end).of(Component::NodeName))?;
    }
    let node_name = &text[name];
    let demux = &text[demux];
    if dtn::is_too_long(node_name, demux) {
        return Err(TEXT_TOO_LONG.at(span));
    }
    Ok(View::Dtn { node_name, demux })
}
