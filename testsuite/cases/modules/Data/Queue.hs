module Data.Queue where

import qualified Data.Stack

newtype Queue a = Stack (Data.Stack.Stack a)

empty :: Queue a
empty = Stack Data.Stack.empty

push :: a -> Queue a -> Queue a
push a (Stack s) = Data.Queue.Stack (Data.Stack.push a s)

drain :: Queue a -> [a]
drain (Stack s) = reverse (Data.Stack.toList s)
