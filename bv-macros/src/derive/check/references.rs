//! Checks the names that expressions and checksums refer to.

use syn::{Expr, RangeLimits};

use super::Context;
use crate::derive::model::{Body, Checksum, is_same};
use crate::derive::parse::{Attributes, Primitive, Shape, may_bind, mentions, operands, peel};
use crate::diagnostics::{Diagnostics, nearest};

pub(super) fn check(
    context: &Context,
    body: &mut Body,
    attributes: &[Attributes],
    diagnostics: &mut Diagnostics,
) {
    for (index, attributes) in attributes.iter().enumerate() {
        body.fields[index].checksum = checksum(body, index, attributes, diagnostics);
    }
    order_checksums(body, attributes, diagnostics);
    let scope = Scope { context, body };
    for (index, field) in body.fields.iter().enumerate() {
        if let Some((name, _)) = context
            .record
            .parameters
            .iter()
            .find(|(name, _)| is_same(name, &field.member.name))
        {
            diagnostics.on(
                name,
                format_args!("a field is called `{name}` too: rename the argument"),
            );
        }
        let until = field.ends.until.as_ref().map(|until| &*until.body);
        for expr in field.layout_expressions() {
            scope.check(
                expr,
                index,
                until.is_some_and(|until| std::ptr::eq(until, expr)),
                diagnostics,
            );
        }
        for assert in &field.asserts {
            scope.check(assert, index + 1, false, diagnostics);
        }
        if let Some(computed) = &field.computed {
            scope.check(computed, body.fields.len(), false, diagnostics);
        }
        for expr in [
            field.ends.size.as_ref().and_then(|size| size.dynamic()),
            field.ends.count.as_ref(),
            field.at.as_ref(),
        ]
        .into_iter()
        .flatten()
        {
            scope.check_length(expr, index, diagnostics);
        }
    }
    for assert in &body.asserts {
        scope.check(assert, body.fields.len(), false, diagnostics);
    }
}

struct Scope<'s, 'i> {
    context: &'s Context<'s, 'i>,
    body: &'s Body<'i>,
}

impl Scope<'_, '_> {
    /// Checks an expression that sees the first `visible` fields.
    fn check(
        &self,
        expr: &Expr,
        visible: usize,
        has_own_names: bool,
        diagnostics: &mut Diagnostics,
    ) {
        let has_own_names = has_own_names || may_bind(expr);
        for name in mentions(expr) {
            match self.body.position(&name) {
                _ if name == "self" => diagnostics.on(
                    name,
                    "there is no `self` while a record is read: name the field alone",
                ),
                Some(index) if index >= visible && !has_own_names => {
                    diagnostics.on(
                        &name,
                        format_args!("`{name}` has not been read yet here: use an earlier field"),
                    );
                }
                Some(index) if index < visible && self.body.fields[index].checksum.is_some() => {
                    diagnostics.on(&name, format_args!("`{name}` is a checksum, which is written last: leave it out of expressions"));
                }
                _ => {}
            }
        }
        let generics = self.context.record.item.generics.const_params();
        let parameters = self.context.record.parameters.iter().map(|(name, _)| name);
        let members =
            (self.body.keeper.iter()).chain(self.body.fields.iter().map(|field| &field.member));
        let known: Vec<_> = parameters
            .chain(members.map(|member| &member.name))
            .chain(generics.map(|constant| &constant.ident))
            .collect();
        for name in operands(expr) {
            if !has_own_names && name != "self" && !known.iter().any(|known| is_same(known, name)) {
                let hint = suggestion(name, &known);
                diagnostics.on(
                    name,
                    format_args!("there is no field or argument `{name}`{hint}"),
                );
            }
        }
    }

    fn check_length(&self, expr: &Expr, user: usize, diagnostics: &mut Diagnostics) {
        let Some(field) = self
            .body
            .bare(expr)
            .filter(|&index| index < user)
            .map(|index| &self.body.fields[index])
        else {
            return;
        };
        let name = &field.member.name;
        if field.when.is_some() {
            diagnostics.on(
                expr,
                format_args!("`{name}` is an `Option`: write `{name}.unwrap_or(0)`"),
            );
        } else if !matches!(
            field.shape,
            Shape::Primitive(Primitive::Integer { .. }) | Shape::Named(_)
        ) {
            diagnostics.on(
                expr,
                format_args!("`{name}` is no integer: use one, or an expression that gives one"),
            );
        }
    }
}

fn suggestion(name: &syn::Ident, known: &[&syn::Ident]) -> String {
    let known: Vec<_> = known.iter().map(ToString::to_string).collect();
    match nearest(&name.to_string(), known.iter().map(String::as_str)) {
        Some(meant) => format!(": did you mean `{meant}`?"),
        None => ": correct the name".into(),
    }
}

fn checksum(
    body: &Body,
    index: usize,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Checksum> {
    let (function, over) = (attributes.expr("checksum")?, attributes.expr("over")?);
    let mut find = |end: &Expr| {
        let found = body.bare(end);
        match (found, peel(end)) {
            (Some(_), _) => {}
            (_, Expr::Path(path)) if path.path.get_ident().is_some() => {
                let name = path.path.get_ident()?;
                let known: Vec<_> = body.fields.iter().map(|field| &field.member.name).collect();
                diagnostics.on(
                    name,
                    format_args!("there is no field `{name}`{}", suggestion(name, &known)),
                );
            }
            _ => diagnostics.on(
                end,
                "`over` takes the names of fields, as in `over = first..=last`",
            ),
        }
        found
    };
    let (first, end) = match peel(over) {
        Expr::Range(range) => (
            match &range.start {
                Some(start) => Some(find(start)?),
                None => None,
            },
            match &range.end {
                Some(end) => {
                    find(end)? + usize::from(matches!(range.limits, RangeLimits::Closed(_)))
                }
                None => body.fields.len(),
            },
        ),
        single => find(single).map(|only| (Some(only), only + 1))?,
    };
    let covered = first.unwrap_or(0)..end;
    let is_elsewhere = |index: usize| body.fields[index].at.is_some();
    if covered.is_empty() || covered == (index..index + 1) && first.is_some() {
        diagnostics.on(
            over,
            "this covers nothing: name the first field, then the last",
        );
        return None;
    }
    if first != Some(end - 1) && (first.is_some_and(is_elsewhere) || is_elsewhere(end - 1)) {
        diagnostics.on(
            over,
            "a field with `at` lies apart from its neighbours: cover it alone, or leave it out",
        );
        return None;
    }
    let covers_itself = covered.contains(&index) && !is_elsewhere(index);
    Some(Checksum {
        function: function.clone(),
        first,
        last: end - 1,
        covers_itself,
        is_checked: !attributes.has("unchecked"),
    })
}

fn order_checksums(body: &mut Body, attributes: &[Attributes], diagnostics: &mut Diagnostics) {
    let mut waiting: Vec<_> = body
        .fields
        .iter()
        .enumerate()
        .filter_map(|(index, field)| Some((index, field.checksum.as_ref()?)))
        .collect();
    while let Some(&(stuck, _)) = waiting.first() {
        let is_ready = |&(index, checksum): &(usize, &Checksum)| {
            !waiting.iter().any(|&(other, _)| {
                other != index && (checksum.first.unwrap_or(0)..=checksum.last).contains(&other)
            })
        };
        let Some(ready) = waiting.iter().position(is_ready) else {
            return diagnostics.on(
                attributes[stuck].expr("over"),
                "these checksums cover each other: narrow one",
            );
        };
        body.checksums.push(waiting.remove(ready).0);
    }
}
