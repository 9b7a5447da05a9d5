{-# LANGUAGE FlexibleContexts #-}
-- Transformers, mutable arrays and the wrappers of base, with the laziness that each promises.
import Control.Applicative
import Control.Arrow
import Control.DeepSeq
import Control.Exception
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.RWS.Strict (runRWS)
import Control.Monad.Reader
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import qualified Control.Monad.Trans.Error as Old
import Control.Monad.Trans.Maybe
import Control.Monad.Writer hiding (First, Last)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Dynamic
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Int
import Data.List
import qualified Data.Map.Lazy as LazyMap
import qualified Data.Map.Strict as StrictMap
import Data.Ord
import qualified Data.STRef.Lazy as Lazy
import Data.Semigroup (Arg (..), Max (..), stimes)
import qualified Data.Sequence as Seq
import Data.Tree
import Data.Typeable

defined :: a -> IO Bool
defined x = (True <$ evaluate x) `catch` \(ErrorCall _) -> return False

step :: (MonadState Int m, MonadReader Int m, MonadWriter [Int] m) => m Int
step = do
  n <- asks (* 2)
  modify (+ n)
  (_, heard) <- listen (censor reverse (tell [1, n] >> local (+ 1) ask >>= tell . pure))
  gets (+ length heard)

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  a <- newArray (2, n) True
  forM_ [2 .. n] $ \i -> readArray a i >>= \prime -> when prime (forM_ [i * i, i * i + i .. n] (\j -> writeArray a j False))
  return a

main :: IO ()
main = do
  print (runRWS (step >> step) 3 0)
  print (runWriter (runStateT (runReaderT (runMaybeT (step <* empty <|> step)) 3) 0))
  print (runState (runExceptT ((put 1 >> throwError "a") `catchError` (throwError . ('b' :)))) 0 :: (Either String (), Int))
  print (runExcept (runStateT ((put 1 >> throwError "a") `catchError` const get) 0) :: Either String (Int, Int))
  print (runCont (runStateT (callCC (\exit -> put 2 >> exit 'a' >> return 'b')) 0) id :: (Char, Int))
  print (take 3 (evalState (mapM (\x -> state (\s -> (s, s + x))) [1 ..]) 0) :: [Int])
  print (take 3 (execWriter (mapM_ (tell . pure) [1 :: Int ..])))
  print (take 3 (Lazy.runST (Lazy.newSTRef 0 >>= \r -> mapM (\x -> Lazy.modifySTRef r (+ x) >> Lazy.readSTRef r) [1 :: Int ..])))
  print (take 3 <$> mfix (\xs -> Just (1 : map (* 2) xs)) :: Maybe [Int])
  mapM defined
    [ evalState (undefined >> return ()) (), Strict.evalState (undefined >> return ()) ()
    , LazyMap.insertWith const 'a' undefined LazyMap.empty `seq` (), StrictMap.insertWith const 'a' undefined LazyMap.empty `seq` ()
    , StrictMap.map (const undefined) (LazyMap.singleton 'a' 'b') `seq` (), rnf [Just (undefined :: Int)]
    , rwhnf (head (lines ('a' : undefined))), rnf (take 2 (intersperse 'x' ('a' : 'b' : undefined)))
    , rnf (take 2 (inits ('a' : undefined))), rnf (take 1 ('a' : undefined)), rnf (zip "" (undefined :: String))
    , rnf (map (take 2) (take 2 (permutations ('a' : 'b' : undefined)))), rwhnf (sum [undefined :: Int])
    ] >>= print

  print [i | (i, True) <- assocs (sieve 40)]
  let small = listArray ((0, 'a'), (1, 'b')) [126 ..] :: UArray (Int, Char) Int8
  print (small, accum (+) small [((0, 'b'), 1)], amap fromIntegral small :: UArray (Int, Char) Double)
  cells <- thaw small :: IO (IOUArray (Int, Char) Int8)
  before <- freeze cells :: IO (Array (Int, Char) Int8)
  writeArray cells (1, 'a') 5
  after <- unsafeFreeze cells
  print (before, after `asTypeOf` small, small)
  newListArray (1, 3 :: Int) "abc" >>= \a -> mapArray succ (a :: IOArray Int Char) >>= getAssocs >>= print

  print (foldMap (\x -> (Sum x, Max x, Any (x > 2), Dual [x], Alt (Just x))) [1, 2, 3 :: Int], stimes 3 "ab")
  print (maximum [Arg 1 'a', Arg 1 'b'], sortOn Down "hello", Compose [Just 'x'], Const 1 :: Const Int (), read "Identity 3" :: Identity Int)
  print ((+) <$> ZipList [1, 2] <*> ZipList [10 ..], runKleisli (Kleisli (\x -> [x, x]) >>> arr succ &&& returnA) 'a')
  print (typeOf (Just [(1 :: Int, "a")], not), cast 'a' :: Maybe Int, dynApp (toDyn not) (toDyn True), fromDyn (toDyn 'a') 'b')
  print (MaybeT (ExceptT [Right (Just 'a'), Left ()]), Compose (LazyMap.singleton 'k' (Node 'a' [pure 'b'])), Compose [Seq.fromList "x"])
  print (showsUnary "A" 11 (-1 :: Int) "", showsUnary1 "B" 0 (Just 'b') "", showsBinary1 "C" 0 "c" (Just 'd') "")
  print (readsUnary "A" not "A" " True.", readsUnary1 "B" (fmap not) "B" "[True]" :: [([Bool], String)], readsBinary1 "C" (,) "C" "[()] Nothing" :: [(([()], Maybe ()), String)])
  print (runWriter (Old.runErrorT (Old.liftPass pass ((\a -> (a, reverse)) <$> Old.liftListen listen (lift (tell "ab"))) :: Old.ErrorT String (Writer String) ((), String))))
  print (runCont (Old.runErrorT (Old.liftCallCC callCC (\exit -> exit 'x' >> Old.throwError "late"))) id)
