//! Decides which structures are leaks.
//!
//! # Note [A table is judged as a whole]
//!
//! By its biography nearly every large structure is wasted: at any moment most cells of a map wait for a
//! lookup, or have had their last. But nobody can tell which, so none could be freed. A table is therefore in
//! use in every interval in which any of its cells is. The cells of a sequence are reached in order, and could
//! be made and dropped as they are needed, so each answers for itself, unless the sequence is walked again and
//! again.

use std::collections::BTreeMap;
use std::ops::Range;

use hsc_census::{Form, HolderKind, Usage};

use super::Kind;
use super::ledger::{Part, Recursion, Row, Run, Structure, peak, sizes};
use super::origin::{Binding, Origin, Origins};

/// A leak of fewer bytes hides among the collector's own.
const LEAST_BYTES: f64 = 2e6;
const LEAST_CHAIN_BYTES: f64 = 1e6;
/// The part of the run's space × time that a leak must waste.
const LEAST_SHARE: f64 = 0.1;
const LEAST_CHAIN_SHARE: f64 = 0.05;
const LEAST_STACK_SHARE: f64 = 0.25;
/// Waste that may be the price of an algorithm counts only in a run that wastes this part in all.
const WASTEFUL_RUN: f64 = 0.5;
/// The part of a structure's own space × time that must be wasted, if it is done with and if it waits.
const DONE_WITH: f64 = 0.5;
const WAITING: f64 = 2.0 / 3.0;
/// A sequence with this part done with is a leak whatever else the program does.
const ABANDONED: f64 = 0.75;
/// A sequence is in use if its cells are used in this many intervals after their first.
const WALKS: f64 = 2.5;
/// A structure is done with when no more than this part of it is still to be used.
const REMNANT: f64 = 0.01;
/// The part of some chains that is evaluated in one interval, if they are taken a little at a time.
const A_LITTLE: Range<f64> = 0.01..0.75;
/// The mean life of a waiting cell, as a part of its sequence's life, below which the sequence is only a
/// buffer.
const LONG_LAG: f64 = 1.0 / 6.0;
const LONG_IDLENESS: f64 = 1.0 / 12.0;

/// Waste of one kind that one binding made.
pub(super) struct Leak<'a> {
    pub(super) kind: Kind,
    /// For a constant, what would be the kind if something else held the data.
    pub(super) phase: Kind,
    pub(super) origin: Origin,
    pub(super) area: f64,
    pub(super) bytes: f64,
    pub(super) evidence: Evidence<'a>,
    /// The first census that saw it.
    since: usize,
    /// Whether no algorithm could need it.
    is_certain: bool,
}

pub(super) enum Evidence<'a> {
    /// The largest part, the place with the most waste, and the form of that.
    Heap {
        part: Part,
        place: u32,
        form: Form,
    },
    Stack(&'a Recursion),
}

/// The wasted rows of one structure.
struct Waste {
    kind: Kind,
    rows: Vec<Row>,
    is_certain: bool,
}

/// The key whose weights have the greatest sum.
fn heaviest<K: Ord>(weights: impl IntoIterator<Item = (K, f64)>) -> Option<K> {
    let mut sums = BTreeMap::<K, f64>::new();
    weights.into_iter().for_each(|(key, weight)| *sums.entry(key).or_default() += weight);
    sums.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key)
}

fn is_active(row: &Row) -> bool {
    matches!(row.usage, Usage::Recent | Usage::Inherent)
}

/// The kind of the most of some rows, where `waits` says which are needed later.
fn kind_of(run: &Run, rows: &[Row], waits: impl Fn(&Row) -> bool) -> Kind {
    let is_waiting = 2.0 * run.area_of(rows.iter().filter(|row| waits(row))) > run.area_of(rows);
    let phase = || rows.iter().filter(|row| waits(row) == is_waiting);
    let is_unused = 2.0 * run.area_of(phase().filter(|row| row.usage == Usage::Never)) > run.area_of(phase());
    match (is_waiting, is_unused) {
        (true, true) => Kind::Lag,
        (true, false) => Kind::Idle,
        (false, true) => Kind::Void,
        (false, false) => Kind::Drag,
    }
}

impl Waste {
    /// The rows as waste, if they are enough of their structure. A cell that only one census saw was not kept
    /// long.
    fn of(run: &Run, structure: &Structure, rows: Vec<Row>, waits: impl Fn(&Row) -> bool) -> Option<Waste> {
        let kind = kind_of(run, &rows, waits);
        let least = if matches!(kind, Kind::Lag | Kind::Idle) { WAITING } else { DONE_WITH };
        let old_area = |rows: &[Row]| run.area_of(rows.iter().filter(|row| row.is_old));
        let (wasted, whole) = (old_area(&rows), old_area(&structure.rows));
        let is_lasting = whole >= run.area_of(&structure.rows) / 3.0;
        (is_lasting && wasted > least * whole).then_some(Waste { kind, rows, is_certain: false })
    }
}

/// The first census after which next to nothing of a structure is used.
fn end_of_use(structure: &Structure) -> usize {
    let (remnant, mut later) = (REMNANT * peak(&structure.rows), 0.0);
    let mut latest_first = structure.revived.iter().rev();
    latest_first
        .find(|&(_, bytes)| {
            later += bytes;
            later > remnant
        })
        .map_or(0, |(&census, _)| census)
}

/// See Note [A table is judged as a whole].
fn judge_table(run: &Run, structure: &Structure) -> Option<Waste> {
    let end = end_of_use(structure);
    let is_dormant = |row: &Row| !structure.touched.contains(&row.census);
    let is_wasted = |row: &&Row| !is_active(row) && (is_dormant(row) || row.census >= end);
    let rows = structure.rows.iter().filter(is_wasted).copied().collect();
    let waste = Waste::of(run, structure, rows, |row| row.census < end)?;
    let dormant = run.area_of(waste.rows.iter().filter(|row| is_dormant(row) && row.census >= end));
    Some(Waste { is_certain: dormant > DONE_WITH * run.area_of(&structure.rows), ..waste })
}

/// The sorts of cell that a structure carries about, and of which next to none is ever used.
fn judge_contents(structure: &Structure) -> Option<Waste> {
    let mut sorts = BTreeMap::<(u32, u32), Vec<Row>>::new();
    structure
        .rows
        .iter()
        .for_each(|&row| sorts.entry((row.part.stack, row.part.shape)).or_default().push(row));
    let is_void = |row: &Row| row.usage == Usage::Never && !row.is_used_later;
    let is_unused = |rows: &Vec<Row>| {
        rows.iter().any(|row| row.is_old)
            && peak(rows.iter().filter(|row| !is_void(row))) <= REMNANT / 10.0 * peak(rows)
    };
    let rows: Vec<Row> = sorts.into_values().filter(is_unused).flatten().collect();
    (!rows.is_empty()).then_some(Waste { kind: Kind::Void, rows, is_certain: false })
}

fn judge_sequence(run: &Run, structure: &Structure) -> Option<Waste> {
    // A use by whoever made a cell is only the start of its wait.
    let rows = structure.rows.iter().filter(|row| !(is_active(row) && row.is_old)).copied().collect();
    let waste = Waste::of(run, structure, rows, |row| row.is_used_later)?;
    let area = run.area_of(&structure.rows);
    let (sizes, largest) = (sizes(&structure.rows), peak(&structure.rows));
    let present = sizes.iter().filter(|&(_, &bytes)| bytes > largest / 10.0);
    let life: f64 = present.map(|(&census, _)| run.censuses[census].duration).sum();
    let least_wait = match waste.kind {
        Kind::Lag => LONG_LAG,
        Kind::Idle => LONG_IDLENESS,
        _ => 0.0,
    };
    let is_certain = run.area_of(waste.rows.iter().filter(|row| !row.is_used_later)) > ABANDONED * area;
    (area >= least_wait * life * structure.made).then_some(Waste { is_certain, ..waste })
}

/// Whether chains are mostly being evaluated a little at a time while new ones are made, as those of a lazy
/// heap or queue are. A leak lies still until all of it is evaluated, on a deep stack if it is one chain.
fn is_lazy_structure(run: &Run, chains: &Structure) -> bool {
    let (sizes, made) = (sizes(&chains.rows), sizes(chains.rows.iter().filter(|row| !row.is_old)));
    let is_at_work = |row: &&Row| {
        let next = row.census + 1;
        let evaluated = chains.revived.get(&next).copied().unwrap_or(0.0);
        A_LITTLE.contains(&(evaluated / sizes[&row.census]))
            && made.get(&next).is_some_and(|&made| made > evaluated / 10.0)
            && run.censuses.get(next).is_some_and(|census| census.stack_bytes < evaluated / 4.0)
    };
    run.area_of(chains.rows.iter().filter(is_at_work)) > DONE_WITH * run.area_of(&chains.rows)
}

fn judge(run: &Run, structure: &Structure) -> Option<Waste> {
    match structure.form {
        Form::Chain | Form::Cargo if is_lazy_structure(run, structure) => None,
        Form::Chain | Form::Cargo => {
            Some(Waste { kind: Kind::ThunkChain, rows: structure.rows.clone(), is_certain: true })
        }
        Form::Sequence if structure.revisited < WALKS * structure.made => judge_sequence(run, structure),
        Form::Sequence | Form::Table => judge_table(run, structure).or_else(|| judge_contents(structure)),
    }
}

/// The part that answers for some waste: the largest that its chief maker made. For a chain only links count.
fn culprit(run: &Run, origins: &Origins, waste: &Waste) -> Option<(Part, Origin)> {
    let is_link = |part: Part| {
        origins.catalogue.place(part.place).is_some_and(|place| place.form == Form::Chain)
            && origins.catalogue.shape(part.shape).is_some_and(|shape| shape.kind.starts_with("THUNK"))
    };
    let mut parts = BTreeMap::<Part, f64>::new();
    waste.rows.iter().for_each(|row| *parts.entry(row.part).or_default() += run.area_of([row]));
    if parts.keys().any(|&part| is_link(part)) {
        parts.retain(|&part, _| is_link(part));
    }
    let parts: Vec<_> = parts.into_iter().map(|(part, area)| ((part, origins.of_part(part)), area)).collect();
    let binding = heaviest(parts.iter().map(|((_, origin), area)| (origin.binding.clone(), *area)))?;
    heaviest(parts.into_iter().filter(|((_, origin), _)| origin.binding == binding))
}

fn heap_leaks<'a>(run: &Run, origins: &Origins) -> Vec<Leak<'a>> {
    let mut merged = BTreeMap::<(Binding, Kind), Waste>::new();
    for waste in run.structures.iter().filter_map(|structure| judge(run, structure)) {
        let Some((_, origin)) = culprit(run, origins, &waste) else { continue };
        let Waste { kind, rows, is_certain } = waste;
        let total =
            merged.entry((origin.binding, kind)).or_insert(Waste { kind, rows: Vec::new(), is_certain });
        if run.area_of(&rows) > run.area_of(&total.rows) {
            total.is_certain = is_certain;
        }
        total.rows.extend(rows);
    }
    let leak = |waste: Waste| {
        let (part, origin) = culprit(run, origins, &waste)?;
        // Whoever takes a structure apart holds it for a while, but is not why it was kept.
        let sizes = sizes(&waste.rows);
        let (&largest, _) = sizes.iter().max_by(|a, b| a.1.total_cmp(b.1))?;
        let is_kept =
            |row: &&Row| row.census < largest || sizes[&row.census] >= (1.0 - REMNANT) * sizes[&largest];
        let place = heaviest(waste.rows.iter().filter(is_kept).map(|row| (row.part.place, row.bytes)))?;
        let form = origins.catalogue.place(place)?.form;
        let is_pinned = origins.holders(place).last().is_some_and(|root| root.kind == HolderKind::Constant);
        Some(Leak {
            kind: if is_pinned && waste.kind != Kind::ThunkChain { Kind::Caf } else { waste.kind },
            phase: waste.kind,
            origin,
            area: run.area_of(&waste.rows),
            bytes: peak(&waste.rows),
            since: *sizes.keys().next()?,
            evidence: Evidence::Heap { part, place, form },
            is_certain: waste.is_certain,
        })
    };
    merged.into_values().filter_map(leak).collect()
}

fn stack_leaks<'a>(run: &'a Run, origins: &Origins) -> Vec<Leak<'a>> {
    let mut leaks = BTreeMap::<Binding, Leak>::new();
    for recursion in &run.recursions {
        // A file may be cut between the two records.
        let Some(census) = run.censuses.get(recursion.census) else { continue };
        let origin = origins
            .of(recursion.stack, &recursion.code)
            .unwrap_or_else(|| Origin::in_library(&recursion.code));
        let (kind, bytes, evidence) = (Kind::DeepStack, census.stack_bytes, Evidence::Stack(recursion));
        let mut leak = Leak {
            kind,
            phase: kind,
            origin,
            area: bytes * census.duration,
            bytes,
            evidence,
            since: recursion.census,
            is_certain: true,
        };
        if let Some(earlier) = leaks.remove(&leak.origin.binding) {
            let (area, since) = (earlier.area + leak.area, earlier.since);
            leak = Leak { area, since, ..if earlier.bytes > bytes { earlier } else { leak } };
        }
        leaks.insert(leak.origin.binding.clone(), leak);
    }
    leaks.into_values().collect()
}

/// The leaks of a run, worst first.
pub(super) fn leaks<'a>(run: &'a Run, origins: &Origins) -> Vec<Leak<'a>> {
    let mut leaks = heap_leaks(run, origins);
    leaks.retain(|leak| {
        leak.bytes >= if leak.kind == Kind::ThunkChain { LEAST_CHAIN_BYTES } else { LEAST_BYTES }
    });
    for stack in stack_leaks(run, origins) {
        // To evaluate a chain takes a stack as deep as the chain is long.
        let callers = match stack.evidence {
            Evidence::Stack(recursion) => origins.callers(recursion.stack),
            Evidence::Heap { .. } => Vec::new(),
        };
        let is_cause = |leak: &&mut Leak| {
            let is_caller = callers.iter().take(2).any(|&caller| caller == leak.origin.binding.name);
            leak.kind == Kind::ThunkChain && (leak.origin.binding == stack.origin.binding || is_caller)
        };
        match leaks.iter_mut().find(is_cause) {
            // A recursion that came first has left the thunks behind as it returned.
            Some(chain) if stack.since < chain.since && stack.bytes >= LEAST_BYTES => {
                *chain = Leak { area: stack.area + chain.area, ..stack }
            }
            Some(chain) => chain.area += stack.area,
            None if stack.bytes >= LEAST_BYTES => leaks.push(stack),
            None => {}
        }
    }
    leaks.sort_by(|a, b| b.area.total_cmp(&a.area));
    let is_wasteful = leaks.iter().map(|leak| leak.area).sum::<f64>() >= WASTEFUL_RUN * run.area;
    // A large leak must not hide a smaller one, so each is measured against what those before it leave.
    let mut rest = run.area;
    leaks.retain(|leak| {
        let least_share = match leak.kind {
            Kind::ThunkChain => LEAST_CHAIN_SHARE,
            Kind::DeepStack => LEAST_STACK_SHARE,
            _ => LEAST_SHARE,
        };
        let counts =
            leak.area > (least_share * rest).max(REMNANT * run.area) && (leak.is_certain || is_wasteful);
        if counts {
            rest -= leak.area;
        }
        counts
    });
    leaks
}
