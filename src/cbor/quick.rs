//! The quick readers and the quick writer, for the CBOR of a canonical EID, which needs no note.
//! The readers give up on anything else, and the full reader then decides. A property test holds
//! them to it. Without the forced inlining, decoding and encoding are a tenth slower.

use core::hint::select_unpredictable;

use crate::value::View;
use crate::{Form, Ipn, text};

/// The longest CBOR of an ipn EID, with room for a last whole-word store.
pub(crate) const CBOR_ROOM: usize = 32;

// Widths vary from one EID to the next, so both directions below work them out by arithmetic:
// mispredicted branches would cost more than all the rest.

/// The unsigned integer at `at`, which is 3 or more, if it is in its shortest form; and its end.
#[inline(always)]
fn uint(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    /// For each first byte of a number of up to 32 bits: its length, mask and least value.
    static WIDTHS: [(u8, u32, u32); 0x1b] = {
        let mut widths = [(1, 0xff, 0); 0x1b];
        widths[0x18] = (2, 0xff, 0x18);
        widths[0x19] = (3, 0xffff, 1 << 8);
        widths[0x1a] = (5, u32::MAX, 1 << 16);
        widths
    };
    let head = *bytes.get(at)?;
    let Some(&(length, mask, least)) = WIDTHS.get(usize::from(head)) else {
        let [.., 0x1b, a, b, c, d, e, f, g, h] = *bytes.get(..at + 9)? else {
            return None;
        };
        let value = u64::from_be_bytes([a, b, c, d, e, f, g, h]);
        return (value >> 32 != 0).then_some((value, at + 9));
    };
    let end = at + usize::from(length);
    let [.., a, b, c, d] = *bytes.get(..end)? else {
        return None;
    };
    let value = u32::from_be_bytes([a, b, c, d]) & mask;
    (value >= least).then_some((value.into(), end))
}

#[inline(always)]
pub(crate) fn decode(bytes: &[u8]) -> Option<Ipn> {
    let [0x82, 0x02, array @ (0x82 | 0x83), ..] = *bytes else {
        return None;
    };
    let is_three = array == 0x83;
    // With two elements, the first is read twice.
    let (first, after_first) = uint(bytes, 3)?;
    let (second, at) = uint(bytes, select_unpredictable(is_three, after_first, 3))?;
    let (service, end) = uint(bytes, at)?;
    let (fqnn, excess) = select_unpredictable(
        is_three,
        (first << 32 | second, (first | second) >> 32),
        (first, 0),
    );
    let (allocator, node) = Ipn::unpack(fqnn);
    let form = select_unpredictable(is_three, Form::ThreeElement, Form::TwoElement);
    (end == bytes.len() && excess == 0 && fqnn != 0).then_some(Ipn::read(
        allocator,
        node,
        service,
        Some(form),
    ))
}

pub(crate) fn decode_dtn(bytes: &[u8]) -> Option<View<'_>> {
    let (length, part) = match bytes {
        [0x82, 0x01, head @ 0x60..0x78, part @ ..] => (head - 0x60, part),
        [0x82, 0x01, 0x78, length @ 0x18..=0xff, part @ ..] => (*length, part),
        _ => return None,
    };
    text::quick::dtn_part(part).filter(|_| part.len() == usize::from(length))
}

/// Always stores nine bytes, since a store of fixed size is cheaper than a copy of the right size.
#[inline(always)]
fn put_uint(out: &mut [u8; CBOR_ROOM], at: usize, value: u64) -> usize {
    let class = u8::from(value >= 0x18)
        + u8::from(value >> 8 != 0)
        + u8::from(value >> 16 != 0)
        + u8::from(value >> 32 != 0);
    let width = (1 << class) >> 1;
    if let Some([head, rest @ ..]) = out.get_mut(at..).and_then(|out| out.first_chunk_mut::<9>()) {
        *head = select_unpredictable(class == 0, value as u8, 0x17 + class);
        *rest = value.wrapping_shl(64 - 8 * width).to_be_bytes();
    }
    at + 1 + width as usize
}

/// Writes the whole EID in this form, and returns the length.
#[inline(always)]
pub(crate) fn encode(ipn: &Ipn, form: Form, out: &mut [u8; CBOR_ROOM]) -> usize {
    let is_three = matches!(form, Form::ThreeElement);
    out[0] = 0x82;
    out[1] = 0x02;
    out[2] = 0x82 + u8::from(is_three);
    // With two elements, the allocator is written over.
    let after_allocator = put_uint(out, 3, ipn.allocator().into());
    let (at, number) = select_unpredictable(
        is_three,
        (after_allocator, ipn.node().into()),
        (3, ipn.fqnn()),
    );
    let at = put_uint(out, at, number);
    put_uint(out, at, ipn.service())
}
