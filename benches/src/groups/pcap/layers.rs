//! A record for each layer, whose payload is bytes that the program views as the next.

use bytevector::{Error, Record};

use super::capture::{IPV4, TCP, UDP};
use super::digest;

#[derive(Record)]
#[bv(endianness = little, magic = (u32 0xa1b2_c3d4))]
pub struct File<'a> {
    version: [u16; 2],
    #[bv(skip = 8)]
    snapshot_length: u32,
    #[bv(assert = link_type == 1)]
    link_type: u32,
    #[bv(rest)]
    pub packets: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = little)]
struct Packet<'a> {
    seconds: u32,
    microseconds: u32,
    length: u32,
    original_length: u32,
    #[bv(size = length)]
    frame: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = big)]
struct Ethernet<'a> {
    destination: [u8; 6],
    source: [u8; 6],
    kind: u16,
    #[bv(rest)]
    payload: &'a [u8],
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
    payload: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Udp<'a> {
    source_port: u16,
    pub destination_port: u16,
    length: u16,
    checksum: u16,
    #[bv(size = length - 8)]
    pub payload: &'a [u8],
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Tcp<'a> {
    source_port: u16,
    pub destination_port: u16,
    sequence: u32,
    acknowledgement: u32,
    #[bv(bits = 4)]
    words: u8,
    #[bv(bits = 12)]
    flags: u16,
    window: u16,
    checksum: u16,
    urgent: u16,
    #[bv(size = words * 4 - 20)]
    options: &'a [u8],
    #[bv(rest)]
    pub payload: &'a [u8],
}

#[inline(never)]
pub fn walk(file: &[u8]) -> Result<u64, Error> {
    let mut sum = 0;
    for packet in Packet::views(File::view(file)?.packets()) {
        let ethernet = Ethernet::view(packet?.frame())?;
        if ethernet.kind() != IPV4 {
            continue;
        }
        let ip = Ipv4::view(ethernet.payload())?;
        sum += match ip.protocol() {
            _ if ip.more_fragments() || ip.fragment_offset() != 0 => 0,
            UDP => {
                let udp = Udp::view(ip.payload())?;
                digest(*ip.source(), udp.destination_port(), udp.payload())
            }
            TCP => {
                let tcp = Tcp::view(ip.payload())?;
                digest(*ip.source(), tcp.destination_port(), tcp.payload())
            }
            _ => 0,
        };
    }
    Ok(sum)
}
