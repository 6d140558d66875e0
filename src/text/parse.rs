//! Reading text: what surrounds an EID, and its scheme.

use core::str::FromStr;

use super::quick;
use super::{Source, dtn, numeric, utf16_length};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::value::View;
use crate::value::dtn::{MAX_CHARS, TEXT_TOO_LONG};
use crate::{Code, Component, Eid, Error, Ipn, Reading, Scheme};

static SURROUNDED: Fault = Fault::new(
    Code::Syntax,
    "RFC 9171 §4.2.5.1",
    "Expected nothing around the EID, found {found}",
);
static NO_SCHEME: Fault = Fault::new(
    Code::MissingScheme,
    "RFC 9171 §4.2.5.1",
    "The text must begin with a scheme and a colon, as ipn:1.2 does",
);
static NOT_A_SCHEME: Fault = Fault::new(
    Code::Syntax,
    "RFC 3986 §3.1",
    "Expected a scheme name before the colon, found {found}",
);
static OTHER_SCHEME: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §4.2.5.1",
    "The scheme is not ipn, dtn, iac or imc",
);

impl FromStr for Eid {
    type Err = Error;

    /// Reads exactly what the specifications allow. `ipn:0.5` is read as Null (RFC 9758 §3.4.1);
    /// [`Eid::parse`] tells when that happens.
    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        match quick::parse(text.as_bytes()) {
            Some(ipn) => Ok(Self::Ipn(ipn)),
            None => match quick::parse_dtn(text.as_bytes()) {
                Some(dtn) => Ok(dtn.to_eid()),
                None => Self::parse(text).map(|reading| reading.eid),
            },
        }
    }
}

impl FromStr for Ipn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.parse()? {
            Eid::Ipn(ipn) => Ok(ipn),
            other => Err(other
                .scheme()
                .not_ipn()
                .at(0..other.scheme().as_str().len())),
        }
    }
}

impl Eid {
    /// As [`str::parse`], with the notes.
    ///
    /// ```
    /// let reading = ipn_eid::Eid::parse("ipn:0.5")?;
    /// assert!(reading.eid.is_null());
    /// assert_eq!(reading.notes[0].code(), ipn_eid::Code::ZeroNode);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Reading, Error> {
        reading(text, false)
    }

    /// Also takes text that has one possible meaning, and notes each repair.
    ///
    /// ```
    /// let reading = ipn_eid::Eid::parse_lenient("<ipn:1.05>")?;
    /// assert_eq!(reading.eid.to_string(), "ipn:1.5");
    /// assert_eq!(reading.notes.len(), 2);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn parse_lenient(text: &str) -> Result<Reading, Error> {
        reading(text, true)
    }
}

fn reading(text: &str, lenient: bool) -> Result<Reading, Error> {
    let mut context = ReadContext::new(lenient);
    let eid = parse(text, false, &mut context)?;
    Ok(context.finish(eid, text.len()))
}

pub(crate) fn parse(text: &str, only_ipn: bool, context: &mut ReadContext) -> Result<Eid, Error> {
    read(text, only_ipn, context).map(View::to_eid)
}

pub(crate) fn read<'a>(
    text: &'a str,
    only_ipn: bool,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    match split_scheme(text, only_ipn, context) {
        Ok((Scheme::Dtn, ssp)) => dtn::read(text.as_bytes(), ssp.span(), context),
        Ok((scheme, ssp)) => numeric::read(scheme, ssp, context),
        Err(error) => Err(error),
    }
}

/// The scheme, and the text after its colon.
pub(crate) fn split_scheme<'a>(
    text: &'a str,
    only_ipn: bool,
    context: &mut ReadContext,
) -> Result<(Scheme, Source<'a>), Error> {
    let body = match text.as_bytes() {
        [b'A'..=b'Z' | b'a'..=b'z', .., b'!'..=b'~'] if text.len() <= MAX_CHARS => {
            Source::new(text)
        }
        _ => body_of(text, context)?,
    };
    let name = body.start..body.start + 3;
    let scheme = match body.bytes() {
        &[a, b, c, b':', ..] => Scheme::from_name(&[a, b, c]),
        _ => None,
    };
    let Some(scheme) = scheme else {
        return Err(why_no_scheme(body));
    };
    if only_ipn && !matches!(scheme, Scheme::Ipn) {
        return Err(scheme.not_ipn().at(name));
    }
    context.part(Some(Component::Scheme), name, None);
    Ok((scheme, body.from(body.start + 4)))
}

/// The text without what surrounds it, if it is within the limit.
pub(super) fn body_of<'a>(text: &'a str, context: &mut ReadContext) -> Result<Source<'a>, Error> {
    // No UTF-16 unit takes more than three bytes, so a huge text is not even counted.
    if text.len() > 3 * MAX_CHARS || utf16_length(text.as_bytes()) > MAX_CHARS {
        return Err(TEXT_TOO_LONG.at(MAX_CHARS..MAX_CHARS));
    }
    unwrap(text, &SURROUNDED, context)
}

#[cold]
fn why_no_scheme(body: Source<'_>) -> Error {
    let (name, ssp) = body.split(b':');
    let error = if ssp.is_none() || name.start == name.end {
        NO_SCHEME.at(body.span())
    } else {
        name.require(is_scheme_byte, &NOT_A_SCHEME)
            .err()
            .unwrap_or(OTHER_SCHEME.at(name.span()))
    };
    error.of(Component::Scheme)
}

pub(crate) fn is_scheme_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.')
}

/// Takes off what surrounds the text, as one repair.
pub(crate) fn unwrap<'a>(
    text: &'a str,
    fault: &'static Fault,
    context: &mut ReadContext,
) -> Result<Source<'a>, Error> {
    let body = Source::new(text).unwrapped();
    if body.start < body.end && body.span() != (0..text.len()) {
        let extra = if body.start > 0 {
            0..body.start
        } else {
            body.end..text.len()
        };
        context.repair(body.unexpected(extra.start, fault).at(extra))?;
    }
    Ok(body)
}
