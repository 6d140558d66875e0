//! The input that an error was found in. It places the error as JS counts, and knows what to
//! suggest instead.

use core::ops::Range;

use crate::sink::Sink;
use crate::text::{self, utf16_length};
use crate::{CborOptions, Code, Error, Ipn, Scheme, cbor};

/// What an error was found in.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    /// A value, or bytes that are no EID.
    Other,
    Text(&'a str),
    EidText(&'a str),
    EidBytes(&'a [u8], CborOptions),
    NodeText(&'a str),
    /// A value that is known to mean this one.
    Meaning(Ipn),
}

impl Input<'_> {
    /// What a value means if its node is a packed number, and it names no other allocator.
    #[cold]
    pub(crate) fn of_numbers(scheme: Scheme, [allocator, number, service]: [u64; 3]) -> Self {
        match Ipn::from_fqnn(number, service) {
            Ok(ipn)
                if scheme == Scheme::Ipn
                    && (allocator == 0 || allocator == u64::from(ipn.allocator())) =>
            {
                Self::Meaning(ipn)
            }
            _ => Self::Other,
        }
    }

    /// UTF-16 units in text, bytes in CBOR.
    pub(crate) fn place(&self, error: &Error) -> Option<Range<usize>> {
        let span = error.span()?;
        match self {
            // A limit is already stated in characters.
            _ if error.code() == Code::TooLong => Some(span),
            Self::Text(text) | Self::EidText(text) | Self::NodeText(text) => {
                Some(utf16_span(text, span))
            }
            Self::Other | Self::EidBytes(..) | Self::Meaning(_) => Some(span),
        }
    }

    pub(crate) fn suggest(&self, error: &Error, out: &mut dyn Sink) {
        match *self {
            Self::EidText(text) if error.code() != Code::WrongScheme => {
                text::suggest::for_text(text, out)
            }
            Self::EidBytes(bytes, options) => cbor::suggest::for_bytes(error, bytes, options, out),
            Self::NodeText(text) => text::node::suggest(text, out),
            Self::Meaning(ipn) => crate::value::View::Ipn(ipn).write_text(None, out),
            Self::Other | Self::Text(_) | Self::EidText(_) => {}
        }
    }
}

pub(crate) fn utf16_span(text: &str, span: Range<usize>) -> Range<usize> {
    let units = |end: usize| utf16_length(text.as_bytes().get(..end).unwrap_or(text.as_bytes()));
    units(span.start)..units(span.end)
}
