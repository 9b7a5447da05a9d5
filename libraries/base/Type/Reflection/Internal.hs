-- | What an indexed type representation is made of.
module Type.Reflection.Internal (TypeRep (..)) where

import qualified Data.Typeable.Internal as Plain

newtype TypeRep a = TypeRep { plain :: Plain.TypeRep }
  deriving (Eq, Ord)

instance Show (TypeRep a) where
  showsPrec precedence = showsPrec precedence . plain
