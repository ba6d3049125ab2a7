//! Checks a record's attributes against each other and against its types, and builds the model.

mod checksums;
mod coding;
mod combinations;
mod computed;
mod ends;
mod enums;
mod expressions;
mod field;
mod gates;
mod references;
mod runs;

use quote::format_ident;
use syn::Expr;
use syn::spanned::Spanned;

use super::model::{Amount, Body, Coding, Data, Field, Member, Order, Record, Stored};
use super::parse::{Attributes, Place, Primitive, Shape, Value, integer, is_constant};
use crate::diagnostics::Diagnostics;

/// What a body needs to know of its record.
struct Context<'c, 'i> {
    record: &'c Record<'i>,
    attributes: &'c Attributes,
    /// The number of bytes before the first field, if the spelling shows it.
    head: Option<usize>,
}

pub(super) fn record<'i>(
    item: &'i syn::DeriveInput,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Record<'i>> {
    refuse_packed(item, diagnostics);
    expressions::check(attributes, diagnostics);
    let parameters = attributes.parameters().to_vec();
    for (index, (name, ty)) in parameters.iter().enumerate() {
        if parameters[..index]
            .iter()
            .any(|(earlier, _)| earlier == name)
        {
            diagnostics.on(name, format_args!("`{name}` is given twice: rename one"));
        }
        if matches!(ty, syn::Type::Reference(reference) if reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident != "static"))
            || matches!(
                Shape::of(ty),
                Shape::Vec(..) | Shape::Box(..) | Shape::Text { borrows: false }
            )
        {
            diagnostics.on(ty, "an argument is `Copy` and borrows nothing: pass a number, an array or a plain enum");
        }
    }
    let mut record = Record {
        item,
        order: match attributes.get("endianness").map(|order| &order.value) {
            Some(Value::Symbol(symbol)) => Some(*symbol),
            _ => None,
        },
        magic: attributes.bytes("magic"),
        align: constant(attributes, "align", diagnostics)
            .and_then(|_| amount(attributes, "align", diagnostics)),
        size: constant(attributes, "size", diagnostics),
        is_aligned: attributes.has("aligned"),
        parameters,
        data: Data::Struct(Body::default()),
        gates: Vec::new(),
    };
    record.data = match &item.data {
        syn::Data::Struct(data) => {
            let context = Context {
                record: &record,
                attributes,
                head: Some(0),
            };
            Data::Struct(body(
                &context,
                members(&data.fields),
                None,
                &Attributes::default(),
                diagnostics,
            )?)
        }
        syn::Data::Enum(data) => Data::Enum(Box::new(enums::check(
            &record,
            data,
            attributes,
            diagnostics,
        )?)),
        syn::Data::Union(data) => {
            diagnostics.on(
                data.union_token,
                "a union cannot be a record: use an enum with a `tag`",
            );
            return None;
        }
    };
    let has_bits = |field: &Field| matches!(field.coding, Coding::Bits { .. });
    if let Some(order) = attributes.get("bit_order")
        && diagnostics.count() == 0
        && !record.fields().any(has_bits)
    {
        let message = "this record has no bit fields, and `bit_order` does not reach into \
                 others: move it to the record that has them";
        diagnostics.on(&order.key, message);
    }
    gates::install(&mut record);
    Some(record)
}

fn refuse_packed(item: &syn::DeriveInput, diagnostics: &mut Diagnostics) {
    if let Some(packed) = representations(item).find(|word| word == "packed") {
        diagnostics.on(
            packed,
            "a record's layout does not depend on `repr`, and its fields must be \
                 borrowable: remove `packed`",
        );
    }
}

/// The words in the item's `#[repr(…)]`.
fn representations(item: &syn::DeriveInput) -> impl Iterator<Item = proc_macro2::Ident> {
    let lists = item
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"))
        .filter_map(|repr| repr.meta.require_list().ok());
    lists
        .flat_map(|list| list.tokens.clone())
        .filter_map(|token| syn::parse2(token.into()).ok())
}

fn members(fields: &syn::Fields) -> Vec<Member<'_>> {
    let member = |(source, member)| {
        let name = match &member {
            syn::Member::Named(name) => name.clone(),
            syn::Member::Unnamed(index) => {
                format_ident!("_{}", index.index, span = Spanned::span(source))
            }
        };
        Member {
            source,
            member,
            name,
        }
    };
    fields.iter().zip(fields.members()).map(member).collect()
}

/// Each stage stops at its own mistakes, of which those of the next would only be echoes.
fn body<'i>(
    context: &Context<'_, 'i>,
    members: Vec<Member<'i>>,
    keeper: Option<Member<'i>>,
    variant: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Body<'i>> {
    let errors = diagnostics.count();
    expressions::check(variant, diagnostics);
    let (mut fields, mut attributes) = (Vec::new(), Vec::new());
    let mut order = context.record.first_order();
    for (index, member) in members.into_iter().enumerate() {
        let parsed = Attributes::parse(&member.source.attrs, Place::Field, diagnostics);
        if let Some(field) = field::check(member, &parsed, &order, diagnostics) {
            if field.selects_order {
                order = Order::Selected(index);
            }
            fields.push(field);
        }
        attributes.push(parsed);
    }
    if diagnostics.count() > errors || context.attributes.is_damaged {
        return None;
    }
    let asserts = context
        .attributes
        .all("assert")
        .chain(variant.all("assert"))
        .filter_map(|assert| assert.expr().cloned())
        .collect();
    let mut body = Body {
        keeper,
        fields,
        asserts,
        ..Body::default()
    };
    nothing_follows_rest(&body, &attributes, diagnostics);
    checksums::check(&mut body, &attributes, diagnostics);
    computed::order(&mut body, diagnostics);
    references::check(context, &body, diagnostics);
    runs::place(context, &mut body, &attributes, diagnostics);
    (diagnostics.count() == errors).then_some(body)
}

/// Reports a `rest` that leaves no bytes for a field that always takes some.
fn nothing_follows_rest(body: &Body, attributes: &[Attributes], diagnostics: &mut Diagnostics) {
    let mut in_line = (body.fields.iter().zip(attributes))
        .filter(|(field, _)| field.when.is_none() && field.at.is_none());
    let rest = in_line.find(|(field, _)| field.ends.rest && !field.ends.partial);
    let takes_bytes = |field: &Field| {
        field.shape.primitive().is_some() && !field.ends.is_given()
            || field.shape.byte_array_len().is_some_and(|len| len > 0)
    };
    if let (Some((_, attributes)), Some((later, _))) =
        (rest, in_line.find(|(field, _)| takes_bytes(field)))
    {
        let name = &later.member.name;
        diagnostics.on(
            attributes.get("rest").map(|rest| &rest.key),
            format_args!("`rest` leaves no bytes for `{name}`: give this field a `size`, or move it to the end"),
        );
    }
}

/// The attribute's expression, which must be known at compile time.
fn constant(attributes: &Attributes, key: &str, diagnostics: &mut Diagnostics) -> Option<Expr> {
    let expr = attributes.expr(key)?;
    if !is_constant(expr) {
        diagnostics.on(
            expr,
            format_args!("`{key}` here takes a number or a constant: replace this with one"),
        );
        return None;
    }
    is_number(expr, key, diagnostics).then(|| expr.clone())
}

/// Reports a literal that is no length.
fn is_number(expr: &Expr, key: &str, diagnostics: &mut Diagnostics) -> bool {
    let (least, most) = match key {
        "align" => (1, i32::MAX),
        "pad" => (0, u8::MAX.into()),
        _ => (0, i32::MAX),
    };
    let is_unbounded = matches!(key, "at" | "count");
    let is_wrong = match integer(expr) {
        Some(n) => n < least.into() || n > most.into() && !is_unbounded,
        None => matches!(super::parse::peel(expr), Expr::Lit(_)),
    };
    if is_wrong {
        let range = if is_unbounded {
            "that is not negative".into()
        } else {
            format!("from {least} to {most}")
        };
        diagnostics.on(
            expr,
            format_args!("`{key}` takes a whole number {range}: correct it"),
        );
    }
    !is_wrong
}

fn amount(attributes: &Attributes, key: &str, diagnostics: &mut Diagnostics) -> Option<Amount> {
    let expr = attributes
        .expr(key)
        .filter(|expr| is_number(expr, key, diagnostics))?;
    Some(match integer(expr) {
        Some(n) => Amount::Literal(n as usize),
        None if is_constant(expr) => Amount::Constant(expr.clone()),
        None => Amount::Dynamic(expr.clone()),
    })
}

/// The type of a prefix or a tag.
fn stored(ty: &syn::Type, may_be_bytes: bool, diagnostics: &mut Diagnostics) -> Option<Stored> {
    match Shape::of(ty) {
        Shape::Named(syn::Type::Path(path))
            if path
                .path
                .segments
                .last()
                .is_some_and(|last| last.ident == "Leb128") =>
        {
            return Some(Stored {
                ty: syn::parse_quote_spanned!(ty.span()=> ::core::primitive::u64),
                codec: Some(ty.clone()),
            });
        }
        Shape::Primitive(Primitive::Integer { .. }) | Shape::Named(_) => {}
        Shape::Array(element, ..) if may_be_bytes && element.is_byte() => {}
        _ => {
            let arrays = if may_be_bytes {
                ", a byte array such as `[u8; 4]`,"
            } else {
                ","
            };
            diagnostics.on(
                ty,
                format_args!("use an integer type such as `u16`{arrays} or `Leb128`"),
            );
            return None;
        }
    }
    Some(Stored {
        ty: ty.clone(),
        codec: None,
    })
}
