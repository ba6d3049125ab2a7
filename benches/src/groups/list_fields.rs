//! A record that is a count and that many `u32`s, to and from a new vector.

use std::error::Error;
use std::io::Cursor;

use binrw::{BinRead, BinWrite};
use bytevector::{Bytevector, Record};
use deku::prelude::*;
use scroll::{Pread, Pwrite};
use zerocopy::{FromBytes, IntoBytes, U32};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::each::Invalid;
use crate::inputs::random_bytes;

pub const GROUP: Group = Group {
    name: "list-fields",
    title: "List fields",
    cases: || {
        [big::cases(), little::cases()]
            .into_iter()
            .flatten()
            .collect()
    },
};

type Outcome<T> = Result<T, Box<dyn Error>>;

macro_rules! in_order {
    ($order:ident $text:tt $Order:ident, $from:ident $to:ident) => {
        use super::*;

        #[derive(Clone, PartialEq, Record, BinRead, BinWrite, DekuRead, DekuWrite)]
        #[bv(endianness = $order)]
        #[brw($order)]
        #[deku(endian = $text)]
        struct Samples {
            count: u32,
            #[bv(count = count)]
            #[br(count = count)]
            #[deku(count = "count")]
            values: Vec<u32>,
        }

        #[inline(never)]
        fn ours_decode(bytes: &[u8]) -> Outcome<Samples> {
            Ok(Samples::decode(bytes)?)
        }

        #[inline(never)]
        fn ours_encode(samples: &Samples) -> Outcome<Bytevector> {
            Ok(samples.to_bytevector()?)
        }

        #[inline(never)]
        fn by_hand_decode(bytes: &[u8]) -> Outcome<Samples> {
            let (&count, rest) = bytes.as_chunks().0.split_first().ok_or(Invalid)?;
            let count = u32::$from(count);
            let fields = rest.get(..count as usize).ok_or(Invalid)?;
            let values = fields.iter().map(|&field| u32::$from(field)).collect();
            Ok(Samples { count, values })
        }

        #[inline(never)]
        fn by_hand_encode(samples: &Samples) -> Outcome<Vec<u8>> {
            let mut fields = Vec::with_capacity(1 + samples.values.len());
            fields.push(u32::try_from(samples.values.len())?.$to());
            fields.extend(samples.values.iter().map(|value| value.$to()));
            Ok(fields.into_flattened())
        }

        type Wire = U32<zerocopy::$Order>;

        fn zerocopy_decode(bytes: &[u8]) -> Outcome<Samples> {
            let (count, rest) = Wire::read_from_prefix(bytes).map_err(|_| Invalid)?;
            let count = count.get();
            let fields = <[Wire]>::ref_from_prefix_with_elems(rest, count as usize);
            let values = fields
                .map_err(|_| Invalid)?
                .0
                .iter()
                .map(|field| field.get())
                .collect();
            Ok(Samples { count, values })
        }

        fn zerocopy_encode(samples: &Samples) -> Outcome<Vec<Wire>> {
            let mut fields = Vec::with_capacity(1 + samples.values.len());
            fields.push(Wire::new(samples.values.len().try_into()?));
            fields.extend(samples.values.iter().map(|&value| Wire::new(value)));
            Ok(fields)
        }

        fn scroll_decode(bytes: &[u8]) -> Outcome<Samples> {
            let offset = &mut 0;
            let count: u32 = bytes.gread_with(offset, scroll::$Order)?;
            if count as usize > (bytes.len() - *offset) / 4 {
                return Err(Invalid.into());
            }
            let mut values = vec![0; count as usize];
            bytes.gread_inout_with(offset, &mut values, scroll::$Order)?;
            Ok(Samples { count, values })
        }

        fn scroll_encode(samples: &Samples) -> Outcome<Vec<u8>> {
            let (mut bytes, offset) = (vec![0; samples.size()], &mut 0);
            bytes.gwrite_with(u32::try_from(samples.values.len())?, offset, scroll::$Order)?;
            for &value in &samples.values {
                bytes.gwrite_with(value, offset, scroll::$Order)?;
            }
            Ok(bytes)
        }

        fn binrw_encode(samples: &Samples) -> Outcome<Vec<u8>> {
            let mut cursor = Cursor::new(Vec::with_capacity(samples.size()));
            samples.write(&mut cursor)?;
            Ok(cursor.into_inner())
        }

        fn deku_encode(samples: &Samples) -> Outcome<Vec<u8>> {
            let mut bytes = vec![0; samples.size()];
            samples.to_slice(&mut bytes)?;
            Ok(bytes)
        }

        impl Samples {
            fn size(&self) -> usize {
                4 + 4 * self.values.len()
            }
        }

        fn input(size: usize) -> (&'static [u8], Samples) {
            let count = (size / 4 - 1) as u32;
            let bytes = [&count.$to(), random_bytes(size - 4)].concat().leak();
            (bytes, scroll_decode(bytes).unwrap())
        }

        pub fn cases() -> [Case; 2] {
            let name = |verb| format!("{verb} Vec<u32>, {}-endian", $text);
            let decode = Case::at_two_sizes(|size| {
                let (bytes, samples) = input(size);
                Contest::new(name("decode"), Work::Bytes(size), bytes, samples)
                    .enter(OURS, |bytes| ours_decode(bytes).unwrap())
                    .enter("by hand", |bytes| by_hand_decode(bytes).unwrap())
                    .enter("zerocopy", |bytes| zerocopy_decode(bytes).unwrap())
                    .enter("scroll", |bytes| scroll_decode(bytes).unwrap())
                    .enter("binrw", |bytes| {
                        Samples::read(&mut Cursor::new(bytes)).unwrap()
                    })
                    .enter("deku", |bytes| Samples::from_bytes((bytes, 0)).unwrap().1)
                    .yardstick("memcpy", <[u8]>::to_vec)
                    .target(0.8, &["memcpy"])
                    .finish()
            });
            let encode = Case::at_two_sizes(|size| {
                let (bytes, samples) = input(size);
                let samples = &*Box::leak(Box::new(samples));
                Contest::new(name("encode"), Work::Bytes(size), samples, bytes.to_vec())
                    .enter(OURS, |samples| ours_encode(samples).unwrap())
                    .enter("by hand", |samples| by_hand_encode(samples).unwrap())
                    .enter_as(
                        "zerocopy",
                        |samples| zerocopy_encode(samples).unwrap(),
                        |fields| fields.as_bytes().to_vec(),
                    )
                    .enter("scroll", |samples| scroll_encode(samples).unwrap())
                    .enter("binrw", |samples| binrw_encode(samples).unwrap())
                    .enter("deku", |samples| deku_encode(samples).unwrap())
                    .yardstick("memcpy", |samples| samples.values.clone())
                    .target(0.8, &["memcpy"])
                    .finish()
            });
            [decode, encode]
        }
    };
}

mod big {
    in_order!(big "big" BE, from_be_bytes to_be_bytes);
}

mod little {
    in_order!(little "little" LE, from_le_bytes to_le_bytes);
}
