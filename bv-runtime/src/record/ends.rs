//! The ways in which a field's attributes end it, for reading and writing alike.

/// Where a field ends. All that are given must agree.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Ends {
    pub size: Option<usize>,
    pub count: Option<usize>,
    /// Empty if there is none.
    pub terminator: &'static [u8],
    pub pad: Option<u8>,
    pub rest: bool,
    /// A `size` may be cut short by the window around it; a `rest` takes whole elements only.
    pub partial: bool,
    /// The field has an `until`.
    pub until: bool,
}

impl Ends {
    /// The value ends itself.
    pub const NONE: Self = Self {
        size: None,
        count: None,
        terminator: &[],
        pad: None,
        rest: false,
        partial: false,
        until: false,
    };

    #[inline]
    pub(crate) const fn counted(count: usize) -> Self {
        Self {
            count: Some(count),
            ..Self::NONE
        }
    }

    /// Whether the field has a window to fill.
    #[inline]
    pub(crate) const fn is_windowed(&self) -> bool {
        self.size.is_some() || self.rest
    }

    /// Whether what is too little for an element is left to the next field.
    #[inline]
    pub(crate) const fn leaves_remainder(&self) -> bool {
        self.rest && self.partial
    }

    /// Whether nothing but its window ends the field.
    #[inline]
    pub(crate) const fn only_window(&self) -> bool {
        self.count.is_none() && self.terminator.is_empty() && !self.until
    }
}

/// The offset of the first `terminator` that starts on a boundary of `unit` bytes.
#[inline]
pub(crate) fn find_terminator(bytes: &[u8], terminator: &[u8], unit: usize) -> Option<usize> {
    match (terminator, unit) {
        ([0], 1) => core::ffi::CStr::from_bytes_until_nul(bytes)
            .ok()
            .map(core::ffi::CStr::count_bytes),
        ([end], 1) => bytes.iter().position(|byte| byte == end),
        _ => bytes
            .windows(terminator.len())
            .step_by(unit)
            .position(|here| here == terminator)
            .map(|index| index * unit),
    }
}

/// The length of `bytes` without the copies of `filler` at its end.
#[inline]
pub(crate) fn unpadded_len(bytes: &[u8], filler: &[u8]) -> usize {
    bytes
        .chunks_exact(filler.len())
        .rposition(|unit| unit != filler)
        .map_or(0, |last| (last + 1) * filler.len())
}
