//! The integer methods that can overflow or divide by zero, checked as the operators are.

use core::ops::Deref;

use super::Trap;

/// The receiver of such a method. For any type but an integer, lookup goes on to the type's own.
pub struct Guarded<'e, T: ?Sized>(pub &'e T, pub &'e Trap);

impl<T: ?Sized> Deref for Guarded<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0
    }
}

macro_rules! guard {
    ($($T:ty)* => $methods:tt) => { $(guard!(@for $T $methods);)* };
    (@for $T:ty { $($name:ident($($argument:ident: $A:ty)?) -> $R:ty = $checked:expr;)* }) => {
        #[allow(missing_docs)]
        const _: () = {
            type Integer = $T;
            impl Guarded<'_, Integer> {$(
                #[inline]
                pub fn $name(self $(, $argument: $A)?) -> $R {
                    self.1.or($checked(*self.0 $(, $argument)?), 1)
                }
            )*}
        };
    };
}

guard!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize => {
    pow(exponent: u32) -> Integer = Integer::checked_pow;
    div_euclid(divisor: Integer) -> Integer = Integer::checked_div_euclid;
    rem_euclid(divisor: Integer) -> Integer = Integer::checked_rem_euclid;
    ilog2() -> u32 = Integer::checked_ilog2;
});

guard!(u8 u16 u32 u64 u128 usize => {
    div_ceil(divisor: Integer) -> Integer = |n: Integer, d| (d != 0).then(|| n.div_ceil(d));
    next_multiple_of(step: Integer) -> Integer = Integer::checked_next_multiple_of;
    next_power_of_two() -> Integer = Integer::checked_next_power_of_two;
});

guard!(i8 i16 i32 i64 i128 isize => {
    abs() -> Integer = Integer::checked_abs;
});
