//! The Scheme procedures, through the public interface.

#![cfg(all(feature = "std", feature = "bigint"))]

mod allocation;
mod bytevector_type;
mod conformance;
mod errors;
mod integers;
mod notation;
mod report_examples;
#[cfg(feature = "serde")]
mod serde;
mod text;

use bytevector::Endianness;
use proptest::test_runner::{Config, RngSeed};

const ORDERS: [Endianness; 2] = [Endianness::Big, Endianness::Little];

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    }
}
