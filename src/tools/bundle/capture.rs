//! Where the packets of a pcap or pcapng file lie. What is in them is not parsed.

use alloc::vec::Vec;
use core::ops::Range;

const SECTION: [u8; 4] = [0x0a, 0x0d, 0x0d, 0x0a];

/// What kind of capture the bytes are, if they are one.
pub fn name(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xd4 | 0x4d, 0xc3 | 0x3c, 0xb2, 0xa1, ..] | [0xa1, 0xb2, 0xc3 | 0x3c, 0xd4 | 0x4d, ..] => {
            Some("a pcap capture")
        }
        [_, _, _, _, _, _, _, _, 0x4d, 0x3c, 0x2b, 0x1a, ..] | [_, _, _, _, _, _, _, _, 0x1a, 0x2b, 0x3c, 0x4d, ..] => {
            bytes.starts_with(&SECTION).then_some("a pcapng capture")
        }
        _ => None,
    }
}

/// Where the file is damaged or cut, all that is left counts as one packet.
pub(super) fn packets(bytes: &[u8]) -> Vec<Range<usize>> {
    let is_next_generation = bytes.starts_with(&SECTION);
    let (mut packets, mut at, mut is_big) = (Vec::new(), if is_next_generation { 0 } else { 24 }, bytes[0] == 0xa1);
    while at < bytes.len() {
        if is_next_generation && bytes[at..].starts_with(&SECTION) {
            is_big = bytes.get(at + 8) == Some(&0x1a);
        }
        let word = |offset: usize| {
            let word = *bytes.get(at + offset..)?.first_chunk()?;
            // No part is longer than the file, so sums of these do not overflow.
            Some(if is_big { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) } as usize)
                .filter(|word| offset == 0 || *word <= bytes.len())
        };
        // The record's length, and where in it a packet starts and how long that is.
        let record = || match word(0).filter(|_| is_next_generation) {
            None => word(8).filter(|_| !is_next_generation).map(|length| (16 + length, 16, length)),
            Some(2 | 6) => Some((word(4)?, 28, word(20)?)),
            Some(3) => Some((word(4)?, 12, word(8).unwrap_or(bytes.len()).min(word(4)?.saturating_sub(16)))),
            Some(_) => Some((word(4)?, 0, 0)),
        };
        match record().filter(|&(size, start, length)| size >= 12 && start + length <= size && at + size <= bytes.len())
        {
            Some((size, start, length)) => {
                packets.extend((length > 0).then(|| at + start..at + start + length));
                at += size;
            }
            None => {
                packets.push(at..bytes.len());
                break;
            }
        }
    }
    packets
}
