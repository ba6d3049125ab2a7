//! Evaluates an attribute's expression: binds the names in it, and reports its faults to `__c`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;

use super::rewrite::Rewriter;
use super::usage::{measures, needs_value, opens_box, treats_as_option};
use super::wire::{located, variable};
use super::{Scope, local, number};
use crate::derive::model::{Access, Amount, Field, Inline, Measure, Order, is_same};
use crate::derive::parse::{Shape, expression_text, mentions};

/// Where an expression stands, which decides where its names come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// The runs and slots that a view keeps; `__c` is the reader.
    Read,
    /// The owned fields; `__c` is the writer.
    Write,
    /// As `Read`, but the field at this index is `__new`, and `__c` is its site.
    Set(usize),
    /// As `Read`, where the expression has been evaluated before and so cannot fail.
    Known,
}

/// An expression's place.
#[derive(Clone, Copy)]
pub(super) struct Here<'g> {
    pub(super) scope: Scope<'g>,
    pub(super) side: Side,
    /// The number of fields that it sees.
    pub(super) visible: usize,
    /// The field with `when` that is known to be present, and of which it sees the inside.
    unwrapped: Option<usize>,
}

impl<'g> Scope<'g> {
    pub(super) fn here(self, side: Side, visible: usize) -> Here<'g> {
        Here {
            scope: self,
            side,
            visible,
            unwrapped: None,
        }
    }
}

impl Here<'_> {
    /// The value of a `Result<_, Fault>` that does not use `__c`.
    pub(super) fn check(self, result: &TokenStream) -> TokenStream {
        let p = &self.scope.g.p;
        if self.side == Side::Known {
            quote!(#p::trusted(#result))
        } else {
            quote!(__c.check(#result)?)
        }
    }

    /// A `let` for each field and argument that `expr` names.
    fn bindings(self, expr: &Expr) -> TokenStream {
        let Scope { g, body } = self.scope;
        let bind = |name: syn::Ident| {
            let value =
                if let Some(index) = body.position(&name).filter(|&index| index < self.visible) {
                    self.used(index, expr)
                } else if body
                    .keeper
                    .as_ref()
                    .is_some_and(|keeper| is_same(&keeper.name, &name))
                {
                    quote!(__tag)
                } else {
                    local(
                        "argument",
                        g.record
                            .parameters
                            .iter()
                            .position(|(parameter, _)| is_same(parameter, &name))?,
                    )
                    .into_token_stream()
                };
            Some((name, value))
        };
        let (names, values): (Vec<_>, Vec<_>) = mentions(expr).into_iter().filter_map(bind).unzip();
        quote!(#(let #names = #values;)*)
    }

    /// What an expression sees of the field at `index`.
    pub(super) fn binding(self, index: usize) -> TokenStream {
        self.seen(index, true)
    }

    /// The same, with no more than `expr` needs.
    fn used(self, index: usize, expr: &Expr) -> TokenStream {
        let (p, field) = (&self.scope.g.p, &self.scope.body.fields[index]);
        let value = self.seen(index, opens_box(expr, field));
        if self.side != Side::Write || !measures(expr, field) {
            return value;
        }
        let len = self.scope.encoded_len(index);
        let value = if needs_value(expr, field) {
            value
        } else {
            quote!(())
        };
        quote!(#p::Measured::new(#len, #value))
    }

    fn seen(self, index: usize, opens_box: bool) -> TokenStream {
        let value = match self.side {
            Side::Write => self.given(index, opens_box),
            Side::Set(new) if new == index => quote!(__new_value()?),
            _ => self.scope.value(index, opens_box),
        };
        let p = &self.scope.g.p;
        if self.unwrapped == Some(index) {
            quote!(#p::trusted((#value).ok_or(())))
        } else {
            value
        }
    }

    /// The same on the writing side. A `Box` is looked into only if `opens_box`.
    pub(super) fn given(self, index: usize, opens_box: bool) -> TokenStream {
        let (g, field) = (self.scope.g, &self.scope.body.fields[index]);
        let (p, owned) = (&g.p, local("field", index));
        if field.when.is_none()
            && (field.shape.primitive().is_some()
                || matches!(
                    field.inline,
                    Some(Inline {
                        access: Access::Bytes,
                        ..
                    })
                ))
        {
            return quote!(*#owned);
        }
        let arguments = self.scope.here(Side::Write, index).arguments(field);
        let given = |value: TokenStream| match &field.shape {
            Shape::Box(shape, ty) if opens_box => {
                let wire = g.wire_of(field, shape, &ty.to_token_stream());
                let ty = g.generics.resolve(ty);
                quote!({ let __passed = #arguments; __c.unbox::<#wire, #ty>(#value, __passed)? })
            }
            _ => {
                let (wire, ty) = (g.wire(field), g.stored_type(field));
                quote!({ let __passed = #arguments; <#wire as #p::Write<#ty>>::given(__c, #value, __passed)? })
            }
        };
        let given = if field.when.is_some() {
            let given = given(quote!(__present));
            let option = g.option(field);
            quote!(match #option::as_option(#owned) { #p::Some(__present) => #p::Some(#given), #p::None => #p::None })
        } else {
            given(owned.into_token_stream())
        };
        let index = number(index);
        quote!({ let __resume = __c.consult(#index); let __given = #given; __c.resume(__resume); __given })
    }

    /// The expression as a `Result<_, Fault>` if it can fail, with its names not yet bound.
    fn rewritten(
        self,
        expr: &Expr,
        rewrite: fn(&mut Rewriter, &Expr) -> TokenStream,
    ) -> Result<TokenStream, TokenStream> {
        let g = self.scope.g;
        let mut rewriter = Rewriter::new(&g.p);
        let p = &g.p;
        let source = expression_text(expr);
        let tokens = g.generics.erase(&rewrite(&mut rewriter, expr));
        let probes = quote!(use #p::{AsItIs as _, Lookup as _};);
        if rewriter.needs_trap {
            Err(
                quote!({ #probes #p::Trap::around(#source, |__trap| { let __v = #tokens; #p::Ok(__v) }) }),
            )
        } else if matches!(expr, Expr::Path(_)) {
            Ok(tokens)
        } else {
            Ok(quote!({ #probes #tokens }))
        }
    }

    /// Statements that leave the expression's value in `__v`.
    fn evaluate(
        self,
        expr: &Expr,
        rewrite: fn(&mut Rewriter, &Expr) -> TokenStream,
    ) -> TokenStream {
        let bindings = self.bindings(expr);
        let value = self
            .rewritten(expr, rewrite)
            .unwrap_or_else(|result| self.check(&result));
        quote!(#bindings let __v = #value;)
    }

    /// An expression of the type `ty`, which is no integer.
    pub(super) fn typed(self, expr: &Expr, ty: &TokenStream) -> TokenStream {
        let statements = self.evaluate(expr, |rewriter, expr| rewriter.ordinary(expr));
        let v = located_value(expr);
        quote!({ #statements let __v: #ty = #v; __v })
    }

    /// A size, a count or an offset.
    pub(super) fn length(self, expr: &Expr) -> TokenStream {
        let (p, source, v) = (&self.scope.g.p, expression_text(expr), located_value(expr));
        let statements = self.evaluate(expr, |rewriter, expr| rewriter.value(expr));
        let length = self.check(&quote!(#p::length(#v, #source)));
        quote!({ #statements #length })
    }

    /// A `Result<_, Fault>` of a value for a field or an argument, after statements that lead to it.
    pub(super) fn fitting(self, expr: &Expr, is_tag: bool) -> (TokenStream, TokenStream) {
        let (p, source) = (&self.scope.g.p, expression_text(expr));
        let statements = self.evaluate(expr, |rewriter, expr| rewriter.value(expr));
        let tag = is_tag.then(|| quote!(let __v = #p::Selecting(__v).tag();));
        (
            quote!(use #p::AsItIs as _; #statements #tag),
            located(quote!(#p::Operand(__v).fit(#source)), expr),
        )
    }

    pub(super) fn fitted(self, expr: &Expr, is_tag: bool) -> TokenStream {
        let (statements, result) = self.fitting(expr, is_tag);
        let (value, v) = (self.check(&result), located_value(expr));
        quote!({ #statements let __v = #value; #v })
    }

    pub(super) fn amount(self, amount: &Amount) -> TokenStream {
        match amount {
            Amount::Dynamic(expr) => self.length(expr),
            Amount::Literal(n) => number(*n).into_token_stream(),
            Amount::Constant(_) => {
                let constant = self.scope.g.constant(amount);
                quote!(const { #constant })
            }
        }
    }

    /// Checks an `assert`, of the field at `subject` or of the record.
    pub(super) fn assert(self, expr: &Expr, subject: Option<usize>) -> TokenStream {
        let (p, source) = (&self.scope.g.p, expression_text(expr));
        let inside = subject.filter(|&index| {
            self.scope.body.fields[index].when.is_some()
                && !treats_as_option(expr, &self.scope.body.fields[index])
        });
        let here = Self {
            unwrapped: inside,
            ..self
        };
        let holds = here.typed(expr, &quote!(#p::bool));
        let is_shown = |&index: &usize| {
            let field = &self.scope.body.fields[index];
            self.scope.body.is_mentioned(index, expr)
                && field.when.is_some() == inside.is_some()
                && !field.shape.is_open()
        };
        let found = subject.filter(is_shown).map_or(quote!(#p::None), |index| {
            let value = here.binding(index);
            quote!({ use #p::AsItIs as _; #p::Found(#value).datum() })
        });
        let fail = self.check(
            &quote!(#p::Err::<(), _>(#p::Fault::Assertion { source: #source, found: __found })),
        );
        let check = quote!(let __holds = #holds; if !__holds { let __found = #found; #fail; });
        match inside.map(|index| self.binding(index)) {
            Some(option) => quote!(if (#option).is_some() { #check }),
            None => check,
        }
    }

    /// What the field passes to its type.
    pub(super) fn arguments(self, field: &Field) -> TokenStream {
        let g = self.scope.g;
        let (p, wire) = (&g.p, g.wire(field));
        if !field.arguments.is_empty() {
            let values = field
                .arguments
                .iter()
                .enumerate()
                .map(|(index, argument)| self.fitted(argument, index == 0 && field.has_select));
            let passed = located(quote!((#(#values),*)), &field.arguments[0]);
            // With its type named here, each use reports a mistake in the same words, which rustc shows once.
            quote!({ let __passed: <#wire as #p::Wire>::Args = #passed; __passed })
        } else if matches!(field.shape.innermost(), Shape::Named(_)) {
            quote!(#p::no_args::<#wire>())
        } else {
            quote!(())
        }
    }

    /// A statement that works out the field's run-time order, if it has one.
    pub(super) fn own_order(self, field: &Field) -> TokenStream {
        let Order::Expr(expr) = &field.order else {
            return quote!();
        };
        let (p, root, v) = (&self.scope.g.p, self.scope.g.root, located_value(expr));
        let statements = self.evaluate(expr, |rewriter, expr| rewriter.ordinary(expr));
        quote!(let __own_order: #root::Endianness = { #statements #p::Into::into(#v) };)
    }

    /// A statement that takes up the order that the field at `index` selects, if it does.
    pub(super) fn selected_order(self, index: usize) -> TokenStream {
        let (g, field) = (self.scope.g, &self.scope.body.fields[index]);
        if !field.selects_order {
            return quote!();
        }
        let (p, root, order, value) = (&g.p, g.root, local("order", index), self.binding(index));
        let v = variable("__v", &field.member.source.ty);
        quote!(let #order: #root::Endianness = { let __v = #value; #p::Into::into(#v) };)
    }

    /// Statements that pass over the field's `skip` and `align`.
    pub(super) fn padding(self, field: &Field) -> TokenStream {
        let skip = field
            .skip
            .as_ref()
            .map(|skip| self.amount(skip))
            .into_iter();
        let align = field
            .align
            .as_ref()
            .map(|align| self.amount(align))
            .into_iter();
        quote!(#(let __n = #skip; __c.skip(__n)?;)* #(let __n = #align; __c.align(__start, __n)?;)*)
    }

    /// The field's `Ends`, with those of `__size` and `__count` that it has and that are `known`.
    pub(super) fn ends(self, field: &Field, known: &[Measure]) -> TokenStream {
        let (g, ends) = (self.scope.g, &field.ends);
        let p = &g.p;
        let has = |measure, given: bool| {
            known.contains(&measure)
                && (given || ends.prefixes.iter().any(|(prefix, _)| *prefix == measure))
        };
        let size = has(Measure::Size, ends.size.is_some()).then(|| quote!(size: #p::Some(__size),));
        let count =
            has(Measure::Count, ends.count.is_some()).then(|| quote!(count: #p::Some(__count),));
        // Without the lengths the ends are only measured, for which any order will do.
        let order = if known.len() == 2 {
            field.order.clone()
        } else {
            Order::Fixed(crate::literal::Symbol::Big)
        };
        let terminator = ends
            .terminator
            .as_ref()
            .map(|terminator| g.bytes(terminator, &order))
            .into_iter();
        let pad = ends
            .pad
            .as_ref()
            .map(|pad| g.generics.erase(pad))
            .into_iter();
        let (rest, partial, until) = (ends.rest, ends.partial, ends.until.is_some());
        quote! {
            #p::Ends {
                #size #count #(terminator: #terminator,)* #(pad: #p::Some(#pad),)*
                rest: #rest, partial: #partial, until: #until, ..#p::Ends::NONE
            }
        }
    }

    /// Statements that set `__size` and `__count` from the field's expressions.
    pub(super) fn lengths(self, field: &Field) -> TokenStream {
        let size = field
            .ends
            .size
            .as_ref()
            .map(|size| self.amount(size))
            .into_iter();
        let count = field
            .ends
            .count
            .as_ref()
            .map(|count| self.length(count))
            .into_iter();
        quote!(#(let __size = #size;)* #(let __count = #count;)*)
    }

    /// Statements that bind what an `until` sees, and the closure itself.
    pub(super) fn until(self, until: &syn::ExprClosure) -> (TokenStream, TokenStream) {
        let p = &self.scope.g.p;
        let item = match &until.inputs[0] {
            syn::Pat::Type(typed) => &*typed.pat,
            pattern => pattern,
        };
        let result = self
            .rewritten(&until.body, |rewriter, expr| rewriter.ordinary(expr))
            .map_or_else(|result| result, |holds| quote!(#p::Ok(#holds)));
        (self.bindings(&until.body), quote!(|#item| #result))
    }
}

/// `__v`, on which a mistake of type is reported as the expression's.
fn located_value(expr: &Expr) -> TokenStream {
    variable("__v", expr)
}
