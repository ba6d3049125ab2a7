//! The four jobs on what `declare!` declares. Everyone checks the length and the magic bytes.

/// One of our calls, as a user writes it for this kind of order.
macro_rules! call {
    (Fixed, $order:ident, $($call:tt)*) => {{
        let Fixed = $order;
        Plain::$($call)*
    }};
    (Chosen, $order:ident, $($call:tt)*) => {
        Plain::options().endianness($order).$($call)*
    };
}

/// The jobs for a crate without views, given its `read` and `write`.
macro_rules! through_plain {
    ($Order:ident, $Error:ty, $wide:ident, $narrow:ident) => {
        #[inline(never)]
        pub fn get(records: &[Vec<u8>], order: $Order) -> Result<u64, $Error> {
            each::sum(records, |bytes| {
                read(bytes, order).map(|plain| plain.$wide ^ u64::from(plain.$narrow))
            })
        }

        #[inline(never)]
        pub fn decode(
            records: &[Vec<u8>],
            values: &mut [Plain],
            order: $Order,
        ) -> Result<(), $Error> {
            each::decode(records, values, |bytes| read(bytes, order))
        }

        #[inline(never)]
        pub fn encode(
            values: &[Plain],
            records: &mut [Vec<u8>],
            order: $Order,
        ) -> Result<(), $Error> {
            each::write(values, records, |plain, bytes| write(plain, bytes, order))
        }

        #[inline(never)]
        pub fn set(numbers: &[u64], records: &mut [Vec<u8>], order: $Order) -> Result<(), $Error> {
            each::write(numbers, records, |&$wide, bytes| {
                write(
                    &Plain {
                        $wide,
                        ..read(bytes, order)?
                    },
                    bytes,
                    order,
                )
            })
        }
    };
}

/// The getters read the `u64` called `$wide` and the `u16` called `$narrow`. The setter writes `$wide`.
macro_rules! contenders {
    ($Order:ident, $wide:ident $set_wide:ident at $wide_at:literal, $narrow:ident at $narrow_at:literal) => {
        use std::hint::black_box;

        use super::order::{Order, $Order};
        use crate::case::{Case, Contest, OURS, Output, Work};
        use crate::each::{self, Invalid, RECORDS};

        mod ours {
            use bytevector::{Error, Record};

            use super::*;

            #[inline(never)]
            pub fn get(records: &[Vec<u8>], order: $Order) -> Result<u64, Error> {
                each::sum(records, |bytes| {
                    let view = call!($Order, order, view(bytes))?;
                    Ok(view.$wide() ^ u64::from(view.$narrow()))
                })
            }

            #[inline(never)]
            pub fn decode(
                records: &[Vec<u8>],
                values: &mut [Plain],
                order: $Order,
            ) -> Result<(), Error> {
                each::decode(records, values, |bytes| call!($Order, order, decode(bytes)))
            }

            #[inline(never)]
            pub fn encode(
                values: &[Plain],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Error> {
                each::write(values, records, |plain, bytes| {
                    call!($Order, order, encode_into(plain, bytes))
                })
            }

            #[inline(never)]
            pub fn set(
                numbers: &[u64],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Error> {
                each::write(numbers, records, |&number, bytes| {
                    call!($Order, order, view_mut(bytes))?.$set_wide(number);
                    Ok(())
                })
            }
        }

        mod by_hand {
            use super::*;

            #[inline]
            fn check(bytes: &[u8]) -> Result<&[u8; SIZE], Invalid> {
                bytes
                    .first_chunk()
                    .filter(|bytes| bytes.starts_with(MAGIC))
                    .ok_or(Invalid)
            }

            #[inline(never)]
            pub fn get(records: &[Vec<u8>], order: $Order) -> Result<u64, Invalid> {
                each::sum(records, |bytes| {
                    let (bytes, big) = (check(bytes)?, order.is_big());
                    Ok(load!(u64, bytes, $wide_at, big)
                        ^ u64::from(load!(u16, bytes, $narrow_at, big)))
                })
            }

            #[inline(never)]
            pub fn decode(
                records: &[Vec<u8>],
                values: &mut [Plain],
                order: $Order,
            ) -> Result<(), Invalid> {
                each::decode(records, values, |bytes| {
                    let bytes = check(bytes)?;
                    Ok(if order.is_big() {
                        Plain::load::<true>(bytes)
                    } else {
                        Plain::load::<false>(bytes)
                    })
                })
            }

            #[inline(never)]
            pub fn encode(
                values: &[Plain],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Invalid> {
                each::write(values, records, |plain, bytes| {
                    let bytes = bytes.first_chunk_mut().ok_or(Invalid)?;
                    if order.is_big() {
                        plain.store::<true>(bytes)
                    } else {
                        plain.store::<false>(bytes)
                    }
                    Ok(())
                })
            }

            #[inline(never)]
            pub fn set(
                numbers: &[u64],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Invalid> {
                each::write(numbers, records, |number, bytes| {
                    check(bytes)?;
                    store!(number, bytes, $wide_at, order.is_big());
                    Ok(())
                })
            }
        }

        mod with_zerocopy {
            use zerocopy::{FromBytes, IntoBytes};

            use super::*;

            #[inline]
            fn view<O: ByteOrder>(bytes: &[u8]) -> Result<&Wire<O>, Invalid> {
                let (wire, _) = Wire::<O>::ref_from_prefix(bytes).map_err(|_| Invalid)?;
                if wire.magic == MAGIC {
                    Ok(wire)
                } else {
                    Err(Invalid)
                }
            }

            #[inline(never)]
            pub fn get(records: &[Vec<u8>], order: $Order) -> Result<u64, Invalid> {
                fn get<O: ByteOrder>(bytes: &[u8]) -> Result<u64, Invalid> {
                    view::<O>(bytes).map(|wire| wire.$wide.get() ^ u64::from(wire.$narrow.get()))
                }
                each::sum(records, |bytes| {
                    if order.is_big() {
                        get::<BE>(bytes)
                    } else {
                        get::<LE>(bytes)
                    }
                })
            }

            #[inline(never)]
            pub fn decode(
                records: &[Vec<u8>],
                values: &mut [Plain],
                order: $Order,
            ) -> Result<(), Invalid> {
                fn decode<O: ByteOrder>(bytes: &[u8]) -> Result<Plain, Invalid> {
                    Ok(view::<O>(bytes)?.clone().into())
                }
                each::decode(records, values, |bytes| {
                    if order.is_big() {
                        decode::<BE>(bytes)
                    } else {
                        decode::<LE>(bytes)
                    }
                })
            }

            #[inline(never)]
            pub fn encode(
                values: &[Plain],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Invalid> {
                fn encode<O: ByteOrder>(plain: &Plain, bytes: &mut [u8]) -> Result<(), Invalid> {
                    Wire::<O>::from(plain)
                        .write_to_prefix(bytes)
                        .map_err(|_| Invalid)
                }
                each::write(values, records, |plain, bytes| {
                    if order.is_big() {
                        encode::<BE>(plain, bytes)
                    } else {
                        encode::<LE>(plain, bytes)
                    }
                })
            }

            #[inline(never)]
            pub fn set(
                numbers: &[u64],
                records: &mut [Vec<u8>],
                order: $Order,
            ) -> Result<(), Invalid> {
                fn set<O: ByteOrder>(number: u64, bytes: &mut [u8]) -> Result<(), Invalid> {
                    let (wire, _) = Wire::<O>::mut_from_prefix(bytes).map_err(|_| Invalid)?;
                    if wire.magic != MAGIC {
                        return Err(Invalid);
                    }
                    wire.$wide.set(number);
                    Ok(())
                }
                each::write(numbers, records, |&number, bytes| {
                    if order.is_big() {
                        set::<BE>(number, bytes)
                    } else {
                        set::<LE>(number, bytes)
                    }
                })
            }

            /// Keeps the `Wire`, whose fields are converted when they are used.
            #[inline(never)]
            pub fn copy_out(records: &[Vec<u8>], wires: &mut [Wire<LE>]) -> Result<(), Invalid> {
                each::decode(records, wires, |bytes| view(bytes).cloned())
            }

            #[inline(never)]
            pub fn copy_in(wires: &[Wire<LE>], records: &mut [Vec<u8>]) -> Result<(), Invalid> {
                each::write(wires, records, |wire, bytes| {
                    wire.write_to_prefix(bytes).map_err(|_| Invalid)
                })
            }
        }

        mod with_scroll {
            use scroll::{Error, Pread, Pwrite};

            use super::*;

            #[inline]
            fn read(bytes: &[u8], order: $Order) -> Result<Plain, Error> {
                if !bytes.starts_with(MAGIC) {
                    return Err(Error::BadInput {
                        size: 0,
                        msg: "magic",
                    });
                }
                bytes.pread_with(MAGIC.len(), order.scroll())
            }

            #[inline]
            fn write(plain: &Plain, bytes: &mut [u8], order: $Order) -> Result<usize, Error> {
                let offset = bytes.pwrite(MAGIC, 0)?;
                bytes.pwrite_with(plain, offset, order.scroll())
            }

            through_plain!($Order, Error, $wide, $narrow);
        }

        mod with_binrw {
            use std::io::Cursor;

            use binrw::{BinRead, BinWrite, Error};

            use super::*;

            #[inline]
            fn read(bytes: &[u8], order: $Order) -> Result<Plain, Error> {
                Plain::read_options(&mut Cursor::new(bytes), order.binrw(), ())
            }

            #[inline]
            fn write(plain: &Plain, bytes: &mut [u8], order: $Order) -> Result<(), Error> {
                plain.write_options(&mut Cursor::new(bytes), order.binrw(), ())
            }

            through_plain!($Order, Error, $wide, $narrow);
        }

        mod with_deku {
            use std::io::Cursor;

            use deku::prelude::*;

            use super::*;

            #[inline]
            fn read(bytes: &[u8], order: $Order) -> Result<Plain, DekuError> {
                Plain::from_reader_with_ctx(&mut Reader::new(Cursor::new(bytes)), order.deku())
            }

            #[inline]
            fn write(plain: &Plain, bytes: &mut [u8], order: $Order) -> Result<(), DekuError> {
                let mut writer = Writer::new(Cursor::new(bytes));
                plain.to_writer(&mut writer, order.deku())?;
                writer.finalize()
            }

            through_plain!($Order, DekuError, $wide, $narrow);
        }

        pub fn cases(record: &str) -> Vec<Case> {
            let order = black_box($Order::TIMED);
            let (work, target) = (Work::Items(RECORDS), $Order::TARGET);
            let records =
                each::random_records(SIZE, |bytes| bytes[..MAGIC.len()].copy_from_slice(MAGIC));
            let blanks = vec![Plain::default(); RECORDS];
            let values = blanks.clone().leak();
            with_scroll::decode(records, values, order).unwrap();
            let numbers = Vec::from_iter(values.iter().map(|plain| !plain.$wide)).leak();
            let mut edited = records.to_vec();
            with_scroll::set(numbers, &mut edited, order).unwrap();
            let sum = with_scroll::get(records, order).unwrap();

            let name = |job| format!("{record}: {job}");
            let mut get = Contest::new(name("two getters"), work, records, sum);
            let mut decode = Contest::new(name("decode"), work, records, values.to_vec());
            let mut encode = Contest::new(name("encode"), work, &*values, records.to_vec());
            let mut set = Contest::new(name("a setter"), work, &*numbers, edited);
            let decoded = Output::new(blanks);
            let encoded = Output::new(vec![vec![0; SIZE]; RECORDS]);
            let originals = Output::new(records.to_vec());
            macro_rules! enter {
                ($name:expr, $code:ident) => {
                    get = get.enter($name, move |records| $code::get(records, order).unwrap());
                    decode = decode.enter_into($name, &decoded, move |records, values| {
                        $code::decode(records, values, order).unwrap();
                    });
                    encode = encode.enter_into($name, &encoded, move |values, records| {
                        $code::encode(values, records, order).unwrap();
                    });
                    set = set.enter_into($name, &originals, move |numbers, records| {
                        $code::set(numbers, records, order).unwrap();
                    });
                };
            }
            enter!(OURS, ours);
            enter!("by hand", by_hand);
            enter!("zerocopy", with_zerocopy);
            enter!("scroll", with_scroll);
            enter!("binrw", with_binrw);
            enter!("deku", with_deku);
            if !order.is_big() {
                let wires = Vec::from_iter(values.iter().map(Wire::<LE>::from));
                let copies = Output::new(vec![Wire::from(&Plain::default()); RECORDS]);
                decode = decode.enter_into("zerocopy, raw", &copies, |records, wires| {
                    with_zerocopy::copy_out(records, wires).unwrap();
                });
                encode = encode.enter_into("zerocopy, raw", &encoded, move |_, records| {
                    with_zerocopy::copy_in(&wires, records).unwrap();
                });
            }
            vec![
                get.target(target.at_least, target.of).finish(),
                decode.target(target.at_least, target.of).finish(),
                encode.target(target.at_least, target.of).finish(),
                set.target(target.at_least, target.of).finish(),
            ]
        }
    };
}
