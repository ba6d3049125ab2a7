//! The types that stand for a field: its wire, its owned type and its getter's type.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use super::generics::Lifetimes;
use super::{Generator, number};
use crate::derive::model::{Coding, Data, Field, Stored};
use crate::derive::parse::Shape;

/// The first and the last token of `tokens`.
fn span_ends(tokens: &impl ToTokens) -> (Span, Span) {
    let mut spans = tokens
        .to_token_stream()
        .into_iter()
        .map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}

/// Moves generated tokens onto `place`, so that rustc's errors about them point there. Equal errors
/// in one place are shown once.
pub(super) fn located(tokens: TokenStream, place: &impl ToTokens) -> TokenStream {
    let (first, last) = span_ends(place);
    let relocate = |(index, mut token): (usize, TokenTree)| {
        token.set_span(
            token
                .span()
                .located_at(if index == 0 { first } else { last }),
        );
        token
    };
    tokens.into_iter().enumerate().map(relocate).collect()
}

/// A generated variable that covers all of `place`. It takes more than one token to do that.
pub(super) fn variable(name: &str, place: &impl ToTokens) -> TokenStream {
    let name = syn::Ident::new(name, Span::call_site());
    located(quote!(#name::<>), place)
}

impl Generator<'_> {
    /// The wire of the field's value, inside any `Option`.
    pub(super) fn wire(&self, field: &Field) -> TokenStream {
        self.wire_of(field, &field.shape, &self.stored_type(field))
    }

    /// The wire of a part of the field that has this shape and type.
    pub(super) fn wire_of(&self, field: &Field, shape: &Shape, ty: &TokenStream) -> TokenStream {
        let (p, root) = (&self.p, self.root);
        let erased = match self.lifetimes {
            Lifetimes::Erased => self.generics.erase(ty),
            Lifetimes::Kept => self.generics.resolve(ty),
            Lifetimes::Elided => self.generics.elide(ty),
        };
        let inner = |shape: &Shape, ty: &Type| self.wire_of(field, shape, &ty.to_token_stream());
        let is_whole = std::ptr::eq(shape, field.shape.unboxed());
        match (shape, &field.coding) {
            (Shape::Box(shape, ty), _) => {
                let inner = inner(shape, ty);
                let is_lazy = matches!(self.record.data, Data::Enum(_));
                if is_lazy {
                    quote!(#p::LazyBox<#inner>)
                } else {
                    quote!(#p::BoxOf<#inner>)
                }
            }
            (_, Coding::Codec(codec, for_elements)) if is_whole != *for_elements => {
                let codec = self.generics.erase(codec);
                match shape.innermost() {
                    Shape::Named(_) => quote!(#root::With<#codec, #erased>),
                    _ => quote!(#root::With<#p::OrDebug<#codec>, #erased>),
                }
            }
            (Shape::Vec(shape, ty), _) => {
                let element = inner(shape, ty);
                quote!(#p::ListOf<#element>)
            }
            (Shape::Array(shape, ty, len), _) => {
                let (element, len) = (inner(shape, ty), self.generics.erase(len));
                quote!(#p::ArrayOf<#element, { #len }>)
            }
            (Shape::Bytes, _) => quote!(#p::ListOf<#p::u8>),
            (Shape::Text { .. }, coding) => self.text_wire(coding),
            (_, Coding::Text { .. }) => {
                let text = self.text_wire(&field.coding);
                quote!(<#erased as #p::TextField<#text>>::Codec)
            }
            (_, Coding::Narrow(size)) => {
                let size = number(*size);
                quote!(#p::Narrow<#erased, #size>)
            }
            (Shape::Primitive(..), _) => erased,
            _ => self.codec_of(&erased),
        }
    }

    fn codec_of(&self, ty: &TokenStream) -> TokenStream {
        let (first, last) = span_ends(ty);
        let root = self.root;
        let open = quote_spanned!(first=> <);
        let close = quote_spanned!(last=> >::Codec);
        quote!(#open #ty as #root::Field #close)
    }

    fn text_wire(&self, coding: &Coding) -> TokenStream {
        let p = &self.p;
        match *coding {
            Coding::Text { unit, bom, lossy } if unit > 1 || lossy => {
                quote!(#p::Coded<#unit, #bom, #lossy>)
            }
            Coding::Text { bom, .. } => quote!(#p::Utf8<#bom>),
            _ => quote!(#p::Utf8<false>),
        }
    }

    pub(super) fn stored_wire(&self, stored: &Stored) -> TokenStream {
        let (root, ty) = (self.root, self.generics.erase(&stored.ty));
        match &stored.codec {
            Some(codec) => quote!(#root::With<#codec, #ty>),
            None if Shape::of(&stored.ty).primitive().is_some() => ty,
            None => self.codec_of(&ty),
        }
    }

    /// The owned type of the field's value, inside any `Option`.
    pub(super) fn stored_type(&self, field: &Field) -> TokenStream {
        let (p, declared) = (&self.p, &field.declared);
        self.generics.resolve(&field.ty.as_ref().map_or_else(
            || quote!(<#declared as #p::Optional>::Inner),
            ToTokens::to_token_stream,
        ))
    }

    /// The path of `Optional`'s functions for a field with `when`.
    pub(super) fn option(&self, field: &Field) -> TokenStream {
        let (p, declared) = (&self.p, self.generics.resolve(&field.declared));
        quote!(<#declared as #p::Optional>)
    }

    /// `Option<ty>` for a field with `when`, and else `ty`.
    pub(super) fn optional(&self, field: &Field, ty: TokenStream) -> TokenStream {
        let p = &self.p;
        if field.when.is_some() {
            quote!(#p::Option<#ty>)
        } else {
            ty
        }
    }

    /// The field's type, if that alone decides its wire, so that the public aliases can name its views.
    pub(super) fn nameable(&self, field: &Field) -> Option<TokenStream> {
        fn has_box(shape: &Shape) -> bool {
            matches!(shape, Shape::Box(..))
                || matches!(shape, Shape::Vec(inner, _) | Shape::Array(inner, ..) if has_box(inner))
        }
        let is_lazy = matches!(self.record.data, Data::Enum(_)) && has_box(&field.shape);
        (matches!(field.coding, Coding::Default) && !is_lazy)
            .then(|| self.generics.erase(&self.stored_type(field)))
    }

    /// What the getter gives, spelt as plainly as the field's type allows.
    pub(super) fn view_type(&self, field: &Field, lifetime: &TokenStream) -> TokenStream {
        let p = &self.p;
        let root = self.root;
        let ty = self.generics.erase(&self.stored_type(field));
        let view = match (&field.shape, &field.coding) {
            (_, Coding::Bits { .. }) | (Shape::Primitive(..), _) => ty,
            (Shape::Bytes, Coding::Default) => quote!(&#lifetime [#p::u8]),
            (Shape::Vec(element, _), Coding::Default) if element.is_byte() => {
                quote!(&#lifetime [#p::u8])
            }
            (Shape::Array(element, ..), Coding::Default) if element.is_byte() => {
                quote!(&#lifetime #ty)
            }
            (Shape::Vec(element, ty) | Shape::Array(element, ty, _), Coding::Default)
                if element.primitive().is_some() =>
            {
                quote!(#root::List<#lifetime, #ty>)
            }
            (Shape::Text { .. }, Coding::Text { unit, lossy, .. }) if *unit > 1 || *lossy => {
                quote!(#root::Text<#lifetime>)
            }
            (Shape::Text { .. }, Coding::Default | Coding::Text { .. }) => {
                quote!(&#lifetime #p::str)
            }
            _ if self.nameable(field).is_some() => quote!(#root::ViewOf<#lifetime, #ty>),
            (shape, Coding::Codec(_, false)) if !matches!(shape, Shape::Box(..)) => ty,
            _ => {
                let wire = self.wire(field);
                quote!(<#wire as #p::Wire>::View<#lifetime>)
            }
        };
        self.optional(field, view)
    }
}
