import { InputError } from '../../engine/diagnostic.ts';
import { quote, suggest } from '../../engine/expression/wording.ts';
import { ampBeamCases } from './amp-beam/index.ts';
import { gasSolidCases } from './amp-compressible-nonlinear-solid/index.ts';
import { flowSolidCases } from './amp-incompressible-elastic-solid/index.ts';
import { gasBodyCases } from './amp-rigid-compressible/index.ts';
import { ampIncompressibleCases } from './amp-rigid-incompressible/index.ts';
import { TIERS, type Tier, type VerificationCase } from './case.ts';
import { incompressibleElasticityCases } from './incompressible-elasticity/index.ts';
import { aderCases } from './ins-ader/index.ts';
import { fourthOrderCases } from './ins-fourth-order/index.ts';
import { imexCases } from './ins-imex4-moving/index.ts';
import { spectralCases } from './ins-spectral-element/index.ts';
import { splitStepCases } from './ins-split-step/index.ts';
import { fractionalStepCases } from './ins-staggered-fractional-step/index.ts';
import { sphereCases } from './ins-staggered-spheres/index.ts';
import { compatibilityCases } from './lcbc/index.ts';
import { linearElasticityCases } from './linear-elasticity/index.ts';
import { multiMaterialCases } from './multi-material-euler/index.ts';
import { particulateCases } from './particulate-flow/index.ts';
import { reactiveCases } from './reactive-euler-amr/index.ts';
import { waveHoltzCases } from './waveholtz/index.ts';

export interface CaseResult {
  id: string;
  source: string;
  measured: number;
  expected: string;
  published?: number;
  pass: boolean;
}

export const METHODS = new Map<string, VerificationCase[]>([
  ['ins-split-step', splitStepCases],
  ['ins-fourth-order', fourthOrderCases],
  ['ins-imex4-moving', imexCases],
  ['ins-staggered-fractional-step', fractionalStepCases],
  ['ins-staggered-spheres', sphereCases],
  ['ins-spectral-element', spectralCases],
  ['ins-ader', aderCases],
  ['amp-rigid-compressible', gasBodyCases],
  ['amp-compressible-nonlinear-solid', gasSolidCases],
  ['lcbc', compatibilityCases],
  ['linear-elasticity', linearElasticityCases],
  ['multi-material-euler', multiMaterialCases],
  ['reactive-euler-amr', reactiveCases],
  ['incompressible-elasticity', incompressibleElasticityCases],
  ['particulate-flow', particulateCases],
  ['amp-rigid-incompressible', ampIncompressibleCases],
  ['amp-incompressible-elastic-solid', flowSolidCases],
  ['amp-beam', ampBeamCases],
  ['waveholtz', waveHoltzCases],
]);

/** Runs the acceptance cases of one method, or of all, up to a tier. */
export async function verify(
  method: string | undefined,
  tier: Tier,
  onCase?: (result: CaseResult) => void,
): Promise<CaseResult[]> {
  if (method !== undefined && !METHODS.has(method)) {
    const names = [...METHODS.keys()];
    const remedy = suggest(method, names, `Choose one of ${names.join(', ')}.`);
    throw new InputError(`There is no method ${quote(method)}.`, remedy);
  }
  const results: CaseResult[] = [];
  for (const [name, cases] of METHODS) {
    if (method !== undefined && name !== method) continue;
    for (const experiment of cases.filter(
      (candidate) => TIERS.indexOf(candidate.tier) <= TIERS.indexOf(tier),
    )) {
      for (const result of await runCase(name, experiment)) {
        results.push(result);
        onCase?.(result);
      }
    }
  }
  return results;
}

export async function runCase(
  method: string,
  { name, source, run }: VerificationCase,
): Promise<CaseResult[]> {
  const id = `${method}/${name}`;
  try {
    return (await run()).map(({ name: check, measured, mark, published }) => ({
      id: `${id}/${check}`,
      source,
      measured,
      expected: mark.expected,
      published,
      // The greatest of no values is an infinity, which would meet any bound on one side.
      pass: Number.isFinite(measured) && mark.holds(measured),
    }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      { id, source, measured: Number.NaN, expected: `a completed run, but: ${error.message}`, pass: false },
    ];
  }
}
