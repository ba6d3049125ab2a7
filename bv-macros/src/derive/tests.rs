//! The derive on arbitrary items: it never panics, and what it gives parses.

use std::cell::Cell;

use proc_macro2::TokenStream;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::expand;
use super::parse::has_word;

/// Types with attributes that suit them, so that many records reach the generator. `$` is an expression.
const FIELDS: &[(&str, &str)] = &[
    ("u8", ""),
    ("f64", "endianness = native"),
    ("u32", "size = $"),
    ("u16", "endianness = ($)"),
    ("T", ""),
    ("[u8; $]", ""),
    ("[[T; N]; 2]", "args($, $)"),
    ("Box<Self>", "at = $"),
    ("i128", "bits = 128"),
    ("[[bool; 4]; 2]", "bits = 1"),
    ("Kind", "bits = 16"),
    ("Kind", "selects_endianness"),
    ("Body<'a>", "size = $, select = $"),
    ("Alias", "when = $"),
    ("Option<i32>", "bits = 24, when = $"),
    ("Box<Option<Vec<u8>>>", "when = $, count = $"),
    ("Vec<Kind>", "until = |item| $"),
    ("Vec<u16>", "rest, partial"),
    ("Vec<u64>", "with = Leb128, count_prefix = Leb128"),
    ("&'a [u8]", "size_prefix = u8, terminator = (u16 1)"),
    ("String", "size = $, pad = 0, encoding = utf16, bom"),
    ("u32", "checksum = sum, over = .."),
    ("[u8; 2]", "checksum = sum, over = a"),
];
const EXTRAS: &[&str] = &[
    "assert = $",
    "computed = $",
    "skip = $",
    "align = $",
    "offset = $",
    "magic = (u16 1)",
];
const RECORDS: &[&str] = &[
    "",
    "aligned",
    "align = $",
    "size = $",
    "assert = $",
    "magic = b\"M\"",
    "args(n: u8, Wide: bool)",
];
const ENUMS: &[&str] = &[
    "tag = u8",
    "tag = i128, external",
    "tag = Leb128",
    "tag = [u8; 2]",
    "tag = Alias, external",
];
const VARIANTS: &[&str] = &[
    "",
    "",
    "tag = $",
    "tag = $..$",
    "tag = ..=$",
    "tag = b\"ab\"",
    "other",
];
const GENERICS: &[&str] = &[
    "",
    "<'a>",
    "<'a, 'b: 'a, T: ?Sized = u8, const N: usize = 1>",
    "<T: for<'a> Tr<'a>>",
];

const OPERANDS: &str = "a a a a b r#type _0 n Wide N Self::K 0 1 2 4 8 255 -1 b'a' 2147483647 2147483648 \
    18446744073709551615 170141183460469231731687303715884105727 -170141183460469231731687303715884105727 \
    340282366920938463463374607431768211455 1e999 true";
const FORMS: &[&str] = &[
    "$ + $",
    "$ << $",
    "$ == $",
    "!($) & $",
    "-($)",
    "($) as u8 > $",
    "($).len()",
    "a[$]",
    "a[$..]",
    "f($, |x| x * $)",
    "if ($) { $ } else { $ }",
    "match ($) { 0 if ($) => $, _ => panic!() }",
    "{ let x = $; x - $ }",
    "matches!($, 1 | 2)",
    "($)?",
    "S { x: $ }.x",
    "[$; 2]",
    "const { $ }",
    "&($)",
];

const KEYS: &str = "align aligned args assert at bit_order bits bom checksum computed count count_prefix crate \
    encoding endianness external lossy magic offset other over pad partial rest select selects_endianness size \
    size_prefix skip tag terminator unchecked until when with r#if é";
const ATOMS: &str = r#"$ $ $ $ = , .. ..= | || - * :: < > ! # #vu8(1) #vu8() (u16) () (,) (a:u8) [] {} 'a _ self Self
    crate return break big msb utf32 u8 f32 Leb128 [u8;0] "" "é\n" b"" 'c' 1u8 |a,b|a |_|"#;
const TYPES: &str = "u8 bool char usize str ! _ () [u8] fn() m!() &'static[u8] <T>::A T::A Self Vec<> Vec<'a> \
    Vec<Vec<u8>> Box<str> Option<Option<u8>> [bool;$] [[u16;$];$] [String;$] Bytevector BigInt PhantomData<T>";

fn word(words: &'static str) -> impl Strategy<Value = String> + Clone {
    select(Vec::from_iter(words.split_whitespace())).prop_map(String::from)
}

fn fill(template: &str, expressions: &[String]) -> String {
    let mut expressions = expressions.iter().cycle();
    let mut parts = template.split('$');
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |text, part| {
        text + expressions.next().unwrap() + part
    })
}

fn expression() -> impl Strategy<Value = String> {
    let compound = word(OPERANDS).prop_recursive(2, 6, 2, |inner| {
        (select(FORMS), [inner.clone(), inner]).prop_map(|(form, parts)| fill(form, &parts))
    });
    prop_oneof![2 => word(OPERANDS), 1 => compound]
}

/// Mostly nothing, sometimes one of `suitable`, and now and then any key with any tokens.
fn extra(suitable: &'static [&str]) -> impl Strategy<Value = String> {
    let soup = (
        word(KEYS),
        select(&["=", "=", ""][..]),
        prop::collection::vec(word(ATOMS), 0..3),
    );
    prop_oneof![
        10 => Just(String::new()),
        4 => select(suitable).prop_map(String::from),
        1 => soup.prop_map(|(key, sign, atoms)| format!("{key} {sign} {}", atoms.join(" "))),
    ]
}

fn fields() -> impl Strategy<Value = String> {
    let field = (
        select(FIELDS),
        prop::option::weighted(0.1, word(TYPES)),
        extra(EXTRAS),
    );
    (prop::collection::vec(field, 0..4), any::<bool>()).prop_map(|(fields, is_named)| {
        let names = ["b", "r#type", "Size"].map(|name| {
            if is_named {
                format!("{name}:")
            } else {
                String::new()
            }
        });
        let declare =
            |(((ty, own), other, extra), name): (((&str, &str), Option<String>, String), _)| {
                format!(
                    "#[bv({own})] #[bv({extra})] {name} {},",
                    other.as_deref().unwrap_or(ty)
                )
            };
        let fields: String = fields.into_iter().zip(names).map(declare).collect();
        if is_named {
            format!("{{ a: u8, {fields} }}")
        } else {
            format!("(u8, {fields})")
        }
    })
}

fn item() -> impl Strategy<Value = String> {
    let variant = (
        select(VARIANTS),
        prop::option::of(fields()),
        prop::option::weighted(0.2, Just("= $")),
    );
    let enumeration =
        (select(ENUMS), prop::collection::vec(variant, 0..4)).prop_map(|(tag, variants)| {
            let variants =
                variants
                    .into_iter()
                    .zip(["A", "B", "C"])
                    .map(|((tag, fields, number), name)| {
                        format!(
                            "#[bv({tag})] {name} {} {},",
                            fields.unwrap_or_default(),
                            number.unwrap_or_default()
                        )
                    });
            (
                format!("#[bv({tag})] enum"),
                format!("{{ {} }}", String::from_iter(variants)),
            )
        });
    let structure = fields().prop_map(|fields| {
        let end = if fields.ends_with(')') { ";" } else { "" };
        ("struct".to_string(), fields + end)
    });
    let order = select(&["", "endianness = big", "endianness = little"][..]);
    let expressions = prop::collection::vec(expression(), 1..5);
    (
        order,
        extra(RECORDS),
        select(GENERICS),
        prop_oneof![structure, enumeration],
        expressions,
    )
        .prop_map(|(order, extra, generics, (kind, body), expressions)| {
            let item =
                format!("#[bv(crate = renamed, {order})] #[bv({extra})] {kind} R{generics} {body}");
            fill(&item, &expressions)
        })
}

#[test]
fn any_item_expands_to_items() {
    const CASES: u32 = 600;
    let config = Config {
        cases: CASES,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let accepted = Cell::new(0);
    let outcome = TestRunner::new(config).run(&item(), |item| {
        let expansion = expand(item.parse::<TokenStream>().unwrap());
        let parsed = syn::parse2::<syn::File>(expansion.clone());
        prop_assert!(parsed.is_ok(), "{}", parsed.err().unwrap());
        let has = |name| has_word(expansion.clone(), &|word| word == name);
        prop_assert!(!has("bytevector"), "the crate has been renamed");
        accepted.set(accepted.get() + u32::from(!has("compile_error")));
        Ok(())
    });
    outcome.unwrap();
    assert!(
        accepted.get() > CASES / 8,
        "only {} reached the generator",
        accepted.get()
    );
}

#[test]
fn a_view_is_documented_with_offsets_and_sizes() {
    let expansion = expand(quote::quote! {
        #[bv(endianness = big)]
        struct Packet {
            #[bv(bits = 4)] version: u8,
            #[bv(bits = 12)] length: u16,
            source: core::net::Ipv4Addr,
            port: u16,
            #[bv(size = length)] data: Vec<u8>,
            last: u8,
        }
    });
    let expansion = expansion.to_string();
    for row in [
        "| 0, bit 4 | 12 bits | `length` |",
        "| 2 | 4 | `source` |",
        "| 6 | 2 | `port` |",
        "| 8 | varies | `data` |",
        "| after `data` | 1 | `last` |",
    ] {
        assert!(expansion.contains(row), "{row}");
    }
}
