//! Prepares the item, so that the later stages need not care what its author called things.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Meta};

/// Makes the tokens the derive's own, where they stand.
///
/// Lints then pass over the code that is generated from them. `#[allow]` would not do: it is an error
/// under `#[forbid]`. A field's name also means the same whichever `macro_rules!` macro spelt it.
pub(in crate::derive) fn adopt(tokens: TokenStream) -> TokenStream {
    let own = |span: Span| span.resolved_at(Span::call_site());
    let adopt_one = |mut token| {
        match &token {
            TokenTree::Group(group) => token = regroup(group, adopt(group.stream())),
            TokenTree::Ident(name) => match name.to_string().as_str() {
                "$crate" => return token,
                // The user's edition may be older than this keyword.
                "gen" => token = Ident::new_raw("gen", name.span()).into(),
                _ => {}
            },
            // rustc should still say when a number does not fit its type.
            TokenTree::Literal(literal) if literal.to_string().starts_with(char::is_numeric) => {
                return token;
            }
            _ => {}
        }
        token.set_span(own(token.span()));
        token
    };
    tokens.into_iter().map(adopt_one).collect()
}

pub(in crate::derive) fn item(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let mut item: DeriveInput = syn::parse2(tokens.clone())?;
    let generics = &item.generics;
    let is_bounded = generics.where_clause.is_some() || generics.type_params().next().is_some();
    if is_bounded && generics.lifetimes().all(|own| own.lifetime.ident != "a") {
        // A view's lifetime is `'a`, which a bound's `for<'a>` may not shadow.
        item = syn::parse2(rename(tokens, &|name, is_lifetime| {
            (is_lifetime && name == "a").then(|| Ident::new("__a", name.span()))
        }))?;
    }
    mark_variables(&mut item);
    Ok(item)
}

/// Spells a field or an argument such as `Width` as `r#Width` in attributes, where a capital otherwise
/// marks a constant.
fn mark_variables(item: &mut DeriveInput) {
    let mut names = parameter_names(&item.attrs);
    let mut attributes: Vec<_> = item.attrs.iter_mut().collect();
    let mut fields = Vec::new();
    match &mut item.data {
        Data::Struct(data) => fields.extend(&mut data.fields),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                attributes.extend(&mut variant.attrs);
                fields.extend(&mut variant.fields);
            }
        }
        Data::Union(_) => {}
    }
    for field in fields {
        names.extend(field.ident.as_ref().map(IdentExt::unraw));
        attributes.extend(&mut field.attrs);
    }
    names.retain(|name| name != "Self" && name.to_string().starts_with(char::is_uppercase));
    for attribute in attributes.into_iter().filter(|_| !names.is_empty()) {
        if let Meta::List(list) = &mut attribute.meta
            && list.path.is_ident("bv")
        {
            list.tokens = rename(list.tokens.clone(), &|name, is_lifetime| {
                (!is_lifetime && names.contains(name))
                    .then(|| Ident::new_raw(&name.to_string(), name.span()))
            });
        }
    }
}

fn parameter_names(attributes: &[syn::Attribute]) -> Vec<Ident> {
    let mut unreported = crate::diagnostics::Diagnostics::default();
    let parsed = super::Attributes::parse(attributes, super::Place::Enum, &mut unreported);
    let names = parsed.parameters().iter().map(|(name, _)| name.unraw());
    names.collect()
}

/// Replaces each name for which `new` gives another. It is told whether the name is a lifetime's.
fn rename(tokens: TokenStream, new: &dyn Fn(&Ident, bool) -> Option<Ident>) -> TokenStream {
    let mut after_quote = false;
    let rename_one = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        let is_lifetime = std::mem::replace(&mut after_quote, is_quote);
        match &token {
            TokenTree::Group(group) => regroup(group, rename(group.stream(), new)),
            TokenTree::Ident(name) => new(name, is_lifetime).map_or(token, TokenTree::Ident),
            _ => token,
        }
    };
    tokens.into_iter().map(rename_one).collect()
}

fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}
