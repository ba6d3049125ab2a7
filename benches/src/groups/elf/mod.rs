//! ELF64's file header and symbol, in a fixed byte order and in one chosen at run time.

#[macro_use]
mod contenders;
#[macro_use]
mod declare;
mod order;

use super::Group;

pub const FIXED_ORDER: Group = Group {
    name: "fixed",
    title: "Fixed records",
    cases: || {
        let mut cases = little_header::cases("header");
        cases.extend(little_symbol::cases("symbol"));
        cases
    },
};

pub const RUN_TIME_ORDER: Group = Group {
    name: "run-time-order",
    title: "Byte order chosen at run time",
    cases: || {
        let mut cases = either_header::cases("header");
        cases.extend(either_symbol::cases("symbol"));
        cases
    },
};

macro_rules! header {
    ($Order:ident) => {
        declare! {
            $Order, size 64, (magic b"\x7fELF", bytes ident[12]),
            kind: u16 as U16<O> at 16,
            machine: u16 as U16<O> at 18,
            version: u32 as U32<O> at 20,
            entry: u64 as U64<O> at 24,
            program_headers: u64 as U64<O> at 32,
            section_headers: u64 as U64<O> at 40,
            flags: u32 as U32<O> at 48,
            header_size: u16 as U16<O> at 52,
            program_header_size: u16 as U16<O> at 54,
            program_header_count: u16 as U16<O> at 56,
            section_header_size: u16 as U16<O> at 58,
            section_header_count: u16 as U16<O> at 60,
            names_section: u16 as U16<O> at 62,
        }
        contenders!($Order, entry set_entry at 24, section_header_count at 60);
    };
}

macro_rules! symbol {
    ($Order:ident) => {
        declare! {
            $Order, size 24,
            name: u32 as U32<O> at 0,
            info: u8 as u8 at 4,
            other: u8 as u8 at 5,
            section: u16 as U16<O> at 6,
            value: u64 as U64<O> at 8,
            size: u64 as U64<O> at 16,
        }
        contenders!($Order, value set_value at 8, section at 6);
    };
}

mod little_header {
    header!(Fixed);
}

mod little_symbol {
    symbol!(Fixed);
}

mod either_header {
    header!(Chosen);
}

mod either_symbol {
    symbol!(Chosen);
}
