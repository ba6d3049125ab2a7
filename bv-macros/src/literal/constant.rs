//! The bytes that a sequence of segments stands for.

use bytevector_runtime::Endianness;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use super::report::Report;
use super::segments::{Literal, Unordered};
use super::words::Words;
use crate::diagnostics::Diagnostics;

/// Constant bytes, in each of the byte orders that a macro cannot know: that of the record around
/// them, and that of the target.
#[derive(Clone, Default)]
pub(crate) struct Constant {
    in_big_record: ByTarget,
    in_little_record: ByTarget,
}

#[derive(Clone, Default, PartialEq)]
struct ByTarget {
    big: Vec<u8>,
    little: Vec<u8>,
}

/// Whose byte order a segment follows, when the literal does not fix it.
#[derive(Clone, Copy)]
pub(super) enum Follows {
    Record,
    Target,
}

impl Constant {
    /// Evaluates one or more segments. Those with no order of their own follow the record's.
    pub(crate) fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        if tokens.is_empty() {
            diagnostics.at(
                Span::call_site(),
                "expected bytes, as in `#vu8(1 2)` or `b\"text\"`",
            );
            return None;
        }
        let mut report = Report::new(diagnostics);
        let literal = Literal::evaluate(
            &mut Words::new(tokens),
            Unordered::FollowRecord,
            &mut report,
        );
        if let Some(keyword) = literal.stopped_at {
            report.on(
                keyword,
                "`as` belongs in `bytevector!`, not in an attribute: remove it",
            );
        }
        (report.count() == 0).then_some(literal.constant)
    }

    pub(crate) fn len(&self) -> usize {
        self.in_big_record.big.len()
    }

    /// Whether the bytes differ with the record's order.
    pub(crate) fn depends_on_order(&self) -> bool {
        self.in_big_record != self.in_little_record
    }

    /// The bytes, if they are the same in every record and on every target.
    pub(crate) fn bytes(&self) -> Option<&[u8]> {
        let ByTarget { big, little } = &self.in_big_record;
        (big == little && !self.depends_on_order()).then_some(big)
    }

    /// A constant expression of type `&'static [u8; N]`, for a record in `order`.
    pub(crate) fn tokens(&self, order: Endianness) -> TokenStream {
        let ByTarget { big, little } = match order {
            Endianness::Big => &self.in_big_record,
            Endianness::Little => &self.in_little_record,
        };
        // One token, where an array of a million would take rustc many seconds.
        let string = proc_macro2::Literal::byte_string;
        if big == little {
            return string(big).into_token_stream();
        }
        let (big, little) = (string(big), string(little));
        quote!(const { if ::core::cfg!(target_endian = "big") { #big } else { #little } })
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        self.push_either(Follows::Target, bytes, bytes);
    }

    /// Appends a segment that is `big` or `little` by the order it follows.
    pub(super) fn push_either(&mut self, follows: Follows, big: &[u8], little: &[u8]) {
        let (big_record_little_target, little_record_big_target) = match follows {
            Follows::Record => (big, little),
            Follows::Target => (little, big),
        };
        self.in_big_record.big.extend_from_slice(big);
        self.in_big_record
            .little
            .extend_from_slice(big_record_little_target);
        self.in_little_record
            .big
            .extend_from_slice(little_record_big_target);
        self.in_little_record.little.extend_from_slice(little);
    }
}
