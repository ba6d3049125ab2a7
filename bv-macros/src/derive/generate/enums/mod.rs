//! An enum's impls. One that holds nothing but its tag is its own view; another gets `EView`.

mod data;
mod plain;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::generics::{Generics, Lifetimes};
use super::{Generator, Scope, both_orders, local, number};
use crate::derive::model::{Enum, Member, Tag, Variant};
use crate::derive::parse::integer;

struct EnumGenerator<'g> {
    g: &'g Generator<'g>,
    data: &'g Enum<'g>,
    /// The tag's type.
    tag: TokenStream,
}

/// The parts that differ between plain enums and those with data.
struct Form {
    items: TokenStream,
    /// The associated types and functions of `Wire`, and of `Write`.
    wire: TokenStream,
    write: TokenStream,
    own: TokenStream,
}

/// The item that users can name, if there is one.
pub(super) fn view<'g>(g: &'g Generator<'g>, data: &'g Enum<'g>) -> TokenStream {
    if data.is_plain() {
        quote!()
    } else {
        EnumGenerator::new(g, data).view_enum()
    }
}

pub(super) fn impls<'g>(g: &'g Generator<'g>, data: &'g Enum<'g>) -> TokenStream {
    let e = EnumGenerator::new(g, data);
    let p = &g.p;
    let Generics {
        parameters,
        bounds,
        lifetimes,
        owned_bounds,
        owned,
        wire,
        ..
    } = &g.generics;
    let form = if data.is_plain() {
        e.plain()
    } else {
        e.with_data()
    };
    let Form {
        items,
        wire: wire_members,
        write: write_members,
        own,
    } = form;
    let head = g.wire_head();
    let read = e.read();
    let write = EnumGenerator::new(&g.with(Lifetimes::Kept), data).write();
    let own = g.own_impl(&own);
    let helpers = e.helpers();
    let select = e.select();
    quote! {
        #items #helpers #select #own
        impl<#parameters> #p::Wire for #wire where #bounds { #head #wire_members #read }
        impl<#lifetimes #parameters> #p::Write<#owned> for #wire where #owned_bounds {
            type Many = #p::Items;
            #write_members
            #write
        }
    }
}

impl<'g> EnumGenerator<'g> {
    fn new(g: &'g Generator<'g>, data: &'g Enum<'g>) -> Self {
        Self {
            g,
            data,
            tag: g.generics.erase(&data.tag.ty),
        }
    }

    fn variants(&self) -> impl Iterator<Item = (usize, &'g Variant<'g>, Scope<'g>)> + use<'g> {
        let g = self.g;
        self.data
            .variants
            .iter()
            .enumerate()
            .map(move |(index, variant)| {
                (
                    index,
                    variant,
                    Scope {
                        g,
                        body: &variant.body,
                    },
                )
            })
    }

    /// The variant's fields, with the one that keeps the tag.
    fn members(variant: &'g Variant<'g>) -> Vec<&'g Member<'g>> {
        variant
            .body
            .keeper
            .iter()
            .chain(variant.body.fields.iter().map(|field| &field.member))
            .collect()
    }

    /// The variant of `owner`, as a pattern or an expression, with `keeper` for its tag and `rest` after it.
    fn braced(
        owner: &impl ToTokens,
        variant: &Variant,
        keeper: &TokenStream,
        rest: &TokenStream,
    ) -> TokenStream {
        let name = &variant.source.ident;
        let member = variant.body.keeper.iter().map(|keeper| &keeper.member);
        quote!(#owner::#name { #(#member: #keeper,)* #rest })
    }

    /// The tag that `__kept` refers to. Through the tag's gate, a wrong type draws no second error.
    fn kept(&self) -> TokenStream {
        let tag = &self.tag;
        quote!(*{ let __kept: &#tag = __kept; __kept })
    }

    /// The one tag of a variant.
    fn single_tag(&self, tag: &Tag) -> Option<TokenStream> {
        match tag {
            Tag::Integer(expr) => {
                let (ty, tag) = (&self.tag, self.g.generics.erase(expr));
                // Each use of a wrong constant gets the same error, which rustc shows once.
                Some(if integer(expr).is_some() {
                    tag
                } else {
                    quote!(const { let __tag: #ty = #tag; __tag })
                })
            }
            Tag::Bytes(bytes) => {
                let bytes = both_orders(bytes).0;
                Some(quote!(*#bytes))
            }
            Tag::Range(_) | Tag::Other => None,
        }
    }

    /// Functions from a tag to the index of its variant, and from a value to its index and its own tag.
    fn helpers(&self) -> TokenStream {
        let (p, tag, name) = (&self.g.p, &self.tag, &self.g.record.item.ident);
        let Generics {
            parameters,
            lifetimes,
            owned_bounds,
            owned,
            ..
        } = &self.g.generics;
        let (mut singles, mut ranges, mut other) = (Vec::new(), Vec::new(), quote!(#p::None));
        for (index, variant, _) in self.variants() {
            let index = number(index);
            match (&variant.tag, self.single_tag(&variant.tag)) {
                (_, Some(single)) => {
                    singles.push(quote!(if __tag == (#single) { return #p::Some(#index); }))
                }
                (Tag::Range(range), _) => {
                    let range = self.g.generics.erase(range);
                    ranges.push(quote! {
                        if ::core::ops::RangeBounds::<#tag>::contains(&(#range), &__tag) {
                            return #p::Some(#index);
                        }
                    });
                }
                _ => other = quote!(#p::Some(#index)),
            }
        }
        let arms = self.variants().map(|(index, variant, _)| {
            let index = number(index);
            let pattern = Self::braced(name, variant, &quote!(__kept), &quote!(..));
            let own = self
                .single_tag(&variant.tag)
                .or_else(|| variant.body.keeper.as_ref().map(|_| self.kept()));
            let own = own.map_or(quote!(#p::None), |own| quote!(#p::Some(#own)));
            quote!(#pattern => (#index, #own),)
        });
        quote! {
            impl<#lifetimes #parameters> #owned where #owned_bounds {
                #[inline]
                fn __variant_of(__tag: #tag) -> #p::Option<#p::usize> { #(#singles)* #(#ranges)* #other }
                #[inline]
                fn __identify(&self) -> (#p::usize, #p::Option<#tag>) { match self { #(#arms)* } }
            }
        }
    }

    fn select(&self) -> Option<TokenStream> {
        let p = &self.g.p;
        let tag = &self.tag;
        let Generics {
            parameters,
            lifetimes,
            owned_bounds,
            owned,
            wire,
            ..
        } = &self.g.generics;
        self.data.is_external.then(|| {
            quote! {
                impl<#lifetimes #parameters> #p::Select<#owned> for #wire where #owned_bounds {
                    type Tag = #tag;
                    #[inline]
                    fn retag(__value: &#owned, __stored: #p::Option<#tag>) -> #p::Option<#tag> {
                        let (__index, __own) = __value.__identify();
                        if __stored.and_then(Self::__variant_of) == #p::Some(__index) { #p::None } else { __own }
                    }
                }
            }
        })
    }

    /// A statement that sets `__tag` to the tag that `__value` is written with. An external one is an argument.
    fn written_tag(&self) -> Option<TokenStream> {
        let p = &self.g.p;
        (!self.data.is_external)
            .then(|| quote!(let __tag = #p::trusted(__value.__identify().1.ok_or(()));))
    }

    /// The same, where a variant's tag may follow from its data. It needs `__c` and `__start`.
    fn settled_tag(&self) -> TokenStream {
        let (name, written) = (&self.g.record.item.ident, self.written_tag());
        let arms: Vec<_> = self
            .variants()
            .filter_map(|(index, variant, scope)| {
                let tag = scope.derived_tag()?;
                let index = number(index);
                let pattern = Self::braced(name, variant, &quote!(_), &scope.pattern());
                Some(quote!(#pattern => { __c.variant(#index); #tag }))
            })
            .collect();
        let (ty, is_derived) = (&self.tag, !arms.is_empty());
        let derived =
            is_derived.then(|| quote!(let __tag: #ty = match __value { #(#arms)* _ => __tag };));
        quote!(#written #derived)
    }

    /// The magic bytes and the tag's wire, where the enum stores them.
    fn lead(&self) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let (g, order) = (self.g, self.g.record.first_order());
        let magic = g.record.magic.iter().map(|magic| g.bytes(magic, &order));
        let tag = (!self.data.is_external).then(|| g.stored_wire(&self.data.tag));
        (magic.collect(), Vec::from_iter(tag))
    }

    fn read(&self) -> TokenStream {
        let g = self.g;
        let (p, layout, order) = (&g.p, g.layout(), g.order(&g.record.first_order()));
        let (magic, tag) = self.lead();
        let arms = self.variants().map(|(index, variant, scope)| {
            let (index, name, read, parts) = (
                number(index),
                &variant.source.ident,
                scope.read(),
                scope.parts().into_iter().map(|(name, _)| name),
            );
            let slot = if self.data.is_plain() {
                quote!(__tag)
            } else {
                quote!((__tag, __Slots::#name { #(#parts,)* }))
            };
            quote!(#p::Some(#index) => { __c.variant(#layout, #index); #read #slot })
        });
        g.read_function(&quote! {
            #(__c.magic(#magic)?;)*
            #(let __tag = <#tag as #p::Wire>::value(__c.value::<#tag>(#order, #p::no_args::<#tag>())?);)*
            let __slot = match Self::__variant_of(__tag) {
                #(#arms)*
                _ => return #p::Err(__c.fail(#p::Fault::unknown_tag(&__tag, #layout))),
            };
            __c.leave();
            #p::Ok(__slot)
        })
    }

    fn write(&self) -> TokenStream {
        let g = self.g;
        let p = &g.p;
        let name = &g.record.item.ident;
        let order = g.order(&g.record.first_order());
        let ty = &self.tag;
        let (magic, tag) = self.lead();
        let arms = self.variants().map(|(index, variant, scope)| {
            let (index, write) = (number(index), scope.write());
let pattern = Self::braced(name, variant, &quote!(_), &scope.pattern());
            let check = (self.data.is_external || variant.body.keeper.is_some())
                .then(|| quote! {
                    if __c.checks() { __c.check(#p::selects(&__tag, Self::__variant_of(__tag), #index))?; }
                });
            quote!(#pattern => { __c.variant(#index); #check #write })
        });
        let written = self.settled_tag();
        g.write_function(&quote! {
            #(__c.put(#magic)?;)*
            #written
            #(<#tag as #p::Write<#ty>>::write(__c, &__tag, #order, #p::no_args::<#tag>())?;)*
            match __value { #(#arms)* }
        })
    }

    /// Prints `__view`, which is a reference to an `owner`.
    fn debug(&self, owner: &impl ToTokens) -> TokenStream {
        let arms = self.variants().map(|(_, variant, scope)| {
            let pattern = Self::braced(owner, variant, &quote!(__kept), &scope.pattern());
            let fields = variant
                .body
                .fields
                .iter()
                .enumerate()
                .map(|(index, field)| {
                    scope.shown(field, &local("field", index).into_token_stream())
                });
            let debug = scope.debug(
                &variant.source.ident,
                &Self::members(variant),
                variant
                    .body
                    .keeper
                    .iter()
                    .map(|_| {
                        let kept = self.kept();
                        quote!(&#kept)
                    })
                    .chain(fields),
            );
            quote!(#pattern => #debug,)
        });
        quote!(match __view { #(#arms)* })
    }
}
