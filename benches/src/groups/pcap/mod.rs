//! A whole capture file, through Ethernet and IPv4 to UDP and TCP.

mod by_hand;
mod capture;
mod layers;
mod nested;
mod with_etherparse;

use capture::{PACKETS, digest};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};

pub const GROUP: Group = Group {
    name: "pcap",
    title: "Packet capture",
    cases,
};

fn cases() -> Vec<Case> {
    let (file, sum) = capture::generate();
    for (fault, file) in capture::damaged() {
        let refusals = [
            layers::walk(&file).is_err(),
            nested::walk(&file).is_err(),
            by_hand::walk(&file).is_err(),
            with_etherparse::layers(&file).is_err(),
            with_etherparse::whole_packets(&file).is_err(),
        ];
        assert_eq!(refusals, [true; 5], "a contender accepts {fault}");
    }
    let (file, work) = (&*file.leak(), Work::Items(PACKETS));
    vec![
        Contest::new("a call for each layer", work, file, sum)
            .enter(OURS, |file| layers::walk(file).unwrap())
            .enter("by hand", |file| by_hand::walk(file).unwrap())
            .enter("etherparse", |file| with_etherparse::layers(file).unwrap())
            .target(1.0, &["etherparse"])
            .finish(),
        Contest::new("one call for a packet", work, file, sum)
            .enter(OURS, |file| nested::walk(file).unwrap())
            .enter("by hand", |file| by_hand::walk(file).unwrap())
            .enter("etherparse", |file| {
                with_etherparse::whole_packets(file).unwrap()
            })
            .target(1.0, &["etherparse"])
            .finish(),
    ]
}
