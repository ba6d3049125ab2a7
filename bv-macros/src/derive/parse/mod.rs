//! Reads `#[bv(…)]` by the table in `vocabulary`, and what can be told from the spelling of types and
//! expressions.

mod expression;
mod input;
mod shape;
mod source;
mod vocabulary;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Token, Type};

use crate::diagnostics::Diagnostics;
use crate::literal::{Constant, Symbol};
use expression::has_alternatives;
pub(super) use expression::{
    has_word, integer, is_arithmetic, is_constant, may_bind, mentions, methods_called_on, operands,
    peel,
};
pub(super) use input::{adopt, item};
pub(super) use shape::{Primitive, Shape};
pub(super) use source::{expression_text, type_text};
pub(super) use vocabulary::Place;
use vocabulary::Syntax;

/// The attributes of a record, a variant or a field, as they are written.
#[derive(Default)]
pub(super) struct Attributes {
    list: Vec<Attribute>,
    /// One of them could not be read, so a check for what is missing would mislead.
    pub(super) is_damaged: bool,
}

pub(super) struct Attribute {
    pub(super) key: Ident,
    pub(super) value: Value,
    /// The value's tokens, for an error to point at.
    pub(super) tokens: TokenStream,
}

pub(super) enum Value {
    Flag,
    Expr(Expr),
    Type(Type),
    Bytes(Constant),
    Symbol(Symbol),
    Word(Ident),
    Parameters(Vec<(Ident, Type)>),
    Arguments(Vec<Expr>),
}

impl Attributes {
    pub(super) fn parse(
        attributes: &[syn::Attribute],
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut parsed = Self::default();
        let errors = diagnostics.count();
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("bv"))
        {
            let syn::Meta::List(list) = &attribute.meta else {
                diagnostics.on(
                    &attribute.meta,
                    "expected a list, as in `#[bv(endianness = big)]`",
                );
                continue;
            };
            let result = (|input: ParseStream| parsed.parse_list(input, place, diagnostics))
                .parse2(list.tokens.clone());
            diagnostics.recover(result);
        }
        parsed.is_damaged = diagnostics.count() > errors;
        parsed
    }

    fn parse_list(
        &mut self,
        input: ParseStream,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<()> {
        while !input.is_empty() {
            let result = self.parse_one(input, place, diagnostics);
            if diagnostics.recover(result).is_none() {
                skip_value(input)?;
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    }

    fn parse_one(
        &mut self,
        input: ParseStream,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<()> {
        let key = Ident::parse_any(input)
            .map_err(|error| syn::Error::new(error.span(), "expected the name of an attribute"))?;
        let (syntax, example) = vocabulary::look_up(&key, place)?;
        let misspelt = |tokens: &dyn ToTokens| {
            syn::Error::new_spanned(tokens, format!("write this as `{example}`"))
        };
        let is_listed = matches!(syntax, Syntax::Parameters | Syntax::Arguments);
        let is_well_started = match syntax {
            Syntax::Flag => input.is_empty() || input.peek(Token![,]),
            _ if is_listed => input.peek(syn::token::Paren),
            _ => {
                input.parse::<Option<Token![=]>>()?.is_some()
                    && !input.is_empty()
                    && !input.peek(Token![,])
            }
        };
        if !is_well_started {
            return Err(misspelt(&key));
        }
        let tokens = up_to_comma(&input.fork())?;
        // A fork keeps an error within a group from being reported a second time.
        let ahead = input.fork();
        let value = match parse_value(&ahead, syntax, diagnostics) {
            Ok(value) if ahead.is_empty() || ahead.peek(Token![,]) => value,
            Ok(None) => return skip_value(input),
            Ok(_) => {
                return Err(syn::Error::new(
                    ahead.span(),
                    "expected a comma before this",
                ));
            }
            Err(_) => return Err(misspelt(&tokens)),
        };
        input.advance_to(&ahead);
        if let Some(Value::Expr(Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(text),
            ..
        }))) = &value
            && !matches!(key.to_string().as_str(), "computed" | "select")
        {
            return Err(syn::Error::new(
                text.span(),
                format!("values are Rust tokens, not strings: write this as `{example}`"),
            ));
        }
        if key != "assert" && self.has(&key.to_string()) {
            return Err(syn::Error::new(
                key.span(),
                format!("`{key}` is given twice: remove one"),
            ));
        }
        self.list
            .extend(value.map(|value| Attribute { key, value, tokens }));
        Ok(())
    }

    pub(super) fn all<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a Attribute> {
        self.list
            .iter()
            .filter(move |attribute| attribute.key == key)
    }

    pub(super) fn in_order(&self) -> &[Attribute] {
        &self.list
    }

    pub(super) fn get(&self, key: &str) -> Option<&Attribute> {
        self.all(key).next()
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The first of `keys` that is given.
    pub(super) fn any(&self, keys: &[&str]) -> Option<&Attribute> {
        self.list
            .iter()
            .find(|attribute| keys.iter().any(|key| attribute.key == key))
    }

    pub(super) fn expr(&self, key: &str) -> Option<&Expr> {
        self.get(key)?.expr()
    }

    pub(super) fn ty(&self, key: &str) -> Option<&Type> {
        if let Value::Type(ty) = &self.get(key)?.value {
            Some(ty)
        } else {
            None
        }
    }

    pub(super) fn bytes(&self, key: &str) -> Option<Constant> {
        if let Value::Bytes(bytes) = &self.get(key)?.value {
            Some(bytes.clone())
        } else {
            None
        }
    }

    pub(super) fn word(&self, key: &str) -> Option<String> {
        if let Value::Word(word) = &self.get(key)?.value {
            Some(word.to_string())
        } else {
            None
        }
    }

    /// A record's `args`.
    pub(super) fn parameters(&self) -> &[(Ident, Type)] {
        match self.get("args").map(|args| &args.value) {
            Some(Value::Parameters(parameters)) => parameters,
            _ => &[],
        }
    }

    pub(super) fn crate_path(&self) -> TokenStream {
        self.ty("crate")
            .map_or(quote!(::bytevector), ToTokens::to_token_stream)
    }
}

impl Attribute {
    pub(super) fn expr(&self) -> Option<&Expr> {
        if let Value::Expr(expr) = &self.value {
            Some(expr)
        } else {
            None
        }
    }
}

fn up_to_comma(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

/// Passes over a faulty attribute. A comma within its value does not start another.
fn skip_value(input: ParseStream) -> syn::Result<()> {
    let ahead = input.fork();
    let _: Option<Token![=]> = ahead.parse()?;
    if ahead.parse::<Expr>().is_ok() {
        input.advance_to(&ahead);
    }
    up_to_comma(input).map(drop)
}

/// Gives `None` where it has reported the mistake itself.
fn parse_value(
    input: ParseStream,
    syntax: Syntax,
    diagnostics: &mut Diagnostics,
) -> syn::Result<Option<Value>> {
    let content;
    Ok(match syntax {
        Syntax::Flag => Some(Value::Flag),
        Syntax::Expr => Some(Value::Expr(input.parse()?)),
        Syntax::Type => Some(Value::Type(input.parse()?)),
        Syntax::Path => {
            let path = input.call(syn::Path::parse_mod_style)?;
            Some(Value::Type(syn::parse_quote!(#path)))
        }
        Syntax::Bytes => Constant::parse(up_to_comma(input)?, diagnostics).map(Value::Bytes),
        Syntax::Order { at_run_time: true } if input.peek(syn::token::Paren) => {
            Some(Value::Expr(peel(&input.parse()?).clone()))
        }
        Syntax::Order { .. } if input.peek(syn::token::Paren) => {
            let message = "only a field can have a run-time order: move this to the fields, or use \
                     `selects_endianness`";
            diagnostics.on(up_to_comma(input)?, message);
            None
        }
        Syntax::Order { .. } => Symbol::parse(up_to_comma(input)?, diagnostics).map(Value::Symbol),
        Syntax::Word(known) => {
            let word: Ident = input.parse()?;
            if !known.iter().any(|known| word == known) {
                let name = word.to_string().to_lowercase();
                let has_order = name.starts_with("utf") && name.ends_with('e');
                let hint = if has_order {
                    ", and give the order by `endianness`"
                } else {
                    ""
                };
                let rest = up_to_comma(input)?;
                diagnostics.on(
                    quote!(#word #rest),
                    format_args!("write one of `{}`{hint}", known.join("`, `")),
                );
                return Ok(None);
            }
            Some(Value::Word(word))
        }
        Syntax::Tag => {
            let tokens = up_to_comma(input)?;
            let is_bytes = |expr: &Expr| {
                matches!(
                    peel(expr),
                    Expr::Lit(syn::ExprLit {
                        lit: syn::Lit::ByteStr(_) | syn::Lit::Str(_),
                        ..
                    })
                )
            };
            match syn::parse2::<Expr>(tokens.clone()) {
                Ok(Expr::Infer(_)) => {
                    diagnostics.on(
                        tokens,
                        "the variant for all other tags is `#[bv(other)]`: write that",
                    );
                    None
                }
                Ok(expr) if has_alternatives(&expr) => {
                    let message = "a variant has one tag or one range: add a variant for each, or put a \
                             bitwise `|` in parentheses";
                    diagnostics.on(tokens, message);
                    None
                }
                Ok(Expr::Unary(star)) if is_bytes(&star.expr) => {
                    Constant::parse(star.expr.to_token_stream(), diagnostics).map(Value::Bytes)
                }
                Ok(expr) if !is_bytes(&expr) => Some(Value::Expr(expr)),
                _ => Constant::parse(tokens, diagnostics).map(Value::Bytes),
            }
        }
        Syntax::Parameters => {
            syn::parenthesized!(content in input);
            let parameter = |input: ParseStream| {
                Ok((
                    input.parse()?,
                    input.parse::<Token![:]>().and_then(|_| input.parse())?,
                ))
            };
            Some(Value::Parameters(
                content
                    .parse_terminated(parameter, Token![,])?
                    .into_iter()
                    .collect(),
            ))
        }
        Syntax::Arguments => {
            syn::parenthesized!(content in input);
            Some(Value::Arguments(
                Punctuated::<Expr, Token![,]>::parse_terminated(&content)?
                    .into_iter()
                    .collect(),
            ))
        }
    })
}
