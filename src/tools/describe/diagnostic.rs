//! Writing CBOR diagnostic notation (RFC 8949 §8).

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use ciborium_ll::{Header, simple};

use crate::cbor::{self, Cursor};
use crate::text::hex;

/// `None` for an item that the notation would not give back byte for byte, and for a map or a
/// float.
pub(crate) fn of(bytes: &[u8]) -> Option<String> {
    spell(&mut Cursor::new(bytes, 0))
}

/// The item's depth has been checked by its reader.
fn spell(cursor: &mut Cursor<'_>) -> Option<String> {
    let start = cursor.at;
    let header = cursor.head().ok()?;
    let mut shortest = Vec::new();
    cbor::push(&mut shortest, header);
    Some(match header {
        _ if shortest != cursor.bytes[start..cursor.at] => return None,
        Header::Positive(number) => number.to_string(),
        Header::Negative(number) => number
            .checked_add(1)
            .map(|magnitude| format!("-{magnitude}"))?,
        Header::Bytes(Some(length)) => {
            format!("h'{}'", hex::encode(cursor.content(start, length).ok()?))
        }
        Header::Text(Some(length)) => {
            let text = str::from_utf8(cursor.content(start, length).ok()?)
                .ok()
                .filter(|text| !text.contains(char::is_control))?;
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Header::Simple(simple::FALSE) => "false".into(),
        Header::Simple(simple::TRUE) => "true".into(),
        Header::Simple(simple::NULL) => "null".into(),
        Header::Tag(tag) => format!("{tag}({})", spell(cursor)?),
        Header::Array(Some(length)) => {
            format!(
                "[{}]",
                (0..length)
                    .map(|_| spell(cursor))
                    .collect::<Option<Vec<_>>>()?
                    .join(", ")
            )
        }
        _ => return None,
    })
}
