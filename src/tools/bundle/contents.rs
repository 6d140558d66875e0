//! What the data of each block holds (RFC 9171 §4.4).

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::block::Canonical;
use super::frame::Outline;
use super::inspector::{Inspector, rule};
use super::items::Items;
use super::primary::{IS_ADMINISTRATIVE, IS_FRAGMENT};
use super::security::{self, Security};
use super::{BlockName, labels, record};
use crate::error::Fault;
use crate::{Code, Error, Role, Severity};

pub(super) static UNKNOWN: Fault =
    Fault::new(Code::UnknownBlock, "RFC 9171 §4.4", "Block type {found} is not known, so any EID in it is not listed");
static ENCRYPTED: Fault = Fault::new(Code::UnreadBlock, "RFC 9172 §3.8", "It is encrypted, so its EID is not listed");
pub(super) static PARTIAL: Fault = Fault::new(
    Code::UnreadBlock,
    "RFC 9171 §5.8",
    "The payload is only a fragment of an administrative record, so it is not read",
);
static HOP_LIMIT: Fault = rule("RFC 9171 §4.4.3", "Expected a hop limit from 1 to 255, found {found}");

impl Inspector<'_> {
    pub(super) fn read_contents(&mut self, outline: &Outline) -> Security {
        let mut security = Security::new(self, &outline.blocks);
        for block in &outline.blocks {
            if let Some(data) = block.data.clone() {
                self.turn_to(Some(block.index));
                self.read_data(block, data, outline.primary.flags, &mut security);
            }
        }
        security
    }

    fn read_data(&mut self, block: &Canonical, data: Range<usize>, flags: u64, security: &mut Security) {
        let is_record = block.name == BlockName::Payload && flags & IS_ADMINISTRATIVE != 0;
        let has_eid = is_record || matches!(block.name, BlockName::PreviousNode | BlockName::Integrity);
        let (name, unread) = match block.name {
            _ if security.encrypts(block) => ("ciphertext", has_eid.then(|| ENCRYPTED.error())),
            BlockName::Payload if !is_record => ("payload", None),
            BlockName::Payload if flags & IS_FRAGMENT != 0 => ("payload", Some(PARTIAL.error())),
            BlockName::Unknown => ("data", None),
            _ => return self.read_items(block, data, security),
        };
        let unread = if block.name == BlockName::Unknown { Some(UNKNOWN.error().number(block.code)) } else { unread };
        self.name(data.clone(), name, || labels::bytes(name, data.len()));
        if let Some(note) = unread {
            self.problem(note.at(block.head.clone()).rated(Severity::Note));
        }
    }

    fn read_items(&mut self, block: &Canonical, data: Range<usize>, security: &mut Security) {
        let reference = match block.name {
            BlockName::PreviousNode => "RFC 9171 §4.4.1",
            BlockName::BundleAge => "RFC 9171 §4.4.2",
            BlockName::HopCount => "RFC 9171 §4.4.3",
            BlockName::Payload => "RFC 9171 §6.1",
            _ => "RFC 9172 §3.6",
        };
        let mut items = Items::new(self, data, reference);
        items.is_past_eid = matches!(block.name, BlockName::BundleAge | BlockName::HopCount);
        let result = match block.name {
            BlockName::PreviousNode => previous_node(&mut items),
            BlockName::BundleAge => items.uint("age", |age| labels::duration("age", age)).map(drop),
            BlockName::HopCount => hop_count(&mut items),
            BlockName::Payload => record::read(&mut items, &block.head),
            _ => {
                let mut targets = Vec::new();
                let result = security::read(&mut items, &mut targets);
                security.add(block, targets);
                result
            }
        };
        if result.is_ok() {
            items.expect_end();
        }
        items.finish(result, block.is_cut);
    }
}

fn previous_node(items: &mut Items<'_, '_>) -> Result<(), Error> {
    items.eid(Role::PreviousNode);
    if !items.is_quiet {
        let end = items.cursor.expect_end();
        items.is_quiet = items.inspector.keep(end).is_none();
    }
    Ok(())
}

fn hop_count(items: &mut Items<'_, '_>) -> Result<(), Error> {
    let start = items.cursor.at;
    let names = [
        ("hopLimit", (|limit| format!("hop limit {limit}")) as fn(u64) -> _),
        ("hopCount", |count| format!("hop count {count}")),
    ];
    if let Some(limit @ (0 | 256..)) = items.pair("hopData", names)? {
        let span = start..items.cursor.at;
        items.breach(|| HOP_LIMIT.at(span).number(limit).into());
    }
    Ok(())
}
