//! Compressed files and archives, by their first bytes.

use alloc::format;

use crate::error::Fault;
use crate::search::Problem;
use crate::{Code, Severity};

static WORKBOOK: Fault = Fault::new(
    Code::NotFound,
    "",
    "No EID or bundle found: this is a workbook, such as an xlsx, xls or ods file. Save the sheet as CSV, or copy its cells and paste them",
);

words! {
    pub enum Packing {
        Gzip = "gzip",
        Zstd = "zstd",
        Xz = "xz",
        Bzip2 = "bzip2",
        Zip = "zip",
        Workbook = "workbook",
    }
}

impl Packing {
    /// Six bytes are enough to tell, and the first few thousand tell a workbook from another zip.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, 0x08, ..] => Some(Self::Gzip),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            // After the block size come the first digits of pi, or of its root if the file is
            // empty.
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => Some(Self::Bzip2),
            [b'P', b'K', 3, 4, ..] if is_workbook(bytes) => Some(Self::Workbook),
            [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, ..] => Some(Self::Workbook),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }

    /// Says what the file is, and how to unpack it.
    pub fn refusal(self) -> Problem {
        let (what, command) = match self {
            Self::Gzip => (
                "a gzipped file, such as a compressed capture",
                "gunzip or zcat",
            ),
            Self::Zstd => ("a zstd file", "zstdcat"),
            Self::Xz => ("an xz file", "xzcat"),
            Self::Bzip2 => ("a bzip2 file", "bzcat"),
            Self::Zip => ("a zip archive", "unzip"),
            Self::Workbook => return WORKBOOK.error().into(),
        };
        let message =
            format!("No EID or bundle found: this is {what}. Unpack it first, with {command}");
        Problem::worded(Code::NotFound, Severity::Error, message)
    }
}

/// By the names of a zip archive's first files.
fn is_workbook(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1 << 16)];
    let has = |name: &&str| {
        start
            .windows(name.len())
            .any(|part| part == name.as_bytes())
    };
    [
        "xl/work",
        "xl/_rels",
        "xl/theme",
        "xl/styles",
        "opendocument.spreadsheet",
    ]
    .iter()
    .any(has)
}
