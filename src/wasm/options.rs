//! Options that cross as ordinary arguments. The hot calls have theirs in `flags`.

use alloc::string::String;

use crate::error::Fault;
use crate::{Code, Error, SchemeCodes};

static NO_SUCH_WORD: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "The option has a value that it does not take",
);

/// The value of an option that is one of a few words. JS has checked it, with a better message.
pub(super) fn word<T>(word: &str, from_word: fn(&str) -> Option<T>) -> Result<T, Error> {
    from_word(word).ok_or(NO_SUCH_WORD.error())
}

pub(super) fn optional_word<T>(
    given: Option<String>,
    from_word: fn(&str) -> Option<T>,
) -> Result<Option<T>, Error> {
    given.map(|given| word(&given, from_word)).transpose()
}

/// A code that is not given has its default.
pub(super) fn scheme_codes(iac: Option<u64>, imc: Option<u64>) -> Result<SchemeCodes, Error> {
    let usual = SchemeCodes::default();
    SchemeCodes::new(iac.unwrap_or(usual.iac), imc.unwrap_or(usual.imc))
}
