-- | Values that carry their type with them.
module Data.Dynamic
  ( Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable
  ) where

import Control.Exception (Exception)
import Data.Maybe (fromMaybe)
import Data.Typeable
import qualified Type.Reflection.Internal as Indexed
import Unsafe.Coerce (unsafeCoerce)

data Dynamic = forall a. Dynamic (Indexed.TypeRep a) a

instance Show Dynamic where
  showsPrec _ value = showString "<<" . shows (dynTypeRep value) . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (Indexed.TypeRep (typeOf x)) x

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value other = fromMaybe other (fromDynamic value)

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = if Indexed.plain rep == typeRep (Proxy :: Proxy a) then Just (unsafeCoerce x) else Nothing

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  applied <$> funResultTy (Indexed.plain function) (Indexed.plain argument)
  where
    applied result = Dynamic (Indexed.TypeRep result) (unsafeCoerce f x :: ())

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe mismatch (dynApply f x)
  where
    mismatch = errorWithoutStackTrace
      ("Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = Indexed.plain rep
