//! The library names that derived code mentions.

use hsc_ast::Global;

use crate::Class;

/// A defining module and a name.
#[derive(Clone, Copy)]
pub struct Known(&'static str, &'static str);

impl Known {
    pub fn global(self) -> Global {
        Global::new(self.0, self.1)
    }
}

macro_rules! known {
    ($($module:literal { $($constant:ident = $name:literal),* })*) => {
        $($(pub const $constant: Known = Known($module, $name);)*)*
    };
}

known! {
    "GHC.Types" { TRUE = "True", FALSE = "False", LT = "LT", EQ = "EQ", GT = "GT", INT = "I#" }
    "GHC.Classes" {
        EQUAL = "==", COMPARE = "compare", LESS = "<", LESS_OR_EQUAL = "<=", GREATER = ">",
        GREATER_OR_EQUAL = ">=", AND = "&&", NOT = "not", TAG_OF = "tagOf", EAGERLY_ORDERED = "eagerlyOrdered"
    }
    "GHC.Prim" { SEQ = "seq" }
    "GHC.Base" {
        MAP = "map", APPEND = "++", FMAP = "fmap", PURE = "pure", APPLY = "<*>", LIFT_A2 = "liftA2"
    }
    "GHC.Monoid" { MEMPTY = "mempty", MAPPEND = "mappend" }
    "GHC.Err" { ERROR = "error" }
    "GHC.Enum" {
        SUCC = "succ", PRED = "pred", TO_ENUM = "toEnum", FROM_ENUM = "fromEnum", ENUM_FROM = "enumFrom",
        ENUM_FROM_THEN = "enumFromThen", ENUM_FROM_TO = "enumFromTo", ENUM_FROM_THEN_TO = "enumFromThenTo",
        MIN_BOUND = "minBound", MAX_BOUND = "maxBound"
    }
    "GHC.Ix" { RANGE = "range", UNSAFE_INDEX = "unsafeIndex", IN_RANGE = "inRange" }
    "GHC.Show" { SHOWS_PREC = "showsPrec", SHOW_PAREN = "showParen" }
    "GHC.Read" {
        READ_PREC = "readPrec", READ_LIST = "readList", READ_LIST_PREC = "readListPrec",
        READ_LIST_DEFAULT = "readListDefault", READ_LIST_PREC_DEFAULT = "readListPrecDefault",
        READ_CONSTRUCTORS = "readConstructors", READ_AT_PRECEDENCE = "readAtPrecedence",
        READ_START = "readStart", THEN_TOKENS = "thenTokens", THEN_ARGUMENT = "thenArgument",
        THEN_FIELD = "thenField"
    }
    "Data.Foldable" { FOLDR = "foldr", FOLD_MAP = "foldMap" }
    "GHC.Generics" {
        FROM = "from", TO = "to", ANNOTATED = "M1", CONSTANT = "K1", NO_FIELDS = "U1", PRODUCT = ":*:",
        LEFT_OF_SUM = "L1", RIGHT_OF_SUM = "R1"
    }
    "Data.Data.Class" {
        GFOLDL = "gfoldl", GUNFOLD = "gunfold", TO_CONSTR = "toConstr", DATA_TYPE_OF = "dataTypeOf",
        CONSTRUCTOR_INDEX = "constrIndex", CONSTRUCTOR_WITH_TAG = "constructorWithTag",
        DESCRIBE_TYPE = "describeType"
    }
    "Data.Traversable" { TRAVERSE = "traverse" }
}

pub const CLASSES: &[(Class, Known)] = &[
    (Class::Eq, Known("GHC.Classes", "Eq")),
    (Class::Ord, Known("GHC.Classes", "Ord")),
    (Class::Enum, Known("GHC.Enum", "Enum")),
    (Class::Bounded, Known("GHC.Enum", "Bounded")),
    (Class::Ix, Known("GHC.Ix", "Ix")),
    (Class::Show, Known("GHC.Show", "Show")),
    (Class::Read, Known("GHC.Read", "Read")),
    (Class::Functor, Known("GHC.Base", "Functor")),
    (Class::Foldable, Known("Data.Foldable", "Foldable")),
    (Class::Traversable, Known("Data.Traversable", "Traversable")),
    (Class::Generic, Known("GHC.Generics", "Generic")),
    (Class::Data, Known("Data.Data.Class", "Data")),
];

/// For an unlifted type: the constructor that boxes it, and the suffix of its literals.
pub fn boxing(unlifted: &str) -> Option<(Known, &'static str)> {
    let (constructor, suffix) = match unlifted {
        "Int#" => return Some((INT, "#")),
        "Word#" => ("W#", "##"),
        "Char#" => ("C#", "#"),
        "Float#" => ("F#", "#"),
        "Double#" => ("D#", "##"),
        _ => return None,
    };
    Some((Known("GHC.Types", constructor), suffix))
}
