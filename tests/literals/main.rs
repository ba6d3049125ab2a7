//! The `#vu8` reader and the literal macros. Their compile errors are under `tests/ui/literals`.

mod contexts;
mod reader;
mod rows;
mod segments;
