//! Each file under `tests/ui` must fail to compile with exactly the errors in the `.stderr` beside it.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
