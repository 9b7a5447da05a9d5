//! The library names that the type checker mentions, by the module that defines them.

use std::sync::LazyLock;

use crate::Global;

macro_rules! known {
    ($($module:literal { $($function:ident = $name:literal)* })*) => {
        $($(
            #[doc = concat!("`", $name, "` of `", $module, "`")]
            pub fn $function() -> Global {
                static NAME: LazyLock<Global> = LazyLock::new(|| Global::new($module, $name));
                *NAME
            }
        )*)*
    };
}

/// The module whose types with names that end in `#` are unlifted.
pub const PRIMITIVE_MODULE: &str = "GHC.Prim";

known! {
    "" { list = "[]"  cons = ":"  arrow = "->"  equality = "~"  unit = "()"  hole = "_" }
    "GHC.Prim" {
        raw_int = "Int#"  raw_word = "Word#"  raw_char = "Char#"  raw_address = "Addr#"
        raw_double = "Double#"  raw_float = "Float#"  state = "State#"
    }
    "GHC.Types" {
        int = "Int"  word = "Word"  char = "Char"  double = "Double"  float = "Float"  io = "IO"
        bool = "Bool"  true_ = "True"  false_ = "False"
        type_ = "Type"  constraint = "Constraint"  coercible = "Coercible"
    }
    "GHC.Classes" { eq = "Eq"  ord = "Ord"  equals = "=="  at_least = ">=" }
    "GHC.Base" {
        functor = "Functor"  monad = "Monad"  bind = ">>="  then = ">>"  apply = "$"  string = "String"
        otherwise = "otherwise"
    }
    "GHC.Monoid" { semigroup = "Semigroup" }
    "GHC.Err" {
        error = "error"  undefined = "undefined"
        pattern_error = "patError"  selector_error = "recSelError"
        construction_error = "recConError"  no_method_error = "noMethodError"
    }
    "Data.Maybe" { from_just = "fromJust" }
    "GHC.Stack.Types" {
        has_call_stack = "HasCallStack"  empty_call_stack = "emptyCallStack"  push_call = "pushCall"
        error_with_stack = "errorWithStack"  undefined_with_stack = "undefinedWithStack"
        from_just_with_stack = "fromJustWithStack"
    }
    "GHC.Generics" { generic = "Generic"  representation = "Rep" }
    "GHC.Ptr" { pointer = "Ptr"  function_pointer = "FunPtr" }
    "Control.Monad.Fail" { monad_fail = "MonadFail"  fail = "fail" }
    "GHC.Num" { num = "Num"  from_integer = "fromInteger"  negate = "negate"  minus = "-" }
    "GHC.Num.Integer" { integer = "Integer" }
    "GHC.Real" {
        ratio = "Ratio"  make_ratio = ":%"  real = "Real"  integral = "Integral"
        fractional = "Fractional"  real_frac = "RealFrac"  from_rational = "fromRational"
    }
    "GHC.Float.Class" { floating = "Floating"  real_float = "RealFloat" }
    "GHC.Enum" {
        enum_ = "Enum"  bounded = "Bounded"  enum_from = "enumFrom"  enum_from_then = "enumFromThen"
        enum_from_to = "enumFromTo"  enum_from_then_to = "enumFromThenTo"
    }
    "GHC.Show" { show = "Show" }
    "GHC.Read" { read = "Read" }
    "GHC.Ix" { ix = "Ix" }
    "Data.Foldable" { foldable = "Foldable" }
    "Data.Traversable" { traversable = "Traversable" }
    "Data.String" { is_string = "IsString"  from_string = "fromString" }
    "Data.Type.Equality" { equality_test = "==" }
    "Data.Typeable.Internal" {
        typeable = "Typeable"  typeable_rep = "typeRep#"  proxy = "Proxy#"
        constructor_rep = "mkTyConRep"  application_rep = "mkAppRep"
    }
}
