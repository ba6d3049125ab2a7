//! The lazy views that getters give, and what all views of structs share.

mod boxed;
mod debug;
mod edit;
mod list;
mod list_mut;
mod text;

pub use boxed::Boxed;
pub use debug::{debug_fields, debug_numbers};
pub use edit::{Fixed, Flag, Outcome, Returns, Site, reach};
pub use list::List;
pub use list_mut::{IterMut, ListMut};
pub use text::Text;

/// The helpers of a struct's view, and of a reference to its mutable view.
///
/// They live on a trait so that a field may have any name.
///
/// ```
/// use bytevector::{Record, View};
///
/// #[derive(Record, Debug, PartialEq)]
/// struct Name(#[bv(size_prefix = u8)] String);
///
/// let view = Name::view(b"\x02hi and more")?;
/// assert_eq!(view.as_bytes(), b"\x02hi");
/// assert_eq!(view.to_record(), Name("hi".into()));
/// # Ok::<(), bytevector::Error>(())
/// ```
#[allow(clippy::wrong_self_convention, reason = "views are `Copy`")]
pub trait View<'a>: Copy {
    /// The struct that this is a view of.
    type Record;

    /// The record's bytes, without those of its `at` fields.
    fn as_bytes(self) -> &'a [u8];

    /// The owned value.
    fn to_record(self) -> Self::Record;
}

/// A struct's mutable view. One impl of [`View`] for all is quicker to compile than one for each.
pub trait Editor<'a> {
    /// The struct's view.
    type View;

    /// The view of the same bytes.
    fn __view(&'a self) -> Self::View;
}

impl<'a, E: Editor<'a, View: View<'a>>> View<'a> for &'a E {
    type Record = <E::View as View<'a>>::Record;

    #[inline]
    fn as_bytes(self) -> &'a [u8] {
        self.__view().as_bytes()
    }

    #[inline]
    fn to_record(self) -> Self::Record {
        self.__view().to_record()
    }
}

/// `T` itself. It lets the view of an enum have a lifetime that none of its fields needs.
pub type Same<'a, T> = <T as Identity<'a>>::Same;

/// See [`Same`].
pub trait Identity<'a> {
    /// `Self`.
    type Same;
}

impl<T> Identity<'_> for T {
    type Same = T;
}
