//! Small or deep sources that would take the front end without end are refused, with the reason.

use crate::project::{HELLO, Output, Project, hsc};

#[track_caller]
fn refuses(project: Project, reason: &str) {
    project.hsc("check Main.hs").fails(1, &[reason]);
}

/// Forty lines, each of which uses the one before.
fn doubling(line: impl Fn(usize, usize) -> String) -> String {
    (1..=40).map(|number| line(number, number - 1) + "\n").collect()
}

#[test]
fn brackets_nested_too_deeply() {
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(200_000), close.repeat(200_000));
    let expression = format!("f x = {}", nested("(", ")"));
    let pattern = format!("f {} = x", nested("[", "]"));
    let ty = format!("type T x = {}", nested("[", "]"));
    for declaration in [expression, pattern, ty] {
        refuses(Project::new(format!("{declaration}\n{HELLO}")), "nested too deeply");
    }
}

#[test]
fn nesting_that_a_small_stack_cannot_hold() {
    let project = Project::new(HELLO);
    project.hsc("check Main.hs").succeeds();
    let project =
        project.with("Main.hs", format!("x = {}(){}\n{HELLO}", "(".repeat(9_000), ")".repeat(9_000)));
    let mut command = project.command("sh", "-c \"ulimit -d 160000 && exec $0 check -j1 Main.hs\"");
    Output::of(command.arg(hsc())).fails(1, &["nested too deeply for the stack", "ulimit"]);
}

#[test]
fn a_type_that_doubles() {
    let inferred = doubling(|this, last| format!("x{this} = (x{last}, x{last})"));
    refuses(Project::new(format!("x0 = ()\n{inferred}{HELLO}")), "a type here is too large");
    let written = doubling(|this, last| format!("type T{this} = (T{last}, T{last})"));
    let source = format!("type T0 = ()\n{written}x :: T40\nx = undefined\n{HELLO}");
    refuses(Project::new(source), "a type here is too large");
}

#[test]
fn an_instance_that_loops() {
    for context in ["C [a]", "(C [a], C (Maybe a))"] {
        let source = format!("class C a where c :: a -> IO ()\ninstance {context} => C a\nmain = c ()\n");
        refuses(Project::new(source), "does not end");
    }
}

#[test]
fn superclasses_in_diamonds_are_no_loop() {
    let classes = doubling(|this, last| {
        format!(
            "class C{last} a => A{this} a; class C{last} a => B{this} a; class (A{this} a, B{this} a) => C{this} a"
        )
    });
    let source = format!("class Eq a => C0 a\n{classes}f :: C40 a => a -> Bool\nf x = x == x\n{HELLO}");
    Project::new(source).hsc("check Main.hs").succeeds();
}

#[test]
fn includes_that_loop_or_double() {
    let including = |file| Project::new(format!("{{-# LANGUAGE CPP #-}}\n#include \"{file}\"\n{HELLO}"));
    refuses(including("loop.h").with("loop.h", "#include \"loop.h\"\n"), "includes itself without end");
    let project = (1..=40).fold(including("40.h").with("0.h", ""), |project, number| {
        project.with(&format!("{number}.h"), format!("#include \"{}.h\"\n", number - 1).repeat(2))
    });
    refuses(project, "includes files more than");
}

#[test]
fn a_macro_that_doubles() {
    let macros = doubling(|this, last| format!("#define M{this} M{last} M{last}"));
    refuses(Project::new(format!("{{-# LANGUAGE CPP #-}}\n{macros}M40\n{HELLO}")), "expands to more than");
}
