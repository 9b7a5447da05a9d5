//! The form of a cache file: the contents, then a seal.
//!
//! The seal is a digest of the contents, keyed by the entry's identity. So it exposes truncation and damage,
//! and also a sound entry under another's name.

use super::Key;

pub fn seal(identity: Key, contents: &[u8]) -> [u8; blake3::OUT_LEN] {
    blake3::keyed_hash(&identity.0, contents).into()
}

/// The contents of a file, if its seal is right.
pub fn open(identity: Key, mut file: Vec<u8>) -> Option<Vec<u8>> {
    let found = file.split_off(file.len().checked_sub(blake3::OUT_LEN)?);
    (found == seal(identity, &file)).then_some(file)
}
