//! The pages of the manual that belong to no one item. This module exists only in the documentation.

// Rustdoc names an example after the first file in its item's documentation, so tests see one file to an item.

#[cfg_attr(not(doctest), doc = include_str!("links.md"))]
#[doc = include_str!("../docs/guide.md")]
pub mod guide {}

#[cfg_attr(not(doctest), doc = include_str!("links.md"))]
#[doc = include_str!("../docs/errors.md")]
pub mod errors {}

#[doc = include_str!("../docs/scheme.md")]
pub mod scheme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/attributes.md")]
mod attributes {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
