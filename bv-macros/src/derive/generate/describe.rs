//! The record's `LAYOUT`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::generics::Generics;
use super::wire::located;
use super::{Generator, both_orders, number};
use crate::derive::model::{
    Access, Amount, BitPlace, Body, Data, Enum, Field, Inline, Member, Order, Tag,
};
use crate::derive::parse::type_text;
use crate::literal::Constant;

pub(super) fn record(g: &Generator) -> TokenStream {
    let (p, root, record) = (&g.p, g.root, g.record);
    let Generics {
        parameters,
        lifetimes,
        owned_bounds,
        owned,
        wire,
        ..
    } = &g.generics;
    let name = record.item.ident.unraw().to_string();
    let order = g.described_order(&record.first_order());
    let is_open = |data: &Enum| {
        data.is_external
            || data
                .variants
                .iter()
                .any(|variant| variant.body.keeper.is_some())
    };
    let is_checked = record.bodies().iter().any(|body| !body.asserts.is_empty())
        || matches!(&record.data, Data::Enum(data) if is_open(data));
    let checked = is_checked.then(|| quote!(.checked()));
    let magic = magic(record.magic.as_ref());
    let align = record.align.iter().map(|align| g.constant(align));
    let plan = quote!(#p::LayoutPlan::new(#name, #order) #checked #magic #(.align(#align))*);
    let layout = match &record.data {
        Data::Struct(body) => {
            let placed = g.placed_fields(&plan, body);
            quote!(#placed.structure())
        }
        Data::Enum(data) => {
            let tag = (!data.is_external)
                .then(|| g.stored_wire(&data.tag))
                .into_iter();
            let plan = quote!(#plan #(.tag(&<#tag as #p::Wire>::TYPE))*);
            let variants = data.variants.iter().map(|variant| {
                let name = variant.source.ident.unraw().to_string();
                let tag = g.described_tag(data, &variant.tag);
                let placed = (!variant.body.fields.is_empty())
                    .then(|| g.placed_fields(&plan, &variant.body));
                let fields = placed.map_or(quote!(&[]), |placed| quote!(&#placed.fields));
                quote!(#p::variant(#name, #root::layout::Tag::#tag, #fields))
            });
            quote!(#plan.enumeration(const { &[#(#variants),*] }))
        }
    };
    quote! {
        impl<#lifetimes #parameters> #root::Field for #owned where #owned_bounds {
            type Codec = #wire;
        }
        impl<#lifetimes #parameters> #root::Record for #owned where #owned_bounds {
            const LAYOUT: &'static #root::layout::Layout = &#layout;
        }
    }
}

fn magic(magic: Option<&Constant>) -> Option<TokenStream> {
    let (big, little) = both_orders(magic?);
    Some(quote!(.magic(#big, #little)))
}

/// The field's name in layouts and messages: its index in a tuple.
pub(super) fn label(member: &Member) -> String {
    match &member.member {
        syn::Member::Named(name) => name.unraw().to_string(),
        syn::Member::Unnamed(index) => index.index.to_string(),
    }
}

impl Generator<'_> {
    /// An amount that is known at compile time, as a `usize`.
    pub(super) fn constant(&self, amount: &Amount) -> TokenStream {
        match amount {
            Amount::Literal(n) => number(*n).into_token_stream(),
            Amount::Constant(expr) | Amount::Dynamic(expr) => {
                let (p, erased) = (&self.p, self.generics.erase(expr));
                located(quote!((#erased) as #p::usize), expr)
            }
        }
    }

    fn described_order(&self, order: &Order) -> TokenStream {
        let root = self.root;
        match order {
            Order::Fixed(symbol) => {
                let order = self.symbol(*symbol);
                quote!(#root::layout::Order::Fixed(#order))
            }
            Order::Inherited => quote!(#root::layout::Order::Inherited),
            Order::Selected(_) | Order::Expr(_) => quote!(#root::layout::Order::RunTime),
        }
    }

    fn described_tag(&self, data: &Enum, tag: &Tag) -> TokenStream {
        let (p, ty) = (&self.p, self.generics.erase(&data.tag.ty));
        let wide = |tag: TokenStream| quote!({ let __tag: #ty = #tag; __tag as #p::i128 });
        match tag {
            Tag::Integer(expr) => {
                let tag = wide(self.generics.erase(expr));
                quote!(Integer(#tag))
            }
            Tag::Range(range) => {
                let end = |end: &Option<Box<syn::Expr>>, open| {
                    wide(end.as_ref().map_or(open, |end| self.generics.erase(end)))
                };
                let first = end(&range.start, quote!(<#ty>::MIN));
                let last = end(&range.end, quote!(<#ty>::MAX));
                let exclusive = (range.end.is_some()
                    && matches!(range.limits, syn::RangeLimits::HalfOpen(_)))
                .then(|| quote!(-1));
                quote!(Range(#first, (#last) #exclusive))
            }
            Tag::Bytes(bytes) => {
                let bytes = both_orders(bytes).0;
                quote!(Bytes(#bytes))
            }
            Tag::Other => quote!(Other),
        }
    }

    fn placed_fields(&self, plan: &TokenStream, body: &Body) -> TokenStream {
        let fields = body.fields.iter().map(|field| self.field_plan(field));
        quote!(const { &#plan.place([#(#fields),*]) })
    }

    fn field_plan(&self, field: &Field) -> TokenStream {
        let p = &self.p;
        let wire = self.wire(field);
        let name = label(&field.member);
        let type_name = type_text(&field.member.source.ty);
        let ends = &field.ends;
        let mut plan = quote!(#p::FieldPlan::of::<#wire>(#name, #type_name));
        match &field.order {
            Order::Inherited => {}
            Order::Fixed(symbol) if self.record.order == Some(*symbol) => {}
            order => {
                let order = self.described_order(order);
                plan.extend(quote!(.order(#order)));
            }
        }
        if let Some(Inline {
            access:
                Access::Bits(BitPlace {
                    each,
                    width,
                    shift,
                    msb_first,
                    ..
                }),
            size,
            ..
        }) = field.inline
        {
            plan.extend(quote!(.bits(#size, #shift, #each, #width, #msb_first)));
        }
        let size = ends.fixed_size().map(|size| self.constant(size));
        plan.extend(match size {
            Some(size) if ends.prefixes.is_empty() => quote!(.size(#size)),
            Some(size) => quote!(.variable(#size)),
            None if ends.is_given() => {
                let least = number(
                    ends.terminator
                        .as_ref()
                        .filter(|_| ends.size.is_none())
                        .map_or(0, Constant::len),
                );
                quote!(.variable(#least))
            }
            None => quote!(),
        });
        let prefixes = ends
            .prefixes
            .iter()
            .map(|(_, prefix)| self.stored_wire(prefix));
        plan.extend(quote!(#(.prefix(&<#prefixes as #p::Wire>::TYPE))*));
        match [&field.skip, &field.align].map(|amount| {
            amount
                .as_ref()
                .map(|amount| (amount.dynamic().is_none(), self.constant(amount)))
        }) {
            [Some((false, _)), _] | [_, Some((false, _))] => plan.extend(quote!(.skip(#p::None))),
            [skip, align] => {
                let [skip, align] =
                    [skip, align].map(|amount| amount.map(|(_, amount)| amount).into_iter());
                plan.extend(quote!(#(.skip(#p::Some(#skip)))* #(.align(#align))*));
            }
        }
        let is_checked = !field.asserts.is_empty()
            || field.computed.is_some()
            || field.checksum.is_some()
            || !field.arguments.is_empty()
            || matches!(field.order, Order::Expr(_))
            || ends.is_counted()
            || ends.until.is_some()
            || ends.pad.is_some();
        plan.extend(magic(field.magic.as_ref()));
        plan.extend(is_checked.then(|| quote!(.checked())));
        plan.extend(field.when.as_ref().map(|_| quote!(.optional())));
        plan.extend(field.at.as_ref().map(|_| quote!(.elsewhere())));
        plan
    }
}
