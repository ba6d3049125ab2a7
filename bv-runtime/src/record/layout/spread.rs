//! Where consecutive fixed-size fields lie, once it is known where the first one does.

use core::ops::Range;

use super::Field;
use super::build::magic_len;

pub(crate) struct Place {
    pub(crate) field: &'static Field,
    pub(crate) padding: Range<usize>,
    pub(crate) magic: Range<usize>,
    pub(crate) value: Range<usize>,
}

pub(crate) fn spread(fields: &'static [Field], mut position: usize) -> impl Iterator<Item = Place> {
    fields.iter().map(move |field| {
        let padding = position..position + field.padding.unwrap_or(0);
        let magic = padding.end..padding.end + magic_len(field.magic);
        let value = magic.end..magic.end + field.min_size;
        position = if field.ends_group() { value.end } else { value.start };
        Place { field, padding, magic, value }
    })
}
