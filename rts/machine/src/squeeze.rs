//! Merges adjacent update frames.
//!
//! A thunk that ends by demanding another leaves only its update frame, so a loop of them, such as a long run
//! of misses in `filter`, would fill the stack. All these thunks get the same value. So the oldest frame
//! stays, and the other thunks become links to its thunk.

use crate::frames::FrameKind;
use crate::machine::Machine;
use crate::object::LINK;
use crate::registers;
use crate::word::Slot;

/// A run that is still growing is near the top, and looking further would slow every check.
const SEARCHED_FRAMES: usize = 32;

impl Machine {
    /// Merges the first run of update frames from `top`, and gives the new top.
    pub(crate) fn squeeze(&mut self, top: Slot) -> Slot {
        // Measured frames must not move, and speculations are short anyway.
        if registers::speculation_depth() > 0 || crate::debug::is_stopped() {
            return top;
        }
        let is_update = |start| self.frames.frame_at(start).kind == FrameKind::Update;
        let mut nearby =
            self.frames.walk(top).take(SEARCHED_FRAMES).take_while(|frame| frame.kind != FrameKind::Stop);
        let Some(youngest) = nearby.find(|frame| frame.kind == FrameKind::Update && is_update(frame.end))
        else {
            return top;
        };
        drop(nearby);
        let (first, words) = (youngest.start, youngest.start.words_until(youngest.end));
        let mut oldest = youngest.end;
        while is_update(oldest.plus(words)) {
            oldest = oldest.plus(words);
        }
        let merged = first.words_until(oldest);
        for offset in (0..merged).step_by(words) {
            self.overwrite(first.plus(offset + 1).get().object(), &LINK, oldest.plus(1).get());
        }
        top.copy_to(top.plus(merged), top.words_until(first));
        top.plus(merged)
    }
}
