//! The bounds that keep hostile input cheap.

/// Bounds on what input can make a program do. Pass others with [`Options::limits`](crate::Options::limits).
///
/// ```
/// use bytevector::Limits;
///
/// const DEEP: Limits = Limits::new().depth(1000).stream_bytes(1 << 30);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) empty_elements: usize,
    pub(crate) revisits: usize,
    pub(crate) stream_bytes: usize,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self {
            depth: 128,
            empty_elements: 0,
            revisits: 64,
            stream_bytes: 64 << 20,
        }
    }

    /// How many levels of records may nest through `Box` and `Vec`, the outermost included: 128.
    ///
    /// Each level takes stack, so a much larger number needs a thread with a larger one.
    pub const fn depth(mut self, levels: usize) -> Self {
        self.depth = levels;
        self
    }

    /// How many elements of counted lists may take no bytes, in all: none.
    pub const fn empty_elements(mut self, count: usize) -> Self {
        self.empty_elements = count;
        self
    }

    /// How many times over the input, taken as at least 1 KiB, may be read again: 64.
    ///
    /// `at` fields count, and so does a list or a `Box` into which an expression of the layout looks.
    pub const fn revisits(mut self, times: usize) -> Self {
        self.revisits = times;
        self
    }

    /// How many bytes `read_from` may take for one record: 64 MiB.
    pub const fn stream_bytes(mut self, bytes: usize) -> Self {
        self.stream_bytes = bytes;
        self
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// What is left of the limits.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub(crate) descents: usize,
    pub(crate) empty_elements: usize,
    pub(crate) revisits: usize,
    /// What has been spent of `revisits`, which counts in lengths of the input.
    pub(crate) revisited_bytes: usize,
}

impl Allowance {
    pub(crate) const UNLIMITED: Self = Self {
        descents: usize::MAX,
        empty_elements: usize::MAX,
        revisits: usize::MAX,
        revisited_bytes: 0,
    };

    #[inline]
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            descents: limits.depth.saturating_sub(1),
            empty_elements: limits.empty_elements,
            revisits: limits.revisits,
            revisited_bytes: 0,
        }
    }
}
