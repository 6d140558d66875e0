//! The quick readers, for the text of a canonical ipn or dtn EID, which needs no note. They give up
//! on anything else, and the full reader then decides. A property test holds them to it. Without
//! the forced inlining, parsing is a fifth slower.
//!
//! For `ipn:977000.100.1`, `decimal` takes 977000 and leaves `.100.1`, then takes 100. A dot
//! follows, so these were the allocator and the node, and 1 is the service. For `ipn:1.05`, the
//! second `decimal` stops after the 0. What is left, `5`, is neither a dot nor the end, so `parse`
//! gives up, and the full reader reports the leading zero.

use crate::Ipn;
use crate::value::{View, dtn, is_wide};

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
    // Null may need a note, and a wide number an error.
    let is_null = allocator == 0 && node == 0;
    if is_null || is_wide(allocator) || is_wide(node) {
        return None;
    }
    Some(Ipn::read(allocator as u32, node as u32, service, None))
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
    is_sound.then_some(View::Dtn { node_name, demux })
}

/// Agreeing with the full reader would be easy for one that always gave up.
#[cfg(test)]
#[test]
fn every_canonical_text_is_read_here() {
    use alloc::format;

    let numbers = [1, 9, 10, 99_999_999, 100_000_000, u32::MAX];
    for (allocator, node) in numbers.into_iter().zip(numbers.into_iter().rev()) {
        for service in [0, 7, 1 << 32, 10u64.pow(19) - 1] {
            let two = format!("ipn:{node}.{service}");
            assert_eq!(
                parse(two.as_bytes()),
                Some(Ipn::read(0, node, service, None))
            );
            let three = format!("ipn:{allocator}.{node}.{service}");
            assert_eq!(
                parse(three.as_bytes()),
                Some(Ipn::read(allocator, node, service, None))
            );
        }
    }
    for text in ["dtn://a/", "dtn://relay%41.example/~in/box?a=1"] {
        assert_eq!(
            parse_dtn(text.as_bytes()).map(|it| it.to_eid()),
            Some(text.parse().unwrap())
        );
    }
}
