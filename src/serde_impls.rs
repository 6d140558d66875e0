//! The feature `serde`, as the crate's documentation describes it. The array is taken from the
//! CBOR writer and given to the CBOR reader, so their rules hold here too.

use alloc::vec::Vec;
use core::fmt;

use ciborium_ll::Header;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Serialize, Serializer, ser};

use crate::cbor::{self, Cursor, DTN_CODE, Major};
use crate::{Dtn, Eid, Iac, Imc, Ipn};

impl Serialize for Eid {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let text = self.to_text(None).map_err(ser::Error::custom)?;
        if to.is_human_readable() {
            return to.serialize_str(&text);
        }
        match self {
            Self::Dtn(_) if self.is_null() => (DTN_CODE, 0u64).serialize(to),
            Self::Dtn(_) => (DTN_CODE, &text["dtn:".len()..]).serialize(to),
            _ => {
                let numbers = numbers_in(&self.to_cbor().map_err(ser::Error::custom)?);
                (numbers[0], &numbers[1..]).serialize(to)
            }
        }
    }
}

/// The scheme code, and then the elements.
fn numbers_in(bytes: &[u8]) -> Vec<u64> {
    let mut cursor = Cursor::new(bytes, 0);
    let mut numbers = Vec::new();
    while let Ok(head) = cursor.head() {
        if let Header::Positive(number) = head {
            numbers.push(number);
        }
    }
    numbers
}

impl<'de> Deserialize<'de> for Eid {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if from.is_human_readable() {
            from.deserialize_str(Text)
        } else {
            from.deserialize_tuple(2, Array)
        }
    }
}

struct Text;

impl Visitor<'_> for Text {
    type Value = Eid;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the text of an EID, such as \"ipn:1.2\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Eid, E> {
        text.parse().map_err(E::custom)
    }
}

struct Array;

impl<'de> Visitor<'de> for Array {
    type Value = Eid;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an EID as an array of its scheme code and its scheme-specific part")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Eid, A::Error> {
        let wrong_length = |length| de::Error::invalid_length(length, &Self);
        let Number(code) = items.next_element()?.ok_or_else(|| wrong_length(0))?;
        let mut bytes = Vec::new();
        cbor::push_wrapper(&mut bytes, code);
        let part = Part {
            code,
            out: &mut bytes,
        };
        items
            .next_element_seed(part)?
            .ok_or_else(|| wrong_length(1))?;
        if items.next_element::<IgnoredAny>()?.is_some() {
            return Err(wrong_length(3));
        }
        Eid::from_cbor(&bytes).map_err(de::Error::custom)
    }
}

struct Number(u64);

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        // ciborium passes a byte string off as an array. Only this tells its bytes from numbers.
        if from.is_human_readable() {
            return Err(de::Error::invalid_type(
                Unexpected::Other("bytes"),
                &"an array",
            ));
        }
        u64::deserialize(from).map(Self)
    }
}

/// Writes the scheme-specific part as CBOR.
struct Part<'a> {
    code: u64,
    out: &'a mut Vec<u8>,
}

impl<'de> DeserializeSeed<'de> for Part<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        if self.code == DTN_CODE {
            from.deserialize_any(self)
        } else {
            from.deserialize_seq(self)
        }
    }
}

impl<'de> Visitor<'de> for Part<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.code {
            DTN_CODE => "0 or a string, as the scheme-specific part of a dtn EID",
            _ => "an array of 2 or 3 numbers, as the scheme-specific part of an EID",
        })
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        cbor::push_head(self.out, Major::Positive, number);
        Ok(())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        cbor::push_head(self.out, Major::Text, text.len() as u64);
        self.out.extend(text.as_bytes());
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let mut numbers = Vec::new();
        while let Some(Number(number)) = items.next_element()? {
            numbers.push(number);
            if numbers.len() > 3 {
                return Err(de::Error::invalid_length(numbers.len(), &self));
            }
        }
        cbor::push_numbers(self.out, &numbers);
        Ok(())
    }
}

macro_rules! serde_as_eid {
    ($($name:ident)*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                Eid::from(self.clone()).serialize(to)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                Eid::deserialize(from)?.try_into().map_err(de::Error::custom)
            }
        }
    )*};
}
serde_as_eid!(Ipn Iac Imc Dtn);
