//! What a walk over a value is for.

use core::ops::Range;

use crate::record::error::{Error, Fault, Trail};
use crate::record::layout::Layout;
use crate::record::layout::place::LayoutPlan;
use crate::record::read::Step;

/// What a walk does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// Finds a length that is needed before the value is written.
    Measure,
    /// Makes every check that needs no output, and finds the length.
    Check,
    /// Stores a value that has been checked.
    Store,
    /// Stores it again, to find the bytes on which `at` fields and others disagree.
    Verify,
}

/// The purpose of a walk. What a pass does not use is compiled out.
#[allow(private_interfaces)]
pub trait Pass: Sized {
    /// The output starts as zeros, and checks of the stored bytes are made.
    const STARTS_ZEROED: bool = false;
    /// It has an `appender`.
    const APPENDS: bool = false;
    /// The pass that measures for this one.
    type Measuring: Pass<Measuring = Self::Measuring>;

    /// What the walk does.
    fn stage(&self) -> Stage;

    /// Starts to measure.
    fn measuring(&self) -> Self::Measuring;

    /// Takes over the failure of a measurement.
    #[inline]
    fn adopt(&mut self, _failed: Self::Measuring) {}

    /// The path, if the pass keeps it.
    #[inline]
    fn trail(&mut self) -> Option<&mut Trail> {
        None
    }

    /// Hears of the fault that ends the walk.
    #[inline]
    fn fail(&mut self, _fault: Fault) {}

    /// Hears that `range` is about to be stored, and so that the range before it has been.
    #[inline]
    fn overwrite(&mut self, _out: &[u8], _range: Range<usize>) {}

    /// What has been stored, given the writer's own output.
    #[inline]
    fn stored<'o>(&'o self, out: &'o [u8]) -> &'o [u8] {
        out
    }

    /// The pass itself, if it keeps the output in a vector that grows.
    #[cfg(feature = "alloc")]
    #[inline]
    fn appender(&mut self) -> Option<&mut super::append::Append> {
        None
    }
}

macro_rules! quick_passes {
    ($($Stage:ident)*) => {$(
        /// Does its [`Stage`], and does not ask why that fails.
        pub struct $Stage;

        impl Pass for $Stage {
            type Measuring = Measure;

            #[inline]
            fn stage(&self) -> Stage {
                Stage::$Stage
            }

            #[inline]
            fn measuring(&self) -> Measure {
                Measure
            }
        }
    )*};
}
quick_passes!(Measure Check Store);

/// Does any stage, and says what is wrong and where.
pub(crate) struct Careful {
    stage: Stage,
    trail: Trail,
    error: Option<Error>,
    /// While verifying: the bytes that are being stored again, as they were.
    overwritten: Range<usize>,
    #[cfg(feature = "alloc")]
    old: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    old: [u8; 256],
}

impl Careful {
    pub(super) fn new(stage: Stage, trail: Trail) -> Self {
        Self {
            stage,
            trail,
            error: None,
            overwritten: 0..0,
            #[cfg(feature = "alloc")]
            old: alloc::vec::Vec::new(),
            #[cfg(not(feature = "alloc"))]
            old: [0; 256],
        }
    }

    /// A check whose fault alone is wanted.
    pub(super) fn aside() -> Self {
        const NOWHERE: &Layout = &LayoutPlan::nameplate("");
        Self::new(Stage::Check, Trail::new(NOWHERE, 0))
    }

    pub(super) fn finish(mut self, walked: Step) -> Result<(), Error> {
        if walked.is_err() {
            self.fail(Fault::IMPURE);
        }
        self.error.map_or(Ok(()), Err)
    }
}

#[allow(private_interfaces)]
impl Pass for Careful {
    const STARTS_ZEROED: bool = true;
    type Measuring = Self;

    fn stage(&self) -> Stage {
        self.stage
    }

    fn measuring(&self) -> Self {
        Self::new(Stage::Measure, self.trail)
    }

    fn adopt(&mut self, failed: Self) {
        self.error = self.error.take().or(failed.error);
    }

    fn trail(&mut self) -> Option<&mut Trail> {
        Some(&mut self.trail)
    }

    /// The first fault stands.
    fn fail(&mut self, fault: Fault) {
        if self.error.is_none() {
            self.error = Some(Error::new(fault, self.trail.offset, self.trail.path()));
        }
    }

    /// Storing everything a second time changes a byte only if two fields disagree on it.
    fn overwrite(&mut self, out: &[u8], range: Range<usize>) {
        if self.stage != Stage::Verify {
            return;
        }
        let last = core::mem::take(&mut self.overwritten);
        if let Some(index) = out[last.clone()]
            .iter()
            .zip(&self.old)
            .position(|(new, old)| new != old)
        {
            self.trail.offset = last.start + index;
            self.fail(Fault::Inconsistent(
                "an `at` field overlaps other bytes, and they differ",
            ));
        }
        #[cfg(feature = "alloc")]
        self.old.resize(range.len().max(self.old.len()), 0);
        match self.old.get_mut(..range.len()) {
            Some(old) => {
                old.copy_from_slice(&out[range.clone()]);
                self.overwritten = range;
            }
            None => self.fail(Fault::Unsupported(
                "beside `at`, over 256 bytes of fixed-size fields in a row need `alloc`",
            )),
        }
    }
}
