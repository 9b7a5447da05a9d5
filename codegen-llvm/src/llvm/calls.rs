//! Calls and returns. A call that comes back is a statepoint, built here from our own liveness so that no
//! LLVM pass can hide a root.

use inkwell::llvm_sys::core as sys;
use inkwell::llvm_sys::prelude::{LLVMOperandBundleRef, LLVMValueRef};
use inkwell::types::{AsTypeRef, BasicType};
use inkwell::values::{
    AsValueRef, BasicMetadataValueEnum, BasicValueEnum, FunctionValue, IntValue, LLVMTailCallKind,
    PointerValue,
};

use super::body::Body;
use super::module::{Built, Emitter, PARAMETERS};
use super::target::HASKELL_CONVENTION;
use crate::flow::*;
use crate::image::{Item, Symbol};
use crate::stack_map::CallSite;

/// The position of the callee among a statepoint's operands, counted from 1 as attributes are.
const CALLEE_ATTRIBUTE_INDEX: u32 = 3;

// inkwell cannot represent the `token` that a statepoint returns, so these three use LLVM's C interface.
impl<'c> Emitter<'c> {
    /// # Safety
    /// The operands must be live values of the types that `function` takes.
    unsafe fn raw_call(
        &self,
        function: FunctionValue<'c>,
        operands: &mut [LLVMValueRef],
        bundles: &mut [LLVMOperandBundleRef],
    ) -> LLVMValueRef {
        // SAFETY: the lengths are those of the slices, and the caller vouches for the operands.
        unsafe {
            sys::LLVMBuildCallWithOperandBundles(
                self.builder.as_mut_ptr(),
                sys::LLVMGlobalGetValueType(function.as_value_ref()),
                function.as_value_ref(),
                operands.as_mut_ptr(),
                operands.len() as u32,
                bundles.as_mut_ptr(),
                bundles.len() as u32,
                c"".as_ptr(),
            )
        }
    }

    fn small(&self, number: usize) -> LLVMValueRef {
        self.context.i32_type().const_int(number as u64, false).as_value_ref()
    }

    /// Calls `code`, and returns what it returned and the new values of `live`.
    fn call_with_roots(
        &self,
        code: PointerValue<'c>,
        arguments: &[IntValue<'c>],
        live: &[BasicValueEnum<'c>],
    ) -> (BasicValueEnum<'c>, Vec<BasicValueEnum<'c>>) {
        let statepoint = self.intrinsic("llvm.experimental.gc.statepoint", &[self.pointer.into()]);
        let result = self.intrinsic("llvm.experimental.gc.result", &[self.returned.into()]);
        let relocate = self.intrinsic("llvm.experimental.gc.relocate", &[self.value.into()]);
        let code_type = self.returned.fn_type(&vec![self.word.into(); arguments.len()], false);
        let id = self.constant(self.call_sites.len() as i64).as_value_ref();
        let none = self.small(0);
        // ID, patch bytes, callee, argument count, flags, arguments, and two counts that must be zero.
        let mut operands = vec![id, none, code.as_value_ref(), self.small(arguments.len()), none];
        operands.extend(arguments.iter().map(|argument| argument.as_value_ref()).chain([none, none]));
        let mut roots: Vec<_> = live.iter().map(|value| value.as_value_ref()).collect();

        // SAFETY: each intrinsic gets the operands that LLVM's statepoint documentation gives it, all from
        // this context. The bundle is disposed of once, after the call has copied it.
        unsafe {
            let tag = c"gc-live";
            let bundle = sys::LLVMCreateOperandBundle(
                tag.as_ptr(),
                tag.count_bytes(),
                roots.as_mut_ptr(),
                roots.len() as u32,
            );
            let token = self.raw_call(statepoint, &mut operands, &mut [bundle]);
            sys::LLVMDisposeOperandBundle(bundle);
            sys::LLVMSetInstructionCallConv(token, HASKELL_CONVENTION);
            let name = c"elementtype";
            let kind = sys::LLVMGetEnumAttributeKindForName(name.as_ptr(), name.count_bytes());
            let attribute = sys::LLVMCreateTypeAttribute(self.context.raw(), kind, code_type.as_type_ref());
            sys::LLVMAddCallSiteAttribute(token, CALLEE_ATTRIBUTE_INDEX, attribute);

            let returned = BasicValueEnum::new(self.raw_call(result, &mut [token], &mut []));
            let moved = (0..live.len()).map(|index| {
                BasicValueEnum::new(self.raw_call(
                    relocate,
                    &mut [token, self.small(index), self.small(index)],
                    &mut [],
                ))
            });
            (returned, moved.collect())
        }
    }
}

impl<'c> Body<'_, 'c> {
    fn arguments(&mut self, call: &Call) -> Built<Vec<IntValue<'c>>> {
        let operands = [HEAP_POINTER.into(), call.closure].into_iter().chain(call.arguments.iter().copied());
        operands.map(|operand| self.word(operand)).collect()
    }

    pub fn statepoint(&mut self, call: &Call, results: &[Register], next: BlockId) -> Built<()> {
        let mut arguments = self.arguments(call)?;
        let speculates = matches!(self.emitter.image.item(call.code), Item::Site { .. }).then_some(call.code);
        let code = match arguments.pop_if(|_| speculates.is_some()) {
            Some(address) => self.emitter.builder.build_int_to_ptr(address, self.emitter.pointer, "")?,
            None => self.emitter.global(call.code).as_pointer_value(),
        };
        let may_move = |register: &Register| {
            self.procedure.class(*register) == Class::Value
                && !results.contains(register)
                && !self.register(*register).into_pointer_value().is_const()
        };
        let roots: Vec<Register> = self.liveness.on_entry(next).iter().copied().filter(may_move).collect();
        let live: Vec<_> = roots.iter().map(|&root| self.register(root)).collect();
        let (returned, moved) = self.emitter.call_with_roots(code, &arguments, &live);
        self.emitter.call_sites.push(CallSite { procedure: self.symbol, continuation: next, speculates });

        roots.into_iter().zip(moved).try_for_each(|(root, value)| self.assign(root, value))?;
        for (index, &register) in [HEAP_POINTER].iter().chain(results).enumerate() {
            let value =
                self.emitter.builder.build_extract_value(returned.into_struct_value(), index as u32, "")?;
            self.assign(register, value)?;
        }
        Ok(())
    }

    pub fn tail_call(&mut self, call: &Call) -> Built<()> {
        let mut arguments: Vec<BasicMetadataValueEnum> =
            self.arguments(call)?.into_iter().map(Into::into).collect();
        arguments.resize(PARAMETERS, self.emitter.word.get_poison().into());
        let code = self.emitter.function(call.code);
        let jump = self.emitter.builder.build_call(code, &arguments, "")?;
        jump.set_call_convention(HASKELL_CONVENTION);
        jump.set_tail_call_kind(LLVMTailCallKind::LLVMTailCallKindMustTail);
        self.emitter.builder.build_return(Some(&jump.try_as_basic_value().unwrap_basic())).map(drop)
    }

    pub fn return_results(&mut self, results: &[Operand]) -> Built<()> {
        let mut returned = self.emitter.returned.get_poison();
        for (index, &operand) in [HEAP_POINTER.into()].iter().chain(results).enumerate() {
            let word = self.word(operand)?;
            returned = self
                .emitter
                .builder
                .build_insert_value(returned, word, index as u32, "")?
                .into_struct_value();
        }
        self.emitter.builder.build_return(Some(&returned)).map(drop)
    }

    pub fn call_c(&mut self, result: Option<Register>, function: Symbol, arguments: &[Operand]) -> Built<()> {
        let values: Vec<_> =
            arguments.iter().map(|&argument| self.operand(argument)).collect::<Built<_>>()?;
        let types: Vec<_> = values.iter().map(|value| value.get_type().into()).collect();
        let prototype = match result {
            Some(register) => self.emitter.type_of(self.procedure.class(register)).fn_type(&types, false),
            None => self.emitter.context.void_type().fn_type(&types, false),
        };
        let address = self.emitter.global(function).as_pointer_value();
        let values: Vec<_> = values.into_iter().map(Into::into).collect();
        let call = self.emitter.builder.build_indirect_call(prototype, address, &values, "")?;
        result.map_or(Ok(()), |register| self.assign(register, call.try_as_basic_value().unwrap_basic()))
    }
}
