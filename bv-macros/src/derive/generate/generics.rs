//! The generics of generated items.
//!
//! A record with `'static` for its lifetimes is its own wire, and its views have one lifetime of
//! their own. Only the impls that make or take an owned value name the record's lifetimes.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Type};

use crate::derive::model::{Coding, Field, Record};
use crate::derive::parse::Shape;

/// What a field's wire has for the record's lifetimes.
#[derive(Clone, Copy)]
pub(super) enum Lifetimes {
    /// `'static`, as views need.
    Erased,
    /// Those of the value that is written: `Pair<&'static str>` cannot write a `Pair<&'a str>`.
    Kept,
    /// The same in a setter, where they have no names.
    Elided,
}

/// Lists end in a comma.
pub(super) struct Generics {
    /// The type and const parameters, declared and then passed.
    pub(super) parameters: TokenStream,
    pub(super) arguments: TokenStream,
    /// The `where` predicates that go with those.
    pub(super) bounds: TokenStream,
    /// The lifetimes, declared and then passed.
    pub(super) lifetimes: TokenStream,
    pub(super) lifetime_arguments: Vec<syn::Lifetime>,
    /// The predicates for impls that name the lifetimes.
    pub(super) owned_bounds: TokenStream,
    /// The record's type with its lifetimes, and with `'static` for them.
    pub(super) owned: TokenStream,
    pub(super) wire: TokenStream,
    /// The generic types that fields hold.
    pub(super) held: Vec<TokenStream>,
    /// The type parameters that may differ between a view and its owned value, as in their lifetimes.
    pub(super) free: Vec<Ident>,
    names: Vec<Ident>,
}

impl Generics {
    pub(super) fn new(record: &Record, root: &TokenStream) -> Self {
        let (name, source) = (&record.item.ident, &record.item.generics);
        let lifetime_arguments: Vec<_> = source
            .lifetimes()
            .map(|parameter| parameter.lifetime.clone())
            .collect();
        let statics = lifetime_arguments.iter().map(|_| quote!('static));
        let lifetimes = source.lifetimes();
        let (parameters, names) = without_lifetimes(source);
        let bounded = |syn::TypeParam { ident, bounds, .. }: &_| quote!(#ident: #bounds);
        let mut written: Vec<_> = source.type_params().map(bounded).collect();
        written.extend(
            source
                .where_clause
                .iter()
                .flat_map(|clause| &clause.predicates)
                .map(ToTokens::to_token_stream),
        );
        let arguments = quote!(#(#names,)*);
        let mut generics = Self {
            parameters,
            bounds: TokenStream::new(),
            lifetimes: quote!(#(#lifetimes,)*),
            owned_bounds: TokenStream::new(),
            owned: quote!(#name::<#(#lifetime_arguments,)* #arguments>),
            wire: quote!(#name::<#(#statics,)* #arguments>),
            arguments,
            lifetime_arguments,
            held: Vec::new(),
            free: free_parameters(record),
            names,
        };
        let needed = generics.needs(record, root);
        let all = quote!(#(#written,)* #(#needed,)*);
        generics.bounds = generics.erase(&all);
        generics.owned_bounds = generics.resolve(&all);
        if !generics.lifetime_arguments.is_empty() {
            generics.owned_bounds.extend(generics.bounds.clone());
        }
        generics
    }

    /// The bounds that fields of generic types need.
    fn needs(&mut self, record: &Record, root: &TokenStream) -> Vec<TokenStream> {
        let parameters: Vec<_> = record
            .item
            .generics
            .type_params()
            .map(|parameter| &parameter.ident)
            .collect();
        let mut needed = Vec::new();
        for field in record.fields().filter(|field| {
            parameters
                .iter()
                .any(|name| mentions(field.member.source.ty.to_token_stream(), name))
        }) {
            let Shape::Named(ty) = field.shape.innermost() else {
                continue;
            };
            let path = if let Type::Path(path) = ty {
                Some(path)
            } else {
                None
            };
            let is_parameter = path.is_some_and(|path| {
                path.qself.is_some() || parameters.contains(&&path.path.segments[0].ident)
            });
            let is_phantom = path
                .and_then(|path| path.path.segments.last())
                .is_some_and(|last| last.ident == "PhantomData");
            let held: Vec<_> = match &field.coding {
                Coding::Codec(codec, _) => {
                    needed.push(quote!(#codec: #root::Codec<#ty>, #ty: #root::__private::Clone));
                    continue;
                }
                _ if is_phantom => continue,
                _ if is_parameter => vec![ty.to_token_stream()],
                _ => parameters
                    .iter()
                    .filter(|name| mentions(ty.to_token_stream(), name))
                    .map(ToTokens::to_token_stream)
                    .collect(),
            };
            if matches!(field.coding, Coding::Bits { .. }) {
                needed.push(quote!(#ty: #root::__private::BitField));
            }
            for ty in held {
                if !self
                    .held
                    .iter()
                    .any(|known| known.to_string() == ty.to_string())
                {
                    needed.push(quote!(#ty: #root::Field));
                    self.held.push(ty);
                }
            }
        }
        needed
    }

    /// Whether there are type or const parameters.
    pub(super) fn is_generic(&self) -> bool {
        !self.names.is_empty()
    }

    /// Whether `tokens` depend on a type or const parameter.
    pub(super) fn affect(&self, tokens: &TokenStream) -> bool {
        self.names.iter().any(|name| mentions(tokens.clone(), name))
    }

    /// With `'static` for the record's lifetimes, and its wire for `Self`.
    pub(super) fn erase(&self, tokens: &impl ToTokens) -> TokenStream {
        self.replace(tokens.to_token_stream(), Some("static"), &self.wire)
    }

    /// With the record's type for `Self`.
    pub(super) fn resolve(&self, tokens: &impl ToTokens) -> TokenStream {
        self.replace(tokens.to_token_stream(), None, &self.owned)
    }

    /// With the lifetimes left to inference, as a setter's argument.
    pub(super) fn elide(&self, tokens: &impl ToTokens) -> TokenStream {
        self.replace(self.resolve(tokens), Some("_"), &self.owned)
    }

    /// With other names for the `free` parameters, which stand for those of the owned value.
    pub(super) fn rename(&self, tokens: &impl ToTokens) -> TokenStream {
        let rename = |token| match token {
            TokenTree::Ident(name) if self.free.contains(&name) => {
                format_ident!("__{name}", span = name.span()).into()
            }
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), self.rename(&group.stream()));
                new.set_span(group.span());
                new.into()
            }
            other => other,
        };
        tokens.to_token_stream().into_iter().map(rename).collect()
    }

    fn replace(
        &self,
        tokens: TokenStream,
        lifetime: Option<&str>,
        own_type: &TokenStream,
    ) -> TokenStream {
        let (mut replaced, mut after_quote) = (TokenStream::new(), false);
        for token in tokens {
            let is_lifetime = std::mem::replace(
                &mut after_quote,
                matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\''),
            );
            match (token, lifetime) {
                (TokenTree::Ident(name), Some(new))
                    if is_lifetime
                        && self.lifetime_arguments.iter().any(|own| own.ident == name) =>
                {
                    Ident::new(new, name.span()).to_tokens(&mut replaced);
                }
                (TokenTree::Ident(name), _) if name == "Self" => own_type.to_tokens(&mut replaced),
                (TokenTree::Group(group), _) => {
                    let mut new = Group::new(
                        group.delimiter(),
                        self.replace(group.stream(), lifetime, own_type),
                    );
                    new.set_span(group.span());
                    new.to_tokens(&mut replaced);
                }
                (token, _) => token.to_tokens(&mut replaced),
            }
        }
        replaced
    }
}

/// The type and const parameters as declarations without bounds, and their names.
pub(super) fn without_lifetimes(generics: &syn::Generics) -> (TokenStream, Vec<Ident>) {
    let declare = |parameter: &GenericParam| match parameter {
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some((quote!(#ident,), ident.clone())),
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            Some((quote!(const #ident: #ty,), ident.clone()))
        }
        GenericParam::Lifetime(_) => None,
    };
    generics.params.iter().filter_map(declare).unzip()
}

/// The type parameters that fields hold as they are, or through the record itself.
fn free_parameters(record: &Record) -> Vec<Ident> {
    let holds_plainly = |field: &Field, name: &Ident| match field.shape.innermost() {
        Shape::Named(Type::Path(ty))
            if matches!(field.coding, Coding::Default) && ty.qself.is_none() =>
        {
            let first = &ty.path.segments[0].ident;
            ty.path.is_ident(name)
                || ty.path.segments.len() == 1
                    && (*first == record.item.ident || first == "PhantomData")
        }
        _ => false,
    };
    let is_free = |name: &&Ident| {
        let mut users = record
            .fields()
            .filter(|field| mentions(field.member.source.ty.to_token_stream(), name));
        let is_codec = |field: &Field| matches!(&field.coding, Coding::Codec(codec, _) if mentions(codec.to_token_stream(), name));
        users.all(|field| holds_plainly(field, name)) && !record.fields().any(is_codec)
    };
    record
        .item
        .generics
        .type_params()
        .map(|parameter| &parameter.ident)
        .filter(is_free)
        .cloned()
        .collect()
}

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}
