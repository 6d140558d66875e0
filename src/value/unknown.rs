//! An EID of a scheme that is not known.

use alloc::boxed::Box;

/// An EID of another scheme, kept as it was on the wire.
#[derive(Clone)]
pub struct Unknown {
    code: u64,
    ssp: Box<[u8]>,
}

impl Unknown {
    pub(super) fn copied(code: u64, ssp: &[u8]) -> Self {
        Self {
            code,
            ssp: ssp.into(),
        }
    }

    /// The scheme code.
    pub fn code(&self) -> u64 {
        self.code
    }

    /// The scheme-specific part: one well-formed CBOR item.
    pub fn ssp(&self) -> &[u8] {
        &self.ssp
    }
}
