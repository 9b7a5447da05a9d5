//! Links the program's objects with the runtime and the user's C code, through the system's C compiler.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use hsc_ast::Diagnostic;

use crate::cli::Flags;
use crate::report::{error, reason};

static RUNTIME: &[u8] = include_bytes!(env!("HSC_RUNTIME_ARCHIVE"));

/// Frame tables hold 32-bit addresses, so a program is not position independent. The only debugging
/// information is that of Rust's standard library, which would be most of a small program; symbols stay.
const LINK_FLAGS: [&str; 4] = ["-no-pie", "-Wl,--gc-sections", "-Wl,--strip-debug", "-Wl,-z,noexecstack"];
const SYSTEM_LIBRARIES: [&str; 4] = ["-lgmp", "-lm", "-lpthread", "-ldl"];

/// What the user adds to the link.
#[derive(Clone, Default)]
pub struct LinkInputs {
    /// C sources, objects and archives.
    pub files: Vec<PathBuf>,
    /// For the C compiler, after all the files.
    pub flags: Vec<OsString>,
}

impl LinkInputs {
    pub fn new(files: Vec<PathBuf>, flags: &Flags) -> LinkInputs {
        let mut words: Vec<OsString> = flags.optc.iter().chain(&flags.optl).map(Into::into).collect();
        words.extend(flags.include_folders.iter().flat_map(|folder| ["-I".into(), folder.into()]));
        words.extend(flags.library_folders.iter().flat_map(|folder| ["-L".into(), folder.into()]));
        words.extend(flags.libraries.iter().map(|library| format!("-l{library}").into()));
        LinkInputs { files, flags: words }
    }

    pub fn extend(&mut self, other: LinkInputs) {
        let new: Vec<PathBuf> = other.files.into_iter().filter(|file| !self.files.contains(file)).collect();
        self.files.extend(new);
        self.flags.extend(other.flags);
    }

    /// Finds a missing file before any time is spent on compiling.
    pub fn check(&self) -> Result<(), Diagnostic> {
        let unreadable =
            |file: &PathBuf, cause| error(format!("cannot read `{}`: {}", file.display(), reason(&cause)));
        self.files
            .iter()
            .try_for_each(|file| File::open(file).map(drop).map_err(|cause| unreadable(file, cause)))
    }
}

/// Links in a temporary folder, and returns the executable opened for reading. The folder is gone by then.
pub fn link(objects: &[Vec<u8>], inputs: &LinkInputs) -> Result<File, Diagnostic> {
    let no_room = |cause| error(format!("cannot write temporary files: {}", reason(&cause)));
    let folder = tempfile::Builder::new().prefix("hsc-").tempdir().map_err(no_room)?;
    let executable = folder.path().join("program");
    let mut command = c_compiler()?;
    command.args(["-O2", "-o"]).arg(&executable).args(LINK_FLAGS).args(&inputs.files);
    let numbered = objects.iter().enumerate().map(|(index, object)| (format!("unit{index}.o"), &object[..]));
    for (name, bytes) in numbered.chain([("runtime.a".into(), RUNTIME)]) {
        let path = folder.path().join(name);
        fs::write(&path, bytes).map_err(no_room)?;
        command.arg(path);
    }
    // An archive serves only the objects before it.
    command.args(inputs.files.iter().filter(|file| file.extension().is_some_and(|ending| ending == "a")));
    let output = command.args(&inputs.flags).args(SYSTEM_LIBRARIES).output().map_err(|cause| {
        error(format!("cannot run the C compiler `{}`: {}", command.get_program().display(), reason(&cause)))
            .hint("hsc links through it: install `gcc`, or set CC to another")
    })?;
    if !output.status.success() {
        return Err(link_failure(&String::from_utf8_lossy(&output.stderr)));
    }
    File::open(&executable).map_err(no_room)
}

fn c_compiler() -> Result<Command, Diagnostic> {
    let target = env!("HSC_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).opt_level(2).debug(false).pic(false).warnings(false);
    let compiler = build.cargo_metadata(false).cargo_warnings(false).try_get_compiler();
    compiler
        .map(|tool| tool.to_command())
        .map_err(|cause| error(format!("cannot find a C compiler: {cause}")))
}

fn link_failure(messages: &str) -> Diagnostic {
    let undefined =
        messages.split("undefined reference to `").nth(1).and_then(|rest| rest.split('\'').next());
    if let Some(symbol) = undefined {
        return error(format!("nothing defines the C symbol `{symbol}`"))
            .hint("name its `.c` file, or its library with `-lNAME`, on the command line");
    }
    let failure = error(format!("the C compiler failed:\n{}", messages.trim_end()));
    if messages.contains("cannot find -lgmp") {
        failure.hint("install GMP (Debian's `libgmp-dev`)")
    } else {
        failure
    }
}

/// Where an executable is to go. Nothing appears there until [`Destination::fill`] has all of it.
pub struct Destination<'a> {
    path: &'a Path,
}

impl<'a> Destination<'a> {
    /// Refuses a place that cannot take the executable, before any time is spent on compiling.
    pub fn new(path: &'a Path) -> Result<Destination<'a>, Diagnostic> {
        let destination = Destination { path };
        let is_source =
            path.extension().is_some_and(|ending| ["hs", "lhs", "c", "cabal"].iter().any(|e| ending == *e));
        let problem = if path.is_dir() {
            "it is a folder"
        } else if is_source {
            "that is the name of a source file"
        } else if !destination.folder().is_dir() {
            "its folder does not exist"
        } else {
            return Ok(destination);
        };
        Err(destination.failure(problem).hint("`-o FILE` says where the executable goes"))
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    fn failure(&self, problem: &str) -> Diagnostic {
        error(format!("cannot write `{}`: {problem}", self.path.display()))
    }

    pub fn fill(&self, executable: File) -> Result<(), Diagnostic> {
        self.copy(executable).map_err(|cause| self.failure(&reason(&cause)))
    }

    fn copy(&self, mut executable: File) -> io::Result<()> {
        // Renaming would replace a device such as /dev/null.
        if self.path.exists() && !self.path.is_file() {
            return io::copy(&mut executable, &mut File::create(self.path)?).map(drop);
        }
        let mut partial = tempfile::Builder::new().prefix(".hsc-").tempfile_in(self.folder())?;
        io::copy(&mut executable, partial.as_file_mut())?;
        partial.as_file().set_permissions(executable.metadata()?.permissions())?;
        Ok(partial.into_temp_path().persist(self.path)?)
    }
}
