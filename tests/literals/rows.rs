//! Every row of `literals.tsv`, through `FromStr` and through the macro.

use bytevector::{Bytevector, bytevector};

macro_rules! expanded {
    ($($text:literal)*) => { &[$(($text, &bytevector!($text))),*] };
}

/// The valid rows, each with what the macro makes of it.
const EXPANDED: &[(&str, &[u8])] = expanded! {
    "#u8(#b101)" "#u8(#d10)" "#u8(#e#x10)" "#u8(#e1.0)" "#u8(#e1e2)" "#u8(#x#e10)"
    "#u8(#x0b1)" "#u8(#xff #XFF)" "#u8()" "#u8(-0)" "#u8(007)" "#u8(1 #;2 3)"
    "#u8(1 #| 2 |# 3)" "#u8(1 ; 2 )\n3)" "#u8(1\n2\n)" "#u8(4/2)" "#vu8( )"
    "#vu8(#; #; 1 2 3)" "#vu8(#;(a (b)) 1)" "#vu8(#B11111111)" "#vu8(#O17)" "#vu8(#X#E1f)"
    "#vu8(#b101)" "#vu8(#d10)" "#vu8(#e#b11)" "#vu8(#e#x10)" "#vu8(#e.5e1)" "#vu8(#e1)"
    "#vu8(#e1.)" "#vu8(#e1.0)" "#vu8(#e100e-2)" "#vu8(#e1E2)" "#vu8(#e1e2)" "#vu8(#o377)"
    "#vu8(#x#e10)" "#vu8(#x#ee)" "#vu8(#x+a)" "#vu8(#x-0)" "#vu8(#x0e)" "#vu8(#x1e)"
    "#vu8(#xFf)" "#vu8(#xb1)" "#vu8(#xe)" "#vu8(+0)" "#vu8(+5)" "#vu8(-0)" "#vu8(0/5)"
    "#vu8(0000000000000000000000255)" "#vu8(007)" "#vu8(1 #;256)" "#vu8(1 #| 2 |# 3)"
    "#vu8(1 ; 2 )\n3)" "#vu8(12 23 123)" "#vu8(1;c\n2)" "#vu8(1\n2\n)" "#vu8(4/2)"
    "#vu8(510/2)"
};

/// Each row's text, and its bytes unless it is an error.
fn rows() -> impl Iterator<Item = (String, Option<Vec<u8>>)> {
    include_str!("literals.tsv").lines().map(|row| {
        let (text, expected) = row.split_once('\t').unwrap();
        let bytes = expected.strip_prefix('x').map(|hex| {
            let octet = |start| u8::from_str_radix(&hex[start..start + 2], 16).unwrap();
            (0..hex.len()).step_by(2).map(octet).collect()
        });
        (text.replace("\\n", "\n"), bytes)
    })
}

#[test]
fn from_str_agrees_with_every_row() {
    assert_eq!(rows().count(), 115);
    for (text, expected) in rows() {
        assert_eq!(
            text.parse::<Bytevector>().ok().map(Vec::from),
            expected,
            "{text}"
        );
    }
}

#[test]
fn the_macro_agrees_with_every_valid_row() {
    let valid: Vec<_> = rows()
        .filter_map(|(text, bytes)| Some((text, bytes?)))
        .collect();
    let expanded: Vec<_> = EXPANDED
        .iter()
        .map(|&(text, bytes)| (text.to_owned(), bytes.to_vec()))
        .collect();
    assert_eq!(expanded, valid);
}

/// `compile_errors` holds the snapshot to what the compiler says; this holds it to the table.
#[test]
fn the_macro_refuses_every_error_row() {
    let snapshot = include_str!("../ui/literals/error_rows_in_strings.stderr");
    for (text, _) in rows().filter(|(_, bytes)| bytes.is_none()) {
        assert!(
            snapshot.contains(&format!("bytevector!({text:?});")),
            "{text}"
        );
    }
}
