//! One cell of a column of EIDs. It must be one EID and nothing more.

use alloc::vec::Vec;

use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::pattern::Pattern;
use crate::search::{Problem, findings};
use crate::text::{self, hex};
use crate::tools::examine::digits::{self, is_number};
use crate::tools::examine::{Item, ItemKind};
use crate::tools::paste::{self, Content, Format, begins_with_scheme};
use crate::{CborOptions, Code, Eid, Error, Scheme, SchemeCodes, Severity, cbor};

/// No EID takes more, even as a list of bytes.
const LONGEST: usize = 8 * cbor::MAX_BYTES;

static WORDS: Fault = Fault::new(Code::NotFound, "", "This cell holds words, and no EID");
static NUMBER: Fault = Fault::new(
    Code::MissingScheme,
    "",
    "Expected an EID, found a number. Digits are node numbers only in a column of node numbers",
);
static PATTERN: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected one EID, found a pattern, which stands for many",
);
static MORE: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected the bytes of one EID and nothing more, found other text with them",
);
static TWO_READINGS: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "The same characters also spell another EID. Give the bytes as plain hex to be sure",
);

/// Whether it is meant as an EID, sound or not: `ipn7` and `dtn//a/b` are, and `dtn.dst` is not.
pub(super) fn is_meant(text: &str) -> bool {
    let bytes = text.as_bytes();
    let follows_scheme = bytes.split_at_checked(3).is_some_and(|(name, rest)| {
        let first = rest.iter().find(|byte| byte.is_ascii_alphanumeric());
        Scheme::from_name(name).is_some()
            && (matches!(rest, [b':' | b'/', ..]) || first.is_some_and(u8::is_ascii_digit))
    });
    let is_one_word = !text.contains(' ');
    follows_scheme
        || (is_one_word && has_numbers(text))
        || may_be_bytes(text)
        || bytes.iter().all(|byte| b"0123456789O ".contains(byte))
}

/// Whether it has what is left of an EID's numbers after a slip, as `inp:7.1` and `977000,106` have.
fn has_numbers(text: &str) -> bool {
    (text.as_bytes().windows(3))
        .any(|it| matches!(it, [before, b'.' | b':' | b',', b'0'..=b'9'] if before.is_ascii_alphanumeric()))
}

/// Whether it is words with a label or a number among them, as a line of a log is.
pub(super) fn is_like_log(text: &str) -> bool {
    text.contains(' ') && text.contains(|c: char| c == ':' || c.is_ascii_digit()) && !is_meant(text)
}

/// Whether it begins as the bytes of an EID do in some notation. This spares most cells, and the
/// lines of a log, the readers' time.
fn may_be_bytes(text: &str) -> bool {
    let inner = text
        .strip_prefix('b')
        .unwrap_or(text)
        .trim_start_matches(['[', '(', '{', '<', '\'', '"', '_', ' ']);
    let is_array =
        text.starts_with(['[', '(']) && matches!(inner.as_bytes(), [b'0'..=b'9', b',', ..]);
    let is_hex = matches!(
        inner.as_bytes(),
        [
            b'8',
            b'0'..=b'9',
            b' ' | b':' | b'-' | b',' | b'0'..=b'9' | b'O',
            ..
        ]
    );
    let leads = [
        "0x", "0X", "\\x", "\\202", "130,", "130 ", "-126,", "9f0", "ipn%", "dtn%", "iac%", "imc%",
    ];
    is_array
        || is_hex
        || matches!(inner.as_bytes(), [b'g', b'g', b'A'..=b'Z', ..])
        || leads.iter().any(|lead| inner.starts_with(lead))
}

#[derive(Clone, Copy)]
pub(super) struct Reader {
    pub(super) codes: SchemeCodes,
    /// If the caller has named the format, no other is tried.
    pub(super) only: Option<Format>,
}

impl Reader {
    /// The cell as an EID, sound or not, if it begins as one does in some notation.
    pub(super) fn read(self, text: &str) -> Option<Item> {
        if begins_with_scheme(text) {
            self.only
                .is_none_or(|only| only == Format::Text)
                .then(|| written(text))
        } else {
            (text.len() <= LONGEST && may_be_bytes(text)).then(|| self.spelled(text))?
        }
    }

    fn spelled(self, text: &str) -> Option<Item> {
        if let Some(error) = digits::scientific(text) {
            return Some(invalid(error, text));
        }
        let is_hex_allowed = self.only.is_none_or(|only| only == Format::Hex);
        if let Some(bytes) = hex::decode(text).ok().filter(|_| is_hex_allowed) {
            return Some(self.decoded(&bytes, "hex"));
        }
        let answer = paste::read(text, self.only, self.codes);
        let best = &answer.best;
        let mut item = match (best.run.fault, &best.content) {
            _ if !answer.is_meant && self.only.is_some() => return None,
            (Some(fault), _) => invalid(fault, text),
            _ if answer.is_inside || !answer.others.is_empty() || best.run.gap.is_some() => {
                invalid(MORE.error(), text)
            }
            (_, Content::Text) => written(str::from_utf8(&best.run.bytes).ok()?),
            _ => self.decoded(&best.run.bytes, best.run.notation.label()),
        };
        if !best.rivals.is_empty() {
            item.report([TWO_READINGS.error().rated(Severity::Warning).into()]);
        }
        Some(item)
    }

    /// The bare part of an EID is none here, nor is one of an unknown scheme: a slip gives those.
    fn decoded(self, bytes: &[u8], notation: &'static str) -> Item {
        let options = CborOptions::new().scheme_codes(self.codes);
        let mut context = ReadContext::new(true);
        let mut result = cbor::decode_all(bytes, options, &mut context);
        if context
            .notes
            .iter()
            .any(|note| note.code() == Code::UnknownScheme)
        {
            context = ReadContext::new(false);
            result = cbor::decode_all(bytes, options, &mut context);
        }
        let word = |error| Problem::in_eid_bytes(error, bytes, options);
        let problems: Vec<_> = findings(&context, &result).map(word).collect();
        let mut item = Item::of_eid(result.ok());
        item.report(problems);
        item.notation = Some(notation);
        item
    }

    /// For a cell of a column of EIDs that does not begin as one. It may still hold one, in a rare
    /// notation or among words.
    pub(super) fn read_other(self, text: &str) -> Item {
        let has_eid = || {
            paste::read(text, self.only, self.codes)
                .best
                .content
                .eid()
                .is_some()
        };
        let may_hold_one = text.len() <= LONGEST && !is_number(text) && has_eid();
        may_hold_one
            .then(|| self.spelled(text))
            .flatten()
            .unwrap_or_else(|| other(text))
    }

    /// For a cell of a column that is mostly node numbers.
    pub(super) fn node(self, text: &str) -> Item {
        match Eid::parse_node(text) {
            Ok(node) => {
                let mut item = Item::of_node(node);
                item.report(digits::slip(text, "a node number", self.codes));
                item
            }
            Err(error) => invalid(error, text),
        }
    }
}

/// Says why a cell that does not even begin as an EID is none.
pub(super) fn other(text: &str) -> Item {
    let error = match digits::scientific(text) {
        Some(error) => error,
        None if is_number(text) => NUMBER.error(),
        None if !is_meant(text) && !has_numbers(text) && !text.contains(":/") => {
            WORDS.error().rated(Severity::Warning)
        }
        None => return written(text),
    };
    invalid(error, text)
}

fn invalid(error: Error, text: &str) -> Item {
    let mut item = Item::new(ItemKind::Invalid);
    item.report([Problem::in_text(error, text)]);
    item
}

fn written(text: &str) -> Item {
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
