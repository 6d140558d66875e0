//! What a faulty text probably meant. A guess is only ever suggested, never taken.

use alloc::string::{String, ToString};

use super::{MAX_CHARS, Source};
use crate::{Eid, Scheme};

impl Eid {
    /// The EID that `text` most likely meant, as text that strict reading takes.
    ///
    /// ```
    /// assert_eq!(ipn_eid::Eid::suggest("ipn:12").as_deref(), Some("ipn:12.0"));
    /// assert_eq!(ipn_eid::Eid::suggest("hello"), None);
    /// ```
    pub fn suggest(text: &str) -> Option<String> {
        if text.len() > MAX_CHARS {
            return None;
        }
        let body = Source::new(text).unwrapped();
        let (name, ssp) = body.split(b':');
        let scheme = Scheme::from_name(name.bytes());
        let mut ssp = ssp.unwrap_or(body).trimmed();
        if scheme != Some(Scheme::Dtn) && matches!(ssp.bytes().last(), Some(b'.' | b',' | b';' | b'/')) {
            ssp.end -= 1;
        }
        let after = |prefix| ssp.strip_prefix(prefix).unwrap_or(ssp).as_str();
        let ssp = ssp.as_str();
        let guesses: &[[&str; 3]] = match scheme {
            Some(_) if ssp.eq_ignore_ascii_case("none") => &[["dtn:none", "", ""]],
            Some(Scheme::Ipn) => &[["ipn:", ssp, ""], ["ipn:", ssp, ".0"], ["ipn:", after("0."), ""]],
            Some(Scheme::Iac) => &[["iac:", after("//"), ""], ["iac:0.", ssp, ""]],
            Some(Scheme::Imc) => &[["imc:", after("//"), ""], ["imc:", ssp, ".0"]],
            Some(_) => &[["dtn:", ssp, ""], ["dtn://", after("/"), ""]],
            None if name.end == body.end => &[["ipn:", ssp, ""], ["dtn:", ssp, ""]],
            None => &[],
        };
        guesses.iter().find_map(|pieces| {
            let mut guess = String::new();
            for piece in pieces {
                guess.extend(piece.chars().map(narrow));
            }
            let eid = Self::parse_lenient(&guess).ok()?.eid;
            // "dtn://" plus a stray slash would name the empty node.
            (!matches!(&eid, Self::Dtn(dtn) if dtn.node_name() == Some("") && !ssp.starts_with("//")))
                .then(|| eid.to_string())
        })
    }
}

/// The ASCII twin of a full-width character.
fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}
