#![no_main]

use bytevector::Record;
use bytevector_fuzz::{assert_printable, is_valid, wav};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let is_recognised = wav::recognises(file);
    assert!(!is_valid(wav::check(file)) || is_recognised);
    assert_printable(&wav::Wav::explain(file).to_string());
});
