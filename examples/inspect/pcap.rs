//! The pcap capture format, and the common protocols in its packets.
//!
//! A capture holds what was on the wire, right or wrong, so no packet is refused. Each layer is
//! told how many bytes are `left`, and a header that was cut off stays among the bytes after it.
//! Checksums are plain numbers here, so that encoding leaves a wrong one as it is.

use std::net::{Ipv4Addr, Ipv6Addr};

use bytevector::{Endianness, Record, View};

use super::verdict::{Fault, Verdict, compare};

const TCP: u8 = 6;
const UDP: u8 = 17;
const NO_PROTOCOL: u8 = 255;

#[derive(Record)]
pub struct Pcap<'a> {
    pub header: Header,
    #[bv(rest, endianness = (header.magic), args(header.link_type))]
    pub packets: Vec<Packet<'a>>,
}

#[derive(Record)]
#[bv(size = 24, bit_order = msb)]
pub struct Header {
    #[bv(selects_endianness)]
    pub magic: Magic,
    #[bv(assert = major_version == 2)]
    pub major_version: u16,
    pub minor_version: u16,
    pub time_zone: i32,
    pub accuracy: u32,
    pub snap_length: u32,
    #[bv(bits = 16)]
    pub fcs_flags: u16,
    #[bv(bits = 16)]
    pub link_type: u16,
}

#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[bv(endianness = big)]
#[repr(u32)]
pub enum Magic {
    BigMicroseconds = 0xa1b2_c3d4,
    BigNanoseconds = 0xa1b2_3c4d,
    LittleMicroseconds = 0xd4c3_b2a1,
    LittleNanoseconds = 0x4d3c_b2a1,
}

#[derive(Record)]
#[bv(args(link_type: u16))]
pub struct Packet<'a> {
    pub seconds: u32,
    pub fraction: u32,
    pub captured_length: u32,
    pub original_length: u32,
    #[bv(size = captured_length, args(captured_length))]
    #[bv(select = if captured_length >= 14 { link_type } else { u16::MAX })]
    pub frame: Frame<'a>,
}

#[derive(Record)]
#[bv(endianness = big, tag = u16, external, args(left: u32))]
pub enum Frame<'a> {
    #[bv(tag = 1)]
    Ethernet {
        destination: [u8; 6],
        source: [u8; 6],
        ether_type: u16,
        #[bv(when = is_vlan(ether_type) && left >= 18)]
        vlan: Option<Vlan>,
        #[bv(when = vlan.is_some_and(|outer| is_vlan(outer.ether_type)) && left >= 22)]
        inner_vlan: Option<Vlan>,
        #[bv(select = inner_vlan.or(vlan).map_or(ether_type, |last| last.ether_type))]
        #[bv(args(left - if inner_vlan.is_some() { 22 } else if vlan.is_some() { 18 } else { 14 }))]
        network: Network<'a>,
    },
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Vlan {
    #[bv(bits = 3)]
    pub priority: u8,
    #[bv(bits = 1)]
    pub may_drop: bool,
    #[bv(bits = 12)]
    pub id: u16,
    pub ether_type: u16,
}

#[derive(Record)]
#[bv(endianness = big, tag = u16, external, args(left: u32))]
pub enum Network<'a> {
    #[bv(tag = 0x0800)]
    Ipv4 {
        #[bv(when = left >= 20, args(left))]
        packet: Option<Ipv4<'a>>,
        #[bv(rest)]
        trailer: &'a [u8],
    },
    #[bv(tag = 0x86dd)]
    Ipv6 {
        #[bv(when = left >= 40, args(left))]
        packet: Option<Ipv6<'a>>,
        #[bv(rest)]
        trailer: &'a [u8],
    },
    #[bv(tag = 0x0806)]
    Arp(#[bv(rest)] &'a [u8]),
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

#[derive(Record)]
#[bv(endianness = big, args(left: u32))]
pub struct Ipv4<'a> {
    #[bv(bits = 4)]
    pub version: u8,
    #[bv(bits = 4)]
    pub header_words: u8,
    #[bv(bits = 6)]
    pub dscp: u8,
    #[bv(bits = 2)]
    pub ecn: u8,
    pub total_length: u16,
    pub id: u16,
    #[bv(bits = 1)]
    pub reserved: bool,
    #[bv(bits = 1)]
    pub dont_fragment: bool,
    #[bv(bits = 1)]
    pub more_fragments: bool,
    #[bv(bits = 13)]
    pub fragment_offset: u16,
    pub time_to_live: u8,
    pub protocol: u8,
    pub checksum: u16,
    pub source: Ipv4Addr,
    pub destination: Ipv4Addr,
    #[bv(size = options_size(header_words, left))]
    pub options: &'a [u8],
    #[bv(size = payload_size(total_length, 20 + options.len(), left))]
    #[bv(args(payload_size(total_length, 20 + options.len(), left)))]
    #[bv(select = match (version, header_words, fragment_offset) {
        (4, 5.., 0) => protocol,
        _ => NO_PROTOCOL,
    })]
    pub transport: Transport<'a>,
}

#[derive(Record)]
#[bv(endianness = big, args(left: u32))]
pub struct Ipv6<'a> {
    #[bv(bits = 4)]
    pub version: u8,
    #[bv(bits = 8)]
    pub traffic_class: u8,
    #[bv(bits = 20)]
    pub flow_label: u32,
    pub payload_length: u16,
    pub next_header: u8,
    pub hop_limit: u8,
    pub source: Ipv6Addr,
    pub destination: Ipv6Addr,
    #[bv(size = payload_size(payload_length, 0, left - 40))]
    #[bv(args(payload_size(payload_length, 0, left - 40)), select = next_header)]
    pub transport: Transport<'a>,
}

#[derive(Record)]
#[bv(endianness = big, tag = u8, external, args(left: u32))]
pub enum Transport<'a> {
    #[bv(tag = TCP)]
    Tcp {
        #[bv(when = left >= 20, args(left))]
        header: Option<Tcp<'a>>,
        #[bv(rest)]
        payload: &'a [u8],
    },
    #[bv(tag = UDP)]
    Udp {
        #[bv(when = left >= 8)]
        header: Option<Udp>,
        #[bv(rest)]
        payload: &'a [u8],
    },
    #[bv(tag = 1)]
    Icmp(#[bv(rest)] &'a [u8]),
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

#[derive(Record)]
#[bv(endianness = big, args(left: u32))]
pub struct Tcp<'a> {
    pub source_port: u16,
    pub destination_port: u16,
    pub sequence: u32,
    pub acknowledgment: u32,
    #[bv(bits = 4)]
    pub header_words: u8,
    #[bv(bits = 12)]
    pub flags: u16,
    pub window: u16,
    pub checksum: u16,
    pub urgent_pointer: u16,
    #[bv(size = options_size(header_words, left))]
    pub options: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Udp {
    pub source_port: u16,
    pub destination_port: u16,
    pub length: u16,
    pub checksum: u16,
}

impl From<Magic> for Endianness {
    fn from(magic: Magic) -> Self {
        match magic {
            Magic::BigMicroseconds | Magic::BigNanoseconds => Self::Big,
            Magic::LittleMicroseconds | Magic::LittleNanoseconds => Self::Little,
        }
    }
}

fn is_vlan(ether_type: u16) -> bool {
    matches!(ether_type, 0x8100 | 0x88a8 | 0x9100)
}

fn options_size(header_words: u8, left: u32) -> u32 {
    left.min(u32::from(header_words) * 4).saturating_sub(20)
}

/// A length of 0 is one that the network card was to fill in (segmentation offload).
fn payload_size(length: u16, header_size: usize, left: u32) -> usize {
    let end = if length == 0 {
        left
    } else {
        left.min(length.into())
    };
    (end as usize).saturating_sub(header_size)
}

/// Whether the 16-bit words add up to all ones, in the arithmetic of RFC 1071.
fn sums_right(parts: &[&[u8]]) -> bool {
    let word = |pair: &[u8]| u64::from(pair[0]) << 8 | u64::from(*pair.get(1).unwrap_or(&0));
    let sum: u64 = parts.iter().flat_map(|part| part.chunks(2)).map(word).sum();
    sum != 0 && sum.is_multiple_of(0xffff)
}

/// Whether a whole TCP or UDP segment has a wrong checksum. UDP may go without one.
fn has_bad_sum(addresses: &[u8], transport: TransportView, segment: &[u8]) -> bool {
    let (protocol, segment) = match transport {
        TransportView::Tcp {
            header: Some(_), ..
        } => (TCP, segment),
        TransportView::Udp {
            header: Some(udp), ..
        } if udp.checksum() != 0 => (UDP, segment.get(..udp.length().into()).unwrap_or(segment)),
        _ => return false,
    };
    !sums_right(&[
        addresses,
        &[0, protocol],
        &segment.len().to_be_bytes(),
        segment,
    ])
}

const FLAWS: [&str; 3] = ["cut off", "bad IPv4 checksum", "bad TCP or UDP checksum"];

/// Which of [`FLAWS`] a packet has.
fn flaws(packet: PacketView) -> [bool; 3] {
    let is_cut = packet.captured_length() < packet.original_length();
    let FrameView::Ethernet { network, .. } = packet.frame() else {
        return [is_cut, false, false];
    };
    let (bad_header, bad_segment) = match network {
        NetworkView::Ipv4 {
            packet: Some(ip), ..
        } => {
            let (header, segment) = ip.as_bytes().split_at(20 + ip.options().len());
            let is_whole = ip.as_bytes().len() == ip.total_length().into() && !ip.more_fragments();
            (
                header.len() == usize::from(ip.header_words()) * 4 && !sums_right(&[header]),
                is_whole && has_bad_sum(&header[12..20], ip.transport(), segment),
            )
        }
        NetworkView::Ipv6 {
            packet: Some(ip), ..
        } => {
            let (header, segment) = ip.as_bytes().split_at(40);
            let is_whole = segment.len() == ip.payload_length().into();
            (
                false,
                is_whole && has_bad_sum(&header[8..], ip.transport(), segment),
            )
        }
        _ => (false, false),
    };
    [is_cut, bad_header, bad_segment]
}

pub fn recognises(file: &[u8]) -> bool {
    Magic::decode(file).is_ok()
}

/// Decodes and encodes one packet at a time, so a large capture needs no memory beyond its own.
pub fn check(file: &[u8]) -> Verdict {
    let pcap = Pcap::view(file)?;
    let header = pcap.header();
    compare(
        file,
        header.as_bytes(),
        &header
            .to_record()
            .to_bytevector()
            .map_err(Fault::Unwritable)?,
    )?;

    let options = Packet::options()
        .endianness(header.magic().into())
        .args(header.link_type());
    let mut first_and_count = [(0, 0); FLAWS.len()];
    for (index, packet) in pcap.packets().enumerate() {
        let encoded = options
            .to_bytevector(&packet.to_record())
            .map_err(Fault::Unwritable)?;
        compare(file, packet.as_bytes(), &encoded)?;
        for ((first, count), _) in first_and_count
            .iter_mut()
            .zip(flaws(packet))
            .filter(|(_, has)| *has)
        {
            *first = if *count == 0 { index } else { *first };
            *count += 1;
        }
    }
    let total = pcap.packets().len();
    let found = FLAWS
        .iter()
        .zip(first_and_count)
        .filter(|(_, (_, count))| *count > 0);
    Ok(found
        .map(|(flaw, (first, count))| {
            format!("{flaw}: {count} of {total} packets, first packets[{first}]")
        })
        .collect())
}
