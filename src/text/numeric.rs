//! The dotted numbers of ipn (RFC 9758 §4.1), iac and imc, and the `!` of LocalNode.

use super::Source;
use crate::error::Fault;
use crate::error::notebook::Notebook;
use crate::value::{OVER_32_BITS, ZERO_NODE};
use crate::{Code, Component, Eid, Error, Ipn, Scheme};

static SLASHES: Fault = Fault::new(Code::Syntax, "RFC 9758 §4.1", "Expected a number after the colon, found \"//\"");
static NOT_A_DIGIT: Fault =
    Fault::new(Code::Syntax, "RFC 9758 §4.1", "Expected a digit of the {component}, found {found}");
pub(crate) static LEADING_ZERO: Fault =
    Fault::new(Code::LeadingZero, "RFC 9758 §4", "Expected the {component} without leading zeros, found one");
pub(crate) static OVER_64_BITS: Fault =
    Fault::new(Code::OutOfRange, "RFC 9758 §6.3", "Expected the {component} to be at most {found}, found a larger one");
static PACKED: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 9758 §3.3",
    "Expected the node number to be at most 4294967295, found {found}: an allocator and a node packed into one",
);
static IPN_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    "RFC 9758 §4.1",
    "Expected 2 or 3 numbers, ipn:[allocator.]node.service, found {found}",
);
static IAC_COUNT: Fault =
    Fault::new(Code::ComponentCount, "", "Expected 3 numbers, iac:allocator.group.service, found {found}");
static IMC_COUNT: Fault =
    Fault::new(Code::ComponentCount, "", "Expected 2 or 3 numbers, imc:[allocator.]group.service, found {found}");

pub(crate) fn parse(scheme: Scheme, ssp: Source<'_>, notebook: &mut Notebook) -> Result<Eid, Error> {
    let (wrong_count, reference) = match scheme {
        Scheme::Iac => (&IAC_COUNT, Some("draft-cavallini-dtn-iac-00 §2.2")),
        Scheme::Imc => (&IMC_COUNT, Some("draft-taylor-dtn-imc-scheme")),
        _ => (&IPN_COUNT, None),
    };
    let cite = |error: Error| reference.map_or(error, |reference| error.citing(reference));
    let earlier_notes = notebook.notes.len();
    let result = numbers(scheme, ssp, wrong_count, notebook);
    notebook.notes.iter_mut().skip(earlier_notes).for_each(|note| *note = cite(*note));
    result.map_err(cite)
}

fn numbers(
    scheme: Scheme,
    mut ssp: Source<'_>,
    wrong_count: &'static Fault,
    notebook: &mut Notebook,
) -> Result<Eid, Error> {
    let is_ipn = scheme == Scheme::Ipn;
    if let Some(rest) = ssp.strip_prefix("//").filter(|_| is_ipn) {
        notebook.repair(SLASHES.at(ssp.start..rest.start))?;
        ssp = rest;
    }
    let count = ssp.pieces(b'.').count();
    let components = scheme.components(count);
    let (mut allocator, mut number, mut service) = (0, 0, 0);
    for (index, piece) in ssp.pieces(b'.').enumerate() {
        let component = components.and_then(|components| components.get(index).copied());
        let may_be_fqnn = is_ipn && index == 0 && count <= 2;
        let value = if may_be_fqnn && piece.bytes() == b"!" {
            Ipn::LOCAL_NODE.into()
        } else {
            let value = digits(piece, component)?;
            check_leading_zero(piece, component, notebook)?;
            value
        };
        let narrow = u32::try_from(value).map_err(|_| too_wide(component, value).at(piece.span()));
        match component {
            Some(Component::Service) => service = value,
            Some(Component::Allocator) => allocator = narrow?,
            Some(_) if may_be_fqnn && narrow.is_err() => {
                notebook.repair(PACKED.at(piece.span()).of(component).number(value))?;
                (allocator, number) = Ipn::unpack(value);
            }
            Some(_) => number = narrow?,
            None => continue,
        }
        notebook.part(component, piece.span(), Some(value));
        if is_ipn && component == Some(Component::Service) && Ipn::new(allocator, number, service).is_err() {
            notebook.note(ZERO_NODE.at(piece.span()).of(component).number(service));
        }
    }
    if components.is_none() {
        return Err(wrong_count.at(ssp.span()).number(count as u64));
    }
    Ok(Eid::numeric(scheme, allocator, number, service, None))
}

pub(crate) fn too_wide(component: Option<Component>, value: u64) -> Error {
    let error = OVER_32_BITS.error().of(component).number(value);
    match component {
        Some(Component::Allocator) => error.citing("RFC 9758 §3.2"),
        Some(Component::Group) => error.citing("draft-cavallini-dtn-iac-00 §2.2"),
        _ => error,
    }
}

/// One or more digits, as a 64-bit number.
pub(crate) fn digits(piece: Source<'_>, component: Option<Component>) -> Result<u64, Error> {
    if piece.start == piece.end {
        return Err(piece.unexpected(piece.start, &NOT_A_DIGIT).of(component));
    }
    piece.require(|byte| byte.is_ascii_digit(), &NOT_A_DIGIT).map_err(|error| error.of(component))?;
    let is_narrow = matches!(component, Some(Component::Allocator | Component::Node | Component::Group));
    let most = if is_narrow { u32::MAX.into() } else { u64::MAX };
    piece
        .bytes()
        .iter()
        .try_fold(0, |value: u64, digit| value.checked_mul(10)?.checked_add((digit - b'0').into()))
        .ok_or(OVER_64_BITS.at(piece.span()).of(component).number(most))
}

pub(crate) fn check_leading_zero(
    piece: Source<'_>,
    component: Option<Component>,
    notebook: &mut Notebook,
) -> Result<(), Error> {
    match piece.bytes() {
        [b'0', _, ..] => notebook.repair(LEADING_ZERO.at(piece.span()).of(component)),
        _ => Ok(()),
    }
}
