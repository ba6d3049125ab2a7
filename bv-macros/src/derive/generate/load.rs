//! What a view keeps of checked bytes, and the loads from that: for getters, expressions and owned values.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::{Scope, local, number};
use crate::derive::model::{Access, BitPlace, Field, Inline, Order, Step};
use crate::derive::parse::Shape;
use crate::literal::Symbol;

/// The name of the field's functions in the runtime's `load` and `store`.
pub(super) fn scalar_name(field: &Field) -> Option<Ident> {
    Some(Ident::new(
        &field.shape.primitive()?.name(),
        Span::call_site(),
    ))
}

impl Scope<'_> {
    pub(super) fn raw_bits(
        self,
        field: &Field,
        inline: Inline,
        place: BitPlace,
        bytes: &impl ToTokens,
    ) -> TokenStream {
        let p = &self.g.p;
        let order = self.g.order(&field.order);
        let offset = number(inline.offset);
        let size = number(inline.size);
        let BitPlace { shift, width, .. } = place;
        quote!(#p::load_bits(#bytes, #offset, #size, #order, #shift, #width))
    }

    /// Whether the field is reached through the `-native-` procedures.
    pub(super) fn is_native(self, field: &Field, inline: Inline) -> bool {
        self.g.record.is_aligned
            && matches!(field.order, Order::Fixed(Symbol::Native))
            && inline.offset.is_multiple_of(inline.size)
    }

    /// The getter's value of a field in the run `bytes`.
    pub(super) fn load(self, field: &Field, inline: Inline, bytes: &impl ToTokens) -> TokenStream {
        let (g, offset, size) = (self.g, number(inline.offset), number(inline.size));
        let p = &g.p;
        let order = g.order(&field.order);
        let ty = g.generics.erase(&g.stored_type(field));
        match inline.access {
            Access::Scalar if self.is_native(field, inline) => {
                quote!(<#ty as #p::Scalar>::load_native(#bytes, #offset))
            }
            Access::Scalar => {
                let name = scalar_name(field);
                quote!(#p::load::#name(#bytes, #offset, #order))
            }
            Access::Sized => quote!(#p::load_sized::<#ty>(#bytes, #offset, #order, #size)),
            Access::Bytes => quote!(#p::load_array::<#size>(#bytes, #offset)),
            Access::Bits(
                place @ BitPlace {
                    each, msb_first, ..
                },
            ) => {
                let raw = self.raw_bits(field, inline, place, bytes);
                quote!(<#ty as #p::BitField>::from_raw(#raw, #each, #msb_first))
            }
        }
    }

    /// The getter's value of the field at `index`, from the variables of [`parts`](Self::parts).
    pub(super) fn view(self, index: usize) -> TokenStream {
        let field = &self.body.fields[index];
        let (p, wire) = (&self.g.p, self.g.wire(field));
        match field.inline {
            Some(inline) => self.load(field, inline, &local("run", inline.step)),
            None => self.map(
                field,
                &local("slot", index),
                &quote!(<#wire as #p::Wire>::view),
            ),
        }
    }

    /// What an expression sees of the field at `index`. A `Box` is looked into only if `opens_box`.
    pub(super) fn value(self, index: usize, opens_box: bool) -> TokenStream {
        let (g, field) = (self.g, &self.body.fields[index]);
        let (p, wire, slot) = (&g.p, g.wire(field), local("slot", index));
        match (field.inline, &field.shape) {
            (
                Some(Inline {
                    access: Access::Bytes,
                    ..
                }),
                _,
            ) => {
                let view = self.view(index);
                quote!(*#view)
            }
            (Some(_), _) => self.view(index),
            (_, Shape::Box(shape, ty)) if opens_box => {
                let inner = g.wire_of(field, shape, &ty.to_token_stream());
                self.map(field, &slot, &quote!(#p::unboxed_value::<#inner>))
            }
            _ => self.map(field, &slot, &quote!(<#wire as #p::Wire>::value)),
        }
    }

    /// The owned value of a getter's.
    pub(super) fn own(self, field: &Field, view: &TokenStream) -> TokenStream {
        let p = &self.g.p;
        let wire = self.g.wire(field);
        let ty = self.g.generics.rename(&self.g.stored_type(field));
        match field.inline {
            Some(Inline {
                access: Access::Bytes,
                ..
            }) => quote!(*#view),
            Some(_) => view.clone(),
            None => {
                let owned = self.map(field, view, &quote!(<#wire as #p::Own<'__de, #ty>>::own));
                if field.when.is_some() {
                    let option = self.g.generics.rename(&self.g.option(field));
                    quote!(#option::from_option(#owned))
                } else {
                    owned
                }
            }
        }
    }

    /// Applies `function` to the field's value, within any `Option`.
    pub(super) fn map(
        self,
        field: &Field,
        value: &impl ToTokens,
        function: &TokenStream,
    ) -> TokenStream {
        if field.when.is_some() {
            quote!(#value.map(#function))
        } else {
            quote!(#function(#value))
        }
    }

    /// The variables that a view keeps, with their types.
    pub(super) fn parts(self) -> Vec<(Ident, TokenStream)> {
        let (g, body) = (self.g, self.body);
        let (p, root) = (&g.p, g.root);
        let mut parts: Vec<_> = body
            .steps
            .iter()
            .enumerate()
            .map(|(step, what)| match what {
                Step::Run(run) => {
                    let size = number(run.size);
                    (local("run", step), quote!(&'a [#p::u8; #size]))
                }
                Step::Slot(index) => {
                    let (field, wire) = (&body.fields[*index], g.wire(&body.fields[*index]));
                    (
                        local("slot", *index),
                        g.optional(field, quote!(<#wire as #p::Wire>::Slot<'a>)),
                    )
                }
            })
            .collect();
        let inherited = body
            .fields
            .iter()
            .any(|field| field.inline.is_some() && matches!(field.order, Order::Inherited));
        let selected = (0..body.fields.len())
            .filter(|&index| body.fields[index].selects_order)
            .map(|index| local("order", index));
        let orders = inherited
            .then(|| quote::format_ident!("__order"))
            .into_iter()
            .chain(selected);
        parts.extend(orders.map(|name| (name, quote!(#root::Endianness))));
        parts
    }
}
