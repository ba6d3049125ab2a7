//! `#[derive(Record)]`, in three stages: `parse` the attributes, `check` them into one `model`, and
//! `generate` everything from that model.

mod check;
mod generate;
mod model;
mod parse;

use proc_macro2::TokenStream;

use crate::diagnostics::Diagnostics;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let item: syn::DeriveInput = match syn::parse2(input) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let attributes =
        parse::Attributes::parse(&item.attrs, parse::Place::of(&item.data), &mut diagnostics);
    let root = attributes.crate_path();
    match check::record(&item, &attributes, &mut diagnostics) {
        Some(record) if diagnostics.count() == 0 => generate::record(&record, &root),
        _ => generate::placeholder(&item, &root, diagnostics),
    }
}
