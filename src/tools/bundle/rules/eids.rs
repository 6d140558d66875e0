//! What is wrong with one EID of a bundle: in its spelling, and then in its role.

use alloc::format;
use alloc::vec::Vec;

use super::{Problems, Rule, bpv6, encoding};
use crate::cbor::{Cursor, head};
use crate::search::{Problem, Weight};
use crate::tools::bundle::model::{Bundle, EidField, Spelling};
use crate::tools::bundle::rule::weight_of_error;
use crate::{CborOptions, Code, Component, Crossing, Eid, Error, Severity};

static RESERVED_CODE: Rule = Rule::must(
    "RFC 9171 §9.6",
    "Expected a scheme code other than 0, which is reserved",
);

pub(in super::super) fn check(
    bundle: &Bundle<'_>,
    field: &EidField,
    crossing: Option<Crossing>,
) -> Vec<Problem> {
    let block = &bundle.blocks[field.block];
    let is_bpv6 = bundle.version == Some(6);
    let mut problems = Problems(Vec::new());
    for &error in &field.findings {
        problems.add(
            block,
            worded(bundle, field, error).weighing(weight_of_spelling(error)),
        );
    }
    if is_bpv6 {
        bpv6::check_eid(bundle, field, &mut problems);
    }
    if let Some(Eid::Unknown(unknown)) = &field.eid {
        if unknown.code() == 0 {
            problems.add(block, RESERVED_CODE.at(field.span.clone()));
        }
        // Reading keeps the part of an unknown scheme as it is, without looking into it.
        let end = field.span.end - usize::from(bundle.bytes[field.span.start] == head::OPEN_ARRAY);
        let padded = encoding::next_padded(&mut Cursor::new(
            &bundle.bytes[..end],
            end - unknown.ssp().len(),
        ));
        if let Some(breach) = padded {
            problems.add(block, breach);
        }
    }
    for error in field
        .eid
        .iter()
        .flat_map(|eid| eid.check_use(field.role, crossing))
    {
        // Reading has already said that a scheme is unknown, and BPv6 has no node IDs.
        if error.code() != Code::UnknownScheme && !(is_bpv6 && error.code() == Code::NotANodeId) {
            let problem = Problem::from(error.at(field.span.clone()));
            problems.add(block, problem.weighing(weight_of_use(error)));
        }
    }
    problems.0
}

/// The codec knows nothing of bundles, so what it finds is weighed here. What strict reading
/// refuses is a breach, unless no RFC has a rule on it.
fn weight_of_spelling(error: Error) -> Weight {
    match (error.severity(), error.code(), error.component()) {
        (Severity::Note, ..) | (_, Code::UnknownScheme, _) => Weight::Advice,
        // ION's packed imc.
        (Severity::Warning, Code::OutOfRange, Some(Component::Group)) => Weight::Advice,
        _ => weight_of_error(error),
    }
}

/// RFC 9171 says which roles need a node ID. The other rules of use are advice, or depend on where
/// the bundle goes, which its bytes do not show.
fn weight_of_use(error: Error) -> Weight {
    match error.code() {
        Code::NotANodeId => Weight::Breach,
        _ => Weight::Advice,
    }
}

fn worded(bundle: &Bundle<'_>, field: &EidField, error: Error) -> Problem {
    match &field.spelling {
        Spelling::Cbor => {
            let options = CborOptions::new().scheme_codes(bundle.codes);
            let error = if bundle.blocks[field.block].is_cut {
                error
            } else {
                error.in_block_data()
            };
            Problem::in_eid_bytes(error, &bundle.bytes[field.span.clone()], options)
        }
        Spelling::Uri(Some(uri)) => {
            let problem = Problem::from(error);
            let is_showable = uri.len() <= 200 && uri.bytes().all(|byte| byte.is_ascii_graphic());
            let subject = if is_showable { uri } else { "this URI" };
            Problem {
                message: format!("BPv7 would refuse {subject}. {}", problem.message),
                ..problem
            }
        }
        Spelling::Uri(None) | Spelling::Numbers(_) => error.into(),
    }
}
