//! The quick readers and the quick writer, for the CBOR of a canonical EID, which needs no note.
//! The readers give up on anything else, and the full reader then decides. A property test holds
//! them to it. Without the forced inlining, decoding and encoding are a tenth slower.
//!
//! The widths of the numbers vary from one EID to the next, and mispredicted branches would cost
//! more than all the rest. So both directions work out a width from a table or by arithmetic.
//!
//! Take `82 02 82 19 4000 01`, which is `ipn:16384.1`. At byte 3, `uint` finds the head `19`, which
//! its table gives the length 3. It loads the four bytes that end there, `82 19 40 00`, and the
//! mask `ffff` leaves 16384. That is at least 256, so no shorter form would do. To write it,
//! `put_uint` finds that 16384 needs two bytes, stores `19 40 00` and six zeros, and moves on by
//! three.

use core::hint::select_unpredictable;

use super::head::{self, IN_1_BYTE, IN_2_BYTES, IN_4_BYTES, IN_8_BYTES, PAIR, TRIPLE};
use super::{DTN_CODE, IPN_CODE};
use crate::value::{View, is_wide};
use crate::{Form, Ipn, text};

/// The longest CBOR of an ipn EID, with room for a last whole-word store.
pub(crate) const CBOR_ROOM: usize = 32;

// A small scheme code is its own head.
const DTN: u8 = DTN_CODE as u8;
const IPN: u8 = IPN_CODE as u8;
/// After the heads of the two arrays and the scheme code.
const FIRST_NUMBER_AT: usize = 3;

/// How a number of up to 32 bits is written.
#[derive(Clone, Copy)]
struct Width {
    /// With the head.
    length: u8,
    mask: u32,
    /// A smaller number has a shorter form.
    least: u32,
}

/// By the number's first byte.
static WIDTHS: [Width; IN_8_BYTES as usize] = {
    let mut widths = [Width {
        length: 1,
        mask: 0xff,
        least: 0,
    }; IN_8_BYTES as usize];
    widths[IN_1_BYTE as usize] = Width {
        length: 2,
        mask: 0xff,
        least: 24,
    };
    widths[IN_2_BYTES as usize] = Width {
        length: 3,
        mask: 0xffff,
        least: 1 << 8,
    };
    widths[IN_4_BYTES as usize] = Width {
        length: 5,
        mask: u32::MAX,
        least: 1 << 16,
    };
    widths
};

/// The unsigned integer at `at`, which is 3 or more, if it is in its shortest form; and its end.
#[inline(always)]
fn uint(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let first = *bytes.get(at)?;
    let Some(width) = WIDTHS.get(usize::from(first)) else {
        let value = u64::from_be_bytes(*bytes.get(..at + 9)?.last_chunk()?);
        return (first == IN_8_BYTES && is_wide(value)).then_some((value, at + 9));
    };
    let end = at + usize::from(width.length);
    let value = u32::from_be_bytes(*bytes.get(..end)?.last_chunk()?) & width.mask;
    (value >= width.least).then_some((value.into(), end))
}

#[inline(always)]
pub(crate) fn decode(bytes: &[u8]) -> Option<Ipn> {
    let [PAIR, IPN, array @ (PAIR | TRIPLE), ..] = *bytes else {
        return None;
    };
    let is_three = array == TRIPLE;
    // With two elements, the first is read twice, and the second reading is not used.
    let (first, after_first) = uint(bytes, FIRST_NUMBER_AT)?;
    let second_at = select_unpredictable(is_three, after_first, FIRST_NUMBER_AT);
    let (second, service_at) = uint(bytes, second_at)?;
    let (service, end) = uint(bytes, service_at)?;

    let fqnn = select_unpredictable(is_three, Ipn::pack(first as u32, second as u32), first);
    // With three elements, each of the first two must fit 32 bits.
    let narrow_bits = select_unpredictable(is_three, first | second, 0);
    let form = select_unpredictable(is_three, Form::ThreeElement, Form::TwoElement);
    let (allocator, node) = Ipn::unpack(fqnn);
    let is_plain = end == bytes.len() && !is_wide(narrow_bits) && fqnn != 0;
    is_plain.then_some(Ipn::read(allocator, node, service, Some(form)))
}

pub(crate) fn decode_dtn(bytes: &[u8]) -> Option<View<'_>> {
    const LONG_TEXT: u8 = head::TEXT | IN_1_BYTE;
    let (length, part) = match bytes {
        [PAIR, DTN, LONG_TEXT, length @ 24..=255, part @ ..] => (*length, part),
        [PAIR, DTN, first, part @ ..] => (head::small(head::TEXT, *first)?, part),
        _ => return None,
    };
    text::quick::dtn_part(part).filter(|_| part.len() == usize::from(length))
}

/// Returns where the number ends. It always stores nine bytes, since a store of fixed size is
/// cheaper than a copy of the right size.
#[inline(always)]
fn put_uint(out: &mut [u8; CBOR_ROOM], at: usize, value: u64) -> usize {
    // Each threshold that the value reaches doubles the bytes after the head: 0, 1, 2, 4 or 8.
    let thresholds = u8::from(value >= 24)
        + u8::from(value >= 1 << 8)
        + u8::from(value >= 1 << 16)
        + u8::from(value >= 1 << 32);
    let width = (1 << thresholds) / 2;
    if let Some([first, rest @ ..]) = out.get_mut(at..).and_then(|out| out.first_chunk_mut::<9>()) {
        *first = select_unpredictable(thresholds == 0, value as u8, IN_1_BYTE - 1 + thresholds);
        // The shift brings the bytes that count to the front.
        *rest = value.wrapping_shl(64 - 8 * width).to_be_bytes();
    }
    at + 1 + width as usize
}

/// Writes the whole EID in this form, and returns the length.
#[inline(always)]
pub(crate) fn encode(ipn: &Ipn, form: Form, out: &mut [u8; CBOR_ROOM]) -> usize {
    let is_three = matches!(form, Form::ThreeElement);
    out[0] = PAIR;
    out[1] = IPN;
    out[2] = select_unpredictable(is_three, TRIPLE, PAIR);
    // With two elements, the allocator is written over.
    let after_allocator = put_uint(out, FIRST_NUMBER_AT, ipn.allocator().into());
    let node_at = select_unpredictable(is_three, after_allocator, FIRST_NUMBER_AT);
    let node = select_unpredictable(is_three, ipn.node().into(), ipn.fqnn());
    let service_at = put_uint(out, node_at, node);
    put_uint(out, service_at, ipn.service())
}

/// Agreeing with the full reader would be easy for one that always gave up.
#[cfg(test)]
#[test]
fn every_shortest_encoding_is_read_here() {
    use crate::{CborOptions, Dtn, Eid};

    let edges = [1, 23, 24, 255, 256, 65535, 65536, u32::MAX];
    for (allocator, node) in edges
        .into_iter()
        .chain([0])
        .flat_map(|it| edges.map(|node| (it, node)))
    {
        for service in edges
            .map(u64::from)
            .into_iter()
            .chain([0, 1 << 32, u64::MAX])
        {
            let ipn = Ipn::read(allocator, node, service, None);
            for form in [Form::TwoElement, Form::ThreeElement] {
                let bytes = Eid::Ipn(ipn).encode(CborOptions::new().form(form)).unwrap();
                assert_eq!(decode(&bytes), Some(ipn), "{bytes:02x?}");
            }
        }
    }
    for length in [4, 23, 24, 255] {
        let dtn = Eid::from(Dtn::new("a", &"b".repeat(length - "//a/".len())).unwrap());
        assert_eq!(
            decode_dtn(&dtn.to_cbor().unwrap()).map(|it| it.to_eid()),
            Some(dtn)
        );
    }
}
