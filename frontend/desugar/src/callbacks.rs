//! Calls through function pointers, and calls from C into Haskell. `GHC.Foreign.Call` does the work, given a
//! description of the function's type.
//!
//! A `safe` import is compiled twice: as a plain C call, and as one during which C may call back. Only the whole
//! program shows whether anything can be called back, so [`connect_callbacks`] chooses.

use hsc_ast::Global;
use hsc_core::{Atom, Binding, Convention, Definition, Expr, Foreign, Module, Name, Rep, Role, VarSupply};
use hsc_types::typed::{ForeignImport, ForeignKind, ForeignType};
use rustc_hash::FxHashMap;

use crate::block::Block;
use crate::desugarer::{Desugarer, global};

const LIBRARY: &str = "GHC.Foreign.Call";

// How the labels of generated definitions start.
const REENTRANT: &str = "$reentrant$";
const WRAPPER: &str = "$wrapper$";
const EXPORT: &str = "$export$";

/// The code generator defines the C function `f` for an address that has this before `f`.
const EXPORTED_SYMBOL: &str = "hsc_export_";

/// The types that the library can describe, each as `scalar` and its name.
#[rustfmt::skip]
const SCALARS: [&str; 17] = [
    "Int", "Int8", "Int16", "Int32", "Int64", "Word", "Word8", "Word16", "Word32", "Word64", "Char", "Bool",
    "Double", "Float", "Ptr", "FunPtr", "()",
];

fn library(name: &str) -> Atom {
    global(&format!("{LIBRARY}.{name}"))
}

fn scalar(ty: &ForeignType) -> Result<Atom, String> {
    match ty.data.as_ref().map(|data| data.name.name.as_str()).filter(|name| SCALARS.contains(name)) {
        Some("()") => Ok(library("scalarUnit")),
        Some(name) => Ok(library(&format!("scalar{name}"))),
        None => {
            Err("only boxed numbers, characters, `Bool` and pointers can be passed in this kind of call"
                .into())
        }
    }
}

impl Desugarer<'_> {
    /// The body of a `dynamic` or `wrapper` import, or of an export.
    pub fn indirect_foreign(&mut self, import: &ForeignImport, symbol: &str) -> Result<Expr, String> {
        let mut block = Block::default();
        let signature = self.signature(import, &mut block)?;
        let call = match import.kind {
            ForeignKind::Static { .. } => {
                Expr::Call(library("dynamic"), vec![signature, self.function_pointer(symbol, &mut block)])
            }
            ForeignKind::Dynamic => Expr::Call(library("dynamic"), vec![signature]),
            ForeignKind::Wrapper => Expr::Call(library("wrapper"), vec![signature]),
            ForeignKind::Export => {
                let entry = self.function_pointer(&format!("{EXPORTED_SYMBOL}{symbol}"), &mut block);
                Expr::Call(library("exporting"), vec![signature, entry, Atom::Global(self.name(import.name))])
            }
        };
        Ok(block.finish(call))
    }

    fn signature(&mut self, import: &ForeignImport, block: &mut Block) -> Result<Atom, String> {
        let last =
            Expr::Call(library(if import.in_io { "action" } else { "value" }), vec![scalar(&import.result)?]);
        let mut signature = self.suspend("signature", last, block);
        for parameter in import.parameters.iter().rev() {
            let longer = Expr::Call(library("taking"), vec![scalar(parameter)?, signature]);
            signature = self.suspend("signature", longer, block);
        }
        Ok(signature)
    }

    fn function_pointer(&mut self, symbol: &str, block: &mut Block) -> Atom {
        let (parameters, results) = (Vec::new(), vec![Rep::Word]);
        let address = Foreign { symbol: symbol.into(), convention: Convention::Address, parameters, results };
        let raw = self.fresh("address", Rep::Word);
        block.evaluate(vec![raw], Expr::Foreign(Box::new(address), Vec::new()));
        self.suspend("pointer", Expr::Construct("GHC.Ptr.FunPtr".into(), vec![raw.into()]), block)
    }

    /// Defines what [`connect_callbacks`] looks for, and gives its name.
    pub fn define_for_callbacks(&mut self, import: &ForeignImport, body: Expr) -> Atom {
        let prefix = match import.kind {
            ForeignKind::Static { .. } | ForeignKind::Dynamic => REENTRANT,
            ForeignKind::Wrapper => WRAPPER,
            ForeignKind::Export => EXPORT,
        };
        let name = Global::new(&import.name.module, &format!("{prefix}{}", import.name.name));
        let definition = self.definition(name, import.span, Role::Generated, body);
        self.define(definition);
        Atom::Global(self.name(name))
    }
}

/// If C can call into this program, lets its `safe` imports be reentered, and has `main` set up the exports.
pub fn connect_callbacks(modules: &mut [Module], main: Name) {
    let all = || modules.iter().flat_map(|module| &module.definitions);
    if !all().any(|each| each.label.starts_with(WRAPPER) || each.label.starts_with(EXPORT)) {
        return;
    }
    let exports: Vec<Name> =
        all().filter(|each| each.label.starts_with(EXPORT)).map(|each| each.name).collect();
    let twin =
        |each: &Definition| Some(((each.module, Name::from(each.label.strip_prefix(REENTRANT)?)), each.name));
    let twins: FxHashMap<(Name, Name), Name> = all().filter_map(twin).collect();
    for definition in modules.iter_mut().flat_map(|module| &mut module.definitions) {
        if definition.name == main {
            let mut supply = VarSupply::beyond(&definition.body);
            for &export in &exports {
                let rest = supply.fresh("main", Rep::Lazy);
                let call = Expr::Call(Atom::Global(export), vec![rest.into()]);
                let body = std::mem::replace(&mut definition.body, Expr::Atom(Atom::Token));
                definition.body = Expr::Let(Box::new(Binding::new(rest, body)), Box::new(call));
            }
        } else if let Some(&twin) = twins.get(&(definition.module, definition.label))
            && definition.name == format!("{}.{}", definition.module, definition.label)
        {
            definition.body = Expr::Atom(Atom::Global(twin));
        }
    }
}
