//! What a faulty text probably meant. A guess is only ever suggested, never taken, and
//! none is made where the text may as well mean another endpoint.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Source, read};
use crate::context::ReadContext;
use crate::sink::{self, Sink};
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
    let mut ssp = ssp.unwrap_or(body).trimmed().bytes();
    let is_dtn = scheme == Some(Scheme::Dtn);
    let dots = ssp.iter().filter(|&&byte| byte == b'.').count();
    match ssp {
        // This may be two numbers and a full stop, or two of three numbers.
        [.., b'.'] if dots == 2 && !is_dtn => return,
        [rest @ .., b'.' | b',' | b';' | b'/'] if !is_dtn || rest.eq_ignore_ascii_case(b"none") => {
            ssp = rest
        }
        _ => {}
    }
    let after = |prefix: &[u8]| ssp.strip_prefix(prefix).unwrap_or(ssp);
    let guesses: &[[&[u8]; 3]] = match scheme {
        Some(_) if ssp.eq_ignore_ascii_case(b"none") => &[[b"dtn:none", b"", b""]],
        Some(Scheme::Ipn) if ssp.starts_with(b"0.!") => &[[b"ipn:", after(b"0."), b""]],
        Some(Scheme::Ipn) if ssp.is_ascii() => {
            &[[b"ipn:", ssp, if ssp.contains(&b'.') { b"" } else { b".0" }]]
        }
        Some(Scheme::Ipn) => &[[b"ipn:", ssp, b""], [b"ipn:", ssp, b".0"]],
        Some(Scheme::Iac) => &[[b"iac:", after(b"//"), b""], [b"iac:0.", ssp, b""]],
        Some(Scheme::Imc) => &[[b"imc:", after(b"//"), b""], [b"imc:", ssp, b".0"]],
        // More slashes would name the empty node, and digits alone are no name.
        Some(_) if ssp.starts_with(b"//") || !ssp.iter().any(u8::is_ascii_alphabetic) => {
            &[[b"dtn:", ssp, b""]]
        }
        Some(_) => &[[b"dtn:", ssp, b""], [b"dtn://", after(b"/"), b""]],
        None if name.end == body.end => &[[b"ipn:", ssp, b""], [b"dtn:", ssp, b""]],
        None => &[],
    };
    let mut guess = Vec::with_capacity(text.len() + "dtn:none".len());
    for pieces in guesses {
        guess.clear();
        pieces
            .iter()
            .for_each(|piece| push_narrowed(&mut guess, piece));
        match read(
            str::from_utf8(&guess).unwrap_or_default(),
            false,
            &mut ReadContext::unread(true),
        ) {
            // Only text that names the scheme itself is known to mean Null by 0.5.
            Ok(eid)
                if scheme.is_none()
                    && eid.scheme == Scheme::Ipn
                    && eid.is_null()
                    && ssp != b"0.0" =>
            {
                return;
            }
            Ok(eid) => return eid.write_text(None, out),
            Err(_) => {}
        }
    }
}

/// Appends UTF-8, with the ASCII twin for each full-width character.
fn push_narrowed(out: &mut Vec<u8>, mut text: &[u8]) {
    loop {
        let byte;
        (byte, text) = match *text {
            [0xef, 0xbc, last @ 0x81..=0xbf, ref rest @ ..] => (last - 0x60, rest),
            [0xef, 0xbd, last @ 0x80..=0x9e, ref rest @ ..] => (last - 0x20, rest),
            [byte, ref rest @ ..] => (byte, rest),
            [] => return,
        };
        out.push(byte);
    }
}
