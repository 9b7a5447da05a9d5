#ifndef CONFIG_H
#define CONFIG_H
/* A C comment,
   over two lines. */
#define GREETING "included"
#endif
