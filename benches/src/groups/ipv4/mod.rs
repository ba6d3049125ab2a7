//! IPv4's fixed header. Everyone checks its version, and on encoding that each bit field fits.

mod by_hand;
mod with_binrw;

use bytevector::Record;
use deku::{DekuRead, DekuWrite};

use super::Group;
use crate::case::{Case, Contest, OURS, Output, Work};
use crate::each::{self, RECORDS};

pub const GROUP: Group = Group {
    name: "bit-fields",
    title: "Bit fields",
    cases,
};

const SIZE: usize = 20;

#[derive(Clone, Default, PartialEq, Record, DekuRead, DekuWrite)]
#[bv(endianness = big)]
#[deku(endian = "big")]
pub struct Header {
    #[bv(bits = 4, assert = version == 4)]
    #[deku(bits = 4, assert_eq = "4")]
    version: u8,
    #[bv(bits = 4)]
    #[deku(bits = 4)]
    words: u8,
    #[bv(bits = 6)]
    #[deku(bits = 6)]
    dscp: u8,
    #[bv(bits = 2)]
    #[deku(bits = 2)]
    ecn: u8,
    length: u16,
    id: u16,
    #[bv(bits = 1)]
    #[deku(bits = 1)]
    reserved: bool,
    #[bv(bits = 1)]
    #[deku(bits = 1)]
    dont_fragment: bool,
    #[bv(bits = 1)]
    #[deku(bits = 1)]
    more_fragments: bool,
    #[bv(bits = 13)]
    #[deku(bits = 13)]
    fragment_offset: u16,
    time_to_live: u8,
    protocol: u8,
    checksum: u16,
    source: u32,
    destination: u32,
}

mod ours {
    use bytevector::{Error, Record};

    use super::{Header, each};

    #[inline(never)]
    pub fn decode(records: &[Vec<u8>], headers: &mut [Header]) -> Result<(), Error> {
        each::decode(records, headers, |bytes| Header::decode(bytes))
    }

    #[inline(never)]
    pub fn encode(headers: &[Header], records: &mut [Vec<u8>]) -> Result<(), Error> {
        each::write(headers, records, Header::encode_into)
    }
}

mod with_deku {
    use deku::prelude::*;

    use super::{Header, each};

    #[inline(never)]
    pub fn decode(records: &[Vec<u8>], headers: &mut [Header]) -> Result<(), DekuError> {
        each::decode(records, headers, |bytes| {
            Ok(Header::from_bytes((bytes, 0))?.1)
        })
    }

    #[inline(never)]
    pub fn encode(headers: &[Header], records: &mut [Vec<u8>]) -> Result<(), DekuError> {
        each::write(headers, records, Header::to_slice)
    }
}

fn cases() -> Vec<Case> {
    let records = each::random_records(SIZE, |bytes| bytes[0] = 0x40 | bytes[0] & 0xf);
    let mut blanks = vec![Header::default(); RECORDS];
    let headers = blanks.clone().leak();
    with_binrw::decode(records, headers).unwrap();
    let spoilers: [fn(&mut Header); 5] = [
        |header| header.version = 6,
        |header| header.words = 1 << 4,
        |header| header.dscp = 1 << 6,
        |header| header.ecn = 1 << 2,
        |header| header.fragment_offset = 1 << 13,
    ];
    let spoilt = spoilers.map(|spoil| {
        let mut header = headers[0].clone();
        spoil(&mut header);
        [header]
    });

    let work = Work::Items(RECORDS);
    let mut decode = Contest::new("IPv4 header: decode", work, records, headers.to_vec());
    let mut encode = Contest::new("IPv4 header: encode", work, &*headers, records.to_vec());
    let decoded = Output::new(blanks.clone());
    let encoded = Output::new(vec![vec![0; SIZE]; RECORDS]);
    macro_rules! enter {
        ($name:expr, $code:ident) => {
            for bytes in [vec![0x65; SIZE], vec![0x45; SIZE - 1]] {
                let refuses = $code::decode(&[bytes], &mut blanks).is_err();
                assert!(refuses, "{} decodes a bad header", $name);
            }
            for header in &spoilt {
                let refuses = $code::encode(header, &mut [vec![0; SIZE]]).is_err();
                assert!(refuses, "{} encodes a bad header", $name);
            }
            decode = decode.enter_into($name, &decoded, |records, headers| {
                $code::decode(records, headers).unwrap();
            });
            encode = encode.enter_into($name, &encoded, |headers, records| {
                $code::encode(headers, records).unwrap();
            });
        };
    }
    enter!(OURS, ours);
    enter!("by hand", by_hand);
    enter!("binrw", with_binrw);
    enter!("deku", with_deku);
    vec![
        decode.target(1.0 / 1.15, &["by hand"]).finish(),
        encode.target(1.0 / 1.15, &["by hand"]).finish(),
    ]
}
