#![no_main]

use bytevector::Record;
use bytevector_fuzz::{assert_printable, is_valid, png};

/// Without this, almost no change to a chunk would get past its CRC.
fn with_true_crcs(file: &[u8]) -> Vec<u8> {
    let mut file = file.to_vec();
    let mut rest = file.get_mut(8..).unwrap_or_default();
    while let Some((length, after)) = rest.split_first_chunk_mut()
        && let covered = (u32::from_be_bytes(*length) as usize).saturating_add(4)
        && let Some((covered, after)) = after.split_at_mut_checked(covered)
        && let Some((crc, after)) = after.split_first_chunk_mut()
    {
        *crc = crc32fast::hash(covered).to_be_bytes();
        rest = after;
    }
    file
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for file in [file, &with_true_crcs(file)] {
        let is_recognised = png::recognises(file);
        assert!(!is_valid(png::check(file)) || is_recognised);
        assert_printable(&png::Png::explain(file).to_string());
    }
});
