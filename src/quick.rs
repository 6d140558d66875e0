//! The fast path for ipn EIDs that are beyond reproach. It gives up on anything else, and the
//! full readers then decide; a property test holds the two together.

use crate::{Form, Ipn};

/// The longest CBOR of an ipn EID, with room for a last whole-word store.
pub(crate) const CBOR_ROOM: usize = 32;

#[inline(always)]
fn assemble(first: u64, second: u64, third: Option<u64>, form: Option<Form>) -> Option<Ipn> {
    let ((allocator, node), service) = match third {
        None => (Ipn::unpack(first), second),
        Some(service) if (first | second) >> 32 == 0 => ((first as u32, second as u32), service),
        Some(_) => return None,
    };
    (allocator | node != 0).then_some(Ipn::read(allocator, node, service, form))
}

/// Up to 19 digits, which cannot overflow, with no leading zero.
#[inline(always)]
fn decimal(text: &[u8]) -> Option<(u64, &[u8])> {
    let [first @ b'0'..=b'9', rest @ ..] = text else { return None };
    let (mut value, mut rest) = (u64::from(first - b'0'), rest);
    if value != 0 {
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            rest = after;
        }
    }
    (text.len() - rest.len() < 20).then_some((value, rest))
}

#[inline(always)]
pub(crate) fn parse(text: &[u8]) -> Option<Ipn> {
    let [b'i', b'p', b'n', b':', rest @ ..] = text else { return None };
    let (first, [b'.', rest @ ..]) = decimal(rest)? else { return None };
    match decimal(rest)? {
        (second, []) if first >> 32 == 0 => assemble(first, second, None, None),
        (second, [b'.', rest @ ..]) => {
            let (third, []) = decimal(rest)? else { return None };
            assemble(first, second, Some(third), None)
        }
        _ => None,
    }
}

/// An unsigned integer in its shortest form.
#[inline(always)]
fn uint(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (value, least, rest) = match *bytes {
        [value @ 0..=0x17, ref rest @ ..] => (value.into(), 0, rest),
        [0x18, value, ref rest @ ..] => (value.into(), 0x18, rest),
        [0x19, a, b, ref rest @ ..] => (u16::from_be_bytes([a, b]).into(), 1 << 8, rest),
        [0x1a, a, b, c, d, ref rest @ ..] => (u32::from_be_bytes([a, b, c, d]).into(), 1 << 16, rest),
        [0x1b, a, b, c, d, e, f, g, h, ref rest @ ..] => (u64::from_be_bytes([a, b, c, d, e, f, g, h]), 1 << 32, rest),
        _ => return None,
    };
    (value >= least).then_some((value, rest))
}

#[inline(always)]
pub(crate) fn decode(bytes: &[u8]) -> Option<Ipn> {
    let [0x82, 0x02, array @ (0x82 | 0x83), rest @ ..] = bytes else { return None };
    let (first, rest) = uint(rest)?;
    match (array, uint(rest)?) {
        (0x82, (second, [])) => assemble(first, second, None, Some(Form::TwoElement)),
        (0x83, (second, rest)) => {
            let (third, []) = uint(rest)? else { return None };
            assemble(first, second, Some(third), Some(Form::ThreeElement))
        }
        _ => None,
    }
}

/// Always stores nine bytes, since a store of fixed size is cheaper than a copy of the right size.
#[inline(always)]
fn put_uint(out: &mut [u8; CBOR_ROOM], at: usize, value: u64) -> usize {
    let (head, width) = match value {
        0..0x18 => (value as u8, 0),
        0x18..0x100 => (0x18, 1),
        0x100..0x1_0000 => (0x19, 2),
        0x1_0000..0x1_0000_0000 => (0x1a, 4),
        _ => (0x1b, 8),
    };
    if let Some([first, rest @ ..]) = out.get_mut(at..).and_then(|out| out.first_chunk_mut::<9>()) {
        *first = head;
        *rest = value.wrapping_shl(64 - 8 * width).to_be_bytes();
    }
    at + 1 + width as usize
}

/// Writes the whole EID in its own form, and returns the length.
#[inline(always)]
pub(crate) fn encode(ipn: &Ipn, out: &mut [u8; CBOR_ROOM]) -> usize {
    (out[0], out[1]) = (0x82, 0x02);
    let at = if matches!(ipn.wire_form(), Form::TwoElement) {
        out[2] = 0x82;
        put_uint(out, 3, ipn.fqnn())
    } else {
        out[2] = 0x83;
        let at = put_uint(out, 3, ipn.allocator().into());
        put_uint(out, at, ipn.node().into())
    };
    put_uint(out, at, ipn.service())
}
