//! An EID as separate fields, as a form or a spreadsheet has it: the allocator, the node or group,
//! and the service; or for dtn the node name and the demux.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::context::ReadContext;
use crate::error::Fault;
use crate::text::{self, Source, is_space, numeric};
use crate::{Code, Component, Dtn, Eid, Error, Scheme};

static MISSING: Fault = Fault::new(Code::ComponentCount, "", "The {component} is missing");

/// The EID that the fields make. Each error and note names its field as its component. A blank
/// allocator is 0, and lets a lenient reading take a packed node number.
pub(crate) fn compose(
    scheme: Scheme,
    fields: [&str; 3],
    context: &mut ReadContext,
) -> Result<Eid, Error> {
    let fields = fields.map(|field| field.trim_matches(is_space));
    let Some(components) = scheme.components(3) else {
        return match fields {
            ["", "", _] => Ok(Dtn::NONE.into()),
            ["", ..] => Err(MISSING.error().of(Component::NodeName)),
            [node_name, demux, _] => Dtn::new(node_name, demux).map(Eid::from),
        };
    };
    let [allocator, number, service] = fields;
    let is_local = scheme == Scheme::Ipn && matches!(allocator, "" | "0") && number == "!";
    // A dot or a space in one field must not spill into the next.
    for (field, &component) in fields.into_iter().zip(components) {
        match (field, component) {
            ("", Component::Allocator) => {}
            ("!", Component::Node) if is_local => {}
            ("", _) => return Err(MISSING.error().of(component)),
            _ => {
                numeric::digits(Source::new(field), Some(component)).map_err(Error::unplaced)?;
            }
        }
    }
    let name = scheme.as_str();
    let text = match allocator {
        _ if is_local => format!("{name}:!.{service}"),
        "" if context.lenient && scheme == Scheme::Ipn => format!("{name}:{number}.{service}"),
        "" => format!("{name}:0.{number}.{service}"),
        _ => format!("{name}:{allocator}.{number}.{service}"),
    };
    text::parse(&text, false, context).map_err(Error::unplaced)
}

/// The text of the EID that a form's fields make. Node 0 with a service, which is read as Null,
/// must not be composed.
pub fn text_of(scheme: Scheme, fields: [&str; 3]) -> Result<String, Error> {
    let mut context = ReadContext::new(false);
    let eid = compose(scheme, fields, &mut context)?;
    match context.notes.first() {
        Some(note) => Err(note.unplaced().rated(crate::Severity::Error)),
        None => Ok(eid.to_string()),
    }
}

/// The scheme and the fields of an EID's text; as they were typed, if it is faulty. Nothing if no
/// fields could hold it.
pub fn of(text: &str) -> Option<Vec<String>> {
    let mut context = ReadContext::unread(true);
    let (scheme, ssp) = text::split_scheme(text, false, &mut context).ok()?;
    let mut fields = Vec::from([String::from(scheme.as_str())]);
    match text::parse(text, false, &mut context) {
        Ok(Eid::Dtn(dtn)) => {
            let (node_name, demux) = dtn.names().unwrap_or_default();
            fields.extend([node_name, demux].map(String::from));
        }
        Ok(eid) => {
            let numbers = eid.view().numbers()?;
            let (allocator, number) = (numbers.allocator.into(), numbers.node_or_group.into());
            fields.extend([allocator, number, numbers.service].map(|it: u64| it.to_string()));
        }
        Err(_) if scheme == Scheme::Dtn => {
            let (node_name, demux) = ssp.strip_prefix("//")?.split(b'/');
            fields.extend([node_name.as_str(), demux.map_or("", Source::as_str)].map(String::from));
        }
        Err(_) => {
            let typed: Vec<_> = ssp.pieces(b'.').map(Source::as_str).collect();
            let numbers = match typed[..] {
                [number] => ["", number, ""],
                [number, service] => ["", number, service],
                [allocator, number, service] => [allocator, number, service],
                _ => return None,
            };
            fields.extend(numbers.map(String::from));
        }
    }
    Some(fields)
}
