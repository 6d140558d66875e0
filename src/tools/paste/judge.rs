//! Whether a print was meant as an EID or a bundle. Any text is full of numbers and words that
//! spell bytes by chance.

use alloc::vec::Vec;

use super::fit::Fit;
use super::print::{Format, Print};
use crate::cbor::head::{self, OPEN_ARRAY, PAIR};
use crate::text::Source;
use crate::tools::find::{self, Setting, start};
use crate::{Eid, SchemeCodes};

/// Fewer bytes are no EID.
const SHORTEST_EID: usize = 3;
/// Fewer bytes that do not begin as an array are nothing that we know: `ipn:1.2` has so many.
const SHORTEST_OTHER: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It is nothing that we know.
    Noise,
    /// It is something that many a list of numbers is by chance, such as `[1, 2]`.
    Possible,
    /// It is an EID or holds a bundle, or begins as one does.
    Meant,
}

pub struct Judged {
    pub print: Print,
    pub fit: Fit,
    /// The other EIDs that the same characters spell, each with its notation.
    pub rivals: Vec<(&'static str, Eid)>,
    /// Whether the finder sees a bundle in its bytes, even if they end at a fault.
    pub has_bundle: bool,
    pub(super) standing: Standing,
}

impl Judged {
    /// `text` is the text that the print stands in.
    pub(super) fn new(print: Print, text: Source<'_>, codes: SchemeCodes) -> Self {
        let bytes = &print.bytes;
        let is_worth_asking = bytes.len() >= SHORTEST_OTHER
            || bytes
                .first()
                .is_some_and(|&first| matches!(head::major(first), head::ARRAY | head::SIMPLE));
        let fit = if is_worth_asking && print.fault.is_none() {
            Fit::of(bytes, codes)
        } else {
            Fit::Nothing
        };
        let has_bundle = is_worth_asking
            && fit.eid().is_none()
            && (find::is_capture(bytes)
                || find::extents(bytes, Setting::Alone, codes).next().is_some());
        let own_text = text.from(print.place.start);
        let standing = match fit {
            _ if has_bundle || print.is_too_long() => Standing::Meant,
            Fit::Eid(_) => Standing::Meant,
            // A primary block alone has no signature, and must show an EID.
            Fit::Bundle if has_eid_inside(bytes, codes) => Standing::Meant,
            _ if bytes.len() < SHORTEST_EID && print.fault.is_none() => Standing::Noise,
            Fit::BarePart(_) if follows_other_scheme(own_text.before()) => Standing::Noise,
            Fit::BarePart(_) | Fit::Pattern | Fit::Text => Standing::Possible,
            Fit::Nothing if begins_as_eid(&print, own_text, codes) => Standing::Meant,
            Fit::Bundle | Fit::Bundles | Fit::Nothing => Standing::Noise,
        };
        Self {
            print,
            fit,
            rivals: Vec::new(),
            has_bundle,
            standing,
        }
    }

    /// Whether it is an EID or a pattern, or ends as a bundle does.
    pub(super) fn is_sound(&self) -> bool {
        if self.fit.has_bundles() {
            self.print.is_whole()
        } else {
            self.fit.is_good()
        }
    }

    /// Whether it is an EID only if these numbers are the bare part of one.
    pub fn is_guess(&self) -> bool {
        matches!(self.fit, Fit::BarePart(_)) && self.standing == Standing::Possible
    }

    /// Keeps the EID of another reading of the same characters.
    pub(super) fn add_rival(&mut self, label: &'static str, eid: &Eid) {
        if self.fit.eid().is_some_and(|ours| ours != eid)
            && self.rivals.iter().all(|(_, known)| known != eid)
        {
            self.rivals.push((label, eid.clone()));
        }
    }
}

fn has_eid_inside(bytes: &[u8], codes: SchemeCodes) -> bool {
    (0..bytes.len().min(64)).any(|at| start::has_eid_head(&bytes[at..], codes) == Some(true))
}

/// For a print that is no sound EID.
fn begins_as_eid(print: &Print, text: Source<'_>, codes: SchemeCodes) -> bool {
    let is_code = |code: u8| {
        head::small(head::UINT, code).is_some_and(|code| codes.names_a_scheme(code.into()))
    };
    match (print.format, print.fault, &print.bytes[..]) {
        // It has no bytes, so its first characters must tell.
        (Format::Diagnostic, Some(fault), _) => {
            let read = text.until(fault.span().map_or(text.start, |span| span.end));
            let start: Vec<u8> = read
                .bytes()
                .iter()
                .copied()
                .filter(|byte| !b" _".contains(byte))
                .take(4)
                .collect();
            match start[..] {
                [b'[', digit @ b'0'..=b'9', b',', b'[' | b'"'] => is_code(digit - b'0'),
                _ => start == b"[[7,",
            }
        }
        // Brackets show the shape of an EID, whatever its scheme.
        (Format::Diagnostic, None, &[PAIR, code, part, ..])
            if head::is_uint(code) && head::major(part) == head::ARRAY =>
        {
            true
        }
        // A word has a few bytes in common with an EID more easily than a list has.
        (Format::Base64, ..) | (_, Some(_), _) => print.begins_eid(codes),
        (_, None, &[PAIR | OPEN_ARRAY, code, ..]) => is_code(code) || print.begins_eid(codes),
        _ => false,
    }
}

/// Whether the text ends by naming a scheme other than ipn, as `3, ` and `iac ` do.
fn follows_other_scheme(before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(16)..];
    let line = near
        .rsplit(|&byte| byte == b'\n')
        .next()
        .unwrap_or_default();
    let mut words = line
        .rsplit(|byte| !byte.is_ascii_alphanumeric() && !b".$".contains(byte))
        .filter(|word| !word.is_empty() && !word.eq_ignore_ascii_case(b"ssp"));
    words.next().is_some_and(|word| {
        let is_code = word.iter().all(u8::is_ascii_digit)
            && word != b"2"
            && (word.len() == 1 || line.trim_ascii_end().ends_with(b","));
        is_code || crate::Scheme::from_name(word).is_some_and(|scheme| scheme != crate::Scheme::Ipn)
    })
}

#[cfg(test)]
#[test]
fn only_what_is_hardly_chance_is_meant() {
    use crate::tools::testing::{BUNDLE, bytes};
    use Standing::*;

    for (format, hex, standing) in [
        (Format::Hex, "8202820102", Meant),
        (Format::Hex, "82028301", Meant),
        (Format::Hex, "82020102", Meant),
        (Format::Base64, "82020102", Noise),
        (Format::Hex, "820705", Possible),
        (Format::Hex, "123456", Noise),
        (Format::Base64, BUNDLE, Meant),
        (Format::Hex, &BUNDLE[2..48], Meant),
        // The word "igetdata", whose first two bytes are those of a primary block.
        (Format::Base64, "8a07ad75ab5a", Noise),
    ] {
        let mut print = Print::new(format, "", 0);
        print.bytes = bytes(hex);
        assert_eq!(
            Judged::new(print, Source::new(""), SchemeCodes::default()).standing,
            standing,
            "{hex}"
        );
    }
}
