-- What "Data/Containers/Merging.h" and "Data/Containers/Tactics.h" leave open.
#define MAP IntMap
#define KEY Key
#define OF_KEY
#define ORDERED
