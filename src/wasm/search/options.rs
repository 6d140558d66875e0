//! The options that the tools share.

use crate::Error;
use crate::tools::bundle::Options;
use crate::wasm::exchange::Exchange;
use crate::wasm::flags::{cbor_options, crossing_from};

pub(in crate::wasm) fn options(
    exchange: &Exchange,
    flags: u32,
    crossing: usize,
) -> Result<Options, Error> {
    Ok(Options {
        crossing: crossing_from(crossing),
        codes: cbor_options(flags, &exchange.scheme_codes)?.codes,
    })
}
