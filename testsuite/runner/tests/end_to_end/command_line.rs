//! The commands and flags of `hsc`.

use crate::project::{HELLO, Output, Project, hsc};

#[test]
fn a_build_leaves_only_the_executable() {
    let project = Project::new(HELLO);
    project.hsc("Main.hs").succeeds();
    assert_eq!(project.listing(), ["Main", "Main.hs"]);
    Output::of(&mut project.command(project.path("Main"), "")).prints("hello\n");
}

#[test]
fn check_writes_nothing() {
    let project = Project::new(HELLO);
    project.hsc("check Main.hs").prints("");
    assert_eq!(project.listing(), ["Main.hs"]);
}

#[test]
fn run_passes_on_arguments_and_status() {
    let project = Project::new(
        "import System.Environment\nimport System.Exit\nmain = getArgs >>= print >> exitWith (ExitFailure 7)\n",
    );
    let output = project.hsc("run Main.hs -- -O2 \"b c\"");
    assert_eq!((output.status.code(), &*output.stdout), (Some(7), "[\"-O2\",\"b c\"]\n"));
    assert_eq!(project.listing(), ["Main.hs"]);
}

#[test]
fn flags_that_only_ghc_needs_are_accepted() {
    let flags = "--make -O -rtsopts -package base -Wall -funbox-strict-fields -fno-speculate -XHaskell2010";
    Project::new(HELLO).built(flags).run("").prints("hello\n");
}

#[test]
fn a_lone_copy_of_hsc_works_with_an_empty_cache() {
    let project = Project::new(HELLO);
    // `cp` and not `fs::copy`: a file that this process holds open for writing while another test
    // forks cannot be executed.
    Output::of(project.command("cp", "").arg(hsc()).arg("copy")).succeeds();
    let mut command = project.command(project.path("copy"), "run Main.hs");
    Output::of(command.env("XDG_CACHE_HOME", project.path("cache")).env_remove("HSC_LIBRARIES"))
        .prints("hello\n");
    assert!(project.path("cache/hsc").is_dir());
}

#[test]
fn a_rebuild_sees_edits_and_new_flags() {
    let main = "import Value\nmain = print value\n";
    let project = Project::new(main).with("Value.hs", "module Value where\nvalue = N :: Int\n");
    let project = project.built("-cpp -DN=1 -outputdir products");
    project.run("").prints("1\n");
    let project = project.built("-cpp -DN=2 -outputdir products");
    project.run("").prints("2\n");
    let project = project.with("Value.hs", "module Value where\nvalue = [N, 3.5]\n");
    project.built("-cpp -DN=2 -outputdir products").run("").prints("[2.0,3.5]\n");
}

#[test]
fn builds_are_reproducible() {
    let build = || {
        let project = Project::new("main = print (sum [1 .. 10])\n").built("-fforce-recomp");
        std::fs::read(project.path("program")).unwrap()
    };
    assert!(build() == build());
}

#[test]
fn c_files_are_compiled_and_linked() {
    let main = "foreign import ccall triple :: Int -> Int\nmain = print (triple 14)\n";
    let project = Project::new(main).with("triple.c", "long triple(long n) { return 3 * n; }\n");
    project.built("triple.c -lm").run("").prints("42\n");
}
