//! Sources as large as generated code. A phase that is quadratic, or that overflows its stack, fails
//! these by the time limit or by a crash.

use crate::project::Project;

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

#[test]
fn a_long_list_literal() {
    let source = format!("main = print (sum [0{}])\n", each(20_000, |n| format!(", {n}")));
    Project::new(source).built("-O2").run("").prints("200010000\n");
}

#[test]
fn many_functions() {
    let function = |n| format!("f{n} :: Int -> Int\nf{n} x = if x < 0 then {n} else f{} (x + 1)\n", n - 1);
    let source = format!("main = readIO \"0\" >>= print . f3000\nf0 = id\n{}", each(3_000, function));
    Project::new(source).built("-O2").run("").prints("3000\n");
}

#[test]
fn a_long_do_block() {
    let source = format!("main = do\n{}", each(2_000, |n| format!("  print ({n} :: Int)\n")));
    Project::new(source).built("-O2").run("").prints(&each(2_000, |n| format!("{n}\n")));
}
