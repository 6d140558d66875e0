//! What the data of a BPv7 block holds (RFC 9171 §4.4, §6.1; RFC 9172 §3.6).

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::items::Items;
use crate::cbor::Cursor;
use crate::search::Problem;
use crate::tools::bundle::field::FieldName as Name;
use crate::tools::bundle::model::{
    BlockName, Bundle, Content, IS_ADMINISTRATIVE, IS_FRAGMENT, Number, StatusItem, StatusReport,
};
use crate::tools::bundle::rule::{Rule, unreadable};
use crate::{Code, Error, Role, Severity};

const STATUS_REPORT: u64 = 1;
const HAS_PARAMETERS: u64 = 0x1;
/// The most targets or status items that are kept. It is twice the most blocks of a bundle, so a
/// longer list of targets repeats one within it, and that fault is still found.
const MOST_ENTRIES: usize = 1 << 18;

static MORE: Rule = Rule::must(
    "",
    "Expected the end of the block's data, found {found} more byte(s)",
);

pub(super) fn read(bundle: &mut Bundle<'_>) {
    // The BCBs come first, since one may stand after the blocks that it encrypts.
    let mut encrypted = BTreeSet::new();
    for is_bcb in [true, false] {
        for index in 1..bundle.blocks.len() {
            let block = &bundle.blocks[index];
            let number = block.number.filter(|_| block.code.is_some());
            let Some((number, data)) = number.zip(block.data.clone()) else {
                continue;
            };
            if (block.name == BlockName::Confidentiality) == is_bcb {
                let content =
                    read_data(bundle, index, data, !is_bcb && encrypted.contains(&number));
                if is_bcb && let Content::Security(targets) = &content {
                    encrypted.extend(targets.iter().map(|target| target.value));
                }
                bundle.blocks[index].content = content;
            }
        }
    }
    bundle.eids.sort_by_cached_key(|field| field.span.start);
}

fn read_data(
    bundle: &mut Bundle<'_>,
    index: usize,
    data: Range<usize>,
    is_encrypted: bool,
) -> Content {
    let (name, content) = match bundle.blocks[index].name {
        _ if is_encrypted => (Name::Ciphertext, Content::Encrypted),
        BlockName::Payload if !bundle.has_flag(IS_ADMINISTRATIVE) => {
            (Name::Payload, Content::Opaque)
        }
        BlockName::Payload if bundle.has_flag(IS_FRAGMENT) => {
            (Name::Payload, Content::PartOfRecord)
        }
        BlockName::Unknown => (Name::Data, Content::Opaque),
        BlockName::Primary => return Content::Opaque,
        BlockName::Payload
        | BlockName::PreviousNode
        | BlockName::BundleAge
        | BlockName::HopCount
        | BlockName::Integrity
        | BlockName::Confidentiality => return read_items(bundle, index, data),
    };
    bundle.add_field(name, data, None);
    content
}

fn read_items(bundle: &mut Bundle<'_>, index: usize, data: Range<usize>) -> Content {
    let name = bundle.blocks[index].name;
    let is_cut = bundle.blocks[index].is_cut;
    let reference = match name {
        BlockName::PreviousNode => "RFC 9171 §4.4.1",
        BlockName::BundleAge => "RFC 9171 §4.4.2",
        BlockName::HopCount => "RFC 9171 §4.4.3",
        BlockName::Payload => "RFC 9171 §6.1",
        BlockName::Integrity | BlockName::Confidentiality => "RFC 9172 §3.6",
        BlockName::Primary | BlockName::Unknown => return Content::Opaque,
    };
    let mut items = Items::new(bundle, index, data, reference);
    items.awaits_eid = !matches!(name, BlockName::BundleAge | BlockName::HopCount);
    let mut targets = Vec::new();
    let result = match name {
        BlockName::PreviousNode => items
            .eid(Role::PreviousNode)
            .map(|()| Some(Content::PreviousNode)),
        BlockName::BundleAge => items.uint(Name::Age).map(|age| age.map(Content::Age)),
        BlockName::HopCount => items
            .pair([Name::HopData, Name::HopLimit, Name::HopCount])
            .map(|hops| hops.map(Content::Hops)),
        BlockName::Payload => record(&mut items),
        BlockName::Integrity | BlockName::Confidentiality => {
            security(&mut items, &mut targets).map(|()| None)
        }
        BlockName::Primary | BlockName::Unknown => Ok(None),
    };
    match result
        .as_ref()
        .map_err(|error| *error)
        .and_then(|_| items.cursor.expect_end())
    {
        Ok(()) => {}
        // Already reported when the block was split from the bundle.
        Err(error) if is_cut && error.code() == Code::Truncated => {}
        Err(error) => stop(&mut items, error, name),
    }
    match result {
        _ if name.is_security() => Content::Security(targets),
        Ok(Some(content))
            if !(items.is_flawed || is_cut) || matches!(content, Content::OtherRecord(_)) =>
        {
            content
        }
        _ => Content::Opaque,
    }
}

/// Records the fault at which reading a block's data stopped. It is an error if it keeps the
/// block's EID from being read, and else a warning.
fn stop(items: &mut Items<'_, '_>, error: Error, name: BlockName) {
    let problem = unreadable(error.in_block_data());
    let problem = match (error.code(), error.span()) {
        _ if name == BlockName::PreviousNode => problem,
        (Code::TrailingBytes, Some(rest)) => MORE.with(rest.clone(), &[&rest.len()]),
        _ if items.awaits_eid => problem,
        (Code::TooDeep, _) => Problem {
            severity: Severity::Warning,
            ..problem
        },
        _ => Problem {
            code: Code::BundleStructure,
            severity: Severity::Warning,
            reference: None,
            ..problem
        },
    };
    items.flaw(problem);
}

fn record(items: &mut Items<'_, '_>) -> Result<Option<Content>, Error> {
    let Some(record) = items.array_of_least(Name::Record, 2, "2")? else {
        return Ok(None);
    };
    items.check_length(&record, record.length == 2, &2);
    let content = match items.uint(Name::RecordType)? {
        None => return Ok(None),
        Some(Number {
            value: STATUS_REPORT,
            ..
        }) => status_report(items)?.map(Content::StatusReport),
        Some(other) => {
            items.awaits_eid = false;
            // If the content is broken, that is all there is to say of it.
            items.any(Name::RecordContent)?;
            Some(Content::OtherRecord(other.value))
        }
    };
    items.close(&record, 2).map(|()| content)
}

fn status_report(items: &mut Items<'_, '_>) -> Result<Option<StatusReport>, Error> {
    let Some(report) = items.array_of_least(Name::StatusReport, 3, "4 or 6")? else {
        return Ok(None);
    };
    items.check_length(&report, matches!(report.length, 4 | 6), &"4 or 6");
    let statuses = statuses(items)?;
    let reason = items.uint(Name::Reason)?;
    items.eid(Role::StatusSubject)?;
    let subject = if report.length > 3 {
        items.timestamp()?
    } else {
        None
    };
    let offset = if report.length > 4 {
        items.uint(Name::FragmentOffset)?
    } else {
        None
    };
    let length = if report.length > 5 {
        items.uint(Name::PayloadLength)?
    } else {
        None
    };
    items.close(&report, 6)?;
    Ok(reason.zip(subject).map(|(reason, subject)| StatusReport {
        statuses,
        reason: reason.value,
        subject,
        fragment: offset
            .zip(length)
            .map(|(offset, length)| (offset.value, length.value)),
    }))
}

fn statuses(items: &mut Items<'_, '_>) -> Result<Vec<StatusItem>, Error> {
    let mut statuses = Vec::new();
    let Some(all) = items.array(Name::StatusInformation)? else {
        return Ok(statuses);
    };
    items.check_length(&all, all.length >= 4, &"at least 4");
    for position in 0..all.length {
        let Some(item) = items.array(Name::StatusItem)? else {
            continue;
        };
        items.check_length(&item, matches!(item.length, 1 | 2), &"1 or 2");
        let names = [
            Name::Received,
            Name::Forwarded,
            Name::Delivered,
            Name::Deleted,
        ];
        let name = names.get(position).copied().unwrap_or(Name::OtherStatus);
        let is_asserted = item.length > 0 && items.boolean(name)? == Some(true);
        let time = if item.length > 1 {
            items.uint(Name::StatusTime)?
        } else {
            None
        };
        items.close(&item, 2)?;
        if statuses.len() < MOST_ENTRIES {
            statuses.push(StatusItem {
                is_asserted,
                time,
                span: item.head.start..items.cursor.at,
            });
        }
    }
    items.close(&all, all.length).map(|()| statuses)
}

fn security(items: &mut Items<'_, '_>, targets: &mut Vec<Number>) -> Result<(), Error> {
    let Some(listed) = items.array(Name::Targets)? else {
        return Ok(());
    };
    items.check_length(&listed, listed.length > 0, &"at least 1");
    for _ in 0..listed.length {
        let Some(target) = items.uint(Name::Target)? else {
            return Ok(());
        };
        if targets.len() < MOST_ENTRIES {
            targets.push(target);
        }
    }
    items.close(&listed, listed.length)?;
    // §3.6 asks for an unsigned integer, but §11.3 sets the negative ones aside for local use.
    match Cursor::new(items.cursor.bytes, items.cursor.at).head()? {
        Header::Negative(_) => items.any(Name::ContextId)?,
        _ => _ = items.uint(Name::ContextId)?,
    }
    let flags = items.uint(Name::ContextFlags)?;
    items.eid(Role::SecuritySource)?;
    if flags.is_some_and(|flags| flags.value & HAS_PARAMETERS != 0) {
        entries(
            items,
            [
                Name::Parameters,
                Name::Parameter,
                Name::ParameterId,
                Name::ParameterValue,
            ],
        )?;
    }
    let Some(results) = items.array(Name::Results)? else {
        return Ok(());
    };
    items.check_length(&results, results.length == listed.length, &listed.length);
    for _ in 0..results.length {
        entries(
            items,
            [
                Name::TargetResults,
                Name::Result,
                Name::ResultId,
                Name::ResultValue,
            ],
        )?;
    }
    items.close(&results, results.length)
}

/// An array of `[id, value]`.
fn entries(items: &mut Items<'_, '_>, [list, entry, id, value]: [Name; 4]) -> Result<(), Error> {
    let Some(all) = items.array(list)? else {
        return Ok(());
    };
    for _ in 0..all.length {
        let Some(entry) = items.array(entry)? else {
            continue;
        };
        items.check_length(&entry, entry.length == 2, &2);
        if entry.length > 0 {
            items.uint(id)?;
        }
        if entry.length > 1 {
            items.any(value)?;
        }
        items.close(&entry, 2)?;
    }
    items.close(&all, all.length)
}
