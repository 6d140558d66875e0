//! The fast path for the text of an ipn EID that is beyond reproach. It gives up on anything else,
//! and the full reader then decides; a property test holds the two together.

use crate::Ipn;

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
    let (allocator, node, service) = match decimal(rest)? {
        (service, []) => (0, first, service),
        (node, [b'.', rest @ ..]) => {
            let (service, []) = decimal(rest)? else { return None };
            (first, node, service)
        }
        _ => return None,
    };
    let both = allocator | node;
    (both != 0 && both >> 32 == 0).then_some(Ipn::read(allocator as u32, node as u32, service, None))
}
