//! Time grows in proportion to the input. A codec counts the work, so no clock is involved.

use std::cell::Cell;
use std::fmt::Debug;

use bytevector::{Codec, Endianness, Leb128, OrderFree, Record, Result, ViewOf};

use crate::allocator::allocated;
use crate::laws::Owned;
use crate::streams::Trickle;

thread_local!(static BUDGET: Cell<usize> = const { Cell::new(usize::MAX) });

/// A byte, each visit to which is paid from the budget.
struct Metered;

fn pay() {
    BUDGET.set(BUDGET.get().checked_sub(1).expect("the work is not linear"));
}

impl OrderFree for Metered {}

impl Codec<u8> for Metered {
    fn decode(bytes: &[u8], _: Endianness) -> Result<(u8, usize)> {
        pay();
        Ok((*bytes.first().ok_or(bytevector::Error::incomplete(1))?, 1))
    }

    fn encoded_len(_: &u8) -> Result<usize> {
        pay();
        Ok(1)
    }

    fn encode(value: &u8, target: &mut [u8], _: Endianness) {
        target[0] = *value;
    }
}

/// Fails as soon as `work` has made more visits than `budget`. Returns how many it made.
#[track_caller]
fn within<R>(budget: usize, work: impl FnOnce() -> R) -> usize {
    // Only a failing test shows this, and then its last line names the call.
    println!(
        "{}: {budget} visits allowed",
        std::panic::Location::caller()
    );
    BUDGET.set(budget);
    work();
    budget - BUDGET.replace(usize::MAX)
}

/// Reading every field, streaming a byte at a time and writing make at most `budget` visits each.
fn every_call_within<T: Owned>(budget: usize, value: &T)
where
    for<'a> ViewOf<'a, T>: Debug,
{
    let mut bytes = Vec::new();
    let visits = [
        within(budget, || bytes = value.to_bytevector().unwrap().into()),
        within(budget, || format!("{:?}", T::view(&bytes).unwrap())),
        within(budget, || T::decode(&bytes).unwrap()),
        within(budget, || T::decode(&bytes[..bytes.len() - 1]).unwrap_err()),
        within(budget, || T::read_from(Trickle::new(&bytes[..])).unwrap()),
    ];
    assert!(visits[..3].iter().all(|&visits| visits > 0));
}

#[derive(Record, Debug, Clone)]
struct Item(#[bv(with = Metered)] u8, #[bv(terminator = #vu8(0))] String);

fn item(n: u8) -> Item {
    Item(n, "ab".into())
}

/// A stream walks its record again for each later field, so this is more than one.
const VISITS_PER_ITEM: usize = 20;

#[test]
fn long_lists_with_each_end() {
    macro_rules! check {
        ($([$($attribute:tt)*])*) => {$({
            #[derive(Record, Debug)]
            #[bv(endianness = big)]
            struct Long(u8, #[bv($($attribute)*)] Vec<Item>, #[bv(size_prefix = u8)] String);
            for len in [100, 1000] {
                let items = [vec![item(1); len - 1], vec![item(2)]].concat();
                every_call_within(VISITS_PER_ITEM * len, &Long(0, items, "end".into()));
            }
        })*};
    }
    check!([count_prefix = u16] [size_prefix = Leb128] [terminator = #vu8(0)] [until = |item| item.0 == 2]);
}

#[test]
fn lists_of_lists() {
    #[derive(Record, Debug, Clone)]
    #[bv(endianness = big)]
    struct Many<T>(#[bv(count_prefix = u16)] Vec<T>);
    for (outer, inner) in [(2, 500), (500, 2)] {
        let value = Many(vec![Many(vec![item(1); inner]); outer]);
        every_call_within(2 * VISITS_PER_ITEM * outer * inner, &value);
    }
}

#[test]
fn a_getter_does_not_walk_the_fields_before_it() {
    #[derive(Record)]
    #[bv(endianness = big)]
    struct Trailer(#[bv(count_prefix = u8)] Vec<Item>, u8);
    let bytes = Trailer(vec![item(1); 200], 7).to_bytevector().unwrap();
    let view = Trailer::view(&bytes).unwrap();
    within(0, || assert_eq!((view._0().len(), view._1()), (200, 7)));
}

#[test]
fn records_laid_end_to_end() {
    let bytes = item(1).to_bytevector().unwrap().repeat(1000);
    within(1000, || {
        assert_eq!(Item::views(&bytes).flatten().count(), 1000)
    });
}

/// Each level may walk those inside it again, but the work must not double with each level.
#[test]
fn deep_nesting_costs_at_most_depth_times_input() {
    const DEPTH: usize = 40;
    macro_rules! check {
        ($size:ident: $([$($attribute:tt)*])*) => {$({
            #[derive(Record, Debug)]
            #[bv(endianness = big)]
            struct Level { item: Item, $size: u16, #[bv($($attribute)*)] inner: Vec<Level> }
            let level = |inner| Level { item: item(1), $size: 0, inner };
            let value = (1..DEPTH).fold(level(vec![]), |inner, _| level(vec![inner]));
            every_call_within(VISITS_PER_ITEM * DEPTH * DEPTH, &value);
        })*};
    }
    check! { size:
        [size = size]
        [size_prefix = Leb128]
        [count = size]
        [terminator = #vu8(0)]
        [size = size, assert = inner.iter().all(|level| level.size < 1000)]
    }
}

#[test]
fn a_bushy_tree_of_boxes() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    #[repr(u8)]
    enum Tree {
        Leaf(Item),
        Fork(Box<Tree>, Box<Tree>),
    }
    fn tree(depth: usize) -> Tree {
        match depth {
            0 => Tree::Leaf(item(1)),
            _ => Tree::Fork(Box::new(tree(depth - 1)), Box::new(tree(depth - 1))),
        }
    }
    every_call_within((VISITS_PER_ITEM * 9) << 9, &tree(9));
}

/// A walk that started again for each byte would copy what it has each time.
#[test]
fn a_stream_copies_long_text_a_few_times_only() {
    let bytes = Item(1, "a".repeat(20_000)).to_bytevector().unwrap();
    let read = || {
        within(VISITS_PER_ITEM, || {
            Item::read_from(Trickle::new(&bytes[..])).unwrap()
        })
    };
    assert!(allocated(read).1 < 16 * bytes.len());
}

#[test]
fn nested_lists_that_end_with_an_element() {
    const DEPTH: usize = 40;
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Level {
        item: Item,
        size: u16,
        #[bv(when = size > 0, size = size, until = |level| level.item.0 == 1)]
        inner: Option<Vec<Level>>,
    }
    let level = |inner| Level {
        item: item(1),
        size: 0,
        inner,
    };
    let value = (1..DEPTH).fold(level(None), |inner, _| level(Some(vec![inner])));
    every_call_within(VISITS_PER_ITEM * DEPTH * DEPTH, &value);
}

#[test]
fn an_argument_is_worked_out_once_for_a_whole_list() {
    #[derive(Record, Debug, Clone)]
    #[bv(args(n: usize))]
    struct Row(#[bv(count = n)] Vec<u8>);
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Table {
        #[bv(count_prefix = u8)]
        columns: Vec<Item>,
        #[bv(count_prefix = u8, args(columns.iter().filter(|column| column.0 == 1).count()))]
        rows: Vec<Row>,
    }
    let table = Table {
        columns: vec![item(1); 100],
        rows: vec![Row(vec![0; 100]); 100],
    };
    every_call_within(2 * VISITS_PER_ITEM * 100, &table);
}
