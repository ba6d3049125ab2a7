//! `bytevector!` and `endianness!`, and the byte constants in the derive's attributes.
//!
//! `words` regroups Rust's tokens into Scheme's, `segments` evaluates those into a [`Constant`], and
//! this file turns that into an expression.

mod constant;
mod numbers;
mod report;
mod segments;
mod spacing;
mod symbol;
#[cfg(test)]
mod tests;
mod text;
mod words;

use bytevector_runtime::Endianness;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::diagnostics::Diagnostics;
pub(crate) use constant::Constant;
use report::Report;
use segments::{Literal, Unordered};
pub(crate) use symbol::Symbol;
use words::Words;

/// Expands `$crate` followed by the arguments of `bytevector!`.
pub(crate) fn expand_bytevector(input: TokenStream) -> TokenStream {
    expand(input, |root, arguments, diagnostics| {
        let mut words = Words::new(arguments);
        let literal =
            Literal::evaluate(&mut words, Unordered::Refuse, &mut Report::new(diagnostics));
        if let Some(keyword) = &literal.stopped_at {
            let record = record_type(keyword.span(), words.into_rest(), diagnostics)?;
            return Some(checked_array(root, &literal, &record));
        }
        Some(match literal.order {
            Some(symbol) if literal.segments == 1 => symbol.expression(root),
            _ => array(&literal.constant),
        })
    })
}

/// Expands `$crate` followed by the argument of `endianness!`.
pub(crate) fn expand_endianness(input: TokenStream) -> TokenStream {
    expand(input, |root, argument, diagnostics| {
        Some(Symbol::parse(argument, diagnostics)?.expression(root))
    })
}

fn expand(
    input: TokenStream,
    expression: impl FnOnce(&TokenStream, TokenStream, &mut Diagnostics) -> Option<TokenStream>,
) -> TokenStream {
    let mut tokens = input.into_iter();
    let root = tokens.next().into_token_stream();
    let mut diagnostics = Diagnostics::default();
    match expression(&root, tokens.collect(), &mut diagnostics) {
        Some(expression) if diagnostics.count() == 0 => expression,
        _ => {
            let errors = diagnostics.into_tokens();
            quote!({ #errors })
        }
    }
}

/// The `const` block makes a value, not a place, and one that `&` turns into a `'static` reference.
fn array(constant: &Constant) -> TokenStream {
    // No byte of a literal follows a record's order, so either will do.
    let reference = constant.tokens(Endianness::Big);
    quote!(const { *#reference })
}

fn record_type(
    keyword: Span,
    tokens: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Option<syn::Type> {
    const MESSAGE: &str = "`as` takes the type of a record and ends the literal, as in `as Header`";
    let record = syn::parse2(tokens.clone()).ok();
    match record {
        None if tokens.is_empty() => diagnostics.at(keyword, MESSAGE),
        None => diagnostics.on(tokens, MESSAGE),
        Some(_) => {}
    }
    record
}

fn checked_array(root: &TokenStream, literal: &Literal, record: &syn::Type) -> TokenStream {
    let order = match literal.order.map(|symbol| symbol.expression(root)) {
        Some(order) => quote!(::core::option::Option::Some(#order)),
        None => quote!(::core::option::Option::None),
    };
    // rustc blames the whole call, so both of its ends must lie on the type.
    let span = record.span();
    let root: TokenStream = root
        .clone()
        .into_iter()
        .map(|token| located_at(token, span))
        .collect();
    let check = quote_spanned! {span=>
        #root::__private::check_literal(<#record as #root::Record>::LAYOUT, &__BYTES, #order)
    };
    // `cargo check` evaluates an item but not a block; only a block can name `Self`.
    let check = if record.to_token_stream().to_string() == "Self" {
        quote!(const { #check };)
    } else {
        quote!(const _: () = #check;)
    };
    let (length, array) = (literal.constant.len(), array(&literal.constant));
    quote!({
        const __BYTES: [::core::primitive::u8; #length] = #array;
        #check
        const { __BYTES }
    })
}

fn located_at(mut token: TokenTree, span: Span) -> TokenTree {
    token.set_span(token.span().located_at(span));
    token
}
