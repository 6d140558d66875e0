//! The offsets, flags and words that JS needs, and the default scheme codes. The build calls
//! this once, and writes the module `#layout` from it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::offset_of;

use wasm_bindgen::prelude::*;

use crate::search::scan::{self, HitKind};
use crate::tools::examine::{ItemKind, Origin};
use crate::wasm::argument::{self, Argument};
use crate::wasm::exchange::Exchange;
use crate::wasm::flags;
use crate::wasm::record::{self, Record};
use crate::wasm::tape::{self, Tape};
use crate::{Form, Scheme, SchemeCodes};

/// A JSON object.
#[wasm_bindgen]
pub fn describe_layout() -> String {
    let mut fields = Vec::new();
    macro_rules! numbers {
        ($($name:ident = $value:expr,)*) => {
            for (name, value) in [$((stringify!($name), $value as i32)),*] {
                fields.push(format!("\"{name}\": {value}"));
            }
        };
    }
    macro_rules! word_lists {
        ($($name:ident = $type:ty,)*) => {$(
            let words: Vec<_> = <$type>::WORDS.iter().map(|word| format!("\"{}\"", word.as_str())).collect();
            fields.push(format!("\"{}\": [{}]", stringify!($name), words.join(", ")));
        )*};
    }
    numbers! {
        EXCHANGE_SIZE = size_of::<Exchange>(),
        SCHEME_CODES = offset_of!(Exchange, scheme_codes),
        FIRST = offset_of!(Exchange, first),
        SECOND = offset_of!(Exchange, second),
        ANSWER = offset_of!(Exchange, answer.record),
        ANSWER_BYTES = offset_of!(Exchange, answer.buffer.bytes),

        ARGUMENT_KIND = offset_of!(Argument, kind),
        ARGUMENT_FORM = offset_of!(Argument, form),
        ARGUMENT_ALLOCATOR = offset_of!(Argument, allocator),
        ARGUMENT_NUMBER = offset_of!(Argument, number),
        ARGUMENT_SERVICE = offset_of!(Argument, service),
        ARGUMENT_SPLIT = offset_of!(Argument, split),
        ARGUMENT_LENGTH = offset_of!(Argument, length),
        ARGUMENT_BYTES = offset_of!(Argument, bytes),
        CAPACITY = argument::CAPACITY,

        MAX_DEPTH = crate::cbor::MAX_DEPTH,
        MOST_PAIRS = argument::CAPACITY / size_of::<[u64; 2]>(),

        RECORD_SIZE = size_of::<Record>(),
        RECORD_KIND = offset_of!(Record, kind),
        RECORD_FORM = offset_of!(Record, form),
        RECORD_ALLOCATOR = offset_of!(Record, allocator),
        RECORD_NUMBER = offset_of!(Record, number),
        RECORD_SERVICE = offset_of!(Record, service),
        RECORD_FROM = offset_of!(Record, from),
        RECORD_SPLIT = offset_of!(Record, split),
        RECORD_TO = offset_of!(Record, to),

        IPN = Scheme::Ipn,
        IAC = Scheme::Iac,
        IMC = Scheme::Imc,
        DTN = Scheme::Dtn,
        UNKNOWN = Scheme::Unknown,
        DTN_NONE = record::DTN_NONE,
        TEXT = argument::TEXT,

        ARGUMENT_CODE = offset_of!(Argument, code),
        ANSWER_CODE = offset_of!(Exchange, answer.code),
        ANSWER_LENGTH = offset_of!(Exchange, answer.buffer.length),

        LENIENT = flags::LENIENT,
        SSP = flags::SSP,
        ONLY_IPN = flags::ONLY_IPN,
        NOTES = flags::NOTES,
        PREFIX = flags::PREFIX,
        IAC_CODE = flags::IAC_CODE,
        IMC_CODE = flags::IMC_CODE,

        TAPE_WORDS = offset_of!(Tape, words_at),
        TAPE_BYTES = offset_of!(Tape, bytes_at),
        ABSENT = tape::ABSENT,
        INVALID = crate::wasm::codec::nodes::INVALID,
        END = tape::END,
        FIXED = tape::FIXED,
        ASCII = tape::ASCII,

        LOOK_BEHIND = scan::LOOK_BEHIND,
        DEFAULT_IAC_CODE = SchemeCodes::default().iac,
        DEFAULT_IMC_CODE = SchemeCodes::default().imc,
    }
    word_lists! {
        FORMS = Form,
        SCHEMES = Scheme,
        HIT_KINDS = HitKind,
        ITEM_KINDS = ItemKind,
        ORIGINS = Origin,
        ITEM_TYPES = crate::wasm::codec::cbor_value::ItemType,
    }
    format!("{{{}}}", fields.join(", "))
}
