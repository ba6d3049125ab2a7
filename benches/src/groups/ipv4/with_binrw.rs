//! binrw has no bit fields. Its documentation advises modular-bitfield, which counts from the low bit.

use std::error::Error;
use std::io::Cursor;

use binrw::{BinRead, BinWrite};
use modular_bitfield::prelude::*;

use super::Header;
use crate::each;

#[bitfield]
#[repr(u16)]
#[derive(Clone, Copy, BinRead, BinWrite)]
#[br(map = |bits: u16| Self::from(bits))]
#[bw(map = |&bits| u16::from(bits))]
struct Start {
    ecn: B2,
    dscp: B6,
    words: B4,
    version: B4,
}

#[bitfield]
#[repr(u16)]
#[derive(Clone, Copy, BinRead, BinWrite)]
#[br(map = |bits: u16| Self::from(bits))]
#[bw(map = |&bits| u16::from(bits))]
struct Fragment {
    offset: B13,
    more: bool,
    dont: bool,
    reserved: bool,
}

#[derive(BinRead, BinWrite)]
#[brw(big, assert(start.version() == 4))]
struct Packed {
    start: Start,
    length: u16,
    id: u16,
    fragment: Fragment,
    time_to_live: u8,
    protocol: u8,
    checksum: u16,
    source: u32,
    destination: u32,
}

#[inline(never)]
pub fn decode(records: &[Vec<u8>], headers: &mut [Header]) -> Result<(), binrw::Error> {
    each::decode(records, headers, |bytes| {
        let packed = Packed::read(&mut Cursor::new(bytes))?;
        Ok(Header {
            version: packed.start.version(),
            words: packed.start.words(),
            dscp: packed.start.dscp(),
            ecn: packed.start.ecn(),
            length: packed.length,
            id: packed.id,
            reserved: packed.fragment.reserved(),
            dont_fragment: packed.fragment.dont(),
            more_fragments: packed.fragment.more(),
            fragment_offset: packed.fragment.offset(),
            time_to_live: packed.time_to_live,
            protocol: packed.protocol,
            checksum: packed.checksum,
            source: packed.source,
            destination: packed.destination,
        })
    })
}

#[inline(never)]
pub fn encode(headers: &[Header], records: &mut [Vec<u8>]) -> Result<(), Box<dyn Error>> {
    each::write(headers, records, |header, bytes| {
        let start = Start::new()
            .with_version_checked(header.version)
            .and_then(|start| start.with_words_checked(header.words))
            .and_then(|start| start.with_dscp_checked(header.dscp))
            .and_then(|start| start.with_ecn_checked(header.ecn));
        let fragment = Fragment::new()
            .with_reserved(header.reserved)
            .with_dont(header.dont_fragment)
            .with_more(header.more_fragments)
            .with_offset_checked(header.fragment_offset);
        let (Ok(start), Ok(fragment)) = (start, fragment) else {
            return Err("a bit field does not fit".into());
        };
        let packed = Packed {
            start,
            length: header.length,
            id: header.id,
            fragment,
            time_to_live: header.time_to_live,
            protocol: header.protocol,
            checksum: header.checksum,
            source: header.source,
            destination: header.destination,
        };
        Ok(packed.write(&mut Cursor::new(bytes))?)
    })
}
