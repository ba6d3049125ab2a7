//! Puts a struct's impls together.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::generics::{Generics, Lifetimes};
use super::seen::Seen;
use crate::derive::model::Step;

/// The items that users can name.
pub(super) fn views(scope: Scope) -> TokenStream {
    let (view, view_mut) = (scope.view_struct(), scope.edit_struct());
    quote!(#view #view_mut)
}

pub(super) fn impls(scope: Scope) -> TokenStream {
    let (g, body) = (scope.g, scope.body);
    let (p, name, view) = (&g.p, &g.record.item.ident, scope.view_name());
    let Generics {
        parameters,
        arguments,
        bounds,
        lifetimes,
        owned_bounds,
        owned,
        wire,
        ..
    } = &g.generics;
    let members: Vec<_> = body
        .fields
        .iter()
        .map(|field| &field.member.member)
        .collect();
    let (read, new_view) = (scope.read(), scope.new_view(&quote!(__c.since(__from))));
    let from = (body.single_run(g.record).is_none()).then(|| quote!(let __from = __c.rest();));
    let read = g.read_function(&quote!(#from #read __c.leave(); #p::Ok(#new_view)));
    let writing = g.with(Lifetimes::Kept);
    let written = Scope { g: &writing, body };
    let (pattern, write) = (scope.pattern(), written.write());
    let write = g.write_function(&quote!(let #name { #pattern } = __value; #write));
    let owns = body
        .fields
        .iter()
        .enumerate()
        .map(|(index, field)| scope.own(field, &scope.view(index)));
    let open = scope.open_view(&quote!(__view));
    let mut own = quote!(#name { #(#members: #owns,)* });
    if let [Step::Run(run)] = &body.steps[..] {
        own = scope.by_order(run, own);
    }
    let own = g.own_impl(&quote!(#open #own));
    let Seen {
        items,
        value_type,
        value,
        given_type,
        given,
    } = Seen::new(scope, written);
    let head = g.wire_head();
    let (view_impls, edit_impls) = (scope.view_impls(), scope.edit_impls());
    quote! {
        #items
        impl<#parameters> #p::Wire for #wire where #bounds {
            #head
            type Slot<'a> = #view<'a, #arguments>;
            type View<'a> = #view<'a, #arguments>;
            type Value<'a> = #value_type;
            #read
            #[inline]
            fn view<'a>(__slot: Self::Slot<'a>) -> Self::View<'a> { __slot }
            #[inline]
            fn value<'a>(__slot: Self::Slot<'a>) -> Self::Value<'a> { #value }
            #[inline]
            fn debug(__view: &Self::View<'_>, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result {
                #p::fmt::Debug::fmt(__view, __f)
            }
        }
        #own
        impl<#lifetimes #parameters> #p::Write<#owned> for #wire where #owned_bounds {
            type Given<'__v> = #given_type where #owned: '__v;
            type Many = #p::Items;
            #given
            #write
        }
        #view_impls
        #edit_impls
    }
}
