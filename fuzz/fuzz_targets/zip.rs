#![no_main]

use bytevector_fuzz::{assert_printable, is_valid, zip};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let is_recognised = zip::recognises(file);
    assert!(!is_valid(zip::check(file)) || is_recognised);
    if let Ok(options) = zip::options(file) {
        assert_printable(&options.explain(file).to_string());
    }
});
