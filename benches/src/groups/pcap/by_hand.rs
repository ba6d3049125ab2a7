//! The file with slice methods.

use super::capture::{IPV4, MAGIC, TCP, UDP};
use super::digest;
use crate::each::Invalid;

/// Sums `read` over the file's frames.
#[inline(always)]
pub fn sum_frames<E: From<Invalid>>(
    file: &[u8],
    read: impl Fn(&[u8]) -> Result<u64, E>,
) -> Result<u64, E> {
    let (header, mut packets) = file.split_first_chunk::<24>().ok_or(Invalid)?;
    if header[..4] != MAGIC || header[20..] != [1, 0, 0, 0] {
        return Err(Invalid.into());
    }
    let mut sum = 0;
    while !packets.is_empty() {
        let (header, rest) = packets.split_first_chunk::<16>().ok_or(Invalid)?;
        let length = u32::from_le_bytes(*header[8..].first_chunk().unwrap());
        let (frame, rest) = rest.split_at_checked(length as usize).ok_or(Invalid)?;
        sum += read(frame)?;
        packets = rest;
    }
    Ok(sum)
}

#[inline]
fn u16_at<const N: usize>(header: &[u8; N], at: usize) -> u16 {
    u16::from_be_bytes(*header[at..].first_chunk().unwrap())
}

#[inline]
fn read_frame(frame: &[u8]) -> Option<u64> {
    let (ethernet, packet) = frame.split_first_chunk::<14>()?;
    if u16_at(ethernet, 12) != IPV4 {
        return Some(0);
    }
    let ip = packet.first_chunk::<20>()?;
    let size = usize::from(ip[0] & 0xf) * 4;
    if ip[0] >> 4 != 4 || size < 20 {
        return None;
    }
    let segment = packet.get(size..u16_at(ip, 2).into())?;
    let source = *ip[12..].first_chunk().unwrap();
    match ip[9] {
        _ if u16_at(ip, 6) & 0x3fff != 0 => Some(0),
        UDP => {
            let udp = segment.first_chunk::<8>()?;
            let payload = segment.get(8..u16_at(udp, 4).into())?;
            Some(digest(source, u16_at(udp, 2), payload))
        }
        TCP => {
            let tcp = segment.first_chunk::<20>()?;
            let size = usize::from(tcp[12] >> 4) * 4;
            let payload = segment.get(size..).filter(|_| size >= 20)?;
            Some(digest(source, u16_at(tcp, 2), payload))
        }
        _ => Some(0),
    }
}

#[inline(never)]
pub fn walk(file: &[u8]) -> Result<u64, Invalid> {
    sum_frames(file, |frame| read_frame(frame).ok_or(Invalid))
}
