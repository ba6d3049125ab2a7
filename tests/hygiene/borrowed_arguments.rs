//! A generic record may be given a type that borrows from the record around it.

use bytevector::Record;

#[derive(Record, Debug, PartialEq)]
struct Name<'a>(#[bv(size = 2, pad = 0)] &'a str);

#[derive(Record, Debug, PartialEq)]
struct Pair<T: Clone>(T, T);

impl Clone for Name<'_> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

#[derive(Record, Debug, PartialEq)]
#[bv(tag = u8, endianness = big)]
enum Tree<T> {
    Leaf(T),
    Branch(#[bv(count_prefix = u8)] Vec<Tree<T>>),
}

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Outer<'a> {
    pair: Pair<Name<'a>>,
    length: u8,
    #[bv(size = length)]
    tree: Tree<Name<'a>>,
}

#[test]
fn it_decodes_encodes_and_is_set() {
    let mut bytes = b"abc\0\x05\x01\x01\x00de".to_vec();
    let outer = Outer::decode(&bytes).unwrap();
    assert_eq!(outer.pair, Pair(Name("ab"), Name("c")));
    assert_eq!(outer.tree, Tree::Branch(vec![Tree::Leaf(Name("de"))]));
    assert_eq!(outer.to_bytevector().unwrap(), bytes);

    let text = String::from("x");
    let mut edit = Outer::view_mut(&mut bytes).unwrap();
    edit.set_pair(Pair(Name(&text), Name("yz"))).unwrap();
    assert_eq!(bytes[..4], *b"x\0yz");
}
