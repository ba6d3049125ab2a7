//! Numbers of a fixed width (R6RS 2.3 and 2.5 to 2.8). Every access is a `const fn`.

use crate::scheme::error::{Fault, Procedure};
use crate::scheme::{Endianness, ProcedureError};

#[inline]
const fn read<const N: usize>(
    procedure: Procedure,
    bytevector: &[u8],
    k: usize,
) -> Result<[u8; N], ProcedureError> {
    let length = bytevector.len();
    if N <= length
        && k <= length - N
        && let Some(bytes) = bytevector.split_at(k).1.first_chunk()
    {
        return Ok(*bytes);
    }
    Err(Fault::Index {
        index: k,
        size: N,
        length,
    }
    .raised_by(procedure))
}

#[inline]
const fn write<const N: usize>(
    procedure: Procedure,
    bytevector: &mut [u8],
    k: usize,
    bytes: [u8; N],
) -> Result<(), ProcedureError> {
    let length = bytevector.len();
    if N <= length
        && k <= length - N
        && let Some(field) = bytevector.split_at_mut(k).1.first_chunk_mut()
    {
        *field = bytes;
        return Ok(());
    }
    Err(Fault::Index {
        index: k,
        size: N,
        length,
    }
    .raised_by(procedure))
}

/// The two procedures for a number of one byte.
macro_rules! one_byte {
    ($T:ident, $what:literal, $example:literal as $byte:literal, $get:ident $get_name:literal, $set:ident $set_name:literal) => {
        #[doc = concat!("`(", $get_name, " bytevector k)`: the byte at index `k`, as ", $what, ".")]
        ///
        /// # Errors
        /// If `k` is not an index of `bytevector`.
        ///
        /// ```
        /// # use bytevector::r6rs;
        #[doc = concat!("assert_eq!(r6rs::", stringify!($get), "(&[0, ", $byte, "], 1), Ok(", $example, "));")]
        /// ```
        #[doc(alias = $get_name)]
        #[inline]
        pub const fn $get(bytevector: &[u8], k: usize) -> Result<$T, ProcedureError> {
            match read(&$get_name, bytevector, k) {
                Ok(byte) => Ok($T::from_ne_bytes(byte)),
                Err(error) => Err(error),
            }
        }

        #[doc = concat!("`(", $set_name, " bytevector k n)`: stores ", $what, " at index `k`.")]
        ///
        /// # Errors
        /// If `k` is not an index of `bytevector`.
        ///
        /// ```
        /// # use bytevector::r6rs;
        /// let mut bytes = [0; 2];
        #[doc = concat!("r6rs::", stringify!($set), "(&mut bytes, 1, ", $example, ")?;")]
        #[doc = concat!("assert_eq!(bytes, [0, ", $byte, "]);")]
        /// # Ok::<(), bytevector::ProcedureError>(())
        /// ```
        #[doc(alias = $set_name)]
        #[inline]
        pub const fn $set(bytevector: &mut [u8], k: usize, n: $T) -> Result<(), ProcedureError> {
            write(&$set_name, bytevector, k, n.to_ne_bytes())
        }
    };
}

/// The four procedures for a number of several bytes. `$bytes` is `$example` in big-endian order.
macro_rules! several_bytes {
    (
        $T:ident, $size:literal, $what:literal, $example:literal as $bytes:literal,
        $get:ident $get_name:literal,
        $set:ident $set_name:literal,
        $native_get:ident $native_get_name:literal,
        $native_set:ident $native_set_name:literal,
    ) => {
        #[doc = concat!("`(", $get_name, " bytevector k endianness)`: the ", $what, " at index `k`.")]
        ///
        /// # Errors
        #[doc = concat!("If `bytevector` has fewer than ", $size, " bytes from `k` on.")]
        ///
        /// ```
        /// # use bytevector::{Endianness, r6rs};
        #[doc = concat!("let bytes = [0, ", $bytes, "];")]
        #[doc = concat!("assert_eq!(r6rs::", stringify!($get), "(&bytes, 1, Endianness::Big), Ok(", $example, "));")]
        /// ```
        #[doc(alias = $get_name)]
        #[inline]
        pub const fn $get(bytevector: &[u8], k: usize, endianness: Endianness) -> Result<$T, ProcedureError> {
            match (read(&$get_name, bytevector, k), endianness) {
                (Ok(bytes), Endianness::Big) => Ok($T::from_be_bytes(bytes)),
                (Ok(bytes), Endianness::Little) => Ok($T::from_le_bytes(bytes)),
                (Err(error), _) => Err(error),
            }
        }

        #[doc = concat!("`(", $set_name, " bytevector k n endianness)`: stores `n` as the ", $what, " at index `k`.")]
        ///
        /// # Errors
        #[doc = concat!("If `bytevector` has fewer than ", $size, " bytes from `k` on.")]
        ///
        /// ```
        /// # use bytevector::{Endianness, r6rs};
        #[doc = concat!("let mut bytes = [0; 1 + ", $size, "];")]
        #[doc = concat!("r6rs::", stringify!($set), "(&mut bytes, 1, ", $example, ", Endianness::Big)?;")]
        #[doc = concat!("assert_eq!(bytes, [0, ", $bytes, "]);")]
        /// # Ok::<(), bytevector::ProcedureError>(())
        /// ```
        #[doc(alias = $set_name)]
        #[inline]
        pub const fn $set(bytevector: &mut [u8], k: usize, n: $T, endianness: Endianness) -> Result<(), ProcedureError> {
            let bytes = match endianness {
                Endianness::Big => n.to_be_bytes(),
                Endianness::Little => n.to_le_bytes(),
            };
            write(&$set_name, bytevector, k, bytes)
        }

        #[doc = concat!("`(", $native_get_name, " bytevector k)`: the ", $what, " at the aligned index `k`, in the machine's order.")]
        ///
        /// # Errors
        #[doc = concat!("If `k` is not a multiple of ", $size, ", or `bytevector` has fewer than ", $size, " bytes from `k` on.")]
        ///
        /// ```
        /// # use bytevector::r6rs;
        #[doc = concat!("let bytes = ", stringify!($T), "::to_ne_bytes(", $example, ").repeat(2);")]
        #[doc = concat!("assert_eq!(r6rs::", stringify!($native_get), "(&bytes, ", $size, "), Ok(", $example, "));")]
        #[doc = concat!("assert!(r6rs::", stringify!($native_get), "(&bytes, 1).is_err());")]
        /// ```
        #[doc(alias = $native_get_name)]
        #[inline]
        pub const fn $native_get(bytevector: &[u8], k: usize) -> Result<$T, ProcedureError> {
            if k % $size != 0 {
                return Err(Fault::Misaligned { index: k, size: $size }.raised_by(&$native_get_name));
            }
            match read(&$native_get_name, bytevector, k) {
                Ok(bytes) => Ok($T::from_ne_bytes(bytes)),
                Err(error) => Err(error),
            }
        }

        #[doc = concat!("`(", $native_set_name, " bytevector k n)`: stores `n` as the ", $what, " at the aligned index `k`, in the machine's order.")]
        ///
        /// # Errors
        #[doc = concat!("If `k` is not a multiple of ", $size, ", or `bytevector` has fewer than ", $size, " bytes from `k` on.")]
        ///
        /// ```
        /// # use bytevector::r6rs;
        #[doc = concat!("let mut bytes = [0; ", $size, "];")]
        #[doc = concat!("r6rs::", stringify!($native_set), "(&mut bytes, 0, ", $example, ")?;")]
        #[doc = concat!("assert_eq!(bytes, ", stringify!($T), "::to_ne_bytes(", $example, "));")]
        /// # Ok::<(), bytevector::ProcedureError>(())
        /// ```
        #[doc(alias = $native_set_name)]
        #[inline]
        pub const fn $native_set(bytevector: &mut [u8], k: usize, n: $T) -> Result<(), ProcedureError> {
            if k % $size != 0 {
                return Err(Fault::Misaligned { index: k, size: $size }.raised_by(&$native_set_name));
            }
            write(&$native_set_name, bytevector, k, n.to_ne_bytes())
        }
    };
}

one_byte! {
    u8, "an octet", "254" as "254",
    bytevector_u8_ref "bytevector-u8-ref",
    bytevector_u8_set "bytevector-u8-set!"
}
one_byte! {
    i8, "a signed number", "-2" as "254",
    bytevector_s8_ref "bytevector-s8-ref",
    bytevector_s8_set "bytevector-s8-set!"
}
several_bytes! {
    u16, 2, "unsigned 16-bit integer", "258" as "1, 2",
    bytevector_u16_ref "bytevector-u16-ref",
    bytevector_u16_set "bytevector-u16-set!",
    bytevector_u16_native_ref "bytevector-u16-native-ref",
    bytevector_u16_native_set "bytevector-u16-native-set!",
}
several_bytes! {
    i16, 2, "signed 16-bit integer", "-2" as "255, 254",
    bytevector_s16_ref "bytevector-s16-ref",
    bytevector_s16_set "bytevector-s16-set!",
    bytevector_s16_native_ref "bytevector-s16-native-ref",
    bytevector_s16_native_set "bytevector-s16-native-set!",
}
several_bytes! {
    u32, 4, "unsigned 32-bit integer", "258" as "0, 0, 1, 2",
    bytevector_u32_ref "bytevector-u32-ref",
    bytevector_u32_set "bytevector-u32-set!",
    bytevector_u32_native_ref "bytevector-u32-native-ref",
    bytevector_u32_native_set "bytevector-u32-native-set!",
}
several_bytes! {
    i32, 4, "signed 32-bit integer", "-2" as "255, 255, 255, 254",
    bytevector_s32_ref "bytevector-s32-ref",
    bytevector_s32_set "bytevector-s32-set!",
    bytevector_s32_native_ref "bytevector-s32-native-ref",
    bytevector_s32_native_set "bytevector-s32-native-set!",
}
several_bytes! {
    u64, 8, "unsigned 64-bit integer", "258" as "0, 0, 0, 0, 0, 0, 1, 2",
    bytevector_u64_ref "bytevector-u64-ref",
    bytevector_u64_set "bytevector-u64-set!",
    bytevector_u64_native_ref "bytevector-u64-native-ref",
    bytevector_u64_native_set "bytevector-u64-native-set!",
}
several_bytes! {
    i64, 8, "signed 64-bit integer", "-2" as "255, 255, 255, 255, 255, 255, 255, 254",
    bytevector_s64_ref "bytevector-s64-ref",
    bytevector_s64_set "bytevector-s64-set!",
    bytevector_s64_native_ref "bytevector-s64-native-ref",
    bytevector_s64_native_set "bytevector-s64-native-set!",
}
several_bytes! {
    f32, 4, "IEEE 754 single", "1.5" as "0x3F, 0xC0, 0, 0",
    bytevector_ieee_single_ref "bytevector-ieee-single-ref",
    bytevector_ieee_single_set "bytevector-ieee-single-set!",
    bytevector_ieee_single_native_ref "bytevector-ieee-single-native-ref",
    bytevector_ieee_single_native_set "bytevector-ieee-single-native-set!",
}
several_bytes! {
    f64, 8, "IEEE 754 double", "1.5" as "0x3F, 0xF8, 0, 0, 0, 0, 0, 0",
    bytevector_ieee_double_ref "bytevector-ieee-double-ref",
    bytevector_ieee_double_set "bytevector-ieee-double-set!",
    bytevector_ieee_double_native_ref "bytevector-ieee-double-native-ref",
    bytevector_ieee_double_native_set "bytevector-ieee-double-native-set!",
}
