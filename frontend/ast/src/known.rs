//! The library names that the compiler mentions.
