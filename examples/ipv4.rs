//! Forwards an IPv4 packet as a NAT router does, by editing its header in place.

use std::net::Ipv4Addr;

use bytevector::{Record, bytevector};

#[derive(Record)]
#[bv(endianness = big)]
struct Ipv4Header<'a> {
    #[bv(bits = 4, assert = version == 4)]
    version: u8,
    #[bv(bits = 4, computed = 5 + options.len() / 4)]
    header_words: u8,
    #[bv(bits = 6)]
    dscp: u8,
    #[bv(bits = 2)]
    ecn: u8,
    total_length: u16,
    id: u16,
    #[bv(bits = 3)]
    flags: u8,
    #[bv(bits = 13)]
    fragment_offset: u16,
    time_to_live: u8,
    protocol: u8,
    #[bv(checksum = internet_checksum, over = ..)]
    checksum: u16,
    source: Ipv4Addr,
    destination: Ipv4Addr,
    #[bv(size = (header_words - 5) * 4)]
    options: &'a [u8],
}

/// RFC 1071's sum of the 16-bit words on both sides of the checksum.
fn internet_checksum(before: &[u8], after: &[u8]) -> u16 {
    let words = [before, after]
        .into_iter()
        .flat_map(|side| side.as_chunks().0);
    !words.fold(0, |sum: u16, &word| {
        let (sum, carry) = sum.overflowing_add(u16::from_be_bytes(word));
        sum + u16::from(carry)
    })
}

fn main() -> bytevector::Result<()> {
    let mut packet = bytevector! {
        (hex "45 00 00 1c 1c 46 40 00 40 01 33 b6")
        #vu8(192 168 0 2) #vu8(198 51 100 7)
        (hex "08 00 f7 fd 00 01 00 01")
    };
    println!("before: {packet:02x?}");

    let mut header = Ipv4Header::view_mut(&mut packet)?;
    header.set_time_to_live(header.time_to_live() - 1);
    header.set_source(Ipv4Addr::new(203, 0, 113, 1));
    header.set_dscp(46)?;
    // A value that does not fit its bits is refused, and changes nothing.
    if let Err(error) = header.set_dscp(64) {
        println!("refused: {error}");
    }
    header.update_checksum();
    println!("after:  {packet:02x?}");

    // Viewing it again checks the new checksum.
    let header = Ipv4Header::view(&packet)?;
    println!(
        "{} to {}, {} hops to live",
        header.source(),
        header.destination(),
        header.time_to_live()
    );
    Ok(())
}
