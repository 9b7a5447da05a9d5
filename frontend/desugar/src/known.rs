//! The library's globals that only the desugarer mentions, by their names in Core.

pub const FALSE: &str = "GHC.Types.False";
pub const TRUE: &str = "GHC.Types.True";
pub const OTHERWISE: &str = "GHC.Base.otherwise";
pub const APPLY: &str = "GHC.Base.$";
pub const BUILD: &str = "GHC.Base.build";
pub const FOLDR: &str = "GHC.Base.foldr";
pub const EQUAL_STRINGS: &str = "GHC.Base.eqString";
pub const UNPACK_STRING: &str = "GHC.CString.unpackCString#";
pub const INTEGER_FROM_DIGITS: &str = "GHC.Num.Integer.integerFromDigits";
pub const EQUAL_INTEGERS: &str = "GHC.Num.Integer.integerEq";
pub const SEQ: &str = "GHC.Prim.seq";
pub const REAL_WORLD: &str = "GHC.Prim.realWorld#";
pub const PATTERN_ERROR: &str = "GHC.Err.patError";

/// Functions that say where they were called, each with its twin that takes the place.
pub const LOCATED: [(&str, &str); 3] = [
    ("GHC.Err.error", "GHC.Err.errorAt"),
    ("GHC.Err.undefined", "GHC.Err.undefinedAt"),
    ("Data.Maybe.fromJust", "Data.Maybe.fromJustAt"),
];

/// How the type checker's names for dictionary variables, instances and superclass selectors start.
pub const DICTIONARY_PREFIXES: [&str; 3] = ["$d", "$f", "$p"];

/// `^`, and its twin for a literal exponent, which multiplies in the order that GHC's optimiser picks.
pub const POWER: &str = "GHC.Real.^";
pub const POWER_BY_LITERAL: &str = "GHC.Real.powerByLiteral";
