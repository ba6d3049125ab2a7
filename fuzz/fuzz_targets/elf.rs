#![no_main]

use bytevector::Record;
use bytevector_fuzz::{assert_printable, elf, is_valid};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let is_recognised = elf::recognises(file);
    assert!(!is_valid(elf::check(file)) || is_recognised);
    assert_printable(&elf::Elf::explain(file).to_string());
});
