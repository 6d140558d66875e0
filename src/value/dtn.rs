//! A dtn EID, and the characters that its names may hold.

use alloc::boxed::Box;
use alloc::string::String;

use super::View;
use crate::error::Fault;
use crate::{Code, Component, Error};

pub(crate) const REFERENCE: &str = "RFC 9171 §4.2.5.1.1";
/// The longest text of any EID, which only dtn can reach.
pub(crate) const MAX_CHARS: usize = 4096;

pub(crate) static TEXT_TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected an EID of at most 4096 characters, found more",
);
static BAD_NAME: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected a letter, a digit, %XX or one of -._~!$&'()*+,;= in the node name, found {found}",
);
static BAD_DEMUX: Fault = Fault::new(
    Code::Syntax,
    REFERENCE,
    "Expected a visible ASCII character in the demux (the part after the node name), found {found}",
);

/// A `dtn` EID (RFC 9171 §4.2.5.1.1). Names are kept as typed, not percent-decoded.
#[derive(Clone)]
pub struct Dtn {
    /// The node name and then the demux.
    names: Option<Box<str>>,
    name_length: u16,
}

impl Dtn {
    /// `dtn:none`, which names nothing.
    pub const NONE: Self = Self {
        names: None,
        name_length: 0,
    };

    /// Fails for a character that the grammar does not allow, or past 4,096 characters in all.
    ///
    /// ```
    /// use ipn_eid::Dtn;
    ///
    /// assert_eq!(Dtn::new("relay", "in")?.to_string(), "dtn://relay/in");
    /// assert!(Dtn::new("re/lay", "in").is_err());
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn new(node_name: &str, demux: &str) -> Result<Self, Error> {
        let node_name = node_name.as_bytes();
        let demux = demux.as_bytes();
        check(node_name, demux).map(|()| Self::copied(node_name, demux))
    }

    pub(super) fn copied(node_name: &[u8], demux: &[u8]) -> Self {
        let names = String::from_utf8([node_name, demux].concat()).unwrap_or_default();
        Self {
            names: Some(names.into()),
            name_length: node_name.len() as u16,
        }
    }

    pub(super) fn view(&self) -> View<'_> {
        match self.names() {
            Some((node_name, demux)) => View::Dtn {
                node_name: node_name.as_bytes(),
                demux: demux.as_bytes(),
            },
            None => View::DtnNone,
        }
    }

    /// `None` for `dtn:none`.
    pub fn node_name(&self) -> Option<&str> {
        self.names().map(|(node_name, _)| node_name)
    }

    /// What follows the node name and its slash; `None` for `dtn:none`.
    pub fn demux(&self) -> Option<&str> {
        self.names().map(|(_, demux)| demux)
    }

    pub(crate) fn names(&self) -> Option<(&str, &str)> {
        self.names
            .as_deref()?
            .split_at_checked(self.name_length.into())
    }
}

/// Checks a node name and a demux that were given as two strings, and not as an EID's text.
pub(crate) fn check(node_name: &[u8], demux: &[u8]) -> Result<(), Error> {
    let name_end = name_end(node_name, 0);
    let demux_end = demux_end(demux, 0);
    let error = if is_too_long(node_name, demux) {
        TEXT_TOO_LONG.error()
    } else if name_end < node_name.len() {
        bad_name(node_name, name_end)
    } else if demux_end < demux.len() {
        bad_demux(demux, demux_end)
    } else {
        return Ok(());
    };
    Err(error.unplaced())
}

/// The length of the scheme-specific part, `//node/demux`.
pub(crate) fn part_length(node_name: &[u8], demux: &[u8]) -> usize {
    "//".len() + node_name.len() + "/".len() + demux.len()
}

pub(crate) fn is_too_long(node_name: &[u8], demux: &[u8]) -> bool {
    "dtn:".len() + part_length(node_name, demux) > MAX_CHARS
}

/// Where the node name that begins at `at` ends. It is RFC 3986's `reg-name`, which may be empty.
// Without the forced inlining of this and of `parse_dtn`, parsing a dtn EID is a tenth slower.
#[inline(always)]
pub(crate) fn name_end(text: &[u8], mut at: usize) -> usize {
    static IS_PLAIN: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric()
                || matches!(byte, b'-' | b'.' | b'_' | b'~' | b'!' | b'$' | b'&' | b'\'')
                || matches!(byte, b'(' | b')' | b'*' | b'+' | b',' | b';' | b'=');
            byte += 1;
        }
        table
    };
    while at < text.len()
        && (IS_PLAIN[text[at] as usize] || (text[at] == b'%' && is_escape(text, at)))
    {
        at += 1;
    }
    at
}

fn is_escape(text: &[u8], at: usize) -> bool {
    matches!(text.get(at..), Some([_, high, low, ..]) if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

/// Whether all eight bytes are visible ASCII, 0x21 to 0x7e. Any other byte has its top bit set:
/// as it is (0x80 and up), after adding 1 (0x7f), or after taking 0x21 away (0x20 and below).
#[inline(always)]
fn are_visible(bytes: [u8; 8]) -> bool {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let word = u64::from_le_bytes(bytes);
    (word | word.wrapping_add(each(1)) | word.wrapping_sub(each(0x21))) & each(0x80) == 0
}

/// Where the demux that begins at `at` ends.
pub(crate) fn demux_end(text: &[u8], mut at: usize) -> usize {
    // Eight bytes at a time. The last eight may reach back before the demux.
    while let Some(bytes) = text[..text.len().min(at + 8)].last_chunk() {
        if !are_visible(*bytes) {
            break;
        }
        at += 8;
        if at >= text.len() {
            return text.len();
        }
    }
    while at < text.len() && matches!(text[at], b'!'..=b'~') {
        at += 1;
    }
    at
}

pub(crate) fn bad_name(text: &[u8], at: usize) -> Error {
    BAD_NAME.at_char(text, at).of(Component::NodeName)
}

pub(crate) fn bad_demux(text: &[u8], at: usize) -> Error {
    BAD_DEMUX.at_char(text, at).of(Component::Demux)
}
