use expect_test::{Expect, expect};
use hsc_core::{Program, Roots, lint, parse};

use super::*;

fn outlined(text: &str) -> Program {
    let roots = Roots { main: "M.f".into(), runtime_exception: "M.f".into() };
    let mut program = Program::link([parse(text).unwrap()], roots).unwrap();
    outline(&mut program, Sizes { oversized: 5, piece: 5, least: 3, record: 2, captures: 3, nesting: 3 });
    lint(&program).unwrap();
    program
}

fn check(text: &str, expected: Expect) {
    let program = outlined(text);
    let lines = program
        .definitions
        .values()
        .map(|each| each.to_string().split_whitespace().collect::<Vec<_>>().join(" "));
    expected.assert_eq(&lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_short_procedure_is_left_alone() {
    check(
        r"def @M.f = \ g -> let a = g g in let b = g a in g b",
        expect![[r#"def @M.f = \ g -> let a = g g in let b = g a in g b"#]],
    );
}

#[test]
fn a_list_is_cut_where_little_is_alive() {
    check(
        r"def @M.f = \ g x -> let a = g x in let b = g x in let c = g x in
            let r = %: c %[] in let q = %: b r in let p = %: a q in p",
        expect![[r#"
            def @M.f = \ g x -> let c = g x in let r = %: c %[] in let b = g x in @M.f.piece1 b r g x token
            def @M.f.piece1 = \ b r g x token_2:token -> let q = %: b r in let a = g x in let p = %: a q in p"#]],
    );
}

#[test]
fn join_points_with_long_scopes_become_functions() {
    check(
        r"def @M.f = \ g x -> join done y = g x y in
            joinrec { go z = let a = g z in let b = g a in let c = g b in case c of d:value { %[] -> jump done a ; _ -> jump go d } } in
            jump go x",
        expect![[r#"
            def @M.f = \ g x -> @M.f.piece2 g x x token
            def @M.f.piece1 = \ g x y token_2:token -> g x y
            def @M.f.piece3 = \ c g x a token_2:token -> case c of d:value { %[] -> @M.f.piece1 g x a token ; _ -> @M.f.piece2 g x d token }
            def @M.f.piece2 = \ g x z token_2:token -> let a = g z in let b = g a in let c = g b in @M.f.piece3 c g x a token"#]],
    );
}

#[test]
fn variables_that_live_long_travel_in_a_record() {
    let wait =
        ["c", "d", "e", "f", "h", "i", "j"].map(|name| format!("let! {name}:value = g g in ")).concat();
    check(
        &format!(r"def @M.f = \ g -> let! a:value = g g in let! b:value = g g in {wait} g a b"),
        expect![[r#"
            def @M.f = \ g -> let! a:value = g g in @M.f.piece9 g a token
            def @M.f.piece1 = \ locals:value g token_2:token -> case locals of locals_2:value { %Locals$11 a:value b:value -> g a b }
            def @M.f.piece2 = \ g locals:value token_2:token -> let! j:value = g g in @M.f.piece1 locals g token
            def @M.f.piece3 = \ g locals:value token_2:token -> let! i:value = g g in @M.f.piece2 g locals token
            def @M.f.piece4 = \ g locals:value token_2:token -> let! h:value = g g in @M.f.piece3 g locals token
            def @M.f.piece5 = \ g locals:value token_2:token -> let! f:value = g g in @M.f.piece4 g locals token
            def @M.f.piece6 = \ g locals:value token_2:token -> let! e:value = g g in @M.f.piece5 g locals token
            def @M.f.piece7 = \ g locals:value token_2:token -> let! d:value = g g in @M.f.piece6 g locals token
            def @M.f.piece8 = \ a:value b:value g token_2:token -> let locals:value = %Locals$11 a b in let! c:value = g g in @M.f.piece7 g locals token
            def @M.f.piece9 = \ g a:value token_2:token -> let! b:value = g g in @M.f.piece8 a b g token"#]],
    );
}

#[test]
fn a_wide_closure_captures_records() {
    let bind =
        |names: &[&str]| names.iter().map(|name| format!("let! {name}:value = g g in ")).collect::<String>();
    let (early, wait) = (bind(&["a", "b", "c", "d"]), bind(&["e", "f", "h", "i", "j", "k", "l", "m"]));
    let program = outlined(&format!(r"def @M.f = \ g -> {early} {wait} let wide = g a b c d in g wide"));
    let mut captured = Vec::new();
    for definition in program.definitions.values() {
        definition.body.for_each_node(&mut |node| match node {
            Expr::Let(binding, _) if binding.var.name == "wide" => {
                captured.extend(binding.rhs.free_vars().iter().map(|var| var.name.as_str()));
            }
            _ => {}
        });
    }
    captured.sort_unstable();
    captured.dedup();
    assert_eq!(captured, ["g", "locals"]);
}

#[test]
fn deeply_nested_functions_are_cut_apart() {
    check(
        r"def @M.f = \ g -> let a = \ x -> let b = \ y -> let c = \ z -> g z in g c in g b in g a",
        expect![[r#"
            def @M.f = \ g -> let a = \ x -> let b = \ y -> @M.f.piece1 g token in g b in g a
            def @M.f.piece1 = \ g token_2:token -> let c = \ z -> g z in g c"#]],
    );
}
