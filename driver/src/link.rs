//! Links the program's objects with the runtime and the user's C code, through the system's C compiler.

use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use hsc_ast::Diagnostic;

use crate::cli::Flags;
use crate::report::{error, reason};

static RUNTIME: &[u8] = include_bytes!(env!("HSC_RUNTIME_ARCHIVE"));

/// Frame tables hold 32-bit addresses, so a program is not position independent.
const LINK_FLAGS: [&str; 3] = ["-no-pie", "-Wl,--gc-sections", "-Wl,-z,noexecstack"];
/// Without `-g` the only debugging information is that of Rust's standard library, which would be most of a small
/// program. Symbols stay.
const STRIP: &str = "-Wl,--strip-debug";
/// Each shared library adds a tenth to a small program's run. So the unwinder, which Rust's standard library names,
/// is linked in, and libm comes after the C library, which has all that many programs use of it.
const SYSTEM_LIBRARIES: [&str; 6] = ["-static-libgcc", "-lgmp", "-lc", "-lm", "-lpthread", "-ldl"];

const INSTALL_GCC: &str = "hsc links through it: install the Debian package `gcc`, or set CC to another";
/// Debian's packages, with what a link needs of each. `gcc` depends on the packages of its parts.
const PACKAGES: [(&str, &[&str]); 4] = [
    ("binutils", &["ld", "as"]),
    ("gcc", &["cc1", "collect2", "crtbegin.o", "crtend.o", "-lgcc", "-lgcc_eh"]),
    ("libc6-dev", &["crt1.o", "crti.o", "crtn.o", "-lc", "-lm", "-lpthread", "-ldl"]),
    ("libgmp-dev", &["-lgmp"]),
];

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
        words.push(if flags.debug_info.is_some_and(|level| level > 0) { "-g" } else { STRIP }.into());
        words.extend(flags.include_folders.iter().flat_map(|folder| ["-I".into(), literal(folder).into()]));
        words.extend(flags.library_folders.iter().flat_map(|folder| ["-L".into(), literal(folder).into()]));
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
    let no_room = |cause| {
        error(format!("cannot write temporary files in `{}`: {}", env::temp_dir().display(), reason(&cause)))
            .hint("TMPDIR names another folder for them")
    };
    let folder = tempfile::Builder::new().prefix("hsc-").tempdir().map_err(no_room)?;
    let executable = folder.path().join("program");
    let compiler = c_compiler()?;
    let mut command = compiler.to_command();
    command.arg("-o").arg(&executable).args(LINK_FLAGS);
    for (index, file) in inputs.files.iter().enumerate() {
        if has_ending(file, "c") || has_ending(file, "s") {
            // The C compiler's own name for the object would be random, and can end up in the symbol table.
            let object = folder.path().join(format!("native{index}.o"));
            run(compiler
                .to_command()
                .args(["-c", "-o"])
                .arg(&object)
                .arg(literal(file))
                .args(&inputs.flags))?;
            command.arg(object);
        } else {
            command.arg(literal(file));
        }
    }
    let numbered = objects.iter().enumerate().map(|(index, object)| (format!("unit{index}.o"), &object[..]));
    for (name, bytes) in numbered.chain([("runtime.a".into(), RUNTIME)]) {
        let path = folder.path().join(name);
        fs::write(&path, bytes).map_err(no_room)?;
        command.arg(path);
    }
    // An archive serves only the objects before it.
    command.args(inputs.files.iter().filter(|file| has_ending(file, "a")).map(|file| literal(file)));
    command.args(&inputs.flags).args(SYSTEM_LIBRARIES);
    // gold takes half the time, which is a quarter of a small build. Where it is missing or fails, the usual
    // linker has the last word, so that there is one set of messages to understand.
    let mut with_gold = compiler.to_command();
    with_gold.arg("-fuse-ld=gold").args(command.get_args().skip(compiler.to_command().get_args().len()));
    run(&mut with_gold).or_else(|_| run(&mut command))?;
    File::open(&executable).map_err(no_room)
}

fn has_ending(file: &Path, ending: &str) -> bool {
    file.extension().is_some_and(|found| found == ending)
}

/// A spelling that the C compiler cannot take for a flag (`-x`) or a file of flags (`@x`).
fn literal(path: &Path) -> PathBuf {
    let is_special = matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@' | b'=', ..]);
    if is_special { Path::new(".").join(path) } else { path.into() }
}

fn c_compiler() -> Result<cc::Tool, Diagnostic> {
    let target = env!("HSC_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).opt_level(2).debug(false).pic(false).warnings(false);
    let compiler = build.cargo_metadata(false).cargo_warnings(false).try_get_compiler();
    compiler.map_err(|cause| error(format!("cannot find a C compiler: {cause}")).hint(INSTALL_GCC))
}

fn run(compiler: &mut Command) -> Result<(), Diagnostic> {
    // The messages are read below, so they must not be translated.
    let output = compiler.env("LC_ALL", "C").output().map_err(|cause| {
        error(format!("cannot run the C compiler `{}`: {}", compiler.get_program().display(), reason(&cause)))
            .hint(INSTALL_GCC)
    })?;
    if output.status.success() { Ok(()) } else { Err(failure(&String::from_utf8_lossy(&output.stderr))) }
}

fn failure(messages: &str) -> Diagnostic {
    let undefined =
        messages.split("undefined reference to `").nth(1).and_then(|rest| rest.split('\'').next());
    if let Some(symbol) = undefined {
        return error(format!("nothing defines the C symbol `{symbol}`"))
            .hint("name its `.c` file, or its library with `-lNAME`, on the command line");
    }
    let mut failure = error(format!("the C compiler failed:\n{}", messages.trim_end()));
    failure.hints.extend(messages.lines().filter_map(missing_part).map(where_to_get));
    failure.hints.dedup();
    failure
}

/// The program, file or library that a message from gcc, clang or a linker says is missing.
fn missing_part(message: &str) -> Option<&str> {
    let openings =
        ["cannot find ", "unable to find library ", "cannot execute ", "cannot open ", "Executable "];
    let rest = openings.iter().find_map(|opening| Some(message.split_once(opening)?.1))?;
    let name = rest.split([' ', ':']).next()?.trim_matches(['\'', '"', '`']);
    (name.starts_with("-l") || package_with(name).is_some()).then_some(name)
}

fn package_with(part: &str) -> Option<&'static str> {
    PACKAGES.iter().find(|(_, parts)| parts.contains(&part)).map(|(package, _)| *package)
}

fn where_to_get(part: &str) -> String {
    match (package_with(part), part.trim_start_matches("-l")) {
        (Some(package), _) => format!("`{part}` comes with the Debian package `{package}`"),
        (None, name) => format!(
            "install the package with `lib{name}.so`, on Debian most likely `lib{name}-dev`, or name its folder with `-LDIR`"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_part_is_named_with_its_package() {
        for (messages, package) in [
            ("collect2: fatal error: cannot find 'ld'\ncompilation terminated.", "`binutils`"),
            ("cc: fatal error: cannot execute 'as': execvp: No such file or directory", "`binutils`"),
            ("/usr/bin/ld: cannot find crt1.o: No such file or directory", "`libc6-dev`"),
            ("/usr/bin/ld: cannot find -lgmp: No such file or directory", "`libgmp-dev`"),
            ("ld.lld: error: unable to find library -lgmp", "`libgmp-dev`"),
            ("/usr/bin/ld: cannot find -lpng", "`libpng-dev`"),
        ] {
            let hints = failure(messages).hints;
            assert!(hints.len() == 1 && hints[0].contains(package), "{messages}: {hints:?}");
        }
        assert!(failure("/usr/bin/ld: cannot open output file p: No space left on device").hints.is_empty());
    }
}
