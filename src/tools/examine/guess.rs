//! What a pasted text is meant to be. The evidence is gathered first, and one table then decides.

use crate::search::bundle_id::BundleId;
use crate::search::pattern::Pattern;
use crate::search::scan::{self, HitKind};
use crate::text::{Source, is_space};
use crate::tools::paste::{self, Answer, Content, Format, Notation};
use crate::{Eid, SchemeCodes};

/// How much of a text is searched for EIDs. Any longer text of many words is taken for a log.
pub(super) const SAMPLE: usize = 1 << 20;

#[derive(Debug, PartialEq)]
pub(super) enum Guess {
    Eid,
    Pattern,
    Node(Eid),
    Bytes,
    /// EIDs are written out in it, or may be.
    Log,
    Words,
}

/// What all of the text is, taken as it is written.
enum Literal {
    Node(Eid),
    /// One EID with no other written in it, or what a spreadsheet has left of one. A demux may hold
    /// commas, and so the rest of a list.
    Eid,
    Pattern,
    /// It begins with a scheme's name, and is no line of a log.
    FaultyEid,
    /// We could suggest an EID for it.
    NearEid,
    Word,
    Words,
}

/// What the best of the text's runs is.
#[derive(Clone, Copy)]
enum Spelled {
    Nothing,
    /// Diagnostic notation that is nothing that we know, and so may as well be JSON.
    Json,
    /// Other bytes that are nothing that we know.
    Other,
    /// Bytes that begin as an EID, and are none.
    Faulty,
    /// An EID, a pattern, or the text of one.
    Sound,
    Bundles,
}

pub(super) struct Evidence {
    literal: Literal,
    /// How many EIDs the scanner finds.
    written: usize,
    spelled: Spelled,
    /// Whether the runs are all of the text, and have no fault in their spelling.
    is_all_bytes: bool,
    is_sampled: bool,
}

impl Evidence {
    /// `text` has no controls, and `answer` is what the paste reader has made of it.
    pub(super) fn of(
        text: &str,
        answer: &Answer,
        only: Option<Format>,
        codes: SchemeCodes,
    ) -> Self {
        let mut written = 0;
        let mut is_sound = false;
        let sample = &text[..text.floor_char_boundary(SAMPLE)];
        scan::scan(sample, 0, true, false, |hit| {
            written += 1;
            is_sound = hit.kind != HitKind::Invalid && hit.problems.is_empty();
        });
        Self {
            literal: literal(text, written, is_sound),
            written,
            spelled: spelled(text, answer, written, only, codes),
            is_all_bytes: !answer.is_inside && answer.best.run.fault.is_none(),
            is_sampled: text.len() > SAMPLE,
        }
    }

    /// The first arm that applies decides.
    pub(super) fn guess(self) -> Guess {
        use Spelled::{Bundles, Faulty, Json, Nothing, Other, Sound};
        match (self.literal, self.written, self.spelled) {
            // Digits are a node number, unless they are hex that begins as an EID.
            (Literal::Node(node), _, Nothing | Other) => Guess::Node(node),
            (Literal::Eid, ..) => Guess::Eid,
            (_, 1.., Json) if self.is_all_bytes => Guess::Log,
            (_, _, Json | Other | Faulty | Sound | Bundles) if self.is_all_bytes => Guess::Bytes,
            (Literal::Pattern, ..) => Guess::Pattern,
            (Literal::FaultyEid, 0, Nothing) | (Literal::FaultyEid, 1, Nothing | Sound) => {
                Guess::Eid
            }
            (_, 1.., _) => Guess::Log,
            (Literal::NearEid, _, Nothing | Json | Other | Faulty) => Guess::Eid,
            (_, _, Json | Other | Faulty | Sound | Bundles) => Guess::Bytes,
            (Literal::Words, _, Nothing) if self.is_sampled => Guess::Log,
            (Literal::Words, _, Nothing) => Guess::Words,
            (_, _, Nothing) => Guess::Eid,
        }
    }
}

/// `is_sound` tells whether the last of the `written` EIDs is.
fn literal(text: &str, written: usize, is_sound: bool) -> Literal {
    let body = Source::new(text).unwrapped().as_str();
    let has_scheme = paste::begins_with_scheme(text);
    let is_one_word = !body.contains(is_space);
    let has_wildcard = memchr::memmem::find(body.as_bytes(), b":**").is_some()
        || (has_scheme && body.contains(['*', '[', '|']));
    let is_eid = || Eid::parse_lenient(text).is_ok() || BundleId::parse(body).is_some();
    // A space in a list of numbers, as in [1, 2], is a fault of the pattern and parts no words.
    let mut outside_brackets = body.split(['[', ']']).step_by(2);
    let is_one_item = has_wildcard
        && !body.contains('\n')
        && outside_brackets.all(|part| !part.contains(is_space));
    let is_pattern = || (written <= 1 && is_one_item) || Pattern::parse(text, true).is_ok();
    if body.bytes().all(|byte| byte.is_ascii_digit())
        && let Ok(node) = Eid::parse_node(body)
    {
        Literal::Node(node)
    } else if (has_scheme && written <= 1 && is_eid()) || super::digits::scientific(text).is_some()
    {
        Literal::Eid
    } else if has_wildcard && is_pattern() {
        Literal::Pattern
    } else if has_scheme && (is_one_word || !(is_sound || body.contains(['\n', '\r']))) {
        // A faulty EID may have a space in it; a sound one followed by words is a line of a log.
        Literal::FaultyEid
    } else if Eid::suggest(text).is_some() {
        Literal::NearEid
    } else if is_one_word {
        Literal::Word
    } else {
        Literal::Words
    }
}

fn spelled(
    text: &str,
    answer: &Answer,
    written: usize,
    only: Option<Format>,
    codes: SchemeCodes,
) -> Spelled {
    let best = &answer.best;
    let has_words = || Source::new(text).unwrapped().as_str().contains(is_space);
    match (&best.content, &best.run.bytes[..]) {
        _ if !answer.is_meant => Spelled::Nothing,
        // Words with an escape among them are no escaped EID.
        (Content::Text, _) if best.run.notation == Notation::EscapedText && has_words() => {
            Spelled::Nothing
        }
        _ if best.has_bundle => Spelled::Bundles,
        (content, _) if content.is_good() => Spelled::Sound,
        // If the text begins with a scheme such as "ipn:", only bytes that make sense count.
        _ if only.is_some() || paste::begins_with_scheme(text) => Spelled::Nothing,
        (_, [_, _, _, ..]) if best.begins_with_code(codes) => Spelled::Faulty,
        // [1, "dtn://a/b", 0] is a faulty EID, whatever is written in it.
        (_, [_, code @ 0..24, _, ..]) if codes.names_a_scheme((*code).into()) && written < 2 => {
            Spelled::Other
        }
        _ if best.run.notation == Notation::Diagnostic => Spelled::Json,
        _ => Spelled::Other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn guess(text: &str) -> Guess {
        let codes = SchemeCodes::default();
        Evidence::of(text, &paste::read(text, None, codes), None, codes).guess()
    }

    #[test]
    fn digits_are_a_node_unless_they_begin_as_an_eid() {
        assert_eq!(guess("1234"), Guess::Node("ipn:1234.0".parse().unwrap()));
        assert_eq!(guess("820282"), Guess::Bytes);
    }

    #[test]
    fn a_valid_eid_is_one_whatever_its_demux_spells() {
        assert_eq!(guess("dtn://a/8202820102"), Guess::Eid);
        assert_eq!(guess("dtn://a/b,dtn://c/d"), Guess::Log);
    }

    #[test]
    fn a_text_that_is_all_bytes_is_those_bytes() {
        assert_eq!(guess("ipn%3A1.2"), Guess::Bytes);
    }

    #[test]
    fn a_wildcard_makes_a_pattern() {
        assert_eq!(guess("ipn:0.1.*|dtn:**"), Guess::Pattern);
    }

    #[test]
    fn a_faulty_eid_may_have_a_space_in_it() {
        assert_eq!(guess("ipn:1. 2"), Guess::Eid);
    }

    #[test]
    fn an_eid_among_words_makes_a_list() {
        assert_eq!(guess("ipn:1.2 = 8202820307"), Guess::Log);
    }

    #[test]
    fn what_is_nearly_an_eid_is_taken_for_one() {
        assert_eq!(guess("1.2"), Guess::Eid);
    }

    #[test]
    fn bytes_among_words_are_those_bytes() {
        assert_eq!(guess("got 82 02 82 01"), Guess::Bytes);
        assert_eq!(guess("dtn:cla 82 02 82 01 02"), Guess::Bytes);
    }

    #[test]
    fn other_words_are_an_empty_list() {
        assert_eq!(guess("link is up"), Guess::Words);
    }

    #[test]
    fn any_other_word_is_a_faulty_eid() {
        assert_eq!(guess("relay"), Guess::Eid);
    }
}
