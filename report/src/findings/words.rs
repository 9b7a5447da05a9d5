//! Says what a leak is, and what to try, in plain words.

use hsc_census::{Form, Holder, HolderKind, Shape};

use super::ledger::{Part, Recursion, Run};
use super::origin::{Origin, Origins};
use super::rules::{Evidence, Leak};
use super::{Finding, Kind};
use crate::units;

const HIDDEN: &str = " The default build would hide this leak, as it evaluates such thunks speculatively. \
                      It shows with `-fno-speculate`, and may under GHC.";

/// How many callers a summary names.
const CALLERS: usize = 3;

pub(super) fn finding(leak: &Leak, run: &Run, origins: &Origins) -> Finding {
    let (mut summary, advice, mut retained_by, hidden_by_speculation) = match leak.evidence {
        Evidence::Heap { part, place, form } => {
            let holders = origins.holders(place);
            let names = holders.iter().map(|holder| origins.of_holder(holder).binding.name).collect();
            let advice = heap_advice(leak, form, holders, origins);
            (heap_summary(leak, part, holders, origins), advice, names, is_speculated(leak, part, origins))
        }
        Evidence::Stack(recursion) => {
            let name = &leak.origin.binding.name;
            let advice = format!(
                "Make the recursion in `{name}` a loop: pass the result down in a strict accumulator, or \
                 use `foldl'` for `foldr`, and `mapM_` or `foldM` for `mapM`. If the result is a list, \
                 return each cell before the recursive call."
            );
            (stack_summary(leak, recursion, origins), advice, vec![name.clone()], false)
        }
    };
    retained_by.dedup();
    summary += &format!(" That is {} of the run's space × time.", units::percent(leak.area, run.area));
    if hidden_by_speculation {
        summary += HIDDEN;
    }
    let Origin { binding, file, line, .. } = leak.origin.clone();
    Finding {
        kind: leak.kind,
        binding: binding.name,
        module: binding.module,
        file,
        line,
        bytes: leak.bytes as u64,
        retained_by,
        summary,
        advice,
        space_time: leak.area,
        share: leak.area / run.area,
        hidden_by_speculation,
    }
}

/// Speculation runs the code of an ordinary thunk at once, and so never starts a chain of them. It leaves
/// selectors alone.
fn is_speculated(leak: &Leak, part: Part, origins: &Origins) -> bool {
    leak.kind == Kind::ThunkChain
        && origins.catalogue.shape(part.shape).is_some_and(|shape| shape.kind == "THUNK")
}

/// `` `go` in `mean` ``
fn spell(origin: &Origin) -> String {
    match &origin.local {
        Some(local) => format!("`{local}` in `{}`", origin.binding.name),
        None => format!("`{}`", origin.binding.name),
    }
}

/// The maker, and the calls that led to it.
fn maker(origin: &Origin, stack: u32, origins: &Origins) -> String {
    let callers = origins.callers(stack).into_iter().filter(|&name| name != origin.binding.name);
    let callers: Vec<String> = callers.take(CALLERS).map(|name| format!("`{name}`")).collect();
    if callers.is_empty() {
        spell(origin)
    } else {
        format!("{} (called from {})", spell(origin), callers.join(", from "))
    }
}

fn cells(shape: &Shape) -> String {
    match (shape.kind.as_str(), shape.type_name.as_str()) {
        ("THUNK" | "THUNK_SELECTOR" | "AP", "*" | "AP") => "unevaluated values".into(),
        ("THUNK" | "THUNK_SELECTOR", "[]") => "unevaluated lists".into(),
        ("THUNK" | "THUNK_SELECTOR", type_name) => format!("unevaluated `{type_name}` values"),
        ("FUN" | "PAP", _) => "function closures".into(),
        ("ARR_WORDS", _) => "unboxed arrays or big integers".into(),
        ("MUT_ARR_PTRS", _) => "arrays".into(),
        (_, "[]") => "list cells".into(),
        (_, type_name) if type_name.starts_with("(,") => "tuples".into(),
        (_, type_name) => format!("`{type_name}` values"),
    }
}

fn holder_phrase(holder: &Holder, origins: &Origins) -> String {
    let origin = origins.of_holder(holder);
    let name = spell(&origin);
    let at = if origin.line > 0 { format!(" ({}:{})", origin.file, origin.line) } else { String::new() };
    match holder.kind {
        HolderKind::Runtime => "the runtime".into(),
        HolderKind::Frame if origin.binding.module.is_empty() => "the stack".into(),
        HolderKind::Frame => format!("the running call of {name}"),
        HolderKind::Constant => format!("the top-level constant {name}{at}"),
        HolderKind::Thunk => format!("an unevaluated expression of {name}{at}"),
        HolderKind::Function => format!("a function made by {name}{at}"),
        HolderKind::Mutable => format!("a mutable variable or array made by {name}{at}"),
    }
}

fn heap_summary(leak: &Leak, part: Part, holders: &[Holder], origins: &Origins) -> String {
    let cells = origins.catalogue.shape(part.shape).map_or_else(|| "data".into(), cells);
    let (maker, size) = (maker(&leak.origin, part.stack, origins), units::bytes(leak.bytes));
    let what = match leak.phase {
        Kind::ThunkChain => {
            format!("{maker} piles up {size} of {cells}, each of which waits for the one before.")
        }
        Kind::Void => format!("{maker} builds {size} of data, mostly {cells}, that is kept and never used."),
        Kind::Lag => format!("{maker} builds {size} of data, mostly {cells}, long before its first use."),
        Kind::Idle => format!(
            "{maker} builds {size} of data, mostly {cells}, that is used once and then waits long \
 for its next use."
        ),
        _ => format!("{maker} builds {size} of data, mostly {cells}, that is kept long after its last use."),
    };
    let mut phrases: Vec<String> = holders.iter().map(|holder| holder_phrase(holder, origins)).collect();
    phrases.dedup();
    format!("{what} It is held by {}.", phrases.join(", which is held by "))
}

fn stack_summary(leak: &Leak, recursion: &Recursion, origins: &Origins) -> String {
    let (maker, size) = (maker(&leak.origin, recursion.stack, origins), units::bytes(leak.bytes));
    format!(
        "{maker} recurses until the stack holds {} frames, {size} in all, each waiting for the next.",
        recursion.frames
    )
}

fn heap_advice(leak: &Leak, form: Form, holders: &[Holder], origins: &Origins) -> String {
    let maker = spell(&leak.origin);
    let name = |holder: Option<&Holder>| {
        holder.map_or_else(|| maker.clone(), |holder| spell(&origins.of_holder(holder)))
    };
    let (nearest, root) = (name(holders.first()), name(holders.last()));
    match (leak.kind, holders.first().map(|holder| holder.kind)) {
        (Kind::ThunkChain, Some(HolderKind::Mutable)) => format!(
            "Evaluate each new value in {maker} before it is stored: use `modifyIORef'` or `modifySTRef'`, \
             or write with `$!`. If the value is a record or tuple, make its fields strict too."
        ),
        (Kind::ThunkChain, _) => format!(
            "Evaluate the value at each step of {maker}: use `foldl'`, `modifyIORef'`, `modify'` with the \
             strict `State`, or `Data.Map.Strict`, or put a bang on the accumulator. Forcing a record or \
             tuple does not force its fields, so make those strict too."
        ),
        (Kind::Caf, _) => format!(
            "A top-level constant lives as long as any code that mentions it can still run. Make {root} a \
             function of an argument that it really needs, so that each use builds and drops its own copy, \
             or keep only the small result that is needed later."
        ),
        (Kind::Drag | Kind::Void, Some(HolderKind::Thunk | HolderKind::Function)) => format!(
            "{nearest} keeps the whole structure for the sake of a part or a summary of it. Compute that \
             first, with a bang or `seq`, so that the closure holds only the result."
        ),
        (Kind::Drag, _) => format!(
            "Let go of the data after its last use: take it out of what {nearest} keeps or passes on, or \
             keep only the part that is still needed."
        ),
        (Kind::Void, _) => format!(
            "Do not build in {maker} what nothing reads. If it is a log or a history, write it out as it \
             grows, or keep only a count or its newest entries, and force them."
        ),
        (Kind::Lag, _) => format!(
            "Build the data where it is needed, or consume it as {maker} makes it: produce a list lazily \
             instead of accumulating it, or reduce it to its result at once."
        ),
        (_, _) if form == Form::Sequence => format!(
            "{nearest} keeps the whole list for a later pass. Compute all the results in one strict pass, \
             as with `foldl'` over a record with strict fields, or make the list afresh for each pass."
        ),
        (_, _) => format!(
            "Bring the uses together: compute what {nearest} needs later straight after the first use, or \
             build the structure again when it is needed."
        ),
    }
}
