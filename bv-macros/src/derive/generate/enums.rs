//! An enum's impls. One that holds nothing but its tag is its own view; another gets `EView`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::generics::Generics;
use super::view::{documentation, field_documentation};
use super::{Generator, Scope, both_orders, local, number};
use crate::derive::model::{Enum, Member, Tag, Variant};

struct EnumGenerator<'g> {
    g: &'g Generator<'g>,
    data: &'g Enum<'g>,
    /// The tag's type.
    tag: TokenStream,
}

/// The parts that differ between plain enums and those with data.
struct Form {
    public: TokenStream,
    items: TokenStream,
    /// The associated types and functions of `Wire`, and of `Write`.
    wire: TokenStream,
    write: TokenStream,
    own: TokenStream,
}

/// The items that users can name, and the rest.
pub(super) fn generate<'g>(g: &'g Generator<'g>, data: &'g Enum<'g>) -> (TokenStream, TokenStream) {
    let e = EnumGenerator {
        g,
        data,
        tag: g.generics.erase(&data.tag.ty),
    };
    let (
        p,
        Generics {
            parameters,
            bounds,
            lifetimes,
            owned_bounds,
            owned,
            wire,
            ..
        },
    ) = (&g.p, &g.generics);
    let form = if data.is_plain() {
        e.plain()
    } else {
        e.with_data()
    };
    let Form {
        public,
        items,
        wire: wire_members,
        write: write_members,
        own,
    } = form;
    let (head, read, write, own, helpers, select) = (
        g.wire_head(),
        e.read(),
        e.write(),
        g.own_impl(&own),
        e.helpers(),
        e.select(),
    );
    let hidden = quote! {
        #items #helpers #select #own
        impl<#parameters> #p::Wire for #wire where #bounds { #head #wire_members #read }
        impl<#lifetimes #parameters> #p::Write<#owned> for #wire where #owned_bounds { type Many = #p::Items; #write_members #write }
    };
    (public, hidden)
}

impl<'g> EnumGenerator<'g> {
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
        let (name, member) = (
            &variant.source.ident,
            variant.body.keeper.iter().map(|keeper| &keeper.member),
        );
        quote!(#owner::#name { #(#member: #keeper,)* #rest })
    }

    /// The one tag of a variant.
    fn single_tag(&self, tag: &Tag) -> Option<TokenStream> {
        match tag {
            Tag::Integer(expr) => Some(self.g.generics.erase(expr)),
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
                    ranges.push(quote!(if ::core::ops::RangeBounds::<#tag>::contains(&(#range), &__tag) { return #p::Some(#index); }));
                }
                _ => other = quote!(#p::Some(#index)),
            }
        }
        let arms = self.variants().map(|(index, variant, _)| {
            let (index, pattern) = (
                number(index),
                Self::braced(name, variant, &quote!(__kept), &quote!(..)),
            );
            let own = self
                .single_tag(&variant.tag)
                .or_else(|| variant.body.keeper.as_ref().map(|_| quote!(*__kept)));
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
        let (
            p,
            tag,
            Generics {
                parameters,
                lifetimes,
                owned_bounds,
                owned,
                wire,
                ..
            },
        ) = (&self.g.p, &self.tag, &self.g.generics);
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

    fn read(&self) -> TokenStream {
        let g = self.g;
        let (p, layout, order) = (&g.p, g.layout(), g.order(&g.record.first_order()));
        let magic = g
            .record
            .magic
            .iter()
            .map(|magic| g.bytes(magic, &g.record.first_order()));
        let tag = (!self.data.is_external)
            .then(|| g.stored_wire(&self.data.tag))
            .into_iter()
            .collect::<Vec<_>>();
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
        let (p, name, order, ty) = (
            &g.p,
            &g.record.item.ident,
            g.order(&g.record.first_order()),
            &self.tag,
        );
        let magic = g
            .record
            .magic
            .iter()
            .map(|magic| g.bytes(magic, &g.record.first_order()));
        let tag = (!self.data.is_external)
            .then(|| g.stored_wire(&self.data.tag))
            .into_iter()
            .collect::<Vec<_>>();
        let arms = self.variants().map(|(index, variant, scope)| {
            let (index, pattern, write) = (number(index), Self::braced(name, variant, &quote!(_), &scope.pattern()), scope.write());
            let check = (self.data.is_external || variant.body.keeper.is_some())
                .then(|| quote!(if __c.checks() { __c.check(#p::selects(&__tag, Self::__variant_of(__tag), #index))?; }));
            quote!(#pattern => { __c.variant(#index); #check #write })
        });
        let written = self.written_tag();
        g.write_function(&quote! {
            #(__c.put(#magic)?;)*
            #written
            #(<#tag as #p::Write<#ty>>::write(__c, &__tag, #order, #p::no_args::<#tag>())?;)*
            match __value { #(#arms)* }
        })
    }

    fn plain(&self) -> Form {
        let (p, tag, name) = (&self.g.p, &self.tag, &self.g.record.item.ident);
        let count = self.data.variants.len();
        let from_tag = self.variants().map(|(index, variant, _)| {
            let (value, position) = (
                Self::braced(name, variant, &quote!(__tag), &quote!()),
                number(index),
            );
            if index + 1 == count {
                quote!(_ => #value,)
            } else {
                quote!(#p::Some(#position) => #value,)
            }
        });
        let copy = self.variants().map(|(_, variant, _)| {
            let (pattern, value) = (
                Self::braced(name, variant, &quote!(__kept), &quote!()),
                Self::braced(name, variant, &quote!(*__kept), &quote!()),
            );
            quote!(#pattern => #value,)
        });
        let debug = self.debug(name);
        let copy = quote!(match __value { #(#copy)* });
        Form {
            public: quote!(),
            items: self.bit_field().unwrap_or_default(),
            wire: quote! {
                type Slot<'a> = #tag;
                type View<'a> = Self;
                type Value<'a> = Self;
                #[inline]
                fn view<'a>(__tag: Self::Slot<'a>) -> Self::View<'a> { match Self::__variant_of(__tag) { #(#from_tag)* } }
                #[inline]
                fn value<'a>(__tag: Self::Slot<'a>) -> Self::Value<'a> { <Self as #p::Wire>::view(__tag) }
                #[inline]
                fn debug(__view: &Self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { #debug }
            },
            write: quote! {
                type Given<'__v> = Self where Self: '__v;
                #[inline]
                fn given<'__v, __P: #p::Pass>(__c: &mut #p::Writer<'_, __P>, __value: &'__v Self, __args: Self::Args) -> #p::Step<Self::Given<'__v>> {
                    <Self as #p::Write<Self>>::given_instead(__c, __value, __value, __args)
                }
                #[inline]
                fn given_instead<'__v, __P: #p::Pass>(_: &mut #p::Writer<'_, __P>, __value: &Self, _: &'__v Self, _: Self::Args) -> #p::Step<Self::Given<'__v>> {
                    #p::Ok(#copy)
                }
            },
            own: quote!(__view),
        }
    }

    /// An enum is a bit field if its tag is all that is stored.
    fn bit_field(&self) -> Option<TokenStream> {
        let (record, p, tag, layout) = (self.g.record, &self.g.p, &self.tag, self.g.layout());
        let Generics {
            parameters,
            bounds,
            wire,
            ..
        } = &self.g.generics;
        let is_bare = record.magic.is_none()
            && record.align.is_none()
            && record.parameters.is_empty()
            && !self.data.is_external;
        let is_integer = !self.data.variants.iter().any(|variant| {
            matches!(variant.tag, Tag::Bytes(_)) || !variant.body.asserts.is_empty()
        });
        let (written, bits) = (self.written_tag(), quote!(<#tag as #p::BitField>));
        (is_bare && is_integer).then(|| {
            quote! {
                impl<#parameters> #p::BitField for #wire where #bounds {
                    const CAPACITY: #p::u32 = #bits::CAPACITY;
                    #[inline]
                    fn check_raw(__raw: #p::u128, __bits: #p::u32) -> #p::Result<(), #p::Fault> {
                        let __tag = #bits::from_raw(__raw, __bits, true);
                        if Self::__variant_of(__tag).is_some() { #p::Ok(()) } else { #p::Err(#p::Fault::unknown_tag(&__tag, #layout)) }
                    }
                    #[inline]
                    fn from_raw(__raw: #p::u128, __bits: #p::u32, _: #p::bool) -> Self { <Self as #p::Wire>::view(#bits::from_raw(__raw, __bits, true)) }
                    #[inline]
                    fn check_value(&self, __bits: #p::u32) -> #p::Result<(), #p::Fault> {
                        let __value = self;
                        #written
                        #bits::check_value(&__tag, __bits)?;
                        #p::selects(&__tag, Self::__variant_of(__tag), self.__identify().0)
                    }
                    #[inline]
                    fn to_raw(&self, __bits: #p::u32, _: #p::bool) -> #p::u128 { let __value = self; #written #bits::to_raw(&__tag, __bits, true) }
                    #[inline]
                    fn debug_bits(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { <Self as #p::Wire>::debug(self, __f) }
                }
            }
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
                    .map(|_| quote!(__kept))
                    .chain(fields),
            );
            quote!(#pattern => #debug,)
        });
        quote!(match __view { #(#arms)* })
    }

    fn with_data(&self) -> Form {
        let (g, item) = (self.g, self.g.record.item);
        let (p, tag, name, visibility, view) = (
            &g.p,
            &self.tag,
            &item.ident,
            &item.vis,
            format_ident!("{}View", item.ident),
        );
        let Generics {
            parameters,
            arguments,
            bounds,
            owned,
            wire,
            ..
        } = &g.generics;
        let (mut slots, mut views, mut owns) = (Vec::new(), Vec::new(), Vec::new());
        for (_, variant, scope) in self.variants() {
            let (variant_name, (parts, types)): (_, (Vec<_>, Vec<_>)) =
                (&variant.source.ident, scope.parts().into_iter().unzip());
            let members: Vec<_> = variant
                .body
                .fields
                .iter()
                .map(|field| &field.member.member)
                .collect();
            slots.push(quote!(#variant_name { #(#parts: #types,)* },));
            let getters = (0..members.len()).map(|index| scope.view(index));
            let value = Self::braced(
                &view,
                variant,
                &quote!(__tag),
                &quote!(#(#members: #getters,)*),
            );
            views.push(quote!(__Slots::#variant_name { #(#parts,)* } => #value,));
            let fields = variant
                .body
                .fields
                .iter()
                .enumerate()
                .map(|(index, field)| scope.own(field, &local("field", index).into_token_stream()));
            let (pattern, value) = (
                Self::braced(&view, variant, &quote!(__kept), &scope.pattern()),
                Self::braced(
                    name,
                    variant,
                    &quote!(__kept),
                    &quote!(#(#members: #fields,)*),
                ),
            );
            owns.push(quote!(#pattern => #value,));
        }
        let (copy, view_impls, unpack, written) = (
            g.copy(&format_ident!("__Slots")),
            self.view_impls(&view),
            g.arguments().1,
            self.written_tag(),
        );
        Form {
            public: self.view_enum(&view),
            items: quote! {
                #[doc(hidden)]
                #visibility enum __Slots<'a, #parameters> where #bounds { #(#slots)* __Never(#p::Infallible, #p::PhantomData<fn(&'a ()) -> #wire>) }
                #copy #view_impls
            },
            wire: quote! {
                type Slot<'a> = (#tag, __Slots<'a, #arguments>);
                type View<'a> = #view<'a, #arguments>;
                type Value<'a> = #p::Tagged<#tag>;
                #[inline]
                fn view<'a>((__tag, __slots): Self::Slot<'a>) -> Self::View<'a> { match __slots { #(#views)* __Slots::__Never(__never, _) => match __never {} } }
                #[inline]
                fn value<'a>(__slot: Self::Slot<'a>) -> Self::Value<'a> { #p::Tagged { tag: __slot.0 } }
                #[inline]
                fn debug(__view: &Self::View<'_>, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { #p::fmt::Debug::fmt(__view, __f) }
            },
            write: quote! {
                type Given<'__v> = #p::Tagged<#tag> where #owned: '__v;
                #[inline]
                fn given<'__v, __P: #p::Pass>(_: &mut #p::Writer<'_, __P>, __value: &'__v #owned, __args: Self::Args) -> #p::Step<Self::Given<'__v>> {
                    #unpack #written
                    #p::Ok(#p::Tagged { tag: __tag })
                }
            },
            own: quote!(match __view { #(#owns)* }),
        }
    }

    /// The types of a variant's fields in the view.
    fn view_types(&self, variant: &Variant) -> Vec<TokenStream> {
        let fields = variant
            .body
            .fields
            .iter()
            .map(|field| self.g.view_type(field, &quote!('a)));
        variant
            .body
            .keeper
            .iter()
            .map(|_| self.tag.clone())
            .chain(fields)
            .collect()
    }

    fn view_enum(&self, view: &syn::Ident) -> TokenStream {
        let (
            p,
            item,
            Generics {
                parameters, bounds, ..
            },
        ) = (&self.g.p, self.g.record.item, &self.g.generics);
        let mut borrows = self
            .data
            .variants
            .iter()
            .flat_map(|variant| self.view_types(variant))
            .any(|ty| ty.to_string().contains("'a"));
        let variants: Vec<_> = self
            .variants()
            .map(|(_, variant, _)| {
                let fields: Vec<_> = Self::members(variant)
                    .into_iter()
                    .zip(self.view_types(variant))
                    .map(|(member, ty)| {
                        let (
                            docs,
                            syn::Field {
                                ident, colon_token, ..
                            },
                        ) = (field_documentation(member), member.source);
                        let ty = if std::mem::replace(&mut borrows, true) {
                            ty
                        } else {
                            quote!(#p::Same<'a, #ty>)
                        };
                        quote!(#docs #ident #colon_token #ty,)
                    })
                    .collect();
                let (name, docs) = (
                    &variant.source.ident,
                    documentation(
                        &variant.source.attrs,
                        &format!("The variant `{}`.", variant.source.ident.unraw()),
                    ),
                );
                match variant.source.fields {
                    syn::Fields::Named(_) => quote!(#docs #name { #(#fields)* },),
                    syn::Fields::Unnamed(_) => quote!(#docs #name(#(#fields)*),),
                    syn::Fields::Unit => quote!(#docs #name,),
                }
            })
            .collect();
        let docs = format!(
            "A [`{}`] in checked bytes: the same variants, with views of their fields.",
            item.ident.unraw()
        );
        let (visibility, quiet, open) = (
            &item.vis,
            super::quiet(),
            item.attrs
                .iter()
                .filter(|attribute| attribute.path().is_ident("non_exhaustive")),
        );
        quote!(#[doc = #docs] #quiet #(#open)* #visibility enum #view<'a, #parameters> where #bounds { #(#variants)* })
    }

    /// `Debug`, and `Clone`, `Copy` and `PartialEq` where every field's view has them.
    fn view_impls(&self, view: &syn::Ident) -> TokenStream {
        let (
            p,
            Generics {
                parameters,
                arguments,
                bounds,
                ..
            },
        ) = (&self.g.p, &self.g.generics);
        let types: Vec<_> = self
            .data
            .variants
            .iter()
            .flat_map(|variant| self.view_types(variant))
            .collect();
        let (mut clones, mut comparisons) = (Vec::new(), Vec::new());
        for variant in &self.data.variants {
            let (name, members): (_, Vec<_>) = (
                &variant.source.ident,
                Self::members(variant)
                    .into_iter()
                    .map(|member| &member.member)
                    .collect(),
            );
            let [left, right]: [Vec<_>; 2] = ["left", "right"]
                .map(|side| (0..members.len()).map(|index| local(side, index)).collect());
            clones.push(quote!(#view::#name { #(#members: #left,)* } => #view::#name { #(#members: #p::Clone::clone(#left),)* },));
            comparisons.push(quote!((#view::#name { #(#members: #left,)* }, #view::#name { #(#members: #right,)* }) => true #(&& #p::PartialEq::eq(#left, #right))*,));
        }
        let (debug, this) = (self.debug(view), quote!(#view<'a, #arguments>));
        quote! {
            impl<'a, #parameters> #p::fmt::Debug for #this where #bounds {
                #[inline]
                fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { let __view = self; #debug }
            }
            impl<'a, #parameters> #p::Clone for #this where #bounds #(for<'__x> #types: #p::Clone,)* {
                #[inline]
                fn clone(&self) -> Self { match self { #(#clones)* } }
            }
            impl<'a, #parameters> #p::Copy for #this where #bounds #(for<'__x> #types: #p::Copy,)* {}
            impl<'a, #parameters> #p::PartialEq for #this where #bounds #(for<'__x> #types: #p::PartialEq,)* {
                #[inline]
                fn eq(&self, __other: &Self) -> #p::bool { match (self, __other) { #(#comparisons)* _ => false } }
            }
        }
    }
}
