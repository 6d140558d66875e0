//! Bytes of any one EID, at a fixed address.

use crate::cbor::{MAX_BYTES, Output};
use crate::sink::Sink;

/// Room for the longest EID as hex.
const ROOM: usize = 2 * MAX_BYTES;

#[repr(C)]
pub(super) struct Buffer {
    pub(super) length: usize,
    pub(super) bytes: [u8; ROOM],
}

impl Buffer {
    pub(super) const EMPTY: Self = Self {
        length: 0,
        bytes: [0; ROOM],
    };

    pub(super) fn cleared(&mut self) -> &mut Self {
        self.length = 0;
        self
    }

    pub(super) fn filled(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

impl Output for Buffer {
    fn put(&mut self, mut bytes: &[u8]) {
        // Most pieces are a few bytes, for which a loop is quicker than `memory.copy`. No EID fills
        // the buffer; the remainder only spares a bounds check.
        let mut at = self.length;
        while let [byte, rest @ ..] = bytes {
            self.bytes[at % ROOM] = *byte;
            at += 1;
            bytes = rest;
        }
        self.length = at;
    }
}

impl Sink for Buffer {
    fn ascii(&mut self, text: &[u8]) {
        self.put(text);
    }

    fn fixed(&mut self, text: &'static str) {
        self.put(text.as_bytes());
    }
}
