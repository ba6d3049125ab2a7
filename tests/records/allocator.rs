//! An allocator that counts what each thread asks for.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static REQUESTED: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTED.set(REQUESTED.get().saturating_add(layout.size()));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the pointer came from `System.alloc`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The result of `work`, and the sum of the sizes that it allocated.
pub fn allocated<R>(work: impl FnOnce() -> R) -> (R, usize) {
    let before = REQUESTED.replace(0);
    let result = work();
    let requested = REQUESTED.get();
    REQUESTED.set(before.saturating_add(requested));
    (result, requested)
}

#[test]
fn it_counts() {
    assert_eq!(allocated(|| std::hint::black_box(vec![1u8; 100])).1, 100);
}
