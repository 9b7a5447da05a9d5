//! Raw memory under `hsc cost`: allocating, copying and searching it.

use hsc_core::cost::{Memory, Stop, Value};

use super::world::{shared, size};

/// `None` if `symbol` is no operation on memory.
pub(super) fn call(symbol: &str, operands: &[Value], memory: &Memory) -> Result<Option<i64>, Stop> {
    use Value::{Bytes, Word};
    Ok(Some(match (symbol, operands) {
        ("hsc_byte_array_contents", [Bytes(array)]) => memory.address_of(array),
        ("malloc", [count]) => memory.address_of(&shared(vec![0; size(count)?])),
        ("free", [_]) => 0,
        ("hsc_move_bytes", [Word(target), source, count]) => {
            write(memory, *target, &read(memory, source, count)?)?
        }
        ("hsc_fill_bytes", [Word(target), Word(byte), count]) => {
            write(memory, *target, &vec![*byte as u8; size(count)?])?
        }
        ("hsc_compare_bytes", [left, right, count]) => {
            read(memory, left, count)?.cmp(&read(memory, right, count)?) as i64
        }
        ("hsc_find_byte", [start, Word(byte), count]) => find(&read(memory, start, count)?, &[*byte as u8]),
        ("hsc_find_bytes", [start, count, pattern, length]) => {
            find(&read(memory, start, count)?, &read(memory, pattern, length)?)
        }
        _ => return Ok(None),
    }))
}

pub(super) fn read(memory: &Memory, address: &Value, count: &Value) -> Result<Vec<u8>, Stop> {
    memory.with(address.word()?, size(count)?, |bytes| bytes.to_vec())
}

/// Gives the number of bytes.
pub(super) fn write(memory: &Memory, address: i64, bytes: &[u8]) -> Result<i64, Stop> {
    memory.with(address, bytes.len(), |target| target.copy_from_slice(bytes))?;
    Ok(bytes.len() as i64)
}

/// Where `pattern` first occurs, or else the length of `bytes`.
fn find(bytes: &[u8], pattern: &[u8]) -> i64 {
    (0..bytes.len()).find(|&start| bytes[start..].starts_with(pattern)).unwrap_or(bytes.len()) as i64
}
