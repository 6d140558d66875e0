//! The state of one inspection: the report so far, the block being read, and the fields' names.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Block, BlockName, BundleEid, MAX_BUNDLE, Options, Report, TOO_LONG, bpv6};
use crate::cbor::{self, Cursor, Extent};
use crate::error::Fault;
use crate::error::notebook::Notebook;
use crate::sink::Sink;
use crate::tools::order::sort_by_number;
use crate::tools::span::Span;
use crate::tools::{Problem, Uint64, findings};
use crate::{CborOptions, Code, Eid, Error, Role, Severity};

/// Bounds the report, which takes far more memory than the smallest blocks do.
const MAX_BLOCKS: usize = 1 << 17;
/// Bounds an explanation in the same way.
const MAX_SPANS: usize = 1 << 16;

static TOO_MANY: Fault =
    Fault::new(Code::TooLong, "", "Expected at most {found} blocks, found more: the rest is not read");
static RESERVED_CODE: Fault = rule("RFC 9171 §9.6", "Expected a scheme code other than 0, which is reserved");

/// A rule whose breach is a `bundle-structure` warning.
pub(super) const fn rule(reference: &'static str, template: &'static str) -> Fault {
    Fault::new(Code::BundleStructure, reference, template)
}

pub(super) struct Inspector<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) options: Options,
    pub(super) report: Report,
    /// The position in the report of the block that problems are now about.
    current: Option<usize>,
    /// Takes the repairs made to fields other than EIDs.
    pub(super) notebook: Notebook,
    spans: Option<Vec<Span>>,
}

impl<'a> Inspector<'a> {
    pub(super) fn run(bytes: &'a [u8], options: Options, names_fields: bool) -> Result<Self, Error> {
        if bytes.len() > MAX_BUNDLE {
            return Err(TOO_LONG.at(MAX_BUNDLE..MAX_BUNDLE));
        }
        let report = Report { blocks: Vec::with_capacity(8), eids: Vec::with_capacity(8), ..Report::default() };
        let notebook = Notebook::new(true);
        let mut this = Self { bytes, options, report, current: None, notebook, spans: names_fields.then(Vec::new) };
        if bytes.first() == Some(&bpv6::VERSION) {
            this.read_bpv6();
        } else {
            this.read_bpv7();
        }
        this.turn_to(None);
        sort_by_number(&mut this.report.problems, |problem| {
            problem.span.as_ref().map_or(0, |span| 1 + span.start as u64)
        });
        this.report.conforms = this.report.verdict();
        Ok(this)
    }

    /// From now on, problems are about the block at this position in the report.
    pub(super) fn turn_to(&mut self, block: Option<usize>) {
        if !self.notebook.notes.is_empty() {
            for note in core::mem::take(&mut self.notebook.notes) {
                self.problem(note.rated(Severity::Warning));
            }
        }
        self.current = block;
    }

    /// Fails if there is no room in the report for a block that starts at `start`.
    pub(super) fn check_room(&self, count: usize, start: usize) -> Result<(), Error> {
        if count < MAX_BLOCKS { Ok(()) } else { Err(TOO_MANY.at(start..start).number(MAX_BLOCKS as u64)) }
    }

    /// Lists the block, and turns to it. Returns its position.
    pub(super) fn begin(&mut self, block: Block) -> usize {
        let index = self.report.blocks.len();
        self.report.blocks.push(block);
        self.turn_to(Some(index));
        index
    }

    fn name_block(&self, problem: &mut Problem) {
        let Some(&Block { number, name, start, .. }) = self.current.map(|index| &self.report.blocks[index]) else {
            return;
        };
        let mut message = String::with_capacity(problem.message.len() + 32);
        message.push_str(if number.is_some() { "Block " } else { "The block at byte " });
        message.number(number.map_or(start as u64, |number| number.0));
        if name != BlockName::Unknown {
            message.extend([" (", name.as_str(), ")"]);
        }
        message.extend([": ", &problem.message]);
        problem.message = message;
    }

    pub(super) fn problem(&mut self, problem: impl Into<Problem>) {
        let mut problem = problem.into();
        self.name_block(&mut problem);
        if problem.code == Code::BundleStructure {
            problem.severity = Severity::Warning;
        }
        self.report.problems.push(problem);
    }

    pub(super) fn keep<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.problem(error)).ok()
    }

    /// A cursor that cannot leave `span`.
    pub(super) fn cursor(&self, span: &Range<usize>) -> Cursor<'a> {
        Cursor::new(&self.bytes[..span.end], span.start)
    }

    #[inline(always)]
    pub(super) fn name(&mut self, span: Range<usize>, name: &'static str, label: impl FnOnce() -> String) {
        if let Some(spans) = self.spans.as_mut().filter(|spans| spans.len() < MAX_SPANS && !span.is_empty()) {
            spans.push(Span::new(name, label(), span));
        }
    }

    /// The named fields in order, with all that lies between them named as unread.
    pub(super) fn tiled_spans(&mut self) -> Vec<Span> {
        let mut named = self.spans.take().unwrap_or_default();
        sort_by_number(&mut named, |span| span.start as u64);
        let mut starts =
            self.report.blocks.iter().flat_map(|block| [block.start, block.end]).take(MAX_SPANS).peekable();
        let (mut spans, mut done) = (Vec::with_capacity(named.len()), 0);
        for span in named.into_iter().map(Some).chain([None]) {
            let start = span.as_ref().map_or(self.bytes.len(), |span| span.start);
            while done < start {
                while starts.next_if(|&edge| edge <= done).is_some() {}
                let end = starts.peek().map_or(start, |&edge| edge.min(start));
                spans.push(Span::new("unread", "not read", done..end));
                done = end;
            }
            if let Some(span) = span.filter(|span| span.start == done) {
                done = span.end;
                spans.push(span);
            }
        }
        spans
    }

    /// Lists the EID that `room` begins with, and returns where it ends if it is well-formed.
    pub(super) fn eid(&mut self, role: Role, room: Range<usize>) -> Option<usize> {
        let mut cursor = self.cursor(&room);
        let end = cursor.skip(0).ok().map(|()| cursor.at);
        let span = room.start..end.unwrap_or(room.end);
        let (bytes, options) = (&self.bytes[span.clone()], CborOptions::new().scheme_codes(self.options.codes));
        let (mut joined, mut notebook) = (Vec::new(), Notebook::new(true));
        let result = match cbor::quick::decode(bytes) {
            Some(ipn) => Ok(ipn.into()),
            None => cbor::read(&mut Cursor::new(bytes, 0), options, Extent::First, &mut joined, &mut notebook)
                .map(|eid| eid.to_eid()),
        };
        let mut problems = Vec::new();
        if result.is_err() || !notebook.notes.is_empty() {
            problems.extend(
                findings(&notebook, &result)
                    .map(|error| Problem::in_eid_bytes(error.shifted(span.start), bytes, options)),
            );
        }
        if matches!(&result, Ok(Eid::Unknown(unknown)) if unknown.code() == 0) {
            problems.push(RESERVED_CODE.at(span.clone()).rated(Severity::Warning).into());
        }
        self.list(role, span, result.ok(), problems);
        end
    }

    /// Lists an EID of the current block, with what reading it found, and judges it in its role.
    pub(super) fn list(&mut self, role: Role, span: Range<usize>, eid: Option<Eid>, mut problems: Vec<Problem>) {
        let is_bpv6 = self.report.version == Some(6);
        for error in eid.iter().flat_map(|eid| eid.check_use(role, self.options.crossing)) {
            // Reading has already said that a scheme is unknown, and BPv6 has no node IDs.
            if error.code() != Code::UnknownScheme && !(is_bpv6 && error.code() == Code::NotANodeId) {
                problems.push(error.at(span.clone()).into());
            }
        }
        self.name(span.clone(), role.as_str(), || super::labels::eid(role, eid.as_ref()));
        let block = self.current.and_then(|index| self.report.blocks[index].number).unwrap_or(Uint64(0));
        problems.iter_mut().for_each(|problem| self.name_block(problem));
        self.report.eids.push(BundleEid { role, block, start: span.start, end: span.end, eid, problems });
    }
}
