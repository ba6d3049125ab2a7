//! The walk that measures, checks and stores a record's fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::evaluate::Side;
use super::load::scalar_name;
use super::{Scope, local, number, words};
use crate::derive::model::{Access, BitPlace, Field, Inline, Lead, Measure, Run, Step};
use crate::derive::parse::Shape;

impl Scope<'_> {
    /// The fields of a pattern that binds each to its `__field`.
    pub(super) fn pattern(self) -> TokenStream {
        let members = self.body.fields.iter().map(|field| &field.member.member);
        let names = (0..self.body.fields.len()).map(|index| local("field", index));
        quote!(#(#members: #names,)*)
    }

    /// Statements that write the fields of [`pattern`](Self::pattern).
    pub(super) fn write(self) -> TokenStream {
        let (p, body) = (&self.g.p, self.body);
        let steps = body
            .steps
            .iter()
            .enumerate()
            .map(|(step, what)| match what {
                Step::Run(run) => self.write_run(step, run),
                Step::Slot(index) => self.write_slot(*index),
            });
        let asserts = body.asserts.iter().map(|assert| {
            self.here(Side::Write, body.fields.len())
                .assert(assert, None)
        });
        let checksums = body
            .checksums
            .iter()
            .filter_map(|&index| self.patch_checksum(index));
        let (settle, padding) = (self.settle(false), self.end_padding(Side::Write));
        quote! {
            #settle #(#steps)* #(if __c.checks() { __c.blame(#p::None, __start); #asserts })* #padding #(#checksums)*
        }
    }

    /// A `Result<(), Fault>` of whether a run has room for the value that `value` refers to.
    pub(super) fn range_check(self, inline: Inline, value: &impl ToTokens) -> Option<TokenStream> {
        let (p, size) = (&self.g.p, number(inline.size));
        match inline.access {
            Access::Sized => Some(quote!(#p::fits(#value, #size))),
            Access::Bits(BitPlace { each, .. }) => {
                Some(quote!(#p::BitField::check_value(#value, #each)))
            }
            Access::Scalar | Access::Bytes => None,
        }
    }

    /// A statement that stores what `value` refers to at `offset` in `bytes`, leaving other bit fields alone.
    pub(super) fn store(
        self,
        field: &Field,
        inline: Inline,
        bytes: &TokenStream,
        offset: &TokenStream,
        value: &impl ToTokens,
    ) -> TokenStream {
        let (p, order, size) = (&self.g.p, self.g.order(&field.order), number(inline.size));
        match inline.access {
            Access::Scalar if self.is_native(field, inline) => {
                quote!(#p::Scalar::store_native(#bytes, #offset, *#value);)
            }
            Access::Scalar => {
                let name = scalar_name(field);
                quote!(#p::store::#name(#bytes, #offset, *#value, #order);)
            }
            Access::Sized => quote!(#p::store_sized(#bytes, #offset, #value, #order, #size);),
            Access::Bytes => quote!(#p::copy(#bytes, #offset, #value);),
            Access::Bits(BitPlace {
                each,
                width,
                shift,
                msb_first,
                ..
            }) => {
                quote! {
                    #p::replace_bits(#bytes, #offset, #size, #order, #shift, #width, #p::BitField::to_raw(#value, #each, #msb_first));
                }
            }
        }
    }

    fn write_run(self, step: usize, run: &Run) -> TokenStream {
        let g = self.g;
        let p = &g.p;
        let mut checks = TokenStream::new();
        let mut stores = TokenStream::new();
        let mut group = Vec::new();
        let mut end = 0;
        // Through its gate, a type that is no bit field draws no second error.
        let mut gated = TokenStream::new();
        let zero = |start: usize, end: usize| {
            let (first, last) = (number(start), number(end));
            (start < end).then(|| quote!(#p::clear::<__P>(&mut __out[#first..#last]);))
        };
        if let Some(magic) = g.record.magic.as_ref().filter(|_| run.lead == Lead::Magic) {
            let bytes = g.bytes(magic, &g.record.first_order());
            stores.extend(quote!(#p::copy(__out, 0, #bytes);));
            end = magic.len();
        }
        let places = words::places(self.inline_fields(run));
        for ((index, field, inline), stored) in self.inline_fields(run).zip(places) {
            let owned = local("field", index);
            let start = inline.offset - field.magic_len();
            if matches!(field.shape.innermost(), Shape::Named(_)) {
                let ty = g.stored_type(field);
                gated.extend(quote!(let #owned: &#ty = #owned;));
            }
            let range_check = self.range_check(inline, &owned).into_iter();
            let asserts = field.asserts.iter().map(|assert| {
                self.here(Side::Write, index + 1)
                    .assert(assert, Some(index))
            });
            checks.extend(self.blamed(
                index,
                inline,
                &quote!(#(__c.check(#range_check)?;)* #(#asserts)*),
            ));
            stores.extend(zero(start - inline.padding, start));
            let magic = field.magic.iter().map(|magic| g.bytes(magic, &field.order));
            let start = number(start);
            stores.extend(quote!(#(#p::copy(__out, #start, #magic);)*));
            end = inline.offset + inline.size;
            let (inline, offset) = (stored, number(stored.offset));
            let Access::Bits(BitPlace {
                each,
                shift,
                msb_first,
                ends_group,
                ..
            }) = inline.access
            else {
                stores.extend(self.store(field, inline, &quote!(__out), &quote!(#offset), &owned));
                continue;
            };
            group.push(quote!(#p::BitField::to_raw(#owned, #each, #msb_first) << #shift));
            if ends_group {
                let size = number(inline.size);
                let order = g.order(&field.order);
                let parts = std::mem::take(&mut group);
                stores.extend(quote!(#p::store_bits(__out, #offset, #size, #order, #(#parts)|*);));
            }
        }
        stores.extend(zero(end, run.size));
        let checks = (!checks.is_empty()).then(|| quote!(if __c.checks() { #checks }));
        let (start, size) = (self.start_run(Side::Write, step, run), number(run.size));
        let stores = self.by_order(run, stores);
        quote! {
            #start #gated #checks
            let #p::Ok(__out) = __c.run::<#size>() else { return #p::Err(#p::Failed) };
            if let #p::Some(__out) = __out { #stores }
        }
    }

    fn write_slot(self, index: usize) -> TokenStream {
        let (g, field) = (self.g, &self.body.fields[index]);
        let p = &g.p;
        let owned = local("field", index);
        let here = self.here(Side::Write, index);
        let after = self.here(Side::Write, index + 1);
        let magic = field.magic.iter().map(|magic| g.bytes(magic, &field.order));
        let value = self.write_value(index, field);
        let mut write = self.in_place(here, index, &quote!(#(__c.put(#magic)?;)* #value));
        if field.at.is_some() {
            write = quote!(if !__c.measures() { #write });
        }
        write = match &field.when {
            Some(when) => {
                let holds = here.typed(when, &quote!(#p::bool));
                let source = crate::derive::parse::expression_text(when);
                let option = g.option(field);
                quote! {
                    let __option = #option::as_option(#owned);
                    if __c.checks() { let __holds = #holds; __c.check(#p::presence(__holds, __option.is_some(), #source))?; }
                    if let #p::Some(__present) = __option { #write }
                }
            }
            None => quote!({ let __present = #owned; #write }),
        };
        let asserts = field
            .asserts
            .iter()
            .map(|assert| after.assert(assert, Some(index)));
        let (start, selected) = (self.start_slot(index), after.selected_order(index));
        quote!(#start #write #(if __c.checks() { #asserts })* #selected)
    }

    /// Statements that write the prefixes and the value of `__present`.
    fn write_value(self, index: usize, field: &Field) -> TokenStream {
        let (g, here) = (self.g, self.here(Side::Write, index));
        let p = &g.p;
        let wire = g.wire(field);
        let ty = g.stored_type(field);
        let order = g.order(&field.order);
        let mark = self.mark("value", index);
        if field.checksum.is_some() {
            let size = self.checksum_size(field);
            return quote!(#mark __c.reserve::<#wire, #ty>(#size)?;);
        }
        let arguments = here.arguments(field);
        let passed = self.passed(field);
        let unmeasured = here.ends(field, &[]);
        if !field.ends.is_given() {
            return quote! {
                let __passed = #arguments;
                #mark <#wire as #p::Write<#ty>>::write(__c, __present, #order, #passed)?;
            };
        }
        let prefixes = field.ends.prefixes.iter().map(|(measure, prefix)| {
            let prefix = g.stored_wire(prefix);
            match measure {
                Measure::Size => quote! {
                    let __size = __c.measure::<#wire, #ty>(__present, #unmeasured, #passed, 0)?;
                    __c.prefix::<#prefix>(__size, #order)?;
                },
                Measure::Count => quote! {
                    let __count = <#wire as #p::Write<#ty>>::count(__present);
                    __c.prefix::<#prefix>(__count, #order)?;
                },
            }
        });
        let lengths = here.lengths(field);
        let ends = here.ends(field, &[Measure::Size, Measure::Count]);
        let until = field.ends.until.as_ref().map(|until| {
            let (bindings, until) = here.until(until);
            quote!(if __c.checks() { #bindings __c.until::<#wire, #ty>(__present, __ends, #passed, #until)?; })
        });
        quote! {
            let __passed = #arguments;
            #lengths #(#prefixes)* #mark
            let __ends = #ends;
            __c.bounded::<#wire, #ty>(__present, __ends, #order, #passed)?;
            #until
        }
    }
}
