//! Tokens, as the grammar sees them.

use hsc_ast::{Global, Ident, Name, Span, Ustr};

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: Kind,
    /// Whether it is the first token of its line, so that its column matters for layout.
    pub starts_line: bool,
    /// For a `Literal`, its index among the file's literals.
    pub literal: u32,
    pub qualifier: Option<Ustr>,
    /// The spelling, without qualifier; empty for a `Literal`.
    pub text: Ustr,
    pub span: Span,
}

impl Token {
    /// The column for layout: the end of the file closes every block.
    pub fn column(&self) -> u32 {
        if self.kind == Kind::End { 0 } else { self.span.start.column }
    }

    /// Whether this is `word`, a name or symbol that is special in some places only.
    pub fn is(&self, word: &str) -> bool {
        self.text == word && self.qualifier.is_none()
    }

    pub fn ident(&self) -> Ident {
        let name = match self.kind {
            Kind::ConSym if self.is(":") => Global::cons().into(),
            Kind::Tilde | Kind::PrefixTilde => Global::equality().into(),
            _ => Name::Written { qualifier: self.qualifier, name: self.text },
        };
        Ident { name, span: self.span }
    }
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $open:ident)*; $($fixed:ident $spelling:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind { $($(#[$doc])* $open,)* $($fixed,)* }

        impl Kind {
            /// The keyword, reserved operator or punctuation that is spelled `text`.
            pub fn reserved(text: &str) -> Option<Kind> {
                match text { $($spelling => Some(Kind::$fixed),)* _ => None }
            }

            pub fn spelling(self) -> Option<&'static str> {
                match self { $(Kind::$fixed => Some($spelling),)* _ => None }
            }
        }
    };
}

kinds! {
    VarId ConId VarSym ConSym Literal End
    /// `!`, `~` and `@` with space before them and none after.
    PrefixBang PrefixTilde PrefixAt
    /// The openings of pragmas; the token's text is the pragma's name in capitals.
    InlinePragma SccPragma UnpackPragma OverlapPragma MinimalPragma CompletePragma SourcePragma
    /// Reserved only by an extension.
    Foreign Pattern;

    Case "case" Class "class" Data "data" Default "default" Deriving "deriving" Do "do" Else "else" If "if"
    Import "import" In "in" Infix "infix" Infixl "infixl" Infixr "infixr" Instance "instance" Let "let"
    Module "module" Newtype "newtype" Of "of" Then "then" Type "type" Where "where" Underscore "_"

    DotDot ".." DoubleColon "::" Equals "=" Backslash "\\" Bar "|" LeftArrow "<-" Arrow "->" At "@" Tilde "~"
    DoubleArrow "=>" Minus "-"

    OpenParen "(" CloseParen ")" OpenBracket "[" CloseBracket "]" OpenBrace "{" CloseBrace "}" Comma ","
    Semicolon ";" Backquote "`" OpenUnboxed "(#" CloseUnboxed "#)" ClosePragma "#-}"
}
