//! gdb finds its way through an optimised program that was built with `-g`.

use crate::project::{Output, Project};

/// The program's own frames, as `Main.main Main.hs:4`, once gdb has run `commands` and reached the runtime's first.
fn own_frames(commands: &str, argument: u32) -> Vec<String> {
    let project = Project::new(include_str!("../programs/Descent.hs")).built("-O2 -g");
    let offline = r#"-iex "set debuginfod enabled off""#;
    let gdb = format!("-batch -nx {offline} {commands} -ex bt --args ./program {argument}");
    let printed = Output::of(&mut project.command("gdb", &gdb)).succeeds().stdout;
    let frames: Vec<&str> = printed.lines().filter(|line| line.starts_with('#')).collect();
    assert!(frames.last().is_some_and(|last| last.ends_with("hsc_run ()")), "{printed}");
    assert!(frames.iter().all(|frame| !frame.contains("??") || frame.contains("libc")), "{printed}");
    let own = frames.iter().filter_map(|frame| Some(&frame[frame.find(" Main.")? + 1..]));
    own.map(|frame| frame.replace(" () at", "")).collect()
}

/// The collector has replaced some of the return addresses by then.
#[test]
fn a_backtrace_goes_through_a_deep_stack() {
    let mut frames = own_frames("-ex run", 3000);
    assert_eq!(frames.len(), 3002);
    frames.dedup();
    assert_eq!(frames, ["Main.descend Main.hs:9", "Main.descend Main.hs:12", "Main.main Main.hs:30"]);
}

/// So has the online profiler, of a speculation that it is measuring.
#[test]
fn a_backtrace_goes_through_a_speculation() {
    let frames = own_frames(r#"-ex "break Main.hs:18" -ex run"#, 5);
    assert_eq!(frames[..3], ["Main.square Main.hs:18", "Main.pair.thunk Main.hs:23", "Main.pair Main.hs:23"]);
}
