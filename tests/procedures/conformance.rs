//! Runs the rows under `rows/`, whose answers come from Scheme systems and the reports.

use std::io::Write;

use bytevector::{BigInt, Bytevector, ProcedureError, r6rs, r7rs};

use crate::notation::{Arguments, Notation, Raised, hex};

#[test]
fn rows_that_scheme_systems_agree_on() {
    assert_eq!(run(include_str!("rows/agreed.tsv")), 4000);
}

#[test]
fn rows_that_the_reports_decide() {
    assert_eq!(run(include_str!("rows/decided.tsv")), 565);
}

#[test]
fn rows_of_the_r6rs_test_suite() {
    match std::env::var_os("BYTEVECTOR_R6RS_SUITE") {
        Some(path) => {
            let count =
                run(&std::fs::read_to_string(path).expect("BYTEVECTOR_R6RS_SUITE names a file"));
            assert!(count > 0, "the file has no rows");
            println!("{count} rows passed");
        }
        // The harness hides what `eprintln!` writes in a test that passes.
        None => std::io::stderr()
            .write_all(b"R6RS test suite skipped: BYTEVECTOR_R6RS_SUITE is not set\n")
            .expect("standard error is open"),
    }
}

/// Returns the number of rows, all of which have passed.
fn run(rows: &str) -> usize {
    let mut failures = Vec::new();
    for row in rows.lines() {
        let [name, arguments, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not three columns: {row}");
        };
        let mut arguments = Arguments(arguments.split_whitespace());
        let found = call(name, &mut arguments).unwrap_or_else(|Raised| "error".into());
        if found != expected || (found != "error" && arguments.0.next().is_some()) {
            failures.push(format!("{row}\n  gave {found}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    rows.lines().count()
}

/// The bytevector after a call, which must have left it alone if it failed.
fn mutate(
    mut bytes: Vec<u8>,
    call: impl FnOnce(&mut [u8]) -> Result<Result<(), ProcedureError>, Raised>,
) -> Result<String, Raised> {
    let before = bytes.clone();
    call(&mut bytes)?.inspect_err(|error| assert_eq!(bytes, before, "changed despite {error}"))?;
    Ok(hex('x', &bytes))
}

fn call(name: &str, a: &mut Arguments) -> Result<String, Raised> {
    Ok(match name {
        "make-bytevector" => match (a.integer()?, a.optional_integer::<i32>()?) {
            (k, Some(fill)) => r6rs::make_bytevector(k, fill)?.notation(),
            (k, None) => Bytevector::zeroed(k)?.notation(),
        },
        "bytevector-length" => r6rs::bytevector_length(&a.bytes()).notation(),
        "bytevector=?" => r6rs::bytevector_eq(&a.bytes(), &a.bytes()).notation(),
        "bytevector-fill!" => mutate(a.bytes(), |b| {
            Ok(r6rs::bytevector_fill(b, a.integer::<i32>()?))
        })?,
        "bytevector-copy" => r6rs::bytevector_copy(&a.bytes()).notation(),
        "bytevector-copy!" => {
            let (source, start) = (a.bytes(), a.integer()?);
            mutate(a.bytes(), |b| {
                Ok(r6rs::bytevector_copy_into(
                    &source,
                    start,
                    b,
                    a.integer()?,
                    a.integer()?,
                ))
            })?
        }
        "bytevector-copy!/same" => mutate(a.bytes(), |b| {
            Ok(r6rs::bytevector_copy_within(
                b,
                a.integer()?,
                a.integer()?,
                a.integer()?,
            ))
        })?,
        "bytevector-u8-ref" => r6rs::bytevector_u8_ref(&a.bytes(), a.integer()?)?.notation(),
        "bytevector-s8-ref" => r6rs::bytevector_s8_ref(&a.bytes(), a.integer()?)?.notation(),
        "bytevector-u8-set!" => mutate(a.bytes(), |b| {
            Ok(r6rs::bytevector_u8_set(b, a.integer()?, a.integer()?))
        })?,
        "bytevector-s8-set!" => mutate(a.bytes(), |b| {
            Ok(r6rs::bytevector_s8_set(b, a.integer()?, a.integer()?))
        })?,
        "bytevector->u8-list" => r6rs::bytevector_to_u8_list(&a.bytes()).notation(),
        "u8-list->bytevector" => r6rs::u8_list_to_bytevector(&a.list()?).notation(),
        _ if name.starts_with("r7rs:") => call_r7rs(name, a)?,
        _ if name.contains("utf") => call_text(name, a)?,
        _ if name.contains("int-") => call_any_size(name, a)?,
        _ => call_fixed_width(name, a)?,
    })
}

fn call_any_size(name: &str, a: &mut Arguments) -> Result<String, Raised> {
    Ok(match name {
        "bytevector-uint-ref" => {
            r6rs::bytevector_uint_ref::<BigInt>(&a.bytes(), a.integer()?, a.order()?, a.integer()?)?
                .notation()
        }
        "bytevector-sint-ref" => {
            r6rs::bytevector_sint_ref::<BigInt>(&a.bytes(), a.integer()?, a.order()?, a.integer()?)?
                .notation()
        }
        "bytevector-uint-set!" | "bytevector-sint-set!" => {
            let set = if name.contains("uint") {
                r6rs::bytevector_uint_set
            } else {
                r6rs::bytevector_sint_set
            };
            mutate(a.bytes(), |b| {
                Ok(set(
                    b,
                    a.integer()?,
                    a.integer::<BigInt>()?,
                    a.order()?,
                    a.integer()?,
                ))
            })?
        }
        "bytevector->uint-list" => {
            r6rs::bytevector_to_uint_list::<BigInt>(&a.bytes(), a.order()?, a.integer()?)?
                .notation()
        }
        "bytevector->sint-list" => {
            r6rs::bytevector_to_sint_list::<BigInt>(&a.bytes(), a.order()?, a.integer()?)?
                .notation()
        }
        "uint-list->bytevector" => {
            r6rs::uint_list_to_bytevector(&a.list::<BigInt>()?, a.order()?, a.integer()?)?
                .notation()
        }
        "sint-list->bytevector" => {
            r6rs::sint_list_to_bytevector(&a.list::<BigInt>()?, a.order()?, a.integer()?)?
                .notation()
        }
        _ => panic!("no procedure {name}"),
    })
}

fn call_text(name: &str, a: &mut Arguments) -> Result<String, Raised> {
    Ok(match name {
        "string->utf8" => r6rs::string_to_utf8(&a.string()).notation(),
        "string->utf16" => r6rs::string_to_utf16(&a.string(), a.order()?).notation(),
        "string->utf32" => r6rs::string_to_utf32(&a.string(), a.order()?).notation(),
        "utf8->string" => r6rs::utf8_to_string(&a.bytes()).notation(),
        "utf16->string" => r6rs::utf16_to_string(&a.bytes(), a.order()?, a.flag()).notation(),
        "utf32->string" => r6rs::utf32_to_string(&a.bytes(), a.order()?, a.flag()).notation(),
        _ => panic!("no procedure {name}"),
    })
}

fn call_r7rs(name: &str, a: &mut Arguments) -> Result<String, Raised> {
    Ok(match name {
        "r7rs:bytevector-append" => r7rs::bytevector_append(a.remaining_bytevectors()).notation(),
        "r7rs:bytevector-copy" => r7rs::bytevector_copy(&a.bytes(), a.range()?)?.notation(),
        "r7rs:bytevector-copy!" => mutate(a.bytes(), |b| {
            Ok(r7rs::bytevector_copy_into(
                b,
                a.integer()?,
                &a.bytes(),
                a.range()?,
            ))
        })?,
        "r7rs:bytevector-copy!/same" => mutate(a.bytes(), |b| {
            Ok(r7rs::bytevector_copy_within(b, a.integer()?, a.range()?))
        })?,
        "r7rs:bytevector-fill!" => mutate(a.bytes(), |b| {
            Ok(r7rs::bytevector_fill(b, a.integer::<i32>()?, a.range()?))
        })?,
        "r7rs:string->utf8" => r7rs::string_to_utf8(&a.string(), a.range()?)?.notation(),
        "r7rs:utf8->string" => r7rs::utf8_to_string(&a.bytes(), a.range()?)?.notation(),
        _ => panic!("no procedure {name}"),
    })
}

/// Turns a little-endian machine's field into this machine's, or back.
fn swap_if_big_endian(bytes: &mut [u8], k: usize, size: usize) {
    if cfg!(target_endian = "big")
        && let Some(field) = bytes.get_mut(k..k.saturating_add(size))
    {
        field.reverse();
    }
}

fn call_fixed_width(name: &str, a: &mut Arguments) -> Result<String, Raised> {
    let (mut bytes, k) = (a.bytes(), a.integer()?);
    macro_rules! widths {
        ($($kind:literal, $size:literal, $n:expr => $get:ident $set:ident $native_get:ident $native_set:ident;)*) => {
            match name {
                $(
                    concat!("bytevector-", $kind, "-ref") => Ok(r6rs::$get(&bytes, k, a.order()?)?.notation()),
                    concat!("bytevector-", $kind, "-set!") => mutate(bytes, |b| Ok(r6rs::$set(b, k, $n, a.order()?))),
                    concat!("bytevector-", $kind, "-native-ref") => {
                        swap_if_big_endian(&mut bytes, k, $size);
                        Ok(r6rs::$native_get(&bytes, k)?.notation())
                    }
                    concat!("bytevector-", $kind, "-native-set!") => mutate(bytes, |b| {
                        Ok(r6rs::$native_set(b, k, $n).map(|()| swap_if_big_endian(b, k, $size)))
                    }),
                )*
                _ => panic!("no procedure {name}"),
            }
        };
    }
    widths! {
        "u16", 2, a.integer()? =>
            bytevector_u16_ref bytevector_u16_set
            bytevector_u16_native_ref bytevector_u16_native_set;
        "s16", 2, a.integer()? =>
            bytevector_s16_ref bytevector_s16_set
            bytevector_s16_native_ref bytevector_s16_native_set;
        "u32", 4, a.integer()? =>
            bytevector_u32_ref bytevector_u32_set
            bytevector_u32_native_ref bytevector_u32_native_set;
        "s32", 4, a.integer()? =>
            bytevector_s32_ref bytevector_s32_set
            bytevector_s32_native_ref bytevector_s32_native_set;
        "u64", 8, a.integer()? =>
            bytevector_u64_ref bytevector_u64_set
            bytevector_u64_native_ref bytevector_u64_native_set;
        "s64", 8, a.integer()? =>
            bytevector_s64_ref bytevector_s64_set
            bytevector_s64_native_ref bytevector_s64_native_set;
        "ieee-single", 4, a.real() as f32 =>
            bytevector_ieee_single_ref bytevector_ieee_single_set
            bytevector_ieee_single_native_ref bytevector_ieee_single_native_set;
        "ieee-double", 8, a.real() =>
            bytevector_ieee_double_ref bytevector_ieee_double_set
            bytevector_ieee_double_native_ref bytevector_ieee_double_native_set;
    }
}
