{-# LANGUAGE RankNTypes #-}
identities :: [forall a. a -> a]
identities = [id]

main :: IO ()
main = pure ()
