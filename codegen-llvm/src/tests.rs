//! What the code generator promises the runtime, checked on Core text. Whole programs are in `testsuite/`.

use hsc_core::{Program, Roots};

use crate::flow::Exit;
use crate::image::Image;
use crate::refs::Refs;
use crate::{Options, lower, prepare, units};

fn image(definitions: &str, options: &Options) -> Image {
    let module = hsc_core::parse(&format!("data Int = %GHC.Types.I# word {definitions}")).unwrap();
    let roots = Roots { main: "M.f".into(), runtime_exception: "M.f".into() };
    let mut program = Program::link([module], roots).unwrap();
    hsc_core::lint(&program).unwrap();
    prepare::prepare(&mut program, true);
    lower::lower(&program, options).unwrap()
}

fn speculating() -> Options {
    Options { optimize: true, speculate: true, ..Options::default() }
}

/// What each procedure calls, with `jump` before a tail call.
fn calls(definitions: &str) -> Vec<String> {
    let image = image(definitions, &speculating());
    let describe = |(symbol, procedure): (_, &crate::flow::Procedure)| {
        let exits = procedure.reverse_postorder().into_iter().map(|block| &procedure.blocks[block.0].exit);
        let mut calls: Vec<_> = exits
            .filter_map(|exit| match exit {
                Exit::Call { call, .. } => Some(image.name(call.code).to_string()),
                Exit::TailCall(call) => Some(format!("jump {}", image.name(call.code))),
                _ => None,
            })
            .collect();
        calls.sort();
        format!("{}: {}", image.name(symbol), calls.join(", "))
    };
    image.procedures().map(describe).collect()
}

#[test]
fn a_tail_call_to_itself_is_a_loop_with_a_check() {
    let last = r"def @M.f = \ xs -> case xs of ys:value { %[] -> ys ; %: y rest -> @M.f rest }";
    assert_eq!(calls(last), ["M.f: hsc_evaluate, jump hsc_check_failed_on_entry"]);
}

#[test]
fn a_function_that_calls_nothing_has_no_check() {
    assert_eq!(calls(r"def @M.f = \ x -> %: x x"), ["M.f: "]);
}

#[test]
fn a_cheap_let_on_raw_operands_needs_no_thunk() {
    let text = r"def @M.f = \ xs -> let! m:word = prim dataToTag# %[] in
        let x = let! n:word = prim +# m 1 in %GHC.Types.I# n in %: x xs";
    assert_eq!(calls(text), ["M.f: "]);
}

#[test]
fn any_other_let_can_speculate_its_thunks_own_code() {
    assert_eq!(
        calls(r"def @M.f = \ g -> let x = g g in %: x x"),
        ["M.f: M.f.x$site, jump hsc_check_failed_on_entry", "M.f.x: jump hsc_apply_1"]
    );
}

#[test]
fn only_a_worker_that_escapes_gets_an_adapter() {
    let has_adapter = |body: &str| {
        let text = format!(r"def @M.f = \ x -> let g = \ n:word -> x in {body}");
        calls(&text).iter().any(|line| line.starts_with("M.f.g$adapter"))
    };
    assert!(has_adapter("g"));
    assert!(!has_adapter("g 1"));
}

#[test]
fn profiled_thunks_share_only_code_that_has_no_frame() {
    let procedures = |rest: &str| {
        let text = format!(r"def @M.f = \ g -> let x = {rest} g g in let y = {rest} g g in %: x y");
        image(&text.replacen("r:", "q:", 1), &Options { profile: true, ..Options::default() })
            .procedures()
            .count()
    };
    assert_eq!(["", "let! r:value = g g in"].map(procedures), [2, 3]);
}

#[test]
fn a_frame_holds_the_values_that_are_used_later_and_no_others() {
    let text = r"def @M.f = \ g dead a b n:word ->
        let! r:value = g dead in let m = %GHC.Types.I# n in %(,,,) r a b m";
    for optimize in [false, true] {
        let options = Options { optimize, ..Options::default() };
        let image = image(text, &options);
        let frames = units::compile(&image, &options, &()).unwrap().remove(0).frames;
        let frame = frames.iter().find(|frame| image.name(frame.site.procedure) == "M.f").unwrap();
        assert_eq!(frame.values.len(), 2);
        assert_eq!(frame.words % 2, 1, "with its return address, a frame keeps the stack aligned");
    }
}

#[test]
fn a_frame_keeps_only_the_cafs_that_its_continuation_uses() {
    let text = r"def @M.f = \ g -> let! a:value = g @M.early in g @M.late
        def @M.early = @M.f %[]  def @M.late = @M.f %()";
    let image = image(text, &Options::default());
    let refs = Refs::new(&image);
    let (symbol, procedure) = image.procedures().find(|&(symbol, _)| image.name(symbol) == "M.f").unwrap();
    let continuation = procedure.blocks.iter().find_map(|block| match block.exit {
        Exit::Call { next, .. } => Some(next),
        _ => None,
    });
    let node = refs.of_block(symbol, continuation.unwrap());
    assert_eq!(image.name(refs.cafs[node as usize - 1]), "M.late$closure");
    assert_eq!(refs.successors[refs.of_symbol(symbol) as usize].len(), 2);
}

#[test]
fn thunks_with_the_same_code_share_it() {
    let text = r"def @M.f = \ g h -> let x = g h in let y = h g in %: x y";
    assert_eq!(calls(text).iter().filter(|line| line.ends_with("jump hsc_apply_1")).count(), 1);
}

#[test]
fn a_frame_holds_a_wide_record_instead_of_its_fields() {
    let largest_frame = |width: usize| {
        let fields: String = (0..width).map(|index| format!(" x{index}")).collect();
        let tuple = hsc_core::tuple_name(width);
        let text = format!(
            r"def @M.f = \ g t -> case t of u:value {{ %{tuple}{fields} ->
                let! r:value = g g in %{tuple}{fields} }}"
        );
        let options = Options::default();
        let frames = units::compile(&image(&text, &options), &options, &()).unwrap().remove(0).frames;
        frames.iter().map(|frame| frame.values.len()).max()
    };
    assert_eq!([8, 60].map(largest_frame), [Some(8), Some(1)]);
}

#[test]
fn an_index_is_tested_again_only_after_a_call() {
    let tests = |between: &str| {
        let text = format!(
            r"def @M.f = \ a:value i:word g s:token -> let! t:token x:word = prim readIntArray# a i s in {between}
                let! u:token = prim writeIntArray# a i x t in %[]"
        );
        calls(&text).concat().matches("hsc_raise_runtime").count()
    };
    assert_eq!(["", "let! r:value = g g in"].map(tests), [1, 2]);
}
