//! The module header, export and import lists, and the assembly of a whole module.

use chumsky::Parser;
use hsc_ast::*;

use super::binding::{Value, group};
use super::combinator::*;
use super::declaration::{Declaration, declaration};
use super::error::Expected;
use super::layout::{Block, block, leading_items};
use super::name::*;
use super::state::State;
use crate::lexer::{Kind, Token};

type Heading = ((Ustr, Span), Option<Vec<Export>>);

pub(super) fn module() -> Rule<Module> {
    let end = chumsky::primitive::custom(|input: &mut Input<'_>| match next_token(input).kind {
        Kind::End => Ok(()),
        _ => Err(fail(input, Expected::Token(Kind::End))),
    });
    with_heading(block(Block::TopLevel, declaration()).then_ignore(end).boxed())
}

/// A module without the declarations that follow its imports.
pub(super) fn header() -> Rule<Module> {
    with_heading(leading_items(Kind::Import, import().map(Declaration::Import).boxed()))
}

/// `module M (exports) where`, if it is there, and then the `body`.
fn with_heading(body: Rule<Vec<Declaration>>) -> Rule<Module> {
    let reexport =
        token(Kind::Module).ignore_then(module_name()).map(|(name, span)| Export::Module(name, span));
    let export = by_kind(vec![(&[Kind::Module], reexport.boxed())], item().map(Export::Item).boxed());
    let exports = when(starts(Kind::OpenParen), entries(export));
    let heading = module_name().then(exports).then_ignore(token(Kind::Where)).boxed();
    after(Kind::Module, heading)
        .then(body)
        .build(|(heading, declarations), _, state| assemble(heading, declarations, state))
}

/// A list in parentheses, where spare commas are allowed.
fn entries<T: 'static>(entry: Rule<T>) -> Rule<Vec<T>> {
    let entry = when(|tokens| !matches!(tokens[0].kind, Kind::Comma | Kind::CloseParen), entry);
    parenthesised(separated(Kind::Comma, entry))
        .map(|entries| entries.into_iter().flatten().collect())
        .boxed()
}

/// `f`, `T`, `T(..)`, `T(A, b)`, `type (+)` or `pattern P`
fn item() -> Rule<Item> {
    let member = by_kind(
        vec![(&[Kind::DotDot], token(Kind::DotDot).map(|_| None).boxed())],
        any_name().map(Some).boxed(),
    );
    let namespace = when(starts(Kind::Type), token(Kind::Type));
    let plain = namespace.then(any_name()).then(when(starts(Kind::OpenParen), entries(member))).build(
        |((namespace, name), members), _, _| {
            let is_type = namespace.is_some() || name.name.is_constructor() || name.name.global().is_some();
            if !is_type && members.is_none() {
                return Item::Value(name);
            }
            let members = members.unwrap_or_default();
            Item::Type {
                name,
                all: members.contains(&None),
                members: members.into_iter().flatten().collect(),
            }
        },
    );
    by_kind(
        vec![(&[Kind::Pattern], token(Kind::Pattern).ignore_then(constructor()).map(Item::Value).boxed())],
        plain,
    )
}

/// `import qualified M as N hiding (items)`
pub(super) fn import() -> Rule<Import> {
    let source = token(Kind::SourcePragma).then(token(Kind::ClosePragma)).boxed();
    let package = when(starts(Kind::Literal), string());
    let before = when(starts(Kind::SourcePragma), source)
        .then_ignore(has_word("safe"))
        .then(has_word("qualified"))
        .then_ignore(package)
        .boxed();
    let alias = when(|tokens| tokens[0].is("as"), word("as").ignore_then(module_name()).boxed());
    let hiding = word("hiding").ignore_then(entries(item())).map(ImportList::Hiding).boxed();
    let list = when(
        |tokens: &[Token]| tokens[0].kind == Kind::OpenParen || tokens[0].is("hiding"),
        by_kind(vec![(&[Kind::OpenParen], entries(item()).map(ImportList::Only).boxed())], hiding),
    );
    let rest = has_word("qualified").then(alias).then(list).boxed();
    token(Kind::Import).ignore_then(before).then(module_name()).then(rest).build(
        |(((source, before), (module, module_span)), ((after, alias), list)), span, state| {
            if after {
                state.require(Extension::ImportQualifiedPost, span, "`qualified` after the module's name");
            }
            Import {
                module,
                module_span,
                is_source: source.is_some(),
                qualified: before || after,
                alias: alias.map(|(alias, _)| alias),
                list: list.unwrap_or(ImportList::Everything),
                is_implicit: false,
                span,
            }
        },
    )
}

fn assemble(heading: Option<Heading>, declarations: Vec<Declaration>, state: &mut State) -> Module {
    let start = Span { file: state.path, start: Position::START, end: Position::START };
    let is_explicit = heading.is_some();
    let ((name, span), exports) = heading.unwrap_or(((ustr("Main"), start), None));
    let extensions = state.extensions;
    let mut module = Module {
        header: Header {
            name,
            span,
            is_explicit,
            is_boot: state.path.ends_with("hs-boot"),
            extensions,
            options: Vec::new(),
            exports,
            imports: Vec::new(),
        },
        types: Vec::new(),
        instances: Vec::new(),
        foreign_imports: Vec::new(),
        foreign_exports: Vec::new(),
        default: None,
        values: Bindings::default(),
        complete_sets: Vec::new(),
        next_local: 0,
    };
    let (mut values, mut kind_signatures) = (Vec::new(), Vec::new());
    for declaration in declarations {
        match declaration {
            Declaration::Import(import) => {
                if !values.is_empty() {
                    state.error(import.span, "imports must come before all declarations");
                }
                module.header.imports.push(import);
                continue;
            }
            Declaration::Value(value) => {
                values.push(value);
                continue;
            }
            Declaration::Type(declaration) => module.types.push(*declaration),
            Declaration::KindSignature(signature) => kind_signatures.push(signature),
            Declaration::Instance(instance) => module.instances.push(*instance),
            Declaration::Foreign(import) => module.foreign_imports.push(import),
            Declaration::Export(export) => module.foreign_exports.push(export),
            Declaration::Complete(set) => module.complete_sets.push(set),
            Declaration::Default(default) => {
                if module.default.is_some() {
                    state.error(default.span, "a module has at most one `default` declaration");
                }
                module.default = Some(default);
            }
        }
        values.push(Value::Other);
    }
    module.values = group(values, state);
    for declaration in &mut module.types {
        if let TypeDeclKind::Class(class) = &mut declaration.kind {
            module.values.fixities.append(&mut class.defaults.fixities);
        }
    }
    if module.header.is_boot {
        declare_only(&mut module, state);
    }
    attach_kind_signatures(kind_signatures, &mut module.types, state);
    import_prelude(&mut module.header);
    module
}

/// In an `hs-boot` file a signature stands alone.
fn declare_only(module: &mut Module, state: &mut State) {
    if let Some(binding) = module.values.bindings.first() {
        state.error(binding.span, "an hs-boot file holds signatures, but no definitions of values");
    }
    module.foreign_imports.extend(module.values.signatures.drain(..).map(|Signature { name, ty, span }| {
        ForeignImport {
            convention: CallingConvention::Boot,
            entity: name.name.text(),
            is_safe: false,
            name,
            ty,
            span,
        }
    }));
}

fn attach_kind_signatures(signatures: Vec<Signature>, types: &mut [TypeDecl], state: &mut State) {
    let mut by_name: rustc_hash::FxHashMap<Name, &mut TypeDecl> =
        types.iter_mut().map(|declaration| (declaration.name.name, declaration)).collect();
    for Signature { name, ty, .. } in signatures {
        match by_name.get_mut(&name.name) {
            Some(TypeDecl { signature: vacant @ None, .. }) => *vacant = Some(ty),
            Some(_) => state.error(name.span, format!("`{}` has more than one kind signature", name.name)),
            None => {
                state.error(name.span, format!("`{}` has a kind signature, but no declaration", name.name))
            }
        }
    }
}

fn import_prelude(header: &mut Header) {
    let module = ustr("Prelude");
    let is_named = header.name == module || header.imports.iter().any(|import| import.module == module);
    if header.extensions.has(Extension::ImplicitPrelude) && !is_named {
        let span = header.span;
        let list = ImportList::Everything;
        let import = Import {
            module,
            module_span: span,
            is_source: false,
            qualified: false,
            alias: None,
            list,
            is_implicit: true,
            span,
        };
        header.imports.insert(0, import);
    }
}
