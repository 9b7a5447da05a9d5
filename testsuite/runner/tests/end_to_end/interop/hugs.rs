//! Haskell 98 programs that Debian's `hugs` package installs as source behave as they do under Hugs.

use crate::project::{Output, Project};
use std::fs::{self, File};

const CPPHS: &str = "/usr/lib/hugs/programs/cpphs";
const PROLOG: &str = "/usr/share/doc/hugs/examples/prolog";
const OLD_LIBRARIES: &str = "/usr/lib/hugs/oldlib";

/// Compiles the program in `folder`, and runs it beside Hugs with each list of arguments, on the
/// project's file `input`. Returns all that it printed.
fn compare(project: &Project, folder: &str, runs: &[&str]) -> String {
    project
        .hsc(&format!("-XHaskell98 -dcore-lint -i{folder}:{OLD_LIBRARIES} -o program {folder}/Main.hs"))
        .succeeds();
    let run = |program, args: &str| {
        Output::of(project.command(program, args).stdin(File::open(project.path("input")).unwrap()))
    };
    let mut printed = String::new();
    for args in runs {
        let theirs = run("runhugs", &format!("-P:{folder}:{OLD_LIBRARIES} {folder}/Main.hs {args}"));
        let ours = run("env", &format!("./program {args}"));
        assert_eq!(
            (ours.status, &ours.stdout, ours.stderr),
            (theirs.status, &theirs.stdout, theirs.stderr),
            "{args}"
        );
        printed += &ours.stdout;
    }
    printed
}

#[test]
fn cpphs() {
    let source = "#include \"macros.h\"\n\
                  #if defined(FAST) && LEVEL > 2\nspeed = TWICE(LEVEL) /* gone */\n#else\nspeed = 0\n#endif\n\
                  name = QUOTE(word) ++ __FILE__ -- line __LINE__\n";
    let macros = "#define TWICE(x) ((x) + \\\n (x))\n#define QUOTE(x) #x\n";
    let project = Project::new("").with("input", source).with("headers/macros.h", macros);
    let runs = [
        "-Iheaders",
        "-Iheaders -DFAST -DLEVEL=3 --strip --hashes input",
        "-Iheaders --nomacro --noline input",
        "-Oone -Otwo",
    ];
    let printed = compare(&project, CPPHS, &runs);
    assert!(printed.contains("speed = 0") && printed.contains("speed = ((3) +"), "{printed}");
}

#[test]
fn prolog() {
    let session = "parent(ann,bob).\nparent(bob,cy).\n\
                   ancestor(X,Y):-parent(X,Y).\nancestor(X,Z):-parent(X,Y),ancestor(Y,Z).\n\
                   ?- ancestor(ann,Who)\n;;?- append(X,Y,cons(a,nil))\n;\nnonsense(\n??\nbye\n";
    let project = Project::new("").with("input", session);
    assert!(compare(&project, PROLOG, &[""]).contains("not found"));
    let project = project.with("stdlib", fs::read(format!("{PROLOG}/stdlib")).unwrap());
    let printed = compare(&project, PROLOG, &[""]);
    assert!(printed.contains("Who = cy") && printed.contains("X = cons(a,nil)"), "{printed}");
}
