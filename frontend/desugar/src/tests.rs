//! Small modules and the Core or the messages that they give. All Core is linted.

use expect_test::{Expect, expect};
use hsc_ast::{Diagnostic, Ustr};
use hsc_names::Exports;

use crate::{Desugared, Options, desugar};

const PRAGMAS: &str = "{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, ViewPatterns, GADTs #-}";

const LIBRARY: [&str; 3] = [
    include_str!("../../../libraries/base/GHC/Prim.hs"),
    include_str!("../../../libraries/base/GHC/Types.hs"),
    "{-# LANGUAGE NoImplicitPrelude #-} module Maybe where data Maybe a = Nothing | Just a",
];

struct Modules(Vec<Exports>);

impl hsc_names::Modules for Modules {
    fn exports(&self, module: Ustr) -> Option<&Exports> {
        self.0.iter().find(|exports| exports.module == module)
    }
}

/// The declarations start on line 2 of `M.hs`.
fn compile(declarations: &str) -> Result<Desugared, Vec<Diagnostic>> {
    let source = format!(
        "{PRAGMAS} module M where {{ import GHC.Prim; import GHC.Types; import Maybe;\n{declarations} }}"
    );
    let (mut modules, mut interfaces) = (Modules(Vec::new()), Vec::new());
    let mut types = hsc_core::DataTypes::default();
    let mut last = None;
    for text in LIBRARY.into_iter().chain([&*source]) {
        let mut module =
            hsc_parser::parse_module("M.hs".into(), text.as_bytes(), &Default::default(), &mut |_, _| None)?;
        let exports = hsc_names::rename(&mut module, &modules, false)?.exports;
        let checked = hsc_types::check_module(&module, &interfaces.iter().collect::<Vec<_>>(), None)?;
        let desugared = desugar(&checked.module, Options::default())?;
        desugared.core.types.iter().for_each(|data| types.add(data.clone()));
        for definition in &desugared.core.definitions {
            hsc_core::lint_definition(definition, &types).unwrap();
        }
        modules.0.push(exports);
        interfaces.push(checked.interface);
        last = Some(desugared);
    }
    Ok(last.expect("there is a module"))
}

fn check(declarations: &str, expected: Expect) {
    let core = compile(declarations).unwrap().core;
    expected.assert_eq(&core.definitions.iter().map(|definition| definition.to_string()).collect::<String>());
}

fn check_messages(declarations: &str, expected: Expect) {
    let messages = compile(declarations).err().unwrap_or_default();
    expected.assert_eq(&messages.iter().map(ToString::to_string).collect::<String>());
}

#[test]
fn elements_of_one_shape_share_their_code() {
    let calls = |count: usize| {
        let elements: String = (0..count).map(|n| format!(", g x (I# {n}#)")).collect();
        let core = compile(&format!("f g x = [g x x{elements}]")).unwrap().core;
        let mut calls = 0;
        core.definitions[0].body.for_each_node(&mut |node| {
            calls += usize::from(matches!(node, hsc_core::Expr::Call(_, arguments) if arguments.len() == 2));
        });
        calls
    };
    assert_eq!([calls(100), calls(1000)], [101, 2]);
}

#[test]
fn clauses_share_what_follows_a_failure() {
    check(
        "f [] _ = 'a'; f _ [] = 'b'",
        expect![[r#"
        def @M.f =
          \ x x_2 ->
          join fail =
            case
              let text = @GHC.CString.unpackCString# "M.hs:2:1-26:\32;Non-exhaustive\32;patterns\32;in\32;function\32;f\10;" in
              @GHC.Err.patError text of __2:value {
            } in
          join fail_2 =
            case x_2 of __3:value {
              %[] -> %GHC.Types.C#=98 ;
              _ -> jump fail
            } in
          case x of __4:value {
            %[] -> %GHC.Types.C#=97 ;
            _ -> jump fail_2
          }
    "#]],
    );
}

#[test]
fn a_failed_guard_goes_on_with_the_next_clause() {
    check(
        "f (Just x) | x = 'a'; f _ = 'b'",
        expect![[r#"
        def @M.f =
          \ x ->
          join fail = %GHC.Types.C#=98 in
          case x of __2:value {
            %Maybe.Just x_2 ->
              case x_2 of __3:value {
                %GHC.Types.False -> jump fail ;
                %GHC.Types.True -> %GHC.Types.C#=97
              } ;
            _ -> jump fail
          }
    "#]],
    );
}

#[test]
fn characters_are_one_switch() {
    check(
        "f 'a' = True; f 'b' = True; f _ = False",
        expect![[r#"
        def @M.f =
          \ x ->
          join fail = %GHC.Types.False in
          case x of __2:value {
            %GHC.Types.C# x_2:word ->
              case x_2 of __3:word {
                97 -> %GHC.Types.True ;
                98 -> %GHC.Types.True ;
                _ -> jump fail
              }
          }
    "#]],
    );
}

#[test]
fn a_flat_lazy_pattern_selects_from_its_subject() {
    check(
        "f ~(a, b) = (b, a)",
        expect![[r#"
        def @M.f =
          \ x ->
          let whole = x in
          let a =
            case whole of __2:value {
              %(,) x_2 x_3 -> x_2
            } in
          let b =
            case whole of __3:value {
              %(,) x_4 x_5 -> x_5
            } in
          %(,) b a
    "#]],
    );
}

#[test]
fn a_refutable_lazy_pattern_is_matched_once() {
    check(
        "f list = let (x : xs) = list in (x, xs)",
        expect![[r#"
        def @M.f =
          \ list ->
          let whole =
            join fail =
              case
                let text = @GHC.CString.unpackCString# "M.hs:2:14-28:\32;Non-exhaustive\32;patterns\32;in\32;x\32;:\32;xs\10;" in
                @GHC.Err.patError text of __2:value {
              } in
            case list of __3:value {
              %: x xs -> %(,) x xs ;
              _ -> jump fail
            } in
          let x_2 =
            case whole of __4:value {
              %(,) x_3 x_4 -> x_3
            } in
          let xs_2 =
            case whole of __5:value {
              %(,) x_5 x_6 -> x_6
            } in
          %(,) x_2 xs_2
    "#]],
    );
}

#[test]
fn a_lazy_pattern_may_bind_more_than_a_tuple_holds() {
    let variables: Vec<String> = (0..200).map(|index| format!("x{index}")).collect();
    let core = compile(&format!("f :: [a] -> a; f ~[{}] = x199", variables.join(", "))).unwrap().core;
    assert_eq!(core.definitions[0].to_string().matches("patError").count(), 1);
}

#[test]
fn strict_fields_and_unlifted_arguments_are_evaluated_first() {
    check(
        "data T = T !Bool Int#; f g n = T (g True) (n +# 1#); partial = T True",
        expect![[r#"
        def @M.f =
          \ g n:word ->
          let! a:value = g %GHC.Types.True in
          let! a_2:word = @GHC.Prim.+# n 1 in
          %M.T a a_2
        def @M.partial =
          \ field:word ->
          %M.T %GHC.Types.True field
    "#]],
    );
}

#[test]
fn newtypes_leave_no_trace() {
    check(
        "newtype N = N Bool; f (N b) = N b",
        expect![[r#"
        def @M.f =
          \ b ->
          b
    "#]],
    );
}

#[test]
fn an_unboxed_tuple_is_several_variables() {
    check(
        "f :: (# Int#, (# a #) #) -> (# a, Int# #); f (# n, (# a #) #) = (# a, n #)",
        expect![[r#"
        def @M.f =
          \ x:word x_2:token x_3 ->
          (# x_3 x #)
    "#]],
    );
}

#[test]
fn a_view_sees_the_variables_to_its_left() {
    check(
        "f g (g -> Just x) = x; f _ y = y",
        expect![[r#"
        def @M.f =
          \ g y ->
          join fail = y in
          case g y of view:value {
            %Maybe.Just x -> x ;
            _ -> jump fail
          }
    "#]],
    );
}

#[test]
fn a_string_is_modified_utf8() {
    check(
        r#"s = "a\0\233\55296\128512""#,
        expect![[r#"
        def @M.s = @GHC.CString.unpackCString# "a\192;\128;\195;\169;\237;\160;\128;\240;\159;\152;\128;"
    "#]],
    );
}

#[test]
fn a_c_call_unboxes_and_boxes() {
    check(
        r#"foreign import ccall unsafe "ctype.h isalpha" f :: Char -> IO Bool"#,
        expect![[r#"
        def @M.f =
          \ x s:token ->
          let! raw:word =
            case x of __2:value {
              %GHC.Types.C# x_2:word -> x_2
            } in
          let! s_2:token result:word = foreign C isalpha ( word token -> token word ) raw s in
          let! raw_2:word = prim narrow8Word# result in
          let! result_2:value =
            case prim neWord# raw_2 0 of __3:word {
              0 -> %GHC.Types.False ;
              _ -> %GHC.Types.True
            } in
          (# s_2 result_2 #)
    "#]],
    );
}

#[test]
fn unsupported_imports_are_refused_by_name() {
    let imports = r#"foreign import capi "value errno" f :: IO Int;
foreign import prim "nothing#" g :: Int# -> Int#;
foreign import prim "+#" h :: Int# -> Int#"#;
    check_messages(
        imports,
        expect![[r#"
        M.hs:2:9: error: cannot compile the foreign import `f`
          M.hs:2:9: hsc does not support `value` imports
        M.hs:3:9: error: cannot compile the foreign import `g`
          M.hs:3:9: hsc has no primitive `nothing#` of this type
        M.hs:4:9: error: cannot compile the foreign import `h`
          M.hs:4:9: this primitive takes [Word, Word] and gives [Word]
    "#]],
    );
}
