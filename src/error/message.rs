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
            // The first letter tells the two placeholders apart.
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
            Self::Item(name) => name,
        };
        out.fixed(words);
    }
}

/// As `U+00E9`: four hex digits, or more if they are needed.
fn write_code_point(code: u32, out: &mut dyn Sink) {
    out.fixed("U+");
    for place in (0..6).rev() {
        let from_here_up = code >> (4 * place);
        if place < 4 || from_here_up != 0 {
            out.ascii(&[b"0123456789ABCDEF"[from_here_up as usize % 16]]);
        }
    }
}
