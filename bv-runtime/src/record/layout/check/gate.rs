//! One error in the derive's own words for a type that lacks a trait, where rustc would give one for each use.
//!
//! Generated code names such a type as `<Gate<{ require(…) }> as Through<T>>::Type`. If the constant
//! fails, that is no type at all, and rustc is silent about everything that uses it.

use core::marker::PhantomData;

use crate::record::error::ToDatum;
use crate::record::expression::Whole;
use crate::record::wire::{
    BitField, Codec, Field, Optional, Prefix, Resizable, Select, Sequence, TextField, Utf8, Wire,
};

/// What a gate's constant imports, under names that hide none of the user's.
pub mod probing {
    pub use super::{Lacks as _, Probe as __Probe, require as __require};
}

/// Holds the constant that checks a type.
pub struct Gate<const OPEN: bool>;

/// Gives `T` back.
pub trait Through<T> {
    /// `T`.
    type Type;
}

impl<T, const OPEN: bool> Through<T> for Gate<OPEN> {
    type Type = T;
}

/// Stops the compilation unless the requirement `holds`.
#[track_caller]
pub const fn require(holds: bool, message: &str) -> bool {
    assert!(holds, "{}", message);
    holds
}

/// Tells whether `T` has a trait: an inherent constant is chosen if it has, and else that of [`Lacks`].
pub struct Probe<T, U = ()>(PhantomData<(T, U)>);

/// The same type as `U`.
pub trait Identical<U> {}

impl<T> Identical<T> for T {}

macro_rules! probes {
    ($($NAME:ident: [$($bounds:tt)*],)*) => {
        /// The answers of a [`Probe`] for a type without the trait.
        #[allow(missing_docs)]
        pub trait Lacks {
            $(const $NAME: bool = false;)*
        }

        impl<T, U> Lacks for Probe<T, U> {}

        $(
            #[allow(missing_docs)]
            impl<T: $($bounds)*, U> Probe<T, U> {
                pub const $NAME: bool = true;
            }
        )*
    };
}

probes! {
    HAS_INTEGER_TAG: [Field<Codec: Select<T, Tag: Whole>>],
    HAS_TAG: [Field<Codec: Select<T, Tag = U>>],
    IS_BIT_FIELD: [BitField],
    IS_CLONE: [Clone],
    IS_CODEC: [Codec<U>],
    IS_EXTERNAL: [Field<Codec: Select<T>>],
    IS_FIELD: [Field],
    IS_INTEGER: [Whole],
    IS_LIST: [Field<Codec: Sequence>],
    IS_OPTION: [Optional],
    IS_PREFIX: [Field<Codec: Prefix>],
    IS_RESIZABLE: [Resizable + Copy],
    IS_SAME: [Identical<U>],
    IS_SUM: [ToDatum + PartialEq],
    IS_TAG: [Field + ToDatum + Copy + PartialEq],
    IS_TEXT: [TextField<Utf8<false>>],
    TAKES_NO_ARGS: [Field<Codec: Wire<Args = ()>>],
}
