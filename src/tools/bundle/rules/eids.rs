//! What is wrong with one EID of a bundle: in its spelling, and then in its role.

use alloc::format;
use alloc::vec::Vec;

use super::{Problems, bpv6, encoding, rule};
use crate::cbor::{Cursor, head};
use crate::error::Fault;
use crate::tools::Problem;
use crate::tools::bundle::model::{Bundle, EidField, Spelling};
use crate::{CborOptions, Code, Crossing, Eid, Error};

static RESERVED_CODE: Fault = rule(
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
        problems.add(block, worded(bundle, field, error));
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
        if let Some(error) = padded {
            problems.add(block, error);
        }
    }
    for error in field
        .eid
        .iter()
        .flat_map(|eid| eid.check_use(field.role, crossing))
    {
        // Reading has already said that a scheme is unknown, and BPv6 has no node IDs.
        if error.code() != Code::UnknownScheme && !(is_bpv6 && error.code() == Code::NotANodeId) {
            problems.add(block, error.at(field.span.clone()));
        }
    }
    problems.0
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
                message: format!(
                    "As an EID of BPv7, {subject} is at fault. {}",
                    problem.message
                ),
                ..problem
            }
        }
        Spelling::Uri(None) | Spelling::Numbers(_) => error.into(),
    }
}
