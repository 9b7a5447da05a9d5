//! Taking frames off the stack: for an exception, and to abort speculations.
//!
//! # Note [Cutting the stack]
//!
//! Abortion loses no work. It cuts the stack at each update frame and speculation frame, and moves each
//! piece to the heap as a suspension, which is a thunk for what that piece would have returned:
//!
//! ```text
//! top -> A, update t, B, speculation, C, speculation, rest
//!
//! t = A waiting        b = B demanding t        c = C given b        rest is given c
//! ```
//!
//! So a suspension holds no update frame and no running speculation, and can be resumed at any depth. A
//! speculation's frame is also its caller's, so it stays, under a small frame which says that it is over.
//!
//! # Note [Selectors survive abortion]
//!
//! Programs rely on the collector to evaluate `snd pair` once the pair is evaluated, which it cannot do
//! for a suspension. So a selector that was only waiting for its record becomes a selector again.

use hsc_abi::object::{Info, Kind};

use crate::frames::FrameKind;
use crate::machine::Machine;
use crate::object::{LINK, Object, RAISE, SUSPENSION, TARGET, info_in, suspension};
use crate::service::{Action, Resumption};
use crate::signals::Masking;
use crate::word::{Slot, Word};
use crate::{allocate, process, registers, signals, x86_64};

/// A return address, and a word that keeps the stack aligned.
const REJOIN_FRAME_WORDS: usize = 2;

/// Frames, and what the youngest of them is about to be given.
#[derive(Clone, Copy)]
pub(crate) struct Paused {
    pub(crate) top: Slot,
    pub(crate) closure: Word,
    /// Whether the closure is evaluated first.
    pub(crate) demands: bool,
}

impl Paused {
    /// For a frame that expects no result.
    pub(crate) fn waiting(top: Slot) -> Paused {
        Paused::returning(top, Word::UNIT)
    }

    pub(crate) fn returning(top: Slot, closure: Word) -> Paused {
        Paused { top, closure, demands: false }
    }

    pub(crate) fn demanding(top: Slot, closure: Word) -> Paused {
        Paused { top, closure, demands: true }
    }

    /// A suspension of the frames before `end`. There is one even for no frames, since a link from a thunk
    /// to the closure could lead back to that thunk.
    pub(crate) fn suspend(self, end: Slot) -> Word {
        let words = self.top.words_until(end);
        let object = allocate::young(&SUSPENSION, suspension::FRAMES + words);
        object.slot(TARGET).set(self.closure);
        object.slot(suspension::DEMANDS).set_raw(self.demands.into());
        object.slot(suspension::IS_FROZEN).set_raw(0);
        object.slot(suspension::LENGTH).set_raw(words);
        self.top.copy_to(object.slot(suspension::FRAMES), words);
        object.word()
    }
}

/// Whether `word` is a link to a suspension.
fn is_cut(word: Word) -> bool {
    let has_kind = |word: Word, kind| !word.is_evaluated() && word.object().info().kind == kind;
    has_kind(word, Kind::Link) && has_kind(word.object().slot(TARGET).get(), Kind::Suspension)
}

/// A frame at which unwinding has something to do.
struct Boundary {
    kind: FrameKind,
    start: Slot,
    end: Slot,
}

impl Boundary {
    fn word(&self, offset: usize) -> Word {
        self.start.plus(1 + offset).get()
    }
}

impl Machine {
    fn next_boundary(&self, mut start: Slot, stops_at_catch: bool) -> Boundary {
        loop {
            let frame = self.frames.frame_at(start);
            match frame.kind {
                FrameKind::Plain | FrameKind::Entry | FrameKind::Retry | FrameKind::Select => {
                    start = frame.end
                }
                FrameKind::Rejoin => start = self.frames.frame_at(frame.end).end,
                FrameKind::Catch if !stops_at_catch => start = frame.end,
                kind => return Boundary { kind, start, end: frame.end },
            }
        }
    }

    pub(crate) fn overwrite(&mut self, thunk: Object, info: &'static Info, target: Word) {
        thunk.set_info(info);
        thunk.slot(TARGET).set(target);
        self.heap.remember(thunk.slot(TARGET));
    }

    /// Cuts at an update frame. See Note [Cutting the stack].
    fn cut_at_update(&mut self, mut paused: Paused, update: &Boundary, is_frozen: bool) -> Paused {
        let thunk = update.word(0);
        let mut frame = self.frames.frame_at(paused.top);
        if frame.kind == FrameKind::Retry {
            paused = Paused::demanding(frame.end, frame.slot(0).get());
            frame = self.frames.frame_at(paused.top);
        }
        if frame.kind == FrameKind::Select && paused.demands {
            self.overwrite(thunk.object(), info_in(frame.slot(0)), paused.closure);
        } else if frame.start == update.start && paused.demands && is_cut(paused.closure) {
            // Resuming pushes an update frame for every object, so a suspension here would double their number.
            self.overwrite(thunk.object(), &LINK, paused.closure.object().slot(TARGET).get());
        } else {
            let suspended = paused.suspend(update.start);
            suspended.object().slot(suspension::IS_FROZEN).set_raw(is_frozen.into());
            self.overwrite(thunk.object(), &LINK, suspended);
        }
        Paused::demanding(update.end, thunk)
    }

    /// Ends the innermost speculation early, with `result` in place of its value.
    /// Unwinding began at `top`.
    fn cut_at_speculation(&mut self, result: Word, frame: &Boundary, top: Slot) -> Paused {
        self.frames.undivert(frame.start);
        let site = self.speculation.site_at(&self.frames, frame.start);
        self.speculation.charge_abortion(site, top.words_until(frame.start));
        let result = self.speculation.finish(site, result, self.allocated(), true);
        registers::set_speculation_depth(registers::speculation_depth() - 1);
        let rejoin = frame.start.minus(REJOIN_FRAME_WORDS);
        rejoin.set_raw(x86_64::rejoin());
        Paused::returning(rejoin, result)
    }

    /// Aborts speculations until only `depth` are left.
    pub(crate) fn abort(&mut self, mut paused: Paused, depth: usize) -> Paused {
        let top = paused.top;
        while registers::speculation_depth() > depth {
            let boundary = self.next_boundary(paused.top, false);
            paused = match boundary.kind {
                FrameKind::Update => self.cut_at_update(paused, &boundary, false),
                FrameKind::Speculation => {
                    self.cut_at_speculation(paused.suspend(boundary.start), &boundary, top)
                }
                _ => process::internal_error(format_args!("a speculation has no frame")),
            };
        }
        paused
    }

    /// Prepares for an asynchronous exception, outside all speculations: the thunks under evaluation keep
    /// their work. Gives the handler's frame.
    pub(crate) fn freeze(&mut self, mut paused: Paused) -> Slot {
        loop {
            let boundary = self.next_boundary(paused.top, true);
            if boundary.kind != FrameKind::Update {
                return boundary.start;
            }
            paused = self.cut_at_update(paused, &boundary, true);
        }
    }

    /// Unwinds to a handler or a speculation. The thunks on the way will raise the exception again.
    pub(crate) fn raise(&mut self, start: Slot, exception: Word) -> Resumption {
        let mut top = start;
        loop {
            let boundary = self.next_boundary(top, true);
            top = boundary.end;
            match boundary.kind {
                FrameKind::Update => self.overwrite(boundary.word(0).object(), &RAISE, exception),
                FrameKind::Speculation => {
                    let raiser = allocate::young(&RAISE, 2);
                    raiser.slot(TARGET).set(exception);
                    return self.cut_at_speculation(raiser.word(), &boundary, start).into();
                }
                FrameKind::Catch => {
                    self.origin.note(exception);
                    signals::hsc_set_masking_state(Masking::from_number(boundary.word(1).0));
                    let closure = boundary.word(0);
                    return Resumption { stack: top, action: Action::Handle, closure, argument: exception };
                }
                _ => {
                    // Any other thread can be killed before it has installed its handler.
                    if self.threads.is_main() {
                        process::complain(format_args!("an exception was raised outside every handler"));
                    }
                    return self.finish_thread(1);
                }
            }
        }
    }
}
