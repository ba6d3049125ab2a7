//! A record's layout, checked. Reading, writing, editing and describing are all generated from this.

use std::ops::Range;

use proc_macro2::Ident;
use syn::{Expr, Type};

use super::parse::Shape;
use crate::literal::{Constant, Symbol};

pub(super) struct Record<'i> {
    pub(super) item: &'i syn::DeriveInput,
    /// `None` if it takes the order of its caller.
    pub(super) order: Option<Symbol>,
    pub(super) magic: Option<Constant>,
    pub(super) align: Option<Amount>,
    /// Its `size` and its `aligned`, which only check.
    pub(super) size: Option<Expr>,
    pub(super) is_aligned: bool,
    pub(super) parameters: Vec<(Ident, Type)>,
    pub(super) data: Data<'i>,
    pub(super) gates: Vec<Gate>,
}

/// An alias of one parameter, which is that type if the requirements are met. The model's types use it.
pub(super) struct Gate {
    pub(super) name: Ident,
    pub(super) requirements: Vec<Requirement>,
}

/// The answer that a constant of the runtime's `Probe` must give for these types.
pub(super) struct Requirement {
    /// The error points at the first.
    pub(super) types: Vec<Type>,
    pub(super) probe: &'static str,
    pub(super) answer: bool,
    pub(super) message: String,
}

pub(super) enum Data<'i> {
    Struct(Body<'i>),
    Enum(Box<Enum<'i>>),
}

pub(super) struct Enum<'i> {
    pub(super) tag: Stored,
    pub(super) is_external: bool,
    pub(super) variants: Vec<Variant<'i>>,
}

/// A prefix or a tag.
pub(super) struct Stored {
    /// `u64` for `Leb128`.
    pub(super) ty: Type,
    pub(super) codec: Option<Type>,
}

pub(super) struct Variant<'i> {
    pub(super) source: &'i syn::Variant,
    pub(super) tag: Tag,
    pub(super) body: Body<'i>,
}

pub(super) enum Tag {
    Integer(Expr),
    Bytes(Constant),
    Range(syn::ExprRange),
    Other,
}

/// The fields of a struct or a variant.
#[derive(Default)]
pub(super) struct Body<'i> {
    /// The first field of a variant, where that only keeps the tag. It is not among `fields`.
    pub(super) keeper: Option<Member<'i>>,
    pub(super) fields: Vec<Field<'i>>,
    pub(super) steps: Vec<Step>,
    pub(super) asserts: Vec<Expr>,
    /// The `computed` fields, each after those that it uses.
    pub(super) computed: Vec<usize>,
    /// The checksum fields, each after those that it covers.
    pub(super) checksums: Vec<usize>,
    /// The only run holds the record's `align` padding, too.
    pub(super) is_padded: bool,
}

pub(super) struct Member<'i> {
    pub(super) source: &'i syn::Field,
    pub(super) member: syn::Member,
    /// What expressions and getters call it: `_0` in a tuple.
    pub(super) name: Ident,
}

pub(super) struct Field<'i> {
    pub(super) member: Member<'i>,
    /// The shape and the type inside the `Option` of a field with `when`. An alias hides the type.
    pub(super) shape: Shape,
    pub(super) ty: Option<Type>,
    /// The whole type, behind its gate if it has one.
    pub(super) declared: Type,
    pub(super) coding: Coding,
    pub(super) order: Order,
    pub(super) when: Option<Expr>,
    pub(super) skip: Option<Amount>,
    pub(super) align: Option<Amount>,
    pub(super) at: Option<Expr>,
    pub(super) magic: Option<Constant>,
    pub(super) ends: Ends,
    /// Its `select` if it has one, then its `args`.
    pub(super) arguments: Vec<Expr>,
    pub(super) has_select: bool,
    pub(super) asserts: Vec<Expr>,
    pub(super) computed: Option<Expr>,
    pub(super) checksum: Option<Checksum>,
    pub(super) selects_order: bool,
    /// Its `offset`, which only checks.
    pub(super) claimed_offset: Option<Expr>,
    /// Its place, if it lies in a run.
    pub(super) inline: Option<Inline>,
    /// Its offset and its size, as far as the spelling of the record shows them.
    pub(super) offset: Option<usize>,
    pub(super) size: Option<usize>,
}

/// What the attributes that pass to elements make of them.
pub(super) enum Coding {
    Default,
    Text {
        unit: usize,
        bom: bool,
        lossy: bool,
    },
    /// The codec, and whether it is for the elements rather than the whole.
    Codec(Type, bool),
    /// `bits` on a list or an `Option`, in bytes.
    Narrow(usize),
    /// A bit field, with the width of each of its elements and of all of them.
    Bits {
        each: u32,
        width: u32,
        literal: Expr,
    },
}

#[derive(Clone)]
pub(super) enum Order {
    Fixed(Symbol),
    /// The caller's.
    Inherited,
    /// What the field at this index has selected.
    Selected(usize),
    Expr(Box<Expr>),
}

pub(super) enum Amount {
    Literal(usize),
    Constant(Expr),
    Dynamic(Expr),
}

#[derive(Default)]
pub(super) struct Ends {
    pub(super) size: Option<Amount>,
    pub(super) count: Option<Expr>,
    /// In the order in which they are stored.
    pub(super) prefixes: Vec<(Measure, Stored)>,
    pub(super) terminator: Option<Constant>,
    pub(super) until: Option<Box<syn::ExprClosure>>,
    pub(super) pad: Option<Expr>,
    pub(super) rest: bool,
    pub(super) partial: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Count,
    Size,
}

pub(super) struct Checksum {
    pub(super) function: Expr,
    /// The first field that it covers, or `None` for the record's start.
    pub(super) first: Option<usize>,
    pub(super) last: usize,
    /// It also covers the padding that the record's `align` puts after `last`.
    pub(super) reaches_end: bool,
    pub(super) covers_itself: bool,
    pub(super) is_checked: bool,
}

pub(super) enum Step {
    Run(Run),
    /// A field that a view keeps a slot for.
    Slot(usize),
}

/// Fields whose sizes their spelling shows. One length check covers them, and a view keeps one pointer.
pub(super) struct Run {
    pub(super) fields: Range<usize>,
    pub(super) lead: Lead,
    pub(super) size: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lead {
    Magic,
    Padding,
    /// The first field's padding is worked out at run time.
    AfterPadding,
}

/// A field's place in a run.
#[derive(Clone, Copy)]
pub(super) struct Inline {
    /// The index of the run's step.
    pub(super) step: usize,
    pub(super) padding: usize,
    /// Where its value starts, and the size of that. For a bit field, its group's.
    pub(super) offset: usize,
    pub(super) size: usize,
    pub(super) access: Access,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Scalar,
    /// An integer in fewer bytes than its type has.
    Sized,
    Bytes,
    Bits(BitPlace),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct BitPlace {
    pub(super) each: u32,
    pub(super) width: u32,
    pub(super) shift: u32,
    pub(super) msb_first: bool,
    pub(super) ends_group: bool,
}

impl Amount {
    pub(super) fn literal(&self) -> Option<usize> {
        if let Self::Literal(n) = self {
            Some(*n)
        } else {
            None
        }
    }

    pub(super) fn dynamic(&self) -> Option<&Expr> {
        if let Self::Dynamic(expr) = self {
            Some(expr)
        } else {
            None
        }
    }
}

impl Ends {
    /// Whether there is one that only a list, bytes or text can have.
    pub(super) fn is_counted(&self) -> bool {
        self.count.is_some()
            || self.terminator.is_some()
            || self
                .prefixes
                .iter()
                .any(|(measure, _)| *measure == Measure::Count)
    }

    pub(super) fn is_given(&self) -> bool {
        self.size.is_some()
            || self.rest
            || self.until.is_some()
            || !self.prefixes.is_empty()
            || self.is_counted()
    }

    /// Its `size`, if that is known at compile time.
    pub(super) fn fixed_size(&self) -> Option<&Amount> {
        self.size
            .as_ref()
            .filter(|size| size.dynamic().is_none() && !self.partial)
    }
}

impl Field<'_> {
    /// The expressions on which the field's place, size or meaning depends.
    pub(super) fn layout_expressions(&self) -> impl Iterator<Item = &Expr> {
        let amounts = [&self.skip, &self.align, &self.ends.size]
            .into_iter()
            .flatten()
            .filter_map(Amount::dynamic);
        let order = if let Order::Expr(order) = &self.order {
            Some(&**order)
        } else {
            None
        };
        let until = self.ends.until.as_ref().map(|until| &*until.body);
        amounts
            .chain(&self.when)
            .chain(&self.at)
            .chain(&self.ends.count)
            .chain(&self.arguments)
            .chain(order)
            .chain(until)
    }

    pub(super) fn magic_len(&self) -> usize {
        self.magic.as_ref().map_or(0, Constant::len)
    }
}

impl Body<'_> {
    /// The index of the field that `name` names.
    pub(super) fn position(&self, name: &Ident) -> Option<usize> {
        self.fields
            .iter()
            .position(|field| is_same(&field.member.name, name))
    }

    /// The field that `expr` is the bare name of.
    pub(super) fn bare(&self, expr: &Expr) -> Option<usize> {
        let Expr::Path(path) = super::parse::peel(expr) else {
            return None;
        };
        self.position(path.path.get_ident()?)
    }

    pub(super) fn is_mentioned(&self, index: usize, expr: &Expr) -> bool {
        super::parse::mentions(expr)
            .iter()
            .any(|name| is_same(name, &self.fields[index].member.name))
    }

    /// Whether the layout depends on the field's value.
    pub(super) fn shapes_layout(&self, index: usize) -> bool {
        let mut later = self.fields[index + 1..]
            .iter()
            .flat_map(Field::layout_expressions);
        self.fields[index].selects_order || later.any(|expr| self.is_mentioned(index, expr))
    }

    /// The size of the one run that is the whole body, if it is so.
    pub(super) fn single_run(&self, record: &Record) -> Option<usize> {
        match &self.steps[..] {
            [Step::Run(run)]
                if run.lead != Lead::AfterPadding && (record.align.is_none() || self.is_padded) =>
            {
                Some(run.size)
            }
            _ => None,
        }
    }
}

impl Enum<'_> {
    /// Whether it holds nothing but its tag.
    pub(super) fn is_plain(&self) -> bool {
        self.variants
            .iter()
            .all(|variant| variant.body.fields.is_empty())
    }
}

impl<'i> Record<'i> {
    pub(super) fn bodies(&self) -> Vec<&Body<'i>> {
        match &self.data {
            Data::Struct(body) => vec![body],
            Data::Enum(data) => data.variants.iter().map(|variant| &variant.body).collect(),
        }
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &Field<'i>> {
        self.bodies().into_iter().flat_map(|body| &body.fields)
    }

    /// The order in force at its start.
    pub(super) fn first_order(&self) -> Order {
        self.order.map_or(Order::Inherited, Order::Fixed)
    }
}

/// `r#type` and `type` are one name.
pub(super) fn is_same(a: &Ident, b: &Ident) -> bool {
    use syn::ext::IdentExt;
    a.unraw() == b.unraw()
}
