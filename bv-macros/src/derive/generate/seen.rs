//! What the expressions of other records see of a struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::evaluate::Side;
use super::generics::Generics;
use super::{Scope, local};
use crate::derive::model::{Coding, Field};

/// A `Value` when the struct is read, and a `Given` when it is written.
pub(super) struct Seen {
    pub(super) items: TokenStream,
    pub(super) value_type: TokenStream,
    pub(super) value: TokenStream,
    pub(super) given_type: TokenStream,
    /// The function of `Write` that makes it.
    pub(super) given: TokenStream,
}

impl Seen {
    pub(super) fn new(scope: Scope, written: Scope) -> Self {
        if is_seen_as_itself(scope) {
            as_itself(scope)
        } else {
            by_stand_ins(scope, written)
        }
    }
}

/// A list or text that is `computed` does not outlive its record's walk, and the stored one is stale.
fn is_withheld(field: &Field) -> bool {
    field.computed.is_some() && field.shape.is_open()
}

/// Whether each field is a number or a byte array, so that the struct itself is cheap to make.
fn is_seen_as_itself(scope: Scope) -> bool {
    let is_simple = |field: &Field| {
        field.when.is_none()
            && (field.shape.primitive().is_some()
                || field.inline.is_some() && field.shape.byte_array_len().is_some())
    };
    scope.g.generics.lifetime_arguments.is_empty() && scope.body.fields.iter().all(is_simple)
}

fn as_itself(scope: Scope) -> Seen {
    let (p, name) = (&scope.g.p, &scope.g.record.item.ident);
    let members = scope.body.fields.iter().map(|field| &field.member.member);
    let owned = (0..scope.body.fields.len()).map(|index| local("field", index));
    let given = if scope.body.fields.is_empty()
        || (0..scope.body.fields.len()).any(|index| scope.is_derived(index))
    {
        settled(scope, &quote!(#name { #(#members: *#owned,)* }))
    } else {
        quote!(#p::Ok(#name { ..*__value }))
    };
    Seen {
        items: quote!(),
        value_type: quote!(Self),
        value: quote!(<Self as #p::Own<'a, Self>>::own(__slot)),
        given_type: quote!(Self),
        given: quote! {
            #[inline]
            fn given_instead<'__v, __P: #p::Pass>(
                __c: &mut #p::Writer<'_, __P>,
                __value: &Self,
                _: &'__v Self,
                __args: Self::Args,
            ) -> #p::Step<Self::Given<'__v>> {
                #given
            }
        },
    }
}

/// The body of `Write::given`, in which `given` sees the values that will be written.
fn settled(scope: Scope, given: &TokenStream) -> TokenStream {
    let (p, name) = (&scope.g.p, &scope.g.record.item.ident);
    let (unpack, pattern, settle) = (scope.g.arguments().1, scope.pattern(), scope.settle(true));
    quote! {
        #unpack
        let #name { #pattern } = __value;
        let __start = __c.enter();
        #settle
        let __given = #given;
        __c.leave(__start);
        #p::Ok(__given)
    }
}

/// Structs with the same field names. The one for writing also dereferences to the record.
fn by_stand_ins(scope: Scope, written: Scope) -> Seen {
    let (g, fields) = (scope.g, &scope.body.fields);
    let (p, visibility) = (&g.p, &g.record.item.vis);
    let Generics {
        parameters,
        arguments,
        bounds,
        lifetimes,
        lifetime_arguments,
        owned_bounds,
        owned,
        wire,
        ..
    } = &g.generics;
    let members: Vec<_> = fields.iter().map(|field| &field.member.member).collect();
    let is_tuple = fields
        .iter()
        .any(|field| field.member.source.ident.is_none());
    let extra = if is_tuple {
        quote::ToTokens::into_token_stream(syn::Index::from(fields.len()))
    } else {
        quote!(__record)
    };
    let declare =
        |bounds: &TokenStream, types: &dyn Fn(&Field) -> TokenStream, last: TokenStream| {
            let declarations = fields.iter().map(|field| {
                let syn::Field {
                    vis,
                    ident,
                    colon_token,
                    ..
                } = field.member.source;
                let ty = g.optional(field, types(field));
                quote!(#vis #ident #colon_token #ty,)
            });
            if is_tuple {
                quote!((#(#declarations)* #last) where #bounds;)
            } else {
                quote!(where #bounds { #(#declarations)* __record: #last })
            }
        };
    let value_type = |field: &Field| {
        let wire = g.wire(field);
        if matches!(field.coding, Coding::Bits { .. }) {
            g.generics.erase(&g.stored_type(field))
        } else {
            quote!(<#wire as #p::Wire>::Value<'a>)
        }
    };
    let given_type = |field: &Field| {
        if is_withheld(field) {
            return quote!(#p::ComputedLater);
        }
        let (wire, ty) = (written.g.wire(field), g.stored_type(field));
        quote!(<#wire as #p::Write<#ty>>::Given<'__v>)
    };
    let value_body = declare(
        bounds,
        &value_type,
        quote!(#p::PhantomData<fn(&'a ()) -> #wire>),
    );
    let given_body = declare(owned_bounds, &given_type, quote!(&'__v #owned));
    let values = (0..fields.len()).map(|index| scope.value(index, false));
    let here = written.here(Side::Write, fields.len());
    let givens = fields.iter().enumerate().map(|(index, field)| {
        let wire = written.g.wire(field);
        let ty = g.stored_type(field);
        let owned = local("field", index);
        let member = &field.member.member;
        if !scope.is_derived(index) {
            return here.given(index, false);
        }
        if is_withheld(field) {
            return if field.when.is_some() {
                quote!(#owned.as_ref().map(|_| #p::ComputedLater))
            } else {
                quote!(#p::ComputedLater)
            };
        }
        let arguments = written.here(Side::Write, index).arguments(field);
        let instead = quote!({
            let __passed = #arguments;
            <#wire as #p::Write<#ty>>::given_instead(__c, __new, __stored, __passed)?
        });
        if field.when.is_none() {
            return quote!({ let (__new, __stored) = (#owned, &__value.#member); #instead });
        }
        let option = g.option(field);
        quote! {
            match (#option::as_option(#owned), #option::as_option(&__value.#member)) {
                (#p::Some(__new), #p::Some(__stored)) => #p::Some(#instead),
                _ => #p::None,
            }
        }
    });
    let open = scope.open_view(&quote!(__slot));
    let stand_in = quote!(__Given<'__v, #(#lifetime_arguments,)* #arguments>);
    let given = settled(
        written,
        &quote!(__Given { #(#members: #givens,)* #extra: __value }),
    );
    Seen {
        items: quote! {
            #[doc(hidden)]
            #visibility struct __Value<'a, #parameters> #value_body
            #[doc(hidden)]
            #visibility struct __Given<'__v, #lifetimes #parameters> #given_body
            impl<'__v, #lifetimes #parameters> #p::Deref for #stand_in where #owned_bounds {
                type Target = #owned;
                #[inline]
                fn deref(&self) -> &#owned { self.#extra }
            }
        },
        value_type: quote!(__Value<'a, #arguments>),
        value: quote!(#open __Value { #(#members: #values,)* #extra: #p::PhantomData }),
        given_type: stand_in.clone(),
        given: quote! {
            #[inline]
            fn given<'__v, __P: #p::Pass>(
                __c: &mut #p::Writer<'_, __P>,
                __value: &'__v #owned,
                __args: Self::Args,
            ) -> #p::Step<Self::Given<'__v>> {
                #given
            }
        },
    }
}
