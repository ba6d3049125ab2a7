//! Evaluates a literal's segments. A new kind of segment is a row of `FORMS` and an arm of `form`.

use bytevector_runtime::reader::{self, Excerpt};
use bytevector_runtime::{Bytevector, Endianness, r6rs};
use proc_macro2::Group;

use super::constant::{Constant, Follows};
use super::numbers::{self, Format, Number};
use super::report::{Habit, Report};
use super::symbol::Symbol;
use super::text;
use super::words::{Word, Words};
use crate::diagnostics::nearest;

const MAX_LENGTH: usize = 16 << 20;

/// A segment in parentheses.
#[derive(Clone, Copy)]
enum Form {
    Endianness,
    Numbers(Format),
    Sized(fn(usize) -> Format),
    Utf8,
    WideText(fn(&str, Endianness) -> Bytevector),
    Hex,
    Make,
}

/// Each form's name, and arguments to show when its own are wrong.
const FORMS: [(&str, Form, &str); 18] = [
    ("endianness", Form::Endianness, "big"),
    ("u8", Form::Numbers(Format::Unsigned(1)), "1 2"),
    ("s8", Form::Numbers(Format::Signed(1)), "1 -2"),
    ("u16", Form::Numbers(Format::Unsigned(2)), "1 2"),
    ("s16", Form::Numbers(Format::Signed(2)), "1 -2"),
    ("u32", Form::Numbers(Format::Unsigned(4)), "1 2"),
    ("s32", Form::Numbers(Format::Signed(4)), "1 -2"),
    ("u64", Form::Numbers(Format::Unsigned(8)), "1 2"),
    ("s64", Form::Numbers(Format::Signed(8)), "1 -2"),
    ("ieee-single", Form::Numbers(Format::Single), "1.5"),
    ("ieee-double", Form::Numbers(Format::Double), "1.5"),
    ("uint", Form::Sized(Format::Unsigned), "3 70000"),
    ("sint", Form::Sized(Format::Signed), "3 -70000"),
    ("utf8", Form::Utf8, "\"text\""),
    ("utf16", Form::WideText(r6rs::string_to_utf16), "\"text\""),
    ("utf32", Form::WideText(r6rs::string_to_utf32), "\"text\""),
    ("hex", Form::Hex, "\"0d 0a\""),
    ("make", Form::Make, "4 0"),
];

/// What to do with a multi-byte segment that no `(endianness …)` precedes.
#[derive(Clone, Copy)]
pub(super) enum Unordered {
    Refuse,
    FollowRecord,
}

/// The segments read so far. After an error its bytes mean nothing.
#[derive(Default)]
pub(super) struct Literal {
    pub(super) constant: Constant,
    pub(super) segments: usize,
    /// The last `(endianness …)`.
    pub(super) order: Option<Symbol>,
    /// The `as` that ended the segments.
    pub(super) stopped_at: Option<Word>,
}

impl Literal {
    /// Evaluates `words` up to their end, or up to `as`.
    pub(super) fn evaluate(words: &mut Words, unordered: Unordered, report: &mut Report) -> Self {
        let mut evaluator = Evaluator {
            literal: Self::default(),
            unordered,
            report,
        };
        while let Some(word) = words.next(evaluator.report) {
            if word.text == "as" {
                evaluator.literal.stopped_at = Some(word);
                break;
            }
            evaluator.literal.segments += 1;
            if !evaluator.segment(&word) {
                evaluator.report.on(&word, not_a_segment(&word));
                // The rest is most likely the arguments of the same mistake, as in `u16 1 2`.
                if word.group().is_none() && !word.text.starts_with('"') {
                    words.skip_atoms();
                }
            }
        }
        evaluator.literal
    }
}

struct Evaluator<'r, 'd> {
    literal: Literal,
    unordered: Unordered,
    report: &'r mut Report<'d>,
}

impl Evaluator<'_, '_> {
    /// Returns whether `word` has the shape of a segment.
    fn segment(&mut self, word: &Word) -> bool {
        match (word.text.strip_suffix("…)"), word.group()) {
            (Some("("), Some(list)) => self.form(word, &list),
            (Some(opener), Some(list)) if reader::OPENERS.contains(&opener) => {
                self.octets(word, &list)
            }
            _ => match text::string(word) {
                Some(datum) if datum.contains('#') => self.datum(word, &datum),
                Some(_) => return false,
                None => match text::byte_string(word) {
                    Some(bytes) => self.push(word, &bytes),
                    None => return false,
                },
            },
        }
        true
    }

    fn octets(&mut self, segment: &Word, list: &Group) {
        let octets = numbers::printed_octets(list).unwrap_or_else(|| {
            let mut words = Words::new(list.stream());
            let mut octets = Vec::new();
            while !self.report.is_full()
                && let Some(word) = words.next(self.report)
            {
                octets.extend(self.report.recover(&word, numbers::octet(&word)));
            }
            octets
        });
        self.push(segment, &octets);
    }

    fn datum(&mut self, segment: &Word, datum: &str) {
        let report = &mut *self.report;
        let octets = reader::read(datum, &mut |error| {
            if report.is_full() {
                return Err(error);
            }
            report.on(segment, format_args!("in this string, {error}"));
            Ok(())
        });
        match octets {
            Ok(octets) => self.push(segment, &octets),
            Err(error) => self
                .report
                .on(segment, format_args!("in this string, {error}")),
        }
    }

    fn form(&mut self, segment: &Word, list: &Group) {
        let mut words = Words::new(list.stream()).collect(self.report);
        let Some((name, arguments)) = words.split_first_mut() else {
            return self.report.on(
                segment,
                "this segment is empty: name its kind, as in `(u16 1)`",
            );
        };
        let Some(&(_, form, example)) = FORMS.iter().find(|(known, ..)| *known == name.text) else {
            return self.report.on(&*name, unknown_form(&name.text));
        };
        Word::rejoin_signs(arguments);
        match (form, &*arguments) {
            (Form::Endianness, _) => {
                // After a bad symbol any order will do, so that the mistake gives one error.
                let symbol = Symbol::from_words(arguments, name.span(), self.report);
                self.literal.order = symbol.or(Some(Symbol::Big));
            }
            (Form::Numbers(format), [_, ..]) => self.numbers(name, format, arguments),
            (Form::Sized(format), [size, values @ ..]) if !values.is_empty() => {
                match self.length(size) {
                    Some(0) => self
                        .report
                        .on(size, "the size of an integer is at least 1 byte"),
                    Some(size) => self.numbers(name, format(size), values),
                    None => {}
                }
            }
            (Form::Utf8, [_, ..]) => self.strings(arguments, |this, word, text| {
                this.push(word, &r6rs::string_to_utf8(text))
            }),
            (Form::WideText(encode), [_, ..]) => self.strings(arguments, |this, _, text| {
                this.push_ordered(name, |order| encode(text, order).into());
            }),
            (Form::Hex, [_, ..]) => self.strings(arguments, |this, word, digits| {
                let bytes = this.report.recover(word, text::hex(digits));
                this.push(word, &bytes.unwrap_or_default());
            }),
            (Form::Make, [length, fill]) => self.make(length, fill),
            _ => {
                let takes = match form {
                    Form::Sized(_) => "a size in bytes, then one or more integers",
                    Form::Make => "a length and a fill",
                    Form::Numbers(_) => "one or more numbers",
                    _ => "one or more strings",
                };
                let name = &name.text;
                self.report.on(
                    segment,
                    format_args!("`{name}` takes {takes}, as in `({name} {example})`"),
                );
            }
        }
    }

    fn numbers(&mut self, name: &Word, format: Format, words: &[Word]) {
        let size = format.size();
        if !self.has_room(name, size.saturating_mul(words.len())) {
            return;
        }
        let mut bytes = vec![0; size * words.len()];
        for (word, slot) in words.iter().zip(bytes.chunks_mut(size)) {
            let written = format.read(word).and_then(|number| {
                format
                    .write(slot, &number, Endianness::Big)
                    .map_err(|_| format.out_of_range(word))
            });
            self.report.recover(word, written);
        }
        if size == 1 {
            return self.push(name, &bytes);
        }
        self.push_ordered(name, |order| {
            let mut bytes = bytes.clone();
            if order == Endianness::Little {
                bytes.chunks_mut(size).for_each(<[u8]>::reverse);
            }
            bytes
        });
    }

    fn strings(&mut self, words: &[Word], mut each: impl FnMut(&mut Self, &Word, &str)) {
        for word in words {
            match text::string(word) {
                Some(text) => each(self, word, &text),
                None => self.report.on(
                    word,
                    format_args!(
                        "expected a string in double quotes, found {}",
                        Excerpt(&word.text)
                    ),
                ),
            }
        }
    }

    fn make(&mut self, length: &Word, fill: &Word) {
        let count = self.length(length).unwrap_or(0);
        let bytes = numbers::integer(fill).and_then(|number| {
            let small = if let Number::Small(small) = number {
                i32::try_from(small).ok()
            } else {
                None
            };
            small
                .and_then(|small| r6rs::make_bytevector(count, small).ok())
                .ok_or_else(|| {
                    format!(
                        "{} is out of range: a fill is -128 to 255",
                        Excerpt(&fill.text)
                    )
                })
        });
        if let Some(bytes) = self.report.recover(fill, bytes) {
            self.push(length, &bytes);
        }
    }

    /// A number of bytes for which the literal has room.
    fn length(&mut self, word: &Word) -> Option<usize> {
        let length = match self.report.recover(word, numbers::integer(word))? {
            Number::Small(small @ 0..) => usize::try_from(small).unwrap_or(usize::MAX),
            _ if word.text.contains('-') => {
                self.report.on(word, "a number of bytes cannot be negative");
                return None;
            }
            _ => usize::MAX,
        };
        self.has_room(word, length).then_some(length)
    }

    fn has_room(&mut self, culprit: &Word, length: usize) -> bool {
        let fits = length <= MAX_LENGTH - self.literal.constant.len();
        if !fits {
            let message = "this makes the literal longer than 16 MiB: use `include_bytes!`, or build it at run time";
            self.report.once(Habit::Oversized, culprit, message);
        }
        fits
    }

    fn push(&mut self, culprit: &Word, bytes: &[u8]) {
        if self.has_room(culprit, bytes.len()) {
            self.literal.constant.push(bytes);
        }
    }

    /// Appends a segment whose bytes depend on the order in force.
    fn push_ordered(&mut self, name: &Word, encode: impl Fn(Endianness) -> Vec<u8>) {
        let follows = match (self.literal.order, self.unordered) {
            (Some(Symbol::Big), _) => return self.push(name, &encode(Endianness::Big)),
            (Some(Symbol::Little), _) => return self.push(name, &encode(Endianness::Little)),
            (Some(Symbol::Native), _) => Follows::Target,
            (None, Unordered::FollowRecord) => Follows::Record,
            (None, Unordered::Refuse) => {
                let message = format!(
                    "`{}` needs a byte order: put `(endianness big)` or `(endianness little)` before this segment",
                    name.text
                );
                return self.report.once(Habit::NoOrder, name, message);
            }
        };
        let big = encode(Endianness::Big);
        if self.has_room(name, big.len()) {
            self.literal
                .constant
                .push_either(follows, &big, &encode(Endianness::Little));
        }
    }
}

fn not_a_segment(word: &Word) -> String {
    let text = word.text.as_str();
    let advice = if text.starts_with("#[") || text.starts_with("#![") {
        "use `//` here, not a doc comment"
    } else if text.to_lowercase().contains("u8") && text.starts_with(['#', 'v']) {
        "write `#vu8(…)` or `#u8(…)`, with no space before the parenthesis"
    } else if text::string(word).is_some() {
        "a bare string holds `#vu8(…)`; write text as in `(utf8 \"text\")` or `b\"text\"`"
    } else if FORMS
        .iter()
        .any(|(name, ..)| *name == text.trim_end_matches("(…)"))
    {
        "put the segment in parentheses, as in `(u16 1)`"
    } else {
        "write octets as in `#vu8(1 2)`, a wider number as in `(u16 1)`, and text as in `b\"text\"`"
    };
    format!("expected a segment, found {}: {advice}", Excerpt(text))
}

fn unknown_form(name: &str) -> String {
    let names = FORMS.map(|(name, ..)| name);
    let width = name
        .strip_prefix(['u', 's', 'i'])
        .and_then(|bits| bits.parse::<usize>().ok());
    let meant = match (name, width) {
        ("f32" | "float", _) => Some("ieee-single".into()),
        ("f64" | "double", _) => Some("ieee-double".into()),
        (_, Some(bits @ (8 | 16 | 32 | 64))) => Some(format!("s{bits}")),
        (_, Some(bits @ 1..)) if bits % 8 == 0 => Some(format!(
            "{}int {}",
            if name.starts_with('u') { 'u' } else { 's' },
            bits / 8
        )),
        _ => nearest(name, names).map(String::from),
    };
    match meant {
        _ if reader::octet(name) != Err(reader::NotOctet::Syntax) => {
            "a segment starts with its kind, as in `(u16 1)` or `#vu8(1 2)`".into()
        }
        Some(meant) => format!("unknown segment {}: did you mean `{meant}`?", Excerpt(name)),
        None => format!(
            "unknown segment {}: use one of {}",
            Excerpt(name),
            names.join(", ")
        ),
    }
}
