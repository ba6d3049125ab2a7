//! One list of fields, declared for every contender.

/// Declares `Plain`, which has all the derives, zerocopy's `Wire`, and hand-written conversions.
macro_rules! declare {
    (Fixed, $($rest:tt)*) => {
        declare! {
            #[derive(::deku::DekuRead, ::deku::DekuWrite)]
            #[deku(endian = "little")]
            #[bv(endianness = little)]
            $($rest)*
        }
    };
    (Chosen, $($rest:tt)*) => {
        declare! {
            #[derive(::deku::DekuRead, ::deku::DekuWrite)]
            #[deku(endian = "order", ctx = "order: deku::ctx::Endian")]
            $($rest)*
        }
    };
    (
        $(#[$($order:tt)*])* size $size:literal, $((magic $magic:tt, bytes $bytes:ident[$length:tt]),)?
        $($field:ident: $T:ident as $Wire:ident $(<$O:ident>)? at $offset:literal,)*
    ) => {
        use ::zerocopy::byteorder::*;

        const SIZE: usize = $size;
        const MAGIC: &[u8] = declare!(@magic $($magic)?);

        #[derive(Clone, Default, PartialEq, bytevector::Record)]
        #[derive(::scroll::Pread, ::scroll::Pwrite, ::binrw::BinRead, ::binrw::BinWrite)]
        $(#[$($order)*])*
        $(#[bv(magic = $magic)] #[brw(magic = $magic)] #[deku(magic = $magic)])?
        pub struct Plain {
            $($bytes: [u8; $length],)?
            $($field: $T,)*
        }

        #[derive(Clone, ::zerocopy::FromBytes, ::zerocopy::IntoBytes)]
        #[derive(::zerocopy::KnownLayout, ::zerocopy::Immutable, ::zerocopy::Unaligned)]
        #[repr(C)]
        pub struct Wire<O> {
            magic: [u8; MAGIC.len()],
            $($bytes: [u8; $length],)?
            $($field: $Wire $(<$O>)?,)*
        }

        impl<O: ByteOrder> From<Wire<O>> for Plain {
            #[inline]
            fn from(wire: Wire<O>) -> Self {
                Self { $($bytes: wire.$bytes,)? $($field: wire.$field.into(),)* }
            }
        }

        impl<O: ByteOrder> From<&Plain> for Wire<O> {
            #[inline]
            fn from(plain: &Plain) -> Self {
                Self {
                    magic: MAGIC.try_into().unwrap(),
                    $($bytes: plain.$bytes,)?
                    $($field: plain.$field.into(),)*
                }
            }
        }

        impl Plain {
            #[inline]
            fn load<const BIG: bool>(bytes: &[u8; SIZE]) -> Self {
                Self {
                    $($bytes: *bytes[MAGIC.len()..].first_chunk().unwrap(),)?
                    $($field: load!($T, bytes, $offset, BIG),)*
                }
            }

            #[inline]
            fn store<const BIG: bool>(&self, bytes: &mut [u8; SIZE]) {
                bytes[..MAGIC.len()].copy_from_slice(MAGIC);
                $(bytes[MAGIC.len()..][..$length].copy_from_slice(&self.$bytes);)?
                $(store!(self.$field, bytes, $offset, BIG);)*
            }
        }
    };
    (@magic) => { b"" };
    (@magic $magic:tt) => { $magic };
}

macro_rules! load {
    ($T:ident, $bytes:ident, $offset:literal, $big:expr) => {{
        let field = *$bytes[$offset..].first_chunk().unwrap();
        if $big {
            $T::from_be_bytes(field)
        } else {
            $T::from_le_bytes(field)
        }
    }};
}

macro_rules! store {
    ($value:expr, $bytes:ident, $offset:literal, $big:expr) => {
        *$bytes[$offset..].first_chunk_mut().unwrap() = if $big {
            $value.to_be_bytes()
        } else {
            $value.to_le_bytes()
        }
    };
}
