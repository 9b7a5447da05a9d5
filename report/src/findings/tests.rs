//! The rules, on recordings of one structure whose life is spelt out. `testsuite/leaks` has real programs.

use hsc_census::{Class, Form, Heading, Histories, History, Holder, HolderKind, Place, Shape};

use super::*;

const MEGABYTE: u64 = 1_000_000;

/// A structure of ten equal parts, which `go` in `build` made and `main` holds through a function from `wrap`.
struct Life {
    form: Form,
    root: HolderKind,
    part_bytes: u64,
    /// For the interval before each census and the one after the last: `*` if all parts are used, a digit if
    /// only that part is, and otherwise `.`
    uses: &'static str,
}

fn life(form: Form, uses: &'static str) -> Life {
    Life { form, root: HolderKind::Frame, part_bytes: MEGABYTE, uses }
}

fn definitions(life: &Life) -> Vec<Record> {
    let stacks = [
        ("MAIN", 0, "<built-in>"),
        ("main", 1, "Main.hs:(20,1)-(24,9)"),
        ("build", 2, "Main.hs:(3,1)-(8,30)"),
        ("build.go", 3, "Main.hs:(6,5)-(8,30)"),
        ("wrap", 2, "Main.hs:12:1-30"),
    ];
    let stack = |(id, (label, parent, source)): (u32, (&str, u32, &str))| Record::Stack {
        id,
        parent,
        label: label.into(),
        module: "Main".into(),
        source: source.into(),
    };
    let kind = if life.form == Form::Chain { "THUNK" } else { "Main.Node" };
    let [description, type_name, kind, site] =
        ["Node", "Tree", kind, "Main.build.a@Main.hs:7:9(Node)"].map(String::from);
    let holders = vec![
        Holder {
            kind: HolderKind::Function,
            code: "Data.Function.on.f@Data/Function.hs:1:1".into(),
            stack: 5,
        },
        Holder { kind: life.root, code: "Main.main@Main.hs:20:1".into(), stack: 0 },
    ];
    let mut records: Vec<Record> = (1..).zip(stacks).map(stack).collect();
    records.push(Record::Shape(Shape { description, type_name, kind, site }));
    records.push(Record::Place(Place { form: life.form, stack: 4, shape: 0, holders }));
    records
}

fn recording(life: &Life) -> Vec<u8> {
    let mut records = definitions(life);
    let (mut histories, mut parts, mut classes) = (Histories::default(), [History::EMPTY; 10], Vec::new());
    for (census, uses) in (0..).zip(life.uses.chars()) {
        let is_end = census as usize + 1 == life.uses.len();
        let mut rows = Vec::new();
        for (part, history) in (0..).zip(&mut parts) {
            let was_used = uses == '*' || uses.to_digit(10) == Some(part);
            if was_used {
                histories.note_use(std::mem::replace(history, History::EMPTY));
            }
            let usage = histories.usage(*history, was_used);
            let class = Class { stack: 4, shape: 0, set: 0, age: u8::from(census > 0), usage, place: 1 };
            if !classes.contains(&class) {
                classes.push(class);
                records.push(Record::Class(class));
            }
            let number = classes.iter().position(|known| *known == class).unwrap() as u32;
            *history = histories.extend(*history, census, number, usage, life.part_bytes);
            rows.push((number, life.part_bytes));
        }
        let (time, revivals) = (u64::from(census + 1) * 1_000_000, histories.take_revivals(census));
        records.push(if is_end {
            Record::End { time, revivals }
        } else {
            Record::Census { time, stack_bytes: 0, process_bytes: 0, rows, revivals }
        });
    }
    let mut file = Heading::default().encode();
    records.iter().for_each(|record| record.encode(&mut file));
    file
}

fn kinds(life: &Life) -> Vec<Kind> {
    find(recording(life).as_slice()).unwrap().iter().map(|finding| finding.kind).collect()
}

#[test]
fn a_structure_that_is_left_alone_is_named_by_its_phase() {
    for form in [Form::Table, Form::Sequence] {
        for (uses, kind) in [
            ("*........", Kind::Drag),
            (".........", Kind::Void),
            ("........*", Kind::Lag),
            ("*.......*", Kind::Idle),
        ] {
            assert_eq!(kinds(&life(form, uses)), [kind], "{form:?} {uses}");
        }
    }
}

#[test]
fn a_table_is_in_use_while_any_part_is_but_a_sequence_is_not() {
    assert_eq!(kinds(&life(Form::Table, "*0123456789")), []);
    assert_eq!(kinds(&life(Form::Sequence, ".....0123456789")), [Kind::Lag]);
}

#[test]
fn a_sequence_that_is_walked_again_and_again_is_in_use() {
    assert_eq!(kinds(&life(Form::Sequence, "*0123456789012345678901234567890")), []);
}

#[test]
fn a_table_may_wait_for_a_part_of_its_life() {
    assert_eq!(kinds(&life(Form::Table, "***.....****")), []);
}

#[test]
fn what_is_small_is_no_leak() {
    assert_eq!(kinds(&Life { part_bytes: MEGABYTE / 10, ..life(Form::Table, "*........") }), []);
}

#[test]
fn a_constant_is_blamed_for_what_it_pins_but_not_for_a_chain() {
    let pinned = |form| kinds(&Life { root: HolderKind::Constant, ..life(form, "*........") });
    assert_eq!([pinned(Form::Table), pinned(Form::Chain)], [[Kind::Caf], [Kind::ThunkChain]]);
}

#[test]
fn a_finding_speaks_of_the_users_bindings() {
    let finding = find(recording(&life(Form::Table, "*........")).as_slice()).unwrap().remove(0);
    assert_eq!((finding.binding.as_str(), finding.file.as_str(), finding.line), ("build", "Main.hs", 7));
    assert_eq!(
        (finding.bytes, finding.retained_by),
        (10 * MEGABYTE, vec!["wrap".to_owned(), "main".to_owned()])
    );
    assert_eq!(
        finding.summary,
        "`go` in `build` (called from `main`) builds 10.0 MB of data, mostly `Tree` values, that is kept \
         long after its last use. It is held by a function made by `wrap` (Main.hs:12), which is held by \
         the running call of `main`. That is 87.5% of the run's space × time."
    );
}

#[test]
fn a_cut_or_damaged_file_causes_no_panic() {
    let file = recording(&life(Form::Sequence, "*..*"));
    let is_read = |file: &[u8]| find(file).is_ok();
    assert!((0..file.len()).filter(|&length| is_read(&file[..length])).count() > file.len() / 2);
    let damages = (0..file.len()).flat_map(|position| [0, 3, 0x7F, 0xFF].map(|byte| (position, byte)));
    let is_refused = |&(position, byte): &(usize, u8)| {
        !is_read(&[&file[..position], &[byte], &file[position + 1..]].concat())
    };
    assert!(damages.filter(is_refused).count() > file.len());
}
