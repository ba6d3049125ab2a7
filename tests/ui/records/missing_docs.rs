//! Of all these public items and what is generated for them, only the one below lacks documentation.

#![forbid(missing_docs)]

#[path = "../../hygiene/every_kind.rs"]
pub mod every_kind;

pub struct Undocumented;

fn main() {}
