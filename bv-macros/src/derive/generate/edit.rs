//! A struct's mutable view. No edit may invalidate it, which decides which setters there are.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Expr;
use syn::ext::IdentExt;

use super::describe::label;
use super::evaluate::Side;
use super::generics::Generics;
use super::view::field_documentation;
use super::{Scope, local, number};
use crate::derive::model::{Access, Coding, Field, Inline, Lead, Measure, Order, Step, is_same};
use crate::derive::parse::{Primitive, Shape};

/// Whether a setter can be given a bad value.
enum Failure {
    Never,
    Possible,
    /// Never, if this constant holds.
    Unless(TokenStream),
}

impl<'g> Scope<'g> {
    /// The struct and its impls, unless the record contains `at`.
    pub(super) fn edit(self) -> Option<(TokenStream, TokenStream)> {
        let (g, item) = (self.g, self.g.record.item);
        if self.body.fields.iter().any(|field| field.at.is_some()) {
            return None;
        }
        let (
            p,
            root,
            Generics {
                parameters,
                arguments,
                bounds,
                wire,
                ..
            },
        ) = (&g.p, g.root, &g.generics);
        let (name, view, visibility, quiet) = (
            format_ident!("{}ViewMut", item.ident),
            self.view_name(),
            &item.vis,
            super::quiet(),
        );
        let (argument_type, (marker, new_marker)) = (g.arguments().0, self.marker());
        let (bytes, new_bytes, as_view) = match self.body.single_run(g.record).map(number) {
            Some(size) => {
                let view = self.new_view(&quote!());
                (
                    quote!([#p::u8; #size]),
                    quote!(#p::array_mut(__bytes, 0)),
                    quote!(let (__run0, __order) = (&*self.__bytes, self.__order); #view),
                )
            }
            None => (
                quote!([#p::u8]),
                quote!(__bytes),
                quote!(#p::reread::<#wire>(self.__bytes, self.__order, self.__args)),
            ),
        };
        let docs = format!(
            "A [`{}`] in checked bytes, which its setters change in place. [`{view}`] has its layout.",
            item.ident.unraw()
        );
        let declaration = quote! {
            #[doc = #docs]
            #quiet
            #visibility struct #name<'a, #parameters> where #bounds {
                __bytes: &'a mut #bytes, __order: #root::Endianness, __args: #argument_type, #marker
            }
        };
        let methods = self
            .body
            .fields
            .iter()
            .enumerate()
            .map(|(index, field)| self.methods(index, field));
        let (owned, own_bounds) = (g.borrowing(), g.own_bounds(&quote!('a)));
        let extent = if self.body.single_run(g.record).is_some() {
            quote!(__slot.__run0)
        } else {
            quote!(__slot.__bytes)
        };
        let impls = quote! {
            impl<'a, #parameters> #name<'a, #arguments> where #bounds {
                #[inline]
                fn __view(&self) -> #view<'_, #arguments> { #as_view }
                #(#methods)*
            }
            impl<#parameters> #p::Edit for #wire where #bounds {
                type Mut<'a> = #name<'a, #arguments>;
                #[inline]
                fn extent<'a>(__slot: Self::Slot<'a>) -> (&'a [#p::u8], #p::usize) { (#extent, 1) }
                #[inline]
                fn edit(__bytes: &mut [#p::u8], _: #p::usize, __order: #root::Endianness, __args: Self::Args) -> Self::Mut<'_> {
                    #name { __bytes: #new_bytes, __order, __args, #new_marker }
                }
            }
            impl<'a, #parameters> #p::fmt::Debug for #name<'a, #arguments> where #bounds {
                #[inline]
                fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { #p::fmt::Debug::fmt(&self.__view(), __f) }
            }
            impl<'a, #parameters> #root::View<'a> for &'a #name<'_, #arguments> where #bounds #own_bounds {
                type Record = #owned;
                #[inline]
                fn as_bytes(self) -> &'a [#p::u8] { &*self.__bytes }
                #[inline]
                fn to_record(self) -> #owned { #root::View::to_record(self.__view()) }
            }
        };
        Some((declaration, impls))
    }

    fn methods(self, index: usize, field: &'g Field<'g>) -> TokenStream {
        let (name, visibility, docs) = (
            &field.member.name,
            &field.member.source.vis,
            field_documentation(&field.member),
        );
        let (view, ty) = (self.view_name(), self.g.view_type(field, &quote!('_)));
        let value = match field.inline {
            // This spares a walk over the rest of the record.
            Some(inline) if self.is_leading(inline.step) && self.body.steps.len() > 1 => {
                let load = self.load(field, inline, &quote!(self.__bytes));
                quote!(let __order = self.__order; #load)
            }
            _ => quote!(#view::#name(&self.__view())),
        };
        let getter = quote!(#docs #[inline] #visibility fn #name(&self) -> #ty { #value });
        let mut later_asserts = self.body.fields[index + 1..]
            .iter()
            .flat_map(|field| &field.asserts);
        if self.body.shapes_layout(index)
            || later_asserts.any(|assert| self.body.is_mentioned(index, assert))
        {
            return getter;
        }
        let (setters, editor) = (self.setters(index, field), self.editor(index, field));
        quote!(#getter #setters #editor)
    }

    /// The name of a method, unless a getter has it.
    fn method_name(self, prefix: &str, field: &Field, suffix: &str) -> Option<Ident> {
        let name = format_ident!(
            "{prefix}{}{suffix}",
            field.member.name.unraw(),
            span = field.member.name.span()
        );
        (!self
            .body
            .fields
            .iter()
            .any(|other| is_same(&other.member.name, &name)))
        .then_some(name)
    }

    fn is_leading(self, step: usize) -> bool {
        step == 0 && matches!(&self.body.steps[0], Step::Run(run) if run.lead != Lead::AfterPadding)
    }

    /// An expression of where the field at `index`, or the run that it starts, lies.
    pub(super) fn locate(self, index: usize) -> TokenStream {
        let (p, wire, index) = (&self.g.p, &self.g.generics.wire, number(index));
        quote!(#p::locate::<#wire>(self.__bytes, self.__order, self.__args, #index))
    }

    pub(super) fn run_start(self, step: usize) -> TokenStream {
        match &self.body.steps[step] {
            Step::Run(run) if !self.is_leading(step) => {
                let located = self.locate(run.fields.start);
                quote!(#located.start)
            }
            _ => quote!(0),
        }
    }

    /// Statements that bring into scope what the field's order, arguments and `expressions` use.
    fn context(self, field: &Field, has_expressions: bool) -> TokenStream {
        let needs_view = has_expressions
            || !field.arguments.is_empty()
            || matches!(field.order, Order::Selected(_) | Order::Expr(_));
        let order =
            (!matches!(field.order, Order::Fixed(_))).then(|| quote!(let __order = self.__order;));
        let (unpack, open) = (self.g.arguments().1, self.open_view(&quote!(self.__view())));
        if needs_view {
            quote!(#order let __args = self.__args; #unpack #open)
        } else {
            quote!(#order)
        }
    }

    /// The asserts that a new value of the field must pass, each with the field that it belongs to.
    fn guards(self, index: usize) -> Vec<(&'g Expr, Option<usize>)> {
        let own = self.body.fields[index]
            .asserts
            .iter()
            .map(|assert| (assert, Some(index)));
        own.chain(
            self.body
                .asserts
                .iter()
                .filter(|assert| self.body.is_mentioned(index, assert))
                .map(|assert| (assert, None)),
        )
        .collect()
    }

    /// `None` if the field has no fixed size. Otherwise the condition on which it has, and what can go wrong.
    fn settability(self, index: usize, field: &Field) -> Option<(Option<TokenStream>, Failure)> {
        let (g, ends) = (self.g, &field.ends);
        let (p, wire) = (&g.p, g.wire(field));
        let is_sized = ends.fixed_size().is_some()
            && ends.prefixes.is_empty()
            && ends.count.is_none()
            && ends.until.is_none();
        if field.when.is_some()
            || !is_sized
                && (ends.is_given()
                    || matches!(field.shape, Shape::Box(..))
                    || field.shape.is_open() && !matches!(field.coding, Coding::Codec(..)))
        {
            return None;
        }
        let is_spelt_out =
            field.size.is_some() && !matches!(field.shape.innermost(), Shape::Named(_));
        let is_constant = !g.generics.affect(&wire);
        let condition = (field.size.is_none() && !is_sized && is_constant).then(|| quote!(where for<'__x> #p::Flag<{ <#wire as #p::Wire>::TYPE.size.is_some() }>: #p::Fixed));
        let bits = if let Coding::Bits { each, .. } = field.coding {
            each
        } else {
            0
        };
        let failure = match (&field.coding, field.shape.innermost().primitive()) {
            _ if is_sized || !self.guards(index).is_empty() => Failure::Possible,
            (Coding::Bits { .. }, Some(primitive))
                if primitive != Primitive::Bool && bits as usize != primitive.size() * 8 =>
            {
                Failure::Possible
            }
            (Coding::Default | Coding::Bits { .. }, Some(_)) if is_spelt_out || !is_constant => {
                Failure::Never
            }
            _ if is_constant => {
                Failure::Unless(quote!(#p::writes_any(&<#wire as #p::Wire>::TYPE, #bits)))
            }
            _ => Failure::Possible,
        };
        Some((condition, failure))
    }

    /// `set_x`, and for a checksum `update_x`.
    fn setters(self, index: usize, field: &'g Field<'g>) -> Option<TokenStream> {
        let (condition, failure) = self.settability(index, field)?;
        let g = self.g;
        let (p, root, visibility, label) =
            (&g.p, g.root, &field.member.source.vis, label(&field.member));
        let (parameter, ty, reference) = match (&field.shape, &field.coding) {
            (_, Coding::Codec(..)) => None,
            (Shape::Text { .. }, _) => Some(quote!(#p::str)),
            (Shape::Bytes, _) => Some(quote!([#p::u8])),
            (Shape::Vec(element, _), Coding::Default) if element.is_byte() => {
                Some(quote!([#p::u8]))
            }
            _ => None,
        }
        .map_or_else(
            || {
                (
                    g.generics.elide(&field.member.source.ty),
                    g.generics.elide(&field.member.source.ty),
                    quote!(&value),
                )
            },
            |slice| {
                (
                    quote!(impl #p::AsRef<#slice>),
                    quote!(&#slice),
                    quote!(&#p::AsRef::<#slice>::as_ref(&value)),
                )
            },
        );
        let body = self.set(
            index,
            field,
            &ty,
            &reference,
            !matches!(failure, Failure::Never),
        );
        let errors = (!matches!(failure, Failure::Never)).then(|| quote!(#[doc = "\n# Errors\n\nIf the value cannot be written here. Then nothing changes."]));
        let (outcome, body) = match &failure {
            Failure::Never if field.inline.is_some() => (quote!(), body),
            Failure::Never => (
                quote!(),
                quote!(#p::trusted((|| -> #root::Result<()> { #body #p::Ok(()) })())),
            ),
            Failure::Possible => (quote!(-> #root::Result<()>), quote!(#body #p::Ok(()))),
            Failure::Unless(never) => (
                quote!(-> #p::Outcome<{ #never }>),
                quote!(<#p::Flag<{ #never }> as #p::Returns>::outcome((|| { #body #p::Ok(()) })())),
            ),
        };
        let (setter, docs, summary) = (
            self.method_name("set_", field, "")?,
            field_documentation(&field.member),
            format!("Sets `{label}`.\n"),
        );
        let docs = field
            .member
            .source
            .attrs
            .iter()
            .any(|attribute| attribute.path().is_ident("doc"))
            .then_some(docs);
        let update = field.checksum.as_ref().zip(self.method_name("update_", field, "")).map(|(checksum, name)| {
            let (sum, summary) = (self.edited_sum(index, checksum), format!("Works `{label}` out from the bytes as they are now."));
            quote!(#[doc = #summary] #errors #[inline] #visibility fn #name(&mut self) #outcome #condition { let __sum = #sum; self.#setter(__sum) })
        });
        Some(
            quote!(#[doc = #summary] #docs #errors #[inline] #visibility fn #setter(&mut self, value: #parameter) #outcome #condition { #body } #update),
        )
    }

    /// Statements that check and store what `reference` refers to, which is a `ty`.
    fn set(
        self,
        index: usize,
        field: &Field,
        ty: &TokenStream,
        reference: &TokenStream,
        can_fail: bool,
    ) -> TokenStream {
        let (g, guards) = (self.g, self.guards(index));
        let (p, wire, order, layout, position) = (
            &g.p,
            g.wire(field),
            g.order(&field.order),
            g.layout(),
            number(index),
        );
        let (context, here) = (
            self.context(field, !guards.is_empty()),
            self.here(Side::Known, index),
        );
        let offset = match field.inline {
            Some(Inline { step, offset, .. }) if self.is_leading(step) => {
                quote::ToTokens::into_token_stream(number(offset))
            }
            Some(Inline { step, offset, .. }) => {
                let (start, offset) = (self.run_start(step), number(offset));
                quote!(#start + #offset)
            }
            None => {
                let located = self.locate(index);
                quote!(#located.value)
            }
        };
        if let (Some(inline), false) = (field.inline, can_fail) {
            let store = self.store(
                field,
                inline,
                &quote!(self.__bytes),
                &quote!(__offset),
                &quote!(&value),
            );
            return quote!(#context let __offset = #offset; #store);
        }
        let (own_order, arguments, lengths) = (
            here.own_order(field),
            here.arguments(field),
            here.lengths(field),
        );
        let ends = here.ends(field, &[Measure::Size, Measure::Count]);
        let (setup, new_value) = match field.inline {
            Some(_) if field.shape.primitive().is_some() => {
                (quote!(), quote!(#p::Ok::<_, #p::Error>(*__new)))
            }
            _ => (
                quote!(#own_order #lengths let (__ends, __passed) = (#ends, #arguments);),
                quote!(__c.given::<#wire, #ty>(__new, __ends, __passed)),
            ),
        };
        let new_value = (!guards.is_empty()).then(|| quote!(let __new_value = || #new_value;));
        let asserts = guards.iter().map(|(assert, subject)| {
            self.here(Side::Set(index), self.body.fields.len())
                .assert(assert, *subject)
        });
        let (range_check, store) = match field.inline {
            Some(inline) => (
                self.range_check(inline, &quote!(__new)),
                self.store(
                    field,
                    inline,
                    &quote!(self.__bytes),
                    &quote!(__c.offset),
                    &quote!(__new),
                ),
            ),
            None if field.ends.is_given() => (
                None,
                quote!(__c.set::<#wire, #ty>(self.__bytes, __new, __ends, #order, __passed)?;),
            ),
            None => (
                None,
                quote!(__c.set_whole::<#wire, #ty>(self.__bytes, __new, #order, __passed)?;),
            ),
        };
        let range_check = range_check.into_iter();
        quote! {
            let __new = #reference;
            let __c = #p::Site { layout: #layout, index: #position, offset: #offset };
            #context #setup #new_value
            #(__c.check(#range_check)?;)*
            #(#asserts)*
            #store
        }
    }

    /// `x_mut`, for what has parts that can be edited without a check of the whole.
    fn editor(self, index: usize, field: &Field) -> Option<TokenStream> {
        let (g, ends) = (self.g, &field.ends);
        let has_parts = match (field.shape.unboxed(), &field.coding) {
            (_, Coding::Bits { .. } | Coding::Text { .. } | Coding::Codec(_, false))
            | (Shape::Named(_), Coding::Narrow(_)) => false,
            (shape, _) => matches!(
                shape,
                Shape::Bytes | Shape::Vec(..) | Shape::Array(..) | Shape::Named(_)
            ),
        };
        if !has_parts
            || !self.guards(index).is_empty()
            || ends.until.is_some()
            || ends.terminator.is_some()
            || ends.pad.is_some()
        {
            return None;
        }
        let (p, wire, name, visibility) = (
            &g.p,
            g.wire(field),
            self.method_name("", field, "_mut")?,
            &field.member.source.vis,
        );
        let summary = format!("Edits `{}` in place.", label(&field.member));
        if let Some(Inline {
            step,
            offset,
            access: Access::Bytes,
            ..
        }) = field.inline
        {
            let (start, offset, ty) = (
                self.run_start(step),
                number(offset),
                &field.member.source.ty,
            );
            let body =
                quote!(let __offset = #start + #offset; #p::array_mut(self.__bytes, __offset));
            return Some(
                quote!(#[doc = #summary] #[inline] #visibility fn #name(&mut self) -> &mut #ty { #body }),
            );
        }
        let (here, slot, order) = (
            self.here(Side::Known, index),
            local("slot", index),
            g.order(&field.order),
        );
        let (context, own_order, arguments) = (
            self.context(field, true),
            here.own_order(field),
            here.arguments(field),
        );
        let is_bytes = matches!(field.coding, Coding::Default)
            && matches!(&field.shape, Shape::Bytes)
            || matches!((&field.shape, &field.coding), (Shape::Vec(element, _), Coding::Default) if element.is_byte());
        let ty = g.optional(
            field,
            if is_bytes {
                quote!(&mut [#p::u8])
            } else {
                quote!(<#wire as #p::Edit>::Mut<'_>)
            },
        );
        let condition = matches!(field.shape.unboxed(), Shape::Named(_))
            .then(|| quote!(where for<'__x> #wire: #p::Edit));
        let mut edit =
            quote!(<#wire as #p::Edit>::edit(&mut self.__bytes[__range], __len, #order, __passed));
        let present = field.when.as_ref().map(|_| {
            edit = quote!(#p::Some(#edit));
            quote!(let #slot = #slot?;)
        });
        Some(quote! {
            #[doc = #summary] #[inline]
            #visibility fn #name(&mut self) -> #ty #condition {
                #context #present #own_order
                let (__passed, (__range, __len)) = (#arguments, #p::reach::<#wire>(self.__bytes, #slot));
                #edit
            }
        })
    }
}
