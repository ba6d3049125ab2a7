//! A stream of entries, each a tag, a length and a payload of that length.

mod by_hand;
mod ours;
mod peers;

use std::hint::black_box;

use binrw::{BinRead, BinWrite};
use bytevector::Record;
use deku::{DekuRead, DekuWrite};
use peers::{with_binrw, with_deku, with_scroll, with_zerocopy};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::{Random, random_bytes};

pub const GROUP: Group = Group {
    name: "stream",
    title: "Tag, length and payload",
    cases,
};

const ENTRIES: usize = 1000;

/// Everyone writes `length` from the payload, and checks that it fits.
#[derive(Clone, PartialEq, Record, BinRead, BinWrite, DekuRead, DekuWrite)]
#[bv(endianness = big)]
#[brw(big)]
pub struct Entry {
    tag: u8,
    #[bw(try_map = |_| u16::try_from(payload.len()))]
    #[deku(
        endian = "big",
        writer = "u16::try_from(self.payload.len())?.to_writer(deku::writer, deku::ctx::Endian::Big)"
    )]
    length: u16,
    #[bv(size = length)]
    #[br(count = length)]
    #[deku(count = "length")]
    payload: Vec<u8>,
}

#[derive(Clone, PartialEq, Record, DekuRead, DekuWrite)]
#[bv(endianness = big)]
pub struct Stream {
    #[bv(rest)]
    #[deku(read_all)]
    entries: Vec<Entry>,
}

impl Entry {
    #[inline]
    fn new(tag: u8, payload: &[u8]) -> Self {
        Self {
            tag,
            length: payload.len() as u16,
            payload: payload.to_vec(),
        }
    }

    /// Makes sure that the payload has really been allocated and copied.
    #[inline]
    fn consume(self) -> u64 {
        digest(self.tag, black_box(&self.payload[..]))
    }
}

impl Stream {
    #[inline]
    fn size(&self) -> usize {
        self.entries
            .iter()
            .map(|entry| 3 + entry.payload.len())
            .sum()
    }
}

#[inline]
fn digest(tag: u8, payload: &[u8]) -> u64 {
    u64::from(tag) + payload.len() as u64 + payload.last().map_or(0, |&last| u64::from(last))
}

fn cases() -> Vec<Case> {
    let (mut random, noise) = (Random::new(), random_bytes(ENTRIES + 32));
    let entries = Vec::from_iter((0..ENTRIES).map(|at| {
        let length = 1 + random.below(32) as usize;
        Entry::new(random.below(256) as u8, &noise[at..][..length])
    }));
    let sum: u64 = entries.iter().cloned().map(Entry::consume).sum();
    let stream = &*Box::leak(Box::new(Stream { entries }));
    let bytes = &*with_scroll::encode(stream).unwrap().leak();
    let cut_off = &[7, 0, 2, 0];
    let oversized = Stream {
        entries: vec![Entry::new(7, &[0; 1 << 16])],
    };

    let work = Work::Items(ENTRIES);
    let mut walk = Contest::new("views", work, bytes, sum);
    let mut each = Contest::new("owned, one at a time", work, bytes, sum);
    let mut all = Contest::new("owned, all in a Vec", work, bytes, stream.clone());
    let mut encode = Contest::new("encode", work, stream, bytes.to_vec());
    macro_rules! enter {
        ($name:expr, $code:ident $(, $walk:ident)?) => {
            let refuses = $code::decode_each(cut_off).is_err()
                && $code::decode_all(cut_off).is_err()
                && $code::encode(&oversized).is_err()
                $(&& $code::$walk(cut_off).is_err())?;
            assert!(refuses, "{} accepts a bad stream", $name);
            $(walk = walk.enter($name, |bytes| $code::$walk(bytes).unwrap());)?
            each = each.enter($name, |bytes| $code::decode_each(bytes).unwrap());
            all = all.enter($name, |bytes| $code::decode_all(bytes).unwrap());
            encode = encode.enter($name, |stream| $code::encode(stream).unwrap());
        };
    }
    enter!(OURS, ours, walk);
    enter!("by hand", by_hand, walk);
    enter!("zerocopy", with_zerocopy, walk);
    enter!("scroll", with_scroll, walk);
    enter!("binrw", with_binrw);
    enter!("deku", with_deku);
    all = all.enter("by hand, presized", |bytes| {
        by_hand::decode_all_presized(bytes).unwrap()
    });
    vec![
        walk.target(1.0 / 1.25, &["by hand"]).finish(),
        each.target(1.0 / 1.15, &["by hand"]).finish(),
        all.target(1.0 / 1.15, &["by hand"]).finish(),
        encode.finish(),
    ]
}
