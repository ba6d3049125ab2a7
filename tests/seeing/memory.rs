//! What `explain` leaves out takes no memory, and a diagram takes none at all.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::{self, Display, Write};

use bytevector::Record;

use crate::formats::{Archive, Expr, Png, png};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: each call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `System` made this block.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Discard;

impl Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

fn bytes_allocated_to_print(shown: impl Display) -> usize {
    let before = ALLOCATED.get();
    write!(Discard, "{shown}").unwrap();
    ALLOCATED.get() - before
}

#[test]
fn hidden_elements_take_no_memory() {
    for cut in [0, 1] {
        let [few, many] = [20, 20_000].map(|count| {
            let bytes = png(count, b"abc");
            bytes_allocated_to_print(Png::explain(&bytes[..bytes.len() - cut]))
        });
        assert!(few > 0 && many < few + few / 4, "{few} bytes, then {many}");
    }
}

#[test]
fn a_diagram_allocates_nothing() {
    assert_eq!(bytes_allocated_to_print(Archive::LAYOUT), 0);
    assert_eq!(bytes_allocated_to_print(Expr::LAYOUT), 0);
}
