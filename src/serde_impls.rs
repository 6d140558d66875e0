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
        // For `flatten`, `tag` and `untagged`, serde reads from a buffer. That calls itself
        // human-readable, but holds an array if the format is not.
        let is_readable = from.is_human_readable();
        if is_readable {
            from.deserialize_any(Whole { is_readable })
        } else {
            from.deserialize_tuple(2, Whole { is_readable })
        }
    }
}

struct Whole {
    is_readable: bool,
}

impl<'de> Visitor<'de> for Whole {
    type Value = Eid;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.is_readable {
            true => "the text of an EID, such as \"ipn:1.2\"",
            false => "an EID as an array of its scheme code and its scheme-specific part",
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Eid, E> {
        if !self.is_readable {
            return Err(E::invalid_type(Unexpected::Str(text), &self));
        }
        text.parse().map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Eid, A::Error> {
        let wrong_length = |length| de::Error::invalid_length(length, &"an array of 2");
        let reading = Reading::Typed(self.is_readable);
        let code = match items.next_element_seed(Number(reading)) {
            Ok(code) => code.ok_or_else(|| wrong_length(0))?,
            // A format that stores no types has refused to say what comes next, and read nothing.
            Err(error) => {
                let mut is_untyped = false;
                let eid = items.next_element_seed(Untyped(&mut is_untyped));
                return if is_untyped {
                    eid?.ok_or(error)
                } else {
                    Err(error)
                };
            }
        };
        let eid = read_part(code, reading, &mut items)?.ok_or_else(|| wrong_length(1))?;
        match items.next_element::<IgnoredAny>()? {
            Some(_) => Err(wrong_length(3)),
            None => Ok(eid),
        }
    }
}

/// An EID in a format that stores no types, such as postcard or bincode. There a tuple has no bytes
/// of its own, so one that is asked for in the place of the part holds the code too. It sets its
/// flag once the format has proved to be such a one.
struct Untyped<'a>(&'a mut bool);

impl<'de> DeserializeSeed<'de> for Untyped<'_> {
    type Value = Eid;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Eid, D::Error> {
        from.deserialize_tuple(3, self)
    }
}

impl<'de> Visitor<'de> for Untyped<'_> {
    type Value = Eid;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an EID in a format that stores no types")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Eid, A::Error> {
        // Any other format can pass over an item.
        *self.0 = items.next_element::<IgnoredAny>().is_err();
        let missing = || de::Error::invalid_length(0, &self);
        let code = items.next_element()?.ok_or_else(missing)?;
        read_part(code, Reading::Untyped, &mut items)?.ok_or_else(missing)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// The format says what each item is. The flag tells whether it calls itself human-readable.
    Typed(bool),
    Untyped,
}

fn read_part<'de, A: SeqAccess<'de>>(
    code: u64,
    reading: Reading,
    items: &mut A,
) -> Result<Option<Eid>, A::Error> {
    let mut bytes = Vec::new();
    cbor::push_wrapper(&mut bytes, code);
    let out = &mut bytes;
    let part = items.next_element_seed(Part { code, reading, out })?;
    part.map(|()| Eid::from_cbor(&bytes).map_err(de::Error::custom))
        .transpose()
}

struct Number(Reading);

impl<'de> DeserializeSeed<'de> for Number {
    type Value = u64;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<u64, D::Error> {
        match self.0 {
            Reading::Untyped => u64::deserialize(from),
            // ciborium passes a byte string off as an array. Only this tells its bytes from numbers.
            Reading::Typed(false) if from.is_human_readable() => Err(de::Error::invalid_type(
                Unexpected::Other("bytes"),
                &"an array",
            )),
            Reading::Typed(_) => from.deserialize_any(self),
        }
    }
}

impl Visitor<'_> for Number {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number from 0 to 2^64 - 1")
    }

    fn visit_u64<E>(self, number: u64) -> Result<u64, E> {
        Ok(number)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<u64, E> {
        u64::try_from(number).map_err(|_| E::invalid_value(Unexpected::Signed(number), &self))
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<u64, E> {
        u64::try_from(number).map_err(|_| E::invalid_value(Unexpected::Other("a bignum"), &self))
    }
}

/// Writes the scheme-specific part as CBOR.
struct Part<'a> {
    code: u64,
    reading: Reading,
    out: &'a mut Vec<u8>,
}

impl<'de> DeserializeSeed<'de> for Part<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        match (self.code, self.reading) {
            (DTN_CODE, Reading::Typed(_)) => from.deserialize_any(self),
            (DTN_CODE, Reading::Untyped) => from.deserialize_str(self),
            _ => from.deserialize_seq(self),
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

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        // With no types, the 0 of dtn:none has the bytes of an empty string.
        if text.is_empty() && self.reading == Reading::Untyped {
            return self.visit_u64(0);
        }
        cbor::push_head(self.out, Major::Text, text.len() as u64);
        self.out.extend(text.as_bytes());
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let mut numbers = Vec::new();
        while let Some(number) = items.next_element_seed(Number(self.reading))? {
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
