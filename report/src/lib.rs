//! Reads profiles, finds leaks in them, and draws pages and charts. It knows nothing of the compiler.

pub mod findings;
