//! The fixed buffer through which values, text and bytes cross. Only this file and
//! `pkg-template/boundary/exchange.ts` know its layout.

use alloc::vec::Vec;
use core::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::{FAILED, std};
use crate::error::notebook::Notebook;
use crate::error::problem::Problem;
use crate::text::hex;
use crate::text::numeric::too_wide;
use crate::{Component, Dtn, Eid, Error, Form, Ipn, Scheme, SchemeCodes, Unknown, text};

/// More than any input within the limits, so that input cut to fit is still refused as too long.
pub(super) const CAPACITY: usize = 1 << 16;

const IPN: u32 = 0;
const IAC: u32 = 1;
const IMC: u32 = 2;
const DTN: u32 = 3;
const UNKNOWN: u32 = 4;
const DTN_NONE: u32 = 5;
// Any other kind is the text of an EID.

/// An EID as twelve 32-bit words. Its strings lie at `from..split` and `split..to` in the bytes.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Record {
    pub(super) kind: u32,
    form: u32,
    pub(super) allocator: u64,
    pub(super) number: u64,
    /// For an unknown scheme, its code.
    pub(super) service: u64,
    from: u32,
    split: u32,
    /// Also the length of any text or bytes.
    pub(super) to: u32,
    padding: u32,
}

pub(super) fn form_from(word: u32) -> Option<Form> {
    match word {
        2 => Some(Form::TwoElement),
        3 => Some(Form::ThreeElement),
        _ => None,
    }
}

impl Record {
    pub(super) const EMPTY: Self =
        Self { kind: 0, form: 0, allocator: 0, number: 0, service: 0, from: 0, split: 0, to: 0, padding: 0 };

    #[inline(always)]
    fn set_numbers(&mut self, kind: u32, (allocator, number, service): (u32, u32, u64), form: Option<Form>) {
        self.kind = kind;
        self.form = match form {
            None => 0,
            Some(Form::TwoElement) => 2,
            Some(Form::ThreeElement) => 3,
        };
        (self.allocator, self.number, self.service) = (allocator.into(), number.into(), service);
    }

    #[inline(always)]
    pub(super) fn set_ipn(&mut self, ipn: Ipn) {
        self.set_numbers(IPN, (ipn.allocator(), ipn.node(), ipn.service()), ipn.kept_form());
    }

    /// Describes `eid`, and appends its strings, which are ASCII, to `strings`.
    pub(super) fn set(&mut self, eid: &Eid, strings: &mut Vec<u8>) {
        let kind = match eid {
            Eid::Ipn(_) => IPN,
            Eid::Iac(_) => IAC,
            Eid::Imc(_) => IMC,
            Eid::Dtn(_) if eid.is_null() => DTN_NONE,
            Eid::Dtn(_) => DTN,
            Eid::Unknown(_) => UNKNOWN,
        };
        self.set_numbers(kind, eid.numbers().unwrap_or_default(), eid.form());
        let mut append = |text: &str| {
            strings.extend_from_slice(text.as_bytes());
            strings.len() as u32
        };
        self.from = append("");
        match eid {
            Eid::Dtn(dtn) => {
                let (node_name, demux) = dtn.names().unwrap_or_default();
                (self.split, self.to) = (append(node_name), append(demux));
            }
            Eid::Unknown(unknown) => (self.service, self.to) = (unknown.code(), append(&hex::encode(unknown.ssp()))),
            _ => {}
        }
    }

    /// The value, if it is an ipn EID with nothing to object to.
    #[inline(always)]
    pub(super) fn plain_ipn(&self) -> Option<Ipn> {
        let both = self.allocator | self.number;
        (self.kind == IPN && both >> 32 == 0 && both != 0).then_some(Ipn::read(
            self.allocator as u32,
            self.number as u32,
            self.service,
            form_from(self.form),
        ))
    }
}

#[repr(C)]
pub(super) struct Exchange {
    pub(super) record: Record,
    /// For iac and imc. Each counts only when the call's flags say that it was given.
    pub(super) scheme_codes: [u64; 2],
    pub(super) bytes: [u8; CAPACITY],
}

/// The caller failed, and its problem has been left for JS to take.
pub(super) struct Reported;
pub(super) type Outcome<T> = Result<T, Reported>;

std::thread_local! {
    static EXCHANGE: RefCell<Exchange> =
        const { RefCell::new(Exchange { record: Record::EMPTY, scheme_codes: [0; 2], bytes: [0; CAPACITY] }) };
    pub(super) static PROBLEMS: RefCell<Vec<Problem>> = const { RefCell::new(Vec::new()) };
}

impl From<Problem> for Reported {
    fn from(problem: Problem) -> Self {
        PROBLEMS.set(alloc::vec![problem]);
        Self
    }
}

impl From<Error> for Reported {
    fn from(error: Error) -> Self {
        Problem::from(error).into()
    }
}

#[wasm_bindgen]
pub fn exchange_address() -> usize {
    EXCHANGE.with(|exchange| exchange.as_ptr() as usize)
}

#[inline(always)]
pub(super) fn with<T>(call: impl FnOnce(&mut Exchange) -> T) -> T {
    EXCHANGE.with_borrow_mut(call)
}

#[inline(always)]
pub(super) fn status(call: impl FnOnce(&mut Exchange) -> Outcome<usize>) -> i32 {
    with(call).map_or(FAILED, |value| value as i32)
}

pub(super) fn object(call: impl FnOnce(&mut Exchange) -> Outcome<JsValue>) -> JsValue {
    with(call).unwrap_or(JsValue::UNDEFINED)
}

pub(super) fn narrow(value: u64, component: Component) -> Result<u32, Error> {
    u32::try_from(value).map_err(|_| too_wide(Some(component), value))
}

impl Exchange {
    #[inline(always)]
    pub(super) fn input(&self) -> &[u8] {
        self.bytes.get(..self.record.to as usize).unwrap_or_default()
    }

    /// JS writes only what its `TextEncoder` gives, or ASCII.
    pub(super) fn text(&self) -> &str {
        str::from_utf8(self.input()).unwrap_or_default()
    }

    /// The input as pairs of 64-bit numbers.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (u64, u64)> {
        let numbers = self.input().as_chunks::<8>().0.as_chunks::<2>().0;
        numbers.iter().map(|&[first, second]| (u64::from_le_bytes(first), u64::from_le_bytes(second)))
    }

    pub(super) fn scheme_codes(&self, has_iac: bool, has_imc: bool) -> Result<SchemeCodes, Error> {
        let (usual, [iac, imc]) = (SchemeCodes::default(), self.scheme_codes);
        SchemeCodes::new(if has_iac { iac } else { usual.iac }, if has_imc { imc } else { usual.imc })
    }

    /// The EID that JS passed, as a value or as text.
    pub(super) fn eid(&self) -> Outcome<Eid> {
        let Record { kind, form, allocator, number, service, split, .. } = self.record;
        let numeric = |scheme, component| -> Result<Eid, Error> {
            let (allocator, number) = (narrow(allocator, Component::Allocator)?, narrow(number, component)?);
            Ok(Eid::numeric(scheme, allocator, number, service, form_from(form)))
        };
        Ok(match kind {
            IPN => numeric(Scheme::Ipn, Component::Node)?,
            IAC => numeric(Scheme::Iac, Component::Group)?,
            IMC => numeric(Scheme::Imc, Component::Group)?,
            DTN_NONE => Dtn::NONE.into(),
            DTN => {
                let (node_name, demux) = self.text().split_at_checked(split as usize).unwrap_or((self.text(), ""));
                Dtn::new(node_name, demux)?.into()
            }
            UNKNOWN => {
                let unknown = hex::decode(self.text()).and_then(|ssp| Unknown::new(service, &ssp));
                Eid::Unknown(unknown.map_err(|error| error.of(Component::Ssp))?)
            }
            _ => match text::quick::parse(self.input()) {
                Some(ipn) => ipn.into(),
                None => text::parse(self.text(), false, &mut Notebook::new(false))
                    .map_err(|error| Problem::in_eid_text(error, self.text()))?,
            },
        })
    }

    /// As [`Self::eid`], for a call that composes it: node 0 with a service is refused.
    pub(super) fn eid_to_write(&self) -> Outcome<Eid> {
        let eid = self.eid()?;
        if self.record.kind == IPN && eid.is_null() {
            Ipn::new(0, 0, self.record.service)?;
        }
        Ok(eid)
    }

    pub(super) fn put_eid(&mut self, eid: &Eid) {
        let mut strings = Vec::new();
        self.record.set(eid, &mut strings);
        self.put_bytes(&strings);
    }

    /// Returns their length.
    pub(super) fn put_bytes(&mut self, bytes: &[u8]) -> usize {
        self.bytes.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte);
        bytes.len()
    }
}
