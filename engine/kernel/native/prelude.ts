import { PARTIAL_SUMS } from '../program.ts';

/**
 * The operations of a kernel in C, on doubles and, with the prefix `v_`, on vectors. Each rounds and picks as its
 * WebAssembly twin does. It includes no header, since those of the intrinsics take longer to read than a kernel
 * takes to compile. `count` is the number of lanes in use, which is below LANES at the end of a run.
 */
export const PRELUDE = `
#define INLINE static inline __attribute__((always_inline))
#if defined(__AVX512F__) && !defined(__clang__)
#define LANES 8
#define EACH(f) {f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)}
#elif defined(__AVX2__)
#define LANES 4
#define EACH(f) {f(0), f(1), f(2), f(3)}
#else
#define LANES 2
#define EACH(f) {f(0), f(1)}
#endif
typedef long long integer;
typedef unsigned long long bits;
typedef double vec __attribute__((vector_size(8 * LANES)));
typedef double unaligned __attribute__((vector_size(8 * LANES), aligned(8)));
typedef bits v_bits __attribute__((vector_size(8 * LANES)));
#define SHIFTER (0x1p52 + 1023)
#define LANE(n) n
#define RAMP ((vec)EACH(LANE))

INLINE double from_bits(bits a) { union { bits b; double d; } u = {a}; return u.d; }
INLINE bits to_bits(double a) { union { double d; bits b; } u = {a}; return u.b; }
INLINE double min(double a, double b) { return b < a ? b : a; }
INLINE double max(double a, double b) { return a < b ? b : a; }
INLINE double raise(double a, double b) { return a < b || b != b ? b : a; }
INLINE double powerOfTwo(double k) { return from_bits(to_bits(k + SHIFTER) << 52); }
INLINE double binaryExponent(double a) { return (double)(integer)(to_bits(a) >> 52) - 1023; }
#define abs __builtin_fabs
#define sqrt __builtin_sqrt
#define floor __builtin_floor
#define ceil __builtin_ceil
#define less(a, b) ((a) < (b))
#define lessOrEqual(a, b) ((a) <= (b))
#define select(a, b, c) ((c) ? (a) : (b))

#define SAME(n) a
INLINE vec splat(double a) { return (vec)EACH(SAME); }
INLINE vec v_abs(vec a) { return (vec)((v_bits)a & ~0ULL >> 1); }
INLINE vec v_powerOfTwo(vec k) { return (vec)((v_bits)(k + SHIFTER) << 52); }
INLINE vec v_binaryExponent(vec a) { return (vec)((v_bits)a >> 52 | (v_bits)splat(0x1p52)) - SHIFTER; }

#if LANES == 8
typedef unsigned char mask;
#define ZERO ((vec){0})
INLINE mask first_lanes(integer count) { return count >= 8 ? 255 : (1 << count) - 1; }
INLINE mask splat_mask(int holds) { return -holds; }
INLINE int any(mask a) { return a != 0; }
INLINE mask v_less(vec a, vec b) { return __builtin_ia32_cmppd512_mask(a, b, 17, 255, 4); }
INLINE mask v_lessOrEqual(vec a, vec b) { return __builtin_ia32_cmppd512_mask(a, b, 18, 255, 4); }
INLINE vec v_select(vec a, vec b, mask c) { return __builtin_ia32_blendmpd_512_mask(b, a, c); }
INLINE vec v_min(vec a, vec b) { return __builtin_ia32_minpd512_mask(b, a, ZERO, 255, 4); }
INLINE vec v_max(vec a, vec b) { return __builtin_ia32_maxpd512_mask(b, a, ZERO, 255, 4); }
INLINE vec v_sqrt(vec a) { return __builtin_ia32_sqrtpd512_mask(a, ZERO, 255, 4); }
INLINE vec v_floor(vec a) { return __builtin_ia32_rndscalepd_mask(a, 9, ZERO, 255, 4); }
INLINE vec v_ceil(vec a) { return __builtin_ia32_rndscalepd_mask(a, 10, ZERO, 255, 4); }
INLINE vec load_some(char *p, integer count) { return __builtin_ia32_loadupd512_mask((double *)p, ZERO, first_lanes(count)); }
INLINE void store_some(char *p, vec a, integer count) { __builtin_ia32_storeupd512_mask((double *)p, a, first_lanes(count)); }
#else
typedef v_bits mask;
INLINE mask v_less(vec a, vec b) { return (mask)(a < b); }
INLINE mask v_lessOrEqual(vec a, vec b) { return (mask)(a <= b); }
INLINE mask first_lanes(integer count) { return v_less(RAMP, splat(count)); }
INLINE mask splat_mask(int holds) { return (mask){0} - (bits)holds; }
INLINE int any(mask a) { return (a[0] | a[1] | a[LANES - 2] | a[LANES - 1]) != 0; }
INLINE vec v_select(vec a, vec b, mask c) { return (vec)((mask)a & c | (mask)b & ~c); }
INLINE vec v_min(vec a, vec b) { return v_select(b, a, v_less(b, a)); }
INLINE vec v_max(vec a, vec b) { return v_select(b, a, v_less(a, b)); }
#define SQRT(n) sqrt(a[n])
#define FLOOR(n) floor(a[n])
#define CEIL(n) ceil(a[n])
#define LOAD(n) n < count ? ((double *)p)[n] : 0
INLINE vec v_sqrt(vec a) { return (vec)EACH(SQRT); }
INLINE vec v_floor(vec a) { return (vec)EACH(FLOOR); }
INLINE vec v_ceil(vec a) { return (vec)EACH(CEIL); }
INLINE vec load_some(char *p, integer count) { return count >= LANES ? (vec)*(unaligned *)p : (vec)EACH(LOAD); }
INLINE void store_some(char *p, vec a, integer count) {
  if (count >= LANES) *(unaligned *)p = a;
  else for (int n = 0; n < count; n++) ((double *)p)[n] = a[n];
}
#endif

INLINE vec v_raise(vec a, vec b) { return v_select(v_max(a, b), b, v_lessOrEqual(b, b)); }
INLINE double largest(vec a) {
  double result = a[0];
  for (int n = 1; n < LANES; n++) result = raise(result, a[n]);
  return result;
}

// A miss in the TLB stalls a stencil, even one by a prefetch. Pages cost far less when many are asked for together.
#define WINDOW 131072
static __attribute__((noinline)) void open_windows(bits from, bits to) {
  for (bits window = (from | WINDOW - 1) + 1; window <= to; window += WINDOW)
    for (int page = 0; page < WINDOW; page += 4096) __builtin_prefetch((char *)(window + WINDOW + page));
}
INLINE void look_ahead(char *array, integer begin, integer end) {
  bits from = (bits)array + 8 * begin, to = (bits)array + 8 * end;
  if ((from ^ to) >= WINDOW) open_windows(from, to);
}

#define PARTS (${PARTIAL_SUMS} / LANES)
typedef struct { vec part[PARTS]; } sums;
INLINE void rotate(sums *s) {
  vec first = s->part[0];
  _Pragma("GCC unroll 4") for (int n = 1; n < PARTS; n++) s->part[n - 1] = s->part[n];
  s->part[PARTS - 1] = first;
}
#define AT(n) s.part[n / LANES][n % LANES]
INLINE double total(sums s) { return ((AT(0) + AT(4)) + (AT(2) + AT(6))) + ((AT(1) + AT(5)) + (AT(3) + AT(7))); }
`;
