//! An EID on its way to JS, which builds the value or the text from it.

use super::flags::form_word;
use crate::Scheme;
use crate::value::View;

/// A kind is a scheme's position among the words, or this.
pub(super) const DTN_NONE: u32 = Scheme::WORDS.len() as u32;

#[repr(C)]
pub(super) struct Record {
    pub(super) kind: u32,
    pub(super) form: u32,
    pub(super) allocator: u32,
    pub(super) number: u32,
    /// For an unknown scheme, its code.
    pub(super) service: u64,
    /// The node name, or an unknown scheme's hex, lies at `from..split`, and the demux at
    /// `split + 1..to`.
    pub(super) from: u32,
    pub(super) split: u32,
    pub(super) to: u32,
}

impl Record {
    pub(super) const EMPTY: Self = Self {
        kind: 0,
        form: 0,
        allocator: 0,
        number: 0,
        service: 0,
        from: 0,
        split: 0,
        to: 0,
    };

    /// Sets all but where the names lie.
    #[inline(always)]
    pub(super) fn set_numbers(&mut self, eid: &View<'_>) {
        self.kind = match eid.scheme {
            Scheme::Dtn if eid.is_null() => DTN_NONE,
            scheme => scheme as u32,
        };
        self.form = form_word(eid.form);
        self.allocator = eid.allocator;
        self.number = eid.number;
        self.service = eid.service;
    }

    pub(super) fn set_names(&mut self, from: usize, name_length: usize, demux_length: usize) {
        self.from = from as u32;
        self.split = (from + name_length) as u32;
        self.to = self.split + 1 + demux_length as u32;
    }

    /// Places the names by their distance from the address `base`.
    pub(super) fn set_dtn(&mut self, eid: &View<'_>, base: usize) {
        let (name, demux) = eid.names.unwrap_or_default();
        self.kind = Scheme::Dtn as u32;
        self.set_names(name.as_ptr().addr() - base, name.len(), demux.len());
    }

    pub(super) fn move_names(&mut self, from: usize, to: usize) {
        for place in [&mut self.from, &mut self.split, &mut self.to] {
            *place = place.wrapping_add(to.wrapping_sub(from) as u32);
        }
    }
}
