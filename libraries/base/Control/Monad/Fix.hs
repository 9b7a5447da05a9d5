-- | Monads in which an action can use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST
import Data.Either (fromRight)
import Data.Function (fix)
import Data.Functor.Identity
import Data.Maybe (fromMaybe)
import Data.Ord (Down (..))
import GHC.Base (NonEmpty (..))
import System.IO (fixIO)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . fromMaybe (errorWithoutStackTrace "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix f = fix (f . fromRight (errorWithoutStackTrace "mfix Either: Left"))

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = case mfix (\x -> case f x of y :| ys -> y : ys) of
    results -> head results :| tail results

instance MonadFix ((->) r) where
  mfix f r = fix (`f` r)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Down where
  mfix f = fix (f . getDown)
