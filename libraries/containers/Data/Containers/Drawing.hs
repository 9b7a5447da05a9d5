-- | Pictures of binary trees, for debugging sets.
module Data.Containers.Drawing (Picture (..), draw) where

data Picture = Blank | Label String | Fork String Picture Picture

-- | Takes whether the tree hangs from its root, or else lies on its side, and whether to leave extra room.
draw :: Bool -> Bool -> Picture -> String
draw hangs wide = unlines . go "" ("", "")
  where
    go lead _ Blank = [lead ++ "|"]
    go lead _ (Label text) = [lead ++ text]
    go lead (above, below) (Fork text left right)
      | hangs = (lead ++ text) : child below "|  " "|  " left ++ child below "   " "   " right
      | otherwise = branch above "   " "|  " right ++ gap above ++ (lead ++ text) : child below "|  " "   " left
    child margin upper lower picture = gap margin ++ branch margin upper lower picture
    branch margin upper lower = go (margin ++ "+--") (margin ++ upper, margin ++ lower)
    gap margin = [margin ++ "|" | wide]
