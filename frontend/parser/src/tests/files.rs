//! Files as they are really saved, and literate ones.

use expect_test::expect;

use super::{check_literate, outcome};

#[test]
fn both_literate_styles() {
    check_literate(
        r"
        Prose.

        > a = 1

        \begin{code}
          b = 2
        \end{code}
        More prose.
        ",
        expect![[r#"
            a = 1
            b = 2
        "#]],
    );
}

#[test]
fn prose_must_not_touch_code() {
    check_literate(
        "
        > a = 1
        b = 2
        ",
        expect![[r#"
            M.lhs:2:1: error: a line of prose touches a line of code
              hint: start the line with `>` if it is code, or else put a blank line between them
        "#]],
    );
}

const PROGRAM: &str = "f = do\n  a \"é\"\n  b\n";

#[test]
fn every_way_of_saving_gives_the_same_tree() {
    let marked = format!("\u{FEFF}{PROGRAM}");
    let variants: [Vec<u8>; 11] = [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        PROGRAM.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        PROGRAM.replace('\n', "\r\n").into(),
        PROGRAM.replace('\n', "\r").into(),
        PROGRAM.replace(' ', "\u{A0}").into(),
        PROGRAM.trim_end().into(),
        format!("#!/usr/bin/env runghc\n{PROGRAM}").into(),
        [b"-- caf\xE9\n{- \xFF -}\n", PROGRAM.as_bytes()].concat(),
    ];
    for bytes in variants {
        assert_eq!(outcome("M.hs", &bytes), "f = (do {(a \"\\233\"); b})\n", "{bytes:?}");
    }
}

#[test]
fn latin_1_in_a_string_is_named() {
    expect![[r#"
        M.hs:1:9: error: this byte is not valid UTF-8
          hint: the file may be in Latin-1 or a Windows code page; save it as UTF-8
    "#]]
    .assert_eq(&outcome("M.hs", b"a = \"caf\xE9\""));
}
