//! The values in a conformance row, as `rows/README.md` describes them.

use std::ops::Bound;
use std::str::{FromStr, SplitWhitespace};

use bytevector::{BigInt, Bytevector, Endianness, ProcedureError};

/// The call failed, or an argument is one that its Rust type cannot hold.
pub struct Raised;

impl From<ProcedureError> for Raised {
    fn from(_: ProcedureError) -> Self {
        Self
    }
}

pub struct Arguments<'a>(pub SplitWhitespace<'a>);

impl Arguments<'_> {
    fn next(&mut self) -> &str {
        self.0.next().expect("another argument")
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        unhex(self.next(), 'x')
    }

    pub fn remaining_bytevectors(&mut self) -> Vec<Vec<u8>> {
        self.0.by_ref().map(|word| unhex(word, 'x')).collect()
    }

    pub fn string(&mut self) -> String {
        String::from_utf8(unhex(self.next(), 's')).expect("a string is UTF-8")
    }

    pub fn integer<T: FromStr>(&mut self) -> Result<T, Raised> {
        integer(self.next())
    }

    pub fn optional_integer<T: FromStr>(&mut self) -> Result<Option<T>, Raised> {
        self.0.next().map(integer).transpose()
    }

    pub fn list<T: FromStr>(&mut self) -> Result<Vec<T>, Raised> {
        self.next()
            .trim_matches(['[', ']'])
            .split_terminator(',')
            .map(integer)
            .collect()
    }

    pub fn real(&mut self) -> f64 {
        match self.next() {
            "nan" => f64::NAN,
            bits => f64::from_be_bytes(unhex(bits, 'f').try_into().expect("eight bytes")),
        }
    }

    /// Where it is optional, Scheme's default is `big`.
    pub fn order(&mut self) -> Result<Endianness, Raised> {
        match self.0.next() {
            Some("big") | None => Ok(Endianness::Big),
            Some("little") => Ok(Endianness::Little),
            Some(_) => Err(Raised),
        }
    }

    pub fn flag(&mut self) -> bool {
        self.0.next().is_some_and(|word| word != "#f")
    }

    pub fn range(&mut self) -> Result<(Bound<usize>, Bound<usize>), Raised> {
        let start = self
            .optional_integer()?
            .map_or(Bound::Unbounded, Bound::Included);
        let end = self
            .optional_integer()?
            .map_or(Bound::Unbounded, Bound::Excluded);
        Ok((start, end))
    }
}

fn integer<T: FromStr>(word: &str) -> Result<T, Raised> {
    assert!(word.parse::<BigInt>().is_ok(), "`{word}` is no integer");
    word.parse().map_err(|_| Raised)
}

fn unhex(word: &str, prefix: char) -> Vec<u8> {
    let digits = word
        .strip_prefix(prefix)
        .expect("the prefix of the argument's type");
    let pairs = (0..digits.len()).step_by(2).map(|at| &digits[at..at + 2]);
    pairs
        .map(|pair| u8::from_str_radix(pair, 16).expect("hex digits"))
        .collect()
}

pub fn hex(prefix: char, bytes: &[u8]) -> String {
    bytes
        .iter()
        .fold(prefix.into(), |text, byte| text + &format!("{byte:02x}"))
}

pub trait Notation {
    fn notation(&self) -> String;
}

macro_rules! notations {
    ($($($T:ty),+ => |$value:ident| $text:expr;)*) => {$($(
        impl Notation for $T {
            fn notation(&self) -> String {
                let $value = self;
                $text
            }
        }
    )+)*};
}
notations! {
    u8, i8, u16, i16, u32, i32, u64, i64, usize, BigInt => |n| n.to_string();
    bool => |truth| if *truth { "#t" } else { "#f" }.into();
    f32 => |x| f64::from(*x).notation();
    f64 => |x| if x.is_nan() { "nan".into() } else { hex('f', &x.to_be_bytes()) };
    Bytevector => |bytes| hex('x', bytes);
    String => |text| hex('s', text.as_bytes());
}

impl<T: Notation> Notation for Vec<T> {
    fn notation(&self) -> String {
        format!(
            "[{}]",
            self.iter().map(T::notation).collect::<Vec<_>>().join(",")
        )
    }
}
