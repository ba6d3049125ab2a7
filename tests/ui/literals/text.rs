// Bad hex and misplaced text. A control character is shown escaped.

use bytevector::bytevector;

fn main() {
    bytevector!((hex "0d0"));
    bytevector!((hex "d a"));
    bytevector!((hex "0x0d"));
    bytevector!((hex "\x1b[31m"));
    bytevector!((utf8 IHDR));
    bytevector!("IHDR");
    bytevector!("#vu8(1\n  256 x)");
}
