//! Which wires need no byte order from their caller, and which can be edited: facts that must be
//! trait bounds, so that `cargo check` reports them, and that must not cycle on recursive records.

use core::marker::PhantomData;
use core::net::{Ipv4Addr, Ipv6Addr};

use super::{ArrayOf, BoxOf, Coded, LazyBox, ListOf, Narrow, OrderFree, Utf8, With};

/// Reached through no `Box` or `Vec`.
pub struct Direct;

/// Reached through a `Box` or a `Vec`, where a record must declare its order.
pub struct Behind;

/// A wire that needs no byte order from its caller.
pub trait Ordered<Reach> {}

/// A wire with no `at` in it, as far down as `Depth` counts boxes and lists.
#[diagnostic::on_unimplemented(
    message = "a record that contains `at` has no `view_mut`",
    label = "`{Self}` contains `at`",
    note = "an edit could change bytes that another field also reads: decode it, change it and encode it"
)]
pub trait InPlace<Depth> {}

/// One more level than `Depth`.
pub struct Deeper<Depth>(PhantomData<Depth>);

/// How far `view_mut` looks for `at` at compile time. It refuses a deeper one when it meets it.
pub type SearchDepth = Deeper<Deeper<Deeper<()>>>;

macro_rules! leaves {
    ($Trait:ident: $([$($generics:tt)*] $W:ty),* $(,)?) => {$(
        #[diagnostic::do_not_recommend]
        impl<Any, $($generics)*> $Trait<Any> for $W {}
    )*};
}

leaves!(Ordered: [] u8, [] i8, [] bool, [] Ipv4Addr, [] Ipv6Addr, [T: ?Sized] PhantomData<T>, [T] Narrow<T, 1>);
leaves!(Ordered: [const BOM: bool] Utf8<BOM>, [const BOM: bool, const LOSSY: bool] Coded<1, BOM, LOSSY>, [C: OrderFree, T] With<C, T>);
leaves!(InPlace: [] u8, [] i8, [] u16, [] i16, [] u32, [] i32, [] u64, [] i64, [] u128, [] i128, [] f32, [] f64);
leaves!(InPlace: [] bool, [] char, [] Ipv4Addr, [] Ipv6Addr, [T: ?Sized] PhantomData<T>, [T, const SIZE: usize] Narrow<T, SIZE>);
leaves!(InPlace: [const BOM: bool] Utf8<BOM>, [const UNIT: usize, const BOM: bool, const LOSSY: bool] Coded<UNIT, BOM, LOSSY>, [C, T] With<C, T>);
#[cfg(feature = "bigint")]
leaves!(InPlace: [] crate::BigUint, [] crate::BigInt);

impl<Reach, W: Ordered<Reach>, const N: usize> Ordered<Reach> for ArrayOf<W, N> {}
#[diagnostic::do_not_recommend]
impl<Depth, W: InPlace<Depth>, const N: usize> InPlace<Depth> for ArrayOf<W, N> {}

macro_rules! indirect {
    ($($Wire:ident)*) => {$(
        impl<Reach, W: Ordered<Behind>> Ordered<Reach> for $Wire<W> {}
        #[diagnostic::do_not_recommend]
        impl<Depth, W: InPlace<Depth>> InPlace<Deeper<Depth>> for $Wire<W> {}
        #[diagnostic::do_not_recommend]
        impl<W> InPlace<()> for $Wire<W> {}
    )*};
}
indirect!(ListOf BoxOf LazyBox);
