//! What JS passes in: an EID as a value or as text, bytes, or a list of pairs.

use super::buffer::Buffer;
use super::flags::form_from;
use super::record::DTN_NONE;
use super::tape::{Outcome, report};
use crate::cbor::{self, Output};
use crate::context::ReadContext;
use crate::input::Input;
use crate::text::{self, hex};
use crate::value::{Numbers, View, dtn, is_wide, too_wide};
use crate::{Component, Error, Ipn, Scheme, Severity};

/// More than any input within the limits, so that input cut to fit is still refused as too long.
pub(super) const CAPACITY: usize = 1 << 16;

const IPN: u32 = Scheme::Ipn as u32;
/// The kind of an argument that is an EID's text.
pub(super) const TEXT: u32 = DTN_NONE + 1;

#[repr(C)]
pub(super) struct Argument {
    /// As a record's, or [`TEXT`].
    pub(super) kind: u32,
    pub(super) form: u32,
    pub(super) allocator: u64,
    /// The node or the group.
    pub(super) number: u64,
    pub(super) service: u64,
    /// The code of an unknown scheme.
    pub(super) code: u64,
    /// Where a node name ends in the bytes, and the demux begins.
    pub(super) split: usize,
    pub(super) length: usize,
    pub(super) bytes: [u8; CAPACITY],
    /// Takes an unknown scheme's item, which JS passes as hex.
    item: Buffer,
}

pub(super) fn narrow(value: u64, component: Component) -> Result<u32, Error> {
    u32::try_from(value).map_err(|_| too_wide(Some(component), value))
}

/// No error is put into words, since a table may be full of them.
#[inline(always)]
pub(super) fn read_row(text: &str, lenient: bool) -> Option<View<'_>> {
    let quick = text::quick::parse(text.as_bytes()).map(View::Ipn);
    quick.or_else(|| text::read(text, false, &mut ReadContext::unread(lenient)).ok())
}

impl Argument {
    pub(super) const EMPTY: Self = Self {
        kind: 0,
        form: 0,
        allocator: 0,
        number: 0,
        service: 0,
        code: 0,
        split: 0,
        length: 0,
        bytes: [0; CAPACITY],
        item: Buffer::EMPTY,
    };

    pub(super) fn input(&self) -> &[u8] {
        &self.bytes[..self.length.min(CAPACITY)]
    }

    #[expect(unsafe_code)]
    pub(super) fn text(&self) -> &str {
        // SAFETY: for an export that takes text, JS writes only ASCII or what its encoder gives.
        // Checking that again would take as long as reading the EID.
        unsafe { str::from_utf8_unchecked(self.input()) }
    }

    /// The input as pairs of 64-bit numbers.
    pub(super) fn pairs(&self) -> &[[[u8; 8]; 2]] {
        self.input().as_chunks::<8>().0.as_chunks().0
    }

    /// The quick path: the value, if it is a valid ipn EID other than Null. `{node: 1, service: 2}`
    /// is one, while `{node: 2 ** 32, service: 2}` is left to [`Self::eid`], which words the error.
    #[inline(always)]
    pub(super) fn plain_ipn(&self) -> Option<Ipn> {
        if self.kind != IPN
            || is_wide(self.allocator)
            || is_wide(self.number)
            || self.is_node_zero()
        {
            return None;
        }
        Some(Ipn::read(
            self.allocator as u32,
            self.number as u32,
            self.service,
            form_from(self.form),
        ))
    }

    #[inline(always)]
    fn is_node_zero(&self) -> bool {
        self.kind == IPN && self.allocator == 0 && self.number == 0
    }

    /// The EID, whether a value or its text.
    #[inline(never)]
    pub(super) fn eid(&mut self) -> Outcome<View<'_>> {
        let scheme = match self.kind {
            DTN_NONE => return Ok(View::DtnNone),
            TEXT => return self.parsed(),
            // JS passes no other kind.
            kind => *Scheme::WORDS.get(kind as usize).unwrap_or(&Scheme::Unknown),
        };
        match scheme {
            Scheme::Ipn | Scheme::Iac | Scheme::Imc => {
                let given = [self.allocator, self.number, self.service];
                let numbers = Numbers::checked(scheme, given)
                    .map_err(|error| report(&[error], &Input::of_numbers(scheme, given)))?;
                Ok(View::numeric(scheme, numbers, form_from(self.form)))
            }
            Scheme::Dtn => {
                let node_name = &self.input()[..self.split];
                let demux = &self.input()[self.split..];
                dtn::check(node_name, demux)?;
                Ok(View::Dtn { node_name, demux })
            }
            Scheme::Unknown => Ok(self.unknown().map_err(|error| error.of(Component::Ssp))?),
        }
    }

    /// The EID of a table's row, if it is one.
    pub(super) fn row(&mut self, lenient: bool) -> Option<View<'_>> {
        match self.kind {
            TEXT => read_row(self.text(), lenient),
            _ => self.eid().ok(),
        }
    }

    fn parsed(&self) -> Outcome<View<'_>> {
        match text::quick::parse(self.input()) {
            Some(ipn) => Ok(View::Ipn(ipn)),
            None => text::read(self.text(), false, &mut ReadContext::unread(false))
                .map_err(|error| report(&[error], &Input::EidText(self.text()))),
        }
    }

    #[cold]
    fn unknown(&mut self) -> Result<View<'_>, Error> {
        let item = hex::decode(self.text())?;
        cbor::check_unknown_ssp(self.code, &item)?;
        self.item.cleared().put(&item);
        Ok(View::Unknown {
            code: self.code,
            ssp: self.item.filled(),
        })
    }

    /// As [`Self::eid`], for a call that composes it: node 0 with a service is refused.
    pub(super) fn eid_to_write(&mut self) -> Outcome<View<'_>> {
        if self.is_node_zero() {
            Ipn::new(0, 0, self.service)?;
        }
        self.eid()
    }

    /// The error of node 0 with a service, which [`Self::eid`] reads as Null.
    pub(super) fn stray_service(&self) -> Option<Error> {
        let mut context = ReadContext::new(false);
        match self.kind {
            IPN if self.is_node_zero() => Ipn::new(0, 0, self.service).err(),
            TEXT if text::read(self.text(), false, &mut context).is_ok() => context
                .notes
                .first()
                .map(|note| note.unplaced().rated(Severity::Error)),
            _ => None,
        }
    }
}
