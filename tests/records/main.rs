//! Derived records, through the public interface.

#![cfg(all(feature = "std", feature = "bigint"))]

mod allocator;
mod examples;
mod laws;
mod long_fields;

mod bits;
mod cases;
mod codecs;
mod computed;
mod conventions;
mod enums;
mod expressions;
mod hostile;
mod integer_methods;
mod lists;
mod measuring;
mod numbers;
mod orders;
mod partial;
mod pointers;
mod question_marks;
mod read_back;
mod setters;
mod streams;
mod structure;
mod text;
mod work;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    }
}
