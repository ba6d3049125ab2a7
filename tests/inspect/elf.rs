use bytevector::Record;

use crate::formats::elf::{Binding, Elf, SectionKind, Segment, SymbolKind, check, recognises};
use crate::{NO_WARNINGS, assert_refused, assert_survives_damage, numbers};

const STRINGS: &[u8] = b"\0.strtab\0.symtab\0.bss\0ma\xffin\0";

#[derive(Clone, Copy, PartialEq)]
enum Table {
    Plain,
    Extended,
    Unnamed,
    Absent,
}

/// A header, a segment, strings, two symbols and four sections. `word` is 4 or 8.
fn file(word: usize, is_big: bool, table: Table) -> Vec<u8> {
    let pack = |fields: &[(u64, usize)]| numbers(is_big, fields);
    let [header_size, segment_size, section_size, symbol_size] = if word == 4 {
        [52, 32, 40, 16]
    } else {
        [64, 56, 64, 24]
    };
    let strings_at = header_size + segment_size;
    let symbols_at = strings_at + STRINGS.len() as u64;
    let sections_at = if table == Table::Absent {
        0
    } else {
        symbols_at + 2 * symbol_size
    };
    let ([segments, sections, names], [size, link, info]) = match table {
        Table::Plain => ([1, 4, 1], [0; 3]),
        Table::Extended => ([0xffff, 0, 0xffff], [4, 1, 1]),
        Table::Unnamed => ([1, 4, 0], [0; 3]),
        Table::Absent => ([1, 0, 0], [0; 3]),
    };

    let mut file = vec![
        0x7f,
        b'E',
        b'L',
        b'F',
        word as u8 / 4,
        1 + u8::from(is_big),
        1,
    ];
    file.resize(16, 0);
    file.extend(pack(&[(2, 2), (62, 2), (1, 4), (0x1234, word)]));
    file.extend(pack(&[(header_size, word), (sections_at, word), (0, 4)]));
    file.extend(pack(
        &[
            header_size,
            segment_size,
            segments,
            section_size,
            sections,
            names,
        ]
        .map(|n| (n, 2)),
    ));
    file.extend(match word {
        4 => pack(&[1, 0, 0x1000, 0x1000, 7, 9, 5, 16].map(|n| (n, 4))),
        _ => [
            pack(&[(1, 4), (5, 4)]),
            pack(&[0, 0x1000, 0x1000, 7, 9, 16].map(|n| (n, 8))),
        ]
        .concat(),
    });
    file.extend(STRINGS);
    file.extend(vec![0; symbol_size as usize]);
    file.extend(match word {
        4 => pack(&[(22, 4), (0x1234, 4), (6, 4), (0x12, 1), (0, 1), (3, 2)]),
        _ => pack(&[(22, 4), (0x12, 1), (0, 1), (3, 2), (0x1234, 8), (6, 8)]),
    });
    let headers = [
        [0, 0, 0, size, link, info],
        [1, 3, strings_at, STRINGS.len() as u64, 0, 0],
        [9, 2, symbols_at, 2 * symbol_size, 1, 1],
        [17, 8, 1 << 30, 1 << 30, 0, 0],
    ];
    for [name, kind, offset, size, link, info] in
        headers.into_iter().filter(|_| table != Table::Absent)
    {
        file.extend(pack(&[
            (name, 4),
            (kind, 4),
            (0, word),
            (0, word),
            (offset, word),
            (size, word),
        ]));
        file.extend(pack(&[(link, 4), (info, 4), (1, word), (0, word)]));
    }
    file
}

pub fn small() -> Vec<u8> {
    file(8, false, Table::Plain)
}

fn all_kinds(table: Table) -> [Vec<u8>; 4] {
    [(4, false), (4, true), (8, false), (8, true)].map(|(word, is_big)| file(word, is_big, table))
}

#[test]
fn each_class_order_and_numbering_reads_the_same() {
    for file in [all_kinds(Table::Plain), all_kinds(Table::Extended)].concat() {
        assert!(recognises(&file));
        assert_eq!(check(&file).unwrap(), NO_WARNINGS);
        let elf = Elf::decode(&file).unwrap();
        assert_eq!(elf.header.entry, 0x1234);
        assert!(matches!(
            elf.segments[..],
            [Segment::Elf32 {
                flags: 5,
                memory_size: 9,
                ..
            } | Segment::Elf64 {
                flags: 5,
                memory_size: 9,
                ..
            }]
        ));

        let sections = elf.sections.unwrap();
        let names: Vec<_> = sections
            .iter()
            .map(|section| section.header.name.text.unwrap_or(b""))
            .collect();
        assert_eq!(names, ["", ".strtab", ".symtab", ".bss"].map(str::as_bytes));
        assert_eq!(sections[1].contents, Some(STRINGS));
        assert_eq!(
            (sections[3].header.kind, sections[3].contents),
            (SectionKind::NoBits, None)
        );

        let symbol = &sections[2].symbols.as_ref().unwrap()[1];
        assert_eq!(symbol.name.text, Some(&b"ma\xffin"[..]));
        assert_eq!(
            (symbol.binding, symbol.kind, symbol.section),
            (Binding::Global, SymbolKind::Func, 3)
        );
        let narrow = symbol
            .elf32
            .as_ref()
            .map(|it| (it.value.into(), it.size.into()));
        assert_eq!(
            narrow.or(symbol.elf64.as_ref().map(|it| (it.value, it.size))),
            Some((0x1234, 6))
        );
    }
}

#[test]
fn sections_and_their_names_are_optional() {
    for file in all_kinds(Table::Absent) {
        assert_eq!(check(&file).unwrap(), NO_WARNINGS);
        assert!(Elf::decode(&file).unwrap().sections.is_none());
    }
    for file in all_kinds(Table::Unnamed) {
        assert_eq!(check(&file).unwrap(), NO_WARNINGS);
        assert_eq!(
            Elf::decode(&file).unwrap().sections.unwrap()[1]
                .header
                .name
                .text,
            None
        );
    }
}

#[test]
fn what_points_outside_its_table_or_the_file_is_refused() {
    let changed = |offset: usize, byte| {
        let mut file = small();
        file[offset] = byte;
        check(&file)
    };
    let section = |index: usize| small().len() - 64 * (4 - index);
    assert_refused(changed(4, 3), "Elf.class");
    assert_refused(changed(5, 0), "Elf.order");
    assert_refused(changed(58, 65), "section_size");
    assert_refused(changed(60, 5), "Elf.sections");
    assert_refused(
        changed(section(3), STRINGS.len() as u8),
        "sections[3].header.name",
    );
    assert_refused(changed(section(1) + 39, 0xff), "sections[1].contents");
    assert_refused(changed(section(2) + 32, 47), "sections[2].symbols");
    assert_refused(changed(section(2) + 40, 4), "sections[2].symbol_names");
}

#[test]
fn damage_is_survived() {
    assert_survives_damage(check, &file(4, true, Table::Extended));
    assert_survives_damage(check, &small());
}
