//! The framing and the EIDs of a BPv6 bundle (RFC 5050), with a dictionary or compressed (RFC 6260).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::contents::{PARTIAL, UNKNOWN};
use super::inspector::{Inspector, rule};
use super::primary::{IS_ADMINISTRATIVE, IS_FRAGMENT};
use super::record::OTHER_RECORD;
use super::{Block, BlockName, CrcState, labels};
use crate::cbor::{Cursor, TRUNCATED};
use crate::error::Fault;
use crate::error::notebook::Notebook;
use crate::tools::{Problem, Uint64};
use crate::value::ZERO_NODE;
use crate::value::dtn::MAX_CHARS;
use crate::{Code, Component, Dtn, Eid, Error, Ipn, Role, Severity, text};

pub(super) const VERSION: u8 = 6;
const PAYLOAD: u8 = 1;
/// RFC 6259.
const PREVIOUS_HOP: u8 = 5;
const IS_LAST: u64 = 0x08;
const HAS_REFERENCES: u64 = 0x40;
const ROLES: [Role; 4] = [Role::Destination, Role::Source, Role::ReportTo, Role::Custodian];
const FRAMING: &str = "RFC 5050 §4.5";

static TOO_LARGE: Fault =
    Fault::new(Code::OutOfRange, "RFC 5050 §4.1", "Expected a number of at most 64 bits, found a larger one");
static OUTSIDE: Fault =
    Fault::new(Code::OutOfRange, "RFC 5050 §4.4", "Expected the offset of a string in the dictionary, found {found}");
static NO_STRINGS: Fault = rule("RFC 6259 §3", "Expected a scheme name and a part, each ended by a NUL");
static PACKED: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §7.4",
    "BPv6 has the one node number {found} here, which RFC 9758 reads as an allocator and a node",
);

/// A number in seven bits a byte (RFC 6256).
fn sdnv(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    let (start, mut value) = (cursor.at, 0u64);
    loop {
        let byte = cursor.content(start, 1)?[0];
        if value >> 57 != 0 {
            return Err(TOO_LARGE.at(start..cursor.at));
        }
        value = value << 7 | u64::from(byte & 0x7f);
        if byte & 0x80 == 0 {
            return Ok(value);
        }
    }
}

/// Passes over as many of `length` bytes as there are. Also tells whether that was all.
fn stretch(cursor: &mut Cursor<'_>, length: u64) -> (Range<usize>, Result<(), Error>) {
    let (start, left) = (cursor.at, cursor.bytes.len() - cursor.at);
    cursor.at += length.min(left as u64) as usize;
    (start..cursor.at, if length > left as u64 { Err(TRUNCATED.at(start..cursor.at)) } else { Ok(()) })
}

impl Inspector<'_> {
    pub(super) fn read_bpv6(&mut self) {
        self.report.version = Some(6);
        let mut cursor = Cursor::new(self.bytes, 0);
        let result = self.bpv6_primary(&mut cursor).and_then(|flags| {
            while !self.bpv6_block(&mut cursor, flags)? {}
            self.turn_to(None);
            cursor.expect_end().map_err(|error| error.citing(FRAMING))
        });
        self.keep(result.map_err(|error| error.citing_instead_of("RFC 8949", FRAMING)));
    }

    fn begin_bpv6(&mut self, code: u8, name: BlockName, start: usize) -> usize {
        // Its blocks have no numbers, so they are counted.
        let (number, code) = (Some(Uint64(self.report.blocks.len() as u64)), Some(Uint64(code.into())));
        self.begin(Block { number, code, name, start, end: self.bytes.len(), crc: CrcState::None })
    }

    fn named_sdnv(
        &mut self,
        cursor: &mut Cursor<'_>,
        name: &'static str,
        label: fn(&str, u64) -> String,
    ) -> Result<u64, Error> {
        let start = cursor.at;
        let value = sdnv(cursor)?;
        self.name(start..cursor.at, name, || label(&labels::phrase(name), value));
        Ok(value)
    }

    fn counted(&mut self, cursor: &mut Cursor<'_>, name: &'static str) -> Result<u64, Error> {
        self.named_sdnv(cursor, name, |name, value| format!("{name} {value}"))
    }

    /// Returns the flags.
    fn bpv6_primary(&mut self, cursor: &mut Cursor<'_>) -> Result<u64, Error> {
        self.begin_bpv6(0, BlockName::Primary, 0);
        self.counted(cursor, "version")?;
        let flags = self.named_sdnv(cursor, "flags", |_, flags| {
            labels::flags(flags, &[(0x1, "a fragment"), (0x2, "an administrative record"), (0x8, "custody requested")])
        })?;
        self.counted(cursor, "blockLength")?;
        let mut pairs = Vec::new();
        for _ in ROLES {
            let start = cursor.at;
            pairs.push(([sdnv(cursor)?, sdnv(cursor)?], start..cursor.at));
        }
        self.named_sdnv(cursor, "creationTime", |name, seconds| {
            seconds.checked_mul(1000).map_or_else(|| format!("{name} {seconds}"), |time| labels::time(name, time))
        })?;
        self.counted(cursor, "sequenceNumber")?;
        self.named_sdnv(cursor, "lifetime", |name, seconds| format!("{name} {seconds} s"))?;
        // Only now is it known what the pairs are.
        let size = self.counted(cursor, "dictionaryLength")?;
        let (dictionary, is_whole) = stretch(cursor, size);
        self.name(dictionary.clone(), "dictionary", || labels::bytes("dictionary", dictionary.len()));
        for (role, (pair, span)) in ROLES.into_iter().zip(pairs) {
            match pair.map(|offset| string_in(&self.bytes[dictionary.clone()], offset).ok_or(offset)) {
                _ if size == 0 => self.list_compressed(role, span, pair),
                [Ok(scheme), Ok(part)] => self.list_text(role, span, &[scheme, b":", part].concat()),
                _ if is_whole.is_err() => {}
                [Err(offset), _] | [_, Err(offset)] => {
                    self.list(role, span.clone(), None, [OUTSIDE.at(span).number(offset).into()].into());
                }
            }
        }
        is_whole?;
        if flags & IS_FRAGMENT != 0 {
            self.counted(cursor, "fragmentOffset")?;
            self.counted(cursor, "totalLength")?;
        }
        self.report.blocks[0].end = cursor.at;
        Ok(flags)
    }

    fn list_compressed(&mut self, role: Role, span: Range<usize>, [node, service]: [u64; 2]) {
        let warning = match (node, service) {
            (0, 1..) => Some(ZERO_NODE.error().of(Component::Service).number(service)),
            (0x1_0000_0000.., _) => Some(PACKED.error().of(Component::Node).number(node)),
            _ => None,
        };
        let eid = Ipn::from_fqnn(node, service).ok().filter(|_| node != 0).map_or(Dtn::NONE.into(), Eid::Ipn);
        let problems = warning.map(|warning| warning.at(span.clone()).rated(Severity::Warning).into());
        self.list(role, span, Some(eid), problems.into_iter().collect());
    }

    /// BPv6 takes any URI, so what BPv7 would refuse is no error here.
    fn list_text(&mut self, role: Role, span: Range<usize>, uri: &[u8]) {
        let uri = String::from_utf8_lossy(&uri[..uri.len().min(4 * MAX_CHARS)]);
        let mut notebook = Notebook::new(true);
        let result = text::parse(&uri, false, &mut notebook);
        let fault = result.as_ref().err().map(|error| error.rated(Severity::Warning));
        let problems = notebook.notes.iter().copied().chain(fault).map(|error| {
            let problem = Problem::from(error.at(span.clone()));
            let is_showable = uri.len() <= 200 && uri.bytes().all(|byte| byte.is_ascii_graphic());
            let subject = if is_showable { &uri } else { "this URI" };
            Problem { message: format!("As an EID of BPv7, {subject} is at fault. {}", problem.message), ..problem }
        });
        let problems = problems.collect();
        self.list(role, span, result.ok(), problems);
    }

    /// Returns whether it is the last.
    fn bpv6_block(&mut self, cursor: &mut Cursor<'_>, bundle_flags: u64) -> Result<bool, Error> {
        let start = cursor.at;
        self.turn_to(None);
        self.check_room(self.report.blocks.len(), start)?;
        let code = cursor.content(start, 1)?[0];
        let name = match code {
            PAYLOAD => BlockName::Payload,
            PREVIOUS_HOP => BlockName::PreviousNode,
            _ => BlockName::Unknown,
        };
        let index = self.begin_bpv6(code, name, start);
        self.name(start..cursor.at, "type", || format!("block type {code}: {}", name.as_str()));
        let flags =
            self.named_sdnv(cursor, "flags", |_, flags| labels::flags(flags, &[(IS_LAST, "the last block")]))?;
        if flags & HAS_REFERENCES != 0 {
            for _ in 0..self.counted(cursor, "referenceCount")? {
                self.counted(cursor, "schemeOffset")?;
                self.counted(cursor, "partOffset")?;
            }
        }
        let length = self.counted(cursor, "length")?;
        let (data, is_whole) = stretch(cursor, length);
        self.report.blocks[index].end = data.end;
        let note = |fault: &'static Fault| fault.at(start..start + 1).number(code.into()).rated(Severity::Note);
        let listed = self.report.eids.len();
        let result = match name {
            BlockName::PreviousNode => self.previous_hop(&data),
            BlockName::Payload if bundle_flags & IS_ADMINISTRATIVE == 0 => Ok(()),
            BlockName::Payload if bundle_flags & IS_FRAGMENT != 0 => Err(note(&PARTIAL).citing("RFC 5050 §5.8")),
            BlockName::Payload => self.bpv6_record(&data),
            _ => Err(note(&UNKNOWN).citing("RFC 5050 §4.6")),
        };
        let what = if name == BlockName::Payload { "payload" } else { "data" };
        let rest = data.start..self.report.eids.get(listed).map_or(data.end, |entry| entry.start);
        self.name(rest.clone(), what, || labels::bytes(what, rest.len()));
        if is_whole.is_ok() || result.is_err_and(|error| error.severity() == Severity::Note) {
            self.keep(result.map_err(|error| error.citing_instead_of("RFC 8949", "RFC 5050 §6.1")));
        }
        is_whole.map(|()| flags & IS_LAST != 0)
    }

    fn previous_hop(&mut self, data: &Range<usize>) -> Result<(), Error> {
        let strings = &self.bytes[data.clone()];
        let scheme = string_in(strings, 0).ok_or(NO_STRINGS.at(data.clone()))?;
        let part = string_in(strings, scheme.len() as u64 + 1).ok_or(NO_STRINGS.at(data.clone()))?;
        self.list_text(Role::PreviousNode, data.clone(), &[scheme, b":", part].concat());
        Ok(())
    }

    /// A status report or a custody signal (RFC 5050 §6.1), each of which ends with its subject's source.
    fn bpv6_record(&mut self, data: &Range<usize>) -> Result<(), Error> {
        let mut cursor = self.cursor(data);
        let first = cursor.content(data.start, 1)?[0];
        let times = match first >> 4 {
            1 => (cursor.content(data.start, 2)?[0] & 0x1f).count_ones(),
            2 => cursor.content(data.start, 1).map(|_| 1)?,
            other => {
                let note = OTHER_RECORD.at(data.start..cursor.at).number(other.into());
                return Err(note.rated(Severity::Note).citing("RFC 5050 §6.1"));
            }
        };
        // Any fragment's extent, each time, and the creation timestamp are two numbers each.
        for _ in 0..2 * (u32::from(first & 1) + times + 1) {
            sdnv(&mut cursor)?;
        }
        let length = sdnv(&mut cursor)?;
        let (uri, is_whole) = stretch(&mut cursor, length);
        is_whole.map(|()| self.list_text(Role::StatusSubject, uri.clone(), &self.bytes[uri]))
    }
}

/// The string at `offset`, if its NUL is there.
fn string_in(strings: &[u8], offset: u64) -> Option<&[u8]> {
    let rest = strings.get(usize::try_from(offset).ok()?..)?;
    Some(&rest[..memchr::memchr(0, rest)?])
}
