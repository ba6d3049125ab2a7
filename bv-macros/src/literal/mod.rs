//! `bytevector!` and `endianness!`.
