//! A temporary folder of sources, in which to run hsc and the programs that it makes.

use hsc_testsuite::case::split_words;
use hsc_testsuite::process;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

pub const HELLO: &str = "main :: IO ()\nmain = putStrLn \"hello\"\n";

pub const LIMIT: Duration = Duration::from_secs(300);

pub struct Project {
    folder: tempfile::TempDir,
}

#[derive(Debug)]
pub struct Output {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    pub usage: process::Usage,
}

impl Project {
    pub fn new(main: impl AsRef<[u8]>) -> Project {
        Project { folder: tempfile::tempdir().unwrap() }.with("Main.hs", main)
    }

    pub fn with(self, file: &str, contents: impl AsRef<[u8]>) -> Project {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    /// Compiles `Main.hs` to `program`.
    #[track_caller]
    pub fn built(self, flags: &str) -> Project {
        self.hsc(&format!("{flags} -dcore-lint -o program Main.hs")).succeeds();
        self
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
    }

    /// The names in the folder, in order.
    pub fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(self.folder.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, program: impl AsRef<Path>, args: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(split_words(args).unwrap()).current_dir(self.folder.path()).stdin(Stdio::null());
        command.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        command
    }

    pub fn hsc(&self, args: &str) -> Output {
        Output::of(&mut self.command(hsc(), args))
    }

    /// Runs `program`.
    pub fn run(&self, args: &str) -> Output {
        Output::of(&mut self.command(self.path("program"), args))
    }
}

/// `$HSC`, or else the compiler that was built with the same profile as this test.
pub fn hsc() -> PathBuf {
    let beside_the_runner = || Path::new(env!("CARGO_BIN_EXE_hsc-testsuite")).with_file_name("hsc");
    let path = std::env::var_os("HSC").map_or_else(beside_the_runner, PathBuf::from);
    path.canonicalize().unwrap_or_else(|error| panic!("{}: {error}; run `cargo build` first", path.display()))
}

impl Output {
    pub fn of(command: &mut Command) -> Output {
        let finished = process::run(command, LIMIT).unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let process::Finished { status, stdout, stderr, usage } = finished;
        Output { status, stdout: text(stdout), stderr: text(stderr), usage }
    }

    #[track_caller]
    pub fn succeeds(self) -> Output {
        assert!(self.status.success(), "{}\n{}", self.status, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, stdout: &str) {
        assert_eq!(self.succeeds().stdout, stdout);
    }

    /// Ended with `status`, and stderr contains every one of `fragments`.
    #[track_caller]
    pub fn fails(self, status: i32, fragments: &[&str]) {
        assert_eq!(self.status.code(), Some(status), "{}", self.stderr);
        for fragment in fragments {
            assert!(self.stderr.contains(fragment), "{fragment:?} is not in:\n{}", self.stderr);
        }
    }
}
