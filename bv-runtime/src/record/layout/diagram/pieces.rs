//! What a figure shows, in order.

use core::fmt;

use super::label::{Detail, Label};
use super::record_in;
use crate::Endianness;
use crate::record::layout::build::magic_len;
use crate::record::layout::{Field, Kind, Layout, Magic, Order};

/// One box.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) label: Label,
    /// `None` if the data decides.
    pub(super) bits: Option<u128>,
}

/// The subject of one figure.
pub(super) enum Body<'a> {
    /// A struct or a variant, without its `at` fields.
    Sequence(&'a Layout, &'static [Field]),
    Elsewhere(&'a Layout, &'static Field),
}

type Visit<'v> = dyn FnMut(Piece) -> fmt::Result + 'v;

impl Body<'_> {
    pub(super) fn visit(&self, visit: &mut Visit<'_>) -> fmt::Result {
        match *self {
            Self::Elsewhere(layout, field) => pieces_of(layout, field, visit),
            Self::Sequence(layout, fields) => {
                let mut total = Some(0);
                let mut counting = |piece: Piece| {
                    total = total
                        .zip(piece.bits)
                        .map(|(total, bits)| total + bits)
                        .filter(|_| !piece.label.is_optional);
                    visit(piece)
                };
                counting(magic(layout.magic, layout.order))?;
                if let Some(tag) = layout.tag {
                    counting(bytes(Label::new("(tag)"), tag.size))?;
                }
                for field in fields.iter().filter(|field| !field.is_elsewhere) {
                    pieces_of(layout, field, &mut counting)?;
                }
                let align = layout.align as u128 * 8;
                let bits = total.map(|total| total.next_multiple_of(align) - total);
                visit(Piece {
                    label: Label::new(PADDING),
                    bits: if layout.align == 1 { Some(0) } else { bits },
                })
            }
        }
    }
}

const PADDING: &str = "(padding)";

fn bytes(label: Label, size: Option<usize>) -> Piece {
    Piece {
        label,
        bits: size.map(|size| size as u128 * 8),
    }
}

fn magic(magic: Option<Magic>, order: Order) -> Piece {
    let known = magic.filter(|magic| matches!(order, Order::Fixed(_)) || magic.big == magic.little);
    let detail = known.map_or(Detail::None, |magic| {
        Detail::Bytes(magic.bytes(order.or(Endianness::Big)))
    });
    bytes(
        Label {
            detail,
            ..Label::new("(magic)")
        },
        Some(magic_len(magic)),
    )
}

fn pieces_of(layout: &Layout, field: &'static Field, visit: &mut Visit<'_>) -> fmt::Result {
    let mut visit = |mut piece: Piece| {
        piece.label.is_optional = field.is_optional;
        visit(piece)
    };
    visit(bytes(Label::new(PADDING), field.padding))?;
    visit(magic(field.magic, field.order))?;
    let has_parts = matches!(
        field.ty.kind,
        Kind::Array { .. } | Kind::List(_) | Kind::Text { .. }
    );
    let needs_type = field.bits.is_none()
        && (has_parts || field.size.is_none() || record_in(field.ty).is_some());
    let label = Label {
        detail: if needs_type {
            Detail::Type(field.type_name)
        } else {
            Detail::None
        },
        order: match field.order {
            Order::Fixed(order) if field.order != layout.order => Some(order),
            _ => None,
        },
        ..Label::new(field.name)
    };
    visit(match field.bits {
        Some(bits) => Piece {
            label,
            bits: Some(bits.width.into()),
        },
        None => bytes(label, field.size),
    })
}
