//! The blocks of a BPv7 bundle and their fields (RFC 9171 §4.1, §4.3), but for what their data
//! holds.

use alloc::format;
use core::ops::Range;

use ciborium_ll::Header;

use super::items::{Items, type_of};
use super::split::{Shape, Split};
use super::{check_room, content, crc};
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::search::Problem;
use crate::tools::bundle::field::FieldName;
use crate::tools::bundle::heads::begins_as_primary;
use crate::tools::bundle::model::{
    Block, BlockName, Bundle, Crc, Fragment, IS_FRAGMENT, Number, Primary, Wrapping,
};
use crate::tools::bundle::rule::{Rule, escalate, unreadable};
use crate::{Code, Error, Role};

/// How many fields a block other than the primary one has before any CRC.
const BLOCK_FIELDS: usize = 5;

static NOT_A_BUNDLE: Fault = Fault::new(
    Code::NotABundle,
    "RFC 9171 §4.1",
    "Expected a bundle: an array of blocks whose first begins with the version, as in 9f 88 07",
);
static VERSION: Fault = Fault::new(
    Code::UnsupportedVersion,
    "RFC 9171 §4.3.1",
    "Expected Bundle Protocol version 7, found {found}",
);
static NOT_A_CRC: Rule = Rule::must(
    "RFC 9171 §4.2.2",
    "Expected the CRC as a byte string of {width} bytes, found {found}",
)
.as_error(Code::UnexpectedType);

const PRIMARY: Shape = Shape {
    count: |split| Some(primary_fields(split.number(1)?) + crc_fields(split.number(2)?)?),
    usual: 8..=11,
    pairs: 0..0,
};
/// The same, with the three EIDs and the timestamp taken for the pairs that they should be.
const PRIMARY_IN_PAIRS: Shape = Shape {
    pairs: 3..7,
    ..PRIMARY
};
const CANONICAL: Shape = Shape {
    count: |split| Some(BLOCK_FIELDS + crc_fields(split.number(3)?)?),
    usual: 5..=6,
    pairs: 0..0,
};

/// How many fields a primary block has before any CRC.
fn primary_fields(flags: u64) -> usize {
    if flags & IS_FRAGMENT == 0 { 8 } else { 10 }
}

fn crc_fields(crc_type: u64) -> Option<usize> {
    (crc_type <= 2).then_some((crc_type != 0).into())
}

pub(super) fn read(bundle: &mut Bundle<'_>) {
    if let Err(error) = read_blocks(bundle) {
        bundle.flaws.push(unreadable(error));
    }
    content::read(bundle);
}

/// The length of the bundle's array. Fails unless a block of version 7 begins it.
fn open(cursor: &mut Cursor<'_>) -> Result<Option<usize>, Error> {
    let bytes = cursor.bytes;
    let not_a_bundle = |at: usize| NOT_A_BUNDLE.at(at..bytes.len().min(at + 1));
    let length = match cursor.head() {
        Ok(Header::Array(length)) if length != Some(0) => length,
        _ => return Err(not_a_bundle(0)),
    };
    let mut ahead = Cursor::new(bytes, cursor.at);
    if !matches!(ahead.head()?, Header::Array(None | Some(1..))) {
        return Err(not_a_bundle(cursor.at));
    }
    let start = ahead.at;
    match ahead.head()? {
        Header::Positive(7) => Ok(length),
        Header::Positive(version) => Err(VERSION.at(start..ahead.at).number(version)),
        _ => Err(not_a_bundle(start)),
    }
}

/// Fails where the next block cannot be found.
fn read_blocks(bundle: &mut Bundle<'_>) -> Result<(), Error> {
    let bytes = bundle.bytes;
    let mut cursor = Cursor::new(bytes, 0);
    let is_bare = begins_as_primary(bytes);
    let length = if is_bare { None } else { open(&mut cursor)? };
    bundle.version = Some(7);
    bundle.add_field(FieldName::Bundle, 0..cursor.at, None);
    if is_bare {
        bundle.wrapping = Wrapping::Nothing;
    } else if length.is_some() {
        bundle.wrapping = Wrapping::DefiniteArray(0..cursor.at);
    }

    let mut split = Split::new(bytes, cursor.at, &PRIMARY)?;
    let has_wrong_head = !split.is_in_step();
    if has_wrong_head {
        split = Split::new(bytes, cursor.at, &PRIMARY_IN_PAIRS)
            .ok()
            .filter(Split::is_in_step)
            .unwrap_or(split);
    }
    // After one wrong length, many items that follow are no blocks. While the reader is astray in
    // this way, it does not report them.
    let mut is_astray = primary(bundle, &split);
    let Ok(end) = split.end else { return Ok(()) };
    cursor.at = end;
    // We read past a wrong head, but a peer would not. So its flaw is an error.
    for flaw in bundle.blocks[0]
        .flaws
        .iter_mut()
        .filter(|flaw| has_wrong_head && flaw.code == Code::BundleStructure)
    {
        escalate(flaw, Code::ComponentCount);
    }

    let mut count = 1;
    let mut is_complete = !is_bare;
    loop {
        let start = cursor.at;
        if (is_bare && start == bytes.len()) || !cursor.has_more(length, count) {
            bundle.add_field(FieldName::BundleEnd, start..cursor.at, None);
            break;
        }
        check_room(count, start)?;
        count += 1;
        match Split::new(bytes, start, &CANONICAL) {
            Ok(split) => {
                is_astray = canonical(bundle, &split);
                is_complete &= split.number(0).and(split.number(1)).is_some();
                let Ok(end) = split.end else { return Ok(()) };
                cursor.at = end;
            }
            Err(error) if error.code() != Code::UnexpectedType => return Err(error),
            Err(error) => {
                if !core::mem::replace(&mut is_astray, true) {
                    bundle.flaws.push(unreadable(error));
                }
                is_complete = false;
                if cursor.skip(0).is_err() {
                    return Ok(());
                }
            }
        }
    }
    bundle.last_byte = is_complete.then(|| cursor.at - 1..cursor.at);
    cursor.expect_end()
}

/// Returns whether a flawed field has put the rest out of step.
fn primary(bundle: &mut Bundle<'_>, split: &Split<'_>) -> bool {
    let mut block = Block::new(BlockName::Primary, Some(0), Some(0), split.span());
    block.is_cut = split.end.is_err();
    let mut fields = Fields::begin(bundle, block, split, &PRIMARY, "RFC 9171 §4.3.1");
    fields.uint(0, FieldName::Version);
    let mut primary = Primary {
        flags: fields.uint(1, FieldName::BundleFlags),
        ..Primary::default()
    };
    let crc_type = fields.uint(2, FieldName::CrcType);
    for (index, role) in [
        (3, Role::Destination),
        (4, Role::Source),
        (5, Role::ReportTo),
    ] {
        fields.eid(index, role);
    }
    let flags = primary.flags.as_ref().map(|flags| flags.value);
    // With a field too few or too many, the rest may be any fields at all.
    if fields.is_in_order {
        primary.timestamp = fields.read(6, |items| items.timestamp());
        primary.lifetime = fields
            .uint(7, FieldName::Lifetime)
            .map(|lifetime| lifetime.value);
        if flags.is_some_and(|flags| flags & IS_FRAGMENT != 0) {
            let extent = fields
                .uint(8, FieldName::FragmentOffset)
                .zip(fields.uint(9, FieldName::TotalLength));
            primary.fragment = extent.map(|(offset, total_length)| Fragment {
                offset: offset.value,
                total_length,
            });
        }
    }
    fields.bundle.primary = primary;
    fields.finish(crc_type, flags.map(primary_fields))
}

/// Returns whether a flawed field has put the rest out of step.
fn canonical(bundle: &mut Bundle<'_>, split: &Split<'_>) -> bool {
    let code = split.number(0);
    let number = split.number(1);
    let mut block = Block::new(
        code.map_or(BlockName::Unknown, BlockName::of),
        code,
        number,
        split.span(),
    );
    block.head.end = split.whole(1).map_or(block.head.end, |number| number.end);
    block.is_cut = split.whole(BLOCK_FIELDS - 1).is_none();
    // With a field too few, the others are in the wrong places.
    let is_short = split.end.is_ok() && block.is_cut;
    let mut fields = Fields::begin(bundle, block, split, &CANONICAL, "RFC 9171 §4.3.2");
    fields.uint(0, FieldName::BlockType);
    fields.uint(1, FieldName::BlockNumber);
    if is_short {
        return fields.finish(None, None);
    }
    fields.block().flags = fields.uint(2, FieldName::BlockFlags);
    let crc_type = fields.uint(3, FieldName::CrcType);
    fields.block().data = fields.read_span(split.begun(4), |items| {
        let start = items.cursor.at;
        let Header::Bytes(Some(length)) = items.cursor.head()? else {
            return items.wrong_type(start, FieldName::Data, "a byte string of definite length");
        };
        items.add_field(FieldName::DataLength, start, Some(length as u64));
        Ok(Some(items.cursor.at..items.cursor.bytes.len()))
    });
    fields.finish(crc_type, Some(BLOCK_FIELDS))
}

/// The fields of the block that is being read.
struct Fields<'r, 'a> {
    bundle: &'r mut Bundle<'a>,
    index: usize,
    split: &'r Split<'r>,
    reference: &'static str,
    miscount: Option<Problem>,
    /// Whether there are as many as there should be.
    is_in_order: bool,
    /// Whether one has a flaw that has put the later ones out of step, so that they are not read.
    is_astray: bool,
}

impl<'r, 'a> Fields<'r, 'a> {
    fn begin(
        bundle: &'r mut Bundle<'a>,
        block: Block,
        split: &'r Split<'r>,
        shape: &Shape,
        reference: &'static str,
    ) -> Self {
        bundle.add_field(
            FieldName::Block,
            split.head.clone(),
            split.claimed.map(|count| count as u64),
        );
        if let (None, Ok(end)) = (split.claimed, split.end) {
            bundle.add_field(FieldName::BlockEnd, end - 1..end, None);
        }
        let (miscount, is_in_order) = split
            .miscount(shape)
            .map_or((None, true), |(flaw, fits)| (Some(flaw), fits));
        Self {
            index: bundle.add_block(block),
            bundle,
            split,
            reference,
            miscount,
            is_in_order,
            is_astray: false,
        }
    }

    fn block(&mut self) -> &mut Block {
        &mut self.bundle.blocks[self.index]
    }

    #[cold]
    fn after_flaw(&mut self) {
        self.is_astray = self.split.end.is_ok() && !self.split.is_in_step();
        // What keeps other fields from being read is an error.
        if self.is_astray
            && let Some(flaw) = self.block().flaws.last_mut()
        {
            escalate(flaw, Code::UnexpectedType);
        }
    }

    fn read_span<T>(
        &mut self,
        span: Option<Range<usize>>,
        read: impl FnOnce(&mut Items<'_, '_>) -> Result<Option<T>, Error>,
    ) -> Option<T> {
        let mut items = Items::new(
            self.bundle,
            self.index,
            span.filter(|_| !self.is_astray)?,
            self.reference,
        );
        // Where the CBOR is not well-formed, splitting the block has already failed.
        let value = read(&mut items).ok().flatten();
        if value.is_none() {
            self.after_flaw();
        }
        value
    }

    fn read<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut Items<'_, '_>) -> Result<Option<T>, Error>,
    ) -> Option<T> {
        self.read_span(self.split.whole(index), read)
    }

    fn uint(&mut self, index: usize, name: FieldName) -> Option<Number> {
        if !self.is_astray
            && let Some(value) = self.split.number(index)
            && let Some(span) = self.split.whole(index)
        {
            self.bundle.add_field(name, span.clone(), Some(value));
            return Some(Number { value, span });
        }
        // It is no unsigned integer. `Items` says what it is instead.
        self.read(index, |items| items.uint(name))
    }

    fn eid(&mut self, index: usize, role: Role) {
        if let Some(span) = self.split.begun(index).filter(|_| !self.is_astray)
            && !self.bundle.add_eid(self.index, role, span)
        {
            self.after_flaw();
        }
    }

    /// Reads the CRC, which should be the field at `crc_at`. Returns whether the fields went
    /// astray.
    fn finish(mut self, crc_type: Option<Number>, crc_at: Option<usize>) -> bool {
        let crc_field = crc_at.and_then(|index| self.split.whole(index));
        self.block().crc = match (crc_type, crc_field, self.split.end) {
            (Some(Number { value: 0, span }), ..) => Crc::None(span),
            (Some(other @ Number { value: 3.., .. }), ..) => Crc::UnknownType(other),
            (Some(Number { value, .. }), Some(field), Ok(end))
                if self.is_in_order && !self.is_astray =>
            {
                self.crc(field, end, 2 * value as usize)
            }
            _ => Crc::Unread,
        };
        let flaws = &mut self.bundle.blocks[self.index].flaws;
        if let Some(miscount) = self.miscount.filter(|_| !self.is_astray) {
            flaws.push(miscount);
        }
        if let Err(error) = self.split.end {
            flaws.push(unreadable(error));
        }
        self.is_astray
    }

    fn crc(&mut self, span: Range<usize>, end: usize, width: usize) -> Crc {
        let bytes = self.bundle.bytes;
        let mut cursor = Cursor::new(bytes, span.start);
        let found = match cursor.head() {
            Ok(Header::Bytes(Some(length))) if length == width => {
                let stated = bytes[cursor.at..span.end]
                    .iter()
                    .fold(0, |crc, &byte| crc << 8 | u32::from(byte));
                let pieces = [
                    &bytes[self.split.head.start..cursor.at],
                    &[0; 4][..width],
                    &bytes[span.end..end],
                ];
                return Crc::Read {
                    stated,
                    computed: crc::compute(pieces, width),
                    width,
                    span,
                };
            }
            Ok(Header::Bytes(Some(length))) => format!("one of {length}"),
            _ => type_of(bytes[span.start]),
        };
        self.block()
            .flaws
            .push(NOT_A_CRC.with(span, &[&width, &found]));
        self.after_flaw();
        Crc::Unread
    }
}
