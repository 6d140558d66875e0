//! The verdict on a BPv7 bundle (RFC 9171 §4), and the EIDs of one of either version. One odd part
//! never fails the rest.

mod block;
mod bpv6;
pub mod capture;
mod contents;
mod crc;
mod fields;
pub mod find;
mod frame;
mod inspector;
mod items;
mod labels;
mod primary;
mod record;
mod security;
mod whole;

use alloc::vec::Vec;

use inspector::Inspector;
use serde::Serialize;

use super::span::Span;
use super::{Problem, Uint64};
use crate::error::Fault;
use crate::{Code, Component, Crossing, Eid, Error, Role, SchemeCodes, Severity};

pub const MAX_BUNDLE: usize = 64 << 20;

pub(crate) static TOO_LONG: Fault = Fault::new(Code::TooLong, "", "Expected a bundle of at most 64 MiB, found more");

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub crossing: Option<Crossing>,
    pub codes: SchemeCodes,
}

#[derive(Clone, Debug, Serialize)]
pub struct BundleEid {
    pub role: Role,
    pub block: Uint64,
    pub start: usize,
    pub end: usize,
    pub eid: Option<Eid>,
    pub problems: Vec<Problem>,
}

words! {
    pub enum BlockName {
        Primary = "primary",
        Payload = "payload",
        PreviousNode = "previous-node",
        BundleAge = "bundle-age",
        HopCount = "hop-count",
        Integrity = "integrity",
        Confidentiality = "confidentiality",
        Unknown = "unknown",
    }
}

words! {
    pub enum CrcState {
        None = "none",
        Ok = "ok",
        Wrong = "wrong",
        Unread = "unread",
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Block {
    pub number: Option<Uint64>,
    #[serde(rename = "type")]
    pub code: Option<Uint64>,
    pub name: BlockName,
    pub start: usize,
    pub end: usize,
    pub crc: CrcState,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Report {
    pub version: Option<u8>,
    pub conforms: Option<bool>,
    pub blocks: Vec<Block>,
    pub eids: Vec<BundleEid>,
    pub problems: Vec<Problem>,
}

/// Fails only past the size limit.
pub fn inspect(bytes: &[u8], options: Options) -> Result<Report, Error> {
    Ok(Inspector::run(bytes, options, false)?.report)
}

/// As [`inspect`], with a name for every field.
pub fn inspect_and_name(bytes: &[u8], options: Options) -> Result<(Report, Vec<Span>), Error> {
    let mut inspector = Inspector::run(bytes, options, true)?;
    let spans = inspector.tiled_spans();
    Ok((inspector.report, spans))
}

impl Report {
    pub fn all_problems(&self) -> impl Iterator<Item = &Problem> {
        self.problems.iter().chain(self.eids.iter().flat_map(|entry| &entry.problems))
    }

    /// The problems for which it does not conform.
    pub fn breaches(&self) -> impl Iterator<Item = &Problem> {
        self.all_problems().filter(|problem| !is_limit(problem) && breaks_a_must(problem))
    }

    /// `None` for BPv6, and where a limit of ours kept a part from being checked.
    fn verdict(&self) -> Option<bool> {
        match self.breaches().next() {
            _ if self.version == Some(6) => None,
            Some(_) => Some(false),
            None => (!self.all_problems().any(is_limit)).then_some(true),
        }
    }
}

fn is_limit(problem: &Problem) -> bool {
    matches!(problem.code, Code::TooLong | Code::TooDeep)
}

fn breaks_a_must(problem: &Problem) -> bool {
    match (problem.code, problem.component) {
        _ if problem.severity == Severity::Note => false,
        // These depend on where the bundle goes, which its bytes do not show.
        (Code::LocalNodeLeak | Code::PrivateUseLeak, _) => false,
        (Code::NullDestination | Code::ExampleNumber | Code::ExperimentalNumber | Code::ReservedNumber, _) => false,
        // Node 0 under an allocator is only unwise, and imc and other schemes have no RFC to break.
        (Code::ZeroNode, Some(Component::Node)) | (Code::UnknownScheme, _) => false,
        (Code::OutOfRange, Some(Component::Group)) => problem.severity == Severity::Error,
        _ => true,
    }
}

/// Whether the bytes begin as a bundle of version 7 or 6 does, or as a primary block, and not as
/// an EID or a pattern.
pub(super) fn looks_like_one(bytes: &[u8]) -> bool {
    match bytes {
        [0x9f, 0x88..=0x8b, ..] | [0x81..=0x9f, 0x84..=0x9f, 0x06 | 0x07, ..] | [0x88..=0x8b, 0x07, ..] => true,
        [bpv6::VERSION, ..] => bytes.len() > 8,
        _ => false,
    }
}
