// A step of the unsplit Godunov scheme for one ideal gas on a square, with minmod slopes, the HLLE flux and
// artificial viscosity. An array holds planes of `size` entries, and points at the first vertex of the first.
#include <math.h>

#define INLINE static inline __attribute__((always_inline))
#define EACH_POINT(from, to)                \
  for (long j = from; j <= to; j++)         \
    _Pragma("GCC ivdep") for (long i = j * row + from; i <= j * row + to; i++)

// Density, the velocity along an axis and across it, and pressure. Or what is conserved, in that order.
typedef struct { double d, u, v, p; } Gas;
typedef struct { Gas change, lower, upper; } Waves;

INLINE double min(double a, double b) { return b < a ? b : a; }
INLINE double max(double a, double b) { return a < b ? b : a; }
INLINE double minmod(double a, double b) { return max(min(a, b), min(max(a, b), 0)); }
INLINE Gas get(const double *a, long size) { return (Gas){a[0], a[size], a[2 * size], a[3 * size]}; }
INLINE void put(double *a, long size, Gas g) { a[0] = g.d, a[size] = g.u, a[2 * size] = g.v, a[3 * size] = g.p; }
INLINE Gas turned(Gas g, int axis) { return axis ? (Gas){g.d, g.v, g.u, g.p} : g; }
INLINE Gas plus(Gas a, Gas b) { return (Gas){a.d + b.d, a.u + b.u, a.v + b.v, a.p + b.p}; }
INLINE Gas minus(Gas a, Gas b) { return (Gas){a.d - b.d, a.u - b.u, a.v - b.v, a.p - b.p}; }
INLINE Gas times(double f, Gas a) { return (Gas){f * a.d, f * a.u, f * a.v, f * a.p}; }
INLINE Gas pick(int c, Gas a, Gas b) { return (Gas){c ? a.d : b.d, c ? a.u : b.u, c ? a.v : b.v, c ? a.p : b.p}; }
INLINE double kinetic(Gas g) { return 0.5 * g.d * (g.u * g.u + g.v * g.v); }
INLINE Gas conserved(Gas g, double internal) { return (Gas){g.d, g.d * g.u, g.d * g.v, internal + kinetic(g)}; }

INLINE Waves waves(Gas below, Gas g, Gas above, double sound, double travel, int axis) {
  Gas a = turned(minus(g, below), axis), b = turned(minus(above, g), axis);
  double impedance = g.d * sound, admittance = 1 / impedance, k = (g.d * admittance) * (g.d * admittance);
  double left = 0.5 * minmod(a.p - impedance * a.u, b.p - impedance * b.u);
  double right = 0.5 * minmod(a.p + impedance * a.u, b.p + impedance * b.u);
  double entropy = minmod(a.d - k * a.p, b.d - k * b.p), shear = minmod(a.v, b.v), speed = turned(g, axis).u;
  double l = travel * (speed - sound), c = travel * speed, r = travel * (speed + sound);
#define COMPOSE(l, c, r)                                                                                  \
  turned((Gas){k * (left * (l) + right * (r)) + (c) * entropy, admittance * (right * (r) - left * (l)), \
               (c) * shear, left * (l) + right * (r)}, axis)
  return (Waves){COMPOSE(l, c, r), COMPOSE(max(l, 0) - 0.5, max(c, 0) - 0.5, max(r, 0) - 0.5),
                 COMPOSE(min(l, 0) + 0.5, min(c, 0) + 0.5, min(r, 0) + 0.5)};
}

INLINE Gas carried(Gas g, Gas q, double waveSpeed) {
  return minus((Gas){q.u, q.u * g.u + g.p, q.u * g.v, g.u * (q.p + g.p)}, times(waveSpeed, q));
}

INLINE Gas hlle(Gas l, Gas r, double gamma, double perGamma) {
  Gas ql = conserved(l, perGamma * l.p), qr = conserved(r, perGamma * r.p);
  double d = sqrt(l.d * r.d), w = 1 / ((l.d + d) * (r.d + d)), wl = w * (r.d + d), wr = w * (l.d + d);
  double u = wl * ql.u + wr * qr.u, v = wl * ql.v + wr * qr.v;
  double sound = sqrt((gamma - 1) * (wl * (ql.p + l.p) + wr * (qr.p + r.p) - 0.5 * (u * u + v * v)));
  double slow = min(min(l.u - sqrt(gamma * l.p / l.d), u - sound), 0);
  double fast = max(max(r.u + sqrt(gamma * r.p / r.d), u + sound), 0);
  return times(1 / (fast - slow), minus(times(fast, carried(l, ql, slow)), times(slow, carried(r, qr, fast))));
}

// `work` has 26 planes: the states at four faces, two fluxes, the internal energy and the divergence.
void euler(double *restrict gas, double *restrict work, int n, int row, long size, double step, double gamma,
           double viscosity) {
  double *faces = work, *fluxes = work + 16 * size, *energy = work + 24 * size, *divergence = work + 25 * size;
  double perGamma = 1 / (gamma - 1), travel = 0.5 * step * n;
  EACH_POINT(-1, n + 1) {
    Gas g = get(gas + i, size), west = get(gas + i - 1, size), east = get(gas + i + 1, size);
    Gas south = get(gas + i - row, size), north = get(gas + i + row, size);
    double sound = sqrt(gamma * g.p / g.d);
    Waves x = waves(west, g, east, sound, travel, 0), y = waves(south, g, north, sound, travel, 1);
    Gas centre = minus(g, plus(x.change, y.change));
    Gas a = plus(centre, x.lower), b = plus(centre, x.upper), c = plus(centre, y.lower), d = plus(centre, y.upper);
    int safe = 0 < min(min(min(a.d, b.d), min(c.d, d.d)) - 0.1 * g.d, min(min(a.p, b.p), min(c.p, d.p)) - 0.1 * g.p);
    put(faces + i, size, pick(safe, a, g));
    put(faces + 4 * size + i, size, pick(safe, b, g));
    put(faces + 8 * size + i, size, pick(safe, c, g));
    put(faces + 12 * size + i, size, pick(safe, d, g));
    energy[i] = perGamma * g.p;
    divergence[i] = 0.5 * n * (east.u - west.u + north.v - south.v);
  }
#define FLUXES(axis, next)                                                                            \
  EACH_POINT(-1, n) {                                                                                 \
    Gas l = turned(get(faces + (8 * axis + 4) * size + i, size), axis);                               \
    Gas r = turned(get(faces + 8 * axis * size + i + next, size), axis);                              \
    Gas jump = minus(conserved(get(gas + i + next, size), energy[i + next]),                          \
                     conserved(get(gas + i, size), energy[i]));                                       \
    double damping = viscosity * max(-0.5 * (divergence[i] + divergence[i + next]), 0);               \
    put(fluxes + 4 * axis * size + i, size,                                                           \
        minus(times(n, turned(hlle(l, r, gamma, perGamma), axis)), times(damping, jump)));            \
  }
  FLUXES(0, 1)
  FLUXES(1, row)
  EACH_POINT(0, n) {
    Gas inflow = plus(minus(get(fluxes + i - 1, size), get(fluxes + i, size)),
                      minus(get(fluxes + 4 * size + i - row, size), get(fluxes + 4 * size + i, size)));
    Gas q = plus(conserved(get(gas + i, size), energy[i]), times(step, inflow));
    double volume = 1 / q.d;
    Gas g = {q.d, volume * q.u, volume * q.v, 0};
    g.p = (gamma - 1) * (q.p - kinetic(g));
    put(gas + i, size, g);
  }
}
