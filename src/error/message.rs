//! An error in words.

use super::{Component, Error, Found};
use crate::sink::Sink;

impl Error {
    pub(crate) fn write_message(&self, out: &mut dyn Sink) {
        let template = self.fault.template;
        let mut done = 0;
        for hole in self.fault.holes.map(usize::from) {
            let Some(&name) = template.as_bytes().get(hole + 1) else {
                break;
            };
            out.fixed(template.get(done..hole).unwrap_or_default());
            done = if name == b'f' {
                self.found.write(out);
                hole + "{found}".len()
            } else {
                out.fixed(self.component.map_or("number", Component::phrase));
                hole + "{component}".len()
            };
        }
        out.fixed(template.get(done..).unwrap_or_default());
    }
}

impl Found {
    fn write(self, out: &mut dyn Sink) {
        let words = match self {
            Self::End => "nothing",
            Self::Char(' ') => "a space",
            Self::Char('\t') => "a tab",
            Self::Char('\r' | '\n') => "a line break",
            Self::Char('"') => "a quotation mark",
            Self::Char('\u{feff}') => "a byte-order mark",
            Self::Char('\0') => "a NUL (is this UTF-16 read as UTF-8?)",
            Self::Char(c) if c.is_ascii_graphic() => return out.ascii(&[b'"', c as u8, b'"']),
            // Anything else could be invisible, or steer a terminal.
            Self::Char(c) => return write_code_point(c.into(), out),
            Self::Number(number) => return out.number(number),
            Self::Scheme(scheme) => scheme.as_str(),
            Self::Item(0x00..=0x1f) => "an unsigned integer",
            Self::Item(0x20..=0x3f) => "a negative integer",
            Self::Item(0x40..=0x5f) => "a byte string",
            Self::Item(0x60..=0x7f) => "a text string",
            Self::Item(0x80..=0x9f) => "an array",
            Self::Item(0xa0..=0xbf) => "a map",
            Self::Item(0xc2 | 0xc3) => "a bignum",
            Self::Item(0xc0..=0xdf) => "a tag",
            Self::Item(0xf9..=0xfb) => "a float",
            Self::Item(0xff) => "a break code",
            Self::Item(_) => "a simple value",
        };
        out.fixed(words);
    }
}

fn write_code_point(code: u32, out: &mut dyn Sink) {
    out.fixed("U+");
    for place in (0..6)
        .rev()
        .filter(|place| *place < 4 || code >> (4 * place) != 0)
    {
        out.ascii(&[b"0123456789ABCDEF"[(code >> (4 * place) & 15) as usize]]);
    }
}
