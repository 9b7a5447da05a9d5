//! Addresses. One is a word like any other: the number of a byte array, and below that an offset into it.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Stop;
use crate::Name;

const OFFSET_BITS: u32 = 32;
const WILD: Stop = Stop::Stuck("an address is outside every array");

type Bytes = Rc<RefCell<Vec<u8>>>;

/// The byte arrays that have been given an address. None is ever freed.
#[derive(Debug, Default)]
pub struct Memory {
    arrays: RefCell<IndexMap<*const RefCell<Vec<u8>>, Bytes, FxBuildHasher>>,
    literals: RefCell<FxHashMap<Name, i64>>,
}

impl Memory {
    /// The address of an array's first byte, which is never null.
    pub fn address_of(&self, array: &Bytes) -> i64 {
        let (index, _) = self.arrays.borrow_mut().insert_full(Rc::as_ptr(array), array.clone());
        (index as i64 + 1) << OFFSET_BITS
    }

    pub(super) fn address_of_literal(&self, text: Name) -> i64 {
        let bytes = || text.chars().map(|byte| byte as u8).chain([0]).collect();
        let place = || self.address_of(&Rc::new(RefCell::new(bytes())));
        *self.literals.borrow_mut().entry(text).or_insert_with(place)
    }

    /// Lets `visit` read or write the `count` bytes at `address`.
    pub fn with<T>(&self, address: i64, count: usize, visit: impl FnOnce(&mut [u8]) -> T) -> Result<T, Stop> {
        if count == 0 {
            return Ok(visit(&mut []));
        }
        let index = usize::try_from((address >> OFFSET_BITS) - 1).or(Err(WILD))?;
        let start = (address & ((1 << OFFSET_BITS) - 1)) as usize;
        let arrays = self.arrays.borrow();
        let mut array = arrays.get_index(index).ok_or(WILD)?.1.borrow_mut();
        Ok(visit(array.get_mut(start..start.saturating_add(count)).ok_or(WILD)?))
    }
}
