//! The payloads of the packets in a pcap or pcapng file. pcap-parser reads the file, and etherparse
//! each packet's headers.

use alloc::vec::Vec;

use etherparse::{EtherType, LaxNetSlice, LaxSlicedPacket, TransportSlice, UdpSlice};
use pcap_parser::traits::PcapNGPacketBlock;
use pcap_parser::{CB_MAGIC, DCB_MAGIC, EPB_MAGIC, IDB_MAGIC, Linktype, SJE_MAGIC, SPB_MAGIC};

use super::{Setting, Stretch, bpv6, start};
use crate::error::Fault;
use crate::{Code, Error, SchemeCodes, Severity};

/// For times in microseconds, for nanoseconds, and for the modified format. Each may be in either
/// byte order.
const PCAP_MAGICS: [u32; 3] = [0xa1b2_c3d4, 0xa1b2_3c4d, MODIFIED_PCAP];
const MODIFIED_PCAP: u32 = 0xa1b2_cd34;
// The first and the third word of a pcapng file.
const SECTION_HEADER: u32 = 0x0a0d_0d0a;
const BYTE_ORDER_MAGIC: u32 = 0x1a2b_3c4d;

/// IANA's port for the Bundle Protocol over UDP.
const DTN_PORT: u16 = 4556;
/// BPv6 with one byte in each field: 15 in the primary block, and 3 in an empty payload block.
const SHORTEST_BUNDLE: usize = 18;
/// Destination unreachable, source quench, redirect, time exceeded and parameter problem (RFC 792).
const ICMPV4_ERRORS: [u8; 5] = [3, 4, 5, 11, 12];
/// The types below it are errors (RFC 4443 §2.1).
const FIRST_ICMPV6_NOTICE: u8 = 128;
const ICMPV6_REDIRECT: u8 = 137;

/// The block type that the Enhanced Packet Block has replaced.
const OBSOLETE_PACKET: u32 = 2;

static DAMAGED: Fault = Fault::new(
    Code::Truncated,
    "",
    "The capture is cut off or damaged from byte {found} on. The rest is searched as if it were one packet",
);
static UNREAD_FORMAT: Fault = Fault::new(
    Code::UnsupportedVersion,
    "",
    "This is a big-endian modified pcap, a format that we do not read, so it is searched as if it were one packet. Convert it with editcap -F pcap",
);

/// What kind of file the bytes are, if one that may hold packets.
pub(in crate::tools) fn file_name(bytes: &[u8]) -> Option<&'static str> {
    let magic_at = |at: usize, numbers: &[u32]| {
        let found = bytes
            .get(at..)
            .and_then(<[u8]>::first_chunk)
            .map(|word| u32::from_be_bytes(*word));
        found.is_some_and(|found| numbers.contains(&found) || numbers.contains(&found.swap_bytes()))
    };
    if magic_at(0, &PCAP_MAGICS) {
        Some("a pcap capture")
    } else if magic_at(0, &[SECTION_HEADER]) && magic_at(8, &[BYTE_ORDER_MAGIC]) {
        Some("a pcapng capture")
    } else {
        None
    }
}

pub(in crate::tools) fn is_capture(bytes: &[u8]) -> bool {
    file_name(bytes).is_some()
}

#[derive(Default)]
pub(super) struct Payloads {
    /// Each that may hold a bundle, or a part of one.
    pub(super) stretches: Vec<Stretch>,
    /// How many datagrams show no sign of one, but have room to hide one.
    pub(super) passed_over: usize,
}

pub(super) fn payloads(file: &[u8], codes: SchemeCodes, notes: &mut Vec<Error>) -> Payloads {
    let mut reader = Reader {
        file,
        codes,
        rest: file,
        frame: 0,
        payloads: Payloads::default(),
    };
    let read = if file.starts_with(&SECTION_HEADER.to_be_bytes()) {
        reader.pcapng()
    } else {
        reader.pcap()
    };
    if read.is_none() {
        let at = file.len() - reader.rest.len();
        let is_unread = file.starts_with(&MODIFIED_PCAP.to_be_bytes());
        let fault = if is_unread { &UNREAD_FORMAT } else { &DAMAGED };
        notes.push(fault.error().number(at as u64).rated(Severity::Warning));
        reader.add(reader.rest, None);
    }
    reader.payloads
}

struct Reader<'a> {
    file: &'a [u8],
    codes: SchemeCodes,
    rest: &'a [u8],
    /// How many frames there have been, as Wireshark counts them.
    frame: usize,
    payloads: Payloads,
}

impl Reader<'_> {
    fn pcap(&mut self) -> Option<()> {
        let (rest, header) = pcap_parser::parse_pcap_header(self.rest).ok()?;
        self.rest = rest;
        let parse = match (header.is_modified_format(), header.is_bigendian()) {
            (true, _) => pcap_parser::parse_pcap_frame_modified,
            (_, true) => pcap_parser::parse_pcap_frame_be,
            _ => pcap_parser::parse_pcap_frame,
        };
        while !self.rest.is_empty() {
            let (rest, packet) = parse(self.rest).ok()?;
            self.rest = rest;
            // The upper bits tell of a checksum after each frame.
            self.add(packet.data, Some(Linktype(header.network.0 & 0xffff)));
        }
        Some(())
    }

    fn pcapng(&mut self) -> Option<()> {
        // The link type and the snap length of each interface.
        let mut interfaces = Vec::new();
        let mut is_big_endian = false;
        while !self.rest.is_empty() {
            // pcap-parser's `parse_block` would bring in a reader for every type of block.
            macro_rules! block {
                ($little_endian:ident, $big_endian:ident) => {{
                    let parse = if is_big_endian {
                        pcap_parser::$big_endian
                    } else {
                        pcap_parser::$little_endian
                    };
                    let (rest, block) = parse(self.rest).ok()?;
                    self.rest = rest;
                    block
                }};
            }
            let word = if is_big_endian {
                u32::from_be_bytes
            } else {
                u32::from_le_bytes
            };
            let link = |index: u32| interfaces.get(index as usize).map(|(link, _)| *link);
            match word(*self.rest.first_chunk()?) {
                SECTION_HEADER => {
                    let section = block!(parse_sectionheaderblock, parse_sectionheaderblock);
                    interfaces.clear();
                    is_big_endian = section.big_endian();
                }
                IDB_MAGIC => {
                    let interface = block!(
                        parse_interfacedescriptionblock_le,
                        parse_interfacedescriptionblock_be
                    );
                    interfaces.push((interface.linktype, interface.snaplen))
                }
                EPB_MAGIC => {
                    let packet = block!(parse_enhancedpacketblock_le, parse_enhancedpacketblock_be);
                    self.add(packet.packet_data(), link(packet.if_id))
                }
                // This block does not say where its padding begins. The snap length does.
                SPB_MAGIC => {
                    let packet = block!(parse_simplepacketblock_le, parse_simplepacketblock_be);
                    let snap = interfaces
                        .first()
                        .map(|(_, snap)| *snap as usize)
                        .filter(|snap| *snap > 0);
                    let data = packet.packet_data();
                    self.add(
                        snap.and_then(|snap| data.get(..snap)).unwrap_or(data),
                        link(0),
                    );
                }
                other => {
                    let start = self.rest;
                    let block = block!(parse_unknownblock_le, parse_unknownblock_be);
                    // pcap-parser compares the two only in the blocks that it knows.
                    if block.block_len1 != block.block_len2 {
                        self.rest = start;
                        return None;
                    }
                    match other {
                        OBSOLETE_PACKET => self.add(block.data, None),
                        // Wireshark counts a journal entry and a custom block as frames.
                        SJE_MAGIC | CB_MAGIC | DCB_MAGIC => self.frame += 1,
                        _ => {}
                    }
                }
            }
        }
        Some(())
    }

    /// `packet` is a part of the file.
    fn add(&mut self, packet: &[u8], link: Option<Linktype>) {
        self.frame += 1;
        let content = link.and_then(|link| content(packet, link, self.codes));
        match content.unwrap_or(Content::Searched(packet, Setting::OpaquePacket)) {
            Content::Searched([], _) | Content::NoRoom | Content::Quotation => {}
            Content::OtherDatagram => self.payloads.passed_over += 1,
            Content::Searched(payload, setting) => {
                let start = payload.as_ptr().addr() - self.file.as_ptr().addr();
                self.payloads.stretches.push(Stretch {
                    span: start..start + payload.len(),
                    setting,
                    frame: Some(self.frame),
                });
            }
        }
    }
}

enum Content<'a> {
    Searched(&'a [u8], Setting),
    OtherDatagram,
    /// A packet with no room for a bundle, such as a keepalive, ARP or a plain ping.
    NoRoom,
    /// An ICMP error, which repeats the start of a packet that was sent.
    Quotation,
}

/// `None` for a link or a protocol that is not taken apart.
fn content(packet: &[u8], link: Linktype, codes: SchemeCodes) -> Option<Content<'_>> {
    // Linux's "cooked" headers: where the EtherType lies in one, and its length.
    let cooked = |type_at: usize, length: usize| {
        let ether_type = EtherType(u16::from_be_bytes(*packet.get(type_at..)?.first_chunk()?));
        Some(LaxSlicedPacket::from_ether_type(
            ether_type,
            packet.get(length..)?,
        ))
    };
    let sliced = match link {
        Linktype::ETHERNET => LaxSlicedPacket::from_ethernet(packet).ok()?,
        Linktype::LINUX_SLL => cooked(14, 16)?,
        Linktype::LINUX_SLL2 => cooked(0, 20)?,
        Linktype::NULL | Linktype::LOOP => LaxSlicedPacket::from_ip(packet.get(4..)?).ok()?,
        // 12 and 14 are older numbers for raw IP.
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 | Linktype(12 | 14) => {
            LaxSlicedPacket::from_ip(packet).ok()?
        }
        _ => return None,
    };
    if sliced
        .net
        .as_ref()
        .is_some_and(|net| matches!(net, LaxNetSlice::Arp(_)))
    {
        return Some(Content::NoRoom);
    }
    let ip = sliced.ip_payload()?;
    Some(match &sliced.transport {
        Some(TransportSlice::Udp(udp)) => datagram(udp, codes),
        Some(TransportSlice::Tcp(tcp)) => Content::Searched(tcp.payload(), Setting::Stream),
        Some(TransportSlice::Icmpv4(icmp)) if ICMPV4_ERRORS.contains(&icmp.type_u8()) => {
            Content::Quotation
        }
        Some(TransportSlice::Icmpv6(icmp))
            if icmp.type_u8() < FIRST_ICMPV6_NOTICE || icmp.type_u8() == ICMPV6_REDIRECT =>
        {
            Content::Quotation
        }
        Some(_) if start::next(ip.payload, 0, Setting::Packet, codes).is_none() => Content::NoRoom,
        _ => Content::Searched(ip.payload, Setting::Packet),
    })
}

fn datagram<'a>(udp: &UdpSlice<'a>, codes: SchemeCodes) -> Content<'a> {
    let payload = udp.payload();
    let is_whole = usize::from(udp.length()) == udp.slice().len();
    // One datagram in 256 begins as BPv6 does, so on other ports its primary block must hold
    // together.
    let is_bpv6 = if [udp.source_port(), udp.destination_port()].contains(&DTN_PORT) {
        bpv6::begins_alone(payload)
    } else {
        bpv6::has_sound_primary(payload)
    };
    // A data segment of LTP begins with a byte below 8, and has a header of several more.
    let may_be_ltp = matches!(payload, [..0x08, _, _, _, _, _, _, _, ..]);
    if is_whole && (is_bpv6 || start::begins_alone(payload, codes)) {
        Content::Searched(payload, Setting::Alone)
    } else if !is_whole || may_be_ltp || start::next(payload, 0, Setting::Packet, codes).is_some() {
        Content::Searched(payload, Setting::Packet)
    } else if payload.len() < SHORTEST_BUNDLE {
        Content::NoRoom
    } else {
        Content::OtherDatagram
    }
}
