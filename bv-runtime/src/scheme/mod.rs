//! Scheme's bytevector library.
