//! The constant functions with which derived code builds a [`Layout`], and which place its fields.

use super::{Bits, Field, Kind, Layout, Magic, Order, Rules, Tag, Type, Variant};
use crate::record::wire::Wire;

impl Rules {
    const ANY: Self = Self {
        reads_any: true,
        writes_any: true,
        needs_end: false,
        alignment: 1,
    };
    const CHECKED: Self = Self {
        reads_any: false,
        writes_any: false,
        ..Self::ANY
    };
}

impl Type {
    pub(crate) const fn fixed(kind: Kind, size: usize) -> Self {
        Self {
            kind,
            size: Some(size),
            min_size: size,
            rules: Rules::ANY,
        }
    }

    pub(crate) const fn number(kind: Kind, size: usize) -> Self {
        let mut number = Self::fixed(kind, size);
        number.rules.alignment = natural_alignment(size);
        number
    }

    /// A type that ends itself, at a place that depends on the data.
    pub(crate) const fn variable(kind: Kind) -> Self {
        Self {
            kind,
            size: None,
            min_size: 0,
            rules: Rules::CHECKED,
        }
    }

    /// A type that its field must give an end.
    pub(crate) const fn open(kind: Kind) -> Self {
        let mut open = Self::variable(kind);
        open.rules.needs_end = true;
        open
    }

    pub(crate) const fn checked_on_read(mut self) -> Self {
        self.rules.reads_any = false;
        self
    }

    pub(crate) const fn checked_on_write(mut self) -> Self {
        self.rules.writes_any = false;
        self
    }

    pub(crate) const fn array(element: &'static Self, len: usize, of_bytes: bool) -> Self {
        Self {
            kind: if of_bytes {
                Kind::Bytes
            } else {
                Kind::Array { element, len }
            },
            size: match element.size {
                Some(size) => Some(size * len),
                None => None,
            },
            min_size: element.min_size * len,
            rules: Rules {
                needs_end: false,
                ..element.rules
            },
        }
    }

    pub(crate) const fn is_integer(&self) -> bool {
        matches!(self.kind, Kind::Unsigned | Kind::Signed)
    }
}

/// An odd width has no alignment to keep.
const fn natural_alignment(size: usize) -> usize {
    if size.is_power_of_two() && size <= 16 {
        size
    } else {
        1
    }
}

/// The type of a record.
pub const fn record_type(layout: &'static Layout) -> Type {
    Type {
        kind: Kind::Record(layout),
        size: layout.size,
        min_size: layout.min_size,
        rules: layout.rules,
    }
}

/// Whether every value of `ty` can be written: in `bits` bits for each element, unless that is zero.
pub const fn writes_any(ty: &Type, bits: u32) -> bool {
    if bits == 0 {
        return ty.rules.writes_any;
    }
    match (ty.kind, ty.size) {
        (Kind::Unsigned | Kind::Signed, Some(size)) => bits as usize == size * 8,
        (Kind::Bytes, _) => bits == 8,
        (Kind::Array { element, .. }, _) => writes_any(element, bits),
        // That a unit variant's tag fits is checked at compile time.
        _ => ty.rules.writes_any,
    }
}

/// A [`Field`] before it is placed. Each method stands for an attribute.
pub struct FieldPlan(Field);

#[allow(missing_docs)]
impl FieldPlan {
    pub const fn of<W: Wire>(name: &'static str, type_name: &'static str, order: Order) -> Self {
        Self::new(name, type_name, const { &W::TYPE }, order)
    }

    const fn new(
        name: &'static str,
        type_name: &'static str,
        ty: &'static Type,
        order: Order,
    ) -> Self {
        Self(Field {
            name,
            type_name,
            ty,
            offset: None,
            size: ty.size,
            bits: None,
            order,
            padding: Some(0),
            magic: None,
            is_optional: false,
            is_elsewhere: false,
            align: 1,
            min_size: ty.min_size,
            rules: ty.rules,
        })
    }

    pub const fn checked(mut self) -> Self {
        self.0.rules.reads_any = false;
        self.0.rules.writes_any = false;
        self
    }

    pub const fn size(mut self, size: usize) -> Self {
        let integer = self.0.ty.is_integer();
        let fits = matches!(self.0.ty.size, Some(own) if size <= own);
        let own_size = matches!(self.0.ty.size, Some(own) if size == own);
        self.0.rules.reads_any &= own_size || integer && fits;
        self.0.rules.writes_any &= own_size;
        if integer {
            self.0.rules.alignment = natural_alignment(size);
        }
        (self.0.size, self.0.min_size) = (Some(size), size);
        self
    }

    /// The data decides its size, which is at least `min_size`.
    pub const fn variable(mut self, min_size: usize) -> Self {
        (self.0.size, self.0.min_size) = (None, min_size);
        self.checked()
    }

    pub const fn prefix(mut self, prefix: &Type) -> Self {
        self.0.min_size += prefix.min_size;
        self
    }

    pub const fn bits(
        mut self,
        group: usize,
        shift: u32,
        each: u32,
        width: u32,
        msb_first: bool,
    ) -> Self {
        let ty = self.0.ty;
        self.0.bits = Some(Bits {
            shift,
            width,
            msb_first,
        });
        (self.0.size, self.0.min_size) = (Some(group), group);
        self.0.rules.reads_any &= ty.is_integer();
        self.0.rules.reads_any |= matches!(ty.kind, Kind::Bool) && each == 1;
        self.0.rules.writes_any = writes_any(ty, each);
        self.0.rules.alignment = 1;
        self
    }

    /// `None` is a number of bytes that the data decides.
    pub const fn skip(mut self, bytes: Option<usize>) -> Self {
        self.0.padding = bytes;
        if bytes.is_none() {
            self.checked()
        } else {
            self
        }
    }

    pub const fn align(mut self, align: usize) -> Self {
        self.0.align = align;
        self
    }

    pub const fn magic(mut self, big: &'static [u8], little: &'static [u8]) -> Self {
        self.0.magic = Some(Magic { big, little });
        self.0.rules.reads_any = false;
        self
    }

    pub const fn optional(mut self) -> Self {
        self.0.is_optional = true;
        self.checked()
    }

    pub const fn elsewhere(mut self) -> Self {
        self.0.is_elsewhere = true;
        self.checked()
    }
}

impl Field {
    /// Whether the next field starts after this one, rather than in the same group of bits.
    pub(crate) const fn ends_group(&self) -> bool {
        match self.bits {
            Some(Bits {
                shift,
                msb_first: true,
                ..
            }) => shift == 0,
            Some(Bits { shift, width, .. }) => (shift + width) as usize == self.min_size * 8,
            None => true,
        }
    }
}

pub(crate) const fn magic_len(magic: Option<Magic>) -> usize {
    match magic {
        Some(magic) => magic.big.len(),
        None => 0,
    }
}

/// How far a sequence of fields reaches.
#[derive(Clone, Copy)]
struct Extent {
    min: usize,
    is_fixed: bool,
    rules: Rules,
}

impl Extent {
    const fn of_head(layout: &Layout) -> Self {
        let mut extent = Self {
            min: magic_len(layout.magic),
            is_fixed: true,
            rules: layout.rules,
        };
        if let Some(tag) = layout.tag {
            extent.min += tag.min_size;
            extent.is_fixed = tag.size.is_some();
            extent.rules.writes_any &= tag.rules.writes_any;
        }
        extent
    }

    /// Passes over a field whose padding is resolved, and returns the offset of its value.
    const fn pass(&mut self, field: &Field) -> Option<usize> {
        self.rules.reads_any &= field.rules.reads_any;
        self.rules.writes_any &= field.rules.writes_any;
        if field.is_elsewhere {
            return None;
        }
        let mut start = self.min + magic_len(field.magic);
        match field.padding {
            Some(padding) => start += padding,
            None => self.is_fixed = false,
        }
        let offset = if self.is_fixed { Some(start) } else { None };
        let alignment = field.rules.alignment;
        if alignment == 0 || alignment > 1 && !(self.is_fixed && start.is_multiple_of(alignment)) {
            self.rules.alignment = 0;
        } else if self.rules.alignment != 0 && alignment > self.rules.alignment {
            self.rules.alignment = alignment;
        }
        self.is_fixed &= field.size.is_some() && !field.is_optional;
        if !field.is_optional {
            self.min = start
                + if field.ends_group() {
                    field.min_size
                } else {
                    0
                };
        }
        offset
    }

    const fn over(head: &Layout, fields: &[Field]) -> Self {
        let (mut extent, mut index) = (Self::of_head(head), 0);
        while index < fields.len() {
            extent.pass(&fields[index]);
            // What it points to has a size, too.
            extent.is_fixed &= !fields[index].is_elsewhere;
            index += 1;
        }
        extent.min = extent.min.next_multiple_of(head.align);
        extent
    }
}

/// A [`Layout`] before it has fields or variants. Each method stands for an attribute.
#[derive(Clone, Copy)]
pub struct LayoutPlan(Layout);

#[allow(missing_docs)]
impl LayoutPlan {
    pub const fn new(name: &'static str, order: Order) -> Self {
        Self(Layout {
            name,
            size: None,
            min_size: 0,
            order,
            magic: None,
            align: 1,
            fields: &[],
            tag: None,
            variants: &[],
            rules: Rules::ANY,
        })
    }

    pub const fn checked(mut self) -> Self {
        self.0.rules = Rules::CHECKED;
        self
    }

    pub const fn magic(mut self, big: &'static [u8], little: &'static [u8]) -> Self {
        self.0.magic = Some(Magic { big, little });
        self.0.rules.reads_any = false;
        self
    }

    pub const fn align(mut self, align: usize) -> Self {
        self.0.align = align;
        self
    }

    pub const fn tag(mut self, tag: &'static Type) -> Self {
        self.0.tag = Some(tag);
        self.0.rules.reads_any = false;
        if self.0.rules.alignment != 0 {
            self.0.rules.alignment = tag.rules.alignment;
        }
        self
    }

    /// Gives each field its padding and its offset.
    pub const fn place<const N: usize>(self, plans: [FieldPlan; N]) -> [Field; N] {
        const UNPLACED: Field =
            FieldPlan::new("", "", &Type::fixed(Kind::Bytes, 0), Order::Inherited).0;
        let (mut fields, mut extent, mut index) = ([UNPLACED; N], Extent::of_head(&self.0), 0);
        while index < N {
            let field = &mut fields[index];
            *field = plans[index].0;
            if field.align > 1 {
                field.padding = match field.padding {
                    Some(skip) if extent.is_fixed => {
                        Some((extent.min + skip).next_multiple_of(field.align) - extent.min)
                    }
                    _ => None,
                };
            }
            field.offset = extent.pass(field);
            index += 1;
        }
        fields
    }

    pub const fn structure(mut self, fields: &'static [Field]) -> Layout {
        self.0.fields = fields;
        self.finish(Extent::over(&self.0, fields))
    }

    pub const fn enumeration(mut self, variants: &'static [Variant]) -> Layout {
        self.0.variants = variants;
        let (mut all, mut index) = (Extent::over(&self.0, variants[0].fields), 1);
        while index < variants.len() {
            let one = Extent::over(&self.0, variants[index].fields);
            all.is_fixed &= one.is_fixed && one.min == all.min;
            all.rules.writes_any &= one.rules.writes_any;
            if one.min < all.min {
                all.min = one.min;
            }
            if one.rules.alignment == 0
                || all.rules.alignment != 0 && one.rules.alignment > all.rules.alignment
            {
                all.rules.alignment = one.rules.alignment;
            }
            index += 1;
        }
        self.finish(all)
    }

    const fn finish(mut self, extent: Extent) -> Layout {
        self.0.size = if extent.is_fixed {
            Some(extent.min)
        } else {
            None
        };
        self.0.min_size = extent.min;
        self.0.rules = Rules {
            needs_end: false,
            ..extent.rules
        };
        self.0
    }
}

/// A variant with placed fields.
pub const fn variant(name: &'static str, tag: Tag, fields: &'static [Field]) -> Variant {
    Variant { name, tag, fields }
}
