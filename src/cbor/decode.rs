//! Reading an EID from CBOR (RFC 9171 §4.2.5.1, RFC 9758 §6.2).

use ciborium_ll::Header;

use super::cursor::{Cursor, head_length};
use super::quick;
use super::{CborOptions, IPN_CODE, SchemeCodes};
use crate::error::notebook::Notebook;
use crate::error::{Fault, Found};
use crate::text::{Source, dtn, numeric};
use crate::value::ZERO_NODE;
use crate::{Code, Component, Dtn, Eid, Error, Form, Ipn, Reading, Scheme, Unknown};

pub(crate) const MAX_BYTES: usize = 8192;
const WRAPPER: &str = "RFC 9171 §4.2.5.1";
const IAC: &str = "draft-cavallini-dtn-iac-00 §4.1";

static TOO_LONG: Fault = Fault::new(Code::TooLong, "", "Expected an EID of at most 8192 bytes, found more");
static NOT_AN_EID: Fault =
    Fault::new(Code::UnexpectedType, WRAPPER, "Expected an EID as an array, [scheme code, part], found {found}");
static NOT_A_PAIR: Fault =
    Fault::new(Code::ComponentCount, WRAPPER, "Expected 2 elements, [scheme code, part], found {found}");
static OTHER_CODE: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §9.6",
    "Expected the scheme code of dtn (1), ipn (2), iac or imc, found {found}",
);
static PROVISIONAL: Fault = Fault::new(
    Code::ProvisionalSchemeCode,
    "RFC 9171 §9.6",
    "Read as {found}, whose scheme code IANA has not assigned: peers may read it otherwise",
);
pub(crate) static NOT_NUMBERS: Fault =
    Fault::new(Code::UnexpectedType, "RFC 9758 §6.1", "Expected an array of numbers, found {found}");
static NUMBER_COUNT: Fault =
    Fault::new(Code::ComponentCount, "RFC 9758 §6.1", "Expected 2 or 3 numbers in the array, found {found}");
static IAC_COUNT: Fault = Fault::new(Code::ComponentCount, IAC, "Expected 3 numbers in the array, found {found}");
static NOT_DTN: Fault =
    Fault::new(Code::UnexpectedType, dtn::REFERENCE, "Expected a text string, or 0 for dtn:none, found {found}");
static NONE_AS_TEXT: Fault =
    Fault::new(Code::Syntax, dtn::REFERENCE, "Expected the number 0 for dtn:none, found the text \"none\"");
pub(crate) static NOT_UTF8: Fault =
    Fault::new(Code::Syntax, "RFC 8949 §3.1", "Expected UTF-8 in the text string, found other bytes");

impl Eid {
    /// Reads one whole EID, strictly. Fails for anything that RFC 9171 §4.1 forbids, and for
    /// bytes after the EID.
    ///
    /// ```
    /// let eid = ipn_eid::Eid::from_cbor(b"\x82\x02\x82\x01\x02")?;
    /// assert_eq!(eid.to_string(), "ipn:1.2");
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    #[inline]
    pub fn from_cbor(bytes: &[u8]) -> Result<Self, Error> {
        match quick::decode(bytes) {
            Some(ipn) => Ok(Self::Ipn(ipn)),
            None => Self::from_other_cbor(bytes),
        }
    }

    #[cold]
    fn from_other_cbor(bytes: &[u8]) -> Result<Self, Error> {
        decode_all(bytes, CborOptions::new(), &mut Notebook::new(false))
    }

    /// As [`Eid::from_cbor`], with options and notes.
    ///
    /// ```
    /// use ipn_eid::{CborOptions, Code, Eid};
    ///
    /// let reading = Eid::decode(b"\x82\x02\x82\x18\x01\x02", CborOptions::new().lenient(true))?;
    /// assert_eq!(reading.notes[0].code(), Code::NonShortest);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn decode(bytes: &[u8], options: CborOptions) -> Result<Reading, Error> {
        let mut notebook = Notebook::new(options.lenient);
        let eid = decode_all(bytes, options, &mut notebook)?;
        Ok(notebook.finish(eid, bytes.len()))
    }

    /// Reads the EID that `bytes` begin with; [`Reading::length`] tells where it ends.
    ///
    /// ```
    /// use ipn_eid::{CborOptions, Eid};
    ///
    /// assert_eq!(Eid::decode_first(b"\x82\x01\x00 and more", CborOptions::new())?.length, 3);
    /// # Ok::<(), ipn_eid::Error>(())
    /// ```
    pub fn decode_first(bytes: &[u8], options: CborOptions) -> Result<Reading, Error> {
        let mut notebook = Notebook::new(options.lenient);
        let (eid, length) = decode_start(bytes, options, &mut notebook)?;
        Ok(notebook.finish(eid, length))
    }
}

pub(crate) fn too_long() -> Error {
    TOO_LONG.at(MAX_BYTES..MAX_BYTES)
}

pub(crate) fn decode_all(bytes: &[u8], options: CborOptions, notebook: &mut Notebook) -> Result<Eid, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(too_long());
    }
    let (eid, length) = decode_start(bytes, options, notebook)?;
    Cursor::new(bytes, length).expect_end()?;
    Ok(eid)
}

pub(crate) fn decode_start(bytes: &[u8], options: CborOptions, notebook: &mut Notebook) -> Result<(Eid, usize), Error> {
    let mut cursor = Cursor::new(bytes.get(..MAX_BYTES).unwrap_or(bytes), 0);
    let result = if options.ssp {
        numbers(&mut cursor, IPN_CODE, options.codes, notebook)
    } else {
        wrapped(&mut cursor, options.codes, notebook)
    };
    match result {
        Ok(eid) => Ok((eid, cursor.at)),
        Err(error) if error.code() == Code::Truncated && bytes.len() > MAX_BYTES => Err(too_long()),
        Err(error) => Err(error),
    }
}

/// Opens `[scheme code, part]`, and reads the code.
pub(crate) fn open_wrapper(
    cursor: &mut Cursor<'_>,
    notebook: &mut Notebook,
) -> Result<(super::cursor::Array, u64), Error> {
    let array = cursor.array(&NOT_AN_EID, notebook)?;
    if array.count != 2 {
        return Err(NOT_A_PAIR.at(array.head).number(array.count as u64));
    }
    notebook.part(None, array.head.clone(), Some(2));
    let code = cursor.uint(Some(Component::Scheme), notebook)?;
    notebook.part(Some(Component::Scheme), array.head.end..cursor.at, Some(code));
    Ok((array, code))
}

fn wrapped(cursor: &mut Cursor<'_>, codes: SchemeCodes, notebook: &mut Notebook) -> Result<Eid, Error> {
    let (array, code) = open_wrapper(cursor, notebook)?;
    let code_span = array.head.end..cursor.at;
    let eid = match codes.scheme(code, 0) {
        Scheme::Dtn => dtn_part(cursor, notebook)?.into(),
        Scheme::Ipn => numbers(cursor, code, codes, notebook)?,
        Scheme::Unknown => {
            let start = cursor.at;
            notebook.repair(OTHER_CODE.at(code_span).of(Component::Scheme).number(code))?;
            cursor.skip(1)?;
            notebook.part(Some(Component::Ssp), start..cursor.at, None);
            Eid::Unknown(Unknown::new(code, cursor.bytes.get(start..cursor.at).unwrap_or_default())?)
        }
        _ => {
            let eid =
                numbers(cursor, code, codes, notebook).map_err(|error| error.citing_instead_of("RFC 9758", IAC))?;
            notebook.note(PROVISIONAL.at(code_span).of(Component::Scheme).found(Found::Scheme(eid.scheme())));
            eid
        }
    };
    cursor.close(&array);
    Ok(eid)
}

fn numbers(cursor: &mut Cursor<'_>, code: u64, codes: SchemeCodes, notebook: &mut Notebook) -> Result<Eid, Error> {
    let array = cursor.array(&NOT_NUMBERS, notebook).map_err(|error| error.of(Component::Ssp))?;
    let scheme = codes.scheme(code, array.count);
    let Some(components) = scheme.components(array.count) else {
        let fault = if scheme == Scheme::Iac { &IAC_COUNT } else { &NUMBER_COUNT };
        return Err(fault.at(array.head).of(Component::Ssp).number(array.count as u64));
    };
    notebook.part(Some(Component::Ssp), array.head.clone(), Some(array.count as u64));
    let form = if array.count == 2 { Form::TwoElement } else { Form::ThreeElement };
    let (mut allocator, mut number, mut service) = (0, 0, 0);
    for &component in components {
        let start = cursor.at;
        let value = cursor.uint(Some(component), notebook)?;
        let span = start..cursor.at;
        let narrow = u32::try_from(value).map_err(|_| numeric::too_wide(Some(component), value).at(span.clone()));
        match component {
            Component::Service => service = value,
            Component::Allocator => allocator = narrow?,
            Component::Node if form == Form::TwoElement => (allocator, number) = Ipn::unpack(value),
            _ => number = narrow?,
        }
        if scheme == Scheme::Ipn && Ipn::new(allocator, number, service).is_err() {
            notebook.note(ZERO_NODE.at(span.clone()).of(component).number(service));
        }
        notebook.part(Some(component), span, Some(value));
    }
    cursor.close(&array);
    let is_usual_imc = scheme == Scheme::Imc && form == codes.usual_imc_form();
    Ok(Eid::numeric(scheme, allocator, number, service, Some(form).filter(|_| !is_usual_imc)))
}

fn dtn_part(cursor: &mut Cursor<'_>, notebook: &mut Notebook) -> Result<Dtn, Error> {
    let start = cursor.at;
    let header = cursor.head()?;
    let Header::Text(length) = header else {
        if !matches!(header, Header::Positive(0)) {
            return Err(cursor.unexpected(start, &NOT_DTN).of(Component::Ssp));
        }
        cursor.check_shortest(start, 0, Some(Component::Ssp), notebook)?;
        notebook.part(Some(Component::Ssp), start..cursor.at, None);
        return Ok(Dtn::NONE);
    };
    let content_start = cursor.at;
    let bytes = cursor.string(start, header, notebook)?;
    let item = start..cursor.at;
    let text = str::from_utf8(&bytes).map_err(|_| NOT_UTF8.at(item.clone()).of(Component::Ssp))?;

    // Positions in the text are positions in the bytes, unless the string came in chunks.
    let place = |error: Error| if length.is_some() { error.shifted(content_start) } else { error.at(item.clone()) };
    notebook.part(Some(Component::Ssp), if length.is_some() { start..content_start } else { item.clone() }, None);
    let mut inner = notebook.nested();
    let result = dtn::parse(Source::new(text), &mut inner);
    notebook.absorb(inner, &place, length.map(|_| content_start));
    let dtn = result.map_err(place)?;
    if dtn.names().is_none() {
        notebook.repair(NONE_AS_TEXT.at(item).of(Component::Ssp))?;
    }
    Ok(dtn)
}

/// An unknown scheme's part must be one well-formed item, within the limits of a whole EID.
pub(crate) fn check_unknown_ssp(code: u64, ssp: &[u8]) -> Result<(), Error> {
    if 1 + head_length(code) + ssp.len() > MAX_BYTES {
        return Err(too_long());
    }
    let mut cursor = Cursor::new(ssp, 0);
    cursor.skip(1)?;
    cursor.expect_end()
}
