//! Firmware's use of the library: no `std`, and no allocator.

#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]

use bytevector::{Record, bytevector, endianness, r6rs};

/// What the device sends when it starts.
pub static GREETING: [u8; 8] = bytevector!(b"HI" (endianness native) (u16 1) (ieee-single 3.3));

pub fn protocol_version() -> Option<u16> {
    r6rs::bytevector_u16_ref(&GREETING, 2, endianness!(native)).ok()
}

#[derive(Record)]
#[bv(endianness = little, magic = #vu8(0xAA 0x55))]
pub struct Reading {
    #[bv(bits = 4)]
    channel: u8,
    #[bv(bits = 4)]
    gain: u8,
    sequence: u16,
    #[bv(size = 3)]
    sample: i32,
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Packet<'a> {
    length: u8,
    #[bv(size = length)]
    payload: &'a [u8],
}

pub fn sample(frame: &[u8]) -> Option<i32> {
    Some(Reading::view(frame).ok()?.sample())
}

pub fn advance(frame: &mut [u8]) -> Option<()> {
    let mut reading = Reading::view_mut(frame).ok()?;
    reading.set_sequence(reading.sequence().wrapping_add(1));
    reading.set_gain(2).ok()
}

pub fn send(reading: &Reading, buffer: &mut [u8]) -> Option<usize> {
    let mut payload = [0; Reading::SIZE];
    reading.encode_into(&mut payload).ok()?;
    Packet {
        length: 0,
        payload: &payload,
    }
    .encode_into(buffer)
    .ok()
}

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
