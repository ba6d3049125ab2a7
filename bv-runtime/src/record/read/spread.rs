//! Where consecutive fixed-size fields lie, once it is known where the first one does.

use core::ops::Range;

use super::Lead;
use crate::record::layout::Field;
use crate::record::layout::build::magic_len;

pub(crate) struct Place {
    pub(crate) field: &'static Field,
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
