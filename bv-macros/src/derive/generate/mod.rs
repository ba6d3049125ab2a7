//! Generates code from the model. It is thin: it names offsets and wires, and calls the runtime.

mod checks;
mod checksum;
mod describe;
mod docs;
mod edit;
mod enums;
mod evaluate;
mod gates;
mod generics;
mod load;
mod read;
mod rewrite;
mod seen;
mod setter;
mod settle;
mod structs;
mod usage;
mod view;
mod wire;
mod words;
mod write;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::model::{Body, Data, Order, Record};
use crate::diagnostics::Diagnostics;
use crate::literal::{Constant, Symbol};
use generics::{Generics, Lifetimes};

/// What every part of the output is generated from.
#[derive(Clone)]
struct Generator<'g> {
    record: &'g Record<'g>,
    /// The paths of the crate and of its `__private` module.
    root: &'g Path,
    p: Path,
    generics: &'g Generics,
    lifetimes: Lifetimes,
}

/// A path that generated code uses all the time. A single name is much quicker to emit and to resolve.
#[derive(Clone)]
enum Path {
    Imported(Ident),
    Full(TokenStream),
}

impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Imported(name) => name.to_tokens(tokens),
            Self::Full(path) => path.to_tokens(tokens),
        }
    }
}

/// The same, within a struct or a variant.
#[derive(Clone, Copy)]
struct Scope<'g> {
    g: &'g Generator<'g>,
    body: &'g Body<'g>,
}

pub(super) fn record(record: &Record, root: &TokenStream) -> TokenStream {
    let generics = &Generics::new(record, root);
    let outside = Generator {
        record,
        root: &Path::Full(root.clone()),
        p: Path::Full(quote!(#root::__private)),
        generics,
        lifetimes: Lifetimes::Erased,
    };
    let g = Generator {
        record,
        root: &Path::Imported(format_ident!("__bv")),
        p: Path::Imported(format_ident!("__p")),
        generics,
        lifetimes: Lifetimes::Erased,
    };
    let (public, hidden) = match &record.data {
        Data::Struct(body) => (
            structs::views(Scope { g: &outside, body }),
            structs::impls(Scope { g: &g, body }),
        ),
        Data::Enum(data) => (enums::view(&outside, data), enums::impls(&g, data)),
    };
    let description = describe::record(&g);
    let markers = checks::markers(&g);
    let checks = checks::items(&g);
    let gates = gates::aliases(&outside);
    quote! {
        #gates
        #public
        const _: () = {
            use #root as __bv;
            use __bv::__private::{self as __p, Editor as _};
            use __bv::Endianness::{Big as __Big, Little as __Little};
            #description
            #hidden
            #markers
            #checks
        };
    }
}

/// The errors, and impls whose types are errors too. rustc is silent about those, so no use adds to them.
pub(super) fn placeholder(
    item: &syn::DeriveInput,
    root: &TokenStream,
    diagnostics: Diagnostics,
) -> TokenStream {
    let (name, visibility) = (&item.ident, &item.vis);
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let (first, others) = diagnostics.split_first();
    let (view, view_mut) = (format_ident!("{name}View"), format_ident!("{name}ViewMut"));
    let (declared, passed) = generics::without_lifetimes(&item.generics);
    let types = item
        .generics
        .type_params()
        .map(|parameter| &parameter.ident);
    let broken = quote!(<[fn(#(&#types),*); #first] as #root::__private::Wire>::View<'a>);
    quote! {
        #[doc(hidden)]
        #visibility type #view<'a, #declared> = #broken;
        #[doc(hidden)]
        #visibility type #view_mut<'a, #declared> = #view<'a, #(#passed),*>;
        impl #parameters #root::Field for #name #arguments #bounds {
            type Codec = #view<'static, #(#passed),*>;
        }
        impl #parameters #root::Record for #name #arguments #bounds {
            const LAYOUT: &'static #root::layout::Layout = loop {};
        }
        #others
    }
}

/// A generated variable, as `__slot3`.
fn local(kind: &str, index: usize) -> Ident {
    Ident::new(&format!("__{kind}{index}"), Span::call_site())
}

fn number(n: usize) -> Literal {
    Literal::usize_unsuffixed(n)
}

impl Generator<'_> {
    fn with(&self, lifetimes: Lifetimes) -> Self {
        Self {
            lifetimes,
            ..self.clone()
        }
    }

    /// The record's layout, in any impl.
    fn layout(&self) -> TokenStream {
        let (root, wire) = (self.root, &self.generics.wire);
        quote!(<#wire as #root::Record>::LAYOUT)
    }

    fn symbol(&self, symbol: Symbol) -> TokenStream {
        let root = self.root;
        match symbol {
            Symbol::Big if matches!(root, Path::Imported(_)) => quote!(__Big),
            Symbol::Little if matches!(root, Path::Imported(_)) => quote!(__Little),
            Symbol::Big => quote!(#root::Endianness::Big),
            Symbol::Little => quote!(#root::Endianness::Little),
            Symbol::Native => quote!(#root::Endianness::NATIVE),
        }
    }

    /// An order as a constant or a variable. That of an expression has been put in `__own_order`.
    fn order(&self, order: &Order) -> TokenStream {
        match order {
            Order::Fixed(symbol) => self.symbol(*symbol),
            Order::Inherited => quote!(__order),
            Order::Selected(index) => local("order", *index).into_token_stream(),
            Order::Expr(_) => quote!(__own_order),
        }
    }

    /// Constant bytes in `order`, as a `&'static [u8; N]`.
    fn bytes(&self, constant: &Constant, order: &Order) -> TokenStream {
        let (big, little) = both_orders(constant);
        if !constant.depends_on_order() {
            return big;
        }
        let (root, order) = (self.root, self.order(order));
        quote!(match #order { #root::Endianness::Big => #big, #root::Endianness::Little => #little })
    }

    /// The type of the arguments, and a statement that takes `__args` apart.
    fn arguments(&self) -> (TokenStream, TokenStream) {
        let mut parameters: Vec<_> = self
            .record
            .parameters
            .iter()
            .enumerate()
            .map(|(index, (_, ty))| (local("argument", index), ty))
            .collect();
        if let Data::Enum(data) = &self.record.data
            && data.is_external
        {
            parameters.insert(0, (format_ident!("__tag"), &data.tag.ty));
        }
        let names = parameters.iter().map(|(name, _)| name);
        let types = parameters.iter().map(|(_, ty)| self.generics.erase(ty));
        if parameters.is_empty() {
            (quote!(()), quote!())
        } else {
            (quote!((#(#types),*)), quote!(let (#(#names),*) = __args;))
        }
    }

    /// The members of `Wire` that structs and enums share.
    fn wire_head(&self) -> TokenStream {
        let (p, root, layout) = (&self.p, self.root, self.layout());
        let (arguments, unpack) = self.arguments();
        let no_args = if unpack.is_empty() {
            quote!(#p::Some(()))
        } else {
            quote!(#p::None)
        };
        quote! {
            const TYPE: #root::layout::Type = #p::record_type(#layout);
            const NO_ARGS: #p::Option<<Self as #p::Wire>::Args> = #no_args;
            type Args = #arguments;
            type Family = #p::Items;
        }
    }

    /// `Wire::read` around `body`.
    fn read_function(&self, body: &TokenStream) -> TokenStream {
        let (p, root, layout) = (&self.p, self.root, self.layout());
        let (unpack, checks) = (self.arguments().1, checks::inline(self));
        quote! {
            #[inline]
            fn read<'a, __M: #p::Mode>(
                __c: &mut #p::Reader<'a, __M>,
                __order: #root::Endianness,
                __args: <Self as #p::Wire>::Args,
            ) -> #p::Step<<Self as #p::Wire>::Slot<'a>> {
                #checks
                #unpack
                let #p::Ok(__start) = __c.enter(#layout) else { return #p::Err(#p::Failed) };
                #body
            }
        }
    }

    /// `Write::write` around `body`.
    fn write_function(&self, body: &TokenStream) -> TokenStream {
        let (p, root, owned) = (&self.p, self.root, &self.generics.owned);
        let (unpack, checks) = (self.arguments().1, checks::inline(self));
        quote! {
            #[inline]
            fn write<__P: #p::Pass>(
                __c: &mut #p::Writer<'_, __P>,
                __value: &#owned,
                __order: #root::Endianness,
                __args: <Self as #p::Wire>::Args,
            ) -> #p::Step {
                #checks
                #unpack
                let __start = __c.enter();
                #body
                __c.leave(__start);
                #p::Ok(())
            }
        }
    }

    /// `Clone` and `Copy`, without the bounds that deriving them would add.
    fn copy(&self, name: &Ident) -> TokenStream {
        let p = &self.p;
        let Generics {
            parameters,
            arguments,
            bounds,
            ..
        } = self.generics;
        quote! {
            #[automatically_derived]
            impl<'a, #parameters> #p::Clone for #name<'a, #arguments> where #bounds {
                #[inline]
                fn clone(&self) -> Self { *self }
            }
            impl<'a, #parameters> #p::Copy for #name<'a, #arguments> where #bounds {}
        }
    }
}

fn both_orders(constant: &Constant) -> (TokenStream, TokenStream) {
    use bytevector_runtime::Endianness::{Big, Little};
    (constant.tokens(Big), constant.tokens(Little))
}
