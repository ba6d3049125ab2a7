// The error rows of `literals.tsv` that Rust's lexer passes on, less `0x10`, which is Rust's notation.

use bytevector::bytevector;

fn main() {
    bytevector!(#3vu8(1));
    bytevector!(#VU8(1));
    bytevector!(#u8("a"));
    bytevector!(#u8(#b2));
    bytevector!(#u8(#x1e5));
    bytevector!(#u8(-1));
    bytevector!(#u8(1 . 2));
    bytevector!(#u8(a));
    bytevector!(#u8[1 2]);
    bytevector!(#vu(1));
    bytevector!(#vu16(1));
    bytevector!(#vu8 (1));
    bytevector!(#vu8(#(1)));
    bytevector!(#vu8(#I1));
    bytevector!(#vu8(#b2));
    bytevector!(#vu8(#d256));
    bytevector!(#vu8(#e+inf.0));
    bytevector!(#vu8(#e1e-1));
    bytevector!(#vu8(#o400));
    bytevector!(#vu8(#o8));
    bytevector!(#vu8(#t));
    bytevector!(#vu8(#x 1));
    bytevector!(#vu8(#x));
    bytevector!(#vu8(#x1.0));
    bytevector!(#vu8(#x100));
    bytevector!(#vu8(#x1e5));
    bytevector!(#vu8(#xg));
    bytevector!(#vu8(()));
    bytevector!(#vu8((1)));
    bytevector!(#vu8(+#x1));
    bytevector!(#vu8(+inf.0));
    bytevector!(#vu8(--0));
    bytevector!(#vu8(-4/2));
    bytevector!(#vu8(1 #| 2));
    bytevector!(#vu8(1 . (2)));
    bytevector!(#vu8(1 ; 2));
    bytevector!(#vu8(1+1i));
    bytevector!(#vu8(1,2));
    bytevector!(#vu8(1.));
    bytevector!(#vu8(1.0));
    bytevector!(#vu8(1/2));
    bytevector!(#vu8(18446744073709551617));
    bytevector!(#vu8(1e2));
    bytevector!(#vu8(256));
    bytevector!(#vu8([1]));
    bytevector!(#vu8[1 2]);
    bytevector!(#vu8
        (1));
    bytevector!(vu8(1));
}
