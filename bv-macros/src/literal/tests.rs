//! Tests of the literal macros on token streams.
