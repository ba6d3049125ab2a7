//! UTF-32 to a new `String`, and back to a new vector. simdutf knows only the machine's order, so
//! for the other it gets a pass that swaps.

use bytevector::{Endianness, r6rs};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::Script;

pub const GROUP: Group = Group {
    name: "utf32",
    title: "UTF-32",
    cases,
};

fn cases() -> Vec<Case> {
    let jobs = [
        decoding::<false>,
        decoding::<true>,
        encoding::<false>,
        encoding::<true>,
    ];
    let of_job = |job: fn(Script, usize) -> Case| {
        Script::ALL.map(|script| Case::at_two_sizes(|size| job(script, size)))
    };
    jobs.into_iter().flat_map(of_job).collect()
}

const fn order(big: bool) -> Endianness {
    if big {
        Endianness::Big
    } else {
        Endianness::Little
    }
}

/// Between a unit's value and the `u32` that has its bytes in the stored order.
fn reorder<const BIG: bool>(unit: u32) -> u32 {
    if BIG { unit.to_be() } else { unit.to_le() }
}

fn stored_units<const BIG: bool>(text: &str) -> Vec<u32> {
    let mut units = Vec::with_capacity(text.len());
    units.extend(text.chars().map(u32::from).map(reorder::<BIG>));
    units
}

fn to_bytes(units: Vec<u32>) -> Vec<u8> {
    units.into_iter().flat_map(u32::to_ne_bytes).collect()
}

fn with_targets<I: ?Sized, E: PartialEq>(contest: Contest<I, E>, script: Script) -> Case {
    let contest = contest.target(1.0, &["std"]);
    match script {
        Script::Ascii => contest.target(0.5, &["simdutf"]).finish(),
        _ => contest.finish(),
    }
}

pub(super) fn decoding<const BIG: bool>(script: Script, size: usize) -> Case {
    let text = script.text(size);
    let units = stored_units::<BIG>(text);
    // std and simdutf are given aligned units, which bytes from a file need not be.
    let input = &*Box::leak(Box::new((to_bytes(units.clone()), units)));
    let name = format!(
        "decode {}, {}",
        if BIG { "BE" } else { "LE" },
        script.name()
    );
    let contest = Contest::new(name, Work::Bytes(text.len()), input, text.to_owned())
        .enter(OURS, |(bytes, _)| {
            r6rs::utf32_to_string(bytes, order(BIG), true)
        })
        .enter("std", |(_, units)| {
            let chars = units
                .iter()
                .copied()
                .map(reorder::<BIG>)
                .map(char::from_u32);
            String::from_iter(chars.map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)))
        })
        .enter("simdutf", |(_, units)| {
            if order(BIG) == Endianness::NATIVE {
                decode_by_simdutf(units)
            } else {
                decode_by_simdutf(&Vec::from_iter(units.iter().map(|unit| unit.swap_bytes())))
            }
        });
    with_targets(contest, script)
}

fn decode_by_simdutf(units: &[u32]) -> String {
    let mut bytes = Vec::with_capacity(simdutf::utf8_length_from_utf32(units));
    // SAFETY: there is the room that simdutf asked for, and it returns how much UTF-8 it wrote.
    unsafe {
        let length =
            simdutf::convert_utf32_to_utf8(units.as_ptr(), units.len(), bytes.as_mut_ptr());
        bytes.set_len(length);
        String::from_utf8_unchecked(bytes)
    }
}

pub(super) fn encoding<const BIG: bool>(script: Script, size: usize) -> Case {
    let text = script.text(size);
    let name = format!(
        "encode {}, {}",
        if BIG { "BE" } else { "LE" },
        script.name()
    );
    let contest = Contest::new(
        name,
        Work::Bytes(text.len()),
        text,
        to_bytes(stored_units::<BIG>(text)),
    )
    .enter(OURS, |text| r6rs::string_to_utf32(text, order(BIG)))
    .enter_as("std", stored_units::<BIG>, to_bytes)
    .enter_as("simdutf", encode_by_simdutf::<BIG>, to_bytes);
    with_targets(contest, script)
}

fn encode_by_simdutf<const BIG: bool>(text: &str) -> Vec<u32> {
    let mut units = Vec::with_capacity(simdutf::utf32_length_from_utf8(text.as_bytes()));
    // SAFETY: a `str` is valid, there is the room that simdutf asked for, and it returns what it wrote.
    unsafe {
        let length =
            simdutf::convert_valid_utf8_to_utf32(text.as_ptr(), text.len(), units.as_mut_ptr());
        units.set_len(length);
    }
    units
        .iter_mut()
        .for_each(|unit| *unit = reorder::<BIG>(*unit));
    units
}
