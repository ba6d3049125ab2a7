//! UTF-16 to a new `String`, and back to a new vector.

use bytevector::{Endianness, r6rs};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::Script;

pub const GROUP: Group = Group {
    name: "utf16",
    title: "UTF-16",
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

/// Between a unit's value and the `u16` that has its bytes in the stored order.
fn reorder<const BIG: bool>(unit: u16) -> u16 {
    if BIG { unit.to_be() } else { unit.to_le() }
}

fn stored_units<const BIG: bool>(text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    units.extend(text.encode_utf16().map(reorder::<BIG>));
    units
}

fn to_bytes(units: Vec<u16>) -> Vec<u8> {
    units.into_iter().flat_map(u16::to_ne_bytes).collect()
}

fn with_targets<I: ?Sized, E: PartialEq>(contest: Contest<I, E>, script: Script) -> Case {
    let contest = contest.target(1.0, &["std", "encoding_rs"]);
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
            r6rs::utf16_to_string(bytes, order(BIG), true)
        })
        .enter("std", |(_, units)| {
            let mut text = String::with_capacity(units.len());
            let chars = char::decode_utf16(units.iter().copied().map(reorder::<BIG>));
            text.extend(chars.map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)));
            text
        })
        .enter("encoding_rs", |(bytes, _)| {
            let encoding = if BIG {
                encoding_rs::UTF_16BE
            } else {
                encoding_rs::UTF_16LE
            };
            encoding.decode_without_bom_handling(bytes).0.into_owned()
        })
        .enter("simdutf", |(_, units)| decode_by_simdutf::<BIG>(units));
    with_targets(contest, script)
}

fn decode_by_simdutf<const BIG: bool>(units: &[u16]) -> String {
    let mut bytes = Vec::with_capacity(if BIG {
        simdutf::utf8_length_from_utf16be(units)
    } else {
        simdutf::utf8_length_from_utf16le(units)
    });
    let convert = if BIG {
        simdutf::convert_utf16be_to_utf8
    } else {
        simdutf::convert_utf16le_to_utf8
    };
    // SAFETY: there is the room that simdutf asked for, and it returns how much UTF-8 it wrote.
    unsafe {
        let length = convert(units.as_ptr(), units.len(), bytes.as_mut_ptr());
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
    let by_encoding_rs = |text: &str| {
        let mut units = vec![0; text.len()];
        let length = encoding_rs::mem::convert_str_to_utf16(text, &mut units);
        units.truncate(length);
        units
            .iter_mut()
            .for_each(|unit| *unit = reorder::<BIG>(*unit));
        units
    };
    let contest = Contest::new(
        name,
        Work::Bytes(text.len()),
        text,
        to_bytes(stored_units::<BIG>(text)),
    )
    .enter(OURS, |text| r6rs::string_to_utf16(text, order(BIG)))
    .enter_as("std", stored_units::<BIG>, to_bytes)
    .enter_as("encoding_rs", by_encoding_rs, to_bytes)
    .enter_as("simdutf", encode_by_simdutf::<BIG>, to_bytes);
    with_targets(contest, script)
}

fn encode_by_simdutf<const BIG: bool>(text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(simdutf::utf16_length_from_utf8(text.as_bytes()));
    let convert = if BIG {
        simdutf::convert_valid_utf8_to_utf16be
    } else {
        simdutf::convert_valid_utf8_to_utf16le
    };
    // SAFETY: a `str` is valid, there is the room that simdutf asked for, and it returns what it wrote.
    unsafe {
        let length = convert(text.as_ptr(), text.len(), units.as_mut_ptr());
        units.set_len(length);
    }
    units
}
