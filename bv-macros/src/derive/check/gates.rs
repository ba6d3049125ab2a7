//! What attributes require of the types behind names. Only rustc can tell, so each such type is put
//! behind a gate that asks it.

use proc_macro2::Ident;
use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Type, parse_quote_spanned};

use crate::derive::model::{Amount, Body, Coding, Data, Field, Gate, Record, Requirement, Stored};
use crate::derive::parse::{Shape, has_word, type_text};

pub(super) fn install(record: &mut Record) {
    let mut gates = Gates {
        item: record.item,
        list: Vec::new(),
    };
    match &mut record.data {
        Data::Struct(body) => gates.body(body),
        Data::Enum(data) => {
            let message = "cannot be a tag: use an integer type, a byte array or `Leb128`";
            let keepers = data
                .variants
                .iter()
                .filter_map(|variant| variant.body.keeper.as_ref());
            let kept = keepers
                .filter_map(|keeper| keeps(&keeper.source.ty, &data.tag.ty))
                .collect();
            gates.stored(&mut data.tag, "IS_TAG", message, kept);
            for variant in &mut data.variants {
                gates.body(&mut variant.body);
            }
        }
    }
    record.gates = gates.list;
}

struct Gates<'g> {
    item: &'g syn::DeriveInput,
    list: Vec<Gate>,
}

/// That `ty` passes the runtime's `probe`, or else `complaint` is made of it.
fn needs(ty: &Type, probe: &'static str, complaint: &str) -> Requirement {
    Requirement {
        types: vec![ty.clone()],
        probe,
        answer: true,
        message: format!("`{}` {complaint}", type_text(ty)),
    }
}

fn is_named(ty: &Type) -> bool {
    matches!(Shape::of(ty), Shape::Named(_))
}

/// That a variant's `first` field can keep the `tag`, unless their spelling has shown it.
fn keeps(first: &Type, tag: &Type) -> Option<Requirement> {
    let name = type_text(tag).replace("::core::primitive::", "");
    let complaint = format!(
        "cannot keep the tag, as this variant's first field must: put a `{name}` before it"
    );
    let mut needed = needs(first, "IS_SAME", &complaint);
    needed.types.push(tag.clone());
    (is_named(first) || is_named(tag)).then_some(needed)
}

fn pass(gate: &Ident, ty: &mut Type) {
    *ty = parse_quote_spanned!(ty.span()=> #gate<#ty>);
}

impl Gates<'_> {
    /// The name of a new gate. A constant in a type cannot use parameters, so bounds speak for those.
    fn open(&mut self, requirements: Vec<Requirement>) -> Option<Ident> {
        let generics = &self.item.generics;
        let parameters: Vec<_> = (generics.type_params().map(|parameter| &parameter.ident))
            .chain(generics.const_params().map(|parameter| &parameter.ident))
            .collect();
        let is_parameter =
            |word: &Ident| parameters.contains(&word) || word == "Self" && !parameters.is_empty();
        let mut types = requirements.iter().flat_map(|needed| &needed.types);
        if types.any(|ty| has_word(ty.to_token_stream(), &is_parameter)) {
            return None;
        }
        let name = format_ident!("__{}Gate{}", self.item.ident.unraw(), self.list.len());
        self.list.push(Gate {
            name: name.clone(),
            requirements,
        });
        Some(name)
    }

    fn stored(
        &mut self,
        stored: &mut Stored,
        probe: &'static str,
        complaint: &str,
        others: Vec<Requirement>,
    ) {
        let own = is_named(&stored.ty).then(|| needs(&stored.ty, probe, complaint));
        let requirements: Vec<_> = own.into_iter().chain(others).collect();
        if !requirements.is_empty()
            && let Some(gate) = self.open(requirements)
        {
            pass(&gate, &mut stored.ty);
        }
    }

    fn body(&mut self, body: &mut Body) {
        let lengths = body.fields.iter().flat_map(|field| {
            let amounts = [&field.ends.size, &field.skip, &field.align];
            (amounts.into_iter().flatten().filter_map(Amount::dynamic))
                .chain(&field.ends.count)
                .chain(&field.at)
        });
        let lengths: Vec<_> = lengths.filter_map(|expr| body.bare(expr)).collect();
        for index in 0..body.fields.len() {
            let selected = selected(body, &body.fields[index]);
            let field = &mut body.fields[index];
            for (_, prefix) in &mut field.ends.prefixes {
                let complaint = "cannot be a prefix: use an integer type or `Leb128`";
                self.stored(prefix, "IS_PREFIX", complaint, Vec::new());
            }
            self.field(field, lengths.contains(&index), selected);
        }
    }

    fn field(
        &mut self,
        field: &mut Field,
        is_length: bool,
        selected: Option<Requirement>,
    ) -> Option<()> {
        let Some(ty) = &mut field.ty else {
            let complaint = "is no `Option`, which `when` needs: wrap it in one";
            let gate = self.open(vec![needs(&field.declared, "IS_OPTION", complaint)])?;
            pass(&gate, &mut field.declared);
            return None;
        };
        if let Coding::Codec(codec, for_elements) = &mut field.coding {
            let coded = coded_type(&field.shape, ty, *for_elements);
            let name = type_text(coded);
            let complaint =
                format!("is no codec for `{name}`: implement `bytevector::Codec<{name}>` for it");
            let mut is_codec = needs(codec, "IS_CODEC", &complaint);
            is_codec.types.push(coded.clone());
            let complaint = "must be `Clone` for a codec to store it: derive that";
            let gate = self.open(vec![is_codec, needs(coded, "IS_CLONE", complaint)])?;
            pass(&gate, codec);
            return None;
        }
        let Shape::Named(named) = field.shape.innermost() else {
            return None;
        };
        let mut all = requirements(field, named, is_length);
        all.extend(selected);
        let gate = self.open(all)?;
        pass(&gate, &mut field.declared);
        let (mut shape, mut ty) = (&mut field.shape, field.ty.as_mut()?);
        loop {
            pass(&gate, ty);
            (shape, ty) = match shape {
                Shape::Vec(inner, ty) | Shape::Array(inner, ty, _) | Shape::Box(inner, ty) => {
                    (inner, ty)
                }
                Shape::Named(named) => {
                    pass(&gate, named);
                    return Some(());
                }
                _ => return None,
            };
        }
    }
}

/// That the tag of the field's enum suits the integer or the bytes that its `select` names.
fn selected(body: &Body, field: &Field) -> Option<Requirement> {
    let select = field.arguments.first().filter(|_| field.has_select)?;
    let selector = &body.fields[body.bare(select)?];
    let (Shape::Named(named), ty) = (field.shape.innermost(), &selector.member.source.ty) else {
        return None;
    };
    let complaint = format!(
        "has another kind of tag than the `{}` that selects it: change one of them",
        type_text(ty)
    );
    match &selector.shape {
        Shape::Primitive(_) => Some(needs(named, "HAS_INTEGER_TAG", &complaint)),
        Shape::Array(element, ..) if element.is_byte() => {
            let mut needed = needs(named, "HAS_TAG", &complaint);
            needed.types.push(ty.clone());
            Some(needed)
        }
        _ => None,
    }
}

/// The type that a codec is given: the field's own, or that of its elements.
fn coded_type<'t>(shape: &'t Shape, ty: &'t Type, for_elements: bool) -> &'t Type {
    match shape {
        Shape::Box(inner, ty) => coded_type(inner, ty, for_elements),
        Shape::Vec(inner, ty) | Shape::Array(inner, ty, _) if for_elements => {
            coded_type(inner, ty, false)
        }
        _ => ty,
    }
}

/// What the field needs of the `named` type in it. Only the first that is not met is reported.
fn requirements(field: &Field, named: &Type, is_length: bool) -> Vec<Requirement> {
    let mut all = Vec::new();
    let mut add = |applies: bool, probe, complaint| {
        all.extend(applies.then(|| needs(named, probe, complaint)));
    };
    add(
        true,
        "IS_FIELD",
        "cannot be a field: derive `Record` for it, implement `bytevector::Field` for it, or add `#[bv(with = …)]`",
    );
    add(
        matches!(field.coding, Coding::Bits { .. }),
        "IS_BIT_FIELD",
        "cannot be a bit field: use an integer, a `bool` or an enum that stores only its tag, or remove `bits`",
    );
    add(
        matches!(field.coding, Coding::Narrow(_)),
        "IS_RESIZABLE",
        "is no primitive integer, which `bits` needs here: remove `bits`",
    );
    add(
        matches!(field.coding, Coding::Text { .. }),
        "IS_TEXT",
        "is no text, which `encoding`, `bom` and `lossy` need: remove them",
    );
    add(
        field.ends.until.is_some() && matches!(field.shape.unboxed(), Shape::Named(_)),
        "IS_LIST",
        "is no list, which `until` needs: put it in a `Vec`, or remove `until`",
    );
    add(
        field.has_select,
        "IS_EXTERNAL",
        "takes no tag from `select`: make it an enum with `#[bv(external)]`, or remove `select`",
    );
    add(
        field.checksum.is_some(),
        "IS_SUM",
        "cannot be a checksum: use an integer or a byte array",
    );
    add(
        is_length,
        "IS_INTEGER",
        "is no integer, but a later field takes its length or place from this one: use an expression that gives one",
    );
    if !field.arguments.is_empty() && !field.has_select {
        let complaint = "takes no arguments: remove `args`, or declare them on it";
        all.push(Requirement {
            answer: false,
            ..needs(named, "TAKES_NO_ARGS", complaint)
        });
    }
    all
}
