//! The EIDs of a BPv7 bundle (RFC 9171 §4). One odd part never fails the rest.

mod block;
mod contents;
mod frame;

use alloc::vec::Vec;
use core::ops::Range;

use serde::Serialize;

use super::{Problem, Uint64, as_finding, findings};
use crate::cbor::{self, Cursor};
use crate::error::Fault;
use crate::error::notebook::Notebook;
use crate::{CborOptions, Code, Crossing, Eid, Error, Role, SchemeCodes};

pub const MAX_BUNDLE: usize = 64 << 20;

pub(crate) static TOO_LONG: Fault = Fault::new(Code::TooLong, "", "Expected a bundle of at most 64 MiB, found more");

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub crossing: Option<Crossing>,
    pub codes: SchemeCodes,
}

#[derive(Debug, Serialize)]
pub struct BundleEid {
    pub role: Role,
    pub block: Uint64,
    pub start: usize,
    pub end: usize,
    pub eid: Option<Eid>,
    pub problems: Vec<Problem>,
}

#[derive(Debug, Default, Serialize)]
pub struct Report {
    pub eids: Vec<BundleEid>,
    pub problems: Vec<Problem>,
}

/// Fails only past the size limit.
pub fn inspect(bytes: &[u8], options: Options) -> Result<Report, Error> {
    if bytes.len() > MAX_BUNDLE {
        return Err(TOO_LONG.at(MAX_BUNDLE..MAX_BUNDLE));
    }
    let mut inspector =
        Inspector { bytes, options, report: Report::default(), notebook: Notebook::new(true), flags: 0 };
    let mut blocks = Vec::new();
    let framed = inspector.frame(&mut blocks);
    inspector.keep(framed);
    inspector.read_contents(&blocks);

    let Inspector { mut report, notebook, .. } = inspector;
    report.problems.extend(notebook.notes.into_iter().map(|note| Problem::from(as_finding(note))));
    report.problems.sort_by_key(|problem| problem.span.as_ref().map(|span| span.start));
    // A cut inside a block's data shows both there and in the framing.
    let mut cuts = 0;
    report.problems.retain(|problem| {
        cuts += usize::from(
            problem.code == Code::Truncated && problem.span.as_ref().is_some_and(|span| span.end == bytes.len()),
        );
        problem.code != Code::Truncated || cuts <= 1
    });
    Ok(report)
}

/// Whether the bytes begin as a bundle does, of version 7 or 6, and not as an EID or a pattern.
pub(super) fn looks_like_one(bytes: &[u8]) -> bool {
    match bytes {
        [0x9f, 0x88..=0x8b, ..] | [0x81..=0x9f, 0x84..=0x9f, 0x06 | 0x07, ..] => true,
        [frame::BPV6, ..] => bytes.len() > 8,
        _ => false,
    }
}

struct Inspector<'a> {
    bytes: &'a [u8],
    options: Options,
    report: Report,
    /// Takes the repairs made to fields other than EIDs.
    notebook: Notebook,
    /// The bundle processing control flags.
    flags: u64,
}

impl<'a> Inspector<'a> {
    fn problem(&mut self, problem: impl Into<Problem>) {
        self.report.problems.push(problem.into());
    }

    fn keep<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.problem(error)).ok()
    }

    /// A cursor that cannot leave `span`.
    fn cursor(&self, span: &Range<usize>) -> Cursor<'a> {
        Cursor::new(&self.bytes[..span.end], span.start)
    }

    /// Lists the EID that `room` begins with, and returns where it ends if it could be read.
    fn eid(&mut self, role: Role, block: u64, room: Range<usize>) -> Option<usize> {
        let mut cursor = self.cursor(&room);
        let span = room.start..cursor.skip(0).map_or(room.end, |()| cursor.at);
        let (bytes, options) = (&self.bytes[span.clone()], CborOptions::new().scheme_codes(self.options.codes));
        let mut notebook = Notebook::new(true);
        let result =
            cbor::read(&mut Cursor::new(bytes, 0), options, cbor::Extent::First, &mut Vec::new(), &mut notebook)
                .map(|eid| eid.to_eid());

        let mut problems: Vec<_> = findings(&notebook, &result)
            .map(|error| Problem::in_eid_bytes(error.shifted(span.start), bytes, options))
            .collect();
        let uses = result.iter().flat_map(|eid| eid.check_use(role, self.options.crossing));
        // Reading has already said that a scheme is unknown.
        problems.extend(
            uses.filter(|error| error.code() != Code::UnknownScheme).map(|error| error.at(span.clone()).into()),
        );

        let end = result.is_ok().then_some(span.end);
        self.report.eids.push(BundleEid {
            role,
            block: Uint64(block),
            start: span.start,
            end: span.end,
            eid: result.ok(),
            problems,
        });
        end
    }
}
