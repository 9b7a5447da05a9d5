//! Reads the text form of Core, so that a pass can be tested without the front end.
//!
//! A variable refers to the latest binder of its name, or else to a later one of a recursive group.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::print::KEYWORDS;
use crate::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub line: usize,
    pub expected: &'static str,
    pub found: String,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: expected {}, found `{}`", self.line, self.expected, self.found)
    }
}

impl std::error::Error for ParseError {}

type Parsed<T> = Result<T, ParseError>;

pub fn parse(text: &str) -> Parsed<Module> {
    let lines = text.lines().enumerate();
    let words = lines.flat_map(|(index, line)| line.split_whitespace().map(move |word| (index + 1, word)));
    let mut parser = Parser { words: words.collect(), ..Parser::default() };
    let mut module = Module::default();
    while !parser.peek().is_empty() {
        match parser.next() {
            "def" => module.definitions.push(parser.definition()?),
            keyword @ ("data" | "class") => module.types.push(parser.data_type(keyword == "class")?),
            _ => return Err(parser.rejected("a declaration")),
        }
    }
    Ok(module)
}

#[derive(Default)]
struct Parser<'a> {
    words: Vec<(usize, &'a str)>,
    position: usize,
    supply: VarSupply,
    scope: FxHashMap<&'a str, Var>,
    /// Variables that were used before their binder was seen.
    awaited: FxHashMap<&'a str, Var>,
    /// The binders of those variables, which alone know the representation.
    late: FxHashMap<Var, Var>,
}

fn unquote(word: &str) -> Option<Name> {
    let Some(inside) = word.strip_prefix('"') else { return Some(word.into()) };
    let mut pieces = inside.strip_suffix('"')?.split('\\');
    let mut text = pieces.next()?.to_string();
    for piece in pieces {
        let (code, rest) = piece.split_once(';')?;
        text.push(char::from_u32(code.parse().ok()?)?);
        text.push_str(rest);
    }
    Some(text.into())
}

fn literal(word: &str) -> Option<Literal> {
    if word.starts_with('"') {
        return unquote(word).map(Literal::Bytes);
    }
    if !word.starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-') {
        return None;
    }
    if let Some(number) = word.strip_suffix('d') {
        number.parse().ok().map(|value: f64| Literal::Double(value.to_bits()))
    } else if let Some(number) = word.strip_suffix('f') {
        number.parse().ok().map(|value: f32| Literal::Float(value.to_bits()))
    } else {
        word.parse().ok().map(Literal::Word)
    }
}

fn rep(word: &str) -> Option<Rep> {
    Rep::ALL.iter().copied().find(|rep| rep.spelling() == word)
}

fn is_variable(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '$') && !KEYWORDS.contains(&word)
}

/// The name without the number that the printer adds to tell two variables apart.
fn stem(name: &str) -> &str {
    name.rsplit_once('_').filter(|(_, number)| number.parse::<u32>().is_ok()).map_or(name, |(stem, _)| stem)
}

fn restore_representations(expr: &mut Expr, late: &FxHashMap<Var, Var>) {
    expr.for_each_operand_mut(|atom| {
        if let Atom::Var(var) = atom {
            *var = *late.get(var).unwrap_or(var);
        }
    });
    expr.for_each_child_mut(|child| restore_representations(child, late));
}

impl<'a> Parser<'a> {
    /// The next word, which is empty at the end.
    fn peek(&self) -> &'a str {
        self.words.get(self.position).map_or("", |&(_, word)| word)
    }

    fn next(&mut self) -> &'a str {
        let word = self.peek();
        self.position += 1;
        word
    }

    /// An error about the word that was just read.
    fn rejected(&self, expected: &'static str) -> ParseError {
        let last_line = self.words.last().map_or(1, |&(line, _)| line);
        let (line, found) = self.words.get(self.position - 1).copied().unwrap_or((last_line, "the end"));
        ParseError { line, expected, found: found.into() }
    }

    fn eat(&mut self, word: &str) -> bool {
        let matches = self.peek() == word;
        self.position += usize::from(matches);
        matches
    }

    fn expect(&mut self, word: &'static str) -> Parsed<()> {
        if self.next() == word { Ok(()) } else { Err(self.rejected(word)) }
    }

    fn name(&mut self, sigil: &str) -> Parsed<Name> {
        self.next().strip_prefix(sigil).and_then(unquote).ok_or_else(|| self.rejected("a name"))
    }

    fn reps(&mut self) -> Vec<Rep> {
        std::iter::from_fn(|| rep(self.peek()).inspect(|_| self.position += 1)).collect()
    }

    fn data_type(&mut self, is_class: bool) -> Parsed<DataType> {
        let name = self.name("")?;
        let mut constructors = Vec::new();
        while self.eat("=") || self.eat("|") {
            constructors.push(Constructor { name: self.name("%")?, fields: self.reps() });
        }
        Ok(DataType { name, constructors, is_class })
    }

    fn definition(&mut self) -> Parsed<Definition> {
        (self.supply, self.scope, self.awaited, self.late) = Default::default();
        let name = self.name("@")?;
        let role = if self.eat("dictionary") {
            Role::Dictionary
        } else if self.eat("selector") {
            Role::Selector
        } else {
            Role::Source
        };
        let (inline, mut body) = self.right_hand_side()?;
        restore_representations(&mut body, &self.late);
        let (module, label) = name.as_str().rsplit_once('.').unwrap_or(("Main", name.as_str()));
        let (module, label) = (module.into(), label.into());
        Ok(Definition {
            name,
            module,
            label,
            span: Span::default(),
            role,
            inline,
            type_name: Name::default(),
            body,
        })
    }

    fn right_hand_side(&mut self) -> Parsed<(Inline, Expr)> {
        let inline = if self.eat("inline") {
            Inline::Always
        } else if self.eat("noinline") {
            Inline::Never
        } else {
            Inline::Default
        };
        self.expect("=")?;
        Ok((inline, self.expr()?))
    }

    fn binder(&mut self) -> Parsed<Var> {
        let mut parts = self.next().split(':');
        let name = parts.next().filter(|name| is_variable(name)).ok_or_else(|| self.rejected("a binder"))?;
        let awaited = self.awaited.remove(name);
        let mut var = awaited.unwrap_or_else(|| self.supply.fresh(stem(name), Rep::Lazy));
        for part in parts {
            match part {
                "dict" => var.is_dictionary = true,
                _ => var.rep = rep(part).ok_or_else(|| self.rejected("a representation"))?,
            }
        }
        if awaited.is_some() {
            self.late.insert(var, var);
        }
        self.scope.insert(name, var);
        Ok(var)
    }

    fn binders(&mut self) -> Parsed<Vec<Var>> {
        std::iter::from_fn(|| is_variable(self.peek()).then(|| self.binder())).collect()
    }

    fn variable(&mut self, name: &'a str) -> Var {
        if let Some(&var) = self.scope.get(name) {
            return var;
        }
        *self.awaited.entry(name).or_insert_with(|| self.supply.fresh(stem(name), Rep::Lazy))
    }

    fn centre(&mut self) -> Parsed<CostCentre> {
        let (module, label, is_caf) = (self.name("")?, self.name("")?, self.eat("caf"));
        Ok(CostCentre { label, module, span: Span::default(), is_caf })
    }

    fn stack(&mut self) -> Atom {
        let name = self.next();
        self.variable(name).into()
    }

    fn atom(&mut self) -> Option<Atom> {
        let word = self.peek();
        let atom = if word == "token" {
            Atom::Token
        } else if is_variable(word) {
            Atom::Var(self.variable(word))
        } else if let Some(name) = word.strip_prefix('@') {
            Atom::Global(unquote(name)?)
        } else if let Some(name) = word.strip_prefix('%') {
            match name.split_once('=').and_then(|(name, value)| Some((name, literal(value)?))) {
                Some((name, value)) => Atom::Boxed(unquote(name)?, value),
                None => Atom::Nullary(unquote(name)?),
            }
        } else {
            Atom::Literal(literal(word)?)
        };
        self.position += 1;
        Some(atom)
    }

    fn atoms(&mut self) -> Vec<Atom> {
        std::iter::from_fn(|| self.atom()).collect()
    }

    fn block<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("{")?;
        let mut items = Vec::new();
        while !self.eat("}") {
            items.push(item(self)?);
            self.eat(";");
        }
        Ok(items)
    }

    fn body(&mut self, keyword: &'static str) -> Parsed<Box<Expr>> {
        self.expect(keyword)?;
        self.expr().map(Box::new)
    }

    fn binding(&mut self) -> Parsed<Binding> {
        let var = self.binder()?;
        let (inline, rhs) = self.right_hand_side()?;
        Ok(Binding { inline, ..Binding::new(var, rhs) })
    }

    fn join_point(&mut self) -> Parsed<JoinPoint> {
        Ok(JoinPoint { label: self.binder()?, parameters: self.binders()?, body: *self.body("=")? })
    }

    fn alternative(&mut self) -> Parsed<(Option<Pattern>, Expr)> {
        let pattern = if self.eat("_") {
            None
        } else if self.peek().starts_with('%') {
            Some(Pattern::Constructor(self.name("%")?, self.binders()?))
        } else {
            Some(Pattern::Word(self.next().parse().map_err(|_| self.rejected("a pattern"))?))
        };
        Ok((pattern, *self.body("->")?))
    }

    fn case(&mut self) -> Parsed<Expr> {
        let scrutinee = self.expr()?;
        self.expect("of")?;
        let binders = self.binders()?;
        let (mut alternatives, mut default) = (Vec::new(), None);
        for (pattern, body) in self.block(Self::alternative)? {
            match pattern {
                Some(pattern) => alternatives.push(Alternative { pattern, body }),
                None => default = Some(body),
            }
        }
        Ok(Expr::case(scrutinee, binders, alternatives, default))
    }

    fn foreign(&mut self) -> Parsed<Expr> {
        let convention = match self.next() {
            "C" => Convention::C,
            "Runtime" => Convention::Runtime,
            "Address" => Convention::Address,
            "Marker" => Convention::Marker,
            _ => return Err(self.rejected("a convention")),
        };
        let symbol = self.name("")?;
        self.expect("(")?;
        let parameters = self.reps();
        self.expect("->")?;
        let results = self.reps();
        self.expect(")")?;
        Ok(Expr::Foreign(Box::new(Foreign { symbol, convention, parameters, results }), self.atoms()))
    }

    fn expr(&mut self) -> Parsed<Expr> {
        if let Some(head) = self.atom() {
            return Ok(match (head, self.atoms()) {
                (Atom::Nullary(name), fields) if !fields.is_empty() => Expr::Construct(name, fields),
                (head, arguments) => Expr::call(head, arguments),
            });
        }
        Ok(match self.next() {
            "\\" => Expr::Lambda(self.binders()?, self.body("->")?),
            "prim" => {
                let primitive =
                    Primitive::from_name(self.next()).ok_or_else(|| self.rejected("a primitive"))?;
                Expr::Primitive(primitive, self.atoms())
            }
            "foreign" => self.foreign()?,
            "(#" => {
                let results = self.atoms();
                self.expect("#)")?;
                Expr::Results(results)
            }
            "let" => Expr::Let(Box::new(self.binding()?), self.body("in")?),
            "letrec" => Expr::LetRec(self.block(Self::binding)?, self.body("in")?),
            "let!" => Expr::bind_strictly(self.binders()?, *self.body("=")?, *self.body("in")?),
            "case" => self.case()?,
            "join" => Expr::Join(Box::new(self.join_point()?), self.body("in")?),
            "joinrec" => Expr::JoinRec(self.block(Self::join_point)?, self.body("in")?),
            "jump" => {
                let label = self.next();
                Expr::Jump(self.variable(label), self.atoms())
            }
            keyword @ ("scc" | "scope" | "once" | "save" | "restore" | "enter") => {
                let scc = match keyword {
                    "once" => Scc::Once { centre: self.centre()?, caf: self.centre()? },
                    "save" => Scc::Save(self.binder()?),
                    "restore" => Scc::Restore(self.stack()),
                    "enter" => Scc::Enter(self.stack()),
                    _ => Scc::Push { centre: self.centre()?, counts: keyword == "scc" },
                };
                Expr::Scc(Box::new(scc), self.body("in")?)
            }
            "unreachable" => Expr::Unreachable,
            _ => return Err(self.rejected("an expression")),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EVERY_FORM: &str = r#"data T = %A | %B lazy value word
class C = %C:C lazy

def @M.f dictionary noinline =
  \ d:dict x s:token ->
  letrec {
    odd = @M.f even x ;
    even:value = %: %I#=-1 odd
  } in
  let y inline = %B x even "a\32;\34;b" in
  let! s_2:token r:double = foreign C sin ( double token -> token double ) +1.5d s in
  joinrec {
    loop n:word =
      case prim -# n 1 of m:word {
        0 -> (# s_2 %D#=-inff #) ;
        _ -> jump loop m
      }
  } in
  join done = unreachable in
  save outer:word in
  scc M "a\32;b" caf in
  once M f M CAF caf in
  enter outer in
  restore outer in
  case y of z:value {
    %A -> jump done ;
    %B a b:value c:word -> jump loop c
  }
"#;

    #[test]
    fn printing_gives_back_what_was_parsed() {
        assert_eq!(parse(EVERY_FORM).unwrap().to_string(), EVERY_FORM);
    }

    #[test]
    fn an_error_names_the_line_and_the_word() {
        let error = parse("def @f =\n  let x = y of x").unwrap_err();
        assert_eq!(error.to_string(), "line 2: expected in, found `of`");
    }
}
