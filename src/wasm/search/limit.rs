//! The limits on large inputs.

use wasm_bindgen::prelude::*;

use crate::tools::{self, paste};
use crate::wasm::exchange;

words! {
    pub(in crate::wasm) enum Limit {
        Bundle = "bundle",
        Paste = "paste",
        Pattern = "pattern",
    }
}

impl Limit {
    pub(in crate::wasm) fn most(self) -> usize {
        match self {
            Self::Bundle => tools::bundle::MAX_BUNDLE,
            Self::Paste => paste::MAX_TEXT,
            Self::Pattern => tools::pattern::MAX_PATTERN,
        }
    }
}

/// Refuses an input before it is copied in.
#[wasm_bindgen]
pub fn check_size(limit: usize, length: f64) -> i32 {
    let limit = Limit::WORDS[limit];
    let fault = match limit {
        Limit::Bundle => &tools::bundle::TOO_LONG,
        Limit::Paste => &paste::TOO_LONG,
        Limit::Pattern => &tools::pattern::TOO_LONG,
    };
    let most = limit.most();
    exchange::status(|_| {
        if length > most as f64 {
            Err(fault.at(most..most).into())
        } else {
            Ok(0)
        }
    })
}
