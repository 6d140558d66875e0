//! The node that an operator means by a number, by a dotted pair, or by an EID.

use super::{Source, body_of, dtn, numeric, read};
use crate::context::ReadContext;
use crate::value::{NOT_ONE_NODE, View, is_wide, too_wide};
use crate::{Code, Component, Eid, Error, Ipn, Scheme, Severity};

impl Eid {
    /// The node ID that `text` means: `7`, a packed number, `1.5` for allocator 1 and node 5,
    /// `ipn:7`, or any EID of one node.
    ///
    /// Fails for Null and for groups, for `dtn://none`, and for a leading zero, which some programs read as octal.
    ///
    /// ```
    /// use ipn_eid::Eid;
    ///
    /// assert_eq!(Eid::parse_node("4294967301")?.to_string(), "ipn:1.5.0");
    /// assert_eq!(Eid::parse_node("1.5")?.to_string(), "ipn:1.5.0");
    /// assert_eq!(Eid::parse_node("ipn:1.5")?.to_string(), "ipn:1.0");
    /// assert!(Eid::parse_node("dtn:none").is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn parse_node(text: &str) -> Result<Self, Error> {
        read_node(text).map(View::to_eid)
    }
}

pub(crate) fn read_node(text: &str) -> Result<View<'_>, Error> {
    let mut context = ReadContext::new(true);
    let node = leniently(text, &mut context)?;
    match context
        .notes
        .iter()
        .find(|note| note.code() == Code::LeadingZero || note.is(&dtn::NONE_OR_NODE))
    {
        Some(note) => Err(note.rated(Severity::Error)),
        None => Ok(node),
    }
}

/// Writes the node that a text with leading zeros means if they are not octal, or the EID that
/// three numbers mean. What is suggested for an EID would be another node: `ipn:1.5` for `1.05`.
pub(crate) fn suggest(text: &str, out: &mut dyn crate::sink::Sink) {
    let mut context = ReadContext::new(true);
    // HDTN spells a node as all of its services, and in ipn:2.* the 2 is that node.
    let numbers = text
        .strip_suffix(".*")
        .and_then(|it| it.strip_prefix("ipn:"));
    match leniently(numbers.unwrap_or(text), &mut context) {
        Err(_) if numbers.is_some() => {}
        Ok(_) if dtn::has_guessed(&context) => {}
        Ok(node) => node.write_text(None, out),
        Err(error)
            if error.code() == Code::MissingScheme
                && text.bytes().filter(|&byte| byte == b'.').count() == 2 =>
        {
            super::suggest::for_text(text, out)
        }
        Err(_) => {}
    }
}

fn leniently<'a>(text: &'a str, context: &mut ReadContext) -> Result<View<'a>, Error> {
    let body = body_of(text, context)?;
    let (name, ssp) = body.split(b':');
    let (first, second) = ssp.unwrap_or(body).split(b'.');
    let is_ipn = ssp.is_some() && Scheme::from_name(name.bytes()) == Some(Scheme::Ipn);
    let is_bare = ssp.is_none() && matches!(body.bytes(), [b'0'..=b'9' | b'!' | b'+' | b'-', ..]);
    let eid = match second {
        None if is_ipn || is_bare => View::Ipn(Ipn::from_fqnn(number(first, None, context)?, 0)?),
        Some(node) if is_bare && node.split(b'.').1.is_none() => {
            let allocator = number(first, Some(Component::Allocator), context)?;
            let node = number(node, Some(Component::Node), context)?;
            View::Ipn(Ipn::read(allocator as u32, node as u32, 0, None))
        }
        _ => read(text, false, context)?,
    };
    eid.node_id().ok_or(NOT_ONE_NODE.at(body.span()))
}

/// With no `component`, it is a whole fully qualified node number.
#[inline(never)]
fn number(
    piece: Source<'_>,
    component: Option<Component>,
    context: &mut ReadContext,
) -> Result<u64, Error> {
    let is_whole = component.is_none();
    let value = if is_whole && piece.bytes() == b"!" {
        Ipn::LOCAL_NODE.into()
    } else {
        numeric::digits(piece, component)
            .map_err(|error| error.of(component.unwrap_or(Component::Node)))?
    };
    numeric::check_leading_zero(piece, component, context)?;
    if !is_whole && is_wide(value) {
        Err(too_wide(component, value).at(piece.span()))
    } else {
        Ok(value)
    }
}
