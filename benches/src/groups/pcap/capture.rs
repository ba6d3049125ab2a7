//! The capture file, and what a walk over it must find.

use crate::inputs::{Random, random_bytes};

pub const PACKETS: usize = 2000;
pub const MAGIC: [u8; 4] = [0xd4, 0xc3, 0xb2, 0xa1];
pub const IPV4: u16 = 0x0800;
pub const TCP: u8 = 6;
pub const UDP: u8 = 17;

/// What each unfragmented UDP or TCP packet adds to the result.
#[inline]
pub fn digest(source: [u8; 4], port: u16, payload: &[u8]) -> u64 {
    u64::from(u32::from_be_bytes(source)) + u64::from(port) + payload.len() as u64
}

/// The file and the sum of its digests. Of twenty packets, twelve are TCP, six UDP, one is a
/// fragment and one is not IP. One in sixteen has IP options, and half of TCP's have options.
pub fn generate() -> (Vec<u8>, u64) {
    let (mut random, noise) = (Random::new(), random_bytes(128));
    let (mut frames, mut sum) = (Vec::new(), 0);
    for _ in 0..PACKETS {
        let (source, port) = (
            random.below(u32::MAX).to_be_bytes(),
            random.below(1 << 16) as u16,
        );
        let payload = &noise[..random.below(128) as usize];
        let options = if random.below(16) == 0 { 4 } else { 0 };
        let kind = random.below(20);
        frames.push(match kind {
            0 => ethernet(0x88b5, payload),
            1 => ipv4(source, UDP, 185, options, payload),
            2..8 => ipv4(source, UDP, 0, options, &udp(port, payload)),
            _ => ipv4(
                source,
                TCP,
                0x4000,
                options,
                &tcp(port, 12 * (kind as u8 % 2), payload),
            ),
        });
        if kind >= 2 {
            sum += digest(source, port, payload);
        }
    }
    (file(&frames), sum)
}

/// Files with one fault each, to show that every contender makes the same checks.
pub fn damaged() -> Vec<(&'static str, Vec<u8>)> {
    const IP: usize = 24 + 16 + 14;
    let udp = file(&[ipv4([1; 4], UDP, 0, 0, &udp(53, b"data"))]);
    let tcp = file(&[ipv4([1; 4], TCP, 0, 0, &tcp(80, 0, b"data"))]);
    let with = |file: &[u8], at: usize, byte| [&file[..at], &[byte], &file[at + 1..]].concat();
    vec![
        ("wrong magic", with(&udp, 0, 0)),
        ("another link type", with(&udp, 20, 2)),
        ("a cut-off packet", udp[..udp.len() - 1].to_vec()),
        ("a short frame", file(&[vec![0; 13]])),
        ("IP version 5", with(&udp, IP, 0x55)),
        ("a short IP header", with(&udp, IP, 0x44)),
        ("a long IP header", with(&udp, IP, 0x4f)),
        ("a short IP length", with(&udp, IP + 3, 19)),
        ("a long IP length", with(&udp, IP + 2, 1)),
        ("a short UDP length", with(&udp, IP + 25, 7)),
        ("a long UDP length", with(&udp, IP + 24, 1)),
        ("a short TCP header", with(&tcp, IP + 32, 0x40)),
        ("a long TCP header", with(&tcp, IP + 32, 0xf0)),
    ]
}

fn file(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut file = [
        &MAGIC[..],
        &[2, 0, 4, 0],
        &[0; 8],
        &[0, 0, 4, 0],
        &[1, 0, 0, 0],
    ]
    .concat();
    for frame in frames {
        let length = (frame.len() as u32).to_le_bytes();
        file.extend([&[0; 8][..], &length, &length, frame].concat());
    }
    file
}

/// Padded to Ethernet's least size.
fn ethernet(kind: u16, payload: &[u8]) -> Vec<u8> {
    let mut frame = [&[2; 12][..], &kind.to_be_bytes(), payload].concat();
    frame.resize(frame.len().max(60), 0);
    frame
}

/// Nobody verifies checksums, so they are zero.
fn ipv4(source: [u8; 4], protocol: u8, fragment: u16, options: u8, payload: &[u8]) -> Vec<u8> {
    let length = 20 + u16::from(options) + payload.len() as u16;
    let packet = [
        &[0x45 + options / 4, 0][..],
        &length.to_be_bytes(),
        &[0, 0],
        &fragment.to_be_bytes(),
        &[64, protocol, 0, 0],
        &source,
        &[192, 0, 2, 1],
        &vec![1; options.into()],
        payload,
    ];
    ethernet(IPV4, &packet.concat())
}

fn udp(port: u16, payload: &[u8]) -> Vec<u8> {
    let header = [50_000, port, 8 + payload.len() as u16, 0].map(u16::to_be_bytes);
    [header.as_flattened(), payload].concat()
}

fn tcp(port: u16, options: u8, payload: &[u8]) -> Vec<u8> {
    let flags = u16::from(5 + options / 4) << 12 | 0x10;
    let header = [50_000, port, 0, 1, 0, 1, flags, 512, 0, 0].map(u16::to_be_bytes);
    [header.as_flattened(), &vec![1; options.into()], payload].concat()
}
