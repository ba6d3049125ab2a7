//! Finds an order for the `computed` fields in which none sees a stale value.

use crate::derive::model::Body;
use crate::diagnostics::Diagnostics;

/// First to last, except that a field waits for those that it uses.
pub(super) fn order(body: &mut Body, diagnostics: &mut Diagnostics) {
    let mut waiting: Vec<_> = (body.fields.iter().enumerate())
        .filter_map(|(index, field)| Some((index, field.computed.as_ref()?)))
        .collect();
    let mut order = Vec::new();
    while !waiting.is_empty() {
        let awaited = |position: usize| {
            let (index, expr) = waiting[position];
            (waiting.iter())
                .position(|&(other, _)| other != index && body.is_mentioned(other, expr))
        };
        let Some(ready) = (0..waiting.len()).find(|&position| awaited(position).is_none()) else {
            // So many steps lead into the circle, past the fields that only depend on it.
            let inside = (0..waiting.len()).try_fold(0, |position, _| awaited(position));
            return diagnostics.on(
                waiting[inside.unwrap_or(0)].1,
                "these `computed` fields use each other: work this one out from the data alone",
            );
        };
        order.push(waiting.remove(ready).0);
    }
    body.computed = order;
}
