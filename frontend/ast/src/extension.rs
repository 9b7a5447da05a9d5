//! Language extensions: which exist, which each language turns on, and what they imply.

use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Span};

macro_rules! extensions {
    ($($name:ident)*) => {
        /// An extension that hsc supports.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension { $($name),* }

        const NAMES: &[(&str, Extension)] = &[$((stringify!($name), Extension::$name)),*];
    };
}

extensions! {
    AllowAmbiguousTypes BangPatterns BinaryLiterals BlockArguments CApiFFI ConstrainedClassMethods
    ConstraintKinds Cpp DatatypeContexts DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable
    DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DisambiguateRecordFields
    DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll
    ExplicitNamespaces ExtendedDefaultRules FlexibleContexts FlexibleInstances ForeignFunctionInterface
    FunctionalDependencies GADTSyntax GADTs GHCForeignImportPrim GeneralizedNewtypeDeriving HexFloatLiterals
    ImplicitPrelude ImportQualifiedPost IncoherentInstances InstanceSigs InterruptibleFFI KindSignatures
    LambdaCase LiberalTypeSynonyms MagicHash MonoLocalBinds MonomorphismRestriction MultiParamTypeClasses
    MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NegativeLiterals NondecreasingIndentation
    NullaryTypeClasses NumericUnderscores OverlappingInstances OverloadedStrings PackageImports PatternGuards
    PatternSynonyms PolyKinds PostfixOperators RankNTypes RecordWildCards RelaxedPolyRec RoleAnnotations Safe
    ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures StarIsType Strict StrictData
    TraditionalRecordSyntax Trustworthy TupleSections TypeApplications TypeOperators TypeSynonymInstances
    UnboxedTuples UndecidableInstances UnicodeSyntax UnliftedFFITypes Unsafe ViewPatterns
}

use Extension::*;

const SYNONYMS: &[(&str, Extension)] = &[
    ("CPP", Cpp),
    ("GeneralisedNewtypeDeriving", GeneralizedNewtypeDeriving),
    ("PatternSignatures", ScopedTypeVariables),
    ("PolymorphicComponents", RankNTypes),
    ("Rank2Types", RankNTypes),
    ("RecordPuns", NamedFieldPuns),
];

/// Extensions of GHC that hsc refuses.
const UNSUPPORTED: &str = "
    AlternativeLayoutRule AlternativeLayoutRuleTransitional RelaxedLayout ApplicativeDo Arrows CUSKs DataKinds DeepSubsumption DerivingVia DoRec
    DuplicateRecordFields ExtendedLiterals ImplicitParams ImpredicativeTypes JavaScriptFFI LexicalNegation
    LinearTypes MonadComprehensions MultilineStrings NoFieldSelectors NumDecimals OrPatterns OverloadedLabels
    OverloadedLists OverloadedRecordDot OverloadedRecordUpdate ParallelArrays ParallelListComp
    PartialTypeSignatures QualifiedDo QuantifiedConstraints QuasiQuotes RebindableSyntax RecursiveDo
    RequiredTypeArguments StaticPointers TemplateHaskell TemplateHaskellQuotes TransformListComp
    TypeAbstractions TypeData TypeFamilies TypeFamilyDependencies TypeInType UnboxedSums
    UndecidableSuperClasses UnliftedDatatypes UnliftedNewtypes GHC2024";

const EVERY_LANGUAGE: &[Extension] =
    &[ImplicitPrelude, MonomorphismRestriction, StarIsType, TraditionalRecordSyntax];

const HASKELL_98: &[Extension] = &[DatatypeContexts, NPlusKPatterns, NondecreasingIndentation];

const SINCE_2010: &[Extension] =
    &[DoAndIfThenElse, EmptyDataDecls, ForeignFunctionInterface, PatternGuards, RelaxedPolyRec];

#[rustfmt::skip]
const GHC_2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstraintKinds, DeriveDataTypeable, DeriveGeneric, DeriveLift,
    DeriveTraversable, EmptyCase, EmptyDataDeriving, ExistentialQuantification, FlexibleContexts,
    FlexibleInstances, GADTSyntax, GeneralizedNewtypeDeriving, HexFloatLiterals, ImportQualifiedPost,
    InstanceSigs, MultiParamTypeClasses, NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators,
    RankNTypes, ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections,
    TypeApplications, TypeOperators,
];

#[rustfmt::skip]
const GLASGOW: &[Extension] = &[
    DeriveDataTypeable, DeriveGeneric, DeriveTraversable, EmptyDataDecls, ExistentialQuantification,
    FlexibleContexts, FlexibleInstances, ForeignFunctionInterface, FunctionalDependencies,
    GeneralizedNewtypeDeriving, InterruptibleFFI, KindSignatures, LiberalTypeSynonyms, MagicHash,
    PatternGuards, PostfixOperators, RankNTypes, ScopedTypeVariables, StandaloneDeriving, TypeOperators,
    UnboxedTuples, UnicodeSyntax, UnliftedFFITypes,
];

impl Extension {
    /// The name in a LANGUAGE pragma.
    pub fn name(self) -> &'static str {
        if self == Cpp { "CPP" } else { NAMES[self as usize].0 }
    }

    /// Every name that turns on a supported extension.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Extension::spellings().map(|(name, _)| *name)
    }

    /// The error for `what`, which is only allowed with this extension.
    pub fn required(self, span: Span, what: &str) -> Diagnostic {
        let name = self.name();
        Diagnostic::error(span, format!("{what} needs the {name} extension"))
            .hint(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file"))
    }

    fn spellings() -> impl Iterator<Item = &'static (&'static str, Extension)> {
        NAMES.iter().filter(|(_, extension)| *extension != Cpp).chain(SYNONYMS)
    }

    fn from_name(name: &str) -> Option<Extension> {
        Extension::spellings().find(|(known, _)| *known == name).map(|(_, extension)| *extension)
    }

    fn implies(self) -> &'static [Extension] {
        match self {
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            ExistentialQuantification | LiberalTypeSynonyms | RankNTypes | ScopedTypeVariables => {
                &[ExplicitForAll]
            }
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[GADTSyntax, MonoLocalBinds],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            RecordWildCards => &[DisambiguateRecordFields],
            Strict => &[StrictData],
            TypeOperators => &[ExplicitNamespaces],
            _ => &[],
        }
    }

    fn bit(self) -> u128 {
        1 << self as u32
    }

    /// The bits of `extensions` and of all that they imply.
    fn closure(extensions: &[Extension]) -> u128 {
        extensions.iter().fold(0, |bits, each| bits | each.bit() | Extension::closure(each.implies()))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Language {
    Haskell98,
    Haskell2010,
    #[default]
    Ghc2021,
}

impl Language {
    fn bits(self) -> u128 {
        let own = match self {
            Language::Haskell98 => Extension::closure(HASKELL_98),
            Language::Haskell2010 => Extension::closure(SINCE_2010) | DatatypeContexts.bit(),
            Language::Ghc2021 => Extension::closure(SINCE_2010) | Extension::closure(GHC_2021),
        };
        own | Extension::closure(EVERY_LANGUAGE)
    }
}

/// Why a name given to `-X` or LANGUAGE is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtensionError {
    /// GHC has it and hsc does not.
    Unsupported,
    Unknown,
}

/// A language and the changes made to it, which outlast a later change of language.
/// The default is GHC2021, with the NondecreasingIndentation that GHC 9.0 also has unless a language is
/// named. It changes no valid program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Extensions {
    language: Language,
    standard: u128,
    on: u128,
    off: u128,
}

impl Default for Extensions {
    fn default() -> Extensions {
        let language = Language::default();
        Extensions { language, standard: language.bits() | NondecreasingIndentation.bit(), on: 0, off: 0 }
    }
}

impl Extensions {
    pub fn has(&self, extension: Extension) -> bool {
        (self.standard | self.on) & !self.off & extension.bit() != 0
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn set_language(&mut self, language: Language) {
        self.language = language;
        self.standard = language.bits();
    }

    pub fn enable(&mut self, extension: Extension) {
        let bits = Extension::closure(&[extension]);
        self.on |= bits;
        self.off &= !bits;
    }

    pub fn disable(&mut self, extension: Extension) {
        self.off |= extension.bit();
    }

    /// Obeys `-fglasgow-exts`.
    pub fn enable_glasgow(&mut self) {
        GLASGOW.iter().for_each(|extension| self.enable(*extension));
    }

    /// Obeys one name of a LANGUAGE pragma or `-X` flag: `GADTs`, `NoImplicitPrelude`, `Haskell98`.
    pub fn apply(&mut self, name: &str) -> Result<(), ExtensionError> {
        let is_unsupported = |name: &str| UNSUPPORTED.split_whitespace().any(|each| each == name);
        let negated = name.strip_prefix("No").unwrap_or_default();
        match name {
            "Haskell98" => self.set_language(Language::Haskell98),
            "Haskell2010" => self.set_language(Language::Haskell2010),
            // These mean nothing to GHC either, but old programs still name them.
            "AutoDeriveTypeable"
            | "MonadFailDesugaring"
            | "MonoPatBinds"
            | "NoMonoPatBinds"
            | "FieldSelectors" => {}
            "NoAutoDeriveTypeable" | "NoMonadFailDesugaring" => {}
            "GHC2021" => self.set_language(Language::Ghc2021),
            _ => match (Extension::from_name(name), Extension::from_name(negated)) {
                (Some(extension), _) => self.enable(extension),
                (_, Some(extension)) => self.disable(extension),
                _ if is_unsupported(name) => return Err(ExtensionError::Unsupported),
                _ if is_unsupported(negated) => {}
                _ => return Err(ExtensionError::Unknown),
            },
        }
        Ok(())
    }
}
