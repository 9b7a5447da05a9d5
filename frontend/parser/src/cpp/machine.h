/* Stands in for GHC's MachDeps.h and its configuration headers. */
#define WORD_SIZE_IN_BITS 64
#define SIZEOF_HSCHAR 4
#define SIZEOF_HSDOUBLE 8
#define SIZEOF_HSFLOAT 4
#define SIZEOF_HSINT 8
#define SIZEOF_HSPTR 8
#define SIZEOF_HSWORD 8
#define SIZEOF_VOID_P 8
