//! Each test runs some passes on Core text, with lint after each, and shows what `@f` reaches afterwards.

mod passes;
mod random;
mod simplifier;
mod speed;

use expect_test::Expect;
use hsc_core::{Program, Roots};

use crate::{Options, pipeline};

const LIBRARY: &str = r"
data Int = %I# word
data Bool = %False | %True
data Maybe = %Nothing | %Just lazy
def @add = \ a b -> case a of x:value { %I# i:word -> case b of y:value { %I# j:word ->
  let! k:word = prim +# i j in %I# k } }
def @GHC.Base.foldr = \ k z xs ->
  letrec { go = \ ys -> case ys of l:value { %[] -> z ; %: y t -> let r = go t in k y r } } in go xs
def @GHC.Base.build = \ g -> let c = \ x r -> %: x r in g c %[]
def @map = \ f xs ->
  let g = \ c n -> let k = \ x r -> let y = f x in c y r in @GHC.Base.foldr k n xs in @GHC.Base.build g
";

pub(crate) fn check_with(options: &Options, passes: &[&str], source: &str, expected: Expect) {
    let module = hsc_core::parse(&format!("{LIBRARY}{source}")).unwrap();
    let roots = Roots { main: "f".into(), runtime_exception: "f".into() };
    let mut program = Program::link([module], roots).unwrap();
    for pass in passes {
        pipeline::run_by_name(pass, &mut program, options);
        hsc_core::lint(&program).unwrap_or_else(|error| panic!("after {pass}: {error}\n{program}"));
    }
    program.keep_reachable(&[]).unwrap();
    let is_own = |name: &str| !LIBRARY.contains(&format!("def @{name} "));
    let own = program.definitions.values().filter(|definition| is_own(&definition.name));
    expected
        .assert_eq(&own.map(|definition| format!("{}\n", definition.to_string().trim())).collect::<String>());
}

fn check(passes: &[&str], source: &str, expected: Expect) {
    check_with(&Options::default(), passes, source, expected);
}
