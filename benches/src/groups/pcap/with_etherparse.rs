//! etherparse's slices. It does not read capture files, so hand-written code finds the frames.

use std::error::Error;

use etherparse::{
    EtherType, Ethernet2Slice, IpNumber, Ipv4Slice, NetSlice, SlicedPacket, TcpSlice,
    TransportSlice, UdpSlice,
};

use super::by_hand::sum_frames;
use super::digest;

#[inline(never)]
pub fn layers(file: &[u8]) -> Result<u64, Box<dyn Error>> {
    sum_frames(file, |frame| {
        let ethernet = Ethernet2Slice::from_slice_without_fcs(frame)?;
        if ethernet.ether_type() != EtherType::IPV4 {
            return Ok(0);
        }
        let ip = Ipv4Slice::from_slice(ethernet.payload_slice())?;
        let (source, segment) = (ip.header().source(), ip.payload());
        Ok(match segment.ip_number {
            _ if segment.fragmented => 0,
            IpNumber::UDP => {
                let udp = UdpSlice::from_slice(segment.payload)?;
                digest(source, udp.destination_port(), udp.payload())
            }
            IpNumber::TCP => {
                let tcp = TcpSlice::from_slice(segment.payload)?;
                digest(source, tcp.destination_port(), tcp.payload())
            }
            _ => 0,
        })
    })
}

#[inline(never)]
pub fn whole_packets(file: &[u8]) -> Result<u64, Box<dyn Error>> {
    sum_frames(file, |frame| {
        let packet = SlicedPacket::from_ethernet(frame)?;
        let Some(NetSlice::Ipv4(ip)) = &packet.net else {
            return Ok(0);
        };
        let source = ip.header().source();
        Ok(match &packet.transport {
            Some(TransportSlice::Udp(udp)) => digest(source, udp.destination_port(), udp.payload()),
            Some(TransportSlice::Tcp(tcp)) => digest(source, tcp.destination_port(), tcp.payload()),
            _ => 0,
        })
    })
}
