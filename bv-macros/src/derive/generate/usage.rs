//! How an expression uses a field, as far as its spelling shows. That decides what the name is bound to.

use syn::Expr;

use crate::derive::model::{Field, is_same};
use crate::derive::parse::{expression_text, mentions, methods_called_on};

/// Whether `expr` calls or indexes anything, but for the methods that take no time.
pub(super) fn may_walk(expr: &Expr) -> bool {
    let text = [".len()", ".is_empty()", ".is_some()", ".is_none()"]
        .iter()
        .fold(expression_text(expr), |text, call| text.replace(call, ""));
    let follows_name = |before: &u8| before.is_ascii_alphanumeric() || b"_>!".contains(before);
    (text.as_bytes().windows(2))
        .any(|pair| matches!(pair, [before, b'(' | b'['] if follows_name(before)))
}

/// Whether `expr` does anything with the field but call one of `methods`.
fn does_more_than(methods: &[&str], expr: &Expr, field: &Field) -> bool {
    let calls = methods_called_on(&field.member.name, expr);
    calls
        .iter()
        .any(|call| !call.as_deref().is_some_and(|call| methods.contains(&call)))
}

/// Whether `expr` asks more of a boxed field than whether it is there.
pub(super) fn opens_box(expr: &Expr, field: &Field) -> bool {
    does_more_than(&["is_some", "is_none"], expr, field)
}

/// Whether `expr` asks for the field's `encoded_len()`.
pub(super) fn measures(expr: &Expr, field: &Field) -> bool {
    let calls = methods_called_on(&field.member.name, expr);
    calls.iter().flatten().any(|call| call == "encoded_len")
}

/// Whether `expr` wants anything of the field but that.
pub(super) fn needs_value(expr: &Expr, field: &Field) -> bool {
    does_more_than(&["encoded_len"], expr, field)
}

/// Whether an `assert` wants its own field as an `Option`, rather than the value inside.
pub(super) fn treats_as_option(expr: &Expr, field: &Field) -> bool {
    const STEMS: &[&str] = &["is_some", "is_none", "unwrap", "map_or", "and_then"];
    let (name, text) = (&field.member.name, expression_text(expr));
    let is_of_option = |call: &String| STEMS.iter().any(|stem| call.starts_with(stem));
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    !mentions(expr)
        .iter()
        .any(|mentioned| is_same(mentioned, name))
        || methods_called_on(name, expr)
            .iter()
            .flatten()
            .any(is_of_option)
        || words.any(|word| matches!(word, "Some" | "None"))
}
