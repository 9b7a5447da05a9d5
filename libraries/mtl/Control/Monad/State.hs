-- | Computations with a state, in their lazy form.
module Control.Monad.State (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy
