//! What derived setters call.

use core::ops::Range;

use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::error::{Error, Fault, Result};
use crate::record::layout::Layout;

use crate::record::read::{offset_in, trusted};
use crate::record::wire::{Edit, Write};
use crate::record::write::drive::{encode_into, plan};
use crate::record::write::{Bounded, Check, Origin, Whole, Writer};

/// A fact that constant evaluation finds, as a type.
pub struct Flag<const HOLDS: bool>;

/// Holds for a field that has a fixed size.
#[diagnostic::on_unimplemented(
    message = "only a field of a fixed size has a setter: use `x_mut()`, or decode and encode"
)]
pub trait Fixed {}

#[diagnostic::do_not_recommend]
impl Fixed for Flag<true> {}

/// What a setter returns.
pub trait Returns {
    /// `()` if no value can be bad, and otherwise a `Result`.
    type Outcome;

    /// The outcome of a setter's work.
    fn outcome(result: Result<()>) -> Self::Outcome;
}

/// `()` if no value can be bad, and otherwise `Result<()>`.
pub type Outcome<const NEVER_FAILS: bool> = <Flag<NEVER_FAILS> as Returns>::Outcome;

impl Returns for Flag<true> {
    type Outcome = ();

    #[inline]
    fn outcome(result: Result<()>) {
        trusted(result);
    }
}

impl Returns for Flag<false> {
    type Outcome = Result<()>;

    #[inline]
    fn outcome(result: Result<()>) -> Result<()> {
        result
    }
}

/// The field that a setter changes.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Site {
    pub layout: &'static Layout,
    pub index: usize,
    pub offset: usize,
}

impl Site {
    /// Makes a fault an error of this field.
    #[inline]
    pub fn check<T>(self, result: Result<T, Fault>) -> Result<T> {
        match result {
            Ok(value) => Ok(value),
            Err(fault) => Err(Error::in_field(
                self.layout,
                Some(self.index),
                self.offset,
                fault,
            )),
        }
    }

    #[inline]
    fn origin(self) -> Origin {
        Origin::edit(self.layout, Some(self.index), self.offset)
    }

    /// Replaces the field in `record`, or fails and changes nothing.
    #[inline]
    pub fn set<W: Write<T>, T>(
        self,
        record: &mut [u8],
        value: &T,
        ends: Ends,
        order: Endianness,
        args: W::Args,
    ) -> Result<()> {
        encode_into(
            self.origin(),
            Bounded(Whole::<W, T> { value, order, args }, ends),
            record,
        )
        .map(drop)
    }

    /// The same for a value that ends itself.
    #[inline]
    pub fn set_whole<W: Write<T>, T>(
        self,
        record: &mut [u8],
        value: &T,
        order: Endianness,
        args: W::Args,
    ) -> Result<()> {
        // Only the type of a generic field can get this far without a fixed size.
        if W::TYPE.size.is_none() {
            return self.check(Err(Fault::Unsupported(
                "only a field of a fixed size can be replaced",
            )));
        }
        encode_into(self.origin(), Whole::<W, T> { value, order, args }, record).map(drop)
    }

    /// What an expression sees of a value that is about to be set.
    #[inline]
    pub fn given<W: Write<T>, T>(
        self,
        value: &T,
        ends: Ends,
        args: W::Args,
    ) -> Result<W::Given<'_>> {
        let (origin, job) = (
            self.origin(),
            Bounded(
                Whole::<W, T> {
                    value,
                    order: Endianness::NATIVE,
                    args,
                },
                ends,
            ),
        );
        match W::given(
            &mut Writer::new(&mut [], 0, origin.left, Check),
            value,
            args,
        ) {
            Ok(given) => Ok(given),
            Err(_) => Err(plan(origin, job)
                .err()
                .unwrap_or_else(|| origin.error(Fault::IMPURE))),
        }
    }
}

/// Where in `record` a field's value lies, and the number of its elements.
#[inline]
pub fn reach<W: Edit>(record: &[u8], slot: W::Slot<'_>) -> (Range<usize>, usize) {
    let (bytes, len) = W::extent(slot);
    let start = offset_in(record, bytes);
    (start..start + bytes.len(), len)
}
