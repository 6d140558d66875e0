//! The text form of a pattern.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::{
    ELEMENTS, IPN_ITEM, IpnItem, MAX_PATTERN, PATTERN, Pattern, SchemeId, Set, TOO_LONG, element,
};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::Problem;
use crate::text::{self, Source, numeric};
use crate::{Code, Component, Error, Ipn, Scheme};

static SURROUNDED: Fault = Fault::new(
    Code::Syntax,
    PATTERN,
    "Expected no space or quotes around an item, found {found}",
);
static NO_SCHEME: Fault = Fault::new(
    Code::MissingScheme,
    PATTERN,
    "Expected an item with a scheme and a colon, as in ipn:0.1.*, found none",
);
static ANY_NOT_ALONE: Fault = Fault::new(
    Code::Syntax,
    PATTERN,
    "Expected *:** to stand alone, found other items",
);
static IPN_ONLY: Fault = Fault::new(
    Code::Syntax,
    PATTERN,
    "The pattern draft has wildcards only inside an ipn EID, and takes any other scheme whole, as in dtn:**. A program such as ION may read this as a prefix",
);
static UNCLOSED: Fault = Fault::new(Code::Syntax, IPN_ITEM, "Expected \"]\", found {found}");
static COUNT: Fault = Fault::new(
    Code::ComponentCount,
    IPN_ITEM,
    "Expected 3 elements, ipn:allocator.node.service, found {found}",
);
static SHORT_FORM: Fault = Fault::new(
    Code::Syntax,
    IPN_ITEM,
    "Expected 3 elements, ipn:allocator.node.service, where there is a wildcard or a range, found 2",
);
static SHORT_AND_OPEN: Fault = Fault::new(
    Code::Syntax,
    IPN_ITEM,
    "Expected 3 elements, ipn:allocator.node.service, found 2, whose first spans every allocator. ION means allocator 0 by it: for that, write \"0.\" before it",
);

impl Pattern {
    /// The pattern, and the repairs that a lenient reading made.
    pub fn parse(text: &str, lenient: bool) -> Result<(Self, Vec<Problem>), Problem> {
        let mut context = ReadContext::new(lenient);
        let word = |error: Error, repaired: Option<&Self>| {
            let error = error.citing_instead_of("RFC", IPN_ITEM);
            Problem {
                suggestion: repaired.map(Self::to_string),
                ..Problem::in_text(error, text)
            }
        };
        match read(text, &mut context) {
            Ok(pattern) => {
                // Each note repeats the whole pattern as its suggestion.
                let notes = context
                    .notes
                    .into_iter()
                    .take(16)
                    .map(|note| word(note, Some(&pattern)))
                    .collect();
                Ok((pattern, notes))
            }
            Err(error) if lenient => Err(word(error, None)),
            Err(error) => Err(word(
                error,
                read(text, &mut ReadContext::new(true)).ok().as_ref(),
            )),
        }
    }
}

pub(crate) fn read(text: &str, context: &mut ReadContext) -> Result<Pattern, Error> {
    if text.len() > MAX_PATTERN {
        return Err(TOO_LONG.at(MAX_PATTERN..MAX_PATTERN));
    }
    let body = text::unwrap(text, &SURROUNDED, context)?;
    match body.as_str() {
        _ if text.is_empty() => return Ok(Pattern::default()),
        "*:**" => return Ok(Pattern::ANY),
        _ => {}
    }
    let mut schemes = Vec::new();
    let mut items = Vec::new();
    for spaced in body.pieces(b'|') {
        let item = spaced.trimmed();
        if item.span() != spaced.span() {
            context.repair(spaced.unexpected(
                if item.start > spaced.start {
                    spaced.start
                } else {
                    item.end
                },
                &SURROUNDED,
            ))?;
        }
        let (name, Some(ssp)) = item.split(b':') else {
            return Err(NO_SCHEME.at(item.span()).of(Component::Scheme));
        };
        match ssp.as_str() {
            "**" if name.as_str() == "*" => return Err(ANY_NOT_ALONE.at(item.span())),
            "**" => {
                for id in bracketed(name)?.map_or(vec![name], |list| list.pieces(b',').collect()) {
                    schemes.push(scheme_id(id, context)?);
                }
            }
            _ if Scheme::from_name(name.bytes()) == Some(Scheme::Ipn) => {
                ipn_items(ssp, &mut items, context)?
            }
            _ => {
                return Err(ssp
                    .unexpected(ssp.start, &IPN_ONLY)
                    .at(ssp.span())
                    .of(Component::Ssp));
            }
        }
    }
    Ok(Pattern::new(schemes, items))
}

/// What stands between square brackets, if `source` begins with one.
fn bracketed(source: Source<'_>) -> Result<Option<Source<'_>>, Error> {
    let Some(inside) = source.strip_prefix("[") else {
        return Ok(None);
    };
    match inside.bytes() {
        [.., b']'] => Ok(Some(inside.until(inside.end - 1))),
        _ => Err(source.unexpected(source.end, &UNCLOSED)),
    }
}

fn scheme_id(id: Source<'_>, context: &mut ReadContext) -> Result<SchemeId, Error> {
    let scheme = if id.bytes().first().is_some_and(u8::is_ascii_digit) {
        let code = numeric::digits(id, Some(Component::Scheme))?;
        numeric::check_leading_zero(id, Some(Component::Scheme), context)?;
        SchemeId::Code(code)
    } else {
        SchemeId::Name(id.as_str().into())
    };
    scheme.normalised().map_err(|error| error.at(id.span()))
}

fn ipn_items(
    ssp: Source<'_>,
    items: &mut Vec<IpnItem>,
    context: &mut ReadContext,
) -> Result<(), Error> {
    let pieces: Vec<_> = ssp.pieces(b'.').collect();
    let mut set = |index, piece: Source<'_>, component| {
        element(index, intervals(piece, component, context)?)
            .map_err(|error| error.at(piece.span()).of(component))
    };
    match pieces[..] {
        [allocator, node, service] => {
            items.push([
                set(0, allocator, Component::Allocator)?,
                set(1, node, Component::Node)?,
                set(2, service, Component::Service)?,
            ]);
        }
        [fqnn, service] => {
            let local = u64::from(Ipn::LOCAL_NODE);
            // A packed node number has the domain of a service number.
            let fqnns = if fqnn.as_str() == "!" {
                Set::between(local, local)
            } else {
                set(2, fqnn, Component::Node)?
            };
            let services = set(2, service, Component::Service)?;
            if ssp.as_str().contains(['*', '[']) {
                let is_open = fqnns.contains(local) && fqnns.contains(u64::MAX);
                context.repair(
                    if is_open {
                        &SHORT_AND_OPEN
                    } else {
                        &SHORT_FORM
                    }
                    .at(ssp.span())
                    .of(Component::Ssp),
                )?;
            }
            unpack(&fqnns, &services, items).map_err(|error| error.at(ssp.span()))?;
        }
        _ => {
            return Err(COUNT
                .at(ssp.span())
                .of(Component::Ssp)
                .number(pieces.len() as u64));
        }
    }
    Ok(())
}

/// The items that match these packed node numbers.
fn unpack(fqnns: &Set, services: &Set, items: &mut Vec<IpnItem>) -> Result<(), Error> {
    let mut boxes: Vec<(Set, Vec<(u128, u128)>)> = Vec::new();
    let mut add = |first: u32, last: u32, nodes: (u32, u32)| {
        let allocators = Set::between(first.into(), last.into());
        let nodes = (nodes.0.into(), nodes.1.into());
        match boxes.last_mut() {
            Some((previous, list)) if *previous == allocators => list.push(nodes),
            _ => boxes.push((allocators, vec![nodes])),
        }
    };
    for &(first, last) in fqnns.intervals() {
        let (low, first_node) = Ipn::unpack(first);
        let (high, last_node) = Ipn::unpack(last);
        if low == high {
            add(low, low, (first_node, last_node));
            continue;
        }
        let whole_from = low + u32::from(first_node != 0);
        let whole_to = high - u32::from(last_node != u32::MAX);
        if whole_from > low {
            add(low, low, (first_node, u32::MAX));
        }
        if whole_from <= whole_to {
            add(whole_from, whole_to, (0, u32::MAX));
        }
        if whole_to < high {
            add(high, high, (0, last_node));
        }
    }
    // Each item repeats the services, so a short text could stand for a huge pattern.
    if boxes.len() * services.intervals().len() > MAX_PATTERN {
        return Err(TOO_LONG.error());
    }
    for (allocators, nodes) in boxes {
        items.push([allocators, element(1, nodes)?, services.clone()]);
    }
    Ok(())
}

fn intervals(
    piece: Source<'_>,
    component: Component,
    context: &mut ReadContext,
) -> Result<Vec<(u128, u128)>, Error> {
    let mut number = |digits: Source<'_>| {
        let value = match numeric::digits(digits, Some(component)) {
            // Past 64 bits, a number only needs to lie outside every domain.
            Err(error) if error.code() == Code::OutOfRange => u128::MAX,
            other => other?.into(),
        };
        numeric::check_leading_zero(digits, Some(component), context).map(|()| value)
    };
    if piece.as_str() == "*" {
        return Ok(vec![(0, u128::MAX)]);
    }
    let Some(list) = bracketed(piece)? else {
        return number(piece).map(|value| vec![(value, value)]);
    };
    list.pieces(b',')
        .map(
            |interval| match (interval.bytes().last(), interval.split(b'-')) {
                (Some(b'+'), _) => Ok((number(interval.until(interval.end - 1))?, u128::MAX)),
                (_, (first, Some(last))) => Ok((number(first)?, number(last)?)),
                (_, (only, None)) => number(only).map(|value| (value, value)),
            },
        )
        .collect()
}

/// The canonical text. The codes of dtn and ipn are elided.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.schemes.iter().map(SchemeId::to_string).collect();
        let mut items = match &names[..] {
            _ if self.any => vec!["*:**".into()],
            [] => vec![],
            [name] => vec![format!("{name}:**")],
            _ => vec![format!("[{}]:**", names.join(","))],
        };
        for item in &self.items {
            let elements: Vec<_> = item
                .iter()
                .zip(ELEMENTS)
                .map(|(set, (_, most))| spell(set, most))
                .collect();
            items.push(format!("ipn:{}", elements.join(".")));
        }
        f.write_str(&items.join("|"))
    }
}

impl fmt::Display for SchemeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => code.fmt(f),
            Self::Name(name) => f.write_str(name),
        }
    }
}

fn spell(set: &Set, most: u64) -> String {
    let interval = |&(first, last): &(u64, u64)| match last {
        _ if last == most => format!("{first}+"),
        _ if last == first => first.to_string(),
        _ => format!("{first}-{last}"),
    };
    match *set.intervals() {
        [(0, last)] if last == most => "*".into(),
        [(first, last)] if first == last => first.to_string(),
        _ => format!(
            "[{}]",
            set.intervals()
                .iter()
                .map(interval)
                .collect::<Vec<_>>()
                .join(",")
        ),
    }
}
