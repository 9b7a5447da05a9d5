//! The primitives that the code generator implements, under GHC's names where GHC has them.
//!
//! Services that are calls into the runtime are not listed: the library imports them by symbol.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Declares an enum with a list of its variants and a spelling for each.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $spelling:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn spelling(self) -> &'static str {
                match self { $(Self::$variant => $spelling,)* }
            }
        }
    };
}

spelled! {
    /// How something is represented at run time.
    Rep {
        /// A value of a lifted type, which may be unevaluated.
        Lazy = "lazy",
        /// A value that is evaluated, or a primitive object such as an array.
        Value = "value",
        /// 64 raw bits: `Int#`, `Word#`, `Char#` or `Addr#`.
        Word = "word",
        Double = "double",
        Float = "float",
        /// A state token, which takes no space and keeps effects in order.
        Token = "token",
    }
}

impl Rep {
    /// Whether the collector must see it.
    pub fn is_pointer(self) -> bool {
        matches!(self, Rep::Lazy | Rep::Value)
    }
}

spelled! {
    /// Two words to one. Arithmetic wraps; a shift count is taken modulo 64.
    Binary {
        Add = "+#", Subtract = "-#", Multiply = "*#",
        Quot = "quotInt#", Rem = "remInt#", QuotUnsigned = "quotWord#", RemUnsigned = "remWord#",
        And = "andI#", Or = "orI#", Xor = "xorI#",
        ShiftLeft = "uncheckedIShiftL#", ShiftRight = "uncheckedIShiftRA#",
        ShiftRightUnsigned = "uncheckedIShiftRL#",
        /// The high word of the unsigned product.
        MultiplyHigh = "timesWordHigh#",
    }
}

spelled! {
    /// Two words to the wrapped result, and 1 if it overflowed as a signed number.
    Checked { Add = "addIntC#", Subtract = "subIntC#", Multiply = "mulIntC#", }
}

spelled! {
    /// One word to one.
    Unary {
        Negate = "negateInt#", Not = "notI#",
        PopCount = "popCnt#", LeadingZeros = "clz#", TrailingZeros = "ctz#", ByteSwap = "byteSwap#",
        NarrowInt8 = "narrow8Int#", NarrowInt16 = "narrow16Int#", NarrowInt32 = "narrow32Int#",
        NarrowWord8 = "narrow8Word#", NarrowWord16 = "narrow16Word#", NarrowWord32 = "narrow32Word#",
    }
}

spelled! {
    Comparison { Equal = "eq", NotEqual = "ne", Less = "lt", LessEqual = "le", Greater = "gt", GreaterEqual = "ge", }
}

spelled! {
    /// What a comparison compares.
    Domain { Int = "Int", Word = "Word", Double = "Double", Float = "Float", }
}

spelled! {
    Precision { Double = "Double", Float = "Float", }
}

impl Precision {
    pub fn rep(self) -> Rep {
        match self {
            Precision::Double => Rep::Double,
            Precision::Float => Rep::Float,
        }
    }
}

spelled! {
    /// Floating-point operations. From `Exp` on they are the C library's.
    Real {
        Add = "plus", Subtract = "minus", Multiply = "times", Divide = "divide",
        Negate = "negate", Abs = "fabs", Sqrt = "sqrt",
        Exp = "exp", Expm1 = "expm1", Log = "log", Log1p = "log1p", Power = "pow",
        Sin = "sin", Cos = "cos", Tan = "tan", Asin = "asin", Acos = "acos", Atan = "atan",
        Sinh = "sinh", Cosh = "cosh", Tanh = "tanh", Asinh = "asinh", Acosh = "acosh", Atanh = "atanh",
        /// To the nearest whole number, and to the even one at a tie.
        Round = "rint",
    }
}

spelled! {
    Conversion {
        IntToDouble = "int2Double#", WordToDouble = "word2Double#",
        IntToFloat = "int2Float#", WordToFloat = "word2Float#",
        /// Truncates. What does not fit gives `minBound`.
        DoubleToInt = "double2Int#", FloatToInt = "float2Int#",
        DoubleToFloat = "double2Float#", FloatToDouble = "float2Double#",
        DoubleToBits = "castDoubleToWord#", BitsToDouble = "castWordToDouble#",
        FloatToBits = "castFloatToWord#", BitsToFloat = "castWordToFloat#",
    }
}

spelled! {
    /// `Index` is pure; `Read` and `Write` take a token last.
    Access { Index = "index", Read = "read", Write = "write", }
}

spelled! {
    /// What raw memory holds. An offset counts elements, not bytes.
    Element {
        Int8 = "Int8", Int16 = "Int16", Int32 = "Int32", Int64 = "Int",
        Word8 = "Word8", Word16 = "Word16", Word32 = "Word32", Double = "Double", Float = "Float",
    }
}

impl Element {
    pub fn rep(self) -> Rep {
        match self {
            Element::Double => Rep::Double,
            Element::Float => Rep::Float,
            _ => Rep::Word,
        }
    }

    pub fn bytes(self) -> u64 {
        match self {
            Element::Int8 | Element::Word8 => 1,
            Element::Int16 | Element::Word16 => 2,
            Element::Int32 | Element::Word32 | Element::Float => 4,
            Element::Int64 | Element::Double => 8,
        }
    }
}

spelled! {
    /// Primitives on heap objects.
    Heap {
        NewMutVar = "newMutVar#", ReadMutVar = "readMutVar#", WriteMutVar = "writeMutVar#",
        /// Returns `(# a #)`, so that the element stays unevaluated.
        IndexArray = "indexArray#",
        ReadArray = "readArray#", WriteArray = "writeArray#",
        ArrayLength = "sizeofArray#", ByteArrayLength = "sizeofByteArray#",
        /// Returns its object after the token: an array that is frozen or thawed in place.
        Retype = "retype#",
        /// Whether two words are the same. Exact for primitive objects.
        SamePointer = "reallyUnsafePtrEquality#",
        /// The index of an evaluated constructor in its type, which is not a boxed word.
        DataToTag = "dataToTag#",
        /// Keeps its operand alive up to this point.
        Touch = "touch#",
    }
}

spelled! {
    Control {
        /// Raises an exception from pure code, so which of several is raised is not defined.
        Raise = "raise#",
        /// Raises an exception in IO, in order with other effects.
        RaiseIo = "raiseIO#",
        Catch = "catch#",
        /// Evaluates its operand in order with effects.
        Seq = "seq#",
        /// Makes the token of a `runST`, and ignores its operand. Two are never merged into one.
        NewToken = "newToken#",
        /// What follows in the token's order does not run speculatively.
        LeaveSpeculation = "leaveSpeculation#",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Primitive {
    Binary(Binary),
    Checked(Checked),
    Unary(Unary),
    /// `ltInt#`, `geWord#`, `eqDouble#` and so on. Gives 0 or 1.
    Compare(Comparison, Domain),
    /// `plusDouble#`, `sinFloat#` and so on.
    Real(Real, Precision),
    Convert(Conversion),
    /// `indexIntArray#`, `writeWord8Array#` and so on.
    ByteArray(Access, Element),
    /// `indexWord8OffAddr#`, `readDoubleOffAddr#` and so on. Nothing can check the address, so these leave
    /// speculation first, unless they read a constant of the program.
    Address(Access, Element),
    /// `readCheckedByte#` and so on: as for `Word8`, at an address that the library has checked.
    CheckedByte(Access),
    Heap(Heap),
    Control(Control),
}

/// What the optimiser may do with a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It may be dropped, shared and moved anywhere.
    Pure,
    /// It may be dropped and shared, but never leaves the test that guards it. A zero divisor or an
    /// index outside an array raises an exception, so that speculating one is safe.
    CanFault,
    /// It stays in the order of its token, and runs exactly as often as written.
    Ordered,
    /// It never returns.
    Raises,
}

/// The operands of a primitive, and its results. One that never returns has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub operands: Vec<Rep>,
    pub results: Vec<Rep>,
}

impl Primitive {
    pub fn all() -> Vec<Primitive> {
        fn pairs<A: Copy, B: Copy>(a: &[A], b: &[B], make: fn(A, B) -> Primitive) -> Vec<Primitive> {
            a.iter().flat_map(|&a| b.iter().map(move |&b| make(a, b))).collect()
        }
        let mut all = Vec::new();
        all.extend(Binary::ALL.iter().copied().map(Primitive::Binary));
        all.extend(Checked::ALL.iter().copied().map(Primitive::Checked));
        all.extend(Unary::ALL.iter().copied().map(Primitive::Unary));
        all.extend(pairs(Comparison::ALL, Domain::ALL, Primitive::Compare));
        all.extend(pairs(Real::ALL, Precision::ALL, Primitive::Real));
        all.extend(Conversion::ALL.iter().copied().map(Primitive::Convert));
        all.extend(pairs(Access::ALL, Element::ALL, Primitive::ByteArray));
        all.extend(pairs(Access::ALL, Element::ALL, Primitive::Address));
        all.extend(Access::ALL.iter().copied().map(Primitive::CheckedByte));
        all.extend(Heap::ALL.iter().copied().map(Primitive::Heap));
        all.extend(Control::ALL.iter().copied().map(Primitive::Control));
        all
    }

    pub fn from_name(name: &str) -> Option<Primitive> {
        static BY_NAME: LazyLock<HashMap<String, Primitive>> =
            LazyLock::new(|| Primitive::all().into_iter().map(|p| (p.name(), p)).collect());
        BY_NAME.get(name).copied()
    }

    pub fn name(self) -> String {
        match self {
            Primitive::Binary(op) => op.spelling().into(),
            Primitive::Checked(op) => op.spelling().into(),
            Primitive::Unary(op) => op.spelling().into(),
            Primitive::Compare(op, domain) => format!("{}{}#", op.spelling(), domain.spelling()),
            Primitive::Real(op, precision) => format!("{}{}#", op.spelling(), precision.spelling()),
            Primitive::Convert(op) => op.spelling().into(),
            Primitive::ByteArray(access, of) => format!("{}{}Array#", access.spelling(), of.spelling()),
            Primitive::Address(access, of) => format!("{}{}OffAddr#", access.spelling(), of.spelling()),
            Primitive::CheckedByte(access) => format!("{}CheckedByte#", access.spelling()),
            Primitive::Heap(op) => op.spelling().into(),
            Primitive::Control(op) => op.spelling().into(),
        }
    }

    pub fn signature(self) -> Signature {
        use Rep::{Double, Float, Lazy, Token, Value, Word};
        let signature = |operands: &[Rep], results: &[Rep]| Signature {
            operands: operands.to_vec(),
            results: results.to_vec(),
        };
        let memory = |base, access, element: Element| match access {
            Access::Index => signature(&[base, Word], &[element.rep()]),
            Access::Read => signature(&[base, Word, Token], &[Token, element.rep()]),
            Access::Write => signature(&[base, Word, element.rep(), Token], &[Token]),
        };
        match self {
            Primitive::Binary(_) | Primitive::Compare(_, Domain::Int | Domain::Word) => {
                signature(&[Word, Word], &[Word])
            }
            Primitive::Checked(_) => signature(&[Word, Word], &[Word, Word]),
            Primitive::Unary(_) => signature(&[Word], &[Word]),
            Primitive::Compare(_, Domain::Double) => signature(&[Double, Double], &[Word]),
            Primitive::Compare(_, Domain::Float) => signature(&[Float, Float], &[Word]),
            Primitive::Real(op, precision) => {
                let real = precision.rep();
                match op {
                    Real::Add | Real::Subtract | Real::Multiply | Real::Divide | Real::Power => {
                        signature(&[real, real], &[real])
                    }
                    _ => signature(&[real], &[real]),
                }
            }
            Primitive::Convert(op) => {
                use Conversion::*;
                let (from, to) = match op {
                    IntToDouble | WordToDouble | BitsToDouble => (Word, Double),
                    IntToFloat | WordToFloat | BitsToFloat => (Word, Float),
                    DoubleToInt | DoubleToBits => (Double, Word),
                    FloatToInt | FloatToBits => (Float, Word),
                    DoubleToFloat => (Double, Float),
                    FloatToDouble => (Float, Double),
                };
                signature(&[from], &[to])
            }
            Primitive::ByteArray(access, element) => memory(Value, access, element),
            Primitive::Address(access, element) => memory(Word, access, element),
            Primitive::CheckedByte(access) => memory(Word, access, Element::Word8),
            Primitive::Heap(op) => match op {
                Heap::NewMutVar => signature(&[Lazy, Token], &[Token, Value]),
                Heap::ReadMutVar => signature(&[Value, Token], &[Token, Lazy]),
                Heap::WriteMutVar => signature(&[Value, Lazy, Token], &[Token]),
                Heap::IndexArray => signature(&[Value, Word], &[Token, Lazy]),
                Heap::ReadArray => signature(&[Value, Word, Token], &[Token, Lazy]),
                Heap::WriteArray => signature(&[Value, Word, Lazy, Token], &[Token]),
                Heap::ArrayLength | Heap::ByteArrayLength | Heap::DataToTag => signature(&[Value], &[Word]),
                Heap::Retype => signature(&[Value, Token], &[Token, Value]),
                Heap::SamePointer => signature(&[Lazy, Lazy], &[Word]),
                Heap::Touch => signature(&[Lazy, Token], &[Token]),
            },
            Primitive::Control(op) => match op {
                Control::Raise => signature(&[Lazy], &[]),
                Control::RaiseIo => signature(&[Lazy, Token], &[]),
                Control::Catch => signature(&[Lazy, Lazy, Token], &[Token, Lazy]),
                Control::Seq => signature(&[Lazy, Token], &[Token, Value]),
                Control::NewToken => signature(&[Lazy], &[Token]),
                Control::LeaveSpeculation => signature(&[Token], &[Token]),
            },
        }
    }

    pub fn effect(self) -> Effect {
        match self {
            Primitive::Binary(Binary::Quot | Binary::Rem | Binary::QuotUnsigned | Binary::RemUnsigned)
            | Primitive::ByteArray(Access::Index, _)
            | Primitive::Address(Access::Index, _)
            | Primitive::CheckedByte(Access::Index)
            | Primitive::Heap(Heap::IndexArray) => Effect::CanFault,
            Primitive::Binary(_)
            | Primitive::Checked(_)
            | Primitive::Unary(_)
            | Primitive::Compare(..)
            | Primitive::Real(..)
            | Primitive::Convert(_)
            | Primitive::Heap(
                Heap::ArrayLength | Heap::ByteArrayLength | Heap::SamePointer | Heap::DataToTag,
            ) => Effect::Pure,
            Primitive::Control(Control::Raise | Control::RaiseIo) => Effect::Raises,
            Primitive::ByteArray(..)
            | Primitive::Address(..)
            | Primitive::CheckedByte(_)
            | Primitive::Heap(_)
            | Primitive::Control(_) => Effect::Ordered,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_primitive_has_a_name_of_its_own() {
        for primitive in Primitive::all() {
            assert_eq!(Primitive::from_name(&primitive.name()), Some(primitive));
        }
    }

    #[test]
    fn a_primitive_that_takes_a_token_is_ordered() {
        for primitive in Primitive::all() {
            if primitive.signature().operands.contains(&Rep::Token) {
                assert!(matches!(primitive.effect(), Effect::Ordered | Effect::Raises), "{primitive:?}");
            }
        }
    }
}
