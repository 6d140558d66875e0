//! An EID on its way to JS, which builds the value from it.

use super::flags::form_word;
use crate::Scheme;
use crate::value::View;

/// A record's kind is a scheme's position among [`Scheme::WORDS`], or this.
pub(super) const DTN_NONE: u32 = Scheme::WORDS.len() as u32;

#[repr(C)]
pub(super) struct Record {
    pub(super) kind: u32,
    pub(super) form: u32,
    pub(super) allocator: u32,
    /// The node or the group.
    pub(super) number: u32,
    pub(super) service: u64,
    /// A node name lies at `from..split`, and its demux at `split + 1..to`.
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

    /// A dtn EID's names are placed by their distance from the address `base`.
    #[inline(always)]
    pub(super) fn set(&mut self, eid: &View<'_>, base: usize) {
        self.kind = if matches!(eid, View::DtnNone) {
            DTN_NONE
        } else {
            eid.scheme() as u32
        };
        self.form = form_word(eid.form());
        if let Some(numbers) = eid.numbers() {
            self.allocator = numbers.allocator;
            self.number = numbers.node_or_group;
            self.service = numbers.service;
        }
        if let View::Dtn { node_name, demux } = eid {
            self.set_names(
                node_name.as_ptr().addr().wrapping_sub(base),
                node_name.len(),
                demux.len(),
            );
        }
    }

    pub(super) fn set_names(&mut self, from: usize, name_length: usize, demux_length: usize) {
        self.from = from as u32;
        self.split = self.from.wrapping_add(name_length as u32);
        self.to = self.split.wrapping_add(1 + demux_length as u32);
    }

    /// For names that were copied from the address `from` to the address `to`.
    pub(super) fn move_names(&mut self, from: usize, to: usize) {
        for place in [&mut self.from, &mut self.split, &mut self.to] {
            *place = place.wrapping_add(to.wrapping_sub(from) as u32);
        }
    }
}
