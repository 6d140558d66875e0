//! Security blocks: their fields (RFC 9172 §3.6), and what they may target (§3.2, §3.7 to §3.9).

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::BlockName::{self, Confidentiality, Integrity};
use super::block::Canonical;
use super::frame::Outline;
use super::inspector::{Inspector, rule};
use super::items::Items;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Error, Role};

const HAS_PARAMETERS: u64 = 0x1;
const REPLICATE: u64 = 0x1;
const DISCARD: u64 = 0x10;
/// More targets than a bundle can have blocks must repeat one, which these are enough to show.
const MOST_TARGETS: usize = 1 << 18;

static NOT_TARGETS: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9172 §3.6",
    "Expected the security targets as an array of block numbers, found {found}",
);
static NO_SUCH_BLOCK: Fault = rule("RFC 9172 §3.6", "Expected a target that is in the bundle, found block {found}");
static TWICE: Fault =
    rule("RFC 9172 §3.2, §3.6", "Expected each target once among the blocks of this type, found block {found} again");
static SIGNS_SECURITY: Fault =
    rule("RFC 9172 §3.7", "Expected no security block as the target of a BIB, found block {found}");
static ENCRYPTS_BCB: Fault = rule("RFC 9172 §3.8", "Expected no BCB as the target of a BCB, found block {found}");
static ENCRYPTS_PRIMARY: Fault =
    rule("RFC 9172 §3.8", "Expected a target other than the primary block, which a BCB cannot encrypt");
static SIGNS_CIPHERTEXT: Fault =
    rule("RFC 9172 §3.9", "Expected this BIB to be encrypted, since a BCB encrypts its target, block {found}");
static NOT_REPLICATED: Fault = rule(
    "RFC 9172 §3.8",
    "Expected \"replicate in every fragment\" (0x1) to be set in a BCB that targets the payload, found it clear",
);
static DISCARDABLE: Fault =
    rule("RFC 9172 §3.8", "Expected \"discard if it cannot be processed\" (0x10) to be clear in a BCB, found it set");

type Targets = Vec<(u64, Range<usize>)>;

#[derive(Default)]
pub(super) struct Security {
    encrypted: BTreeSet<u64>,
    /// The targets of each block that could be read, by its position in the report.
    targets: BTreeMap<usize, Targets>,
}

impl Security {
    /// Looks ahead, since a BCB may come after the blocks that it encrypts.
    pub(super) fn new(inspector: &Inspector<'_>, blocks: &[Canonical]) -> Self {
        let mut this = Self::default();
        let mut data =
            blocks.iter().filter(|block| block.name == Confidentiality).flat_map(|block| &block.data).peekable();
        if data.peek().is_some() {
            let numbers: BTreeSet<_> = blocks.iter().map(|block| block.number).collect();
            for data in data {
                let _ = each_target(&mut inspector.cursor(data), |target| this.encrypted.extend(numbers.get(&target)));
            }
        }
        this
    }

    /// A BCB is never encrypted, whatever another says.
    pub(super) fn encrypts(&self, block: &Canonical) -> bool {
        block.name != Confidentiality && self.encrypted.contains(&block.number)
    }

    pub(super) fn add(&mut self, block: &Canonical, targets: Targets) {
        self.targets.insert(block.index, targets);
    }

    /// Whether this block is a BIB that targets the primary block, or one that cannot be read.
    pub(super) fn may_sign_primary(&self, block: &Canonical) -> bool {
        let targets = self.targets.get(&block.index).filter(|targets| !targets.is_empty());
        block.name == Integrity && targets.is_none_or(|targets| targets.iter().any(|(target, _)| *target == 0))
    }
}

fn each_target(cursor: &mut Cursor<'_>, mut each: impl FnMut(u64)) -> Result<(), Error> {
    let start = cursor.at;
    let Header::Array(length) = cursor.head()? else {
        return Err(cursor.unexpected(start, &NOT_TARGETS));
    };
    let mut count = 0;
    while cursor.has_more(length, count) {
        let start = cursor.at;
        let Header::Positive(target) = cursor.head()? else {
            return Err(cursor.unexpected(start, &NOT_TARGETS));
        };
        each(target);
        count += 1;
    }
    Ok(())
}

pub(super) fn read(items: &mut Items<'_, '_>, targets: &mut Targets) -> Result<(), Error> {
    each_target(&mut Cursor::new(items.cursor.bytes, items.cursor.at), drop)?;
    let Some(mut array) = items.array("targets")? else { return Ok(()) };
    while items.next(&mut array) {
        let start = items.cursor.at;
        let target = items.uint("target", |number| format!("target: block {number}"))?;
        targets.extend(target.filter(|_| targets.len() < MOST_TARGETS).map(|target| (target, start..items.cursor.at)));
    }
    if array.done == 0 {
        items.miscounted(&array, "targets", "at least 1");
    }
    // §3.6 asks for an unsigned integer, but §11.3 sets the negative ones aside for local use.
    match Cursor::new(items.cursor.bytes, items.cursor.at).head()? {
        Header::Negative(_) => items.any("contextId")?,
        _ => drop(items.counted("contextId")?),
    }
    let flags = items.uint("contextFlags", |flags| format!("context flags {flags:#x}"))?;
    items.eid(Role::SecuritySource);
    if flags.is_some_and(|flags| flags & HAS_PARAMETERS != 0) {
        pairs(items, ["parameters", "parameter", "parameterId", "parameterValue"])?;
    }
    let Some(mut results) = items.array("results")? else { return Ok(()) };
    while items.next(&mut results) {
        pairs(items, ["targetResults", "result", "resultId", "resultValue"])?;
    }
    items.close(results, "results", &[array.done])
}

/// An array of `[id, value]`.
fn pairs(items: &mut Items<'_, '_>, [list, entry, id, value]: [&'static str; 4]) -> Result<(), Error> {
    let Some(mut all) = items.array(list)? else { return Ok(()) };
    while items.next(&mut all) {
        let Some(mut pair) = items.array(entry)? else { continue };
        if items.next(&mut pair) {
            items.counted(id)?;
        }
        if items.next(&mut pair) {
            items.any(value)?;
        }
        items.close(pair, entry, &[2])?;
    }
    Ok(())
}

impl Inspector<'_> {
    pub(super) fn check_security(&mut self, outline: &Outline, security: &Security) {
        if security.targets.is_empty() {
            return;
        }
        let by_number: BTreeMap<_, _> = outline.blocks.iter().map(|block| (block.number, block)).collect();
        let mut operations = BTreeSet::new();
        for block in &outline.blocks {
            let Some(targets) = security.targets.get(&block.index) else { continue };
            self.turn_to(Some(block.index));
            let is_bcb = block.name == Confidentiality;
            let breach = targets.iter().find_map(|(number, span)| {
                let target = by_number.get(number).filter(|_| *number != 0);
                let fault = match (is_bcb, target.map(|target| target.name)) {
                    (true, _) if *number == 0 => &ENCRYPTS_PRIMARY,
                    (_, None) if *number != 0 && outline.last_byte.is_some() => &NO_SUCH_BLOCK,
                    (true, Some(Confidentiality)) => &ENCRYPTS_BCB,
                    (false, Some(Integrity | Confidentiality)) => &SIGNS_SECURITY,
                    _ if !operations.insert((is_bcb, *number)) => &TWICE,
                    (false, _) if target.is_some_and(|target| security.encrypts(target)) => &SIGNS_CIPHERTEXT,
                    _ => return None,
                };
                Some(fault.at(span.clone()).number(*number))
            });
            self.keep(breach.map_or(Ok(()), Err));
            if let (true, Some((flags, span))) = (is_bcb, &block.flags) {
                let is_payload = |(number, _): &(u64, _)| {
                    by_number.get(number).is_some_and(|block| block.name == BlockName::Payload)
                };
                if flags & REPLICATE == 0 && targets.iter().any(is_payload) {
                    self.problem(NOT_REPLICATED.at(span.clone()));
                }
                if flags & DISCARD != 0 {
                    self.problem(DISCARDABLE.at(span.clone()));
                }
            }
        }
    }
}
