//! The exports behind `ipn-eid/search`, which `ipn-eid/tools` has too. Inputs here can be large, so
//! wasm-bindgen passes them.

pub(super) mod pattern;
mod scan;
mod tape;

use wasm_bindgen::prelude::*;

use super::exchange::{self, Exchange};
use super::flags::{cbor_options, crossing_from};
use crate::Error;
use crate::tools::bundle::Options;
use crate::tools::{self, paste};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type * as tools from "#package/tools.js";"##;

words! {
    pub(super) enum Limit {
        Bundle = "bundle",
        Paste = "paste",
        Pattern = "pattern",
    }
}

impl Limit {
    pub(super) fn most(self) -> usize {
        match self {
            Self::Bundle => tools::bundle::MAX_BUNDLE,
            Self::Paste => paste::MAX_TEXT,
            Self::Pattern => tools::pattern::MAX_PATTERN,
        }
    }
}

/// Refuses an input before it is copied in.
#[wasm_bindgen]
pub fn admit(limit: usize, length: f64) -> i32 {
    let limit = Limit::WORDS[limit];
    let fault = match limit {
        Limit::Bundle => &tools::bundle::TOO_LONG,
        Limit::Paste => &paste::TOO_LONG,
        Limit::Pattern => &tools::pattern::TOO_LONG,
    };
    let most = limit.most();
    exchange::status(|_| if length > most as f64 { Err(fault.at(most..most).into()) } else { Ok(0) })
}

pub(super) fn options(exchange: &Exchange, flags: u32, crossing: usize) -> Result<Options, Error> {
    Ok(Options { crossing: crossing_from(crossing), codes: cbor_options(flags, &exchange.scheme_codes)?.codes })
}
