//! The `#vu8` reader: what it accepts prints and reads back, and an error points into the text.

#![no_main]

use bytevector::Bytevector;

fn check(text: &str) {
    match text.parse::<Bytevector>() {
        Ok(bytes) => {
            assert_eq!(bytes.to_string().parse().as_ref(), Ok(&bytes));
            assert_eq!(format!("{text}\n; comment").parse(), Ok(bytes));
        }
        Err(error) => {
            let places = 1..=text.chars().count() + 1;
            assert!(places.contains(&error.line()) && places.contains(&error.column()));
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text);
    check(&format!("#vu8({text})"));
});
