use bytevector::Record;

#[derive(Record)]
#[bv(endianness = big)]
struct Faulty<'a, T, const N: usize> {
    #[bv(sise = N)]
    text: &'a str,
    value: T,
}

#[derive(Record)]
#[bv(endianness = big, size = 9)]
struct Holder<'a> {
    inner: Faulty<'a, u8, 1>,
    header: Faulty<'a, u8, 1>,
    #[bv(count = header.value)]
    list: Vec<Faulty<'a, u8, 2>>,
}

fn text(view: FaultyView<'_, u8, 1>) -> &str {
    view.text()
}

fn main() {
    let mut bytes = [0; 9];
    text(Holder::view(&bytes).unwrap().inner());
    Holder::view_mut(&mut bytes)
        .unwrap()
        .inner_mut()
        .set_value(1);
    let _ = Faulty::<u8, 1>::decode(&bytes).unwrap().to_bytevector();
}
