//! Operations on words and floating-point numbers. None of them gives LLVM's poison for any operand, apart
//! from the divisions that [`crate::lower`] guards.

use hsc_abi::primitive::{Binary, Checked, Comparison, Conversion, Domain, Real, Unary};
use inkwell::values::{BasicValueEnum, FloatValue, IntValue};
use inkwell::{FloatPredicate, IntPredicate};

use super::body::Body;
use super::module::{Built, Emitter};
use crate::flow::{Class, Operand, Operation};

impl<'c> Body<'_, 'c> {
    pub fn operation(
        &mut self,
        operation: Operation,
        [left, right]: [Operand; 2],
    ) -> Built<BasicValueEnum<'c>> {
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let emitter = &*self.emitter;
        let flag = |holds| emitter.builder.build_int_z_extend(holds, emitter.word, "");
        Ok(match operation {
            Operation::Binary(op) => emitter.binary(op, emitter.bits(left)?, emitter.bits(right)?)?.into(),
            Operation::Overflows(op) => flag(emitter.overflows(op, left, right)?)?.into(),
            Operation::Unary(op) => emitter.unary(op, left.into_int_value())?,
            Operation::Compare(op, domain) => flag(emitter.compare(op, domain, left, right)?)?.into(),
            Operation::Real(op) => emitter.real(op, left.into_float_value(), right)?,
            Operation::Convert(op) => emitter.conversion(op, left)?,
        })
    }
}

impl<'c> Emitter<'c> {
    fn binary(&self, op: Binary, left: IntValue<'c>, right: IntValue<'c>) -> Built<IntValue<'c>> {
        let builder = &self.builder;
        let count = || builder.build_and(right, self.constant(63), "");
        match op {
            Binary::Add => builder.build_int_add(left, right, ""),
            Binary::Subtract => builder.build_int_sub(left, right, ""),
            Binary::Multiply => builder.build_int_mul(left, right, ""),
            Binary::Quot => builder.build_int_signed_div(left, right, ""),
            Binary::Rem => builder.build_int_signed_rem(left, right, ""),
            Binary::QuotUnsigned => builder.build_int_unsigned_div(left, right, ""),
            Binary::RemUnsigned => builder.build_int_unsigned_rem(left, right, ""),
            Binary::And => builder.build_and(left, right, ""),
            Binary::Or => builder.build_or(left, right, ""),
            Binary::Xor => builder.build_xor(left, right, ""),
            Binary::ShiftLeft => builder.build_left_shift(left, count()?, ""),
            Binary::ShiftRight => builder.build_right_shift(left, count()?, true, ""),
            Binary::ShiftRightUnsigned => builder.build_right_shift(left, count()?, false, ""),
            Binary::MultiplyHigh => {
                let wide = self.context.i128_type();
                let widen = |word| builder.build_int_z_extend(word, wide, "");
                let product = builder.build_int_mul(widen(left)?, widen(right)?, "")?;
                let high = builder.build_right_shift(product, wide.const_int(64, false), false, "")?;
                builder.build_int_truncate(high, self.word, "")
            }
        }
    }

    fn overflows(
        &self,
        op: Checked,
        left: BasicValueEnum<'c>,
        right: BasicValueEnum<'c>,
    ) -> Built<IntValue<'c>> {
        let name = match op {
            Checked::Add => "llvm.sadd.with.overflow",
            Checked::Subtract => "llvm.ssub.with.overflow",
            Checked::Multiply => "llvm.smul.with.overflow",
        };
        let pair = self.call_intrinsic(name, &[left, right])?.into_struct_value();
        Ok(self.builder.build_extract_value(pair, 1, "")?.into_int_value())
    }

    fn unary(&self, op: Unary, word: IntValue<'c>) -> Built<BasicValueEnum<'c>> {
        let (builder, context) = (&self.builder, self.context);
        let zero_is_poison = context.bool_type().const_zero().into();
        let signed =
            |narrow| builder.build_int_s_extend(builder.build_int_truncate(word, narrow, "")?, self.word, "");
        let unsigned = |mask| builder.build_and(word, self.constant(mask), "");
        let result = match op {
            Unary::PopCount => return self.call_intrinsic("llvm.ctpop", &[word.into()]),
            Unary::LeadingZeros => return self.call_intrinsic("llvm.ctlz", &[word.into(), zero_is_poison]),
            Unary::TrailingZeros => return self.call_intrinsic("llvm.cttz", &[word.into(), zero_is_poison]),
            Unary::ByteSwap => return self.call_intrinsic("llvm.bswap", &[word.into()]),
            Unary::Negate => builder.build_int_neg(word, ""),
            Unary::Not => builder.build_not(word, ""),
            Unary::NarrowInt8 => signed(context.i8_type()),
            Unary::NarrowInt16 => signed(context.i16_type()),
            Unary::NarrowInt32 => signed(context.i32_type()),
            Unary::NarrowWord8 => unsigned(0xff),
            Unary::NarrowWord16 => unsigned(0xffff),
            Unary::NarrowWord32 => unsigned(0xffff_ffff),
        };
        result.map(Into::into)
    }

    fn compare(
        &self,
        op: Comparison,
        domain: Domain,
        left: BasicValueEnum<'c>,
        right: BasicValueEnum<'c>,
    ) -> Built<IntValue<'c>> {
        use {FloatPredicate as F, IntPredicate as I};
        let (signed, unsigned, real) = match op {
            Comparison::Equal => (I::EQ, I::EQ, F::OEQ),
            Comparison::NotEqual => (I::NE, I::NE, F::UNE),
            Comparison::Less => (I::SLT, I::ULT, F::OLT),
            Comparison::LessEqual => (I::SLE, I::ULE, F::OLE),
            Comparison::Greater => (I::SGT, I::UGT, F::OGT),
            Comparison::GreaterEqual => (I::SGE, I::UGE, F::OGE),
        };
        match domain {
            Domain::Int => self.builder.build_int_compare(signed, self.bits(left)?, self.bits(right)?, ""),
            Domain::Word => self.builder.build_int_compare(unsigned, self.bits(left)?, self.bits(right)?, ""),
            Domain::Double | Domain::Float => {
                self.builder.build_float_compare(real, left.into_float_value(), right.into_float_value(), "")
            }
        }
    }

    fn real(&self, op: Real, left: FloatValue<'c>, right: BasicValueEnum<'c>) -> Built<BasicValueEnum<'c>> {
        let builder = &self.builder;
        let result = match op {
            Real::Add => builder.build_float_add(left, right.into_float_value(), ""),
            Real::Subtract => builder.build_float_sub(left, right.into_float_value(), ""),
            Real::Multiply => builder.build_float_mul(left, right.into_float_value(), ""),
            Real::Divide => builder.build_float_div(left, right.into_float_value(), ""),
            Real::Negate => builder.build_float_neg(left, ""),
            Real::Abs => return self.call_intrinsic("llvm.fabs", &[left.into()]),
            Real::Sqrt => return self.call_intrinsic("llvm.sqrt", &[left.into()]),
            _ => unreachable!("{op:?} is a call to the C library"),
        };
        result.map(Into::into)
    }

    /// Gives `minBound` for what does not fit, as the processor does under GHC.
    fn truncate(&self, real: FloatValue<'c>) -> Built<BasicValueEnum<'c>> {
        let magnitude = self.call_intrinsic("llvm.fabs", &[real.into()])?.into_float_value();
        let limit = real.get_type().const_float(-(i64::MIN as f64));
        let fits = self.builder.build_float_compare(FloatPredicate::OLT, magnitude, limit, "")?;
        let truncated = self.builder.build_float_to_signed_int(real, self.word, "")?;
        self.builder.build_select(fits, truncated, self.constant(i64::MIN), "")
    }

    fn conversion(&self, op: Conversion, value: BasicValueEnum<'c>) -> Built<BasicValueEnum<'c>> {
        let (builder, double, float) = (&self.builder, self.context.f64_type(), self.context.f32_type());
        let result = match op {
            Conversion::IntToDouble => builder.build_signed_int_to_float(value.into_int_value(), double, ""),
            Conversion::IntToFloat => builder.build_signed_int_to_float(value.into_int_value(), float, ""),
            Conversion::WordToDouble => {
                builder.build_unsigned_int_to_float(value.into_int_value(), double, "")
            }
            Conversion::WordToFloat => builder.build_unsigned_int_to_float(value.into_int_value(), float, ""),
            Conversion::DoubleToFloat => builder.build_float_trunc(value.into_float_value(), float, ""),
            Conversion::FloatToDouble => builder.build_float_ext(value.into_float_value(), double, ""),
            Conversion::DoubleToInt | Conversion::FloatToInt => {
                return self.truncate(value.into_float_value());
            }
            Conversion::DoubleToBits | Conversion::FloatToBits => return self.convert(value, Class::Word),
            Conversion::BitsToDouble => return self.convert(value, Class::Double),
            Conversion::BitsToFloat => return self.convert(value, Class::Float),
        };
        result.map(Into::into)
    }
}
