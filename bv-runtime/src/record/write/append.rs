//! Stores into a new vector without zeroing all of it first, which would take as long as a copy.

use alloc::vec::Vec;

use super::pass::Measure;
use super::{Pass, Stage};
use crate::Bytevector;

/// Short fields go into zeros, which are added this many at a time. Longer ones are appended.
const AHEAD: usize = 1024;

pub(crate) struct Append {
    /// It has the capacity for `end` bytes.
    out: Vec<u8>,
    end: usize,
}

impl Append {
    #[inline]
    pub(super) fn new(mut out: Vec<u8>, end: usize) -> Self {
        out.resize(end.min(AHEAD), 0);
        Self { out, end }
    }

    /// Makes the output at least `len` bytes long, unless that is more than was planned.
    #[inline]
    pub(super) fn reach(&mut self, len: usize) -> bool {
        if len > self.out.len() {
            self.grow(len);
        }
        len <= self.out.len()
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, len: usize) {
        self.out.resize(len.saturating_add(AHEAD).min(self.end), 0);
    }

    #[inline]
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.out
    }

    /// The vector up to `position`, if `len` bytes there are many, planned, and reach its end.
    #[inline]
    pub(super) fn for_long(&mut self, position: usize, len: usize) -> Option<&mut Vec<u8>> {
        if len <= AHEAD || !(self.out.len()..=self.end).contains(&position.saturating_add(len)) {
            return None;
        }
        self.out.resize(position, 0);
        Some(&mut self.out)
    }

    #[inline]
    pub(super) fn finish(mut self) -> Bytevector {
        self.out.resize(self.end, 0);
        self.out.into()
    }
}

#[allow(private_interfaces)]
impl Pass for Append {
    const APPENDS: bool = true;
    type Measuring = Measure;

    #[inline]
    fn stage(&self) -> Stage {
        Stage::Store
    }

    #[inline]
    fn measuring(&self) -> Measure {
        Measure
    }

    #[inline]
    fn stored<'o>(&'o self, _: &'o [u8]) -> &'o [u8] {
        &self.out
    }

    #[inline]
    fn appender(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}
