#![no_main]

use bytevector::Record;
use bytevector_fuzz::{assert_printable, is_valid, pcap};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let is_recognised = pcap::recognises(file);
    assert!(!is_valid(pcap::check(file)) || is_recognised);
    assert_printable(&pcap::Pcap::explain(file).to_string());
});
