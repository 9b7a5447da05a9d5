//! The Debian package, unpacked and used by an ordinary user with an empty home.

use crate::project::{Output, Project, hsc};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

const NOBODY: u32 = 65534;

struct Installed {
    project: Project,
    package: String,
}

impl Installed {
    fn new(project: Project) -> Installed {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/dist");
        let package = Output::of(project.command(script, "").arg(hsc()).arg("dist")).succeeds().stdout;
        let package = package.trim_end().to_owned();
        Output::of(project.command("dpkg-deb", "--extract").args([&package, "root"])).succeeds();
        fs::set_permissions(project.path(""), Permissions::from_mode(0o777)).unwrap();
        Installed { project, package }
    }

    /// Runs a line of bash.
    #[track_caller]
    fn shell(&self, line: &str) -> String {
        let home = self.project.path("");
        let mut command = Command::new("/bin/bash");
        command.args(["-ec", line]).current_dir(&home).env_clear().env("HOME", &home);
        command.env("PATH", format!("{}:/usr/bin:/bin", home.join("root/usr/bin").display()));
        if fs::metadata(&home).unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        Output::of(&mut command).succeeds().stdout
    }
}

#[test]
fn the_package_serves_an_ordinary_user() {
    let project = Project::new("import Sums\nmain = print (triangle (10 ^ 5))\n")
        .with("Sums.hs", "module Sums where\ntriangle :: Integer -> Integer\ntriangle n = sum [1 .. n]\n");
    let installed = Installed::new(project);

    let depends = installed.shell(&format!("dpkg-deb --field '{}' Depends", installed.package));
    for package in ["libllvm19", "gcc", "libc6-dev", "libgmp-dev"] {
        assert!(depends.split([',', ' ', '\n']).any(|word| word == package), "{depends}");
    }
    installed.shell(&format!("dpkg-checkbuilddeps -I -d '{}' <(echo 'Source: hsc')", depends.trim_end()));

    assert_eq!(
        installed.shell("hsc -O2 -prof -auto-all -o sums Main.hs; ./sums +RTS -p -hC"),
        "5000050000\n"
    );
    assert!(installed.project.read("sums.prof").contains("triangle"));
    assert!(installed.project.read("sums.hp").contains("END_SAMPLE"));
    let libraries = installed.shell("ldd ./sums");
    assert!(libraries.contains("libc.so") && !libraries.contains("LLVM"), "{libraries}");

    assert!(installed.shell("man -M root/usr/share/man hsc").contains("hsc-build(1)"));
    assert!(installed.shell("man -M root/usr/share/man hsc-build").contains("Build for profiling"));
    let complete = "source root/usr/share/bash-completion/completions/hsc
        COMP_WORDS=(hsc che) COMP_CWORD=1; _hsc hsc che hsc; echo ${COMPREPLY[*]}";
    assert_eq!(installed.shell(complete), "check\n");
}
