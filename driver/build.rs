//! Gathers what the `hsc` binary embeds: the library's sources and the runtime's archive.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// Every program carries the code that draws heap profiles, and few run it.
const SMALL_CENSUS: &str = "--config=profile.release.package.hsc-census.opt-level='s'";

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let manifest = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets CARGO_MANIFEST_DIR"));
    let workspace = manifest.parent().expect("the driver lies inside the workspace");
    for input in ["libraries", "rts", "abi"] {
        println!("cargo::rerun-if-changed={}", workspace.join(input).display());
    }
    fs::write(out.join("library.rs"), library_table(&workspace.join("libraries"))?)?;
    let archive = trim(&build_runtime(workspace, &out)?, &out)?;
    println!("cargo::rustc-env=HSC_RUNTIME_ARCHIVE={}", archive.display());
    println!("cargo::rustc-env=HSC_TARGET={}", env::var("TARGET").expect("cargo sets TARGET"));
    Ok(())
}

/// Rust source for a slice of (path under `libraries/`, contents), sorted by path.
fn library_table(libraries: &Path) -> io::Result<String> {
    let mut files = Vec::new();
    collect_sources(libraries, &mut files)?;
    files.sort();
    let mut table = String::from("&[\n");
    for file in &files {
        let relative = file.strip_prefix(libraries).expect("found under that folder");
        writeln!(table, "({relative:?}, include_bytes!({file:?})),").expect("writing to a string succeeds");
    }
    Ok(table + "]")
}

fn collect_sources(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect_sources(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "hs" || extension == "h") {
            files.push(path);
        }
    }
    Ok(())
}

/// Builds the runtime with a cargo of its own: it is optimised and aborts on panic whatever the
/// compiler's profile, and cargo cannot yet depend on a static library as an artefact.
fn build_runtime(workspace: &Path, out: &Path) -> io::Result<PathBuf> {
    // OUT_DIR is `target/PROFILE/build/hsc-HASH/out`; building, checking and linting share one runtime.
    let target = out.ancestors().nth(3).unwrap_or(out).join("runtime");
    let release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    let status = Command::new(env::var_os("CARGO").expect("cargo sets CARGO"))
        .current_dir(workspace)
        .args(["build", "--release", "--package", "hsc-rts", "--target-dir"])
        .arg(&target)
        .arg(SMALL_CENSUS)
        .env("CARGO_PROFILE_RELEASE_PANIC", "abort")
        .env("CARGO_PROFILE_RELEASE_LTO", if release { "fat" } else { "false" })
        .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", if release { "1" } else { "16" })
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .env_remove("CARGO_BUILD_BUILD_DIR")
        .status()?;
    if !status.success() {
        return Err(io::Error::other("the runtime (package hsc-rts) did not build"));
    }
    Ok(target.join("release/libhsc_rts.a"))
}

/// Drops what no program needs: debugging information, bitcode, and the reader of DWARF behind Rust's own
/// backtraces, a quarter of a small executable. The runtime replaces the hooks that would call that reader, but
/// a linker cannot know it. So the references out of its entry points are cut, and the linker drops the rest.
fn trim(archive: &Path, out: &Path) -> io::Result<PathBuf> {
    let trimmed = out.join("runtime.a");
    let status = Command::new("objcopy")
        .args(["--enable-deterministic-archives", "--strip-debug"])
        .args(["--remove-section=.llvmbc", "--remove-section=.llvmcmd"])
        .arg("--remove-relocations=.text.*backtrace_rs*")
        .args([archive, &trimmed])
        .status()
        .map_err(|cause| io::Error::other(format!("cannot run objcopy (Debian's binutils): {cause}")))?;
    if status.success() { Ok(trimmed) } else { Err(io::Error::other("objcopy could not trim the runtime")) }
}
