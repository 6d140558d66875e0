//! The dotted numbers of ipn (RFC 9758 §4.1), iac and imc, and the `!` of LocalNode.

use super::Source;
use crate::context::ReadContext;
use crate::error::Fault;
use crate::value::{Numbers, PACKED, View, ZERO_NODE, is_wide, too_wide};
use crate::{Code, Component, Error, Ipn, Scheme};

static SLASHES: Fault = Fault::new(
    Code::Syntax,
    "RFC 9758 §4.1",
    "Expected a number after the colon, found \"//\"",
);
static NOT_A_DIGIT: Fault = Fault::new(
    Code::Syntax,
    "RFC 9758 §4.1",
    "Expected a digit of the {component}, found {found}",
);
pub(crate) static LEADING_ZERO: Fault = Fault::new(
    Code::LeadingZero,
    "RFC 9758 §4",
    "The {component} has a leading zero",
);
pub(crate) static OVER_64_BITS: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 9758 §6.3",
    "Expected the {component} to be at most {found}, found a larger one",
);
static IPN_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    "RFC 9758 §4.1",
    "Expected 2 or 3 numbers, ipn:[allocator.]node.service, found {found}",
);
static IAC_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    "",
    "Expected 3 numbers, iac:allocator.group.service, found {found}",
);
static IMC_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    "",
    "Expected 2 or 3 numbers, imc:[allocator.]group.service, found {found}",
);

pub(crate) fn read(
    scheme: Scheme,
    ssp: Source<'_>,
    context: &mut ReadContext,
) -> Result<View<'static>, Error> {
    let wrong_count = match scheme {
        Scheme::Iac => &IAC_COUNT,
        Scheme::Imc => &IMC_COUNT,
        Scheme::Ipn | Scheme::Dtn | Scheme::Unknown => &IPN_COUNT,
    };
    let earlier_notes = context.notes.len();
    let result = numbers(scheme, ssp, wrong_count, context);
    if matches!(scheme, Scheme::Ipn) {
        return result;
    }
    for note in context.notes.iter_mut().skip(earlier_notes) {
        *note = scheme.cite(*note);
    }
    result.map_err(|error| scheme.cite(error))
}

fn numbers(
    scheme: Scheme,
    mut ssp: Source<'_>,
    wrong_count: &'static Fault,
    context: &mut ReadContext,
) -> Result<View<'static>, Error> {
    let is_ipn = matches!(scheme, Scheme::Ipn);
    if is_ipn && matches!(ssp.bytes(), [b'/', b'/', ..]) {
        context.repair(SLASHES.at(ssp.start..ssp.start + 2))?;
        ssp.start += 2;
    }
    let count = 1 + ssp.bytes().iter().filter(|&&byte| byte == b'.').count();
    let components = scheme.components(count).unwrap_or_default();
    let mut allocator = 0;
    let mut number = 0;
    let mut service = 0;
    let mut rest = ssp;
    for index in 0..count {
        let piece = rest.split(b'.').0;
        rest.start = piece.end + 1;
        let component = components.get(index).copied();
        let may_be_fqnn = is_ipn && index == 0 && count <= 2;
        let value = if may_be_fqnn && matches!(piece.bytes(), [b'!']) {
            Ipn::LOCAL_NODE.into()
        } else {
            let value = digits(piece, component)
                .map_err(|error| error.of(component.or(likely_component(scheme, index, count))))?;
            check_leading_zero(piece, component, context)?;
            value
        };
        match component {
            None => continue,
            Some(Component::Service) => service = value,
            Some(_) if is_wide(value) && may_be_fqnn => {
                context.repair(PACKED.at(piece.span()).of(component).number(value))?;
                (allocator, number) = Ipn::unpack(value);
            }
            Some(_) if is_wide(value) => return Err(too_wide(component, value).at(piece.span())),
            Some(Component::Allocator) => allocator = value as u32,
            Some(_) => number = value as u32,
        }
        context.part(component, piece.span(), Some(value));
        if is_ipn && Ipn::has_stray_service(allocator, number, service) {
            context.note(ZERO_NODE.at(piece.span()).of(component).number(service));
        }
    }
    if components.is_empty() {
        return Err(wrong_count.at(ssp.span()).number(count as u64));
    }
    let numbers = Numbers {
        allocator,
        node_or_group: number,
        service,
    };
    Ok(View::numeric(scheme, numbers, None))
}

/// What a number is likely meant as, where there are too few or too many of them.
fn likely_component(scheme: Scheme, index: usize, count: usize) -> Option<Component> {
    let nearest = scheme
        .components(count.clamp(2, 3))
        .or(scheme.components(3))?;
    nearest.get(index).or(nearest.last()).copied()
}

/// One or more digits, as a 64-bit number.
pub(crate) fn digits(piece: Source<'_>, component: Option<Component>) -> Result<u64, Error> {
    let mut rest = piece.bytes();
    let mut value = 0u64;
    let mut overflows = false;
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        let next = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        overflows |= value > u64::MAX / 10 || next < value;
        rest = after;
        value = next;
    }
    if !rest.is_empty() || piece.start == piece.end {
        return Err(piece
            .unexpected(piece.end - rest.len(), &NOT_A_DIGIT)
            .of(component));
    }
    if overflows {
        let is_narrow = matches!(
            component,
            Some(Component::Allocator | Component::Node | Component::Group)
        );
        let most = if is_narrow { u32::MAX.into() } else { u64::MAX };
        return Err(OVER_64_BITS.at(piece.span()).of(component).number(most));
    }
    Ok(value)
}

pub(crate) fn check_leading_zero(
    piece: Source<'_>,
    component: Option<Component>,
    context: &mut ReadContext,
) -> Result<(), Error> {
    match piece.bytes() {
        [b'0', _, ..] => context.repair(LEADING_ZERO.at(piece.span()).of(component)),
        _ => Ok(()),
    }
}
