//! What `#[derive(Record)]` stands on.

mod columns;
mod ends;
mod error;
#[cfg(feature = "alloc")]
mod explain;
mod expression;
pub mod layout;
mod limits;
mod options;
mod read;
mod traits;
mod view;
mod views;
mod wire;
mod write;

pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "alloc")]
pub use explain::Explanation;
pub use limits::Limits;
pub use options::{Args, ArgsOf, Options, Unset};
pub use traits::{Decode, Editable, Record, Standalone};
pub use view::{Boxed, IterMut, List, ListMut, Text, View};
pub use views::Views;
pub use wire::{Codec, Field, Leb128, OrderFree, ViewMutOf, ViewOf, With};

/// What generated code calls. It is no part of the public interface, and changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::PartialEq;
    pub use core::convert::{AsRef, Infallible, Into};
    pub use core::fmt;
    pub use core::marker::{Copy, PhantomData};
    pub use core::ops::Deref;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, i128, str, u8, u32, u64, u128, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use super::ends::Ends;
    pub use super::error::{Error, Fault};
    pub use super::expression::*;
    pub use super::layout::build::{FieldPlan, record_type, writes_any};
    pub use super::layout::check::*;
    pub use super::layout::literal::check_literal;
    pub use super::layout::place::{LayoutPlan, variant};
    pub use super::read::{Failed, Lead, Located, Mode, Reader, Step, locate, reread, trusted};
    pub use super::view::{
        Editor, Fixed, Flag, Outcome, Returns, Same, Site, debug_fields, debug_numbers, reach,
    };
    pub use super::wire::*;
    pub use super::write::{Pass, Writer, clear, copy};
}
