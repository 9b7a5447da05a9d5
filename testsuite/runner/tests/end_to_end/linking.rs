//! What reaches the linker, what it may lack, and where its output may go.

use crate::project::{HELLO, Output, Project, hsc};
use std::fs;
use std::os::unix::fs::symlink;

const CALLS_C: &str = "foreign import ccall answer :: Int\nmain = print answer\n";

#[test]
fn file_names_mean_nothing_to_a_shell_or_the_c_compiler() {
    let project = Project::new(CALLS_C).with("a.c", "-not-a-flag");
    for name in ["@a.c", "./-a.c", "a $(touch b); 'c\".c"] {
        fs::write(project.path(name), "long answer(void) { return 42; }\n").unwrap();
        Output::of(project.command(hsc(), "-O0 Main.hs -o").args(["`p` >q", name])).succeeds();
        Output::of(&mut project.command(project.path("`p` >q"), "")).prints("42\n");
        fs::remove_file(project.path(name)).unwrap();
        assert_eq!(project.listing(), ["Main.hs", "`p` >q", "a.c"]);
    }
}

#[test]
fn assembly_builds_reproducibly() {
    let build = || {
        let assembly = ".globl answer\nanswer:\nlocal: mov $42, %eax\nret\n";
        let project = Project::new(CALLS_C).with("answer.s", assembly).built("-O0 answer.s");
        project.run("").prints("42\n");
        fs::read(project.path("program")).unwrap()
    };
    assert!(build() == build());
}

#[test]
fn no_input_is_overwritten_under_any_name() {
    let project = Project::new("{-# LANGUAGE CPP #-}\nimport Linked ()\n#include \"Main\"\n")
        .with("Main", HELLO)
        .with("text", "module Linked where\n")
        .with("extra.o", "not read")
        .with("unused.h", "not read");
    symlink("text", project.path("Linked.hs")).unwrap();
    for (args, file) in
        [("", "Main"), ("-o ./text", "text"), ("extra.o -o extra.o", "extra.o"), ("-o unused.h", "unused.h")]
    {
        let before = project.read(file);
        project.hsc(&format!("Main.hs {args}")).fails(1, &[file, "source file"]);
        assert_eq!(project.read(file), before);
    }
}

#[test]
fn a_missing_tool_or_library_is_named_with_its_package() {
    let project = Project::new(HELLO).with("tools/notes", "");
    let build = || {
        let mut command = project.command(hsc(), "-O0 Main.hs");
        Output::of(command.env("PATH", project.path("tools")).env_remove("CC"))
    };
    build().fails(1, &["`cc`", "package `gcc`"]);
    symlink("/usr/bin/gcc", project.path("tools/cc")).unwrap();
    build().fails(1, &["`ld`", "package `binutils`"]);
    project.hsc("-O0 Main.hs -labsent").fails(1, &["`libabsent.so`", "`libabsent-dev`"]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "a development build's runtime is not optimised as a whole")]
fn hello_world_is_smaller_than_ghcs() {
    const GHC_BYTES: u64 = 765_808;
    let project = Project::new(HELLO).built("-O2 -optl-s");
    project.run("").prints("hello\n");
    let bytes = fs::metadata(project.path("program")).unwrap().len();
    assert!(bytes < GHC_BYTES, "{bytes} bytes");
}
