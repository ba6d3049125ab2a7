//! Works out the values that are written in place of the stored ones: tags, lengths and `computed`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::evaluate::Side;
use super::wire::{located, variable};
use super::{Scope, local, number};
use crate::derive::model::{Amount, Field, is_same};
use crate::derive::parse::{expression_text, peel};

impl<'g> Scope<'g> {
    /// The earlier field that `expr`, on the field at `user`, is the bare name of.
    fn target(self, user: usize, expr: Option<&Expr>) -> Option<usize> {
        self.body
            .bare(expr?)
            .filter(|&target| target < user && self.body.fields[target].when.is_none())
    }

    /// The fields that the one at `index` sets: by its `select`, its `count` and its `size`.
    fn targets(self, index: usize) -> [Option<usize>; 3] {
        let field = &self.body.fields[index];
        let size = field.ends.size.as_ref().and_then(Amount::dynamic);
        [
            field.arguments.first().filter(|_| field.has_select),
            field.ends.count.as_ref(),
            size,
        ]
        .map(|expr| self.target(index, expr))
    }

    /// Whether the field at `index` may be written with another value than its own.
    pub(super) fn is_derived(self, index: usize) -> bool {
        self.body.fields[index].computed.is_some()
            || (0..self.body.fields.len()).any(|user| self.targets(user).contains(&Some(index)))
    }

    /// Statements that point each `__field` at the value to write. With `all`, none is left out for speed.
    pub(super) fn settle(self, all: bool) -> TokenStream {
        let mut statements = TokenStream::new();
        for (kind, derive) in [Self::retag, Self::recount, Self::remeasure]
            .into_iter()
            .enumerate()
        {
            // Backwards, so that of several fields that share a length the first has the last word.
            for (index, field) in self.body.fields.iter().enumerate().rev() {
                let Some(target) = self.targets(index)[kind] else {
                    continue;
                };
                let p = &self.g.p;
                let owned = local("field", index);
                let new = derive(self, index, field, target);
                let present = self.present(field, &owned);
                let new =
                    quote!(match #present { #p::Some(__present) => { #new } #p::None => #p::None });
                statements.extend(self.replace(target, &new));
            }
        }
        for &index in &self.body.computed {
            let field = &self.body.fields[index];
            let Some(computed) = &field.computed else {
                continue;
            };
            let p = &self.g.p;
            let blame = self.blame_unplaced(index);
            let value = self
                .here(Side::Write, self.body.fields.len())
                .fitted(computed, false);
            let mut new = quote!({ #blame #p::Some(#value) });
            // Working it out may measure the rest of the record again, which would cost twice as much on each level.
            if !all
                && field.inline.is_some()
                && !self.body.shapes_layout(index)
                && !self.feeds_computed(index)
            {
                new = quote!(if __c.measures() { #p::None } else #new);
            }
            statements.extend(self.replace(index, &new));
        }
        statements
    }

    /// The tag of a variant whose first field keeps it, where that is the bare `count` or `size` of another.
    pub(super) fn derived_tag(self) -> Option<TokenStream> {
        let (g, keeper) = (self.g, self.body.keeper.as_ref()?);
        let is_keeper = |expr: Option<&Expr>| match expr.map(peel) {
            Some(Expr::Path(path)) => path
                .path
                .get_ident()
                .is_some_and(|name| is_same(name, &keeper.name)),
            _ => false,
        };
        let is_counted = |field: &Field| is_keeper(field.ends.count.as_ref());
        let is_sized =
            |field: &Field| is_keeper(field.ends.size.as_ref().and_then(Amount::dynamic));
        let (index, field) = (self.body.fields.iter().enumerate())
            .find(|(_, field)| field.when.is_none() && (is_counted(field) || is_sized(field)))?;
        let (p, wire, ty) = (&g.p, g.wire(field), g.stored_type(field));
        let (owned, here) = (local("field", index), self.here(Side::Write, index));
        let length = if is_counted(field) {
            quote!(<#wire as #p::Write<#ty>>::count(#owned))
        } else {
            let (arguments, ends) = (here.arguments(field), here.ends(field, &[]));
            quote!({
                let (__passed, __stored) = (#arguments, #p::length(__tag, "").unwrap_or(0));
                __c.measure::<#wire, #ty>(#owned, #ends, __passed, __stored)?
            })
        };
        let index = number(index);
        Some(quote!({
            __c.field(#index);
            let __v = #length;
            __c.blame(#p::None, __start);
            __c.check(#p::Operand(__v).fit(""))?
        }))
    }

    /// The number of bytes that the value of the field at `index` takes: what a `size` on it counts.
    pub(super) fn encoded_len(self, index: usize) -> TokenStream {
        let g = self.g;
        let field = &self.body.fields[index];
        let here = self.here(Side::Write, index);
        let p = &g.p;
        let wire = g.wire(field);
        let ty = g.stored_type(field);
        let owned = local("field", index);
        let len = match (field.inline, field.ends.fixed_size()) {
            (Some(inline), _) => return number(inline.size).into_token_stream(),
            (_, Some(size)) => here.amount(size),
            _ => {
                let arguments = here.arguments(field);
                let passed = self.passed(field);
                let ends = here.ends(field, &[]);
                let measure = if field.ends.is_given() {
                    quote!(measure::<#wire, #ty>(__present, #ends, #passed, 0))
                } else {
                    quote!(measure_whole::<#wire, #ty>(__present, #passed))
                };
                quote!({ let __passed = #arguments; __c.#measure? })
            }
        };
        let (present, index) = (self.present(field, &owned), number(index));
        quote!({
            let __resume = __c.consult(#index);
            let __len = match #present { #p::Some(__present) => #len, #p::None => 0 };
            __c.resume(__resume);
            __len
        })
    }

    /// An `Option` of a reference to the value of the field that `owned` refers to.
    fn present(self, field: &Field, owned: &Ident) -> TokenStream {
        let (p, option) = (&self.g.p, self.g.option(field));
        if field.when.is_some() {
            quote!(#option::as_option(#owned))
        } else {
            quote!(#p::Some(#owned))
        }
    }

    fn feeds_computed(self, index: usize) -> bool {
        (self.body.computed.iter())
            .filter(|&&other| other != index)
            .filter_map(|&other| self.body.fields[other].computed.as_ref())
            .any(|expr| self.body.is_mentioned(index, expr))
    }

    /// Points a field at `new`, if that is `Some`.
    fn replace(self, index: usize, new: &TokenStream) -> TokenStream {
        let p = &self.g.p;
        let owned = local("field", index);
        let ty = self.g.generics.resolve(&self.body.fields[index].declared);
        quote!(let __new: #p::Option<#ty> = #new; let #owned = __new.as_ref().unwrap_or(#owned);)
    }

    /// Turns to a field that has not been reached yet.
    fn blame_unplaced(self, index: usize) -> TokenStream {
        let p = &self.g.p;
        let offset = number(self.body.fields[index].offset.unwrap_or(0));
        let index = number(index);
        quote!(__c.blame(#p::Some(#index), __start + #offset);)
    }

    /// `Some` of `__v` as a value of the field at `target`.
    fn fit(self, target: usize, expr: Option<&Expr>) -> TokenStream {
        let p = &self.g.p;
        let blame = self.blame_unplaced(target);
        let source = expression_text(&expr);
        let fitted = located(quote!(#p::Operand(__v).fit(#source)), &expr);
        quote!({ use #p::AsItIs as _; #blame #p::Some(__c.check(#fitted)?) })
    }

    fn retag(self, index: usize, field: &'g Field<'g>, target: usize) -> TokenStream {
        let (p, wire, ty) = (&self.g.p, self.g.wire(field), self.g.stored_type(field));
        let (statements, stored) = self
            .here(Side::Write, index)
            .fitting(&field.arguments[0], true);
        let fit = self.fit(target, field.arguments.first());
        let blame = self.blame_unplaced(target);
        let holder = self.g.stored_type(&self.body.fields[target]);
        let selecting = quote!(#p::Selecting::<#p::PhantomData<#holder>>(#p::PhantomData));
        quote! {
            #statements
            match <#wire as #p::Select<#ty>>::retag(__present, #stored.ok()) {
                #p::Some(__v) => { #blame let __v = __c.check(#selecting.holding(__v))?; #fit }
                #p::None => #p::None,
            }
        }
    }

    fn recount(self, _: usize, field: &'g Field<'g>, target: usize) -> TokenStream {
        let p = &self.g.p;
        let wire = self.g.wire(field);
        let ty = self.g.stored_type(field);
        let fit = self.fit(target, field.ends.count.as_ref());
        quote!(let __v = <#wire as #p::Write<#ty>>::count(__present); #fit)
    }

    fn remeasure(self, index: usize, field: &'g Field<'g>, target: usize) -> TokenStream {
        let p = &self.g.p;
        let wire = self.g.wire(field);
        let ty = self.g.stored_type(field);
        let here = self.here(Side::Write, index);
        let expr = field.ends.size.as_ref().and_then(Amount::dynamic);
        let blame = self.blame_unplaced(index);
        let arguments = here.arguments(field);
        let ends = here.ends(field, &[]);
        let fit = self.fit(target, expr);
        let (stored, passed) = (here.binding(target), self.passed(field));
        let stored_size = variable("__stored", &expr);
        quote! {
            #blame
            let (__stored, __passed) = (#stored, #arguments);
            let __v = __c.measure::<#wire, #ty>(__present, #ends, #passed, #p::length(#stored_size, "").unwrap_or(0))?;
            #fit
        }
    }
}
