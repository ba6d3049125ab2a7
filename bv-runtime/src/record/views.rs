//! Records laid end to end.

use core::fmt;
use core::iter::FusedIterator;

use super::error::{Fault, Result};
use super::options::ArgsOf;
use super::read::{Origin, read, why_not};
use super::traits::Record;
use super::wire::{ViewOf, Wire};

/// The views of records laid end to end: see [`Record::views`]. It ends after its first error.
#[must_use = "iterators are lazy"]
pub struct Views<'a, T: Record> {
    origin: Origin<'a>,
    args: ArgsOf<T>,
}

impl<'a, T: Record> Views<'a, T> {
    #[inline]
    pub(crate) fn new(origin: Origin<'a>, args: ArgsOf<T>) -> Self {
        Self { origin, args }
    }
}

impl<'a, T: Record> Iterator for Views<'a, T> {
    type Item = Result<ViewOf<'a, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let origin = self.origin;
        if origin.start == origin.input.len() {
            return None;
        }
        self.origin.start = origin.input.len();
        let Some((slot, reader)) = read::<T::Codec>(origin, self.args) else {
            return Some(Err(why_not::<T::Codec>(origin, self.args)));
        };
        if T::LAYOUT.min_size == 0 && reader.consumed() == origin.start {
            return Some(Err(origin.error(origin.start, Fault::EMPTY)));
        }
        (self.origin.start, self.origin.left) = (reader.consumed(), reader.left);
        Some(Ok(T::Codec::view(slot)))
    }
}

impl<T: Record> FusedIterator for Views<'_, T> {}

impl<T: Record> Clone for Views<'_, T> {
    fn clone(&self) -> Self {
        Self::new(self.origin, self.args)
    }
}

impl<T: Record> fmt::Debug for Views<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Views")
            .field("record", &T::LAYOUT.name)
            .field("position", &self.origin.start)
            .finish()
    }
}
