//! Which attributes of a field exclude each other, and which need another.

use crate::derive::parse::Attributes;
use crate::diagnostics::Diagnostics;

/// The first of each pair excludes all that follow it.
const CONFLICTS: &[(&str, &[&str])] = &[
    ("size", &["size_prefix", "rest"]),
    ("size_prefix", &["rest"]),
    ("count", &["count_prefix"]),
    (
        "partial",
        &["pad", "checksum", "size_prefix", "count_prefix"],
    ),
    ("at", &["skip", "align", "offset"]),
    (
        "with",
        &["encoding", "bom", "lossy", "bits", "args", "select"],
    ),
    (
        "bits",
        &[
            "encoding",
            "bom",
            "lossy",
            "args",
            "select",
            "checksum",
            "selects_endianness",
        ],
    ),
    ("selects_endianness", &["when", "computed", "checksum"]),
    (
        "checksum",
        &[
            "computed",
            "assert",
            "count",
            "count_prefix",
            "size_prefix",
            "terminator",
            "until",
            "rest",
            "pad",
            "args",
            "select",
        ],
    ),
];

/// The first of each pair needs one of those that follow it.
const NEEDS: &[(&str, &[&str], &str)] = &[
    (
        "checksum",
        &["over"],
        "`checksum` needs the fields that it covers: add `over = first..=last`",
    ),
    (
        "over",
        &["checksum"],
        "`over` belongs to a checksum: add `checksum = function`",
    ),
    (
        "unchecked",
        &["checksum"],
        "`unchecked` belongs to a checksum: add `checksum = function`",
    ),
    (
        "pad",
        &["size", "size_prefix", "rest"],
        "`pad` fills a window: add `size = …`",
    ),
    (
        "partial",
        &["size", "rest"],
        "`partial` lets a window be cut short: add `size = …` or `rest`",
    ),
];

pub(super) fn check(attributes: &Attributes, diagnostics: &mut Diagnostics) {
    let list = attributes.in_order();
    for (index, later) in list.iter().enumerate() {
        let excludes = |a: &proc_macro2::Ident, b: &proc_macro2::Ident| {
            CONFLICTS
                .iter()
                .any(|(first, others)| a == first && others.iter().any(|other| b == other))
        };
        if let Some(earlier) = list[..index].iter().find(|earlier| {
            excludes(&earlier.key, &later.key) || excludes(&later.key, &earlier.key)
        }) {
            diagnostics.on(
                &later.key,
                format_args!(
                    "`{}` conflicts with `{}`: remove one",
                    later.key, earlier.key
                ),
            );
            return;
        }
    }
    for (key, needed, message) in NEEDS {
        if let Some(attribute) = attributes
            .get(key)
            .filter(|_| attributes.any(needed).is_none())
        {
            diagnostics.on(&attribute.key, message);
            return;
        }
    }
}
