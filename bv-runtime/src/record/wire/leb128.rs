//! Little-endian base 128, as in DWARF, WebAssembly and Protocol Buffers.

use core::fmt;

use super::{Codec, OrderFree, Prefix, Wire, With, Write};
use crate::Endianness;
use crate::record::error::{Error, Result};
use crate::record::read::{Mode, Reader, Step};
use crate::record::write::{Pass, Writer};

/// An integer in seven bits to a byte, least significant first. A signed type is sign-extended.
///
/// It reads padded forms up to the type's longest, and writes the shortest. It can also be a
/// `count_prefix`, a `size_prefix` or an enum's `tag`, as a `u64`.
///
/// ```
/// use bytevector::{Leb128, Record};
///
/// #[derive(Record)]
/// struct Pair(#[bv(with = Leb128)] u32, #[bv(with = Leb128)] i32);
///
/// assert_eq!(Pair(300, -2).to_bytevector()?, [0xAC, 0x02, 0x7E]);
/// # Ok::<(), bytevector::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Leb128;

impl OrderFree for Leb128 {}

const MORE: u8 = 0x80;

macro_rules! integers {
    ($($T:ident)*) => {$(
        impl Codec<$T> for Leb128 {
            #[inline]
            fn decode(bytes: &[u8], _: Endianness) -> Result<($T, usize)> {
                const LONGEST: usize = $T::BITS.div_ceil(7) as usize;
                const TOO_LARGE: Error = Error::invalid(concat!("LEB128 number does not fit in ", stringify!($T)));
                let Some(last) = bytes.iter().take(LONGEST).position(|byte| byte & MORE == 0) else {
                    return Err(if bytes.len() < LONGEST { Error::incomplete(1) } else { TOO_LARGE });
                };
                let top = if $T::MIN == 0 { bytes[last] as $T } else { ((bytes[last] << 1) as i8 >> 1) as $T };
                let append = |n: $T, byte: &u8| (n << 7 >> 7 == n).then_some(n << 7 | (byte & !MORE) as $T);
                Ok((bytes[..last].iter().try_rfold(top, append).ok_or(TOO_LARGE)?, last + 1))
            }

            #[inline]
            fn encoded_len(n: &$T) -> Result<usize> {
                let is_signed = $T::MIN != 0;
                let spare = if is_signed && n.leading_ones() > 0 { n.leading_ones() } else { n.leading_zeros() };
                Ok(($T::BITS - spare + u32::from(is_signed)).div_ceil(7).max(1) as usize)
            }

            #[inline]
            fn encode(n: &$T, target: &mut [u8], _: Endianness) {
                let (mut left, len) = (*n, target.len());
                for (index, byte) in target.iter_mut().enumerate() {
                    *byte = left as u8 & !MORE | if index + 1 < len { MORE } else { 0 };
                    left >>= 7;
                }
            }

            fn describe(n: &$T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(n, f)
            }
        }
    )*};
}
integers!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128);

impl Prefix for With<Leb128, u64> {
    #[inline]
    fn read_length<M: Mode>(reader: &mut Reader<'_, M>, order: Endianness) -> Step<usize> {
        Ok(Self::view(Self::read(reader, order, ())?)
            .try_into()
            .unwrap_or(usize::MAX))
    }

    #[inline]
    fn write_length<P: Pass>(writer: &mut Writer<'_, P>, length: usize, order: Endianness) -> Step {
        Self::write(writer, &(length as u64), order, ())
    }
}
