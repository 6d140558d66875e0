//! The primary block (RFC 9171 §4.3.1), and the rules on its flags (§4.2.3).

use alloc::format;
use core::ops::Range;

use super::fields::Fields;
use super::inspector::{Inspector, rule};
use super::items::Items;
use super::{Block, BlockName, CrcState, crc, labels};
use crate::error::Fault;
use crate::tools::Uint64;
use crate::{Code, Eid, Error, Role};

pub(super) const IS_FRAGMENT: u64 = 0x1;
pub(super) const IS_ADMINISTRATIVE: u64 = 0x2;
const MUST_NOT_FRAGMENT: u64 = 0x4;
const REPORT_REQUESTS: u64 = 0x7_4000;

static MAY_FRAGMENT: Fault = Fault::new(
    Code::AnonymousFlags,
    "RFC 9171 §4.2.3",
    "Expected \"must not be fragmented\" (0x4) to be set in a bundle with a Null source, found it clear",
);
static WANTS_REPORTS: Fault = Fault::new(
    Code::AnonymousFlags,
    "RFC 9171 §4.2.3",
    "Expected no status report request in a bundle with a Null source, found one",
);

static RECORD_WANTS_REPORTS: Fault =
    rule("RFC 9171 §4.2.3", "Expected no status report request with an administrative record, found one");

/// What other blocks are checked against. Each field is `None` unless it could be read.
#[derive(Default)]
pub(super) struct Primary {
    pub(super) flags: u64,
    pub(super) is_anonymous: bool,
    /// Where the CRC type lies, if it is 0.
    pub(super) no_crc: Option<Range<usize>>,
    /// Where the creation timestamp lies, if its time is 0.
    pub(super) no_clock: Option<Range<usize>>,
    /// A fragment's offset, and the whole length with its place.
    pub(super) fragment: Option<(u64, u64, Range<usize>)>,
}

fn plain_count(flags: u64) -> usize {
    if flags & IS_FRAGMENT == 0 { 8 } else { 10 }
}

pub(super) fn field_count(fields: &Fields<'_>) -> Option<usize> {
    Some(plain_count(fields.number(1)?) + crc::field_count(fields.number(2))?)
}

impl Inspector<'_> {
    pub(super) fn primary(&mut self, fields: &Fields<'_>) -> Primary {
        let Range { start, end } = fields.span();
        let zero = Some(Uint64(0));
        self.begin(Block { number: zero, code: zero, name: BlockName::Primary, start, end, crc: CrcState::Unread });
        let is_in_order = self.check_count(fields, field_count(fields), 8..=11);
        self.uint(fields, 0, "version", |version| format!("version {version}"));
        let flags = self.uint(fields, 1, "flags", labels::bundle_flags);
        self.report.blocks[0].crc = self.check_crc(fields, 2, flags.filter(|_| is_in_order).map(plain_count));
        for (index, role) in [(3, Role::Destination), (4, Role::Source), (5, Role::ReportTo)] {
            fields.begun(index).and_then(|span| self.eid(role, span));
        }

        let source = self.report.eids.get(1).and_then(|source| source.eid.as_ref());
        let mut primary =
            Primary { flags: flags.unwrap_or(0), is_anonymous: source.is_some_and(Eid::is_null), ..Primary::default() };
        if let (Some(_), Some(span)) = (flags, fields.whole(1)) {
            self.check_flags(&primary, span);
        }
        // With a field too few or too many, the rest may be any fields at all.
        if is_in_order {
            primary.no_crc = fields.whole(2).filter(|_| fields.number(2) == Some(0));
            let time = self.field(fields, 6, |items| items.timestamp());
            primary.no_clock = fields.whole(6).filter(|_| time == Some(0));
            self.field(fields, 7, |items| items.uint("lifetime", labels::lifetime));
        }
        if is_in_order && primary.flags & IS_FRAGMENT != 0 {
            let offset = self.field(fields, 8, |items| items.counted("fragmentOffset"));
            let total = self.field(fields, 9, |items| items.counted("totalLength"));
            primary.fragment =
                offset.zip(total).zip(fields.whole(9)).map(|((offset, total), span)| (offset, total, span));
        }
        primary
    }

    fn field(
        &mut self,
        fields: &Fields<'_>,
        index: usize,
        read: fn(&mut Items<'_, '_>) -> Result<Option<u64>, Error>,
    ) -> Option<u64> {
        // A whole field is well-formed, so reading it does not fail.
        read(&mut Items::new(self, fields.whole(index)?, "RFC 9171 §4.3.1")).ok()?
    }

    fn check_flags(&mut self, primary: &Primary, span: Range<usize>) {
        let has = |mask| primary.flags & mask != 0;
        for (is_broken, fault) in [
            (primary.is_anonymous && !has(MUST_NOT_FRAGMENT), &MAY_FRAGMENT),
            (primary.is_anonymous && has(REPORT_REQUESTS), &WANTS_REPORTS),
            (has(IS_ADMINISTRATIVE) && has(REPORT_REQUESTS), &RECORD_WANTS_REPORTS),
        ] {
            if is_broken {
                self.problem(fault.at(span.clone()));
            }
        }
    }
}
