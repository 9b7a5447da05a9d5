/* The macros that every preprocessed file starts with: those of GHC 9.0.2 and its libraries. */
#define __GLASGOW_HASKELL__ 900
#define __GLASGOW_HASKELL_PATCHLEVEL1__ 2
#define __HSC__ 1
#define linux_HOST_OS 1
#define x86_64_HOST_ARCH 1

#define HSC_AT_MOST(a,b,c,x,y,z) ((a) < (x) || (a) == (x) && ((b) < (y) || (b) == (y) && (c) <= (z)))
#define MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) HSC_AT_MOST(a,b,c,9,0,2)
#define MIN_VERSION_array(a,b,c) HSC_AT_MOST(a,b,c,0,5,4)
#define MIN_VERSION_base(a,b,c) HSC_AT_MOST(a,b,c,4,15,1)
#define MIN_VERSION_bytestring(a,b,c) HSC_AT_MOST(a,b,c,0,10,12)
#define MIN_VERSION_containers(a,b,c) HSC_AT_MOST(a,b,c,0,6,4)
#define MIN_VERSION_deepseq(a,b,c) HSC_AT_MOST(a,b,c,1,4,5)
#define MIN_VERSION_directory(a,b,c) HSC_AT_MOST(a,b,c,1,3,6)
#define MIN_VERSION_ghc_prim(a,b,c) HSC_AT_MOST(a,b,c,0,7,0)
#define MIN_VERSION_mtl(a,b,c) HSC_AT_MOST(a,b,c,2,2,2)
#define MIN_VERSION_pretty(a,b,c) HSC_AT_MOST(a,b,c,1,1,3)
#define MIN_VERSION_stm(a,b,c) HSC_AT_MOST(a,b,c,2,5,0)
#define MIN_VERSION_transformers(a,b,c) HSC_AT_MOST(a,b,c,0,5,6)
