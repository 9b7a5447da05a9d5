//! Whatever happens to the cache, a build ends in the right executable or a clear error.

use crate::project::{Output, Project, hsc};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

const BUILD: &str = "-o program Main.hs";

fn project() -> Project {
    Project::new("import Value\nmain = print (sum [1 .. value])\n")
        .with("Value.hs", "module Value where\nvalue = 10 :: Int\n")
}

/// hsc, with a cache in the project's own folder.
fn private(project: &Project, args: &str) -> Command {
    let mut command = project.command(hsc(), args);
    command.env("XDG_CACHE_HOME", project.path("cache"));
    command
}

/// Builds the program, checks what it prints, and returns its bytes.
#[track_caller]
fn executable(project: &Project, command: &mut Command) -> Vec<u8> {
    Output::of(command).succeeds();
    project.run("").prints("55\n");
    fs::read(project.path("program")).unwrap()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[test]
fn builds_at_once_give_the_executable_of_a_build_alone() {
    let project = project();
    let builds = ["-j1 -o first Main.hs", "-j4 -o second Main.hs", "-o second Main.hs"];
    for mut build in builds.map(|args| private(&project, args).spawn().unwrap()) {
        assert!(build.wait().unwrap().success());
    }
    let elsewhere = self::project();
    let alone = executable(&elsewhere, &mut elsewhere.command(hsc(), BUILD));
    assert!(["first", "second"].iter().all(|name| fs::read(project.path(name)).unwrap() == alone));
}

#[test]
fn a_killed_build_leaves_nothing_wrong() {
    let project = project();
    // Each build starts from what the last one left, and has longer, until one ends by itself.
    for round in 0.. {
        let mut command = private(&project, BUILD);
        let mut build = command.env("TMPDIR", project.path("")).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(10 * round));
        build.kill().unwrap();
        let status = build.wait().unwrap();
        if project.path("program").exists() {
            return project.run("").prints("55\n");
        }
        assert_eq!(status.code(), None);
    }
}

#[test]
fn damaged_entries_are_built_again() {
    let project = project();
    let build = || executable(&project, &mut project.command(hsc(), &format!("-outputdir products {BUILD}")));
    let sound = build();
    type Damage = fn(&mut Vec<u8>, &[u8]);
    let damages: [Damage; 3] = [
        |bytes, _| bytes.truncate(bytes.len() / 2),
        |bytes, _| bytes.iter_mut().step_by(97).for_each(|byte| *byte ^= 1),
        |bytes, neighbour| *bytes = neighbour.into(),
    ];
    for damage in damages {
        let files = files_in(&project.path("products"));
        let contents: Vec<_> = files.iter().map(|file| fs::read(file).unwrap()).collect();
        for (index, file) in files.iter().enumerate() {
            let mut bytes = contents[index].clone();
            damage(&mut bytes, &contents[(index + 1) % files.len()]);
            fs::write(file, bytes).unwrap();
        }
        assert!(build() == sound);
    }
}

#[test]
fn a_full_or_read_only_cache_is_done_without() {
    let project = project().with("full/notes", "");
    symlink("/dev/full", project.path("full/hsc-ledger")).unwrap();
    // Not even root can make a folder in /proc.
    for folder in ["full", "/proc/self/products"] {
        executable(&project, &mut project.command(hsc(), &format!("-outputdir {folder} {BUILD}")));
    }
}

#[test]
fn having_no_room_at_all_is_an_error() {
    let project = project();
    let mut command =
        project.command("sh", "-c \"ulimit -f 1 && exec $0 -outputdir products -o program Main.hs\"");
    Output::of(command.arg(hsc())).fails(1, &["cannot write temporary files", "file too large"]);
    assert!(!project.path("program").exists());
}

#[test]
fn the_cache_keeps_to_its_limit_and_can_be_emptied() {
    let project = project();
    let size =
        || files_in(&project.path("cache")).iter().map(|file| file.metadata().unwrap().len()).sum::<u64>();
    Output::of(private(&project, "check Main.hs").env("HSC_CACHE_LIMIT", "500k")).succeeds();
    assert!((1..=500 << 10).contains(&size()), "{}", size());
    Output::of(&mut private(&project, "clean")).succeeds();
    assert_eq!(size(), 0);
    Output::of(private(&project, BUILD).env("HSC_CACHE_LIMIT", "lots"))
        .fails(1, &["HSC_CACHE_LIMIT", "`lots`"]);
}

#[test]
fn a_compiler_is_known_by_its_build_and_not_by_its_file() {
    let project = project();
    let rechecks = |compiler: &Path| {
        let mut command = project.command(compiler, "check -v -outputdir products Main.hs");
        Output::of(&mut command).succeeds().stderr.contains("checking Value")
    };
    assert!(rechecks(&hsc()));
    // Another process writes the copies: see `a_lone_copy_of_hsc_works_with_an_empty_cache`.
    Output::of(project.command("cp", "").arg(hsc()).arg("copy")).succeeds();
    assert!(!rechecks(&project.path("copy")));

    let mut bytes = fs::read(hsc()).unwrap();
    let note = bytes.windows(8).position(|window| window == b"\x03\0\0\0GNU\0").unwrap();
    bytes[note + 8] ^= 1;
    fs::write(project.path("rebuilt"), bytes).unwrap();
    Output::of(&mut project.command("cp", "rebuilt copy")).succeeds();
    assert!(rechecks(&project.path("copy")));
}

#[test]
fn an_export_list_is_part_of_the_key() {
    let value = |exports| {
        format!("module Value ({exports}) where\nvalue = hidden 5\nhidden :: Int -> Int\nhidden = (* 2)\n")
    };
    for (exports, has_centre) in [("value", false), ("value, hidden", true)] {
        let project = project().with("Value.hs", value(exports));
        project.hsc(&format!("-O0 -prof -auto {BUILD}")).succeeds();
        project.run("+RTS -p").prints("55\n");
        assert_eq!(project.read("program.prof").contains("hidden"), has_centre);
    }
}
