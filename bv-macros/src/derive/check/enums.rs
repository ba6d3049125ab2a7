//! Checks an enum's tag and its variants' tags.

use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Expr, parse_quote_spanned};

use super::{Context, body, members, representations, stored};
use crate::derive::model::{Enum, Member, Record, Stored, Tag, Variant};
use crate::derive::parse::{Attributes, Place, Primitive, Shape, Value, integer, peel, type_text};
use crate::diagnostics::Diagnostics;

pub(super) fn check<'i>(
    record: &Record<'i>,
    data: &'i syn::DataEnum,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Enum<'i>> {
    let errors = diagnostics.count();
    let parsed: Vec<_> = data
        .variants
        .iter()
        .map(|variant| Attributes::parse(&variant.attrs, Place::Variant, diagnostics))
        .collect();
    if attributes.is_damaged || diagnostics.count() > errors {
        return None;
    }
    if data.variants.is_empty() {
        diagnostics.on(
            &record.item.ident,
            "no bytes are a value of an empty enum: add a variant",
        );
        return None;
    }
    let tag = tag_type(record.item, attributes, diagnostics)?;
    let shape = Shape::of(&tag.ty);
    let is_external = attributes.has("external");
    let head = if is_external {
        Some(0)
    } else {
        shape
            .primitive()
            .map(Primitive::size)
            .or(shape.byte_array_len())
            .filter(|_| tag.codec.is_none())
    };
    let context = Context {
        record,
        attributes,
        head,
    };
    let is_numbered = !parsed.iter().any(|variant| variant.has("tag"));
    let (mut variants, mut numbering) = (Vec::<Variant>::new(), Numbering::default());
    for (source, attributes) in data.variants.iter().zip(&parsed) {
        let discriminant = numbering.next(source, &tag.ty);
        let Some(variant_tag) =
            variant_tag(source, attributes, discriminant, is_numbered, diagnostics)
        else {
            continue;
        };
        let place = attributes.any(&["tag", "other"]).map(|tag| {
            if tag.key == "tag" {
                tag.tokens.clone()
            } else {
                tag.key.to_token_stream()
            }
        });
        let place = place.unwrap_or_else(|| source.ident.to_token_stream());
        if let Some(message) =
            misfit(&variant_tag, &shape, &tag).or_else(|| clash(&variant_tag, &variants))
        {
            diagnostics.on(place, message);
            continue;
        }
        let mut members = members(&source.fields);
        let keeps_tag = matches!(variant_tag, Tag::Range(_) | Tag::Other) && !is_external;
        if keeps_tag && !can_keep(source, members.first(), &tag, diagnostics) {
            continue;
        }
        let keeper = keeps_tag.then(|| members.remove(0));
        variants.extend(
            body(&context, members, keeper, attributes, diagnostics).map(|body| Variant {
                source,
                tag: variant_tag,
                body,
            }),
        );
    }
    Some(Enum {
        tag,
        is_external,
        variants,
    })
}

fn tag_type(
    item: &syn::DeriveInput,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) -> Option<Stored> {
    let is_integer = |ty: &syn::Type| Shape::of(ty).primitive().is_some();
    let repr = representations(item)
        .map(|word| syn::parse_quote!(#word))
        .find(is_integer);
    let Some(ty) = attributes.ty("tag").or(repr.as_ref()) else {
        diagnostics.on(
            &item.ident,
            "an enum needs a tag: add `#[bv(tag = u8)]` or `#[repr(u8)]`, with the \
                 type that is stored",
        );
        return None;
    };
    stored(ty, true, diagnostics)
}

/// Rust's discriminants: the last one that was given, and the number of variants since.
#[derive(Default)]
struct Numbering {
    base: Option<Expr>,
    since: u32,
}

impl Numbering {
    fn next(&mut self, variant: &syn::Variant, ty: &syn::Type) -> Expr {
        if let Some((_, given)) = &variant.discriminant {
            *self = Self {
                base: Some(given.clone()),
                since: 0,
            };
        }
        let since = proc_macro2::Literal::u32_unsuffixed(self.since);
        let span = variant.ident.span();
        let literal = self
            .base
            .as_ref()
            .map_or(Some(0), integer)
            .and_then(|base| base.checked_add(self.since.into()));
        self.since += 1;
        match (literal, &self.base) {
            (None, Some(base)) => parse_quote_spanned!(base.span()=> (#base) as #ty + #since),
            (literal, _) => {
                let mut literal = proc_macro2::Literal::i128_unsuffixed(literal.unwrap_or(0));
                literal.set_span(span);
                syn::parse_quote!(#literal)
            }
        }
    }
}

fn variant_tag(
    source: &syn::Variant,
    attributes: &Attributes,
    discriminant: Expr,
    is_numbered: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Tag> {
    match (
        attributes.get("tag").map(|tag| &tag.value),
        attributes.get("other"),
    ) {
        (Some(_), Some(other)) => {
            diagnostics.on(&other.key, "`other` conflicts with `tag`: remove one")
        }
        (None, Some(_)) => return Some(Tag::Other),
        (Some(Value::Bytes(bytes)), _) => return Some(Tag::Bytes(bytes.clone())),
        (Some(Value::Expr(expr)), _) => {
            return Some(if let Expr::Range(range) = peel(expr) {
                Tag::Range(range.clone())
            } else {
                Tag::Integer(expr.clone())
            });
        }
        _ if is_numbered || source.discriminant.is_some() => {
            return Some(Tag::Integer(discriminant));
        }
        _ => diagnostics.on(
            &source.ident,
            "this variant has no tag: add `#[bv(tag = …)]` or `#[bv(other)]`",
        ),
    }
    None
}

/// The least and the greatest tag, if the spelling shows them.
fn bounds(tag: &Tag) -> Option<(i128, i128)> {
    match tag {
        Tag::Integer(expr) => integer(expr).map(|n| (n, n)),
        Tag::Range(range) => {
            let is_open = matches!(range.limits, syn::RangeLimits::HalfOpen(_));
            Some((
                integer(range.start.as_ref()?)?,
                integer(range.end.as_ref()?)?.saturating_sub(is_open.into()),
            ))
        }
        _ => None,
    }
}

/// Why the tag's type cannot hold this tag.
fn misfit(tag: &Tag, shape: &Shape, stored: &Stored) -> Option<String> {
    let ty = type_text(&stored.ty).replace("::core::primitive::", "");
    let too_large = format!("this tag does not fit in `{ty}`: change it, or widen the enum's tag");
    match (tag, shape) {
        (Tag::Bytes(bytes), _) if bytes.depends_on_order() => {
            Some("a tag is the same in either byte order: spell out its bytes".into())
        }
        (Tag::Bytes(bytes), Shape::Primitive(..)) => Some(format!(
            "the enum's tag is a `{ty}`: give an integer, or make it `tag = [u8; {}]`",
            bytes.len()
        )),
        (Tag::Bytes(bytes), _) if shape.byte_array_len().is_some_and(|len| len != bytes.len()) => {
            Some(format!(
                "this tag has {} bytes, but the enum's is a `{ty}`: correct it",
                bytes.len()
            ))
        }
        (Tag::Integer(_) | Tag::Range(_), Shape::Array(..)) => Some(format!(
            "the enum's tag is a `{ty}`: give bytes, as in `tag = b\"…\"`"
        )),
        (Tag::Integer(expr), _)
            if integer(expr).is_none()
                && matches!(peel(expr), Expr::Lit(literal) if !matches!(literal.lit, syn::Lit::Int(_))) =>
        {
            Some("a tag is an integer, a range or bytes: write a character as `b'a'`".into())
        }
        (Tag::Range(range), Shape::Primitive(primitive))
            if range.end.is_none()
                && range
                    .start
                    .as_deref()
                    .and_then(integer)
                    .is_some_and(|first| !primitive.holds(first)) =>
        {
            Some(too_large)
        }
        _ => match (bounds(tag)?, shape.primitive()?) {
            ((first, last), _) if first > last => {
                Some("this range is empty: put the least tag first".into())
            }
            ((first, last), primitive) if primitive.holds(first) && primitive.holds(last) => None,
            _ => Some(too_large),
        },
    }
}

/// Which earlier variant has this tag. A single tag within a range is none: it takes precedence.
fn clash(tag: &Tag, earlier: &[Variant]) -> Option<String> {
    let clashes = |other: &&Variant| match (tag, &other.tag) {
        (Tag::Other, Tag::Other) => true,
        (Tag::Bytes(a), Tag::Bytes(b)) => a.bytes().is_some() && a.bytes() == b.bytes(),
        (Tag::Integer(_), Tag::Integer(_)) | (Tag::Range(_), Tag::Range(_)) => bounds(tag)
            .zip(bounds(&other.tag))
            .is_some_and(|((a, b), (c, d))| a <= d && c <= b),
        _ => false,
    };
    let name = &earlier.iter().find(clashes)?.source.ident;
    Some(match tag {
        Tag::Other => format!("`{name}` already takes the other tags: give this variant a `tag`"),
        _ => format!("`{name}` already has this tag: choose another"),
    })
}

fn can_keep(
    variant: &syn::Variant,
    first: Option<&Member>,
    tag: &Stored,
    diagnostics: &mut Diagnostics,
) -> bool {
    let name = &variant.ident;
    let ty = type_text(&tag.ty).replace("::core::primitive::", "");
    let Some(first) = first else {
        diagnostics.on(
            name,
            format_args!(
                "this variant must keep its tag in order to write it back: make it `{name}({ty})`"
            ),
        );
        return false;
    };
    let (kept, stored) = (Shape::of(&first.source.ty), Shape::of(&tag.ty));
    let is_known = |shape: &Shape| !matches!(shape, Shape::Named(_));
    if let Some(attribute) = first
        .source
        .attrs
        .iter()
        .find(|attribute| attribute.path().is_ident("bv"))
    {
        diagnostics.on(
            attribute,
            format_args!(
                "the first field keeps the tag, and takes no attributes: put a `{ty}` before it"
            ),
        );
    } else if is_known(&kept)
        && is_known(&stored)
        && (kept.primitive() != stored.primitive()
            || matches!(kept, Shape::Array(..)) != matches!(stored, Shape::Array(..)))
    {
        diagnostics.on(
            &first.source.ty,
            format_args!("the first field keeps the tag: make it a `{ty}`"),
        );
    } else {
        return true;
    }
    false
}
