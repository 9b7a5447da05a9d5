//! The copier as the records of a debug build see it.

use super::Copier;
use crate::debug::Collector;
use crate::heap::weak::Tracer;
use crate::object::Object;
use crate::word::{Slot, Word};

impl<const PROFILED: bool, const MAJOR: bool> Collector for Copier<'_, PROFILED, MAJOR> {
    fn is_major(&self) -> bool {
        MAJOR
    }

    fn is_emptied(&self, pointer: Word) -> bool {
        Self::is_condemned(&self.plan, pointer)
    }

    fn is_swept(&self, pointer: Word) -> bool {
        MAJOR && !self.is_reached(pointer)
    }

    fn is_young(&self, pointer: Word) -> bool {
        self.plan.survivor_to.contains(pointer.address())
    }

    fn keep(&mut self, slot: Slot) {
        self.visit_cold::<false>(slot);
    }

    fn take_records(&mut self) -> Vec<Object> {
        std::mem::take(&mut self.remembered.records)
    }

    fn dead_cafs(&mut self, visit: &mut dyn FnMut(Object)) {
        if MAJOR {
            self.cafs.dead().for_each(visit);
        }
    }
}
