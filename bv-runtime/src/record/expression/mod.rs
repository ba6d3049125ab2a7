//! What the expressions in attributes are rewritten to call.
//!
//! The derive cannot see types, so it wraps each operand in an [`Operand`]. For an integer, an
//! inherent method then widens it to an [`Int`]; for anything else, method lookup goes on to
//! [`AsItIs`], which leaves it alone.

mod guarded;
mod int;
mod trap;
mod values;

use core::marker::PhantomData;

pub use guarded::Guarded;
pub use int::{Exact, Int, Primitive, Whole};
pub use trap::{Fallible, Stop, Trap};
pub use values::{ComputedLater, GivenEnum, Givens, Lookup, Measured, Tagged, Values};

use super::error::{Datum, Fault, ToDatum};
use super::view::Boxed;
use super::wire::Wire;

/// A value of a type that the derive cannot see.
pub struct Operand<T>(pub T);

/// The same, where only the integers that fit [`Exact`] are to be changed.
pub struct Compared<T>(pub T);

/// The same, for an error to show.
pub struct Found<T>(pub T);

/// The same, or its type, as a `select`: an enum without data stands for its tag.
pub struct Selecting<T>(pub T);

/// An enum without data.
#[allow(missing_docs)]
pub trait Selector: Sized {
    type Tag;

    fn __to_tag(value: &Self) -> Self::Tag;
    fn __from_tag(tag: Self::Tag) -> Result<Self, Fault>;
}

impl<T: Selector> Selecting<T> {
    /// The tag that it selects.
    #[inline]
    pub fn tag(self) -> T::Tag {
        T::__to_tag(&self.0)
    }
}

impl<T: Selector> Selecting<PhantomData<T>> {
    /// The value that selects `tag`.
    #[inline]
    pub fn holding(self, tag: T::Tag) -> Result<T, Fault> {
        T::__from_tag(tag)
    }
}

impl<T: Whole> Operand<T> {
    /// An operand of arithmetic.
    #[inline]
    pub fn widen(self) -> Int {
        self.0.widen()
    }

    /// The result of arithmetic, for ordinary Rust. The stand-in is one that nothing divides by zero.
    #[inline]
    pub fn narrow<U: Primitive>(self, trap: &Trap) -> U {
        trap.or(U::from_int(self.0.widen()), U::ONE)
    }

    /// The result of arithmetic, as an `i128`.
    #[inline]
    pub fn settle(self, trap: &Trap) -> i128 {
        self.narrow(trap)
    }

    /// The value of a field or an argument.
    #[inline]
    pub fn fit<U: int::FromInt>(self, source: &'static str) -> Result<U, Fault> {
        let n = self.0.widen();
        match (U::from_int(n), n.datum()) {
            (Some(fitted), _) => Ok(fitted),
            (None, Some(value)) => Err(Fault::Unfit {
                value,
                target: U::NAME,
            }),
            (None, None) => Err(Fault::Undefined { source }),
        }
    }
}

impl<T: int::Small> Compared<T> {
    /// An operand of a comparison.
    #[inline]
    pub fn key(self, trap: &Trap) -> Exact {
        trap.or(self.0.widen().exact(), Exact::ZERO)
    }
}

impl<T: ToDatum> Found<T> {
    /// What an error shows of it.
    #[inline]
    pub fn datum(self) -> Option<Datum> {
        Some(self.0.to_datum())
    }
}

/// The methods of [`Operand`] and its like, for the types that those leave alone.
#[allow(missing_docs)]
pub trait AsItIs: Sized {
    type Inner;

    fn widen(self) -> Self::Inner;

    #[inline]
    fn narrow(self, _: &Trap) -> Self::Inner {
        self.widen()
    }

    #[inline]
    fn settle(self, _: &Trap) -> Self::Inner {
        self.widen()
    }

    #[inline]
    fn fit(self, _: &'static str) -> Result<Self::Inner, Fault> {
        Ok(self.widen())
    }

    #[inline]
    fn key(self, _: &Trap) -> Self::Inner {
        self.widen()
    }

    #[inline]
    fn datum(self) -> Option<Datum> {
        None
    }

    #[inline]
    fn tag(self) -> Self::Inner {
        self.widen()
    }

    #[inline]
    fn holding<Tag>(self, tag: Tag) -> Result<Tag, Fault> {
        Ok(tag)
    }
}

macro_rules! as_it_is {
    ($($Wrapper:ident)*) => {$(
        impl<T> AsItIs for $Wrapper<T> {
            type Inner = T;

            #[inline]
            fn widen(self) -> T {
                self.0
            }
        }
    )*};
}
as_it_is!(Operand Compared Found Selecting);

/// A size, a count or an offset. One that no `usize` holds becomes the largest, which no input can satisfy.
#[inline]
pub fn length(n: impl Whole, source: &'static str) -> Result<usize, Fault> {
    match n.widen() {
        Int::Value(n @ ..0) => Err(Fault::Negative {
            source,
            value: n.to_datum(),
        }),
        Int::Value(n) => Ok(n.try_into().unwrap_or(usize::MAX)),
        Int::Huge(_) => Ok(usize::MAX),
        Int::Undefined => Err(Fault::Undefined { source }),
    }
}

/// What an expression sees of the value in a `Box`.
#[inline]
pub fn unboxed_value<'a, W: Wire>(boxed: Boxed<'a, W>) -> W::Value<'a> {
    W::value(boxed.slot())
}

/// Calls a checksum's function. The signature gives a closure its types, and a wrong function one error.
#[inline]
pub fn sum_of<T>(function: impl FnOnce(&[u8]) -> T, bytes: &[u8]) -> T {
    function(bytes)
}

/// The same for a checksum that lies among the bytes that it covers.
#[inline]
pub fn sum_around<T>(function: impl FnOnce(&[u8], &[u8]) -> T, before: &[u8], after: &[u8]) -> T {
    function(before, after)
}

/// Checks an `Option` against its `when`.
#[inline]
pub fn presence(holds: bool, present: bool, source: &'static str) -> Result<(), Fault> {
    if holds == present {
        Ok(())
    } else {
        Err(Fault::Presence { source, present })
    }
}

/// Checks a checksum.
#[inline]
pub fn checksum<T: PartialEq + ToDatum>(found: T, expected: T) -> Result<(), Fault> {
    if found == expected {
        Ok(())
    } else {
        Err(Fault::Checksum {
            found: found.to_datum(),
            expected: expected.to_datum(),
        })
    }
}

/// Checks that a tag selects the variant that is written with it.
#[inline]
pub fn selects(tag: &impl ToDatum, selected: Option<usize>, written: usize) -> Result<(), Fault> {
    if selected == Some(written) {
        Ok(())
    } else {
        Err(Fault::WrongVariant {
            tag: tag.to_datum(),
        })
    }
}
