//! Text to and from the library; `GHC.IO.Text` is the other side.
//!
//! Names from the system are UTF-8 in which a stray byte stands as a lone surrogate, so that every name
//! survives the round trip.

use hsc_machine::ByteArray;

use crate::failure::Outcome;
use crate::io::encoding::Encoding;

const STATUS_BYTES: usize = size_of::<i64>();

pub(crate) fn reply<T: Copy + Into<u32>>(status: i64, text: &[T]) -> ByteArray {
    let array = ByteArray::new(STATUS_BYTES + text.len() * size_of::<u32>());
    // SAFETY: the new array is aligned to a word, and has room for the status and the code points.
    let points = unsafe {
        array.as_mut_ptr().cast::<i64>().write(status);
        std::slice::from_raw_parts_mut(array.as_mut_ptr().add(STATUS_BYTES).cast::<u32>(), text.len())
    };
    points.iter_mut().zip(text).for_each(|(point, &c)| *point = c.into());
    array
}

/// The status is the length of the text.
pub(crate) fn reply_with(outcome: Outcome<impl AsRef<[u32]>>) -> ByteArray {
    match outcome {
        Ok(text) => reply(text.as_ref().len() as i64, text.as_ref()),
        Err(failure) => reply::<u32>(failure.status(), &[]),
    }
}

pub(crate) fn code_points<'a>(array: ByteArray) -> &'a [u32] {
    // SAFETY: the array is aligned to a word, and nothing moves or changes it during the call.
    unsafe { std::slice::from_raw_parts(array.as_mut_ptr().cast(), array.len() / size_of::<u32>()) }
}

pub(crate) fn to_system(array: ByteArray) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    Encoding::system().encode(code_points(array), &mut bytes).map(|()| bytes)
}

pub(crate) fn from_system(mut bytes: &[u8]) -> Vec<u32> {
    let (mut encoding, mut text) = (Encoding::system(), Vec::new());
    while let Ok(Some((c, length))) = encoding.decode(bytes, true) {
        text.extend(c);
        bytes = &bytes[length..];
    }
    text
}

/// One text, with a NUL after each entry.
pub(crate) fn entries(entries: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u32> {
    entries.into_iter().flat_map(|entry| from_system(entry.as_ref()).into_iter().chain([0])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_is_not_utf8_survives_the_round_trip() {
        let text = from_system(b"caf\xC3\xA9\xFF\xC3");
        assert_eq!(text, [0x63, 0x61, 0x66, 0xE9, 0xDCFF, 0xDCC3]);
        let packed: Vec<u8> = text.iter().flat_map(|c| c.to_ne_bytes()).collect();
        assert_eq!(to_system(ByteArray::from_bytes(&packed)).unwrap(), b"caf\xC3\xA9\xFF\xC3");
    }
}
