//! Bytes, however a person pastes them. A *run* is a stretch of text that spells bytes. Take this
//! log, in which ␛ is ESC:
//!
//! ```text
//! {"log":"␛[32mDEBUG:root:9f 88 07 … ff␛[0m"}
//! {"log":"12:00 rx 0000: 9f 88 07 …"}
//! {"log":"12:00 rx 0010: … ff"}
//! {"log":"tx 9f|88|07|00|00|82|02|82"}
//! ```
//!
//! `windows` takes a long text a part at a time, and each part goes through these steps. A part
//! in which `signs` finds nothing is passed over. A guess about the format comes late, so that it
//! can only add to what is plain without it.
//!
//! | Step | Where | In the example |
//! |---|---|---|
//! | clean | `unwrap` | The colours go |
//! | open | `unwrap` | The four values of `log` become four lines |
//! | lines | `lines`, `starts` | Line 1 has a start, and read from there it is a whole bundle. It is settled |
//! | rows | `lines`, `unwrap` | `12:00 rx ` is set aside, and lines 2 and 3 are read as one dump |
//! | account | `lines` | No reader knows line 4, but it has a start. It is listed, with no verdict |
//!
//! Whatever the step, `cut` goes through its text from left to right and asks the readers in
//! `read`, one for each notation. `candidate` asks the codec and the finder what the bytes are, and
//! gives each run a confidence; `ending` sees whether the text has left bytes out. `answer` also
//! has the readers take all of the text as one run, and keeps what has the highest confidence.

mod answer;
mod candidate;
mod content;
mod cut;
mod ending;
mod lines;
mod read;
mod run;
mod signs;
mod starts;
mod tally;
mod unwrap;
pub mod value;
mod windows;

use alloc::vec::Vec;

pub use answer::{Answer, read, read_bundles};
pub use candidate::Candidate;
pub use content::{Content, begins_with_scheme};
pub use read::base64::{from_base64, to_base64};
pub use run::{ByteRun, Format, Notation};

use crate::error::Fault;
use crate::search::Problem;
use crate::tools::bundle::MAX_BUNDLE;
use crate::tools::bundle::find::Layout;
use crate::{Code, SchemeCodes};

/// Room for the largest bundle with a separator after each byte.
pub const MAX_TEXT: usize = 4 * MAX_BUNDLE;

pub(crate) static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most 256 MiB of text, found more",
);

/// For a call that takes one item, and has no use for the bytes before a fault. Further items are
/// added to the first, so that they are refused as trailing bytes and not dropped.
pub fn read_bytes(text: &str, codes: SchemeCodes) -> Result<(Vec<u8>, Layout), Problem> {
    let Answer {
        best,
        layout,
        others,
        ..
    } = read(text, None, codes);
    if let Some(fault) = best.run.fault {
        return Err(Problem::in_text(fault, text));
    }
    let mut bytes = best.run.bytes;
    if !best.content.has_bundles() {
        bytes.extend(others.into_iter().flat_map(|other| other.run.bytes));
    }
    Ok((bytes, layout))
}
