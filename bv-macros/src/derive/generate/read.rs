//! The walk that checks bytes and finds a record's runs and slots.

use proc_macro2::TokenStream;
use quote::quote;

use super::evaluate::Side;
use super::usage::{may_walk, opens_box};
use super::wire::located;
use super::{Scope, local, number};
use crate::derive::model::{Access, Field, Inline, Lead, Measure, Order, Run, Step};
use crate::derive::parse::{Primitive, Shape};

impl<'g> Scope<'g> {
    /// Statements that read the fields into the variables of [`parts`](Self::parts).
    pub(super) fn read(self) -> TokenStream {
        let (g, body) = (self.g, self.body);
        let p = &g.p;
        let steps = body
            .steps
            .iter()
            .enumerate()
            .map(|(step, what)| match what {
                Step::Run(run) => self.read_run(step, run),
                Step::Slot(index) => self.read_slot(*index),
            });
        let here = self.here(Side::Read, body.fields.len());
        let checksums = body
            .checksums
            .iter()
            .filter_map(|&index| self.verify_checksum(index));
        let asserts = body.asserts.iter().map(|assert| here.assert(assert, None));
        let last_checks = quote!(#(#checksums)* #(__c.blame(#p::None, __start); #asserts)*);
        let last_checks =
            (!last_checks.is_empty()).then(|| quote!(if __c.checks() { #last_checks }));
        let padding = self.end_padding(Side::Read);
        quote!(#(#steps)* #padding #last_checks)
    }

    /// Statements that pass over the record's `align`.
    pub(super) fn end_padding(self, side: Side) -> Option<TokenStream> {
        let p = &self.g.p;
        let align = self.here(side, 0).amount(
            self.g
                .record
                .align
                .as_ref()
                .filter(|_| !self.body.is_padded)?,
        );
        Some(quote!(__c.blame(#p::None, __c.position()); __c.align(__start, #align)?;))
    }

    /// The order of those fields of a run that have no fixed one.
    fn run_order(self, run: &Run) -> Order {
        let mut orders = self.body.fields[run.fields.clone()]
            .iter()
            .map(|field| &field.order);
        orders
            .find(|order| !matches!(order, Order::Fixed(_)))
            .cloned()
            .unwrap_or_else(|| self.g.record.first_order())
    }

    /// Wraps `accesses` to a run's fields so that a run-time order is tested once, where that pays.
    pub(super) fn by_order(self, run: &Run, accesses: TokenStream) -> TokenStream {
        let is_swapped = |(_, field, inline): &(usize, &Field, Inline)| {
            !matches!(field.order, Order::Fixed(_))
                && inline.size > 1
                && inline.access != Access::Bytes
        };
        let (p, order) = (&self.g.p, self.g.order(&self.run_order(run)));
        if self.inline_fields(run).filter(is_swapped).count() < 3 {
            return accesses;
        }
        quote!(#p::by_order(#order, #[inline(always)] |#order| { #accesses }))
    }

    /// Statements that come before a run on either side, and note where it starts.
    pub(super) fn start_run(self, side: Side, step: usize, run: &Run) -> TokenStream {
        let (first, position) = (run.fields.start, local("position", step));
        let padding = (run.lead == Lead::AfterPadding).then(|| {
            let padding = self.here(side, first).padding(&self.body.fields[first]);
            let first = number(first);
            quote!(__c.field(#first); #padding)
        });
        let is_plain = |(_, field, inline): (usize, &Field, Inline)| {
            matches!(inline.access, Access::Scalar | Access::Bytes)
                && field.asserts.is_empty()
                && field.magic.is_none()
        };
        let is_needed = !self.body.checksums.is_empty() || !self.inline_fields(run).all(is_plain);
        let position = is_needed.then(|| quote!(let #position = __c.position();));
        quote!(#padding #position)
    }

    /// A statement that turns to a field in a run, if there are `checks` of it to follow.
    pub(super) fn blamed(
        self,
        index: usize,
        inline: Inline,
        checks: &TokenStream,
    ) -> Option<TokenStream> {
        let p = &self.g.p;
        let index = number(index);
        let position = local("position", inline.step);
        let offset = number(inline.offset);
        (!checks.is_empty())
            .then(|| quote!(__c.blame(#p::Some(#index), #position + #offset); #checks))
    }

    fn read_run(self, step: usize, run: &Run) -> TokenStream {
        let (g, bytes) = (self.g, local("run", step));
        let p = &g.p;
        let mut checks = TokenStream::new();
        if let Some(magic) = g.record.magic.as_ref().filter(|_| run.lead == Lead::Magic) {
            let magic = g.bytes(magic, &g.record.first_order());
            checks.extend(quote!(__c.expect(#bytes, 0, #magic)?;));
        }
        for (index, field, inline) in self.inline_fields(run) {
            let magic = field.magic.iter().map(|magic| g.bytes(magic, &field.order));
            let offset = number(inline.offset - field.magic_len());
            let mut own = quote!(#(__c.expect(#bytes, #offset, #magic)?;)*);
            if let Access::Bits(place) = inline.access
                && !matches!(field.shape.primitive(), Some(Primitive::Integer { .. }))
            {
                let ty = g.generics.erase(&g.stored_type(field));
                let raw = self.raw_bits(field, inline, place, &bytes);
                let each = place.each;
                own.extend(quote!(__c.check(<#ty as #p::BitField>::check_raw(#raw, #each))?;));
            }
            own.extend(
                field
                    .asserts
                    .iter()
                    .map(|assert| self.here(Side::Read, index + 1).assert(assert, Some(index))),
            );
            checks.extend(self.blamed(index, inline, &own));
        }
        let checks = (!checks.is_empty()).then(|| quote!(if __c.checks() { #checks }));
        let lead = match run.lead {
            Lead::Magic => quote!(Magic),
            Lead::Padding => quote!(Padding),
            Lead::AfterPadding => quote!(AfterPadding),
        };
        let start = self.start_run(Side::Read, step, run);
        let order = g.order(&self.run_order(run));
        let size = number(run.size);
        let first = number(run.fields.start);
        let count = number(run.fields.len());
        // Every record has a run or an `enter`, and a `?` takes longer to compile than this.
        quote! {
            #start
            let #p::Ok(#bytes) = __c.run::<#size>(#first, #count, #p::Lead::#lead, #order) else {
                return #p::Err(#p::Failed);
            };
            #checks
        }
    }

    fn read_slot(self, index: usize) -> TokenStream {
        let (g, field) = (self.g, &self.body.fields[index]);
        let (p, wire, here) = (&g.p, g.wire(field), self.here(Side::Read, index));
        let slot = local("slot", index);
        let order = g.order(&field.order);
        let arguments = here.arguments(field);
        let magic = field.magic.iter().map(|magic| g.bytes(magic, &field.order));
        let prefixes = field.ends.prefixes.iter().map(|(measure, prefix)| {
            let name = if *measure == Measure::Size {
                quote!(__size)
            } else {
                quote!(__count)
            };
            let wire = g.stored_wire(prefix);
            quote!(let #name = __c.prefix::<#wire>(#order)?;)
        });
        let lengths = here.lengths(field);
        let ends = here.ends(field, &[Measure::Size, Measure::Count]);
        let passed = self.passed(field);
        let read = match &field.ends.until {
            Some(until) => {
                let (bindings, until) = here.until(until);
                quote!({ #bindings __c.until::<#wire>(#ends, #order, #passed, #until)? })
            }
            None if field.ends.is_given() => quote!(__c.bounded::<#wire>(#ends, #order, #passed)?),
            None => quote!(__c.value::<#wire>(#order, #passed)?),
        };
        let mark = self.mark("value", index);
        let value = quote! {
            #(__c.magic(#magic)?;)* #lengths #(#prefixes)* let __passed = #arguments;
            #mark let __read = #read;
        };
        let mut read = self.in_place(here, index, &value);
        read = match &field.when {
            Some(when) => {
                let holds = here.typed(when, &quote!(#p::bool));
                quote!(let __holds = #holds; if __holds { #read #p::Some(__read) } else { __c.absent() })
            }
            None => quote!(#read __read),
        };
        let after = self.here(Side::Read, index + 1);
        let asserts = field
            .asserts
            .iter()
            .map(|assert| after.assert(assert, Some(index)));
        let asserts = (!field.asserts.is_empty()).then(|| quote!(if __c.checks() { #(#asserts)* }));
        let (start, selected) = (self.start_slot(index), after.selected_order(index));
        let (mark, charge) = match self.rereads(index) {
            0 => (None, None),
            times => (
                Some(quote!(let __effort = __c.effort();)),
                Some(quote!(__c.repeat(__effort, #times)?;)),
            ),
        };
        quote!(#start #mark let #slot = { #read }; #charge #asserts #selected)
    }

    /// How many expressions of the layout may walk over the records in the field at `index` again.
    ///
    /// Every later walk repeats them, so in a recursive record the work would double on each level.
    fn rereads(self, index: usize) -> usize {
        let field = &self.body.fields[index];
        let is_boxed = matches!(field.shape, Shape::Box(..));
        let later = self.body.fields[index + 1..]
            .iter()
            .flat_map(Field::layout_expressions);
        let later = later
            .filter(|expr| self.body.is_mentioned(index, expr))
            .filter(|expr| may_walk(expr) || is_boxed && opens_box(expr, field));
        let own = field
            .ends
            .until
            .iter()
            .filter(|until| may_walk(&until.body));
        if matches!(field.shape.innermost(), Shape::Named(_)) {
            later.count() + own.count()
        } else {
            0
        }
    }

    /// `__passed`, on which wrong arguments are reported as the field's.
    pub(super) fn passed(self, field: &Field) -> TokenStream {
        field
            .arguments
            .first()
            .map_or(quote!(__passed), |first| located(quote!((__passed)), first))
    }

    /// Statements that start a field outside a run, on either side.
    pub(super) fn start_slot(self, index: usize) -> TokenStream {
        let marks = ["begin", "value", "end"]
            .into_iter()
            .filter(|_| self.is_marked(index))
            .map(|kind| local(kind, index));
        let index = number(index);
        quote!(__c.field(#index); #(let mut #marks = __c.position();)*)
    }

    /// Puts the statements for a field's magic and `value` after its padding, or where its `at` says.
    pub(super) fn in_place(
        self,
        here: super::evaluate::Here,
        index: usize,
        value: &TokenStream,
    ) -> TokenStream {
        let field = &self.body.fields[index];
        let order = here.own_order(field);
        let begin = self.mark("begin", index);
        let end = self.mark("end", index);
        let value = quote!(#order #begin #value #end);
        match &field.at {
            Some(at) => {
                let at = here.length(at);
                quote!(let __n = #at; let __detour = __c.go_to(__n)?; #value __c.come_back(__detour)?;)
            }
            None => {
                let padding = here.padding(field);
                quote!(#padding #value)
            }
        }
    }

    pub(super) fn inline_fields(
        self,
        run: &Run,
    ) -> impl Iterator<Item = (usize, &'g Field<'g>, Inline)> + use<'g> {
        run.fields.clone().filter_map(move |index| {
            Some((
                index,
                &self.body.fields[index],
                self.body.fields[index].inline?,
            ))
        })
    }
}
