//! The framing and the EIDs of a BPv6 bundle (RFC 5050), with a dictionary or compressed
//! (RFC 6260).

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::check_room;
use crate::cbor::{Cursor, TRUNCATED};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::tools::bundle::field::FieldName as Name;
use crate::tools::bundle::model::{
    Block, BlockName, Bundle, Content, Crc, EidField, IS_ADMINISTRATIVE, IS_FRAGMENT, Number,
    Spelling,
};
use crate::tools::bundle::rule::unreadable;
use crate::value::dtn::MAX_CHARS;
use crate::{Code, Dtn, Eid, Error, Ipn, Role, Severity, text};

pub(in crate::tools) const VERSION: u8 = 6;
pub(in crate::tools) const IS_LAST: u64 = 0x08;
pub(in crate::tools) const HAS_REFERENCES: u64 = 0x40;
const STATUS_REPORT: u8 = 1;
const CUSTODY_SIGNAL: u8 = 2;
const ROLES: [Role; 4] = [
    Role::Destination,
    Role::Source,
    Role::ReportTo,
    Role::Custodian,
];
const FRAMING: &str = "RFC 5050 §4.5";

static TOO_LARGE: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 5050 §4.1",
    "Expected a number of at most 64 bits, found a larger one",
);
static OUTSIDE: Fault = Fault::new(
    Code::OutOfRange,
    "RFC 5050 §4.4",
    "Expected the offset of a string in the dictionary, found {found}",
);
static NO_STRINGS: Fault = Fault::new(
    Code::BundleStructure,
    "RFC 6259 §3",
    "Expected a scheme name and a part, each ended by a NUL",
);

/// Two offsets into the dictionary or, if that is empty, a node and a service number.
struct Reference {
    numbers: [u64; 2],
    span: Range<usize>,
}

struct Reader<'r, 'a> {
    bundle: &'r mut Bundle<'a>,
    cursor: Cursor<'a>,
    /// `None` for a compressed bundle.
    dictionary: Option<&'a [u8]>,
}

pub(super) fn read(bundle: &mut Bundle<'_>) {
    bundle.version = Some(VERSION);
    let mut reader = Reader {
        cursor: Cursor::new(bundle.bytes, 0),
        bundle,
        dictionary: None,
    };
    if let Err(error) = reader.blocks() {
        let in_block = bundle.blocks.last_mut().filter(|block| block.is_cut);
        let flaws = in_block.map_or(&mut bundle.flaws, |block| &mut block.flaws);
        flaws.push(unreadable(error.citing_instead_of("RFC 8949", FRAMING)));
    }
}

/// A number in seven bits a byte. The top bit is set in each byte but the last (RFC 6256).
pub(in crate::tools) fn sdnv(cursor: &mut Cursor<'_>) -> Result<u64, Error> {
    let start = cursor.at;
    let mut value = 0u64;
    loop {
        let byte = cursor.content(start, 1)?[0];
        if value.leading_zeros() < 7 {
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
    let start = cursor.at;
    let left = cursor.bytes.len() - cursor.at;
    cursor.at += length.min(left as u64) as usize;
    (
        start..cursor.at,
        if length > left as u64 {
            Err(TRUNCATED.at(start..cursor.at))
        } else {
            Ok(())
        },
    )
}

/// The URI whose scheme and part are the strings at these offsets, or else the offset that has
/// none.
fn uri_at(strings: &[u8], [scheme, part]: [u64; 2]) -> Result<Vec<u8>, u64> {
    let string_at = |offset: u64| {
        let rest = strings.get(usize::try_from(offset).ok()?..)?;
        Some(&rest[..memchr::memchr(0, rest)?.min(4 * MAX_CHARS)])
    };
    Ok([
        string_at(scheme).ok_or(scheme)?,
        b":",
        string_at(part).ok_or(part)?,
    ]
    .concat())
}

impl Reader<'_, '_> {
    fn blocks(&mut self) -> Result<(), Error> {
        self.primary()?;
        while !self.block()? {}
        self.bundle.last_byte = Some(self.cursor.at - 1..self.cursor.at);
        self.cursor
            .expect_end()
            .map_err(|error| error.citing(FRAMING))
    }

    /// Lists a block, which counts as cut until it is ended.
    fn begin(&mut self, code: u8, name: BlockName, start: usize) -> usize {
        let number = self.bundle.blocks.len() as u64;
        let block = Block::new(
            name,
            Some(code.into()),
            Some(number),
            start..self.cursor.bytes.len(),
        );
        self.bundle.add_block(Block {
            crc: Crc::None(start..start),
            is_cut: true,
            ..block
        })
    }

    fn end(&mut self, index: usize) {
        let block = &mut self.bundle.blocks[index];
        block.span.end = self.cursor.at;
        block.is_cut = false;
    }

    fn number(&mut self, name: Name) -> Result<Number, Error> {
        let start = self.cursor.at;
        let value = sdnv(&mut self.cursor)?;
        self.bundle
            .add_field(name, start..self.cursor.at, Some(value));
        Ok(Number {
            value,
            span: start..self.cursor.at,
        })
    }

    fn primary(&mut self) -> Result<(), Error> {
        self.begin(0, BlockName::Primary, 0);
        self.number(Name::Version)?;
        self.bundle.primary.flags = Some(self.number(Name::Bpv6BundleFlags)?);
        self.bundle.primary.block_length = Some(self.number(Name::Bpv6BlockLength)?);
        let mut references = Vec::new();
        for _ in ROLES {
            let start = self.cursor.at;
            let numbers = [sdnv(&mut self.cursor)?, sdnv(&mut self.cursor)?];
            references.push(Reference {
                numbers,
                span: start..self.cursor.at,
            });
        }
        for name in [
            Name::Bpv6CreationTime,
            Name::SequenceNumber,
            Name::Bpv6Lifetime,
        ] {
            self.number(name)?;
        }
        // Only now is it known what the references are.
        let size = self.number(Name::Bpv6DictionaryLength)?.value;
        let (dictionary, is_whole) = stretch(&mut self.cursor, size);
        self.bundle
            .add_field(Name::Bpv6Dictionary, dictionary.clone(), None);
        self.dictionary = (size > 0).then(|| &self.cursor.bytes[dictionary]);
        for (role, reference) in ROLES.into_iter().zip(references) {
            if is_whole.is_ok()
                || self
                    .dictionary
                    .is_some_and(|strings| uri_at(strings, reference.numbers).is_ok())
            {
                self.add_reference(role, reference);
            }
        }
        is_whole?;
        if self.bundle.has_flag(IS_FRAGMENT) {
            self.number(Name::FragmentOffset)?;
            self.number(Name::TotalLength)?;
        }
        self.end(0);
        Ok(())
    }

    /// Returns whether it is the last.
    fn block(&mut self) -> Result<bool, Error> {
        let start = self.cursor.at;
        check_room(self.bundle.blocks.len(), start)?;
        let code = self.cursor.content(start, 1)?[0];
        let name = BlockName::of_bpv6(code.into());
        let index = self.begin(code, name, start);
        self.bundle.add_field(
            Name::Bpv6BlockType,
            start..self.cursor.at,
            Some(code.into()),
        );
        let flags = self.number(Name::Bpv6BlockFlags)?.value;
        let count = if flags & HAS_REFERENCES == 0 {
            0
        } else {
            self.number(Name::Bpv6ReferenceCount)?.value
        };
        let mut first_reference = None;
        for _ in 0..count {
            let scheme = self.number(Name::Bpv6SchemeOffset)?;
            let part = self.number(Name::Bpv6PartOffset)?;
            let span = scheme.span.start..part.span.end;
            first_reference.get_or_insert(Reference {
                numbers: [scheme.value, part.value],
                span,
            });
        }
        let length = self.number(Name::Bpv6Length)?.value;
        let (data, is_whole) = stretch(&mut self.cursor, length);

        let listed = self.bundle.eids.len();
        let content = match name {
            BlockName::PreviousNode => self.previous_hop(&data, first_reference),
            BlockName::Payload if !self.bundle.has_flag(IS_ADMINISTRATIVE) => Ok(Content::Opaque),
            BlockName::Payload if self.bundle.has_flag(IS_FRAGMENT) => Ok(Content::PartOfRecord),
            BlockName::Payload => self.record(&data),
            // BPv6 has none of the blocks that only BPv7 names.
            BlockName::Unknown
            | BlockName::Primary
            | BlockName::BundleAge
            | BlockName::HopCount
            | BlockName::Integrity
            | BlockName::Confidentiality => Ok(Content::Opaque),
        };
        let eid_start = self
            .bundle
            .eids
            .get(listed)
            .map(|field| field.span.start)
            .filter(|start| *start >= data.start);
        let before_eid = data.start..eid_start.unwrap_or(data.end);
        self.bundle.add_field(
            if name == BlockName::Payload {
                Name::Payload
            } else {
                Name::Data
            },
            before_eid,
            None,
        );
        let block = &mut self.bundle.blocks[index];
        block.data = Some(data);
        match content.map_err(|error| error.citing_instead_of("RFC 8949", "RFC 5050 §6.1")) {
            Ok(content) => block.content = content,
            Err(error) => block
                .flaws
                .extend(is_whole.is_ok().then(|| unreadable(error.in_block_data()))),
        }
        is_whole?;
        self.end(index);
        Ok(flags & IS_LAST != 0)
    }

    /// RFC 6259 has the two strings in the data. ION also takes a reference.
    fn previous_hop(
        &mut self,
        data: &Range<usize>,
        reference: Option<Reference>,
    ) -> Result<Content, Error> {
        let strings = &self.cursor.bytes[data.clone()];
        let part = memchr::memchr(0, strings).map_or(0, |end| end as u64 + 1);
        match (uri_at(strings, [0, part]), reference) {
            (Ok(uri), _) => self.add_uri(Role::PreviousNode, data.clone(), &uri),
            (_, Some(reference)) => self.add_reference(Role::PreviousNode, reference),
            _ => return Err(NO_STRINGS.at(data.clone()).rated(Severity::Warning)),
        }
        Ok(Content::PreviousNode)
    }

    /// A status report or a custody signal (RFC 5050 §6.1), each of which ends with its subject's
    /// source.
    fn record(&mut self, data: &Range<usize>) -> Result<Content, Error> {
        let mut cursor = Cursor::new(&self.cursor.bytes[..data.end], data.start);
        let first = cursor.content(data.start, 1)?[0];
        // The first byte has the record's type in its high four bits, and its flags in the others.
        let is_about_fragment = first & 1 != 0;
        let times = match first >> 4 {
            // The status flags and the reason follow. Each of the five statuses that is set has a
            // time.
            STATUS_REPORT => (cursor.content(data.start, 2)?[0] & 0x1f).count_ones(),
            CUSTODY_SIGNAL => cursor.content(data.start, 1).map(|_| 1)?,
            other => return Ok(Content::OtherRecord(other.into())),
        };
        // Any fragment's extent, each time, and the creation timestamp are two numbers each.
        for _ in 0..2 * (u32::from(is_about_fragment) + times + 1) {
            sdnv(&mut cursor)?;
        }
        let length = sdnv(&mut cursor)?;
        let (uri, is_whole) = stretch(&mut cursor, length);
        is_whole?;
        self.add_uri(Role::StatusSubject, uri.clone(), &cursor.bytes[uri]);
        Ok(Content::Opaque)
    }

    fn add_reference(
        &mut self,
        role: Role,
        Reference {
            numbers: numbers @ [node, service],
            span,
        }: Reference,
    ) {
        match self.dictionary.map(|strings| uri_at(strings, numbers)) {
            None => {
                let eid = Ipn::from_fqnn(node, service)
                    .ok()
                    .filter(|_| node != 0)
                    .map_or(Dtn::NONE.into(), Eid::Ipn);
                self.add_eid(
                    role,
                    span,
                    Spelling::Numbers(numbers),
                    Some(eid),
                    Vec::new(),
                );
            }
            Some(Ok(uri)) => self.add_uri(role, span, &uri),
            Some(Err(offset)) => {
                self.add_eid(
                    role,
                    span.clone(),
                    Spelling::Uri(None),
                    None,
                    [OUTSIDE.at(span).number(offset)].into(),
                );
            }
        }
    }

    /// BPv6 takes any URI, so what BPv7 would refuse is no error here.
    fn add_uri(&mut self, role: Role, span: Range<usize>, uri: &[u8]) {
        let uri = String::from_utf8_lossy(&uri[..uri.len().min(4 * MAX_CHARS)]);
        let mut context = ReadContext::new(true);
        let result = text::parse(&uri, false, &mut context);
        context.notes.extend(
            result
                .as_ref()
                .err()
                .map(|error| error.rated(Severity::Warning)),
        );
        let findings = context
            .notes
            .iter()
            .map(|error| error.at(span.clone()))
            .collect();
        self.add_eid(
            role,
            span,
            Spelling::Uri(Some(uri.into_owned())),
            result.ok(),
            findings,
        );
    }

    fn add_eid(
        &mut self,
        role: Role,
        span: Range<usize>,
        spelling: Spelling,
        eid: Option<Eid>,
        findings: Vec<Error>,
    ) {
        let block = self.bundle.blocks.len() - 1;
        self.bundle.eids.push(EidField {
            role,
            block,
            span,
            spelling,
            eid,
            findings,
        });
    }
}
