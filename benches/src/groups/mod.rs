//! A group is one table of `docs/performance.md` and one panel of its chart.

mod big_integers;
mod builds;
mod elf;
mod ipv4;
mod list_fields;
mod lists;
mod pcap;
mod short_text;
mod tlv;
mod utf16;
mod utf32;
mod utf8;

use crate::case::Case;

pub struct Group {
    /// Names it on the command line and in the page's markers.
    pub name: &'static str,
    pub title: &'static str,
    pub cases: fn() -> Vec<Case>,
}

pub static ALL: &[Group] = &[
    elf::FIXED_ORDER,
    elf::RUN_TIME_ORDER,
    ipv4::GROUP,
    tlv::GROUP,
    pcap::GROUP,
    list_fields::GROUP,
    builds::GROUP,
    lists::GROUP,
    utf8::GROUP,
    utf16::GROUP,
    utf32::GROUP,
    short_text::GROUP,
    big_integers::GROUP,
];
