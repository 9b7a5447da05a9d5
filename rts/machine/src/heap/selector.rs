//! Evaluates selector thunks during a collection, so that `fst pair` does not keep the whole pair.

use hsc_abi::object::Kind;

use crate::object::{LINK, Object, TARGET};
use crate::word::Word;

/// How deeply selectors of selectors are followed. It bounds the work for each one, and the recursion.
const MAX_NESTING: u32 = 32;

/// Turns `selector` into a link to its field, if what it selects from is evaluated. It changes only
/// objects that are `condemned`, as those need no write barrier.
pub(super) fn eliminate(selector: Object, condemned: &impl Fn(Word) -> bool) -> bool {
    let start = selector.tagged(0);
    resolve(start, MAX_NESTING, condemned) != start
}

/// The kind of the object, if `word` is unevaluated and the object has not moved.
fn pending_kind(word: Word) -> Option<Kind> {
    (!word.is_evaluated() && word.object().forwarded().is_none()).then(|| word.object().info().kind)
}

fn skip_links(mut word: Word) -> Word {
    while matches!(pending_kind(word), Some(Kind::Indirection | Kind::Link)) {
        word = word.object().slot(TARGET).get();
    }
    word
}

/// What `start` stands for, as far as links and selectors tell.
fn resolve(start: Word, nesting: u32, condemned: &impl Fn(Word) -> bool) -> Word {
    let mut word = skip_links(start);
    while nesting > 0 && pending_kind(word) == Some(Kind::Selector) && condemned(word) {
        let selector = word.object();
        let field = 1 + usize::from(selector.info().index);
        let record = resolve(selector.slot(TARGET).get(), nesting - 1, condemned);
        if !record.is_evaluated() || record.is_immediate() {
            break;
        }
        // A record that has moved has lost only its header.
        let selected = skip_links(record.object().slot(field).get());
        if selected == word {
            break;
        }
        record.object().note_use();
        selector.set_info(&LINK);
        selector.slot(TARGET).set(selected);
        word = selected;
    }
    // Shortens the chain of links just made, or entering it at each link would take quadratic time.
    let mut link = start;
    while link != word && pending_kind(link) == Some(Kind::Link) && condemned(link) {
        let target = link.object().slot(TARGET);
        link = target.get();
        target.set(word);
    }
    word
}
