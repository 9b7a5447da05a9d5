//! An LLVM module in the making: its types, its declarations, and conversions between classes.

use hsc_abi::calls::{ARGUMENT_REGISTERS, RESULT_REGISTERS};
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::builder::{Builder, BuilderError};
use inkwell::context::Context;
use inkwell::intrinsics::Intrinsic;
use inkwell::module::Module;
use inkwell::targets::TargetMachine;
use inkwell::types::{BasicTypeEnum, FunctionType, IntType, PointerType, StructType};
use inkwell::values::{BasicValueEnum, FunctionValue, GlobalValue, IntValue};
use inkwell::{AddressSpace, GlobalVisibility};
use rustc_hash::FxHashMap;

use super::dwarf::Dwarf;
use super::target::HASKELL_CONVENTION;
use crate::flow::Class;
use crate::image::{Image, Item, Symbol};
use crate::stack_map::CallSite;

pub type Built<T> = Result<T, BuilderError>;

/// The heap pointer, the closure and the argument registers.
pub const PARAMETERS: usize = 2 + ARGUMENT_REGISTERS;

pub struct Emitter<'c> {
    pub context: &'c Context,
    /// It must be dropped before its module.
    pub dwarf: Option<Dwarf<'c>>,
    pub module: Module<'c>,
    pub builder: Builder<'c>,
    pub word: IntType<'c>,
    /// The type of values, in the address space that LLVM's statepoints take for the collector's.
    pub value: PointerType<'c>,
    pub pointer: PointerType<'c>,
    /// The heap pointer and the result registers.
    pub returned: StructType<'c>,
    /// The type of all Haskell code, as `musttail` wants equal prototypes.
    pub code: FunctionType<'c>,
    /// Indexed by statepoint ID.
    pub call_sites: Vec<CallSite>,
    pub image: &'c Image,
    globals: FxHashMap<Symbol, GlobalValue<'c>>,
}

impl<'c> Emitter<'c> {
    pub fn new(context: &'c Context, image: &'c Image, machine: &TargetMachine) -> Emitter<'c> {
        let module = context.create_module("hsc");
        module.set_triple(&machine.get_triple());
        module.set_data_layout(&machine.get_target_data().get_data_layout());
        let word = context.i64_type();
        let returned = context.struct_type(&[word.into(); 1 + RESULT_REGISTERS], false);
        Emitter {
            context,
            dwarf: None,
            module,
            builder: context.create_builder(),
            word,
            value: context.ptr_type(AddressSpace::from(1)),
            pointer: context.ptr_type(AddressSpace::default()),
            returned,
            code: returned.fn_type(&[word.into(); PARAMETERS], false),
            call_sites: Vec::new(),
            image,
            globals: FxHashMap::default(),
        }
    }

    /// Declares a symbol. All but Haskell code is untyped, as each use says what it expects.
    pub fn global(&mut self, symbol: Symbol) -> GlobalValue<'c> {
        *self.globals.entry(symbol).or_insert_with(|| {
            let (name, item) = (self.image.name(symbol), self.image.item(symbol));
            let global = if matches!(item, Item::Code(_) | Item::Routine) {
                let function = self.module.add_function(name, self.code, None);
                function.set_call_conventions(HASKELL_CONVENTION);
                let nounwind = Attribute::get_named_enum_kind_id("nounwind");
                function
                    .add_attribute(AttributeLoc::Function, self.context.create_enum_attribute(nounwind, 0));
                function.as_global_value()
            } else {
                self.module.add_global(self.context.i8_type().array_type(0), None, name)
            };
            if matches!(item, Item::Static { .. } | Item::Caf { .. }) {
                global.set_alignment(8);
            }
            if !matches!(item, Item::Foreign) {
                global.set_visibility(GlobalVisibility::Hidden);
            }
            global
        })
    }

    pub fn function(&mut self, symbol: Symbol) -> FunctionValue<'c> {
        self.global(symbol);
        self.module.get_function(self.image.name(symbol)).expect("code is declared as a function")
    }

    pub fn intrinsic(&self, name: &str, types: &[BasicTypeEnum<'c>]) -> FunctionValue<'c> {
        Intrinsic::find(name)
            .and_then(|intrinsic| intrinsic.get_declaration(&self.module, types))
            .unwrap_or_else(|| panic!("LLVM has no intrinsic {name}"))
    }

    pub fn call_intrinsic(&self, name: &str, arguments: &[BasicValueEnum<'c>]) -> Built<BasicValueEnum<'c>> {
        let function = self.intrinsic(name, &[arguments[0].get_type()]);
        let arguments: Vec<_> = arguments.iter().map(|&argument| argument.into()).collect();
        Ok(self.builder.build_call(function, &arguments, "")?.try_as_basic_value().unwrap_basic())
    }

    pub fn type_of(&self, class: Class) -> BasicTypeEnum<'c> {
        match class {
            Class::Value => self.value.into(),
            Class::Word => self.word.into(),
            Class::Double => self.context.f64_type().into(),
            Class::Float => self.context.f32_type().into(),
        }
    }

    pub fn constant(&self, word: i64) -> IntValue<'c> {
        self.word.const_int(word as u64, false)
    }

    pub fn bits(&self, value: BasicValueEnum<'c>) -> Built<IntValue<'c>> {
        let builder = &self.builder;
        match value {
            BasicValueEnum::PointerValue(pointer) => builder.build_ptr_to_int(pointer, self.word, ""),
            BasicValueEnum::FloatValue(real) if real.get_type() == self.context.f32_type() => {
                let bits = builder.build_bit_cast(real, self.context.i32_type(), "")?;
                builder.build_int_z_extend(bits.into_int_value(), self.word, "")
            }
            _ => Ok(builder.build_bit_cast(value, self.word, "")?.into_int_value()),
        }
    }

    /// The same bits in another class.
    pub fn convert(&self, value: BasicValueEnum<'c>, class: Class) -> Built<BasicValueEnum<'c>> {
        let (builder, wanted) = (&self.builder, self.type_of(class));
        if value.get_type() == wanted {
            return Ok(value);
        }
        let bits = self.bits(value)?;
        match class {
            Class::Value => Ok(builder.build_int_to_ptr(bits, self.value, "")?.into()),
            Class::Word | Class::Double => builder.build_bit_cast(bits, wanted, ""),
            Class::Float => builder.build_bit_cast(
                builder.build_int_truncate(bits, self.context.i32_type(), "")?,
                wanted,
                "",
            ),
        }
    }
}
