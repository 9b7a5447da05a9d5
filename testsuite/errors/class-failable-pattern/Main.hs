firstOf :: Monad m => m [a] -> m a
firstOf action = do
  x : _ <- action
  pure x

main :: IO ()
main = pure ()
