//! What a bundle says, as plain data. The readers make it, and the rules and the views only look at
//! it.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::field::Field;
use crate::search::Problem;
use crate::{Eid, Error, Role, SchemeCodes};

// The bundle's flags that both versions have.
pub const IS_FRAGMENT: u64 = 0x1;
pub const IS_ADMINISTRATIVE: u64 = 0x2;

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
    /// In the order of a status report (RFC 9171 §6.1.1).
    pub enum Status {
        Received = "received",
        Forwarded = "forwarded",
        Delivered = "delivered",
        Deleted = "deleted",
    }
}

#[derive(Default)]
pub struct Bundle<'a> {
    pub bytes: &'a [u8],
    /// What its EIDs were read with.
    pub codes: SchemeCodes,
    /// `None` for what is no bundle.
    pub version: Option<u8>,
    pub wrapping: Wrapping,
    pub primary: Primary,
    /// In wire order, so the primary block is the first.
    pub blocks: Vec<Block>,
    /// In wire order.
    pub eids: Vec<EidField>,
    /// Each field that was read, if they were asked for.
    pub fields: Option<Vec<Field>>,
    /// What could not be read outside the blocks.
    pub flaws: Vec<Problem>,
    /// The bundle's last byte, if every block up to there is known. Else none can be said to be
    /// missing.
    pub last_byte: Option<Range<usize>>,
}

/// What holds the blocks of a BPv7 bundle together.
#[derive(Default)]
pub enum Wrapping {
    #[default]
    IndefiniteArray,
    /// With its head.
    DefiniteArray(Range<usize>),
    /// The input begins with the primary block.
    Nothing,
}

#[derive(Clone)]
pub struct Number {
    pub value: u64,
    pub span: Range<usize>,
}

/// Two numbers in an array.
pub struct Pair {
    pub first: u64,
    pub second: u64,
    pub span: Range<usize>,
}

/// Each field is `None` unless it could be read.
#[derive(Default)]
pub struct Primary {
    pub flags: Option<Number>,
    /// The creation time and the sequence number.
    pub timestamp: Option<Pair>,
    pub lifetime: Option<u64>,
    pub fragment: Option<Fragment>,
    /// How many bytes a BPv6 primary block says that it has after this field.
    pub block_length: Option<Number>,
}

pub struct Fragment {
    pub offset: u64,
    pub total_length: Number,
}

pub struct Block {
    pub name: BlockName,
    pub code: Option<u64>,
    /// BPv6 has no block numbers, so its blocks are counted.
    pub number: Option<u64>,
    pub span: Range<usize>,
    /// The first bytes, which say what block it is.
    pub head: Range<usize>,
    pub flags: Option<Number>,
    pub crc: Crc,
    /// As much of its data as the input has.
    pub data: Option<Range<usize>>,
    /// Whether the input ends before its data does, or for the primary block before its last field.
    pub is_cut: bool,
    pub content: Content,
    /// What could not be read as the field that it should be.
    pub flaws: Vec<Problem>,
}

pub enum Crc {
    Unread,
    /// With where the CRC type says so.
    None(Range<usize>),
    UnknownType(Number),
    /// `width` is in bytes.
    Read {
        stated: u32,
        computed: u32,
        width: usize,
        span: Range<usize>,
    },
}

/// What a block's data holds.
pub enum Content {
    /// A payload, data of an unknown type, or data with a flaw.
    Opaque,
    Encrypted,
    /// A fragment of an administrative record.
    PartOfRecord,
    PreviousNode,
    Age(Number),
    /// The limit and the count.
    Hops(Pair),
    /// The numbers of the blocks that a BIB or BCB targets, as far as they could be read.
    Security(Vec<Number>),
    StatusReport(StatusReport),
    /// An administrative record of this other type.
    OtherRecord(u64),
}

pub struct StatusReport {
    /// In the order of [`Status`], and then any that a later specification adds.
    pub statuses: Vec<StatusItem>,
    pub reason: u64,
    /// The timestamp of the bundle that it is about.
    pub subject: Pair,
    /// The offset and the length of that bundle's payload, if it is a fragment.
    pub fragment: Option<(u64, u64)>,
}

pub struct StatusItem {
    pub is_asserted: bool,
    pub time: Option<Number>,
    pub span: Range<usize>,
}

pub struct EidField {
    pub role: Role,
    /// The position of its block in [`Bundle::blocks`].
    pub block: usize,
    pub span: Range<usize>,
    pub spelling: Spelling,
    pub eid: Option<Eid>,
    /// Each repair that reading it needed, and then any fault.
    pub findings: Vec<Error>,
}

pub enum Spelling {
    Cbor,
    /// BPv6's node and service number (RFC 6260).
    Numbers([u64; 2]),
    /// BPv6's text, which is `None` if the dictionary does not have it.
    Uri(Option<String>),
}

impl BlockName {
    /// The name of a BPv7 block type.
    pub fn of(code: u64) -> Self {
        match code {
            1 => Self::Payload,
            6 => Self::PreviousNode,
            7 => Self::BundleAge,
            10 => Self::HopCount,
            11 => Self::Integrity,
            12 => Self::Confidentiality,
            _ => Self::Unknown,
        }
    }

    /// The name of a BPv6 block type. RFC 6259 has the Previous-Hop block.
    pub fn of_bpv6(code: u64) -> Self {
        match code {
            1 => Self::Payload,
            5 => Self::PreviousNode,
            _ => Self::Unknown,
        }
    }

    pub fn is_security(self) -> bool {
        matches!(self, Self::Integrity | Self::Confidentiality)
    }
}

impl Block {
    pub fn new(
        name: BlockName,
        code: Option<u64>,
        number: Option<u64>,
        span: Range<usize>,
    ) -> Self {
        let head = span.start..span.start + 1;
        let crc = Crc::Unread;
        let content = Content::Opaque;
        Self {
            name,
            code,
            number,
            span,
            head,
            flags: None,
            crc,
            data: None,
            is_cut: false,
            content,
            flaws: Vec::new(),
        }
    }

    /// Where its flags lie, if any of `mask` is set.
    pub fn flag(&self, mask: u64) -> Option<Range<usize>> {
        self.flags
            .as_ref()
            .filter(|flags| flags.value & mask != 0)
            .map(|flags| flags.span.clone())
    }

    pub fn targets(&self) -> &[Number] {
        if let Content::Security(targets) = &self.content {
            targets
        } else {
            &[]
        }
    }
}

impl Bundle<'_> {
    pub fn has_flag(&self, mask: u64) -> bool {
        self.primary
            .flags
            .as_ref()
            .is_some_and(|flags| flags.value & mask != 0)
    }

    /// Whether its source is the Null EID.
    pub fn is_anonymous(&self) -> bool {
        self.eids.get(1).is_some_and(|source| {
            source.role == Role::Source && source.eid.as_ref().is_some_and(Eid::is_null)
        })
    }

    /// The blocks after the primary one whose type and number could be read, each with its number.
    pub fn numbered(&self) -> impl DoubleEndedIterator<Item = (u64, &Block)> {
        self.blocks
            .iter()
            .skip(1)
            .filter_map(|block| Some((block.code.and(block.number)?, block)))
    }

    /// The block of this type, unless there is none or more than one.
    pub fn only(&self, name: BlockName) -> Option<&Block> {
        let mut blocks = self.blocks.iter().filter(|block| block.name == name);
        blocks.next().filter(|_| blocks.next().is_none())
    }
}
