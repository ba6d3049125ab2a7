//! The view of a list or an array.

use core::fmt;
use core::iter::FusedIterator;

use crate::Endianness;
use crate::record::read::{Reader, trusted};
use crate::record::wire::{Shown, Wire};

/// The elements of a `Vec` or an array, read as they are asked for. It is an iterator, and `Copy`.
///
/// `W` is the elements' type where that is a number or a record.
///
/// ```
/// use bytevector::Record;
///
/// #[derive(Record)]
/// #[bv(endianness = big)]
/// struct Samples(#[bv(rest)] Vec<u16>);
///
/// let samples = Samples::view(&[0, 1, 0, 2, 0, 3])?._0();
/// assert_eq!((samples.len(), samples.get(1)), (3, Some(2)));
/// assert_eq!(samples.sum::<u16>(), 6);
/// # Ok::<(), bytevector::Error>(())
/// ```
pub struct List<'a, W: Wire> {
    /// What `at` fields count from.
    pub(crate) input: &'a [u8],
    pub(crate) bytes: &'a [u8],
    len: usize,
    pub(crate) order: Endianness,
    pub(crate) args: W::Args,
}

impl<'a, W: Wire> List<'a, W> {
    #[inline]
    pub(crate) fn new(
        input: &'a [u8],
        bytes: &'a [u8],
        len: usize,
        order: Endianness,
        args: W::Args,
    ) -> Self {
        Self {
            input,
            bytes,
            len,
            order,
            args,
        }
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The element at `index`. Unless elements have a fixed size, this walks over those before it.
    #[inline]
    pub fn get(&self, index: usize) -> Option<W::View<'a>> {
        self.iter().nth(index)
    }

    /// The first element.
    #[inline]
    pub fn first(&self) -> Option<W::View<'a>> {
        self.get(0)
    }

    /// A copy to iterate over.
    #[inline]
    pub fn iter(&self) -> Self {
        *self
    }

    /// The elements' bytes, without a prefix, a terminator or padding.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    #[inline]
    pub(crate) fn next_slot(&mut self) -> Option<W::Slot<'a>> {
        self.len = self.len.checked_sub(1)?;
        let mut reader = Reader::over(self.input, self.bytes);
        let slot = trusted(W::read(&mut reader, self.order, self.args));
        self.bytes = reader.rest;
        Some(slot)
    }

    #[inline]
    pub(crate) fn pass_over(&mut self, count: usize) {
        let count = count.min(self.len);
        if let Some(size) = W::TYPE.size {
            (self.bytes, self.len) = (&self.bytes[count * size..], self.len - count);
        } else {
            for _ in 0..count {
                self.next_slot();
            }
        }
    }
}

impl<'a, W: Wire> Iterator for List<'a, W> {
    type Item = W::View<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_slot().map(W::view)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.pass_over(n);
        self.next()
    }

    #[inline]
    fn count(self) -> usize {
        self.len
    }

    #[inline]
    fn last(self) -> Option<Self::Item> {
        self.get(self.len.checked_sub(1)?)
    }

    /// Chunks of a constant size let the optimiser vectorise sums and the like.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut f: F) -> B {
        if let Some(size @ 1..) = W::TYPE.size {
            let view = |bytes| {
                W::view(trusted(W::read(
                    &mut Reader::over(self.input, bytes),
                    self.order,
                    self.args,
                )))
            };
            return self.bytes.chunks_exact(size).map(view).fold(folded, f);
        }
        while let Some(slot) = self.next_slot() {
            folded = f(folded, W::view(slot));
        }
        folded
    }
}

impl<W: Wire> ExactSizeIterator for List<'_, W> {}

impl<W: Wire> FusedIterator for List<'_, W> {}

impl<'a, W: Wire> IntoIterator for &List<'a, W> {
    type Item = W::View<'a>;
    type IntoIter = List<'a, W>;

    fn into_iter(self) -> List<'a, W> {
        *self
    }
}

impl<W: Wire> Clone for List<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: Wire> Copy for List<'_, W> {}

impl<W: Wire> fmt::Debug for List<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for view in self {
            list.entry(&Shown::<W>(&view));
        }
        list.finish()
    }
}

impl<'a, W: Wire<View<'a>: PartialEq>> PartialEq for List<'a, W> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.iter(), other.iter())
    }
}

impl<'a, W: Wire<View<'a>: PartialEq<T>>, T, const N: usize> PartialEq<[T; N]> for List<'a, W> {
    fn eq(&self, other: &[T; N]) -> bool {
        self.len == N && self.iter().zip(other).all(|(view, other)| view == *other)
    }
}
