//! Stores narrow neighbours as one word, because a processor makes fewer stores at a time than shifts.

use crate::derive::model::{Access, BitPlace, Field, Inline, Order};
use crate::literal::Symbol;

const WORD: usize = 4;

/// The place through which each field of a run is stored: three or four integers that fill a word
/// become a group of bits.
pub(super) fn places<'g>(
    fields: impl Iterator<Item = (usize, &'g Field<'g>, Inline)>,
) -> Vec<Inline> {
    let (mut orders, mut places) = (Vec::new(), Vec::new());
    for (_, field, inline) in fields {
        orders.push(match field.order {
            Order::Fixed(order @ (Symbol::Big | Symbol::Little)) => Some(order),
            _ => None,
        });
        places.push(inline);
    }
    for first in 0..places.len() {
        let (start, mut end, mut filled) = (places[first].offset, first, 0);
        while let Some(place) = places.get(end)
            && place.access == Access::Scalar
            && place.offset == start + filled
            && filled + place.size <= WORD
            && orders[end] == orders[first]
        {
            (end, filled) = (end + 1, filled + place.size);
        }
        if let Some(order) = orders[first]
            && filled == WORD
            && end - first >= 3
        {
            for place in &mut places[first..end] {
                *place = in_word(*place, start, order == Symbol::Big);
            }
        }
    }
    places
}

fn in_word(place: Inline, start: usize, msb_first: bool) -> Inline {
    let [before, width, all] =
        [place.offset - start, place.size, WORD].map(|bytes| 8 * bytes as u32);
    let bits = BitPlace {
        each: width,
        width,
        shift: if msb_first {
            all - before - width
        } else {
            before
        },
        msb_first,
        ends_group: before + width == all,
    };
    Inline {
        offset: start,
        size: WORD,
        access: Access::Bits(bits),
        ..place
    }
}
