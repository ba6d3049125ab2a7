//! Fields that a cut-off file may end in: `partial`.

use bytevector::ErrorKind::{Incomplete, Inconsistent, Length};
use bytevector::Record;

use crate::examples::{both_ways, both_ways_to_the_end, reads, unreadable, unwritable};

#[derive(Record, Debug, PartialEq)]
struct Payload(u8, #[bv(size = _0 + 0, partial)] Vec<u8>);

#[test]
fn a_size_takes_what_is_left_of_the_input() {
    both_ways_to_the_end(Payload(2, vec![7, 8]), "02 07 08");
    both_ways_to_the_end(Payload(2, vec![7]), "02 07");
    reads("02", Payload(2, vec![]));
    assert_eq!(
        Payload::decode_prefix(&[1, 7, 8]),
        Ok((Payload(1, vec![7]), &[8][..]))
    );
    unwritable(Payload(1, vec![7, 8]), Length);
}

#[test]
fn a_size_takes_what_is_left_of_its_window() {
    #[derive(Record, Debug, PartialEq)]
    struct Capture(#[bv(size_prefix = u8)] Payload, u8);
    both_ways(Capture(Payload(5, vec![7]), 9), "02 05 07 09");
}

#[test]
fn nothing_may_follow_a_field_that_is_cut_off() {
    #[derive(Record, Debug, PartialEq)]
    struct Followed(Payload, u8);
    both_ways(Followed(Payload(1, vec![7]), 9), "01 07 09");
    unreadable::<Followed>("02 07", Incomplete);
    unwritable(Followed(Payload(2, vec![7]), 9), Inconsistent);
}

#[test]
fn a_list_leaves_half_an_element_to_the_next_field() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Samples(#[bv(rest, partial)] Vec<u16>, #[bv(rest)] Vec<u8>);
    both_ways_to_the_end(Samples(vec![1], vec![9]), "0001 09");
    both_ways_to_the_end(Samples(vec![1, 2], vec![]), "0001 0002");
    unwritable(Samples(vec![1], vec![9, 9]), Inconsistent);
}
