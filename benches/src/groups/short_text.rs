//! The text procedures on a field's worth of text, where the cost of a call shows.

use super::{Group, utf8, utf16, utf32};
use crate::case::{Case, Work};
use crate::inputs::Script;

pub const GROUP: Group = Group {
    name: "short-text",
    title: "Short text",
    cases,
};

const SIZE: usize = 24;

fn cases() -> Vec<Case> {
    let of_script = |script: Script| {
        let name = format!("decode, {}", script.name());
        [
            (
                "UTF-8",
                utf8::contest(name, script.text(SIZE).as_bytes()).finish(),
            ),
            ("UTF-16", utf16::decoding::<false>(script, SIZE)),
            ("UTF-16", utf16::encoding::<false>(script, SIZE)),
            ("UTF-32", utf32::decoding::<false>(script, SIZE)),
            ("UTF-32", utf32::encoding::<false>(script, SIZE)),
        ]
    };
    let cases = [Script::Ascii, Script::CyrillicAndCjk]
        .into_iter()
        .flat_map(of_script);
    let per_call = |(encoding, case): (&str, Case)| Case {
        name: format!("{encoding} {}", case.name),
        work: Work::Items(1),
        targets: Vec::new(),
        ..case
    };
    cases.map(per_call).collect()
}
