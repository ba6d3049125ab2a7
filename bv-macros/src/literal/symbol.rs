//! The symbols that name a byte order.

use bytevector_runtime::reader::Excerpt;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::report::Report;
use super::words::{Word, Words};
use crate::diagnostics::{Diagnostics, nearest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Big,
    Little,
    /// The target's order, which a macro cannot know.
    Native,
}

const SUPPORTED: &str = "`big`, `little` or `native`";

impl Symbol {
    pub(crate) fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut report = Report::new(diagnostics);
        let words = Words::new(tokens).collect(&mut report);
        Self::from_words(&words, Span::call_site(), &mut report).filter(|_| report.count() == 0)
    }

    /// Reads the one symbol that `words` must be. If there is none, the error goes on `place`.
    pub(super) fn from_words(words: &[Word], place: Span, report: &mut Report) -> Option<Self> {
        let Some((word, extra)) = words.split_first() else {
            report.at(
                place,
                format_args!("expected an endianness symbol: {SUPPORTED}"),
            );
            return None;
        };
        let symbol = match word.text.as_str() {
            "big" => Self::Big,
            "little" => Self::Little,
            "native" => Self::Native,
            other => {
                let hint = meant(other)
                    .map(|name| format!(" (did you mean `{name}`?)"))
                    .unwrap_or_default();
                let found = Excerpt(other);
                report.on(
                    word,
                    format_args!("unsupported endianness symbol {found}: use {SUPPORTED}{hint}"),
                );
                return None;
            }
        };
        if let Some(extra) = extra.first() {
            report.on(
                extra,
                "`endianness` takes one symbol: remove what follows it",
            );
        }
        Some(symbol)
    }

    /// A constant `Endianness`, given the path of the `bytevector` crate.
    pub(super) fn expression(self, root: &TokenStream) -> TokenStream {
        match self {
            Self::Big => quote!(#root::Endianness::Big),
            Self::Little => quote!(#root::Endianness::Little),
            Self::Native => quote!(const { #root::r6rs::native_endianness() }),
        }
    }
}

/// The symbol behind a misspelling, or behind another library's name for it.
fn meant(word: &str) -> Option<&'static str> {
    let word = word
        .to_lowercase()
        .replace("endianness", "")
        .replace("endian", "");
    match word.trim_matches(|c: char| !c.is_alphanumeric()) {
        "be" | "network" => Some("big"),
        "le" => Some("little"),
        "ne" | "host" => Some("native"),
        // Two letters from `little`, but no misspelling of it.
        "middle" => None,
        word => nearest(word, ["big", "little", "native"]),
    }
}
