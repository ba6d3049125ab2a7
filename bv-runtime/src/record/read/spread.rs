//! Where consecutive fixed-size fields lie, once it is known where the first one does.

use core::ops::Range;

use super::Lead;
use crate::record::error::Trail;
use crate::record::layout::build::magic_len;
use crate::record::layout::{Field, Kind, Layout};

pub(crate) struct Place {
    pub(crate) field: &'static Field,
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "only `explain` shows it")
    )]
    pub(crate) padding: Range<usize>,
    pub(crate) magic: Range<usize>,
    pub(crate) value: Range<usize>,
}

pub(crate) fn spread(
    fields: &'static [Field],
    mut position: usize,
    lead: Lead,
) -> impl Iterator<Item = Place> {
    fields.iter().enumerate().map(move |(index, field)| {
        let is_passed = index == 0 && lead == Lead::AfterPadding;
        let padding = position..position + field.padding.filter(|_| !is_passed).unwrap_or(0);
        let magic = padding.end..padding.end + magic_len(field.magic);
        let value = magic.end..magic.end + field.min_size;
        position = if field.ends_group() {
            value.end
        } else {
            value.start
        };
        Place {
            field,
            padding,
            magic,
            value,
        }
    })
}

/// Leads `trail` to the first part that reaches beyond `end`, of a fixed-size struct at `start`.
pub(super) fn find_cut(layout: &'static Layout, start: usize, end: usize, trail: &mut Trail) {
    trail.descend();
    let mut places = spread(layout.fields, start, Lead::Padding).enumerate();
    let Some((index, place)) = places.find(|(_, place)| place.value.end > end) else {
        return trail.choose(None, end);
    };
    let (mut ty, mut start) = (place.field.ty, place.value.start);
    trail.choose(Some(index), start.min(end));
    while start <= end && place.field.bits.is_none() {
        match ty.kind {
            Kind::Record(inner) => return find_cut(inner, start, end, trail),
            Kind::Array { element, .. } => {
                let index = (end - start) / element.min_size;
                (ty, start) = (element, start + index * element.min_size);
                trail.descend();
                trail.choose(Some(index), start);
            }
            _ => return,
        }
    }
}
