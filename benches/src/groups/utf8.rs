//! UTF-8 to a new `String`, with U+FFFD for what is ill formed.

use bytevector::r6rs;

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::{Script, random_bytes};

pub const GROUP: Group = Group {
    name: "utf8",
    title: "UTF-8 to String",
    cases,
};

fn cases() -> Vec<Case> {
    let clean = Script::ALL.map(|script| {
        Case::at_two_sizes(|size| tuned_contest(script.name().into(), script.text(size).as_bytes()))
    });
    let dirty = Script::ALL.map(|script| {
        Case::at_two_sizes(|size| {
            let mut bytes = script.text(size).as_bytes().to_vec();
            bytes
                .iter_mut()
                .skip(512)
                .step_by(1024)
                .for_each(|byte| *byte = 0xFF);
            tuned_contest(
                format!("{}, a bad byte per KiB", script.name()),
                bytes.leak(),
            )
        })
    });
    let noise =
        Case::at_two_sizes(|size| contest("random bytes".into(), random_bytes(size)).finish());
    clean.into_iter().chain(dirty).chain([noise]).collect()
}

fn tuned_contest(name: String, bytes: &'static [u8]) -> Case {
    contest(name, bytes)
        .target(0.9, &["encoding_rs", "simdutf8"])
        .finish()
}

pub(super) fn contest(name: String, bytes: &'static [u8]) -> Contest<[u8], String> {
    let by_std = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Contest::new(name, Work::Bytes(bytes.len()), bytes, by_std(bytes))
        .enter(OURS, r6rs::utf8_to_string)
        .enter("std", by_std)
        .enter("encoding_rs", |bytes| {
            encoding_rs::UTF_8
                .decode_without_bom_handling(bytes)
                .0
                .into_owned()
        })
        .enter("simdutf8", by_simdutf8)
}

/// simdutf8 only validates, so the loop that replaces is written here.
fn by_simdutf8(mut bytes: &[u8]) -> String {
    // The faster validator reads on after an error, so it is asked about the start first.
    if bytes.get(..1024).is_none_or(could_start_text)
        && let Ok(text) = simdutf8::basic::from_utf8(bytes)
    {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len() + bytes.len() / 32);
    loop {
        match simdutf8::compat::from_utf8(bytes) {
            Ok(rest) => return text + rest,
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                // SAFETY: this prefix has just been validated.
                text.push_str(unsafe { str::from_utf8_unchecked(valid) });
                text.push(char::REPLACEMENT_CHARACTER);
                bytes = &rest[error.error_len().unwrap_or(rest.len())..];
            }
        }
    }
}

fn could_start_text(bytes: &[u8]) -> bool {
    !simdutf8::compat::from_utf8(bytes).is_err_and(|error| error.error_len().is_some())
}
