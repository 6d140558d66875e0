//! An administrative record, and the status report in it (RFC 9171 §6.1).

use core::ops::Range;

use ciborium_ll::Header;

use super::inspector::rule;
use super::items::{Items, Open};
use super::labels;
use crate::cbor::Cursor;
use crate::error::Fault;
use crate::{Code, Error, Role, Severity};

const STATUS_REPORT: u64 = 1;

pub(super) static OTHER_RECORD: Fault = Fault::new(
    Code::UnreadBlock,
    "RFC 9171 §6.1",
    "Administrative record type {found} is not known, so any EID in it is not listed",
);
static NOT_A_RECORD: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9171 §6.1",
    "Expected an administrative record as a full array, found {found}",
);

static TIME_OF_NOTHING: Fault =
    rule("RFC 9171 §6.1.1", "Expected no time in a status item that asserts nothing, found one");

/// Opens an array without which the subject's EID cannot be found.
fn open(items: &mut Items<'_, '_>, name: &'static str, least: usize) -> Result<Open, Error> {
    let mut ahead = Cursor::new(items.cursor.bytes, items.cursor.at);
    let is_full = matches!(ahead.head()?, Header::Array(length) if length.is_none_or(|length| length >= least));
    let not_a_record = ahead.unexpected(items.cursor.at, &NOT_A_RECORD);
    if is_full { items.array(name)?.ok_or(not_a_record) } else { Err(not_a_record) }
}

/// `head` is the payload block's.
pub(super) fn read(items: &mut Items<'_, '_>, head: &Range<usize>) -> Result<(), Error> {
    let mut record = open(items, "record", 2)?;
    items.next(&mut record);
    let start = items.cursor.at;
    let record_type = items.cursor.uint(None, &mut items.inspector.notebook)?;
    items.inspector.name(start..items.cursor.at, "recordType", || labels::record_type(record_type));
    let has_content = items.next(&mut record);
    if record_type == STATUS_REPORT {
        status_report(items)?;
    } else {
        items.inspector.problem(OTHER_RECORD.at(head.clone()).number(record_type).rated(Severity::Note));
        items.is_past_eid = true;
        if has_content {
            items.any("content")?;
        }
    }
    items.close(record, "record", &[2])
}

fn status_report(items: &mut Items<'_, '_>) -> Result<(), Error> {
    let mut report = open(items, "statusReport", 3)?;
    if items.next(&mut report) {
        statuses(items)?;
    }
    if items.next(&mut report) {
        items.uint("reason", labels::reason)?;
    }
    if items.next(&mut report) {
        items.eid(Role::StatusSubject);
    }
    if items.next(&mut report) {
        items.timestamp()?;
    }
    for name in ["fragmentOffset", "payloadLength"] {
        if items.next(&mut report) {
            items.counted(name)?;
        }
    }
    items.close(report, "statusReport", &[4, 6])
}

fn statuses(items: &mut Items<'_, '_>) -> Result<(), Error> {
    let Some(mut all) = items.array("statusInformation")? else { return Ok(()) };
    while items.next(&mut all) {
        let subject = ["received", "forwarded", "delivered", "deleted"].get(all.done - 1).unwrap_or(&"other status");
        let Some(mut item) = items.array("statusItem")? else { continue };
        let is_asserted = if items.next(&mut item) { items.boolean("statusIndicator", subject)? } else { None };
        if items.next(&mut item) {
            let start = items.cursor.at;
            items.uint("statusTime", |time| labels::time("at", time))?;
            if is_asserted == Some(false) {
                let span = start..items.cursor.at;
                items.breach(|| TIME_OF_NOTHING.at(span).into());
            }
        }
        items.close(item, "statusItem", &[1, 2])?;
    }
    if all.done < 4 {
        items.miscounted(&all, "statusInformation", "at least 4");
    }
    Ok(())
}
