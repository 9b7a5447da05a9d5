data Point = Point

makeLenses ''Point

main = return ()
