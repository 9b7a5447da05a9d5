-- What "Data/Containers/Merging.h" and "Data/Containers/Tactics.h" leave open.
#define MAP Map k
#define KEY k
#define OF_KEY k
#define ORDERED Ord k =>
