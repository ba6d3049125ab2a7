//! What a walk over a value is for.

use crate::record::error::{Error, Fault, Trail};
use crate::record::layout::Layout;

/// What a walk does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// Finds a length that is needed before the value is written.
    Measure,
    /// Makes every check that needs no output, and finds the length.
    Check,
    /// Stores a value that has been checked.
    Store,
    /// Compares the value with the output, in which `at` fields may have overwritten it.
    Verify,
}

/// The purpose of a walk. What a pass does not use is compiled out.
#[allow(private_interfaces)]
pub trait Pass: Sized {
    /// The output starts as zeros, and checks of the stored bytes are made.
    const STARTS_ZEROED: bool = false;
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
#[derive(Clone, Copy)]
pub(crate) struct Careful {
    stage: Stage,
    trail: Trail,
    fault: Fault,
}

impl Careful {
    pub(super) fn new(stage: Stage, trail: Trail) -> Self {
        Self {
            stage,
            trail,
            fault: Fault::IMPURE,
        }
    }

    /// A check whose fault alone is wanted.
    pub(super) fn aside() -> Self {
        const NOWHERE: &Layout =
            &crate::record::layout::build::LayoutPlan::new("", crate::layout::Order::Inherited)
                .structure(&[]);
        Self::new(Stage::Check, Trail::new(NOWHERE, 0))
    }

    pub(super) fn into_error(self) -> Error {
        Error {
            fault: self.fault,
            offset: self.trail.offset,
            path: self.trail.path(),
        }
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
        Self {
            stage: Stage::Measure,
            ..*self
        }
    }

    fn adopt(&mut self, failed: Self) {
        (self.trail, self.fault) = (failed.trail, failed.fault);
    }

    fn trail(&mut self) -> Option<&mut Trail> {
        Some(&mut self.trail)
    }

    fn fail(&mut self, fault: Fault) {
        self.fault = fault;
    }
}
