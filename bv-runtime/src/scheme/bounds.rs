//! The checks on indexes, ranges and fills that the procedures share. None can overflow.

use core::ops::{Bound, Range, RangeBounds};

use super::error::Fault;

/// The `size` indexes from `index` on, if a bytevector of this length has them all.
#[inline]
pub(super) const fn span(length: usize, index: usize, size: usize) -> Result<Range<usize>, Fault> {
    if size <= length && index <= length - size {
        Ok(index..index + size)
    } else {
        Err(Fault::Index {
            index,
            size,
            length,
        })
    }
}

/// Scheme's optional `start` and `end`, with their defaults filled in.
pub(super) fn resolve(
    length: usize,
    range: impl RangeBounds<usize>,
) -> Result<Range<usize>, Fault> {
    let after = |index: usize| {
        index.checked_add(1).ok_or(Fault::Index {
            index,
            size: 1,
            length,
        })
    };
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => after(before)?,
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => after(last)?,
        Bound::Excluded(&end) => end,
        Bound::Unbounded => length,
    };
    if start <= end && end <= length {
        Ok(start..end)
    } else {
        Err(Fault::Range { start, end, length })
    }
}

/// The octet that a fill stands for: itself, or its two's complement if it is negative.
#[inline]
pub(super) const fn fill_octet(fill: i32) -> Result<u8, Fault> {
    match fill {
        -128..=255 => Ok(fill as u8),
        _ => Err(Fault::Fill(fill)),
    }
}
