-- | Graph algorithms built on depth-first search, after King and Launchbury.
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, graphFromEdges, graphFromEdges', buildG
  , vertices, edges, outdegree, indegree, transposeG
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs, Tree (..), Forest
  ) where

import Control.Applicative ((<|>))
import Control.DeepSeq
import Control.Monad.ST
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Data.Class (Data)
import Data.Functor.Classes
import Data.List (sortBy)
import Data.Maybe (mapMaybe)
import Data.Ord (comparing)
import Data.Tree
import Data.Tuple (swap)
import GHC.Generics (Generic)

-- 'sortOn' would evaluate the key of a lone node.
{- HLINT ignore graphFromEdges "Use sortOn" -}

type Vertex = Int
type Table a = Array Vertex a
type Graph = Array Vertex [Vertex]
type Edge = (Vertex, Vertex)
type Bounds = (Vertex, Vertex)

-- * Construction

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | Numbers the nodes in the order of their keys. An edge to an unknown key is dropped.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortBy (comparing keyOf) [node | !node <- nodes])
    keyOf (_, key, _) = key
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise = let middle = (low + high) `div` 2 in case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              EQ -> Just middle
              GT -> search (middle + 1) high

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, targets) <- assocs graph, w <- targets]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (map swap (edges graph))

-- * Searching

dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = runST (newArray (bounds graph) False >>= (`visit` roots))
  where
    visit :: STUArray s Vertex Bool -> [Vertex] -> ST s [Tree Vertex]
    visit _ [] = return []
    visit seen (v : vs) = readArray seen v >>= \visited -> if visited then visit seen vs else do
      writeArray seen v True
      children <- visit seen (graph ! v)
      (Node v children :) <$> visit seen vs

dff, components, scc :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)
components graph = dff (buildG (bounds graph) (edges graph ++ map swap (edges graph)))
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort graph = postorder (dff graph) []
  where
    postorder forest rest = foldr (\(Node v children) later -> postorder children (v : later)) rest forest

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

-- | The biconnected components of an undirected graph.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = [block v below | Node v children <- forest, below <- map climb children]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    block v (_, members, blocks) = Node (v : members) blocks

    -- The earliest vertex that a subtree has an edge to, its vertices in the open block, and the blocks below.
    climb (Node v children) = (earliest, v : concat [members | (_, members, _) <- open], concatMap closed below)
      where
        below = map climb children
        earliest = minimum (map (order !) (v : graph ! v) ++ [reach | (reach, _, _) <- below])
        open = [child | child@(reach, _, _) <- below, reach < order ! v]
        closed child@(reach, _, blocks) = if reach < order ! v then blocks else [block v child]

-- * Strongly connected components

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Data, Generic, Eq, Show, Read, Functor, Foldable, Traversable)

instance Eq1 SCC where
  liftEq same (AcyclicSCC v) (AcyclicSCC w) = same v w
  liftEq same (CyclicSCC vs) (CyclicSCC ws) = liftEq same vs ws
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC v) = showsUnaryWith one "AcyclicSCC" precedence v
  liftShowsPrec _ many precedence (CyclicSCC vs) = showsUnaryWith (const many) "CyclicSCC" precedence vs

instance Read1 SCC where
  liftReadPrec one many =
    readData (readUnaryWith one "AcyclicSCC" AcyclicSCC <|> readUnaryWith many "CyclicSCC" CyclicSCC)

instance NFData a => NFData (SCC a) where
  rnf = rnf . flattenSCC

flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

-- | A component comes after those that it depends on.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . component) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    component (Node v []) | v `notElem` graph ! v = AcyclicSCC v
    component tree = CyclicSCC (flatten tree)
