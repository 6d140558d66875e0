//! What is amiss in the framing and the EIDs of a BPv6 bundle. It gets no verdict, so these are
//! warnings.

use super::{Problems, Rule};
use crate::error::Fault;
use crate::search::{Problem, Weight};
use crate::tools::bundle::model::{Bundle, EidField, Spelling};
use crate::value::{ZERO_NODE, is_wide};
use crate::{Code, Component, Eid, Error, Role, Severity};

const SINGLETON_DESTINATION: u64 = 0x10;

static BLOCK_LENGTH: Rule = Rule::must(
    "RFC 5050 §4.5.1",
    "Expected the block length {length}, which its fields take, found {found}",
);
static PACKED: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §7.4",
    "BPv6 has the one node number {found} here, which RFC 9758 reads as an allocator and a node",
);
static NEWER_TEXT: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 9758 §7.4",
    "Expected ipn:node.service in digits, which is all that BPv6 has, found an allocator or \"!\"",
);
static MAY_BE_IMC: Rule = Rule::advice(
    Code::MeaningDiffers,
    "RFC 5050 §4.2",
    "The flag \"destination is a singleton\" (0x10) is clear, so ION reads this as imc:{group}.{service}",
)
.as_warning();

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    let Some(stated) = &bundle.primary.block_length else {
        return;
    };
    let primary = &bundle.blocks[0];
    let length = (primary.span.end - stated.span.end) as u64;
    if !primary.is_cut && length != stated.value {
        problems.add(
            primary,
            BLOCK_LENGTH.with(stated.span.clone(), &[&length, &stated.value]),
        );
    }
}

pub(super) fn check_eid(bundle: &Bundle<'_>, field: &EidField, problems: &mut Problems) {
    let block = &bundle.blocks[field.block];
    let warning = |error: Error| {
        Problem::from(error.at(field.span.clone()).rated(Severity::Warning))
            .weighing(Weight::Advice)
    };
    match &field.spelling {
        Spelling::Numbers([0, service @ 1..=u64::MAX]) => {
            problems.add(
                block,
                warning(ZERO_NODE.error().of(Component::Service).number(*service)),
            );
        }
        Spelling::Numbers([node, _]) if is_wide(*node) => {
            problems.add(
                block,
                warning(PACKED.error().of(Component::Node).number(*node)),
            );
        }
        Spelling::Uri(Some(uri))
            if matches!(field.eid, Some(Eid::Ipn(_)))
                && (uri.contains('!') || uri.matches('.').count() > 1) =>
        {
            problems.add(block, warning(NEWER_TEXT.error()));
        }
        Spelling::Numbers(_) | Spelling::Uri(_) | Spelling::Cbor => {}
    }
    if let (Spelling::Numbers([group @ 1..=u64::MAX, service]), Role::Destination) =
        (&field.spelling, field.role)
        && !bundle.has_flag(SINGLETON_DESTINATION)
    {
        problems.add(
            block,
            MAY_BE_IMC.with(field.span.clone(), &[group, service]),
        );
    }
}
