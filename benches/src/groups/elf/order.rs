//! A byte order, as each contender takes it.

use bytevector::Endianness;

use crate::case::Target;

pub trait Order: Copy {
    const TIMED: Self;
    const TARGET: Target;
    type Deku;

    fn is_big(self) -> bool;
    fn deku(self) -> Self::Deku;

    #[inline]
    fn scroll(self) -> scroll::Endian {
        if self.is_big() {
            scroll::BE
        } else {
            scroll::LE
        }
    }

    #[inline]
    fn binrw(self) -> binrw::Endian {
        if self.is_big() {
            binrw::Endian::Big
        } else {
            binrw::Endian::Little
        }
    }
}

/// Little-endian, and the compiler knows it.
#[derive(Clone, Copy)]
pub struct Fixed;

impl Order for Fixed {
    const TIMED: Self = Self;
    const TARGET: Target = Target {
        at_least: 1.0 / 1.1,
        of: &["by hand", "zerocopy"],
    };
    type Deku = ();

    #[inline]
    fn is_big(self) -> bool {
        false
    }

    #[inline]
    fn deku(self) {}
}

pub type Chosen = Endianness;

impl Order for Chosen {
    const TIMED: Self = Self::Big;
    const TARGET: Target = Target {
        at_least: 1.0 / 1.15,
        of: &["by hand"],
    };
    type Deku = deku::ctx::Endian;

    #[inline]
    fn is_big(self) -> bool {
        self == Self::Big
    }

    #[inline]
    fn deku(self) -> Self::Deku {
        if self.is_big() {
            deku::ctx::Endian::Big
        } else {
            deku::ctx::Endian::Little
        }
    }
}
