//! Records laid end to end.

use core::fmt;
use core::iter::FusedIterator;

use super::error::{Fault, Result};
use super::read::Request;
use super::traits::Record;
use super::wire::{ViewOf, Wire};

/// The views of records laid end to end: see [`Record::views`]. It ends after its first error.
#[must_use = "iterators are lazy"]
pub struct Views<'a, T: Record>(Request<'a, T::Codec>);

impl<'a, T: Record> Views<'a, T> {
    #[inline]
    pub(crate) fn new(request: Request<'a, T::Codec>) -> Self {
        Self(request)
    }
}

impl<'a, T: Record> Iterator for Views<'a, T> {
    type Item = Result<ViewOf<'a, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let request = self.0;
        if request.start == request.input.len() {
            return None;
        }
        self.0.start = request.input.len();
        let (slot, reader) = match request.read() {
            Ok(read) => read,
            Err(error) => return Some(Err(error)),
        };
        if T::LAYOUT.min_size == 0 && reader.position() == request.start {
            return Some(Err(request.error(request.start, Fault::EMPTY)));
        }
        (self.0.start, self.0.left) = (reader.position(), reader.left);
        Some(Ok(T::Codec::view(slot)))
    }
}

impl<T: Record> FusedIterator for Views<'_, T> {}

impl<T: Record> Clone for Views<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T: Record> fmt::Debug for Views<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Views")
            .field("record", &T::LAYOUT.name)
            .field("position", &self.0.start)
            .finish()
    }
}
