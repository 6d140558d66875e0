//! The scheme-specific part of a dtn URI (RFC 9171 §4.2.5.1.1), which CBOR carries as text too.

use super::{MAX_CHARS, Source, TEXT_TOO_LONG};
use crate::error::Fault;
use crate::error::notebook::Notebook;
use crate::{Code, Component, Dtn, Error};

pub(crate) const REFERENCE: &str = "RFC 9171 §4.2.5.1.1";

static NO_SLASHES: Fault =
    Fault::new(Code::Syntax, REFERENCE, "Expected \"none\" or \"//node/\" after \"dtn:\", found {found}");
static NO_DELIMITER: Fault = Fault::new(Code::Syntax, REFERENCE, "Expected \"/\" after the node name, found nothing");
static BAD_NAME: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected a letter, a digit, %XX or one of -._~!$&'()*+,;= in the node name, found {found}",
);
static BAD_DEMUX: Fault =
    Fault::new(Code::Syntax, REFERENCE, "Expected a visible ASCII character in the demux, found {found}");

pub(crate) fn parse(ssp: Source<'_>, notebook: &mut Notebook) -> Result<Dtn, Error> {
    if ssp.bytes().eq_ignore_ascii_case(b"none") {
        notebook.part(Some(Component::Ssp), ssp.span(), None);
        return Ok(Dtn::NONE);
    }
    let Some(path) = ssp.strip_prefix("//").filter(|path| path.start < path.end) else {
        let at = ssp.start + ssp.bytes().iter().take(2).take_while(|&&byte| byte == b'/').count();
        return Err(ssp.unexpected(at, &NO_SLASHES).of(Component::Ssp));
    };
    let (node_name, demux) = path.split(b'/');
    check_node_name(node_name)?;
    notebook.part(Some(Component::NodeName), node_name.span(), None);
    match demux {
        Some(demux) => {
            check_demux(demux)?;
            notebook.part(Some(Component::Demux), demux.span(), None);
        }
        None => notebook.repair(NO_DELIMITER.at(path.end..path.end).of(Component::NodeName))?,
    }
    Dtn::new(node_name.as_str(), demux.map_or("", Source::as_str)).map_err(|error| error.at(ssp.span()))
}

pub(crate) fn check(node_name: &str, demux: &str) -> Result<(), Error> {
    if "dtn:///".len() + node_name.len() + demux.len() > MAX_CHARS {
        return Err(TEXT_TOO_LONG.error());
    }
    check_node_name(Source::new(node_name))?;
    check_demux(Source::new(demux))
}

/// RFC 3986's `reg-name`, which may be empty.
fn check_node_name(name: Source<'_>) -> Result<(), Error> {
    let is_hex = |at| name.byte(at).is_some_and(|byte| byte.is_ascii_hexdigit());
    for (at, byte) in name.span().zip(name.bytes()) {
        let allowed = match byte {
            b'%' => is_hex(at + 1) && is_hex(at + 2),
            b'!' | b'$' | b'&'..=b'.' | b';' | b'=' | b'_' | b'~' => true,
            _ => byte.is_ascii_alphanumeric(),
        };
        if !allowed {
            return Err(name.unexpected(at, &BAD_NAME).of(Component::NodeName));
        }
    }
    Ok(())
}

fn check_demux(demux: Source<'_>) -> Result<(), Error> {
    demux.require(|byte| byte.is_ascii_graphic(), &BAD_DEMUX).map_err(|error| error.of(Component::Demux))
}
