//! Checks one field's attributes against its type.

use syn::Type;

use super::{amount, coding, combinations, constant, ends, expressions, is_number};
use crate::derive::model::{Field, Member, Order};
use crate::derive::parse::{Attributes, Primitive, Shape, Value};
use crate::diagnostics::Diagnostics;

pub(super) fn check<'i>(
    member: Member<'i>,
    attributes: &Attributes,
    order: &Order,
    diagnostics: &mut Diagnostics,
) -> Option<Field<'i>> {
    if attributes.is_damaged {
        return None;
    }
    let errors = diagnostics.count();
    let is_sound = |diagnostics: &Diagnostics| (diagnostics.count() == errors).then_some(());
    combinations::check(attributes, diagnostics);
    expressions::check(attributes, diagnostics);
    is_sound(diagnostics)?;
    let mut ends = ends::gather(attributes, diagnostics);
    is_sound(diagnostics)?;
    let (shape, ty) = unwrap_option(&member.source.ty, attributes, diagnostics)?;
    let coding = coding::choose(&shape, attributes, diagnostics)?;
    ends::check(
        &shape,
        &member.source.ty,
        &coding,
        attributes,
        &mut ends,
        diagnostics,
    );
    is_sound(diagnostics)?;
    check_passing(&shape, attributes, diagnostics);
    let mut arguments: Vec<_> = attributes.expr("select").cloned().into_iter().collect();
    if let Some(Value::Arguments(given)) = attributes.get("args").map(|args| &args.value) {
        arguments.extend(given.iter().cloned());
    }
    let field = Field {
        declared: member.source.ty.clone(),
        member,
        shape,
        ty,
        coding,
        order: match attributes.get("endianness").map(|order| &order.value) {
            Some(Value::Symbol(symbol)) => Order::Fixed(*symbol),
            Some(Value::Expr(expr)) => Order::Expr(Box::new(expr.clone())),
            _ => order.clone(),
        },
        when: attributes.expr("when").cloned(),
        skip: amount(attributes, "skip", diagnostics),
        align: amount(attributes, "align", diagnostics),
        at: attributes
            .expr("at")
            .filter(|at| is_number(at, "at", diagnostics))
            .cloned(),
        magic: attributes.bytes("magic"),
        ends,
        arguments,
        has_select: attributes.has("select"),
        asserts: attributes
            .all("assert")
            .filter_map(|assert| assert.expr().cloned())
            .collect(),
        computed: attributes.expr("computed").cloned(),
        checksum: None,
        selects_order: attributes.has("selects_endianness"),
        claimed_offset: constant(attributes, "offset", diagnostics),
        inline: None,
        offset: None,
        size: None,
    };
    is_sound(diagnostics).map(|()| field)
}

/// The shape and the type that the field's other attributes apply to.
fn unwrap_option(
    ty: &Type,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<(Shape, Option<Type>)> {
    let shape = Shape::of(ty);
    let (shape, inner) = match (shape.unboxed(), attributes.get("when")) {
        (Shape::Option(inner, inner_ty), Some(_)) => ((**inner).clone(), Some(inner_ty.clone())),
        (Shape::Named(_), Some(_)) => (Shape::Named(ty.clone()), None),
        (_, Some(when)) => {
            diagnostics.on(
                &when.key,
                "`when` needs an `Option`: wrap the field's type in one",
            );
            return None;
        }
        (_, None) => (shape, Some(ty.clone())),
    };
    let mut part = &shape;
    while let (Shape::Vec(next, _) | Shape::Array(next, ..) | Shape::Box(next, _), false) =
        (part, attributes.has("with"))
    {
        part = next;
    }
    if matches!(part, Shape::Option(..)) && !attributes.has("with") {
        let message = if matches!(shape.unboxed(), Shape::Option(..)) && !attributes.has("when") {
            "an `Option` needs a condition: add `#[bv(when = …)]`"
        } else {
            "no `when` can reach this inner `Option`: wrap it in a record whose field has one"
        };
        diagnostics.on(ty, message);
        return None;
    }
    Some((shape, inner))
}

/// Reports attributes that only a record, or a type of the user's, can make use of.
fn check_passing(shape: &Shape, attributes: &Attributes, diagnostics: &mut Diagnostics) {
    let holds_named = matches!(shape.innermost(), Shape::Named(_));
    let is_named = matches!(shape, Shape::Named(_));
    if let Some(args) = attributes.get("args").filter(|_| !holds_named) {
        diagnostics.on(&args.key, "only a record takes arguments: remove `args`");
    } else if let Some(select) = attributes.get("select").filter(|_| !holds_named) {
        diagnostics.on(
            &select.key,
            "`select` needs an enum with `#[bv(external)]`: change the type, or remove it",
        );
    } else if let Some(selects) = attributes.get("selects_endianness")
        && !matches!(shape.unboxed(), Shape::Named(_))
    {
        diagnostics.on(
            &selects.key,
            "`selects_endianness` needs a type that converts into `Endianness`: use \
                 an enum of your own",
        );
    } else if let Some(checksum) = attributes.get("checksum")
        && !is_named
        && !matches!(shape.primitive(), Some(Primitive::Integer { .. }))
        && !matches!(shape, Shape::Array(element, ..) if element.is_byte() || matches!(**element, Shape::Named(_)))
    {
        diagnostics.on(
            &checksum.key,
            "a checksum is an integer or a byte array: change the type",
        );
    }
}
