//! Reading an EID from CBOR (RFC 9171 §4.2.5.1, RFC 9758 §6.2).

use alloc::vec::Vec;
use core::ops::Range;

use ciborium_ll::Header;

use super::cursor::Cursor;
use super::{CborOptions, IPN_CODE, SchemeCodes};
use super::{head, quick};
use crate::context::ReadContext;
use crate::error::{Fault, Found};
use crate::text::dtn;
use crate::value::dtn::REFERENCE as DTN;
use crate::value::{IMC_DRAFT, Numbers, View, ZERO_NODE, is_wide, too_wide};
use crate::{Code, Component, Eid, Error, Form, Ipn, Reading, Scheme};

pub(crate) const MAX_BYTES: usize = 8192;
const WRAPPER: &str = "RFC 9171 §4.2.5.1";
const IAC: &str = "draft-cavallini-dtn-iac-00 §4.1";

static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected an EID of at most 8192 bytes, found more",
);
static NOT_AN_EID: Fault = Fault::new(
    Code::UnexpectedType,
    WRAPPER,
    "Expected an EID as an array, [scheme code, part], found {found}",
);
static NOT_A_PAIR: Fault = Fault::new(
    Code::ComponentCount,
    WRAPPER,
    "Expected 2 elements, [scheme code, part], found {found}",
);
pub(crate) static OTHER_CODE: Fault = Fault::new(
    Code::UnknownScheme,
    "RFC 9171 §9.6",
    "Expected the scheme code of dtn (1), ipn (2), iac or imc, found {found}",
);
static PROVISIONAL: Fault = Fault::new(
    Code::ProvisionalSchemeCode,
    "RFC 9171 §9.6",
    "Read as {found}, whose scheme code IANA has not assigned: peers may read it otherwise",
);
static CONTESTED: Fault = Fault::new(
    Code::ProvisionalSchemeCode,
    "RFC 9171 §9.6",
    "Read as iac, but current ION sends imc in these same bytes: to read them as imc, give iac another code (schemeCodes, --iac-code)",
);
static PACKED_GROUP: Fault = Fault::new(
    Code::OutOfRange,
    IMC_DRAFT,
    "Expected the group number to be at most 4294967295, found {found}: an allocator and a group packed into one, as ION does",
);
pub(crate) static NOT_NUMBERS: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9758 §6.1",
    "Expected an array of numbers, found {found}",
);
static NUMBER_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    "RFC 9758 §6.1",
    "Expected 2 or 3 numbers in the array, found {found}",
);
static IAC_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    IAC,
    "Expected 3 numbers in the array, found {found}",
);
static NOT_DTN: Fault = Fault::new(
    Code::UnexpectedType,
    DTN,
    "Expected a text string, or 0 for dtn:none, found {found}",
);
static NUMBERS_FOR_DTN: Fault = Fault::new(
    Code::UnexpectedType,
    DTN,
    "Expected a text string, or 0 for dtn:none, found an array: that is the part of an ipn EID, whose scheme code is 2, not 1",
);
static TEXT_FOR_NUMBERS: Fault = Fault::new(
    Code::UnexpectedType,
    "RFC 9758 §6.1",
    "Expected an array of numbers, found a text string: that is the part of a dtn EID, whose scheme code is 1",
);
static NONE_AS_TEXT: Fault = Fault::new(
    Code::Syntax,
    DTN,
    "Expected the number 0 for dtn:none, found the text \"none\"",
);
pub(crate) static NOT_UTF8: Fault = Fault::new(
    Code::Syntax,
    "RFC 8949 §3.1",
    "Expected UTF-8 in the text string, found other bytes",
);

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
        match quick::decode_dtn(bytes) {
            Some(dtn) => Ok(dtn.to_eid()),
            None => decode_all(bytes, CborOptions::new(), &mut ReadContext::unread(false)),
        }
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
        let mut context = ReadContext::new(options.lenient);
        let eid = decode_all(bytes, options, &mut context)?;
        Ok(context.finish(eid, bytes.len()))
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
        let mut context = ReadContext::new(options.lenient);
        let mut cursor = Cursor::new(bytes, 0);
        let mut joined = Vec::new();
        let eid = read(
            &mut cursor,
            options,
            Extent::First,
            &mut joined,
            &mut context,
        )?
        .to_eid();
        Ok(context.finish(eid, cursor.at))
    }
}

pub(crate) fn too_long() -> Error {
    TOO_LONG.at(MAX_BYTES..MAX_BYTES)
}

pub(crate) fn decode_all(
    bytes: &[u8],
    options: CborOptions,
    context: &mut ReadContext,
) -> Result<Eid, Error> {
    read(
        &mut Cursor::new(bytes, 0),
        options,
        Extent::Whole,
        &mut Vec::new(),
        context,
    )
    .map(View::to_eid)
}

/// How much of the input is to be the EID.
#[derive(Clone, Copy)]
pub(crate) enum Extent {
    Whole,
    First,
}

/// Reads from a cursor at 0, and leaves it after the EID. If a dtn EID's text comes in chunks, they
/// are put together in `joined`, for the result to borrow.
pub(crate) fn read<'a>(
    cursor: &mut Cursor<'a>,
    options: CborOptions,
    extent: Extent,
    joined: &'a mut Vec<u8>,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    let is_whole = matches!(extent, Extent::Whole);
    let is_cut = cursor.bytes.len() > MAX_BYTES;
    if is_cut {
        if is_whole {
            return Err(too_long());
        }
        cursor.bytes = &cursor.bytes[..MAX_BYTES];
    }
    let mut result = if options.ssp {
        numbers(cursor, IPN_CODE, options.codes, context)
    } else {
        wrapped(cursor, options.codes, joined, context)
    };
    match &result {
        Ok(_) if is_whole && cursor.at < cursor.bytes.len() => cursor.expect_end()?,
        Err(error) if is_cut && error.code() == Code::Truncated => result = Err(too_long()),
        _ => {}
    }
    result
}

/// Opens `[scheme code, part]`, and reads the code.
pub(crate) fn open_wrapper(
    cursor: &mut Cursor<'_>,
    context: &mut ReadContext,
) -> Result<(super::cursor::Array, u64), Error> {
    let array = cursor.array(&NOT_AN_EID, context)?;
    if array.count != 2 {
        return Err(NOT_A_PAIR.at(array.head).number(array.count as u64));
    }
    context.part(None, array.head.clone(), Some(2));
    let code = cursor.uint(Some(Component::Scheme), context)?;
    context.part(
        Some(Component::Scheme),
        array.head.end..cursor.at,
        Some(code),
    );
    Ok((array, code))
}

fn wrapped<'a>(
    cursor: &mut Cursor<'a>,
    codes: SchemeCodes,
    joined: &'a mut Vec<u8>,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    let (array, code) = open_wrapper(cursor, context)?;
    let code_span = array.head.end..cursor.at;
    let result = match codes.scheme(code, 0) {
        Scheme::Dtn => dtn_part(cursor, joined, context),
        Scheme::Ipn => numbers(cursor, code, codes, context),
        Scheme::Unknown => {
            let start = cursor.at;
            context.repair(OTHER_CODE.at(code_span).of(Component::Scheme).number(code))?;
            cursor.skip(1)?;
            context.part(Some(Component::Ssp), start..cursor.at, None);
            Ok(View::Unknown {
                code,
                ssp: &cursor.bytes[start..cursor.at],
            })
        }
        Scheme::Iac | Scheme::Imc => group_part(cursor, code, code_span, codes, context),
    };
    cursor.close(&array);
    result
}

/// The numbers of an iac or imc EID. While both have one code, their count tells which it is.
fn group_part(
    cursor: &mut Cursor<'_>,
    code: u64,
    code_span: Range<usize>,
    codes: SchemeCodes,
    context: &mut ReadContext,
) -> Result<View<'static>, Error> {
    let mut ahead = Cursor::new(cursor.bytes, cursor.at);
    let array = ahead.array(&NOT_NUMBERS, &mut ReadContext::unread(true));
    let count = array.map_or(0, |array| array.count);
    let document = if codes.scheme(code, count) == Scheme::Imc {
        IMC_DRAFT
    } else if count == 3 || !codes.is_shared(code) {
        IAC
    } else {
        // Nothing tells which of the two was meant.
        WRAPPER
    };
    let eid = numbers(cursor, code, codes, context)
        .map_err(|error| error.citing_instead_of("RFC 9758", document))?;
    let note = if eid.scheme() == Scheme::Iac && codes.is_shared(code) {
        &CONTESTED
    } else {
        &PROVISIONAL
    };
    context.note(
        note.at(code_span)
            .of(Component::Scheme)
            .found(Found::Scheme(eid.scheme())),
    );
    Ok(eid)
}

/// Whether the array whose head has just been read has two or three numbers, and nothing else.
fn are_ipn_numbers(cursor: &Cursor<'_>, length: Option<usize>) -> bool {
    let mut ahead = Cursor::new(cursor.bytes, cursor.at);
    let mut count = 0;
    while count <= 3 && ahead.has_more(length, count) {
        if !matches!(ahead.head(), Ok(Header::Positive(_))) {
            return false;
        }
        count += 1;
    }
    matches!(count, 2 | 3)
}

/// Whether the next item is a text that begins as the part of a dtn EID does.
fn is_dtn_text(cursor: &Cursor<'_>) -> bool {
    let mut ahead = Cursor::new(cursor.bytes, cursor.at);
    matches!(ahead.head(), Ok(Header::Text(_)))
        && matches!(cursor.bytes[ahead.at..], [b'/', b'/', ..])
}

fn numbers(
    cursor: &mut Cursor<'_>,
    code: u64,
    codes: SchemeCodes,
    context: &mut ReadContext,
) -> Result<View<'static>, Error> {
    let array = cursor
        .array(
            if is_dtn_text(cursor) {
                &TEXT_FOR_NUMBERS
            } else {
                &NOT_NUMBERS
            },
            context,
        )
        .map_err(|error| error.of(Component::Ssp))?;
    let scheme = codes.scheme(code, array.count);
    let Some(components) = scheme.components(array.count) else {
        let fault = if scheme == Scheme::Iac && !codes.is_shared(code) {
            &IAC_COUNT
        } else {
            &NUMBER_COUNT
        };
        return Err(fault
            .at(array.head)
            .of(Component::Ssp)
            .number(array.count as u64));
    };
    context.part(
        Some(Component::Ssp),
        array.head.clone(),
        Some(array.count as u64),
    );
    let form = if array.count == 2 {
        Form::TwoElement
    } else {
        Form::ThreeElement
    };
    let mut allocator = 0;
    let mut number = 0;
    let mut service = 0;
    for &component in components {
        let start = cursor.at;
        let value = cursor.uint(Some(component), context)?;
        let span = start..cursor.at;
        match component {
            Component::Service => service = value,
            Component::Node if array.count == 2 => (allocator, number) = Ipn::unpack(value),
            Component::Group if array.count == 2 && is_wide(value) => {
                context.repair(PACKED_GROUP.at(span.clone()).of(component).number(value))?;
                (allocator, number) = Ipn::unpack(value);
            }
            _ if is_wide(value) => return Err(too_wide(Some(component), value).at(span)),
            Component::Allocator => allocator = value as u32,
            _ => number = value as u32,
        }
        if matches!(scheme, Scheme::Ipn) && Ipn::has_stray_service(allocator, number, service) {
            context.note(ZERO_NODE.at(span.clone()).of(component).number(service));
        }
        context.part(Some(component), span, Some(value));
    }
    cursor.close(&array);
    let is_usual_imc = scheme == Scheme::Imc && (form == codes.usual_imc_form() || allocator != 0);
    let numbers = Numbers {
        allocator,
        node_or_group: number,
        service,
    };
    Ok(View::numeric(
        scheme,
        numbers,
        Some(form).filter(|_| !is_usual_imc),
    ))
}

fn dtn_part<'a>(
    cursor: &mut Cursor<'a>,
    joined: &'a mut Vec<u8>,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    let start = cursor.at;
    let (text, result) = match cursor.head()? {
        Header::Positive(0) => {
            cursor.check_shortest(start, 0, Some(Component::Ssp), context)?;
            context.part(Some(Component::Ssp), start..cursor.at, None);
            return Ok(View::DtnNone);
        }
        Header::Text(Some(length)) => {
            cursor.check_shortest(start, length as u64, None, context)?;
            let text = cursor.content(start, length)?;
            let span = cursor.at - length..cursor.at;
            context.part(Some(Component::Ssp), start..span.start, None);
            (text, dtn::read(&cursor.bytes[..span.end], span, context))
        }
        header @ Header::Text(None) => {
            *joined = cursor.string(start, header, context)?;
            (
                &joined[..],
                dtn_in_chunks(joined, start..cursor.at, context),
            )
        }
        Header::Array(count) if are_ipn_numbers(cursor, count) => {
            return Err(cursor
                .unexpected(start, &NUMBERS_FOR_DTN)
                .of(Component::Ssp));
        }
        _ => return Err(cursor.unexpected(start, &NOT_DTN).of(Component::Ssp)),
    };
    match &result {
        Ok(eid) if eid.is_null() => {
            context.repair(NONE_AS_TEXT.at(start..cursor.at).of(Component::Ssp))?
        }
        Err(_) if str::from_utf8(text).is_err() => {
            return Err(NOT_UTF8.at(start..cursor.at).of(Component::Ssp));
        }
        _ => {}
    }
    result
}

/// A position in the joined text means nothing in the input, so each problem is placed at the whole
/// `item`.
#[cold]
fn dtn_in_chunks<'a>(
    joined: &'a [u8],
    item: Range<usize>,
    context: &mut ReadContext,
) -> Result<View<'a>, Error> {
    context.part(Some(Component::Ssp), item.clone(), None);
    let mut inner = ReadContext::new(context.lenient);
    let result = dtn::read(joined, 0..joined.len(), &mut inner);
    for note in inner.notes {
        context.note(note.at(item.clone()));
    }
    result.map_err(|error| error.at(item))
}

/// An unknown scheme's part must be one well-formed item, within the limits of a whole EID.
pub(crate) fn check_unknown_ssp(code: u64, ssp: &[u8]) -> Result<(), Error> {
    if 1 + head::shortest_length(code) + ssp.len() > MAX_BYTES {
        return Err(too_long());
    }
    let mut cursor = Cursor::new(ssp, 0);
    cursor.skip(1)?;
    cursor.expect_end()
}
