//! Shifts and masks.

use super::{Header, SIZE};
use crate::each::{self, Invalid};

#[inline(never)]
pub fn decode(records: &[Vec<u8>], headers: &mut [Header]) -> Result<(), Invalid> {
    each::decode(records, headers, |bytes| {
        let bytes: &[u8; SIZE] = bytes.first_chunk().ok_or(Invalid)?;
        let u16_at = |at: usize| u16::from_be_bytes(*bytes[at..].first_chunk().unwrap());
        let u32_at = |at: usize| u32::from_be_bytes(*bytes[at..].first_chunk().unwrap());
        if bytes[0] >> 4 != 4 {
            return Err(Invalid);
        }
        Ok(Header {
            version: 4,
            words: bytes[0] & 0xf,
            dscp: bytes[1] >> 2,
            ecn: bytes[1] & 3,
            length: u16_at(2),
            id: u16_at(4),
            reserved: bytes[6] & 0x80 != 0,
            dont_fragment: bytes[6] & 0x40 != 0,
            more_fragments: bytes[6] & 0x20 != 0,
            fragment_offset: u16_at(6) & 0x1fff,
            time_to_live: bytes[8],
            protocol: bytes[9],
            checksum: u16_at(10),
            source: u32_at(12),
            destination: u32_at(16),
        })
    })
}

#[inline(never)]
pub fn encode(headers: &[Header], records: &mut [Vec<u8>]) -> Result<(), Invalid> {
    each::write(headers, records, |header, bytes| {
        let bytes: &mut [u8; SIZE] = bytes.first_chunk_mut().ok_or(Invalid)?;
        if header.version != 4
            || header.words > 0xf
            || header.dscp > 0x3f
            || header.ecn > 3
            || header.fragment_offset > 0x1fff
        {
            return Err(Invalid);
        }
        let fragment = u16::from(header.reserved) << 15
            | u16::from(header.dont_fragment) << 14
            | u16::from(header.more_fragments) << 13
            | header.fragment_offset;
        bytes[0] = header.version << 4 | header.words;
        bytes[1] = header.dscp << 2 | header.ecn;
        bytes[2..4].copy_from_slice(&header.length.to_be_bytes());
        bytes[4..6].copy_from_slice(&header.id.to_be_bytes());
        bytes[6..8].copy_from_slice(&fragment.to_be_bytes());
        bytes[8] = header.time_to_live;
        bytes[9] = header.protocol;
        bytes[10..12].copy_from_slice(&header.checksum.to_be_bytes());
        bytes[12..16].copy_from_slice(&header.source.to_be_bytes());
        bytes[16..20].copy_from_slice(&header.destination.to_be_bytes());
        Ok(())
    })
}
