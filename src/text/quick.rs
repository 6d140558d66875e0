//! The quick readers, for the text of a canonical ipn or dtn EID, which needs no note. They give up
//! on anything else, and the full reader then decides. A property test holds them to it. Without
//! the forced inlining, parsing is a fifth slower.

use crate::Ipn;
use crate::value::{View, dtn};

/// Up to 19 digits, which cannot overflow, with no leading zero.
#[inline(always)]
fn decimal(text: &[u8]) -> Option<(u64, &[u8])> {
    let [first @ b'0'..=b'9', rest @ ..] = text else {
        return None;
    };
    let mut value = u64::from(first - b'0');
    let mut rest = rest;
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
    let [b'i', b'p', b'n', b':', rest @ ..] = text else {
        return None;
    };
    let (first, [b'.', rest @ ..]) = decimal(rest)? else {
        return None;
    };
    let (allocator, node, service) = match decimal(rest)? {
        (service, []) => (0, first, service),
        (node, [b'.', rest @ ..]) => {
            let (service, []) = decimal(rest)? else {
                return None;
            };
            (first, node, service)
        }
        _ => return None,
    };
    let both = allocator | node;
    (both != 0 && both >> 32 == 0).then_some(Ipn::read(
        allocator as u32,
        node as u32,
        service,
        None,
    ))
}

#[inline(always)]
pub(crate) fn parse_dtn(text: &[u8]) -> Option<View<'_>> {
    let [b'd', b't', b'n', b':', part @ ..] = text else {
        return None;
    };
    dtn_part(part)
}

/// `//node/demux`, as both text and CBOR have it.
pub(crate) fn dtn_part(part: &[u8]) -> Option<View<'_>> {
    let [b'/', b'/', names @ ..] = part else {
        return None;
    };
    let (node_name, [b'/', demux @ ..]) = names.split_at_checked(dtn::name_end(names, 0))? else {
        return None;
    };
    let is_sound = dtn::demux_end(part, part.len() - demux.len()) == part.len()
        && !dtn::is_too_long(node_name, demux);
    is_sound.then_some(View::named(node_name, demux))
}
