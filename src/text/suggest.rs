//! What a faulty text probably meant. A guess is only ever suggested, never taken, and
//! none is made where the text may as well mean another endpoint.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Source, read};
use crate::context::ReadContext;
use crate::sink::{self, Sink};
use crate::value::View;
use crate::value::dtn::MAX_CHARS;
use crate::{Eid, Scheme};

impl Eid {
    /// The EID that `text` most likely meant, as text that strict reading takes.
    ///
    /// ```
    /// assert_eq!(ipn_eid::Eid::suggest("ipn:12").as_deref(), Some("ipn:12.0"));
    /// assert_eq!(ipn_eid::Eid::suggest("hello"), None);
    /// ```
    pub fn suggest(text: &str) -> Option<String> {
        Some(sink::written(|out| for_text(text, out))).filter(|suggestion| !suggestion.is_empty())
    }
}

/// Writes nothing if there is no suggestion.
pub(crate) fn for_text(text: &str, out: &mut dyn Sink) {
    if text.len() > MAX_CHARS {
        return;
    }
    let body = Source::new(text).unwrapped();
    let (name, ssp) = body.split(b':');
    let scheme = Scheme::from_name(name.bytes());
    let part = ssp.unwrap_or(body).trimmed().bytes();
    let Some(part) = without_punctuation(part, scheme == Some(Scheme::Dtn)) else {
        return;
    };
    if scheme.is_none() && ssp.is_some() {
        return;
    }
    for guess in guesses(scheme, part).into_iter().flatten() {
        let mut spelt = Vec::with_capacity(text.len() + "dtn:none".len());
        for piece in guess {
            push_narrowed(&mut spelt, piece);
        }
        let spelt = str::from_utf8(&spelt).unwrap_or_default();
        let mut context = ReadContext::new(true);
        if let Ok(eid) = read(spelt, false, &mut context) {
            // Only text that names the scheme itself is known to mean Null by 0.5.
            let is_doubtful_null =
                scheme.is_none() && matches!(eid, View::Ipn(_)) && eid.is_null() && part != b"0.0";
            if !is_doubtful_null && !super::dtn::has_guessed(&context) && !eid.may_be_bundle_id() {
                eid.write_text(None, out);
            }
            return;
        }
    }
}

/// So many digits in a bundle ID of dtn7 are the creation time.
pub(crate) const TIME_DIGITS: usize = 9;

impl View<'_> {
    /// Whether its node name ends as a bundle ID does, with a time and one or two numbers. A slash
    /// after that would name a node that does not exist.
    pub(crate) fn may_be_bundle_id(&self) -> bool {
        let Self::Dtn {
            node_name,
            demux: [],
        } = self
        else {
            return false;
        };
        let numbers = node_name
            .rsplit(|&byte| byte == b'-')
            .take_while(|part| part.iter().all(u8::is_ascii_digit));
        numbers
            .take(3)
            .skip(1)
            .any(|number| number.len() >= TIME_DIGITS)
    }
}

/// The scheme-specific part without the mark that a sentence or a list has put after it. `None` if
/// that mark may belong to it.
fn without_punctuation(part: &[u8], is_dtn: bool) -> Option<&[u8]> {
    let dots = part.iter().filter(|&&byte| byte == b'.').count();
    match part {
        // This may be two numbers and a full stop, or two of three numbers.
        [.., b'.'] if dots == 2 && !is_dtn => None,
        [rest @ .., b'.' | b',' | b';' | b'/'] if !is_dtn || rest.eq_ignore_ascii_case(b"none") => {
            Some(rest)
        }
        _ => Some(part),
    }
}

/// A text to try, in three pieces: what goes before the part, the part, and what goes after it.
type Guess<'a> = [&'a [u8]; 3];

/// The likelier guess comes first.
fn guesses(scheme: Option<Scheme>, part: &[u8]) -> [Option<Guess<'_>>; 2] {
    let after = |prefix: &[u8]| part.strip_prefix(prefix).unwrap_or(part);
    let only = |guess| [Some(guess), None];
    let either = |first, second| [Some(first), Some(second)];
    match scheme {
        Some(_) if part.eq_ignore_ascii_case(b"none") => only([&b"dtn:none"[..], b"", b""]),
        Some(Scheme::Ipn) if part.starts_with(b"0.!") => only([b"ipn:", after(b"0."), b""]),
        Some(Scheme::Ipn) if part.is_ascii() && part.contains(&b'.') => only([b"ipn:", part, b""]),
        Some(Scheme::Ipn) => either([&b"ipn:"[..], part, b""], [&b"ipn:"[..], part, b".0"]),
        Some(Scheme::Iac) => either([b"iac:", after(b"//"), b""], [b"iac:0.", part, b""]),
        Some(Scheme::Imc) => either([b"imc:", after(b"//"), b""], [b"imc:", part, b".0"]),
        // More slashes would name the empty node, and digits alone are no name.
        Some(Scheme::Dtn)
            if part.starts_with(b"//") || !part.iter().any(u8::is_ascii_alphabetic) =>
        {
            only([b"dtn:", part, b""])
        }
        Some(Scheme::Dtn) => either([b"dtn:", part, b""], [b"dtn://", after(b"/"), b""]),
        Some(Scheme::Unknown) | None => either([b"ipn:", part, b""], [b"dtn:", part, b""]),
    }
}

/// Appends UTF-8, with the ASCII twin for each full-width character, as an East Asian keyboard
/// types them.
fn push_narrowed(out: &mut Vec<u8>, mut text: &[u8]) {
    loop {
        let (byte, rest) = match *text {
            // U+FF01 to U+FF3F stand for "!" to "_", and U+FF40 to U+FF5E for "`" to "~".
            [0xef, 0xbc, last @ 0x81..=0xbf, ref rest @ ..] => (b'!' + (last - 0x81), rest),
            [0xef, 0xbd, last @ 0x80..=0x9e, ref rest @ ..] => (b'`' + (last - 0x80), rest),
            [byte, ref rest @ ..] => (byte, rest),
            [] => return,
        };
        out.push(byte);
        text = rest;
    }
}

#[cfg(test)]
mod tests {
    use crate::Eid;

    #[test]
    fn a_suggestion_names_the_endpoint_that_was_meant() {
        for (text, meant) in [
            ("ipn:12", "ipn:12.0"),
            ("1.2", "ipn:1.2"),
            ("ipn:1.2,", "ipn:1.2"),
            ("ipn:0.!.7", "ipn:!.7"),
            ("ipn:none", "dtn:none"),
            ("ipn:１.２", "ipn:1.2"),
            ("iac:14.1", "iac:0.14.1"),
            ("imc:19", "imc:19.0"),
            ("dtn:relay/in", "dtn://relay/in"),
            ("//relay/in", "dtn://relay/in"),
        ] {
            assert_eq!(Eid::suggest(text).as_deref(), Some(meant), "{text}");
        }
    }

    #[test]
    fn there_is_none_where_the_text_may_mean_another_endpoint() {
        for text in [
            "ipn:1.2.",
            "0.5",
            "dtn:12",
            "dtn://none",
            "DTN://None",
            "dtn:/none",
            "//none",
            "ipn:1,2",
            "http://relay/",
            "hello",
            "dtn://node1-734350088476-0",
            "dtn:node1-734350088476-0-512",
        ] {
            assert_eq!(Eid::suggest(text), None, "{text}");
        }
    }
}
