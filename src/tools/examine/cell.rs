//! One cell of a table as an item. It must be one EID and nothing more.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Item, ItemKind, digits};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::pattern::Pattern;
use crate::search::{Problem, findings};
use crate::text::{self, quick};
use crate::tools::paste::value::{self, Printed};
use crate::tools::paste::{self, Content, Notation};
use crate::tools::table::Notations;
use crate::tools::table::look::{self, Misspelling};
use crate::{CborOptions, Code, Eid, Error, Severity, cbor};

static WORDS: Fault = Fault::new(Code::NotFound, "", "This cell holds words, and no EID");
static NUMBER: Fault = Fault::new(
    Code::MissingScheme,
    "",
    "Expected an EID, found a number with no scheme and no service",
);
static PATTERN: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected one EID, found a pattern, which stands for many",
);
static SEVERAL: Fault = Fault::new(
    Code::Syntax,
    "",
    "This cell holds {found} EIDs. Give each a cell of its own",
);
static MORE: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected the bytes of one EID and nothing more, found other text with them",
);
static BUNDLE: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected one EID, found a bundle. To judge it, use ipn-eid bundle",
);
static TWO_READINGS: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "The same characters also spell another EID. Give the bytes as plain hex to be sure",
);
static ROUNDED: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "A spreadsheet may have rounded this: it keeps 15 digits of a number, and the rest are all zeros here. Check it, and write 0x before hex or format the cells as text",
);

pub(super) fn rounded() -> Problem {
    ROUNDED.error().rated(Severity::Warning).into()
}

/// For a column of EIDs.
pub(super) fn eid(text: &str, notations: Notations) -> Item {
    if look::has_scheme(text) {
        return written(text);
    }
    if let Some(printed) = Printed::of(text) {
        return Item {
            notation: Some(value::NOTATION),
            ..Item::of_value(printed.eid())
        };
    }
    if let Some(error) = digits::scientific(text) {
        return invalid(error, text);
    }
    spelled(text, notations).unwrap_or_else(|| other(text))
}

/// For a column that is mostly node numbers.
pub(super) fn node(text: &str, notations: Notations) -> Item {
    if !look::is_number(text) {
        return misspelt(text).unwrap_or_else(|| eid(text, notations));
    }
    match Eid::parse_node(text) {
        Ok(node) => {
            let mut item = Item::of_node(node);
            item.report(digits::slip(text, "a node number", notations.codes));
            item
        }
        Err(error) => invalid(error, text),
    }
}

/// For a cell that is meant as one whole number, and is written in some other way.
pub(super) fn misspelt(text: &str) -> Option<Item> {
    if let Some(error) = digits::scientific(text) {
        return Some(invalid(error, text));
    }
    let message = match look::misspelling(text)? {
        Misspelling::Marks => format!("Write {text} as a whole number in plain digits"),
        Misspelling::Range => format!("{text} is a range. Give each number a row of its own"),
    };
    Some(refused(Code::Syntax, message))
}

pub(super) fn refused(code: Code, message: String) -> Item {
    let mut item = Item::new(ItemKind::Invalid);
    item.report([Problem::worded(code, Severity::Error, message)]);
    item
}

/// Says why a cell that does not even begin as an EID is none.
pub(super) fn other(text: &str) -> Item {
    if look::is_number(text) {
        invalid(NUMBER.error(), text)
    } else if look::is_meant(text) || look::has_numbers(text) || text.contains(":/") {
        written(text)
    } else {
        invalid(WORDS.error().rated(Severity::Warning), text)
    }
}

/// Nothing unless it begins as the bytes of an EID do, or holds some in a rare notation or among
/// words.
fn spelled(text: &str, notations: Notations) -> Option<Item> {
    let Notations { codes, only } = notations;
    let may_be_bytes = look::may_be_bytes(text);
    if let Some((bytes, notation)) = may_be_bytes
        .then(|| look::plain_bytes(text, only))
        .flatten()
    {
        return Some(decoded(&bytes, notation, notations));
    }
    // A word or two, as most placeholders are, spell nothing.
    let is_words = !may_be_bytes
        && !text.contains(|c: char| c.is_ascii_digit() || c == '=')
        && !text.contains("gg");
    if is_words || text.len() > look::LONGEST || look::is_number(text) {
        return None;
    }
    let answer = paste::read(text, only, codes);
    let best = &answer.best;
    let mut item = match (best.run.fault, &best.content) {
        _ if best.has_bundle => invalid(BUNDLE.error(), text),
        (_, content) if !may_be_bytes && content.eid().is_none() => return None,
        _ if !answer.is_meant && only.is_some() => return None,
        (Some(fault), _) => invalid(fault, text),
        _ if answer.is_inside || !answer.others.is_empty() || best.run.gap.is_some() => {
            invalid(MORE.error(), text)
        }
        (_, Content::Text) => written(str::from_utf8(&best.run.bytes).ok()?),
        _ => decoded(&best.run.bytes, best.run.notation, notations),
    };
    if !best.rivals.is_empty() {
        item.report([TWO_READINGS.error().rated(Severity::Warning).into()]);
    }
    Some(item)
}

/// The bare part of an EID is none here, nor is one of an unknown scheme: a slip gives those.
fn decoded(bytes: &[u8], notation: Notation, notations: Notations) -> Item {
    let options = CborOptions::new().scheme_codes(notations.codes);
    let mut context = ReadContext::new(true);
    let mut result = cbor::decode_all(bytes, options, &mut context);
    if (context.notes.iter()).any(|note| note.code() == Code::UnknownScheme) {
        context = ReadContext::new(false);
        result = cbor::decode_all(bytes, options, &mut context);
    }
    let word = |error| Problem::in_eid_bytes(error, bytes, options);
    let problems: Vec<_> = findings(&context, &result).map(word).collect();
    let mut item = Item::of_eid(result.ok());
    item.report(problems);
    item.notation = Some(notation.label());
    item
}

fn invalid(error: Error, text: &str) -> Item {
    let mut item = Item::new(ItemKind::Invalid);
    item.report([Problem::in_text(error, text)]);
    item
}

fn written(text: &str) -> Item {
    if let Some(ipn) = quick::parse(text.as_bytes()) {
        return Item::of_eid(Some(ipn.into()));
    }
    let count = look::count_of_eids(text);
    if count > 1 && look::has_scheme(text) && !text.contains('*') {
        return invalid(SEVERAL.error().number(count as u64), text);
    }
    let mut context = ReadContext::new(true);
    let result = text::parse(text, false, &mut context);
    if result.is_err() && Pattern::parse(text, true).is_ok() {
        return Item {
            kind: ItemKind::Pattern,
            ..invalid(PATTERN.error(), text)
        };
    }
    let mut item = Item::of_eid(result.clone().ok());
    item.report(findings(&context, &result).map(|error| Problem::in_eid_text(error, text)));
    item
}
