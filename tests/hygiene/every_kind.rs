//! Records of every kind, with every attribute, in the strictest surroundings: no prelude, its names
//! taken by other things, and lints that cannot be allowed again.

#![no_implicit_prelude]
#![forbid(
    deprecated,
    explicit_outlives_requirements,
    let_underscore_drop,
    missing_copy_implementations,
    missing_debug_implementations,
    missing_docs,
    nonstandard_style,
    private_bounds,
    private_interfaces,
    redundant_lifetimes,
    rust_2018_idioms,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unreachable_pub,
    unsafe_code,
    unused,
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    clippy::all,
    clippy::nursery,
    clippy::pedantic
)]

use ::bytevector::{BigUint, Bytevector, Leb128, Record};

/// Declares a unit struct, which is a type, a value and a pattern, for each name.
macro_rules! take {
    ($($name:ident)*) => {$(
        /// Not the prelude's.
        #[derive(Debug, Clone, Copy)]
        pub struct $name;
    )*};
}

take!(Result Option Some None Ok Err Vec Box String Default Clone Copy Debug PartialEq Sized Into From);
take!(AsRef Iterator Fn FnOnce Send PhantomData Endianness Error Field View Wire Layout Codec);

/// Not the crate.
pub mod core {}
/// Not the crate.
pub mod std {}
/// Not the crate.
pub mod alloc {}
/// Not the crate.
pub mod bytevector {}

/// Nothing at all.
#[derive(Record, Debug, Clone, Copy)]
pub struct Unit;

/// A tuple.
#[derive(Record, Debug, Clone, Copy)]
#[bv(args(wide: bool))]
pub struct Word(#[bv(size = if wide { 8 } else { 4 })] pub u64);

/// A type and a constant as parameters.
#[derive(Record, Debug, Clone, Copy)]
pub struct Row<T, const N: usize>(pub T, pub [T; N]);

/// An enum that holds only its tag.
#[derive(Record, Debug, Clone, Copy)]
#[repr(u8)]
pub enum Order {
    /// The least significant byte comes first.
    Little = 1,
    /// The most significant byte comes first.
    Big,
}

impl ::core::convert::From<Order> for ::bytevector::Endianness {
    fn from(order: Order) -> Self {
        match order {
            Order::Little => Self::Little,
            Order::Big => Self::Big,
        }
    }
}

/// A recursive enum with each kind of variant.
#[derive(Record, Debug)]
#[bv(endianness = little, tag = u8)]
#[non_exhaustive]
pub enum Term {
    /// No fields.
    #[bv(tag = 0)]
    Nil,
    /// A codec.
    #[bv(tag = 1)]
    Number(#[bv(with = Leb128)] i64),
    /// Named fields.
    #[bv(tag = 2, assert = count > 0)]
    Call {
        /// The number of arguments.
        count: u8,
        /// What is called.
        function: ::std::boxed::Box<Self>,
        /// What it is called with.
        #[bv(count = count)]
        arguments: ::std::vec::Vec<Self>,
    },
    /// A range.
    #[bv(tag = 0x80..=0x9f)]
    Text(u8, #[bv(size = _0 - 0x80)] ::std::string::String),
    /// The other tags.
    #[bv(other)]
    Unknown(u8),
}

/// An enum whose tag lies elsewhere.
#[derive(Record, Debug, Clone, Copy)]
#[bv(tag = [u8; 2], external)]
pub enum Body<'input> {
    /// A number.
    #[bv(tag = b"no")]
    Number(u16),
    /// Borrowed bytes.
    #[bv(other)]
    Raw(#[bv(rest)] &'input [u8]),
}

const NAME_SIZE: usize = 4;

fn sum(bytes: &[u8]) -> u8 {
    let (mut sum, mut left) = (0_u8, bytes);
    while let [first, rest @ ..] = left {
        (sum, left) = (sum.wrapping_add(*first), rest);
    }
    sum
}

/// A record of a fixed size.
#[derive(Record, Debug)]
#[bv(endianness = big, magic = b"BV", size = 32, aligned, assert = version != 0 || !flags[0])]
pub struct Fixed {
    /// Bits of a number.
    #[bv(bits = 4, assert = version < 9)]
    pub version: u8,
    /// Bits of an array.
    #[bv(bits = 1)]
    pub flags: [bool; 2],
    /// Bits of an enum.
    #[bv(bits = 2)]
    pub order: Order,
    /// A checksum that lies in its range.
    #[bv(checksum = |before, after| sum(before) ^ sum(after), over = ..)]
    pub check: u8,
    /// A float.
    #[bv(offset = 4, assert = ratio >= 0.0)]
    pub ratio: f32,
    /// A character.
    pub letter: char,
    /// Padded text.
    #[bv(size = NAME_SIZE, pad = 0)]
    pub name: ::std::string::String,
    /// A generic record.
    pub row: Row<u16, 1>,
    /// An address.
    pub address: ::core::net::Ipv4Addr,
    /// An odd width.
    #[bv(size = 3)]
    pub odd: i32,
    /// Bytes.
    #[bv(skip = 1, magic = #vu8(7))]
    pub kind: [u8; 3],
    /// A record without fields.
    pub unit: Unit,
}

/// A record whose size, order and places depend on its data.
#[derive(Record, Debug)]
#[bv(align = 2)]
pub struct Variable<'input> {
    /// The order of what follows.
    #[bv(selects_endianness)]
    pub order: Order,
    /// The tag of `body`.
    pub id: [u8; 2],
    /// The size of `body`.
    pub length: u16,
    /// An external enum.
    #[bv(size = length, select = id)]
    pub body: Body<'input>,
    /// Arguments.
    #[bv(args(length > 2), endianness = (order))]
    pub word: Word,
    /// A computed value.
    #[bv(computed = samples.len() * 3)]
    pub total: u8,
    /// Narrow elements.
    #[bv(count = (total + 1) / 3, bits = 24)]
    pub samples: ::std::vec::Vec<i32>,
    /// A condition, a prefix and an encoding.
    #[bv(when = total & 1 != 0, size_prefix = u8, encoding = utf16, bom, lossy)]
    pub title: ::core::option::Option<::std::string::String>,
    /// A terminator.
    #[bv(terminator = #vu8(0))]
    pub name: &'input str,
    /// A last element.
    #[bv(until = |term| term.tag == 0)]
    pub terms: ::std::vec::Vec<Term>,
    /// A count that a codec stores.
    #[bv(count_prefix = Leb128)]
    pub data: Bytevector,
    /// A big integer.
    #[bv(align = 2, size = 2)]
    pub big: BigUint,
    /// A checksum after its range.
    #[bv(checksum = sum, over = name..=data, unchecked)]
    pub check: u8,
}

/// A record without a mutable view.
#[derive(Record, Debug, Clone, Copy)]
#[bv(endianness = native, aligned)]
pub struct Pointer {
    /// Where `target` lies.
    pub offset: u8,
    /// A field elsewhere.
    #[bv(at = offset)]
    pub target: u8,
}
