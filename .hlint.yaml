# The library spells out arity and strictness on purpose: inlining and fusion depend on them.
- ignore: {name: Eta reduce}
- ignore: {name: Avoid lambda}
- ignore: {name: "Avoid lambda using `infix`"}
- ignore: {name: Redundant lambda}
- ignore: {name: Use const}
- ignore: {name: Use uncurry}
- ignore: {name: "Use >=>"}

# Names that programs import must be spelled as in GHC.
- ignore: {name: Use camelCase}

# The lowest modules cannot import Data.Bifunctor.
- ignore: {name: Use first}
- ignore: {name: Use second}

# These ask for an extension, which is a matter of taste.
- ignore: {name: Use tuple-section}
- ignore: {name: Use lambda-case}
