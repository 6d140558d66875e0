//! Whether a run was meant as an EID or a bundle. Any text is full of numbers and words that
//! spell bytes by chance.

use alloc::vec::Vec;

use super::content::Content;
use super::ending;
use super::read::{Context, dump};
use super::run::{ByteRun, Format, Notation};
use crate::cbor::head::{self, OPEN_ARRAY, PAIR, TRIPLE};
use crate::text::Source;
use crate::tools::bundle::BPV6;
use crate::tools::bundle::find::{self, Setting, start};
use crate::{Code, Eid, Scheme, SchemeCodes};

/// The shortest EID in CBOR, that of `dtn:none`, has 3 bytes.
const SHORTEST_EID: usize = 3;
/// The shortest EID text, `ipn:1.2`, has 7 bytes. Anything shorter must begin as a CBOR array.
const SHORTEST_OTHER: usize = 7;

/// How surely a run was meant. The runs of the highest confidence are the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    /// It is nothing that we know.
    Noise,
    /// It is something that many a list of numbers is by chance, such as `[1, 2]`.
    Possible,
    /// It is plainly bytes, or all that the text has, but nothing sound.
    Plausible,
    /// It is a dump whose cells are not its bytes.
    Refused,
    /// It is an EID or holds a bundle, or begins as one does.
    Meant,
    /// It is all of the text, and sound.
    Certain,
}

pub struct Candidate {
    pub run: ByteRun,
    pub content: Content,
    /// The other EIDs that the same characters spell, each with its notation.
    pub rivals: Vec<(Notation, Eid)>,
    /// Whether the finder sees a bundle in its bytes, even if they end at a fault.
    pub has_bundle: bool,
    /// Whether it counts as a bundle only for where it stands.
    pub(super) is_garbled: bool,
    pub(super) confidence: Confidence,
}

impl Candidate {
    /// `text` is the text that the run stands in.
    pub(super) fn new(run: ByteRun, text: Source<'_>, context: &Context) -> Self {
        let codes = context.codes;
        let bytes = &run.bytes;
        let is_worth_asking = bytes.len() >= SHORTEST_OTHER
            || bytes
                .first()
                .is_some_and(|&first| matches!(head::major(first), head::ARRAY | head::SIMPLE));
        let content = if is_worth_asking && run.fault.is_none() {
            Content::of(bytes, codes)
        } else {
            Content::Nothing
        };
        let has_bundle = is_worth_asking
            && content.eid().is_none()
            && (find::is_capture(bytes)
                || find::extents(bytes, Setting::Alone, codes).next().is_some());
        let mut this = Self {
            run,
            content,
            rivals: Vec::new(),
            has_bundle,
            is_garbled: false,
            confidence: Confidence::Noise,
        };
        this.confidence = if context.is_alone {
            this.confidence_alone(text, context.only.is_some())
        } else {
            this.confidence_among_words(text.from(this.run.place.start), codes)
        };
        this
    }

    /// For a run that stands where a bundle is due, and is none.
    pub(super) fn garbled(run: ByteRun) -> Self {
        Self {
            run,
            content: Content::Bundles,
            rivals: Vec::new(),
            has_bundle: true,
            is_garbled: true,
            confidence: Confidence::Meant,
        }
    }

    /// `text` begins with the run.
    fn confidence_among_words(&self, text: Source<'_>, codes: SchemeCodes) -> Confidence {
        let run = &self.run;
        match self.content {
            _ if self.has_bundle || run.is_too_long() => Confidence::Meant,
            _ if run.fault.is_some_and(dump::is_refusal) => Confidence::Refused,
            Content::Eid(_) => Confidence::Meant,
            // A primary block alone has no signature, and must show an EID.
            Content::Bundle if has_eid_inside(&run.bytes, codes) => Confidence::Meant,
            _ if run.bytes.len() < SHORTEST_EID && run.fault.is_none() => Confidence::Noise,
            Content::BarePart(_) if follows_other_scheme(text.before()) => Confidence::Noise,
            Content::BarePart(_) | Content::Pattern | Content::Text => Confidence::Possible,
            Content::Nothing if begins_as_eid(run, text, codes) => Confidence::Meant,
            Content::Nothing
                if nearly_begins_as_eid(run, codes) && fills_line(text, run.place.end) =>
            {
                Confidence::Meant
            }
            Content::Bundle | Content::Bundles | Content::Nothing => Confidence::Noise,
        }
    }

    /// `is_named` tells whether the caller has named the run's format.
    fn confidence_alone(&self, text: Source<'_>, is_named: bool) -> Confidence {
        let has = |part: &str| text.as_str().contains(part);
        match (self.run.notation, &self.content) {
            (Notation::EscapedText, Content::Text) => Confidence::Certain,
            // In a string with backslashes, the quotes and commas of a program would pass for bytes.
            (Notation::EscapedText, _) if has("\\") || !self.is_sound() => Confidence::Noise,
            // In [0x82, 0x01, 0x00], the notation says that the numbers are bytes.
            (Notation::Diagnostic, Content::BarePart(_)) if has("0x") => Confidence::Plausible,
            _ if self.is_sound() || self.run.is_too_long() => Confidence::Certain,
            _ if is_named || looks_meant(&self.run, text) => Confidence::Plausible,
            _ => Confidence::Noise,
        }
    }

    /// Of two readings of the same characters, the one with the higher rank is kept.
    pub(super) fn rank(&self) -> (Confidence, bool, bool) {
        (self.confidence, self.is_sound(), self.run.fault.is_none())
    }

    /// Whether it is an EID or a pattern, or ends as a bundle does.
    pub(super) fn is_sound(&self) -> bool {
        if self.content.has_bundles() {
            self.run.is_whole()
        } else {
            self.content.is_good()
        }
    }

    /// Whether it is a few plain numbers, or an index or a call, which among words may as well be
    /// anything else. `text` is the text as it was given.
    pub fn is_guess(&self, text: &str) -> bool {
        let own = Source::new(text).from(self.run.place.start);
        let is_null = self.run.bytes == [PAIR, 1, 0] && !self.is_whole_line(text);
        match self.content {
            Content::BarePart(_) => self.confidence == Confidence::Possible,
            Content::Eid(_) => {
                self.run.notation == Notation::Diagnostic && (is_null || follows_name(own))
            }
            _ => false,
        }
    }

    /// Whether it is all that its lines have, in the `text` as it was given.
    pub fn is_whole_line(&self, text: &str) -> bool {
        fills_line(
            Source::new(text).from(self.run.place.start),
            self.run.place.end,
        )
    }

    /// Whether its first two bytes are those of an EID.
    pub fn begins_with_code(&self, codes: SchemeCodes) -> bool {
        matches!(self.run.bytes[..], [PAIR, code, ..] if codes.names_a_scheme(code.into()))
    }

    /// What its bytes are, given that they may end at a fault or a gap. A fault spoils one bundle,
    /// but not those before it.
    pub fn content_of_all(&self, codes: SchemeCodes) -> Content {
        let ByteRun { bytes, fault, .. } = &self.run;
        if self.run.is_unbroken() || !self.has_bundle {
            return self.content.clone();
        }
        let mut extents = find::extents(bytes, Setting::Shortened, codes);
        let ends_early = extents
            .next()
            .is_some_and(|first| first.span.end < bytes.len());
        let are_several = extents.next().is_some() && !find::is_capture(bytes);
        match fault {
            _ if self.run.is_too_long() => Content::Nothing,
            Some(_) if are_several => Content::Bundles,
            None if ends_early => Content::Bundles,
            _ => self.content.clone(),
        }
    }

    /// Whether it can hardly be anything but the bytes of an EID, sound or not, even in a log whose
    /// other numbers and IDs are many. `text` is the text as it was given.
    pub fn is_plainly_eid(&self, text: &str, codes: SchemeCodes) -> bool {
        let ByteRun { bytes, place, .. } = &self.run;
        let is_alone = self.is_whole_line(text) && !self.content.has_bundles();
        let text = text.as_bytes();
        let own = &text[place.clone()];
        // It may be a part of an EID's text, of a path or of a longer number.
        let is_part = matches!(text[..place.start], [.., b'.' | b'/'])
            || matches!(text[place.end..], [b'.', b'0'..=b'9', ..])
            || (text[..place.start].last_chunk()).is_some_and(|&[a, b, c, colon]| {
                colon == b':' && Scheme::from_name(&[a, b, c]).is_some()
            });
        let is_number = own.iter().all(u8::is_ascii_digit);
        let is_spaced = self.run.notation.format() == Format::Hex
            && self.run.notation != Notation::List
            && !own.iter().all(u8::is_ascii_alphanumeric);
        let begins_as_one = match bytes[..] {
            [PAIR, 1, _, b'/', b'/', ..] | [PAIR, 1, _, _, b'/', b'/', ..] => true,
            [PAIR, 1, 0] => !is_number && self.run.notation != Notation::Diagnostic,
            [PAIR, 1, ..] => is_spaced && self.run.begins_eid(codes),
            [PAIR, 2, _, ..] if is_spaced => true,
            _ => bytes.len() > SHORTEST_EID && self.run.begins_eid(codes),
        };
        let may_be_chance = is_number && !self.is_sound() && !ending::ends_early(&self.run, codes);
        self.confidence == Confidence::Meant
            && (is_alone || (begins_as_one && !is_part && !may_be_chance))
    }

    /// Keeps the EID of another reading of the same characters.
    pub(super) fn add_rival(&mut self, notation: Notation, eid: &Eid) {
        if self.content.eid().is_some_and(|ours| ours != eid)
            && self.rivals.iter().all(|(_, known)| known != eid)
        {
            self.rivals.push((notation, eid.clone()));
        }
    }
}

fn has_eid_inside(bytes: &[u8], codes: SchemeCodes) -> bool {
    (0..bytes.len().min(64)).any(|at| start::has_eid_head(&bytes[at..], codes) == Some(true))
}

/// For a run that is no sound EID.
fn begins_as_eid(run: &ByteRun, text: Source<'_>, codes: SchemeCodes) -> bool {
    let is_code = |code: u8| {
        head::small(head::UINT, code).is_some_and(|code| codes.names_a_scheme(code.into()))
    };
    match (run.notation, run.fault, &run.bytes[..]) {
        (Notation::Diagnostic, ..) if is_source_code(run, text) => false,
        // Its first characters must tell, since its bytes may be missing.
        (Notation::Diagnostic, Some(fault), _) => {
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
        (Notation::Diagnostic, None, &[PAIR, code, part, ..])
            if head::is_uint(code) && head::major(part) == head::ARRAY =>
        {
            true
        }
        // A word has a few bytes in common with an EID more easily than a list has.
        (Notation::Base64, ..) | (_, Some(_), _) => run.begins_eid(codes),
        (_, None, &[PAIR | OPEN_ARRAY, code, ..]) => is_code(code) || run.begins_eid(codes),
        _ => false,
    }
}

/// Whether one of an EID's first two bytes is wrong, and the other and the third are right.
fn nearly_begins_as_eid(run: &ByteRun, codes: SchemeCodes) -> bool {
    let has_head = matches!(
        run.bytes[..],
        [PAIR, _, PAIR | TRIPLE, ..] | [PAIR, _, _, b'/', b'/', ..]
    ) || start::has_eid_head_but_for_first(&run.bytes, codes);
    let is_dtn_none = run.bytes.get(2) == Some(&0);
    has_head && !is_dtn_none && run.notation != Notation::Diagnostic
}

/// Whether the run with which `text` begins, and which ends at `end`, is all that its line has.
fn fills_line(text: Source<'_>, end: usize) -> bool {
    let is_break = |byte: Option<&u8>| byte.is_none_or(|byte| b"\r\n".contains(byte));
    let before = text.before().iter().rfind(|byte| !b" \t".contains(byte));
    is_break(before) && is_break(text.from(end).after_blanks().bytes().first())
}

fn follows_name(text: Source<'_>) -> bool {
    text.before().last().is_some_and(u8::is_ascii_alphanumeric)
}

/// Whether brackets that hold no sound EID are more likely a call, an index or a program's own data.
fn is_source_code(run: &ByteRun, text: Source<'_>) -> bool {
    let own = text.until(run.place.end);
    let is_other_string = matches!(run.bytes[..], [PAIR, _, part, ..] if head::major(part) == head::TEXT)
        && !own.as_str().contains(['/', ':']);
    follows_name(text) || is_other_string
}

/// Whether all of the text was meant as these bytes, though they or their spelling are at fault.
fn looks_meant(run: &ByteRun, text: Source<'_>) -> bool {
    let has_space = text.bytes().contains(&b' ');
    match (run.notation, run.fault) {
        // Many a plain word is base64 of something.
        (Notation::Base64, fault) => {
            fault.is_none() && run.begins_array() && run.bytes.len() > 1 && !has_space
        }
        (_, None) => !run.bytes.is_empty() && !is_date_or_time(text),
        (Notation::Diagnostic, Some(fault)) if fault.code() == Code::TooLong => {
            text.as_str().starts_with("[_")
        }
        // A log's line begins with a bracket too, as in [12:00] or [INFO].
        (Notation::Diagnostic, Some(fault)) => {
            let read = text.until(fault.span().unwrap_or_default().start).as_str();
            read.contains([',', '_'])
                || read.matches('[').count() > 1
                || read.len() == text.bytes().len()
        }
        (_, Some(_)) => {
            let begins_well = (run.bytes.first())
                .is_some_and(|&first| head::major(first) == head::ARRAY || first == BPV6);
            (begins_well && (run.bytes.len() > 2 || !has_space)) || is_nearly_hex(text)
        }
    }
}

pub(super) fn is_date_or_time(text: Source<'_>) -> bool {
    matches!(
        text.trimmed().bytes(),
        [b'0'..=b'2', _, b':', _, _, b':', _, _]
            | [b'0'..=b'2', _, b':', _, _, b':', _, _, b' ', ..]
            | [b'2', b'0', _, _, b'-', _, _, b'-', ..]
    )
}

/// Whether it begins as the hex of an array does, and four in five of its first characters are
/// digits.
fn is_nearly_hex(text: Source<'_>) -> bool {
    let first = text.bytes().iter().take(64);
    let digits = first
        .clone()
        .filter(|byte| byte.is_ascii_hexdigit())
        .count();
    let all = first.filter(|byte| byte.is_ascii_graphic()).count();
    text.as_str().starts_with(['8', '9']) && digits >= 5 && 5 * digits >= 4 * all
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
        is_code || Scheme::from_name(word).is_some_and(|scheme| scheme != Scheme::Ipn)
    })
}

#[cfg(test)]
#[test]
fn eid_heads_and_bundles_are_meant_and_other_bytes_are_noise() {
    use crate::tools::testing::{BUNDLE, bytes};
    use Confidence::*;

    let context = Context::new(SchemeCodes::default(), None);
    for (notation, hex, confidence) in [
        (Notation::Hex, "8202820102", Meant),
        (Notation::Hex, "82028301", Meant),
        (Notation::Hex, "82020102", Meant),
        (Notation::Base64, "82020102", Noise),
        (Notation::Hex, "820705", Possible),
        (Notation::Hex, "123456", Noise),
        (Notation::Base64, BUNDLE, Meant),
        (Notation::Hex, &BUNDLE[2..48], Meant),
        // The word "igetdata", whose first two bytes are those of a primary block.
        (Notation::Base64, "8a07ad75ab5a", Noise),
    ] {
        let mut run = ByteRun::new(notation, 0);
        run.bytes = bytes(hex);
        assert_eq!(
            Candidate::new(run, Source::new(""), &context).confidence,
            confidence,
            "{hex}"
        );
    }
}
