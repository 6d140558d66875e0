//! What the text of one cell looks like.

use alloc::vec::Vec;

use super::Notations;
use crate::context::ReadContext;
use crate::text::{self, hex, quick};
use crate::tools::paste::value::Printed;
use crate::tools::paste::{self, Content, Format, Notation};
use crate::{CborOptions, Scheme, cbor};

/// No EID takes more, even as a list of bytes.
pub const LONGEST: usize = 8 * cbor::MAX_BYTES;
/// The schemes with two letters swapped.
const SWAPPED: [&[u8]; 8] = [
    b"inp", b"pin", b"ica", b"aic", b"icm", b"mic", b"dnt", b"tdn",
];

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Look {
    Written,
    /// The bytes of an EID.
    Bytes,
    NearMiss,
    /// It begins as an EID, and goes on as a line of a log or of a configuration does: with words,
    /// a wildcard or a placeholder.
    Sentence,
    /// It speaks neither for a column of EIDs nor against one. A postcode or a MAC address may be
    /// the hex of an EID by chance, and a line of our JSON is as much at home in a log.
    Doubtful,
    Other,
}

impl Look {
    pub fn of(text: &str, notations: Notations) -> Self {
        if has_scheme(text) && matches!(notations.only, None | Some(Format::Text)) {
            if is_written(text) && count_of_eids(text) == 1 {
                return Self::Written;
            }
            let has_words = text.split_once(' ').is_some_and(|(first, rest)| {
                first.len() > "ipn:".len() && rest.contains(|c: char| c.is_ascii_alphabetic())
            });
            if is_near_miss(text) && (has_words || text.contains(['*', '[', '$', '{'])) {
                return Self::Sentence;
            }
        }
        if may_be_bytes(text) && spells_eid(text, notations) {
            let is_mac = text.len() == 17 && matches!(text.as_bytes()[2], b':' | b'-');
            let is_postcode = text.len() == 6 && is_number(text);
            return if is_mac || is_postcode {
                Self::Doubtful
            } else {
                Self::Bytes
            };
        }
        if is_near_miss(text) && !(has_scheme(text) && notations.only.is_some() && is_written(text))
        {
            Self::NearMiss
        } else if text.starts_with('{') && Printed::of(text).is_some() {
            Self::Doubtful
        } else {
            Self::Other
        }
    }
}

pub fn has_scheme(text: &str) -> bool {
    matches!(text.as_bytes(), [a, b, c, b':', ..] if Scheme::from_name(&[*a, *b, *c]).is_some())
}

fn is_written(text: &str) -> bool {
    quick::parse(text.as_bytes()).is_some()
        || quick::parse_dtn(text.as_bytes()).is_some()
        || text::read(text, false, &mut ReadContext::unread(true)).is_ok()
}

fn spells_eid(text: &str, Notations { codes, only }: Notations) -> bool {
    let is_eid = |bytes: &[u8]| {
        let options = CborOptions::new().scheme_codes(codes);
        let read = cbor::decode_all(bytes, options, &mut ReadContext::unread(true));
        read.is_ok_and(|eid| eid.scheme() != Scheme::Unknown)
    };
    if let Some((bytes, _)) = plain_bytes(text, only) {
        return is_eid(&bytes);
    }
    text.len() <= LONGEST && {
        let answer = paste::read(text, only, codes);
        !answer.is_inside && matches!(answer.best.content, Content::Eid(_) | Content::Text)
    }
}

/// The bytes and their notation, if the text is plain hex or base64. That spares most cells the
/// time of all the readers.
pub fn plain_bytes(text: &str, only: Option<Format>) -> Option<(Vec<u8>, Notation)> {
    let (bytes, notation) = match text.as_bytes() {
        [b'g', b'g', ..] => (paste::from_base64(text)?, Notation::Base64),
        _ => (hex::decode(text).ok()?, Notation::Hex),
    };
    (only.is_none_or(|only| only == notation.format())).then_some((bytes, notation))
}

/// For a text that begins with a scheme. tshark writes the EIDs of two bundles with a comma between.
pub fn count_of_eids(text: &str) -> usize {
    let marks = memchr::memchr3_iter(b',', b';', b'|', text.as_bytes());
    1 + marks
        .filter(|at| has_scheme(text[at + 1..].trim_start()))
        .count()
}

/// Whether it is a scheme, or one with two letters swapped, and then a number or `//`. `dtn7` and
/// `PIN 1234` are words.
pub fn is_near_miss(text: &str) -> bool {
    let Some((name, rest)) = text.as_bytes().split_first_chunk::<3>() else {
        return false;
    };
    let name = name.map(|byte| byte.to_ascii_lowercase());
    let scheme = Scheme::from_name(&name);
    if scheme.is_none() && !SWAPPED.contains(&&name[..]) {
        return false;
    }
    let has_number =
        (rest.iter().find(|byte| byte.is_ascii_alphanumeric())).is_some_and(u8::is_ascii_digit);
    match rest {
        [b':', b'/', b'/', ..] | [b'/', b'/', ..] => true,
        [b':', ..] => has_number,
        _ => {
            has_number
                && scheme.is_some_and(|scheme| scheme != Scheme::Dtn)
                && !rest.iter().any(u8::is_ascii_alphabetic)
        }
    }
}

/// Whether an EID, sound or not, seems to be written somewhere in it.
pub fn mentions_eid(text: &str) -> bool {
    memchr::memchr_iter(b':', text.as_bytes()).any(|colon| {
        let from = colon.checked_sub(3).and_then(|start| text.get(start..));
        from.is_some_and(|from| has_scheme(from) && is_near_miss(from))
    })
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// How a cell that is meant as one whole number fails to be one.
#[derive(Clone, Copy)]
pub enum Misspelling {
    /// As in `16,385` and `100.0`.
    Marks,
    /// As in `100-199`.
    Range,
}

pub fn misspelling(text: &str) -> Option<Misspelling> {
    if !matches!(text.as_bytes(), [b'0'..=b'9', .., b'0'..=b'9']) || is_number(text) {
        return None;
    }
    let is_pair = |(first, last): (&str, &str)| is_number(first.trim()) && is_number(last.trim());
    let mut groups = text.split([',', ' ', '\'', '\u{a0}', '\u{202f}']);
    let is_grouped =
        groups.next().is_some_and(is_number) && groups.all(|it| it.len() == 3 && is_number(it));
    if is_grouped || text.split_once(['.', ',']).is_some_and(is_pair) {
        return Some(Misspelling::Marks);
    }
    let ends = text.split_once(['-', '–']).or(text.split_once(".."));
    ends.is_some_and(is_pair).then_some(Misspelling::Range)
}

/// Whether it is meant as an EID, sound or not: `ipn7` and `dtn//a/b` are, and `dtn.dst` is not.
pub fn is_meant(text: &str) -> bool {
    let bytes = text.as_bytes();
    let follows_scheme = bytes.split_at_checked(3).is_some_and(|(name, rest)| {
        let first = rest.iter().find(|byte| byte.is_ascii_alphanumeric());
        Scheme::from_name(name).is_some()
            && (matches!(rest, [b':' | b'/', ..]) || first.is_some_and(u8::is_ascii_digit))
    });
    let is_one_word = !text.contains(' ');
    follows_scheme
        || is_near_miss(text)
        || (is_one_word && has_numbers(text))
        || may_be_bytes(text)
        || bytes.iter().all(|byte| b"0123456789O ".contains(byte))
}

/// Whether it has what is left of an EID's numbers after a slip, as `inp:7.1` and `977000,106` have.
pub fn has_numbers(text: &str) -> bool {
    (text.as_bytes().windows(3))
        .any(|it| matches!(it, [before, b'.' | b':' | b',', b'0'..=b'9'] if before.is_ascii_alphanumeric()))
}

/// Whether it is words with a label or a number among them, as a line of a log is.
pub fn is_like_log(text: &str) -> bool {
    text.contains(' ') && text.contains(|c: char| c == ':' || c.is_ascii_digit()) && !is_meant(text)
}

/// Whether it begins as the bytes of an EID do in some notation. This spares most cells, and the
/// lines of a log, the readers' time.
pub fn may_be_bytes(text: &str) -> bool {
    let bytes = text.as_bytes();
    let quoted = bytes.strip_prefix(b"b").unwrap_or(bytes);
    let opening = quoted
        .iter()
        .take_while(|it| matches!(it, b'[' | b'(' | b'{' | b'<' | b'\'' | b'"' | b'_' | b' '));
    match &quoted[opening.count()..] {
        [b'0'..=b'9', b',', ..] => matches!(bytes[0], b'[' | b'('),
        [
            b'8',
            b'0'..=b'9',
            b' ' | b':' | b'-' | b',' | b'0'..=b'9' | b'O',
            ..,
        ]
        | [b'9', b'f', b'0', ..]
        | [b'0', b'x' | b'X', ..]
        | [b'\\', b'x', ..]
        | [b'\\', b'2', b'0', b'2', ..]
        | [b'1', b'3', b'0', b',' | b' ', ..]
        | [b'-', b'1', b'2', b'6', b',', ..]
        | [b'g', b'g', b'A'..=b'Z', ..] => true,
        [a, b, c, b'%', ..] => Scheme::from_name(&[*a, *b, *c]).is_some(),
        _ => false,
    }
}
