//! Finds the leaks in a heap profile.
