// What a convergence study says of each measure, in numbers and in words.
import { formatNumber } from '../chart/format.ts';
import { countOf, quote } from '../expression/wording.ts';
import { countPoints, measureAt, type StudyResults } from './results.ts';
import { type ErrorEstimate, estimateError, type Level } from './richardson.ts';

export interface MeasureEstimate extends ErrorEstimate {
  measure: string;
  /** The three that it rests on. */
  resolutions: number[];
  /** The grid convergence index: the uncertainty as a share of the value. */
  gci?: number;
  interval?: [low: number, high: number];
  /** The verdict in a sentence or two. */
  message: string;
}

export interface Convergence {
  estimates: MeasureEstimate[];
  /** Each measure that is not converging, and whatever else casts doubt or keeps an estimate from being made. */
  warnings: string[];
}

export const CONVERGENCE_METHOD =
  'The three finest results are fitted with f = f₀ + C hᵖ, which gives the observed order p and the extrapolated value f₀. The interval is the finest result ± its grid convergence index (GCI): 1.25 times the estimated error where p is within a tenth of the scheme’s order, and 3 times otherwise, with p no higher than the scheme’s. Where the results swing, it is 3 times their spread. It covers the error of the grid, not that of the model or of the domain’s size.';
export const CONVERGENCE_REFERENCE = 'Roache, “Discussion: Factors of Safety for Richardson Extrapolation”';

const LEVELS = 3;

export function isDoubtful({ verdict }: ErrorEstimate): boolean {
  return verdict === 'oscillating' || verdict === 'diverging';
}

function explain({ verdict, value, spread, order = 0 }: ErrorEstimate, schemeOrder: number): string {
  const share = value === 0 ? '' : ` (${formatNumber((100 * spread) / Math.abs(value), 2)}%)`;
  const differ = `The last three results differ by ${formatNumber(spread, 2)}${share}.`;
  switch (verdict) {
    case 'converging':
      return 'It converges at the order of the scheme.';
    case 'uneven':
      return `It converges, but at order ${order.toFixed(1)} where the scheme has ${schemeOrder}, so the interval is widened.`;
    case 'oscillating':
      return `It is not converging steadily: it swings as the grid is refined, so the interval is rough. ${differ} Add a finer grid.`;
    case 'diverging':
      return `It is not converging: its changes do not die away as the grid is refined, so no interval can be given. ${differ} Add a finer grid, and check that the run is long enough and has no singular corner.`;
    case 'unchanged':
      return 'It does not change with the grid.';
  }
}

function estimateMeasure(measure: string, levels: Level[], schemeOrder: number): MeasureEstimate {
  const estimate = estimateError(levels, schemeOrder);
  const { value, uncertainty } = estimate;
  return {
    measure,
    ...estimate,
    resolutions: levels.map(({ resolution }) => resolution),
    ...(uncertainty !== undefined && { interval: [value - uncertainty, value + uncertainty] }),
    ...(uncertainty !== undefined && value !== 0 && { gci: uncertainty / Math.abs(value) }),
    message: explain(estimate, schemeOrder),
  };
}

function doubtsAboutRuns({ points }: StudyResults): string[] {
  const runs = points.flatMap(({ summary }) => summary ?? []).slice(-LEVELS);
  if (runs.length < LEVELS) return [];
  const hasFixedStep = runs.every(
    ({ steps, counts, steady }) => steps > 1 && steps === runs[0].steps && !counts && !steady,
  );
  return [
    ...(runs.every((run, n) => n === 0 || run.points > runs[n - 1].points)
      ? []
      : ['The grid did not grow with each resolution. Make the cell counts follow that parameter.']),
    ...(hasFixedStep
      ? [
          'Every run took the same time steps, so the error in time is not counted. Make the step follow the resolution.',
        ]
      : []),
  ];
}

export function convergenceOf(results: StudyResults): Convergence {
  const { study, points, measures } = results;
  const isGoing = countPoints(results, 'running', 'queued') > 0;
  const completed = countPoints(results, 'completed');
  const warnings = doubtsAboutRuns(results);
  if (completed < LEVELS) {
    const shortage = `An estimate needs three results, and ${countOf(completed, 'run has', 'runs have')} completed. Run the rest, or add a finer grid.`;
    return { estimates: [], warnings: isGoing ? [] : [shortage] };
  }
  const estimates = measures.flatMap((measure) => {
    const levels = points.flatMap((point) => {
      const value = measureAt(point, measure);
      return value === undefined ? [] : [{ resolution: Number(point.values[0]), value }];
    });
    if (levels.length >= LEVELS) return estimateMeasure(measure, levels.slice(-LEVELS), study.order ?? 2);
    warnings.push(`${quote(measure)} was taken on fewer than three grids, so it has no estimate.`);
    return [];
  });
  const unsound = estimates.filter(isDoubtful).map(({ measure, message }) => `${measure}: ${message}`);
  return { estimates, warnings: [...unsound, ...warnings] };
}

export const ESTIMATE_HEADINGS = ['Measure', 'Finest ± error', 'GCI', 'Order', 'Extrapolated'];

/** An estimate under `ESTIMATE_HEADINGS`, with no more digits than its error leaves meaning. */
export function estimateCells({
  measure,
  value,
  uncertainty,
  gci,
  order,
  extrapolated,
}: MeasureEstimate): string[] {
  const digits = gci ? Math.min(12, Math.max(3, 2 + Math.ceil(-Math.log10(gci)))) : 6;
  const error = uncertainty === undefined ? '?' : formatNumber(uncertainty, 2);
  return [
    measure,
    `${formatNumber(value, digits)} ± ${error}`,
    gci === undefined ? '–' : `${formatNumber(100 * gci, 2)}%`,
    order?.toFixed(2) ?? '–',
    extrapolated === undefined ? '–' : formatNumber(extrapolated, digits),
  ];
}
