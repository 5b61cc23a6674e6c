// Richardson extrapolation and Roache's grid convergence index, for f = f₀ + C hᵖ on three grids.

export interface Level {
  /** In proportion to 1/h. */
  resolution: number;
  value: number;
}

export interface ErrorEstimate {
  /**
   * `converging` is at about the order of the scheme, and `uneven` at another. `oscillating` changes shrink but
   * turn round, and `diverging` ones hardly shrink or grow.
   */
  verdict: 'converging' | 'uneven' | 'oscillating' | 'diverging' | 'unchanged';
  /** On the finest grid. */
  value: number;
  /** The greatest of the three values less the least. */
  spread: number;
  order?: number;
  extrapolated?: number;
  /** The exact value should lie within this of `value`. */
  uncertainty?: number;
}

const SAFETY = { asymptotic: 1.25, doubtful: 3 };
/** An observed order within this share of the scheme's shows that the leading error term rules. */
const ORDER_TOLERANCE = 0.1;
const ORDERS = { least: 0.5, most: 32 };
/** Below these, changes are rounding error. */
const NOISE = { relative: 1e-12, absolute: 1e-14 };

/** The order at which the earlier change is `ratio` times the later one. The ratios of refinement may differ. */
function observedOrder([coarse, middle, fine]: Level[], ratio: number): number {
  const [first, second] = [middle.resolution / coarse.resolution, fine.resolution / middle.resolution];
  let [low, high] = [0, ORDERS.most];
  while (high - low > 1e-12) {
    const order = (low + high) / 2;
    if ((first ** order - 1) / (1 - second ** -order) < ratio) low = order;
    else high = order;
  }
  return low;
}

/** From three levels of rising resolution. */
export function estimateError(levels: Level[], schemeOrder: number): ErrorEstimate {
  const values = levels.map(({ value }) => value);
  const [coarse, middle, value] = values;
  const spread = Math.max(...values) - Math.min(...values);
  if (spread <= Math.max(NOISE.absolute, NOISE.relative * Math.abs(value)))
    return { verdict: 'unchanged', value, spread, uncertainty: spread };
  const [earlier, later] = [middle - coarse, value - middle];
  const order = observedOrder(levels, Math.abs(earlier / later));
  if (order < ORDERS.least) return { verdict: 'diverging', value, spread };
  if (earlier * later <= 0)
    return { verdict: 'oscillating', value, spread, uncertainty: SAFETY.doubtful * spread };
  const errorAt = (power: number): number =>
    later / ((levels[2].resolution / levels[1].resolution) ** power - 1);
  const isAsymptotic = Math.abs(order / schemeOrder - 1) <= ORDER_TOLERANCE;
  return {
    verdict: isAsymptotic ? 'converging' : 'uneven',
    value,
    spread,
    order,
    extrapolated: value + errorAt(order),
    // An order above the scheme's is an accident of these grids, and would make the interval too narrow.
    uncertainty:
      SAFETY[isAsymptotic ? 'asymptotic' : 'doubtful'] * Math.abs(errorAt(Math.min(order, schemeOrder))),
  };
}
