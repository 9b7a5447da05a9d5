#include <stdint.h>

int64_t triangle(int64_t n);
void announce(double x);

/* Calls Haskell, which calls this again. */
int64_t add_triangle(int64_t n) { return n + triangle(n - 1); }

void announce_twice(void) {
    announce(1.5);
    announce(-2.5);
}

typedef float wide(int8_t, float, int, int, int, int, int, uint16_t, double);

float call_wide(wide *function) { return function(-1, 0.5F, 2, 3, 4, 5, 6, 65535, 0.25); }
