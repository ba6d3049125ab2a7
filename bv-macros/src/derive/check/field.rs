//! Checks one field's attributes against its type.

use syn::{Expr, Type};

use super::{amount, combinations, constant, is_number, stored};
use crate::derive::model::{Amount, Coding, Ends, Field, Measure, Member, Order};
use crate::derive::parse::{Attribute, Attributes, Primitive, Shape, Value, integer, peel};
use crate::diagnostics::Diagnostics;

/// The attributes that only a list, bytes or text can have.
const LIST_ENDS: &[&str] = &["count", "count_prefix", "terminator", "until"];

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
    let mut ends = ends(attributes, diagnostics);
    is_sound(diagnostics)?;
    let (shape, ty) = unwrap_option(&member.source.ty, attributes, diagnostics)?;
    let coding = coding(&shape, attributes, diagnostics)?;
    check_ends(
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

fn ends(attributes: &Attributes, diagnostics: &mut Diagnostics) -> Ends {
    let mut prefixes = Vec::new();
    for attribute in attributes.in_order() {
        let measure = if attribute.key == "count_prefix" {
            Measure::Count
        } else {
            Measure::Size
        };
        if let (Value::Type(ty), true) = (
            &attribute.value,
            attribute.key.to_string().ends_with("_prefix"),
        ) {
            prefixes.extend(stored(ty, false, diagnostics).map(|prefix| (measure, prefix)));
        }
    }
    let until = attributes
        .expr("until")
        .and_then(|until| match peel(until) {
            Expr::Closure(closure) if closure.inputs.len() == 1 => Some(Box::new(closure.clone())),
            _ => {
                diagnostics.on(
                    until,
                    "`until` takes a closure of one element, as in `until = |item| item == 0`",
                );
                None
            }
        });
    if let Some(terminator) = attributes.get("terminator").filter(|_| {
        attributes
            .bytes("terminator")
            .is_some_and(|bytes| bytes.len() == 0)
    }) {
        diagnostics.on(
            &terminator.tokens,
            "a terminator has at least one byte, as in `#vu8(0)`",
        );
    }
    Ends {
        size: amount(attributes, "size", diagnostics),
        count: attributes
            .expr("count")
            .filter(|count| is_number(count, "count", diagnostics))
            .cloned(),
        prefixes,
        terminator: attributes.bytes("terminator"),
        until,
        pad: constant(attributes, "pad", diagnostics),
        rest: attributes.has("rest"),
        partial: attributes.has("partial"),
    }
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

fn coding(shape: &Shape, attributes: &Attributes, diagnostics: &mut Diagnostics) -> Option<Coding> {
    if let Some(codec) = attributes.ty("with") {
        let is_list = matches!(shape.unboxed(), Shape::Vec(..))
            && (attributes.any(LIST_ENDS).is_some()
                || attributes.any(&["rest", "size", "size_prefix"]).is_some());
        return Some(Coding::Codec(
            codec.clone(),
            is_list || matches!(shape.unboxed(), Shape::Array(..)),
        ));
    }
    if !shape.is_supported(diagnostics) {
        return None;
    }
    if let Some(bits) = attributes.expr("bits") {
        return self::bits(shape, bits, attributes, diagnostics);
    }
    let Some(first) = attributes.any(&["encoding", "bom", "lossy"]) else {
        return Some(Coding::Default);
    };
    let unit = match attributes.word("encoding").as_deref() {
        Some("utf16") => 2,
        Some("utf32") => 4,
        _ => 1,
    };
    let lossy = attributes.has("lossy");
    match shape.innermost() {
        Shape::Text { borrows: true } if unit > 1 || lossy => {
            let key = &attributes
                .get(if unit > 1 { "encoding" } else { "lossy" })?
                .key;
            diagnostics.on(key, "`&str` can only borrow strict UTF-8: use `String`");
        }
        Shape::Text { .. } | Shape::Named(_) => {
            return Some(Coding::Text {
                unit,
                bom: attributes.has("bom"),
                lossy,
            });
        }
        _ => diagnostics.on(
            &first.key,
            format_args!("`{}` needs text: use `String`, or remove it", first.key),
        ),
    }
    None
}

fn bits(
    shape: &Shape,
    literal: &Expr,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Coding> {
    let mut fail = |tokens: &dyn quote::ToTokens, message: &str| {
        diagnostics.on(tokens, message);
        None
    };
    let Some(each @ 1..=128) = integer(literal) else {
        return fail(literal, "`bits` takes a literal from 1 to 128");
    };
    let each = each as u32;
    let capacity = match shape.innermost() {
        Shape::Primitive(primitive @ (Primitive::Integer { .. } | Primitive::Bool)) => {
            primitive.size() as u32 * 8
        }
        Shape::Named(_) => 128,
        _ => {
            return fail(
                &attributes.get("bits")?.key,
                "`bits` needs an integer, a `bool` or an enum without data: remove it",
            );
        }
    };
    if each > capacity {
        return fail(
            literal,
            &format!("the type holds only {capacity} bits: lower `bits` or widen the type"),
        );
    }
    let (mut part, mut count) = (shape, Some(1_i128));
    while let Shape::Array(element, _, len) = part {
        count = count
            .zip(integer(len))
            .and_then(|(count, len)| count.checked_mul(len));
        part = element;
    }
    let width = count
        .and_then(|count| count.checked_mul(each.into()))
        .filter(|width| (1..=128).contains(width));
    let obstacle = attributes
        .any(&["when", "at", "endianness", "size", "size_prefix", "rest"])
        .or(attributes.any(LIST_ENDS));
    let is_narrowed = |obstacle: &Attribute| {
        each.is_multiple_of(8)
            && ["when", "at", "endianness"]
                .iter()
                .any(|key| obstacle.key == key)
    };
    match (width, obstacle) {
        (Some(width), None) if matches!(part, Shape::Primitive(..) | Shape::Named(_)) => {
            Some(Coding::Bits {
                each,
                width: width as u32,
                literal: literal.clone(),
            })
        }
        (_, Some(obstacle)) if !shape.is_open() && !is_narrowed(obstacle) => fail(
            &obstacle.key,
            &format!("`{}` conflicts with `bits`: remove one", obstacle.key),
        ),
        _ if each.is_multiple_of(8) && shape.innermost().primitive() != Some(Primitive::Bool) => {
            Some(Coding::Narrow(each as usize / 8))
        }
        _ if matches!(shape, Shape::Array(..)) => fail(
            literal,
            "an array of bit fields has a literal length and takes 1 to 128 bits: split it, or use whole bytes",
        ),
        _ => fail(
            literal,
            "the elements of a list take whole bytes: use a multiple of 8, or a record of bit fields",
        ),
    }
}

fn check_ends(
    shape: &Shape,
    ty: &Type,
    coding: &Coding,
    attributes: &Attributes,
    ends: &mut Ends,
    diagnostics: &mut Diagnostics,
) {
    let whole = shape.unboxed();
    let is_coded = matches!(coding, Coding::Codec(_, false));
    if let Some(end) = attributes
        .any(LIST_ENDS)
        .filter(|_| is_coded || !whole.is_open() && !matches!(whole, Shape::Named(_)))
    {
        return diagnostics.on(
            &end.key,
            format_args!(
                "`{}` needs a `Vec`, bytes or text: remove it, or change the type",
                end.key
            ),
        );
    }
    if let (Some(until), Shape::Text { .. }) = (attributes.get("until"), whole) {
        return diagnostics.on(
            &until.key,
            "text has no elements for `until`: use `terminator`",
        );
    }
    if let Some(partial) = attributes.get("partial") {
        let is_list = matches!(whole, Shape::Vec(..) | Shape::Named(_)) && !is_coded;
        if matches!(whole, Shape::Primitive(_) | Shape::Array(..)) {
            let message = "this type has a fixed size, and cannot be cut short: remove `partial`";
            return diagnostics.on(&partial.key, message);
        } else if ends.rest && !is_list {
            let message = "with `rest`, `partial` keeps the whole elements of a `Vec`: remove it";
            return diagnostics.on(&partial.key, message);
        } else if let Some(end) = attributes.any(LIST_ENDS).filter(|_| ends.rest) {
            let message = format!("`{}` conflicts with `rest, partial`: remove one", end.key);
            return diagnostics.on(&end.key, message);
        }
    }
    if is_coded {
        return;
    }
    if whole.is_open() && !ends.is_given() {
        let message = "this field does not show where it ends: add `size`, `count`, a prefix, `terminator`, `until` or `rest`";
        return diagnostics.on(ty, message);
    }
    let mut part = whole;
    while let (Shape::Vec(element, element_ty) | Shape::Array(element, element_ty, _), false) =
        (part, matches!(coding, Coding::Codec(..)))
    {
        if element.is_open() {
            return diagnostics.on(element_ty, "these elements do not show where they end: wrap the element in a record whose field says so");
        }
        part = element.unboxed();
    }
    if let (Some(terminator), Some(bytes), Coding::Text { unit, .. }) =
        (attributes.get("terminator"), &ends.terminator, coding)
        && bytes.len() % unit != 0
    {
        return diagnostics.on(
            &terminator.tokens,
            format_args!(
                "a terminator is made of code units, which take {unit} bytes here: lengthen it"
            ),
        );
    }
    let Some(size) = attributes.get("size") else {
        return;
    };
    if attributes.has("checksum") && ends.fixed_size().is_none() {
        return diagnostics.on(
            &size.tokens,
            "a checksum needs a fixed size: use a number or a constant",
        );
    }
    let own_size = whole
        .primitive()
        .map(Primitive::size)
        .or(whole.byte_array_len())
        .filter(|_| matches!(coding, Coding::Default));
    match (
        ends.size.as_ref().and_then(Amount::literal),
        own_size,
        coding,
    ) {
        (Some(given), Some(own), _) if given == own && ends.pad.is_none() => ends.size = None,
        (Some(0), ..) if matches!(whole.primitive(), Some(Primitive::Integer { .. })) => {
            diagnostics.on(
                &size.tokens,
                "an integer takes at least 1 byte: raise `size`",
            );
        }
        (Some(given), Some(own), _)
            if !matches!(whole.primitive(), Some(Primitive::Integer { .. }))
                && (given < own || ends.pad.is_none()) =>
        {
            diagnostics.on(
                &size.tokens,
                format_args!("`size` is {given}, but the type takes {own} bytes: correct it"),
            );
        }
        (
            Some(given),
            _,
            Coding::Text {
                unit, lossy: false, ..
            },
        ) if given % unit != 0 && ends.pad.is_none() => {
            diagnostics.on(
                &size.tokens,
                format_args!(
                    "`size` counts bytes, and a code unit takes {unit}: use a multiple of that"
                ),
            );
        }
        _ => {}
    }
}

/// Reports attributes that only a record, or a type of the user's, can make use of.
fn check_passing(shape: &Shape, attributes: &Attributes, diagnostics: &mut Diagnostics) {
    if matches!(shape.innermost(), Shape::Named(_)) {
        return;
    }
    if let Some(args) = attributes.get("args") {
        diagnostics.on(&args.key, "only a record takes arguments: remove `args`");
    } else if let Some(select) = attributes.get("select") {
        diagnostics.on(
            &select.key,
            "`select` needs an enum with `#[bv(external)]`: change the type, or remove it",
        );
    } else if let Some(selects) = attributes.get("selects_endianness") {
        diagnostics.on(&selects.key, "`selects_endianness` needs a type that converts into `Endianness`: use an enum of your own");
    } else if let Some(checksum) = attributes.get("checksum")
        && !matches!(shape.primitive(), Some(Primitive::Integer { .. }))
        && !matches!(shape, Shape::Array(element, ..) if element.is_byte())
    {
        diagnostics.on(
            &checksum.key,
            "a checksum is an integer or a byte array: change the type",
        );
    }
}
