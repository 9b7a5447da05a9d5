//! Seeded random Core for property tests: well typed, terminating, and full of sccs and probes.

use std::fmt::Write;

use crate::{Program, Roots, parse};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Int,
    List,
    /// `Int -> Int`
    Unary,
    /// `Int -> Int -> Int`
    Binary,
    /// `(Int -> Int) -> Int`
    Higher,
    /// `(Int, Int -> Int)`
    Pair,
}

const TYPES: [Type; 8] =
    [Type::Int, Type::Int, Type::List, Type::Unary, Type::Unary, Type::Binary, Type::Higher, Type::Pair];

/// The only recursion, which always ends.
const LIBRARY: &str = r"
data Int = %GHC.Types.I# word
def @Lib.map = \ f xs -> case xs of ys:value {
  %[] -> %[] ; %: x rest -> let y = f x in let more = @Lib.map f rest in %: y more }
def @Lib.fold = \ f z xs -> case xs of ys:value {
  %[] -> z ; %: x rest -> let more = @Lib.fold f z rest in f x more }
def @Lib.countdown = \ n -> case n of b:value { %GHC.Types.I# m:word ->
  case prim andI# m 3 of k:word { 0 -> %[] ;
    _ -> let! j:word = prim -# k 1 in let p = %GHC.Types.I# j in let more = @Lib.countdown p in %: b more } }
def @GHC.Base.foldr = \ k z xs ->
  letrec { go = \ ys -> case ys of l:value { %[] -> z ; %: y t -> let r = go t in k y r } } in go xs
def @GHC.Base.build = \ g -> let c = \ x r -> %: x r in g c %[]
def @Lib.fusible_map = \ f xs ->
  let g = \ c n -> let k = \ x r -> let y = f x in c y r in @GHC.Base.foldr k n xs in @GHC.Base.build g
def @Lib.fold_left = \ f z xs ->
  let step = \ x k -> \ a -> let b = f a x in k b in let done = \ r -> r in @GHC.Base.foldr step done xs z
";

/// How many CAFs of type `Int` the main action evaluates.
pub const RESULTS: usize = 3;

/// A random program. Each of its sccs has a label of its own, `c` and a number.
pub struct Sample {
    definitions: String,
    /// For each probe, by number: the label of the innermost scc around it, if there is one.
    pub enclosing: Vec<Option<String>>,
}

impl Sample {
    pub fn new(seed: u64) -> Sample {
        let random = fastrand::Rng::with_seed(seed);
        let mut generator =
            Generator { random, scope: Vec::new(), names: 0, centre: None, probes: Vec::new() };
        let mut definitions = LIBRARY.to_string();
        for index in 0..8 + RESULTS {
            let (name, of) = match index.checked_sub(8) {
                None => (format!("@M.g{index}"), generator.any_type()),
                Some(result) => (format!("@M.result{result}"), Type::Int),
            };
            let body = if generator.random.bool() { generator.value(of, 4) } else { generator.expr(of, 4) };
            writeln!(definitions, "def {name} = {body}").expect("writing to a string");
            generator.scope.push((name, of));
        }
        Sample { definitions, enclosing: generator.probes }
    }

    /// The program whose main action evaluates the results in this order, and returns their sum.
    pub fn program_in_order(&self, order: [usize; RESULTS]) -> Program {
        let mut main = String::from("let! sum0:word = 0 in ");
        for (done, result) in order.into_iter().enumerate() {
            let next = done + 1;
            main += &format!("case @M.result{result} of r{done}:value {{ %GHC.Types.I# n{done}:word -> ");
            main += &format!("let! sum{next}:word = prim +# sum{done} n{done} in ");
        }
        main += &format!("let total = %GHC.Types.I# sum{RESULTS} in (# s total #) {}", "} ".repeat(RESULTS));
        let module = parse(&format!("{} def @M.main = \\ s:token -> {main}", self.definitions));
        let roots = Roots { main: "M.main".into(), runtime_exception: "M.main".into() };
        Program::link([module.expect("the generator writes valid Core")], roots)
            .expect("it defines what it uses")
    }

    pub fn program(&self) -> Program {
        self.program_in_order(std::array::from_fn(|index| index))
    }
}

struct Generator {
    random: fastrand::Rng,
    scope: Vec<(String, Type)>,
    names: usize,
    centre: Option<String>,
    probes: Vec<Option<String>>,
}

impl Generator {
    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn any_type(&mut self) -> Type {
        TYPES[self.random.usize(..TYPES.len())]
    }

    /// Makes text with new variables of these types in scope.
    fn binding<const N: usize>(
        &mut self,
        types: [Type; N],
        make: impl FnOnce(&mut Self, [String; N]) -> String,
    ) -> String {
        let names = types.map(|_| self.name("x"));
        self.scope.extend(names.iter().cloned().zip(types));
        let text = make(self, names);
        self.scope.truncate(self.scope.len() - N);
        text
    }

    fn let_in(&mut self, of: Type, depth: usize, body: impl FnOnce(&mut Self, String) -> String) -> String {
        let rhs = self.expr(of, depth);
        self.binding([of], |g, [x]| format!("let {x} = {rhs} in {}", body(g, x.clone())))
    }

    fn variable(&mut self, of: Type) -> Option<String> {
        let candidates: Vec<_> = self.scope.iter().filter(|(_, has)| *has == of).collect();
        // The larger of two draws favours the nearest bindings.
        let mut draw = || self.random.usize(..candidates.len().max(1));
        candidates.get(draw().max(draw())).map(|(name, _)| name.clone())
    }

    /// Makes text that uses an atom of this type, which is in scope already or is bound here.
    fn with_atom(
        &mut self,
        of: Type,
        depth: usize,
        make: impl FnOnce(&mut Self, String) -> String,
    ) -> String {
        match self.variable(of) {
            Some(name) if depth == 0 || self.random.bool() => make(self, name),
            _ => self.let_in(of, depth, make),
        }
    }

    fn with_atoms(&mut self, head: String, types: &[Type], depth: usize) -> String {
        let Some((&first, rest)) = types.split_first() else { return head };
        self.with_atom(first, depth, |g, atom| g.with_atoms(format!("{head} {atom}"), rest, depth))
    }

    fn with_word(&mut self, depth: usize, make: impl FnOnce(&mut Self, String) -> String) -> String {
        let (scrutinee, value, word) = (self.expr(Type::Int, depth), self.name("v"), self.name("n"));
        format!(
            "case {scrutinee} of {value}:value {{ %GHC.Types.I# {word}:word -> {} }}",
            make(self, word.clone())
        )
    }

    /// A constructor or lambda, perhaps under the bindings that it needs.
    fn value(&mut self, of: Type, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match of {
            Type::Int => format!("%GHC.Types.I#={}", self.random.i64(0..8)),
            Type::List if depth == 0 => "%[]".into(),
            Type::List => self.with_atoms("%:".into(), &[Type::Int, Type::List], inner),
            Type::Pair => self.with_atoms("%(,)".into(), &[Type::Int, Type::Unary], inner),
            Type::Unary => {
                self.binding([Type::Int], |g, [x]| format!("\\ {x} -> {}", g.expr(Type::Int, inner)))
            }
            Type::Higher => {
                self.binding([Type::Unary], |g, [f]| format!("\\ {f} -> {}", g.expr(Type::Int, inner)))
            }
            Type::Binary if self.random.bool() => {
                self.binding([Type::Int], |g, [x]| format!("\\ {x} -> {}", g.expr(Type::Unary, inner)))
            }
            Type::Binary => self
                .binding([Type::Int; 2], |g, [x, y]| format!("\\ {x} {y} -> {}", g.expr(Type::Int, inner))),
        }
    }

    fn call(&mut self, of: Type, depth: usize) -> String {
        let (head, types): (_, &[Type]) = match (of, self.random.usize(..4)) {
            (Type::Int, 0) => ("", &[Type::Unary, Type::Int]),
            (Type::Int, 1) => ("", &[Type::Binary, Type::Int, Type::Int]),
            (Type::Int, 2) => ("", &[Type::Higher, Type::Unary]),
            (Type::Int, _) => {
                let folds = ["@Lib.fold", "@GHC.Base.foldr", "@Lib.fold_left"];
                (folds[self.random.usize(..folds.len())], &[Type::Binary, Type::Int, Type::List])
            }
            (Type::Unary, _) => ("", &[Type::Binary, Type::Int]),
            (Type::List, 0) => ("@Lib.map", &[Type::Unary, Type::List]),
            (Type::List, 1 | 2) => ("@Lib.fusible_map", &[Type::Unary, Type::List]),
            (Type::List, _) => ("@Lib.countdown", &[Type::Int]),
            _ => return self.value(of, depth + 1),
        };
        self.with_atoms(head.into(), types, depth)
    }

    fn probed_sum(&mut self, depth: usize) -> String {
        self.with_word(depth, |g, left| {
            g.with_word(depth, |g, right| {
                let (sum, result, probe) = (g.name("n"), g.name("n"), g.probes.len());
                g.probes.push(g.centre.clone());
                format!(
                    "let! {sum}:word = prim +# {left} {right} in \
                     let! {result}:word = foreign Runtime probe ( word word -> word ) {probe} {sum} in \
                     %GHC.Types.I# {result}"
                )
            })
        })
    }

    fn case(&mut self, of: Type, depth: usize) -> String {
        let value = self.name("v");
        match self.random.usize(..3) {
            0 => self.with_word(depth, |g, word| {
                let (even, odd) = (g.expr(of, depth), g.expr(of, depth));
                format!("case prim andI# {word} 1 of {value}:word {{ 0 -> {even} ; _ -> {odd} }}")
            }),
            1 => {
                let (list, empty) = (self.expr(Type::List, depth), self.expr(of, depth));
                self.binding([Type::Int, Type::List], |g, [x, xs]| {
                    format!(
                        "case {list} of {value}:value {{ %[] -> {empty} ; %: {x} {xs} -> {} }}",
                        g.expr(of, depth)
                    )
                })
            }
            _ => {
                let pair = self.expr(Type::Pair, depth);
                self.binding([Type::Int, Type::Unary], |g, [x, f]| {
                    format!("case {pair} of {value}:value {{ %(,) {x} {f} -> {} }}", g.expr(of, depth))
                })
            }
        }
    }

    fn expr(&mut self, of: Type, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return self.variable(of).unwrap_or_else(|| self.value(of, 0));
        };
        match self.random.usize(..12) {
            0 | 1 => {
                let bound = self.any_type();
                self.let_in(bound, inner, |g, _| g.expr(of, inner))
            }
            2..=4 => {
                let label = self.name("c");
                let outer = self.centre.replace(label.clone());
                let body = self.expr(of, depth - usize::from(outer.is_some()));
                self.centre = outer;
                format!("scc M {label} in {body}")
            }
            5 => self.case(of, inner),
            6..=8 => self.call(of, inner),
            _ if of == Type::Int => self.probed_sum(inner),
            _ => self.value(of, depth),
        }
    }
}
