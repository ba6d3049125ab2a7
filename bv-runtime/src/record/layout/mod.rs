//! A constant description of a record, for programs to walk.
//!
//! ```
//! use bytevector::Record;
//!
//! #[derive(Record)]
//! #[bv(endianness = big)]
//! struct Udp { source: u16, destination: u16, length: u16, checksum: u16 }
//!
//! let length = &Udp::LAYOUT.fields[2];
//! assert_eq!((length.name, length.type_name), ("length", "u16"));
//! assert_eq!((length.offset, length.size), (Some(4), Some(2)));
//! ```

pub(crate) mod build;
pub(crate) mod check;
mod diagram;
pub(crate) mod literal;
pub(crate) mod message;
pub(crate) mod place;
pub(crate) mod stored;

use core::fmt;

use crate::Endianness;
pub use crate::scheme::unicode::Encoding;

/// A struct or an enum that derives `Record`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The type's name.
    pub name: &'static str,
    /// Its size in bytes, if that is fixed.
    pub size: Option<usize>,
    /// No value is shorter than this.
    pub min_size: usize,
    /// The order in force at its start.
    pub order: Order,
    /// The constant bytes that it starts with.
    pub magic: Option<Magic>,
    /// Its size is padded to a multiple of this.
    pub align: usize,
    /// A struct's fields.
    pub fields: &'static [Field],
    /// An enum's tag, which follows the magic bytes. An `external` enum has none.
    pub tag: Option<&'static Type>,
    /// An enum's variants.
    pub variants: &'static [Variant],
    pub(crate) rules: Rules,
}

/// A field of a struct or a variant. Its padding comes first, then its magic bytes, then its value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its name, or its index in a tuple.
    pub name: &'static str,
    /// Its type as the source spells it.
    pub type_name: &'static str,
    /// How its value is stored. For an `Option`, that of the value inside.
    pub ty: &'static Type,
    /// Where its value starts in the record, if that is fixed. For a bit field, where its group starts.
    pub offset: Option<usize>,
    /// The size of its value in bytes, if that is fixed. For a bit field, the size of its group.
    pub size: Option<usize>,
    /// Its place in a group of bit fields.
    pub bits: Option<Bits>,
    /// Its byte order.
    pub order: Order,
    /// The number of ignored bytes before it, if that is fixed.
    pub padding: Option<usize>,
    /// The constant bytes before it.
    pub magic: Option<Magic>,
    /// Whether it has a `when`.
    pub is_optional: bool,
    /// Whether it has an `at`, and so takes no room between its neighbours.
    pub is_elsewhere: bool,
    pub(crate) align: usize,
    pub(crate) min_size: usize,
    pub(crate) rules: Rules,
}

/// Where a bit field lies in the unsigned integer that its group forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bits {
    /// The number of less significant bits.
    pub shift: u32,
    /// The number of bits; for an array, of all its elements.
    pub width: u32,
    /// Whether the group's first field has the most significant bits.
    pub msb_first: bool,
}

/// A variant of an enum.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// Its name.
    pub name: &'static str,
    /// The tags that select it.
    pub tag: Tag,
    /// Its fields, without one that only keeps the tag. Offsets count from the enum's start.
    pub fields: &'static [Field],
}

/// The tags that select a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tag {
    /// One integer.
    Integer(i128),
    /// These integers and those between them.
    Range(i128, i128),
    /// These bytes.
    Bytes(&'static [u8]),
    /// Every tag that no other variant has.
    Other,
}

/// Where a byte order comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// It is declared.
    Fixed(Endianness),
    /// It is that of the record around this one, or of the caller.
    Inherited,
    /// The data decides.
    RunTime,
}

/// Constant bytes, which may depend on the byte order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Magic {
    big: &'static [u8],
    little: &'static [u8],
}

impl Magic {
    /// The bytes in a record of this order. Their number is the same in both.
    pub const fn bytes(&self, order: Endianness) -> &'static [u8] {
        match order {
            Endianness::Big => self.big,
            Endianness::Little => self.little,
        }
    }
}

/// How a value is stored.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Type {
    /// What it is.
    pub kind: Kind,
    /// Its size in bytes, if that is fixed and its field gives no other.
    pub size: Option<usize>,
    pub(crate) min_size: usize,
    pub(crate) rules: Rules,
}

/// The kinds of [`Type`]. A function stands where a record could contain itself.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// An unsigned integer.
    Unsigned,
    /// A two's complement integer.
    Signed,
    /// An IEEE 754 number.
    Float,
    /// 0 or 1.
    Bool,
    /// A Unicode scalar value in four bytes.
    Char,
    /// An IPv4 or IPv6 address, in network order.
    Address,
    /// Bytes.
    Bytes,
    /// Text.
    #[non_exhaustive]
    Text {
        /// Its encoding form.
        encoding: Encoding,
        /// Whether it may start with a byte-order mark.
        bom: bool,
    },
    /// A fixed number of elements.
    #[non_exhaustive]
    Array {
        /// Their type.
        element: &'static Type,
        /// Their number.
        len: usize,
    },
    /// Any number of elements of this type.
    List(fn() -> &'static Type),
    /// A value of this type in a `Box`.
    Boxed(fn() -> &'static Type),
    /// Another record.
    Record(&'static Layout),
    /// What a [`Codec`](crate::Codec) makes of the bytes.
    Custom(Custom),
}

/// A type that a [`Codec`](crate::Codec) reads and writes.
#[derive(Clone, Copy, Debug)]
pub struct Custom {
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "only `explain` calls it")
    )]
    pub(crate) describe: fn(&[u8], Endianness, &mut fmt::Formatter<'_>) -> fmt::Result,
}

/// What the runtime and the compile-time checks know about a type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    /// Any bytes of the right length are a value.
    pub(crate) reads_any: bool,
    /// Every value can be written.
    pub(crate) writes_any: bool,
    /// Its bytes do not show where it ends.
    pub(crate) needs_end: bool,
    /// Its numbers are aligned if its offset is a multiple of this. Zero: they never are.
    pub(crate) alignment: usize,
}

impl Layout {
    /// Whether this is an enum that holds nothing but its tag.
    pub(crate) const fn is_plain_enum(&self) -> bool {
        let mut index = 0;
        while index < self.variants.len() && self.variants[index].fields.is_empty() {
            index += 1;
        }
        index > 0 && index == self.variants.len()
    }
}

impl Type {
    /// The type inside any boxes.
    pub(crate) fn unboxed(&'static self) -> &'static Self {
        match self.kind {
            Kind::Boxed(inner) => inner().unboxed(),
            _ => self,
        }
    }
}

impl Order {
    /// The order, given the one that is inherited or that the data has chosen.
    pub(crate) const fn or(self, otherwise: Endianness) -> Endianness {
        match self {
            Self::Fixed(order) => order,
            _ => otherwise,
        }
    }
}
