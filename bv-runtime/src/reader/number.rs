//! Scheme's number syntax, as far as it takes to tell which octet a number is, or why it is none.
//!
//! No number is ever expanded, so `#e1e999999999` costs no more than its length.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

/// Why a token is not an octet. Displays as the end of a sentence that begins with the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotOctet {
    /// It is not in Scheme's number syntax.
    Syntax,
    /// It has a point, an exponent or `#i`, and no `#e`.
    Inexact,
    /// It is a fraction or a complex number.
    NotInteger,
    /// It is below 0 or above 255.
    Range,
}

impl fmt::Display for NotOctet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax => {
                "is not a number: write an octet as in `255`, `#xff`, `#o377` or `#b11`"
            }
            Self::Inexact => "is inexact: an octet is an exact integer from 0 to 255",
            Self::NotInteger => "is not an integer: an octet is an exact integer from 0 to 255",
            Self::Range => "is out of range: an octet is 0 to 255",
        })
    }
}

type Value = Result<u8, NotOctet>;

/// The octet that a Scheme number stands for.
pub fn octet(token: &str) -> Value {
    if let Some(value) = short_octet(token.as_bytes()) {
        return Ok(value);
    }
    let mut number = Number::after_prefixes(token).ok_or(NotOctet::Syntax)?;
    match number.complex() {
        Some(value) if number.rest.is_empty() => value,
        _ => Err(NotOctet::Syntax),
    }
}

/// The usual spellings, `255` and `#xff`, without the rest of the grammar.
pub fn short_octet(token: &[u8]) -> Option<u8> {
    let (radix, mut digits) = match token {
        [b'#', b'x', digits @ ..] => (16, digits),
        digits => (10, digits),
    };
    if !matches!(digits.len(), 1..=3) {
        return None;
    }
    let mut value = 0_u16;
    while let [digit, rest @ ..] = digits {
        let digit = match *digit {
            digit @ b'0'..=b'9' => digit - b'0',
            digit @ (b'a'..=b'f' | b'A'..=b'F') if radix == 16 => (digit | 0x20) - b'a' + 10,
            _ => return None,
        };
        value = value * radix + digit as u16;
        digits = rest;
    }
    if value < 256 { Some(value as u8) } else { None }
}

/// An exact integer of any size, written with no point, exponent or `/`.
pub struct Integer<'t> {
    /// Whether it has a minus sign.
    pub negative: bool,
    /// 2, 8, 10 or 16.
    pub radix: u32,
    /// One or more digits of that radix.
    pub digits: &'t str,
}

impl<'t> Integer<'t> {
    /// Takes `token` apart, if it is such an integer.
    pub fn parse(token: &'t str) -> Option<Self> {
        let mut number = Number::after_prefixes(token)?;
        let negative = number.eat(b"+-") == Some(b'-');
        let digits = number.digits()?;
        (number.rest.is_empty() && number.exact != Some(false)).then_some(Self {
            negative,
            radix: number.radix,
            digits,
        })
    }
}

/// A number being read. Its methods return `None` where the syntax is wrong.
struct Number<'t> {
    rest: &'t str,
    radix: u32,
    /// What `#e` or `#i` asked for.
    exact: Option<bool>,
}

impl<'t> Number<'t> {
    fn after_prefixes(mut rest: &'t str) -> Option<Self> {
        let (mut radix, mut exact) = (None, None);
        while let [b'#', letter, ..] = rest.as_bytes() {
            let repeated = match letter.to_ascii_lowercase() {
                b'b' => radix.replace(2).is_some(),
                b'o' => radix.replace(8).is_some(),
                b'd' => radix.replace(10).is_some(),
                b'x' => radix.replace(16).is_some(),
                b'e' => exact.replace(true).is_some(),
                b'i' => exact.replace(false).is_some(),
                _ => return None,
            };
            if repeated {
                return None;
            }
            rest = &rest[2..];
        }
        Some(Self {
            rest,
            radix: radix.unwrap_or(10),
            exact,
        })
    }

    /// Takes the next character if, in lower case, it is one of `choices`.
    fn eat(&mut self, choices: &[u8]) -> Option<u8> {
        let next = self.rest.as_bytes().first()?.to_ascii_lowercase();
        choices.contains(&next).then(|| {
            self.rest = &self.rest[1..];
            next
        })
    }

    /// Takes one or more digits.
    fn digits(&mut self) -> Option<&'t str> {
        let is_digit = |byte: &u8| char::from(*byte).is_digit(self.radix);
        let (digits, rest) = self
            .rest
            .split_at(self.rest.bytes().take_while(is_digit).count());
        self.rest = rest;
        (!digits.is_empty()).then_some(digits)
    }

    /// `1+0i` and `1@0` are the exact integer 1.
    fn complex(&mut self) -> Option<Value> {
        let imaginary_only = self.rest.starts_with(['+', '-']);
        let first = self.real()?;
        let (real, imaginary) = if self.rest.is_empty() {
            return Some(first);
        } else if self.eat(b"@").is_some() {
            (first, self.real()?)
        } else if imaginary_only && self.eat(b"i").is_some() {
            (Ok(0), first)
        } else if self.rest.starts_with(['+', '-']) {
            let second = self.real()?;
            self.eat(b"i")?;
            (first, second)
        } else {
            return None;
        };
        Some(if imaginary == Ok(0) {
            real
        } else {
            Err(NotOctet::NotInteger)
        })
    }

    fn real(&mut self) -> Option<Value> {
        let sign = self.eat(b"+-");
        if sign.is_some()
            && let Some((name, rest)) = self.rest.split_at_checked(5)
            && (name.eq_ignore_ascii_case("inf.0") || name.eq_ignore_ascii_case("nan.0"))
        {
            self.rest = rest;
            return Some(Err(NotOctet::NotInteger));
        }
        Some(match self.magnitude()? {
            _ if self.exact == Some(false) => Err(NotOctet::Inexact),
            Ok(1..) if sign == Some(b'-') => Err(NotOctet::Range),
            value => value,
        })
    }

    fn magnitude(&mut self) -> Option<Value> {
        let whole = self.digits();
        if self.eat(b"/").is_some() {
            return Some(quotient(whole?, self.digits()?, self.radix));
        }
        let after_whole = self.rest.len();
        if self.radix == 10 {
            let value = self.decimal(whole.unwrap_or(""))?;
            let exact = self.exact.unwrap_or(self.rest.len() == after_whole);
            return Some(if exact { value } else { Err(NotOctet::Inexact) });
        }
        Some(u8::from_str_radix(whole?, self.radix).map_err(|_| NotOctet::Range))
    }

    /// Reads the point, exponent and mantissa width that may follow the digits `whole`.
    fn decimal(&mut self, whole: &str) -> Option<Value> {
        let fraction = self.eat(b".").and_then(|_| self.digits()).unwrap_or("");
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut exponent = 0;
        if self.eat(b"esfdl").is_some() {
            let sign = if self.eat(b"+-") == Some(b'-') { -1 } else { 1 };
            exponent = sign * i128::from(self.digits()?.parse().unwrap_or(u64::MAX));
        }
        // A mantissa of fewer than 8 bits may round an octet.
        if self.eat(b"|").is_some() && matches!(self.digits()?.parse(), Ok(0_u8..8)) {
            return Some(Err(NotOctet::Inexact));
        }
        Some(scaled(
            &[whole, fraction].concat(),
            exponent - fraction.len() as i128,
        ))
    }
}

/// `digits` times ten to the power of `exponent`.
fn scaled(digits: &str, exponent: i128) -> Value {
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    match exponent + (digits.len() - significant.len()) as i128 {
        ..0 => Err(NotOctet::NotInteger),
        zeros @ 0..=2 => significant
            .parse::<u8>()
            .ok()
            .and_then(|value| value.checked_mul(10_u8.pow(zeros as u32)))
            .ok_or(NotOctet::Range),
        _ => Err(NotOctet::Range),
    }
}

/// Divides numbers of any length, by a binary search among the 256 quotients that matter.
fn quotient(numerator: &str, denominator: &str, radix: u32) -> Value {
    if denominator.bytes().all(|digit| digit == b'0') {
        return Err(NotOctet::NotInteger);
    }
    let numerator = product(numerator, 1, radix);
    let (mut low, mut high) = (0, 256);
    while low < high {
        let guess = (low + high) / 2;
        let multiple = product(denominator, guess, radix);
        match (multiple.len(), &multiple).cmp(&(numerator.len(), &numerator)) {
            Ordering::Equal => return Ok(guess as u8),
            Ordering::Less => low = guess + 1,
            Ordering::Greater => high = guess,
        }
    }
    Err(if low == 256 {
        NotOctet::Range
    } else {
        NotOctet::NotInteger
    })
}

/// The digits of `digits` times `factor`, most significant first and without leading zeros.
fn product(digits: &str, factor: u32, radix: u32) -> Vec<u8> {
    let mut digits = digits
        .chars()
        .rev()
        .filter_map(|digit| digit.to_digit(radix))
        .peekable();
    let mut product = Vec::new();
    let mut carry = 0;
    while digits.peek().is_some() || carry > 0 {
        carry += digits.next().unwrap_or(0) * factor;
        product.push((carry % radix) as u8);
        carry /= radix;
    }
    while product.pop_if(|digit| *digit == 0).is_some() {}
    product.reverse();
    product
}
