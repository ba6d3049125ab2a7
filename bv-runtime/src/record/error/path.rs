//! The way from a record to one of its fields, as indices that its layout turns into names.

use core::fmt;

use crate::record::layout::{Field, Kind, Layout, Type};

const STEPS: usize = 32;

/// Steps of seven bits to a byte, so that an error stays small.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    root: Option<&'static Layout>,
    bytes: [u8; STEPS],
    len: u8,
    is_cut: bool,
}

impl Path {
    pub(crate) const NOWHERE: Self = Self {
        root: None,
        bytes: [0; STEPS],
        len: 0,
        is_cut: false,
    };

    #[cold]
    #[inline(never)]
    pub(super) fn of_field(root: &'static Layout, field: Option<usize>) -> Self {
        Self::new(root, field)
    }

    fn new(root: &'static Layout, steps: impl IntoIterator<Item = usize>) -> Self {
        let mut path = Self {
            root: Some(root),
            ..Self::NOWHERE
        };
        for mut step in steps {
            let size = (usize::BITS - (step | 1).leading_zeros()).div_ceil(7) as usize;
            let Some(room) = path.bytes[path.len.into()..].get_mut(..size) else {
                path.is_cut = true;
                break;
            };
            for byte in room {
                *byte = step as u8 & 0x7F | u8::from(step > 0x7F) << 7;
                step >>= 7;
            }
            path.len += size as u8;
        }
        path
    }

    fn steps(&self) -> impl Iterator<Item = usize> {
        self.bytes[..self.len.into()]
            .split_inclusive(|byte| byte & 0x80 == 0)
            .map(|bytes| {
                bytes
                    .iter()
                    .rfold(0, |step, byte| step << 7 | usize::from(byte & 0x7F))
            })
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        let key = |path: &Self| {
            (
                path.root.map(|root| root.name),
                path.bytes,
                path.len,
                path.is_cut,
            )
        };
        key(self) == key(other)
    }
}

impl Eq for Path {}

/// What the next step chooses among.
enum Choice {
    Record(&'static Layout),
    Fields(&'static [Field]),
    Elements(&'static Type),
    Nothing,
}

impl Choice {
    fn within(ty: &'static Type) -> Self {
        match ty.unboxed().kind {
            Kind::Record(layout) if layout.variants.is_empty() => Self::Fields(layout.fields),
            Kind::Record(layout) => Self::Record(layout),
            Kind::Array { element, .. } => Self::Elements(element),
            Kind::List(element) => Self::Elements(element()),
            _ => Self::Nothing,
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(root) = self.root else { return Ok(()) };
        f.write_str(root.name)?;
        let mut choice = if root.variants.is_empty() {
            Choice::Fields(root.fields)
        } else {
            Choice::Record(root)
        };
        for step in self.steps() {
            choice = match choice {
                Choice::Record(layout) if step < layout.variants.len() => {
                    write!(f, ".{}", layout.variants[step].name)?;
                    Choice::Fields(layout.variants[step].fields)
                }
                Choice::Fields(fields) if step < fields.len() => {
                    write!(f, ".{}", fields[step].name)?;
                    Choice::within(fields[step].ty)
                }
                Choice::Elements(element) => {
                    write!(f, "[{step}]")?;
                    Choice::within(element)
                }
                _ => break,
            };
        }
        if self.is_cut {
            f.write_str("…")
        } else {
            Ok(())
        }
    }
}

/// The path of the field that is being read or written.
#[derive(Clone, Copy)]
pub(crate) struct Trail {
    root: &'static Layout,
    /// One for each open record or list: its variant, then its field or element. The spare one
    /// makes a path that is too long end in `…`.
    levels: [[Option<usize>; 2]; STEPS + 1],
    depth: usize,
    /// Where the innermost field or element starts.
    pub(crate) offset: usize,
}

impl Trail {
    pub(crate) fn new(root: &'static Layout, offset: usize) -> Self {
        Self {
            root,
            levels: [[None; 2]; STEPS + 1],
            depth: 0,
            offset,
        }
    }

    pub(crate) fn descend(&mut self) {
        if let Some(level) = self.levels.get_mut(self.depth) {
            *level = [None; 2];
        }
        self.depth += 1;
    }

    pub(crate) fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub(crate) fn choose_variant(&mut self, index: usize) {
        if let Some([variant, _]) = self.levels.get_mut(self.depth.wrapping_sub(1)) {
            *variant = Some(index);
        }
    }

    /// Moves to a field or an element, or with `None` to the record or list itself.
    pub(crate) fn choose(&mut self, index: Option<usize>, offset: usize) {
        if let Some([_, part]) = self.levels.get_mut(self.depth.wrapping_sub(1)) {
            *part = index;
        }
        self.offset = offset;
    }

    /// What was last given to [`choose`](Self::choose) on this level.
    pub(crate) fn current(&self) -> (Option<usize>, usize) {
        (
            self.levels
                .get(self.depth.wrapping_sub(1))
                .and_then(|[_, part]| *part),
            self.offset,
        )
    }

    pub(crate) fn path(&self) -> Path {
        Path::new(
            self.root,
            self.levels
                .iter()
                .take(self.depth)
                .flatten()
                .flatten()
                .copied(),
        )
    }
}
