//! One record for a packet, in which enums choose each next layer.

use bytevector::{Error, Record};

use super::digest;
use super::layers::{File, Tcp, Udp};

#[derive(Record)]
#[bv(endianness = little)]
struct Packet<'a> {
    seconds: u32,
    microseconds: u32,
    length: u32,
    original_length: u32,
    #[bv(size = length)]
    frame: Ethernet<'a>,
}

#[derive(Record)]
#[bv(endianness = big)]
struct Ethernet<'a> {
    destination: [u8; 6],
    source: [u8; 6],
    network: Network<'a>,
    #[bv(rest)]
    trailer: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = big, tag = u16)]
enum Network<'a> {
    #[bv(tag = 0x0800)]
    Ipv4(Ipv4<'a>),
    #[bv(other)]
    Other(u16),
}

#[derive(Record)]
#[bv(endianness = big)]
struct Ipv4<'a> {
    #[bv(bits = 4, assert = version == 4)]
    version: u8,
    #[bv(bits = 4)]
    words: u8,
    service: u8,
    length: u16,
    id: u16,
    #[bv(bits = 2)]
    flags: u8,
    #[bv(bits = 1)]
    more_fragments: bool,
    #[bv(bits = 13)]
    fragment_offset: u16,
    time_to_live: u8,
    protocol: u8,
    checksum: u16,
    source: [u8; 4],
    destination: [u8; 4],
    #[bv(size = words * 4 - 20)]
    options: &'a [u8],
    #[bv(size = length - words * 4)]
    #[bv(select = if more_fragments || fragment_offset != 0 { 255 } else { protocol })]
    transport: Transport<'a>,
}

#[derive(Record)]
#[bv(endianness = big, tag = u8, external)]
enum Transport<'a> {
    #[bv(tag = 6)]
    Tcp(Tcp<'a>),
    #[bv(tag = 17)]
    Udp(Udp<'a>, #[bv(rest)] &'a [u8]),
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

#[inline(never)]
pub fn walk(file: &[u8]) -> Result<u64, Error> {
    let mut sum = 0;
    for packet in Packet::views(File::view(file)?.packets()) {
        let NetworkView::Ipv4(ip) = packet?.frame().network() else {
            continue;
        };
        sum += match ip.transport() {
            TransportView::Udp(udp, _) => {
                digest(*ip.source(), udp.destination_port(), udp.payload())
            }
            TransportView::Tcp(tcp) => digest(*ip.source(), tcp.destination_port(), tcp.payload()),
            _ => 0,
        };
    }
    Ok(sum)
}
